//! The machinery under the grammar: a cursor that lexes on demand and builds the tree.

use super::{
    SyntaxKind,
    kind::Shape,
    lexer::{self, Flaw, lex, run},
    table::{Form, Slot, Verb},
};
use crate::{
    Fault, Kind, MAX_DEPTH, Parse, SyntaxError, TextSize,
    builder::{Builder, Mark, Stretch},
    text_range,
};

pub fn parse(text: &str) -> Parse {
    let mut parser = Parser::new(text);
    parser.seek(0);
    while parser.next_statement().is_some() {
        parser.statement();
    }
    parser.finish()
}

/// What the grammar could take next.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Expected {
    /// The statement that is being written.
    pub verb: Option<Verb>,
    /// Keyword phrases, or the rest of one that has been begun.
    pub phrases: Vec<String>,
    /// The slot that an operand, a name or a type would go into.
    pub slot: Option<Slot>,
    /// What a name would be there, other than an operand: `Member`, `Foreign`, `StructureType` and so on.
    pub within: Option<Shape>,
    /// The slot whose expression an operator would go on with.
    pub operand_in: Option<Slot>,
    /// Whether the statement could end here.
    pub complete: bool,
}

/// What can follow `text`, read from the statement that starts at `start`.
pub fn expected_after(text: &str, start: TextSize) -> Expected {
    let mut parser = Parser::new(text);
    parser.expected = Some(Expected { complete: true, ..Expected::default() });
    parser.seek(start.into());
    while parser.next_statement().is_some() {
        parser.statement();
    }
    let expected = parser.expected.take();
    parser.finish();
    expected.unwrap_or_default()
}

/// A token that the grammar sees.
#[derive(Clone, Copy)]
pub(super) struct Seen<'a> {
    pub shape: Shape,
    pub text: &'a str,
    pub start: usize,
    /// Whether the trivia before it are only blanks, tabs and line ends.
    after_blanks: bool,
    flaw: Option<&'static Flaw>,
}

impl Seen<'_> {
    pub(super) fn end(self) -> usize {
        self.start + self.text.len()
    }
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub builder: Builder,
    pub errors: Vec<SyntaxError>,
    pub current: Seen<'a>,
    previous: Seen<'a>,
    /// Where the trivia before `current` start that are not in the tree yet. They wait, so that no node starts with any.
    waiting: usize,
    /// The statement and the slot that are being read.
    pub form: Option<&'static Form>,
    pub slot: Option<Slot>,
    /// Whether this statement has had an error after which its tree is a guess. It gets no second one.
    pub spoilt: bool,
    depth: usize,
    /// Where to note what the grammar asks for at the end of the text.
    expected: Option<Expected>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let start = Seen { shape: Shape::EndOfFile, text: "", start: 0, after_blanks: true, flaw: None };
        Self {
            text,
            builder: Builder::new(),
            errors: Vec::new(),
            current: start,
            previous: start,
            waiting: 0,
            form: None,
            slot: None,
            spoilt: false,
            depth: 0,
            expected: None,
        }
    }

    pub(super) fn finish(self) -> Parse {
        Parse::new(self.builder.finish(SyntaxKind::Plain(Shape::File)), self.errors)
    }

    /// Moves to the first token at or after `offset`.
    pub(super) fn seek(&mut self, offset: usize) {
        (self.waiting, self.current) = (offset, look(self.text, offset));
    }

    /// Puts the trivia before the next statement into the tree, and gives that statement's offset.
    pub(super) fn next_statement(&mut self) -> Option<usize> {
        self.flush();
        (self.form, self.spoilt) = (None, false);
        (!self.at(Shape::EndOfFile)).then_some(self.current.start)
    }

    pub(super) fn at(&self, shape: Shape) -> bool {
        self.current.shape == shape
    }

    pub(super) fn after(&self, token: Seen<'a>) -> Seen<'a> {
        look(self.text, token.end())
    }

    pub(super) fn peek(&self) -> Seen<'a> {
        self.after(self.current)
    }

    /// The trivia between the previous token and the current one.
    pub(super) fn gap(&self) -> &'a str {
        &self.text[self.previous.end()..self.current.start]
    }

    pub(super) fn at_line_start(&self) -> bool {
        !self.after_one_space() && lexer::has_line_end(self.gap())
    }

    pub(super) fn after_one_space(&self) -> bool {
        self.current.start == self.previous.end() + 1 && self.text.as_bytes()[self.previous.end()] == b' '
    }

    /// Shortens the current token, so that in `"TT1":0.5` the block number, the dot and the field come apart.
    pub(super) fn cut(&mut self, shape: Shape, length: usize) {
        self.current = Seen { shape, text: &self.current.text[..length], flaw: None, ..self.current };
    }

    pub(super) fn bump(&mut self) {
        self.bump_as(self.current.shape);
    }

    pub(super) fn bump_as(&mut self, shape: Shape) {
        self.flush();
        if let Some(&Flaw(fault, message)) = self.current.flaw {
            self.error(fault, message);
        }
        self.previous = self.current;
        self.seek(self.current.end());
        let is_spaced = self.after_one_space() && !self.at(Shape::EndOfFile);
        let stretch = Stretch::new(self.text, self.previous.start..self.previous.end(), is_spaced);
        self.builder.token(SyntaxKind::Plain(shape), stretch);
        self.waiting = stretch.end;
    }

    pub(super) fn eat(&mut self, shape: Shape) -> bool {
        let found = self.at(shape);
        if found {
            self.bump();
        }
        found
    }

    /// Where a node that starts with the current token would begin. That token must go into the tree next.
    pub(super) fn mark(&mut self) -> Mark {
        self.flush();
        self.builder.mark()
    }

    pub(super) fn wrap(&mut self, mark: Mark, shape: Shape) {
        self.builder.wrap(mark, SyntaxKind::Plain(shape));
    }

    /// Parses something that can contain itself, unless that has gone too deep.
    pub(super) fn nested(&mut self, contents: impl FnOnce(&mut Self)) {
        if self.depth == MAX_DEPTH {
            let message = format!("this is nested more than {MAX_DEPTH} deep, and is not read");
            return self.error_over(self.previous.start, Fault::TooDeep, message);
        }
        self.depth += 1;
        contents(self);
        self.depth -= 1;
    }

    /// Reports that `what` should stand at the current token. If that token may be the next statement's, the error goes
    /// to the one before it: an error lies inside its statement.
    pub(super) fn missing(&mut self, what: &str) {
        self.note(|expected| expected.complete = false);
        if self.spoilt {
            return;
        }
        if self.at_line_start() || self.at_recovery_point() {
            let message = format!("expected {what} after {}", quote(self.previous));
            self.error_over(self.previous.start, Fault::Unfinished, message);
        } else if let Some(&Flaw(fault, message)) = self.current.flaw {
            self.error(fault, message);
        } else {
            self.error(Fault::Unexpected, format!("expected {what}, found {}", quote(self.current)));
        }
    }

    /// Reports a fault at the current token, which must go into this statement.
    pub(super) fn error(&mut self, fault: Fault, message: impl Into<String>) {
        self.report(self.current.start, self.current.end(), fault, message.into());
    }

    /// Reports a fault from `start` to the end of the previous token.
    pub(super) fn error_over(&mut self, start: usize, fault: Fault, message: String) {
        self.report(start, self.previous.end(), fault, message);
    }

    fn report(&mut self, start: usize, end: usize, fault: Fault, message: String) {
        if !self.spoilt {
            self.spoilt = fault.spoils_tree();
            self.errors.push(SyntaxError { fault, range: text_range(start, end), message });
        }
    }

    /// Notes what the grammar asks for, if the text ends at the current token.
    pub(super) fn note(&mut self, note: impl FnOnce(&mut Expected)) {
        self.note_at(self.current, note);
    }

    pub(super) fn note_at(&mut self, token: Seen<'a>, note: impl FnOnce(&mut Expected)) {
        if let Some(expected) = &mut self.expected
            && token.shape == Shape::EndOfFile
            && !self.spoilt
        {
            expected.verb = self.form.map(|form| form.verb);
            note(expected);
        }
    }

    #[inline]
    fn flush(&mut self) {
        if self.waiting < self.current.start {
            self.add_trivia();
        }
    }

    fn add_trivia(&mut self) {
        let mut next = std::mem::replace(&mut self.waiting, self.current.start);
        if self.current.after_blanks {
            return self.builder.blanks(self.text, next..self.current.start);
        }
        while next < self.current.start {
            let token = lex(self.text, next);
            self.builder.token(SyntaxKind::Plain(token.shape), Stretch::new(self.text, token.start..token.end, false));
            if let Some(&Flaw(fault, message)) = token.flaw {
                let end = if token.shape == Shape::Comment { token.start + 2 } else { token.end };
                let range = text_range(token.start, end.min(lexer::line_end(self.text, token.start)));
                self.errors.push(SyntaxError { fault, range, message: message.to_owned() });
            }
            next = token.end;
        }
    }
}

/// The first token at or after `offset` that the grammar sees.
fn look(text: &str, mut offset: usize) -> Seen<'_> {
    let mut after_blanks = true;
    loop {
        let token = lex(text, run(text, offset, |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')));
        if !SyntaxKind::Plain(token.shape).is_trivia() {
            let (shape, start, flaw) = (token.shape, token.start, token.flaw);
            return Seen { shape, text: &text[start..token.end], start, after_blanks, flaw };
        }
        (offset, after_blanks) = (token.end, false);
    }
}

pub(super) fn quote(token: Seen<'_>) -> String {
    match token.shape {
        Shape::String => "a string".to_owned(),
        _ => format!("`{}`", token.text),
    }
}
