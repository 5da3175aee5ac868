//! Scenarios: stories about the plant, one command a line.
//!
//! The grammar is a table of [`Form`]s. It drives the parser, its messages and completion alike.

mod forms;
mod matcher;
mod tokens;

pub use self::forms::{COMMANDS, CONDITIONS, Form, Piece, Slot, Verb};
use self::matcher::Matcher;
use crate::{TextRange, TextSize, range_in};

/// The units of a duration, each with its seconds.
pub const UNITS: [(&str, f64); 5] = [("ms", 0.001), ("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", 86400.0)];

/// A line that holds a command, or something that should be one.
#[derive(Debug)]
pub struct Line<'a> {
    /// Without its indentation and its comment.
    pub range: TextRange,
    pub command: Result<Phrase<'a>, Failure<'a>>,
}

/// A command or a condition.
#[derive(Clone, Debug)]
pub struct Phrase<'a> {
    pub form: &'static Form,
    /// One for each slot of the form and each choice of words, and for a list one for each item.
    pub arguments: Vec<Argument<'a>>,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub struct Argument<'a> {
    pub slot: Slot,
    pub written: Written<'a>,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub enum Written<'a> {
    Word(&'a str),
    /// Without its quotes.
    Text(String),
    Number(f64),
    /// In seconds.
    Duration(f64),
    Phrase(Box<Phrase<'a>>),
}

/// Where no form could go on.
#[derive(Debug)]
pub struct Failure<'a> {
    pub range: TextRange,
    /// Empty at the end of the line.
    pub found: &'a str,
    pub expected: Vec<Expectation<'a>>,
}

/// Something that could stand at some place.
#[derive(Clone, Debug)]
pub struct Expectation<'a> {
    /// None for the end of the line.
    pub piece: Option<Piece>,
    /// The form that would have it, with the arguments before it.
    pub within: Phrase<'a>,
}

/// Reads every line but those that are blank or only a comment.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    crate::lines(text).filter_map(move |line| {
        let tokens = tokens::of(line, range_in(text, line).start());
        let range = tokens.first()?.range.cover(tokens.last()?.range);
        Some(Line { range, command: Matcher::new(&tokens, range.end()).whole(COMMANDS) })
    })
}

/// Reads `text` as one condition.
pub fn condition(text: &str) -> Result<Phrase<'_>, Failure<'_>> {
    Matcher::new(&tokens::of(text, 0.into()), TextSize::of(text)).whole(CONDITIONS)
}

/// The word that is being typed at `cursor`, and what could stand there. In a comment nothing can.
pub fn expected_at(text: &str, cursor: TextSize) -> (TextRange, Vec<Expectation<'_>>) {
    let before = text[..cursor.into()].rsplit(['\n', '\r']).next().unwrap_or_default();
    let mut tokens = tokens::of(before, range_in(text, before).start());
    let passed = tokens.last().map_or(cursor - TextSize::of(before), |last| last.range.end());
    if text[TextRange::new(passed, cursor)].contains(tokens::COMMENT) {
        return (TextRange::empty(cursor), Vec::new());
    }
    let typed = tokens.pop_if(|last| last.range.end() == cursor && !last.is_mark());
    (typed.map_or(TextRange::empty(cursor), |word| word.range), Matcher::new(&tokens, cursor).continuations(COMMANDS))
}

impl<'a> Argument<'a> {
    /// What a word or a string says.
    pub fn text(&self) -> &str {
        match &self.written {
            Written::Word(word) => word,
            Written::Text(text) => text,
            _ => "",
        }
    }
}

impl Failure<'_> {
    /// Whether the line ends inside a string.
    pub fn is_unclosed_string(&self) -> bool {
        self.found.starts_with('"') && tokens::unquoted(self.found).is_none()
    }
}
