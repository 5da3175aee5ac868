//! READ and WRITE, which move values between nodes.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression, Statement},
    },
};

use super::{
    Checker,
    capacity::MOST_ITEMS,
    naming::is_digital_input,
    value::{Form, Value},
};
use crate::{Level, cl::types::Base, flow::NodeKind, rules, table::Role};

impl<'a> Checker<'a> {
    pub(super) fn transfer(&mut self, transfer: ast::Transfer<'a>) {
        self.step(NodeKind::Action, transfer.range());
        let is_read = Statement::Transfer(transfer).keyword() == SyntaxKind::ReadWord;
        let (targets, sources) = (transfer.targets().count(), transfer.sources().count());
        if let Some(from) = transfer.node().token(SyntaxKind::FromWord).filter(|_| targets != sources) {
            self.report(
                &rules::INVALID_TRANSFER,
                from.range(),
                format!(
                    "there must be as many items after FROM as before it, not {targets} before and {sources} after"
                ),
            );
        } else {
            self.list_capacity(transfer.targets(), MOST_ITEMS, "a READ or WRITE", "values");
        }
        let mut rest = transfer.sources();
        for target in transfer.targets() {
            let stored = self.transfer_target(target, is_read);
            let Some(source) = rest.next() else { continue };
            let value =
                self.transfer_source(source, if targets == sources { stored.base() } else { Base::Unknown }, is_read);
            if targets == sources && self.store(target, stored, source, value) {
                let (far, near) = if is_read { ((source, value), target) } else { ((target, stored), source) };
                // What has been refused is unknown.
                if matches!(far.1.form, Form::Variable(_) | Form::Parameter) {
                    self.expect_remote(far.0, near, is_read);
                }
            }
        }
        rest.for_each(|source| self.pass_over(source));
    }

    fn transfer_target(&mut self, target: Expression<'a>, is_read: bool) -> Value<'a> {
        let value = self.accessed(target, None, Role::Write);
        if !self.expect_target(target, value, Level::Error) {
            return Value::UNKNOWN;
        }
        if is_read && ast::keyword(target).is_some_and(|first| is_digital_input(first.text())) {
            self.report(&rules::INVALID_TRANSFER, target.range(), "READ cannot store into a digital input");
        }
        self.single_value(target, value)
    }

    fn transfer_source(&mut self, source: Expression<'a>, wanted: Base<'a>, is_read: bool) -> Value<'a> {
        let value = self.value(source, Some(wanted));
        let value = self.single_value(source, value);
        let message = match value.form {
            Form::Computed => "READ and WRITE take no expression: SET a LOCAL to it first",
            Form::Constant | Form::State if is_read => {
                "READ takes variables and parameters only: use SET for a constant"
            }
            _ => return value,
        };
        self.report(&rules::INVALID_TRANSFER, source.range(), message);
        Value::UNKNOWN
    }
}
