//! Reads one token at an offset. The lexer has no state, so the parser can look ahead or start anywhere.

use super::{
    directive,
    kind::Shape::{self, *},
};
use crate::{Fault, line_end_length};

/// How many bytes after its end can decide what a token is, as in `1.e+5` against `1.EXT`.
pub(super) const BYTES_AHEAD: usize = 4;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub shape: Shape,
    pub start: usize,
    pub end: usize,
    pub flaw: Option<&'static Flaw>,
}

/// What is wrong with a token by itself.
#[derive(Debug)]
pub(super) struct Flaw(pub Fault, pub &'static str);

/// A token's shape, its end and its flaw.
pub(super) type Scanned = (Shape, usize, Option<&'static Flaw>);

// Most tokens are short words, for which a call costs as much as the work.
#[inline(always)]
pub(super) fn lex(text: &str, start: usize) -> Lexeme {
    let starts_word = text.as_bytes().get(start).is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_');
    let (shape, end, flaw) = if starts_word { word(text, start) } else { scan(text, start) };
    Lexeme { shape, start, end, flaw }
}

pub const fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(super) fn in_column_one(text: &str, offset: usize) -> bool {
    text[..offset].chars().next_back().is_none_or(|before| matches!(before, '\n' | '\r' | '\u{C}' | BYTE_ORDER_MARK))
}

pub(super) fn has_line_end(text: &str) -> bool {
    text.bytes().any(|byte| matches!(byte, b'\n' | b'\r'))
}

pub(super) fn line_end(text: &str, from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[from..]).map_or(text.len(), |length| from + length)
}

/// The end of the run of bytes, starting at `from`, that pass `test`.
pub(super) fn run(text: &str, from: usize, test: impl Fn(u8) -> bool) -> usize {
    text.as_bytes()[from..].iter().position(|&byte| !test(byte)).map_or(text.len(), |length| from + length)
}

pub(super) fn word_end(text: &str, from: usize) -> usize {
    static IN_NAMES: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = is_name_character(byte as char);
            byte += 1;
        }
        table
    };
    run(text, from, |byte| IN_NAMES[usize::from(byte)])
}

/// Old editors close a file with Ctrl-Z or pad it with NUL.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\u{1A}' | BYTE_ORDER_MARK)
}

/// Any token but a word.
#[inline(never)]
fn scan(text: &str, start: usize) -> Scanned {
    let sign = |shape, length: usize| (shape, start + length, None);
    match &text.as_bytes()[start..] {
        [] => sign(EndOfFile, 0),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(text, start),
        [b'"', ..] => string(text, start),
        [b'\'', ..] => character(text, start),
        [b'/', b'*', ..] => comment(text, start),
        [b'#', ..] => directive::scan(text, start),
        [b'-', b'>', ..] => sign(Arrow, 2),
        [b'=', b'=', ..] => sign(Near, 2),
        [b'!', b'=', ..] => sign(NotEqual, 2),
        [b'<', b'=', ..] => sign(LessEqual, 2),
        [b'>', b'=', ..] => sign(GreaterEqual, 2),
        [b'<', b'<', ..] => sign(ShiftLeft, 2),
        [b'>', b'>', ..] => sign(ShiftRight, 2),
        [b'<', b'>', ..] => (NotEqual, start + 2, Some(&Flaw(Fault::Unexpected, "write `!=` for \"not equal\""))),
        [first, ..] => single(*first).map_or_else(|| blank_or_illegal(text, start), |shape| sign(shape, 1)),
    }
}

fn single(byte: u8) -> Option<Shape> {
    Some(match byte {
        b'=' => Equal,
        b'<' => Less,
        b'>' => Greater,
        b'+' => Plus,
        b'-' => Minus,
        b'*' => Star,
        b'/' => Slash,
        b'%' => Percent,
        b'^' => Power,
        b'@' => At,
        b'.' => Dot,
        b'$' => Dollar,
        b':' => Colon,
        b',' => Comma,
        b'(' => OpenParenthesis,
        b')' => CloseParenthesis,
        b'[' => OpenBracket,
        b']' => CloseBracket,
        _ => return None,
    })
}

fn blank_or_illegal(text: &str, start: usize) -> Scanned {
    let rest = &text[start..];
    let blanks = rest.len() - rest.trim_start_matches(is_blank).len();
    let Some(first) = rest.chars().next().filter(|_| blanks == 0) else { return (Blank, start + blanks, None) };
    let flaw = match first {
        '“' | '”' | '„' => &Flaw(Fault::IllegalCharacter, "a string stands between straight quotes: write `\"`"),
        '&' | '|' | '!' | '~' => {
            &Flaw(Fault::IllegalCharacter, "this operator is a word here: AND, OR, NOT, BAND, BOR or BNOT")
        }
        ';' => &Flaw(Fault::IllegalCharacter, "nothing separates statements: remove the `;`"),
        _ => &Flaw(Fault::IllegalCharacter, "this character is not allowed outside strings and comments"),
    };
    (Illegal, start + first.len_utf8(), Some(flaw))
}

#[inline(always)]
fn word(text: &str, start: usize) -> Scanned {
    let end = word_end(text, start);
    match (text.as_bytes().get(end), &text.as_bytes()[start..end]) {
        (Some(b'='), b"IS" | b"is") => (Equal, end + 1, None),
        (Some(b'='), b"NOT" | b"not") => (NotEqual, end + 1, None),
        _ => (Name, end, None),
    }
}

fn number(text: &str, start: usize) -> Scanned {
    let bytes = text.as_bytes();
    let digits = |from| run(text, from, |byte| byte.is_ascii_digit());
    let (mut shape, mut end) = (Integer, digits(start));
    if let [b'0', b'x' | b'X', digit, ..] = &bytes[start..]
        && digit.is_ascii_hexdigit()
    {
        end = run(text, start + 2, |byte| byte.is_ascii_hexdigit());
    } else {
        if bytes.get(end) == Some(&b'.') {
            (shape, end) = (Float, digits(end + 1));
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = &bytes[end..] {
            (shape, end) = (Float, digits(end + 2));
        }
    }
    // A name straight after the point is a field, as in `"TT1":0.MEAS`.
    match word_end(text, end) {
        tail if tail == end || bytes[end - 1] == b'.' => (shape, end, None),
        tail => {
            (shape, tail, Some(&Flaw(Fault::MalformedNumber, "this is no number, and a name starts with a letter")))
        }
    }
}

fn string(text: &str, start: usize) -> Scanned {
    let mut end = start + 1;
    loop {
        end = run(text, end, |byte| byte > b'"' && byte != b'\\' || byte == b' ');
        end += match &text.as_bytes()[end..] {
            [b'"', ..] => return (String, end + 1, None),
            [] | [b'\n' | b'\r', ..] => break,
            [b'\\', rest @ ..] if rest.starts_with(b"\r") => 1 + line_end_length(rest),
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
    (
        String,
        end,
        Some(&Flaw(Fault::UnclosedString, "this string is not closed: end the line with `\"`, or with `\\` to go on")),
    )
}

fn character(text: &str, start: usize) -> Scanned {
    if let [_, b' '..=b'~' | b'\t', b'\'', ..] = &text.as_bytes()[start..] {
        return (Character, start + 3, None);
    }
    let end = run(text, start + 1, |byte| !matches!(byte, b'\'' | b'\n' | b'\r'));
    let end = end + usize::from(text[end..].starts_with('\''));
    let flaw = &Flaw(Fault::MalformedCharacter, "single quotes hold one ASCII character: a string needs double quotes");
    (Character, end, Some(flaw))
}

fn comment(text: &str, start: usize) -> Scanned {
    let inside = start + 2;
    let close = memchr::memchr_iter(b'*', &text.as_bytes()[inside..]).find(|at| text[inside + at..].starts_with("*/"));
    match close {
        Some(length) => (Comment, inside + length + 2, None),
        None => {
            (Comment, text.len(), Some(&Flaw(Fault::UnclosedComment, "this comment is never closed: it needs a `*/`")))
        }
    }
}
