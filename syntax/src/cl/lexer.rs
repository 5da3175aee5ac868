//! Cuts one physical line into tokens. No token crosses a line end, so lines are lexed alone.

use super::SyntaxKind::{self, *};
use crate::{Fault, Kind, SyntaxError, line_end_length, text_range};

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub kind: SyntaxKind,
    pub start: usize,
    pub end: usize,
}

/// Adds the tokens of the line that starts at `start`, its line end included, and gives the start of the next line.
/// Plain spaces before a token get none: they are what lies between two tokens.
pub(super) fn lex_line(text: &str, start: usize, tokens: &mut Vec<Lexeme>, errors: &mut Vec<SyntaxError>) -> usize {
    let margin = if text[start..].starts_with(BYTE_ORDER_MARK) { start + BYTE_ORDER_MARK.len_utf8() } else { start };
    let mut lexer = Lexer { text, position: start, start, margin, mode: Mode::LineStart, errors };
    while lexer.position < text.len() {
        if lexer.mode <= Mode::Code {
            let (count, end) = (tokens.len(), plain_tokens(text.as_bytes(), lexer.position, tokens));
            lexer.position = end;
            match tokens[count..].last() {
                Some(last) if last.kind == Newline => break,
                Some(_) => lexer.mode = Mode::Code,
                None => {}
            }
        }
        lexer.pass_spaces();
        lexer.start = lexer.position;
        let kind = lexer.token();
        tokens.push(Lexeme { kind, start: lexer.start, end: lexer.position });
        if kind == Newline {
            break;
        }
        if lexer.mode == Mode::LineStart && !kind.is_trivia() {
            lexer.mode = Mode::Code;
        }
    }
    lexer.position
}

/// Adds the tokens from `end` on for as long as they are of the simplest kinds, as most are, and gives where the last
/// one ends. It keeps no state in memory, and so takes half of the time of a [`Lexer`].
fn plain_tokens(text: &[u8], mut end: usize, tokens: &mut Vec<Lexeme>) -> usize {
    loop {
        let mut rest = &text[end..];
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        let start = text.len() - rest.len();
        let (kind, length) = match *rest {
            [b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9', ..] if let Some(word) = plain_word(rest) => word,
            [b'\n', ..] if start == end => (Newline, 1),
            [first, next, ..] if let Some(kind) = symbol(first).filter(|_| pair(first, next).is_none()) => (kind, 1),
            _ => return end,
        };
        end = start + length;
        tokens.push(Lexeme { kind, start, end });
        if kind == Newline {
            return end;
        }
    }
}

/// The name, keyword or whole number in ASCII that `text` starts with, and its length.
#[inline(always)]
fn plain_word(text: &[u8]) -> Option<(SyntaxKind, usize)> {
    let length = text.iter().position(|&byte| !IN_NAMES[usize::from(byte)])?;
    match (text[0], text[length]) {
        (_, 0x80..) | (..=b'9', b'.') => None,
        (..=b'9', _) => text[..length].iter().all(u8::is_ascii_digit).then_some((Number, length)),
        _ => Some((SyntaxKind::reserved_at(text, length).unwrap_or(Name), length)),
    }
}

/// The token that this character is, unless it is the first of a [`pair`].
#[inline(always)]
fn symbol(character: u8) -> Option<SyntaxKind> {
    Some(match character {
        b'+' => Plus,
        b'-' => Minus,
        b'*' => Star,
        b'/' => Slash,
        b'<' => Less,
        b'>' => Greater,
        b'=' => Equal,
        b'.' => Dot,
        b',' => Comma,
        b':' => Colon,
        b';' => Semicolon,
        b'(' => OpenParenthesis,
        b')' => CloseParenthesis,
        _ => return None,
    })
}

/// The token that two characters are or begin.
#[inline(always)]
fn pair(first: u8, second: u8) -> Option<SyntaxKind> {
    Some(match &[first, second] {
        b"**" => Power,
        b"<=" => LessEqual,
        b"<>" => NotEqual,
        b">=" => GreaterEqual,
        b".." => DotDot,
        b"--" => Comment,
        _ => return None,
    })
}

/// Whether `character` can stand inside a name. Every letter of a national alphabet can, and so can what a wrongly
/// guessed code page makes of one; typographic quotes, dashes and mathematical signs cannot.
#[inline]
pub const fn is_name_character(character: char) -> bool {
    match character {
        '$' | '_' | '\\' => true,
        '\u{2000}'..='\u{2BFF}' => false,
        _ => character.is_ascii_alphanumeric() || !(character.is_ascii() || is_blank(character)),
    }
}

/// [`is_name_character`] for the bytes of ASCII.
static IN_NAMES: [bool; 256] = {
    let (mut table, mut byte) = ([false; _], 0_u8);
    while byte.is_ascii() {
        table[byte as usize] = is_name_character(byte as char);
        byte += 1;
    }
    table
};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Old editors close a file with Ctrl-Z or pad it with NUL.
const fn is_blank(character: char) -> bool {
    !matches!(character, '\n' | '\r')
        && (character.is_whitespace() || matches!(character, '\0' | '\u{1A}' | BYTE_ORDER_MARK))
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Mode {
    LineStart,
    Code,
    FileNames,
    Ignored,
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// Where the current token starts.
    start: usize,
    /// Where column 1 is.
    margin: usize,
    mode: Mode,
    errors: &'a mut Vec<SyntaxError>,
}

impl Lexer<'_> {
    #[inline(always)]
    fn pass_spaces(&mut self) {
        let mut rest = self.rest();
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        if let [b'!'..=b'~', ..] = rest {
            self.position = self.text.len() - rest.len();
        }
    }

    fn token(&mut self) -> SyntaxKind {
        let Some(first) = self.bump() else { return Blank };
        match first {
            '\n' => Newline,
            '\r' => {
                self.position = self.start + line_end_length(&self.text.as_bytes()[self.start..]);
                Newline
            }
            _ if first == ' ' || is_blank(first) => self.run(Blank, is_blank),
            '-' if self.eat(b'-') => self.rest_of_line(Comment),
            _ if self.mode == Mode::Ignored => self.rest_of_line(Text),
            ',' => Comma,
            _ if self.mode == Mode::FileNames => self.file_name(),
            '0'..='9' => self.number_or_name(),
            _ if is_name_character(first) => self.word(),
            '\'' | '!' if self.peek().is_some_and(is_name_character) => self.run(Name, is_name_character),
            '"' => self.string(),
            '&' => self.continuation(),
            '%' if self.mode == Mode::LineStart => self.directive(),
            _ => self.symbol(first),
        }
    }

    fn symbol(&mut self, first: char) -> SyntaxKind {
        let byte = self.text.as_bytes()[self.start];
        if let Some(kind) = self.rest().first().and_then(|&second| pair(byte, second)) {
            self.position += 1;
            return kind;
        }
        symbol(byte).unwrap_or_else(|| self.illegal(first))
    }

    fn illegal(&mut self, character: char) -> SyntaxKind {
        // Only a line's first is shown, and it may have millions.
        let is_told = |last: &SyntaxError| {
            last.fault == Fault::IllegalCharacter && usize::from(last.range.start()) >= self.margin
        };
        if !self.errors.last().is_some_and(is_told) {
            self.error(Fault::IllegalCharacter, illegal_character_message(character));
        }
        Illegal
    }

    fn word(&mut self) -> SyntaxKind {
        self.run(Name, is_name_character);
        SyntaxKind::reserved(self.current()).unwrap_or(Name)
    }

    /// `12`, `1.5E-3`, or a name such as `22TC104`.
    fn number_or_name(&mut self) -> SyntaxKind {
        self.digits();
        if self.peek().is_some_and(is_name_character) {
            return self.run(Name, is_name_character);
        }
        if !matches!(self.rest(), [b'.', b'0'..=b'9', ..]) {
            return Number;
        }
        self.position += 1;
        self.digits();
        if let [b'E' | b'e', b'+' | b'-', b'0'..=b'9', ..] | [b'E' | b'e', b'0'..=b'9', ..] = self.rest() {
            self.position += 2;
            self.digits();
        }
        if self.peek().is_some_and(is_name_character) {
            let exponent = matches!(self.rest(), [b'E' | b'e', ..]);
            self.run(Number, is_name_character);
            let advice =
                if exponent { "digits must follow the `E` at once" } else { "put a blank between it and the name" };
            self.error(Fault::MalformedNumber, format!("`{}` is not a number: {advice}", self.current()));
        }
        Number
    }

    fn string(&mut self) -> SyntaxKind {
        loop {
            self.position += memchr::memchr3(b'"', b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
            if !self.eat(b'"') {
                self.error(Fault::UnclosedString, "this string is not closed: it needs a `\"` before the line ends");
                return String;
            }
            if !self.eat(b'"') {
                return String;
            }
        }
    }

    fn continuation(&mut self) -> SyntaxKind {
        let before = self.text[self.margin.min(self.start)..self.start].trim_end();
        let after_debug = self.mode == Mode::LineStart && before.eq_ignore_ascii_case("%DEBUG");
        if self.start != self.margin && !after_debug {
            let message = match self.mode {
                Mode::LineStart => "`&` must stand in column 1",
                _ => "`&` belongs in column 1 of the line that continues a statement",
            };
            self.error(Fault::MisplacedContinuation, message);
        }
        Continuation
    }

    fn directive(&mut self) -> SyntaxKind {
        self.run(DirectiveWord, is_name_character);
        let word = self.current().to_ascii_uppercase();
        let before = self.text[self.margin.min(self.start)..self.start].trim_end();
        if self.start != self.margin && !before.eq_ignore_ascii_case("%DEBUG") {
            self.error(Fault::IndentedDirective, "the `%` of a directive must stand in column 1");
        }
        match word.as_str() {
            "%DEBUG" => return Debug,
            "%RELAX" | "%INCLUDE_SET" => {}
            "%INCLUDE_SOURCE" | "%INCLUDE_EQUIPMENT_LIST" => self.mode = Mode::FileNames,
            "%PAGE" => self.mode = Mode::Ignored,
            _ => {
                self.mode = Mode::Ignored;
                self.error(Fault::UnknownDirective, format!("`{}` is not a directive", self.current()));
            }
        }
        DirectiveWord
    }

    fn file_name(&mut self) -> SyntaxKind {
        while !matches!(self.rest(), [] | [b',' | b'\n' | b'\r', ..] | [b'-', b'-', ..])
            && !self.peek().is_some_and(is_blank)
        {
            self.bump();
        }
        Text
    }

    fn digits(&mut self) {
        self.run(Number, |character| character.is_ascii_digit());
    }

    fn rest_of_line(&mut self, kind: SyntaxKind) -> SyntaxKind {
        self.position += memchr::memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
        kind
    }

    #[inline(always)]
    fn run(&mut self, kind: SyntaxKind, belongs: impl Fn(char) -> bool) -> SyntaxKind {
        while let Some(character) = self.peek().filter(|&character| belongs(character)) {
            self.position += character.len_utf8();
        }
        kind
    }

    #[inline(always)]
    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.position)? {
            byte if byte.is_ascii() => Some(char::from(byte)),
            _ => self.text[self.position..].chars().next(),
        }
    }

    fn bump(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.position += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.rest().first() == Some(&byte);
        self.position += usize::from(found);
        found
    }

    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.position..]
    }

    fn current(&self) -> &str {
        &self.text[self.start..self.position]
    }

    fn error(&mut self, fault: Fault, message: impl Into<std::string::String>) {
        self.errors.push(SyntaxError { fault, range: text_range(self.start, self.position), message: message.into() });
    }
}

fn illegal_character_message(character: char) -> std::string::String {
    let advice = match character {
        '\'' => return "an apostrophe must touch the name that it marks; a string is written in `\"`".to_owned(),
        '^' => ": write `**` for a power",
        '!' | '≠' => ": write `<>` for \"not equal\"",
        '[' | ']' | '{' | '}' => ": use parentheses",
        '#' | '–' | '—' => ": a comment starts with `--`",
        '%' => ": a directive needs a line of its own, and the remainder is MOD",
        '“' | '”' | '„' => ": use the plain `\"`",
        _ => "",
    };
    format!("`{}` is not allowed outside strings and comments{advice}", character.escape_debug())
}
