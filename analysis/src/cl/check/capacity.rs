//! What the compilers and controllers have room for.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Expression, Name},
};
use rustc_hash::FxHashSet;

use super::{
    Checker,
    nesting::Part,
    scope::{EntityId, EntityKind},
    value::{Constant, Form, Value},
};
use crate::{Level, Span, cl::types::Base, rules};

const MOST_WORDS_IN_EXPRESSION: u32 = 100;
const MOST_STATEMENTS_IN_STEP: usize = 255;
const MOST_NUMBERS: usize = 256;
const MOST_TIMES: usize = 255;
const ABOUT_MOST_DECLARATIONS: usize = 270;
const MOST_WORDS_OF_LOCALS: usize = 16 * 1024;
const MOST_PARAMETERS: usize = 1000;
/// Targets of a SET, points of a state change, values of a READ or WRITE, and numbers for Avg and its like.
pub(super) const MOST_ITEMS: usize = 16;

/// What one block or sequence has used so far.
#[derive(Default)]
pub(super) struct Tally {
    numbers: FxHashSet<u64>,
    times: FxHashSet<u64>,
    parameters: Vec<Span>,
    pub(super) statements_in_step: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn expression_capacity(&mut self, expression: Expression<'a>, value: Value<'a>, is_whole: bool) {
        if is_whole && value.words > MOST_WORDS_IN_EXPRESSION {
            let message =
                format!("this takes {} words, and one expression has room for {MOST_WORDS_IN_EXPRESSION}", value.words);
            self.report(&rules::CAPACITY, expression.range(), message);
        }
        let is_plain = value.form == Form::Constant && !matches!(expression, Expression::Prefix(_));
        let (table, amount, most, what) = match value.constant.filter(|_| is_plain && !self.evaluation.is_folded) {
            Some(Constant::Number(number)) => (&mut self.tally.numbers, number, MOST_NUMBERS, "numbers"),
            Some(Constant::Time(seconds)) => (&mut self.tally.times, seconds, MOST_TIMES, "times"),
            _ => return,
        };
        if table.insert(amount.to_bits()) && table.len() == most + 1 {
            let message = format!("a sequence has room for {most} different constant {what}, and this is one more");
            self.report(&rules::CAPACITY, expression.range(), message);
        }
    }

    pub(super) fn count_statement(&mut self) {
        self.tally.statements_in_step += 1;
        if self.tally.statements_in_step == MOST_STATEMENTS_IN_STEP + 1 && self.dialect.is_sequence() {
            let range = self.heading_range(self.index);
            let message =
                format!("a step holds {MOST_STATEMENTS_IN_STEP} statements at most: start another STEP before this");
            self.report(&rules::CAPACITY, range, message);
        }
    }

    /// Reports the first of `items` that is one more than a list can hold.
    pub(super) fn list_capacity(
        &mut self,
        mut items: impl Iterator<Item = Expression<'a>>,
        most: usize,
        holder: &str,
        noun: &str,
    ) {
        if let Some(surplus) = items.nth(most) {
            self.report(
                &rules::CAPACITY,
                surplus.range(),
                format!("{holder} takes {most} {noun} at most, and this is one more"),
            );
        }
    }

    /// The declarations of one routine, from the entity `first` on.
    pub(super) fn declaration_capacity(&mut self, first: usize) {
        let mut declared = (first..self.names.entities.len()).map(EntityId);
        let (surplus, level, message) = if self.dialect.is_sequence() {
            let message =
                format!("the compiler has room for about {ABOUT_MOST_DECLARATIONS} declarations, and this is one more");
            (declared.nth(ABOUT_MOST_DECLARATIONS), Level::Warning, message)
        } else {
            let mut words = 0_usize;
            let surplus = declared.find(|&id| {
                words = words.saturating_add(self.words_of(id));
                words > MOST_WORDS_OF_LOCALS
            });
            (
                surplus,
                Level::Error,
                format!("this takes the LOCALs to {words} words, and there is room for {MOST_WORDS_OF_LOCALS}"),
            )
        };
        if let Some(id) = surplus {
            self.enter(self.names[id].line);
            self.report(&rules::CAPACITY, self.names[id].name.range(), message).at_most(level);
        }
    }

    fn words_of(&self, id: EntityId) -> usize {
        let entity = &self.names[id];
        let each: usize = match entity.type_.base {
            _ if !matches!(entity.kind, EntityKind::Variable(_)) => 0,
            Base::Number | Base::Time => 2,
            Base::String => 40,
            _ => 1,
        };
        each.saturating_mul(entity.type_.length().unwrap_or(1))
    }

    pub(super) fn count_parameter(&mut self, name: Name<'a>) {
        self.tally.parameters.push(self.span(name.range()));
    }

    /// The manual does not say whether a repeated reference counts again, so it counts once.
    pub(super) fn parameter_capacity(&mut self, block: &Part<'a>) {
        if self.tally.parameters.len() <= MOST_PARAMETERS {
            return;
        }
        let with_point = |span: &Span| {
            let before = &self.text_of(span.file)[..span.range.end().into()];
            let is_part = |character| character == '.' || clextol_syntax::cl::is_name_character(character);
            before[before.trim_end_matches(is_part).len()..].to_ascii_uppercase()
        };
        let count = self.tally.parameters.iter().map(with_point).collect::<FxHashSet<_>>().len();
        if count > MOST_PARAMETERS {
            let range = self.heading_range(block.start);
            let message = format!("a block refers to {MOST_PARAMETERS} parameters at most, and this refers to {count}");
            self.report(&rules::CAPACITY, range, message);
        }
    }
}
