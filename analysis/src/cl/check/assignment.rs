//! SET.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression},
};
use smallvec::SmallVec;

use super::{
    Checker,
    capacity::MOST_ITEMS,
    flow::{Event, Need},
    value::{Form, Value},
};
use crate::{Level, cl::types::Base, flow::NodeKind, rules, table::Role};

type Targets<'a> = SmallVec<[(Expression<'a>, Value<'a>); 2]>;

impl<'a> Checker<'a> {
    pub(super) fn set(&mut self, set: ast::Set<'a>) {
        self.step(NodeKind::Action, set.range());
        let findings = self.report.diagnostics.len();
        let mut targets: Targets<'a> = set.targets().map(|target| (target, self.set_target(target))).collect();
        let is_refused = self.report.diagnostics.len() > findings;
        if targets.len() > 1 {
            self.list_capacity(set.targets(), MOST_ITEMS, "a SET", "targets");
            targets.truncate(MOST_ITEMS + 1);
        }
        if let Some((second, _)) = targets.iter().filter(|(_, value)| matches!(value.base(), Base::String)).nth(1) {
            self.report(&rules::CAPACITY, second.range(), "one SET stores into one string only");
        }
        let Some(whole) = set.value() else { return };
        let bases = targets.iter().map(|(_, value)| value.base());
        let wanted = bases.min_by_key(|base| (base.is_unknown(), base.states().is_none())).unwrap_or(Base::Unknown);
        let is_conditional = matches!(whole.unwrapped(), Expression::Conditional(_));
        self.each_branch(whole, Some(wanted), &mut |checker, expression, value| {
            // Where a point is the target, that has been reported.
            let is_point = matches!(value.base(), Base::Point(_)) && is_refused;
            let value = if is_point { Value::UNKNOWN } else { checker.plain_value(expression, value) };
            let _suits_all = targets.iter().all(|&(target, stored)| checker.store(target, stored, expression, value));
            checker.note_assignment(&targets, (expression, value));
            let is_copy =
                matches!(value.form, Form::Variable(_) | Form::Parameter) && matches!(value.base(), Base::String);
            if is_conditional && is_copy && !checker.dialect.is_sequence() {
                let message = "a conditional SET cannot copy a string variable: use IF and a plain SET";
                checker.report(&rules::INVALID_CONDITIONAL, expression.range(), message);
            }
        });
        self.follow_values(&targets);
        if self.dialect.is_sequence() {
            self.event(Event::Sets(set));
        }
    }

    fn set_target(&mut self, target: Expression<'a>) -> Value<'a> {
        let value = self.accessed(target, None, Role::Write);
        if self.expect_target(target, value, Level::Error) { self.plain_value(target, value) } else { Value::UNKNOWN }
    }

    /// Gives whether `value` can go into `stored`.
    pub(super) fn store(
        &mut self,
        target: Expression<'a>,
        stored: Value<'a>,
        source: Expression<'a>,
        value: Value<'a>,
    ) -> bool {
        self.note_paired(target, value.base());
        if stored.type_.is_array() && value.type_.is_scalar() {
            self.single_value(target, stored);
        } else if stored.type_.is_scalar() && value.type_.is_array() {
            self.single_value(source, value);
        } else if value.suits(source, stored.base())
            || self.expect_base(source, value, stored.base(), &self.quote(target.range()))
        {
            stored.capacity.into_iter().for_each(|capacity| self.fit_text(source, value, capacity));
            return true;
        }
        false
    }

    /// Tells the flow where the variables that the value was made of have gone.
    fn follow_values(&mut self, targets: &Targets<'a>) {
        while let Some((source, range)) = self.evaluation.carried.pop() {
            for (_, target) in targets {
                match target.form {
                    _ if !self.can_be_bad(source) => {}
                    Form::Parameter => self.event(Event::Needs(source, range, Need::Store)),
                    Form::Variable(id) if self.names[id].type_.is_scalar() => self.event(Event::Derives(id, source)),
                    _ => {}
                }
            }
        }
    }
}
