//! Joins physical lines into logical lines, and parses each alone.

use super::{
    SyntaxKind::{self, *},
    grammar,
    known_lines::{self, Acquaintance},
    lexer::{Lexeme, lex_line},
    parser::{Parser, emit},
};
use crate::{Fault, Kind, Parse, SyntaxError, TextSize, builder::Builder, line_end_length, text_range};

/// The vendor's compiler drops whatever stands further right.
pub const LAST_COLUMN: usize = 132;

/// A statement of more tokens than this is taken to be unfinished at a gap. Asking means parsing it once more.
const LONGEST_TRIAL: usize = 500;

pub fn parse(text: &str) -> Parse {
    read(text, |_| true, None).0
}

/// Parses only the logical lines whose first word, in capitals, is `wanted`; the others become blanks.
/// It finds a file's headings in a fraction of the time of [`parse`].
pub fn skim(text: &str, wanted: impl Fn(&[u8]) -> bool) -> Parse {
    /// The capital for each byte that can be part of such a word, and else zero.
    static CAPITALS: [u8; 256] = {
        let (mut table, mut byte) = ([0; _], 0_u8);
        while byte.is_ascii() {
            if byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'%') {
                table[byte as usize] = byte.to_ascii_uppercase();
            }
            byte += 1;
        }
        table
    };
    let filter = |mut line: &[u8]| {
        // What is not ASCII may be a byte-order mark or a no-break space.
        while let [b' ' | b'\t' | b'\x0C' | b'&' | 0x80.., rest @ ..] = line {
            line = rest;
        }
        let mut word = [0; 24];
        let letters = line.iter().map(|&byte| CAPITALS[usize::from(byte)]).take_while(|&capital| capital != 0);
        let length = word.iter_mut().zip(letters).map(|(slot, capital)| *slot = capital).count();
        wanted(&word[..length])
    };
    read(text, filter, None).0
}

/// The keywords that the grammar would take in place of the token that starts at `offset`.
pub fn keywords_expected_at(text: &str, offset: TextSize) -> Vec<SyntaxKind> {
    read(text, |_| true, Some(offset.into())).1
}

fn read(text: &str, wanted: impl Fn(&[u8]) -> bool, watched: Option<usize>) -> (Parse, Vec<SyntaxKind>) {
    let mut reader = Reader {
        text,
        builder: Builder::new(),
        written: 0,
        tokens: Vec::new(),
        statement: 0,
        errors: Vec::new(),
        first_error: 0,
        watched,
        expected: Vec::new(),
    };
    let (mut position, mut skipped_from) = (0, 0);
    while position < text.len() {
        let rest = &text.as_bytes()[position..];
        if wanted(rest) || (reader.statement > 0 && may_belong_to_statement(rest)) {
            reader.skip(skipped_from, position);
            position = reader.repeated_line(position).unwrap_or_else(|| reader.physical_line(position));
            skipped_from = position;
        } else {
            reader.finish_waiting();
            position += memchr::memchr2(b'\n', b'\r', rest).map_or(rest.len(), |end| end + 1);
        }
    }
    reader.finish_waiting();
    reader.skip(skipped_from, position);
    (Parse::new(reader.builder.finish(File), reader.errors), reader.expected)
}

fn may_belong_to_statement(line: &[u8]) -> bool {
    let code = line.iter().find(|byte| !matches!(byte, b' ' | b'\t' | 0x80..));
    matches!(code, Some(b'&' | b'-' | b'\n' | b'\r'))
}

/// Whether the next code in `text` surely starts a statement of its own, or there is none.
fn opens_afresh(mut text: &[u8]) -> bool {
    loop {
        text = match text.trim_ascii_start() {
            comment @ [b'-', b'-', ..] => &comment[memchr::memchr2(b'\n', b'\r', comment).unwrap_or(comment.len())..],
            code => return code.first().is_none_or(u8::is_ascii_alphabetic),
        };
    }
}

struct Reader<'a> {
    text: &'a str,
    builder: Builder,
    /// How much of the text is in the tree.
    written: usize,
    /// The statement that may yet be continued, then the blank and comment lines after it.
    tokens: Vec<Lexeme>,
    /// How many of `tokens` are the statement's.
    statement: usize,
    errors: Vec<SyntaxError>,
    /// The first of `errors` that is about `tokens`.
    first_error: usize,
    watched: Option<usize>,
    expected: Vec<SyntaxKind>,
}

impl Reader<'_> {
    fn skip(&mut self, start: usize, end: usize) {
        if start < end {
            self.builder.blanks(self.text, start..end);
            self.written = end;
        }
    }

    /// Reads the line at `start` if it is a whole statement that has been met before, and gives the start of the next.
    fn repeated_line(&mut self, start: usize) -> Option<usize> {
        let rest = &self.text.as_bytes()[start..];
        rest.iter().find(|byte| !matches!(byte, b' ' | b'\t')).filter(|first| first.is_ascii_alphabetic())?;
        let length = memchr::memchr2(b'\n', b'\r', rest).filter(|&length| length <= LAST_COLUMN)?;
        let end = start + length + line_end_length(&rest[length..]);
        let (line, after) = (&self.text[start..end], &self.text.as_bytes()[end..]);
        let acquaintance = known_lines::meet(line);
        if matches!(acquaintance, Acquaintance::New) || self.watched.is_some() || !opens_afresh(after) {
            return None;
        }
        self.finish_waiting();
        if let Acquaintance::Known(tree) = acquaintance {
            self.builder.reuse(tree.into());
            self.written = end;
        } else {
            let errors = self.errors.len();
            self.physical_line(start);
            self.finish_waiting();
            if let Some(tree) = self.builder.last_node().filter(|_| self.errors.len() == errors) {
                known_lines::keep(line, tree.clone());
            }
        }
        Some(end)
    }

    fn physical_line(&mut self, start: usize) -> usize {
        let (first, first_error) = (self.tokens.len(), self.errors.len());
        let end = lex_line(self.text, start, &mut self.tokens, &mut self.errors);
        let lead = self.tokens[first..].iter().find(|token| !matches!(token.kind, Blank | Debug)).copied();
        let Some(lead) = lead.filter(|token| !matches!(token.kind, Comment | Newline)) else {
            return end;
        };
        if end - start > LAST_COLUMN {
            self.check_width(first, start);
        }
        if lead.kind != Continuation || !self.continues(first, lead) {
            self.finish_statement(first, first_error);
        }
        self.statement = self.tokens.len();
        end
    }

    /// Whether the `&` line at `first` continues the statement before it. After a gap it may open a new one instead.
    fn continues(&mut self, first: usize, ampersand: Lexeme) -> bool {
        let statement = &self.tokens[..self.statement];
        let after_directive = code(statement).next().is_some_and(|token| token.kind == DirectiveWord);
        let gap = &self.tokens[self.statement..first];
        if !statement.is_empty() && !after_directive && gap.is_empty() {
            return true;
        }
        let complete = statement.is_empty() || after_directive || self.is_complete(statement);
        let opens = statement.is_empty() || after_directive || (complete && opens_statement(&self.tokens[first..]));
        let count = |kind| gap.iter().filter(|token| token.kind == kind).count();
        let (fault, message) = if opens {
            (Fault::ContinuationAfterGap, "this `&` continues nothing: a new statement starts here without it")
        } else if complete {
            (Fault::ContinuationAfterGap, "this `&` is cut off from its statement: remove the lines between them")
        } else if count(Comment) < count(Newline) {
            (Fault::BlankLineInStatement, "a blank line cannot come before a continuation line: remove it")
        } else {
            (Fault::CommentLineInStatement, "a comment line cannot come before a continuation line: move it")
        };
        let range = text_range(ampersand.start, ampersand.end);
        self.errors.push(SyntaxError { fault, range, message: message.to_owned() });
        !opens
    }

    fn is_complete(&self, statement: &[Lexeme]) -> bool {
        if statement.len() > LONGEST_TRIAL {
            return false;
        }
        let mut scratch = Builder::new();
        let mut parser = Parser::new(self.text, statement, self.written, &mut scratch, None);
        grammar::line(&mut parser);
        let (error, _) = parser.finish();
        scratch.finish(File);
        error.is_none_or(|error| error.fault != Fault::Unfinished)
    }

    fn check_width(&mut self, first: usize, line_start: usize) {
        let Some((width, _)) = self.text[line_start..].char_indices().nth(LAST_COLUMN) else { return };
        let limit = line_start + width;
        if let Some(last) = code(&self.tokens[first..]).last().filter(|token| token.end > limit) {
            self.errors.push(SyntaxError {
                fault: Fault::PastLastColumn,
                range: text_range(limit, last.end),
                message: format!("the compiler drops what stands past column {LAST_COLUMN}: continue on an `&` line"),
            });
        }
    }

    fn finish_waiting(&mut self) {
        self.finish_statement(self.tokens.len(), self.errors.len());
    }

    /// Parses the waiting statement and passes on the gap after it, keeping the tokens and errors from `next` on.
    fn finish_statement(&mut self, next: usize, next_error: usize) {
        if next == 0 {
            return;
        }
        let later = self.errors.split_off(next_error);
        if self.statement > 0 {
            let mut parser =
                Parser::new(self.text, &self.tokens[..self.statement], self.written, &mut self.builder, self.watched);
            grammar::line(&mut parser);
            let (error, expected) = parser.finish();
            self.written = self.tokens[self.statement - 1].end;
            self.expected.extend(expected);
            self.errors.extend(error);
            self.keep_first_fault();
        }
        self.written = emit(self.text, &self.tokens[self.statement..next], self.written, &mut self.builder);
        self.tokens.drain(..next);
        self.statement = 0;
        self.first_error = self.errors.len();
        self.errors.extend(later);
    }

    /// What follows a line's first real fault is guesswork, and the compiler never sees what is past the last column.
    fn keep_first_fault(&mut self) {
        if self.errors.len() < self.first_error + 2 {
            return;
        }
        let (spoiling, others): (Vec<_>, Vec<_>) =
            self.errors.drain(self.first_error..).partition(|error| error.fault.spoils_tree());
        // A lexical fault explains a complaint of the grammar wherever in the line that falls.
        let first = spoiling.into_iter().next().filter(|error| {
            !others
                .iter()
                .any(|other| other.fault == Fault::PastLastColumn && other.range.contains(error.range.start()))
        });
        self.errors.extend(first.into_iter().chain(others));
    }
}

fn code(tokens: &[Lexeme]) -> impl Iterator<Item = &Lexeme> {
    tokens.iter().filter(|token| !token.kind.is_trivia())
}

fn opens_statement(line: &[Lexeme]) -> bool {
    let mut kinds = code(line).map(|token| token.kind);
    match kinds.next() {
        Some(kind) if kind.is_handler_kind() => kinds.next() == Some(HandlerWord),
        Some(NotWord) => kinds.next() == Some(BldVisibleWord),
        Some(kind) => kind == Name || grammar::starts_line(kind),
        None => true,
    }
}
