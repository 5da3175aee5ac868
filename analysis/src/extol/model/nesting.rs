//! How the statements nest.

use clextol_syntax::extol::table::Verb;
use la_arena::Idx;

use super::{Program, Statement, StatementId};

pub(crate) type BlockId<'a> = Idx<Block<'a>>;

/// An `if`, a loop, a `switch`, an `opdec` or a `struct`.
pub(crate) struct Block<'a> {
    /// That of `open`.
    pub verb: Verb,
    pub open: StatementId<'a>,
    /// Where the text is faulty this is missing, or is the closer of another kind of block.
    pub close: Option<StatementId<'a>>,
    /// Its `else`, its cases or its choices.
    pub branches: Vec<StatementId<'a>>,
    /// How many blocks it is in, itself included.
    pub depth: usize,
}

impl<'a> Program<'a> {
    pub(crate) fn block_of(&self, statement: &Statement<'a>) -> Option<&Block<'a>> {
        statement.block.map(|block| &self[block])
    }

    /// The blocks around a statement, from the inside out.
    pub(crate) fn blocks_around(&self, statement: &Statement<'a>) -> impl Iterator<Item = &Block<'a>> {
        std::iter::successors(statement.around, |&block| self[self[block].open].around).map(|block| &self[block])
    }

    pub(crate) fn branches_of(&self, block: &Block<'a>) -> impl Iterator<Item = &Statement<'a>> {
        block.branches.iter().map(|&branch| &self[branch])
    }

    /// The statement that starts the list of statements which this one is in.
    pub(crate) fn list_of(&self, statement: &Statement<'a>) -> Option<StatementId<'a>> {
        let block = &self[statement.around?];
        let started = &block.branches[..block.branches.partition_point(|&branch| branch < statement.id)];
        Some(started.last().copied().unwrap_or(block.open))
    }

    /// Whether each block has its own end, and each end and branch its block.
    pub(crate) fn is_well_nested(&self) -> bool {
        let is_closed = |block: &Block<'a>| block.close.map(|close| self[close].verb) == block.verb.closer();
        let is_stray = |it: &Statement<'a>| it.block.is_none() && it.verb.opener().or(it.verb.branch_of()).is_some();
        self.blocks.values().all(is_closed) && !self.statements.values().any(is_stray)
    }
}
