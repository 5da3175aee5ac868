//! A resolved file, as plain data: what it declares, its statements and expressions, and what each name means.
//!
//! Statements are a flat list in the order of the text, as `goto` and `case` need them, and [`Block`]s say how they
//! nest. Every range is in the expanded text: [`Program::span`] leads back to what was typed.

mod chart;
pub(super) mod conversions;
mod declarations;
mod effects;
mod expressions;
mod mentions;
mod nesting;
pub(super) mod predefined;
mod statements;
pub(super) mod strings;
mod types;

use std::{borrow::Cow, ops::Index};

use clextol_syntax::{TextRange, TextSize, extol::table::Verb};
use la_arena::{Arena, Idx, IdxRange};
use rustc_hash::FxHashMap;

pub(super) use self::{
    chart::*, declarations::*, effects::*, expressions::*, mentions::*, nesting::*, statements::*, types::*,
};
use super::source::{Source, tree::Context};
use crate::{RepeatSense, Span};

pub(crate) struct Program<'a> {
    pub source: &'a Source<'a>,
    /// What `endrepeat when` does, if the settings say.
    pub repeat_sense: Option<RepeatSense>,
    /// What the file declares: step variables, or in `unitvars` the unit's.
    pub variables: Variables,
    /// For a step, those of its unit.
    pub unit_variables: Option<&'a Variables>,
    /// Those of the tree, and any that the file defines.
    pub structures: Cow<'a, Structures>,
    /// The first statement that defines each.
    pub labels: FxHashMap<&'a str, StatementId<'a>>,
    pub statements: Arena<Statement<'a>>,
    /// Each comes after the one around it.
    pub blocks: Arena<Block<'a>>,
    pub keywords: Arena<TextRange>,
    pub arguments: Arena<Argument<'a>>,
    /// Each comes after its operands. A long sum is as deep as it is long, so take them in order and do not recurse.
    pub expressions: Arena<Expression<'a>>,
    pub mentions: Arena<Mention<'a>>,
}

impl<'a> Program<'a> {
    pub(crate) fn context(&self) -> Context<'a> {
        self.source.context
    }

    pub(crate) fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }

    pub(crate) fn text(&self, range: TextRange) -> &'a str {
        &self.source.text[range]
    }

    /// `range` without the blanks at its ends.
    pub(crate) fn trimmed(&self, range: TextRange) -> TextRange {
        let rest = self.text(range).trim_start();
        TextRange::at(range.end() - TextSize::of(rest), TextSize::of(rest.trim_end()))
    }

    /// The variables that a bare name can mean, the nearer first.
    pub(crate) fn scopes(&self) -> impl Iterator<Item = &Variables> {
        std::iter::once(&self.variables).chain(self.unit_variables)
    }

    pub(crate) fn all_statements(&self) -> &[Statement<'a>] {
        &self.statements[since(id_at(0), &self.statements)]
    }

    pub(crate) fn statements_of(&self, verbs: &'static [Verb]) -> impl Iterator<Item = &Statement<'a>> {
        self.statements.values().filter(|statement| verbs.contains(&statement.verb))
    }

    /// The last statement that starts at or before `offset`.
    pub(crate) fn statement_at(&self, offset: TextSize) -> Option<&Statement<'a>> {
        let all = self.all_statements();
        all[..all.partition_point(|statement| statement.range.start() <= offset)].last()
    }

    /// The range of the statement that holds `range`, or else `range` itself.
    pub(crate) fn statement_around(&self, range: TextRange) -> TextRange {
        let around = self.statement_at(range.start()).map(|statement| statement.range);
        around.filter(|around| around.contains_range(range)).unwrap_or(range)
    }
}

macro_rules! indexed {
    ($($field:ident: $item:ident),*) => {$(
        impl<'a> Index<Idx<$item<'a>>> for Program<'a> {
            type Output = $item<'a>;

            fn index(&self, id: Idx<$item<'a>>) -> &$item<'a> {
                &self.$field[id]
            }
        }
    )*};
}

indexed!(statements: Statement, blocks: Block, expressions: Expression, mentions: Mention);

/// How many items come before this one in its arena.
pub(crate) fn position<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

pub(crate) fn id_at<T>(position: usize) -> Idx<T> {
    Idx::from_raw((position as u32).into())
}

/// The id that the next item of `arena` will have.
pub(crate) fn next_id<T>(arena: &Arena<T>) -> Idx<T> {
    id_at(arena.len())
}

/// The items of `arena` from `first` to the latest.
pub(crate) fn since<T>(first: Idx<T>, arena: &Arena<T>) -> IdxRange<T> {
    IdxRange::new(first..next_id(arena))
}
