//! How a language tells the formatter of its style: it describes each token as a [`Word`].

use clextol_syntax::{Fault, TextRange};

/// The width of one level of nesting.
pub(crate) const INDENT: usize = 4;

/// Deeper levels are not indented further, so that the code stays in sight.
pub(crate) const DEEPEST_LEVEL: usize = 16;

/// Reads the text of one file, and any text that differs from it only in layout.
pub(crate) type Reader<'db> = Box<dyn Fn(&str) -> Reading + 'db>;

/// What a language makes of a text.
pub(crate) struct Reading {
    /// Every token but blanks and line ends, in order.
    pub(crate) words: Vec<Word>,
    pub(crate) faults: Vec<Fault>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub(crate) range: TextRange,
    /// The token's kind in its language.
    pub(crate) kind: u16,
    pub(crate) role: Role,
    pub(crate) case: Case,
    /// Whether a blank parts it from a word before it on its line.
    pub(crate) spaced: bool,
    /// Words are aligned only with their like: the `=` of one SET with that of another.
    pub(crate) family: u16,
    /// What the statement that it starts puts an end to.
    pub(crate) ends: Ends,
    /// Its lines must stay as they are.
    pub(crate) frozen: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Stands at the left edge, before the indented code: a label, `&`, `%DEBUG`.
    Margin,
    /// Starts a statement, at this column if it starts a line too.
    Opening(usize),
    /// Any other code. If it starts a line, that line continues a statement.
    Inner,
    Comment,
}

/// A comment above `else` or `endif` may be the last line of the body before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Nothing,
    Branch,
    Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    AsWritten,
    Upper,
    Lower,
}

pub(crate) fn indentation(level: usize) -> usize {
    level.min(DEEPEST_LEVEL) * INDENT
}
