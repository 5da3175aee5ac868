//! `(WHEN condition : value; WHEN OTHERS : value)`

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual},
        ast::{self, Expression},
    },
};

use super::{Checker, arguments::is_same_text, value::Value};
use crate::{
    TextEdit,
    cl::{key, types::Base},
    rules,
};

/// Each pair of branches is compared, among this many.
const MOST_COMPARED: usize = 32;

/// Is given each value that a conditional can have.
type BranchCheck<'c, 'a> = dyn FnMut(&mut Checker<'a>, Expression<'a>, Value<'a>) + 'c;

impl<'a> Checker<'a> {
    /// Walks a value that may be conditional.
    pub(super) fn each_branch(
        &mut self,
        whole: Expression<'a>,
        wanted: Option<Base<'a>>,
        check: &mut BranchCheck<'_, 'a>,
    ) {
        let Expression::Conditional(conditional) = whole.unwrapped() else {
            let value = self.value(whole, wanted);
            return check(self, whole, value);
        };
        let guarded = self.evaluation.guarded.len();
        for branch in conditional.branches() {
            let condition = branch.condition();
            condition.into_iter().for_each(|condition| self.condition(condition));
            let before = self.evaluation.guarded.len();
            condition.into_iter().for_each(|condition| self.assume(condition, true));
            if let Some(expression) = branch.value() {
                let value = self.value(expression, wanted);
                check(self, expression, value);
            }
            self.evaluation.guarded.truncate(before);
            condition.into_iter().for_each(|condition| self.assume(condition, false));
        }
        self.evaluation.guarded.truncate(guarded);
        self.others_branch(conditional);
    }

    fn others_branch(&mut self, conditional: ast::Conditional<'a>) {
        let Some(last) = conditional.branches().last() else { return };
        match conditional
            .branches()
            .enumerate()
            .find_map(|(position, branch)| Some((position, branch, branch.others()?)))
        {
            Some((position, branch, others)) if position == 0 || branch.range() != last.range() => {
                let message = "WHEN OTHERS is the last branch, after at least one with a condition";
                self.report(&rules::INVALID_CONDITIONAL, others.range(), message);
            }
            Some(_) => {}
            None if self.covers_every_case(conditional.branches().filter_map(ast::Branch::condition)) => {}
            None => {
                let value = last.value().map(|value| value.node().compact_text()).unwrap_or_default();
                let edit = TextEdit::insert(self.line.file, last.range().end(), format!("; WHEN OTHERS : {value}"));
                let range = conditional.branches().next().map_or(conditional.range(), ast::keyword_range);
                self.report(&rules::MISSING_OTHERS, range, "with no WHEN OTHERS, the program stops if no branch holds")
                    .fix("Add WHEN OTHERS", [edit]);
            }
        }
    }

    /// Whether the form of the conditions shows that one of them always holds.
    pub(super) fn covers_every_case(&self, conditions: impl Iterator<Item = Expression<'a>>) -> bool {
        let conditions: Vec<_> = conditions.take(MOST_COMPARED).map(Expression::unwrapped).collect();
        let is_there = |wanted: Expression<'_>| conditions.iter().any(|&other| is_same_text(other, wanted.unwrapped()));
        let comparisons: Vec<_> = conditions.iter().copied().filter_map(comparison).collect();
        let covers = |&(left, _, right): &Comparison<'a>| {
            let about = || comparisons.iter().filter(|other| is_same_text(other.0, left));
            let outcomes = about().filter(|other| is_same_text(other.2, right)).fold(0, |all, other| all | other.1);
            let has = |state: &str| {
                about().any(|other| other.1 == EQUAL && other.2.bare_name().is_some_and(|name| name.is(state)))
            };
            let base =
                left.bare_name().and_then(|name| self.names.find(&key(name.text()))).map(|found| self.base_of(found));
            outcomes == BELOW | EQUAL | ABOVE
                || match base {
                    Some(Base::Enumeration(states)) => !states.is_partial && states.state_names().all(has),
                    Some(Base::Logical) => has("ON") && has("OFF"),
                    _ => false,
                }
        };
        comparisons.iter().any(covers)
            || conditions
                .iter()
                .any(|condition| matches!(condition, Expression::Prefix(not) if not.operand().is_some_and(is_there)))
    }
}

const BELOW: u8 = 1;
const EQUAL: u8 = 2;
const ABOVE: u8 = 4;

/// The two sides, and between them the outcomes for which it holds.
type Comparison<'a> = (Expression<'a>, u8, Expression<'a>);

fn comparison(condition: Expression<'_>) -> Option<Comparison<'_>> {
    let Expression::Relation(relation) = condition else { return None };
    let outcomes = match ast::keyword(relation)?.kind() {
        Less => BELOW,
        LessEqual => BELOW | EQUAL,
        Equal => EQUAL,
        NotEqual => BELOW | ABOVE,
        GreaterEqual => ABOVE | EQUAL,
        Greater => ABOVE,
        _ => return None,
    };
    let (left, right) = relation.sides();
    Some((left?, outcomes, right?))
}
