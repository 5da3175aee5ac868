//! Instructions. A statement that only marks a place, such as `else`, `case` or a declaration, has none.

use clextol_syntax::extol::table::Want;
pub use clextol_syntax::extol::table::{Slot, Verb};
use smol_str::SmolStr;

use super::{Constant, Expression, Term};
use crate::Span;

#[derive(Debug, PartialEq)]
pub struct Instruction {
    pub span: Span,
    pub phrase: Phrase,
    pub action: Action,
    /// The instruction after it, unless it jumps.
    pub next: usize,
}

/// A statement as the statement table has it: its verb, its keywords and its filled slots.
#[derive(Debug, PartialEq)]
pub struct Phrase {
    pub verb: Verb,
    /// In small letters.
    pub words: Vec<SmolStr>,
    /// A bare name is a string constant here.
    pub operands: Vec<(Slot, Expression)>,
}

/// What a statement does beyond what its phrase says. The numbers are positions among the instructions.
#[derive(Debug, PartialEq)]
pub enum Action {
    Plain,
    /// Goes there if the truth of the condition is this.
    Branch(bool, usize),
    /// An `endrepeat` whose sense no setting gives.
    Undecided,
    Jump(usize),
    /// A `continue` in a `repeat` loop, which goes to the test.
    ToTest(usize),
    Gosub(usize),
    /// The cases, and where every other value leads.
    Switch(Vec<(Expression, usize)>, usize),
    /// The choices, the `info:` lines and the `timeout:` of an `opdec`. It is left by `next`.
    Menu(Vec<(Phrase, usize)>),
    /// The format of `format`, `print` or `unformat`.
    Convert(Vec<Piece>),
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Conversion(Conversion),
}

#[derive(Debug, PartialEq)]
pub struct Conversion {
    /// All of it, from the `%`.
    pub text: String,
    pub flags: SmolStr,
    pub width: Option<Count>,
    pub precision: Option<Count>,
    /// `h`, `l` or `L`.
    pub size: Option<char>,
    pub letter: Option<char>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    Given(i32),
    /// `*`, which takes it from the values.
    Taken,
}

impl Phrase {
    pub fn says(&self, word: &str) -> bool {
        self.words.iter().any(|said| said == word)
    }

    pub fn operands_in(&self, slot: Slot) -> impl Iterator<Item = &Expression> {
        self.operands.iter().filter(move |(filled, _)| *filled == slot).map(|(_, operand)| operand)
    }

    pub fn operand(&self, slot: Slot) -> Option<&Expression> {
        self.operands_in(slot).next()
    }

    /// The bare names in it: a label, a subroutine, or destinations.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.operands.iter().filter_map(|(slot, operand)| match &operand[..] {
            [Term::Constant(Constant::Text(name))] if slot.want() == Want::Name => Some(name.as_str()),
            _ => None,
        })
    }

    pub fn name(&self) -> &str {
        self.names().next().unwrap_or_default()
    }
}
