//! Holds each argument of a statement to what the statement table wants in its slot.

use clextol_syntax::extol::{
    ast::{Expression, Statement},
    table::{Slot, Verb, Want},
};

use super::{
    checker::Checker,
    types::{Number, Type},
    value::{Origin, Text, Value},
};
use crate::{rules::*, table::Role};

/// The checked arguments of one statement, in order. One that was wrong is unknown here.
#[derive(Clone, Copy)]
pub(super) struct Arguments<'s, 'a>(pub &'s [(Slot, Value<'a>)]);

impl<'s, 'a> Arguments<'s, 'a> {
    pub(super) fn all(self, slot: Slot) -> impl Iterator<Item = &'s Value<'a>> {
        self.0.iter().filter(move |(filled, _)| *filled == slot).map(|(_, value)| value)
    }

    pub(super) fn get(self, slot: Slot) -> Option<&'s Value<'a>> {
        self.all(slot).next()
    }

    pub(super) fn text(self, slot: Slot) -> Option<Text<'a>> {
        self.get(slot)?.text()
    }
}

impl<'a> Checker<'a> {
    /// Checks every argument that is an expression of this file's, and adds its value to `values`.
    pub(super) fn arguments(&mut self, statement: Statement<'a>, values: &mut Vec<(Slot, Value<'a>)>) {
        for argument in statement.arguments() {
            let (slot, want) = (argument.slot, argument.slot.want());
            let role = match (statement.verb, want) {
                (_, Want::Name | Want::Type | Want::Remote) => continue,
                (Verb::Let, Want::Source) => Role::ReadWrite,
                (Verb::Let, Want::Block) | (Verb::GetSize, Want::Source) => Role::Mention,
                (Verb::FetchElement, Want::Element) | (Verb::Trend, Want::Field) => Role::Read,
                _ => usual_role(want),
            };
            for written in argument.expressions() {
                let value = self.wanted_as(written, want, role);
                if matches!(slot, Slot::Confirmation | Slot::Status | Slot::Granted)
                    && let Some(index) = value.variable.and_then(|name| self.variables.position(name))
                {
                    self.usage[index].status.get_or_insert(value.range);
                }
                values.push((slot, value));
            }
        }
    }

    pub(super) fn wanted(&mut self, written: Expression<'a>, want: Want) -> Value<'a> {
        self.wanted_as(written, want, usual_role(want))
    }

    pub(super) fn wanted_as(&mut self, written: Expression<'a>, want: Want, role: Role) -> Value<'a> {
        let mut value = match want {
            Want::Element | Want::Block => self.element_or_block(written, role),
            _ => self.expression(written, role),
        };
        if matches!(want, Want::TextTarget | Want::NumberOrTextTarget)
            && value.is_local()
            && value.ty.target().is_some()
        {
            value = self.follow(value, role);
        }
        let (rule, found) = match place_fault(&value, want) {
            Some(rule) => (rule, value.describe_origin().to_owned()),
            None if has_wanted_type(&value, want) => return value,
            None if matches!(want, Want::Element | Want::Block | Want::Field) => (&INVALID_FIELD, value.describe()),
            None => (&TYPE_MISMATCH, value.describe()),
        };
        let example = match want {
            Want::Field => ", such as `\"TT1\":0.MEAS`",
            _ => "",
        };
        self.reject(rule, &value, format!("expected {}{example}, found {found}", want.describe()))
    }

    fn element_or_block(&mut self, written: Expression<'a>, role: Role) -> Value<'a> {
        let value = match written {
            Expression::Path(path)
                if path.selectors().any(|it| it.shape == clextol_syntax::extol::Shape::BlockNumber) =>
            {
                self.path(path, role)
            }
            _ => self.element(written, role).0,
        };
        if matches!(value.ty.target(), Some(Type::Prototype(_))) { self.follow(value, role) } else { value }
    }
}

fn usual_role(want: Want) -> Role {
    use Want::*;
    match want {
        Place | Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget => Role::Write,
        Element | Block | Field => Role::Write,
        _ => Role::Read,
    }
}

/// The rule that `value` breaks by where it lives.
fn place_fault(value: &Value<'_>, want: Want) -> Option<&'static Rule> {
    use Want::*;
    match want {
        TextConstant | NumberConstant | IntegralConstant if !value.is_constant() => Some(&NOT_CONSTANT),
        Place if !value.is_local() && !value.is_remote() => Some(&INVALID_TARGET),
        Source | Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget
            if !value.is_local() =>
        {
            Some(&NOT_LOCAL)
        }
        _ => None,
    }
}

fn has_wanted_type(value: &Value<'_>, want: Want) -> bool {
    let is_unsure = matches!(value.ty, Type::Unknown | Type::Number(Number::Any | Number::Database));
    match want {
        Want::Text | Want::TextConstant | Want::TextTarget => value.is_text(),
        Want::Number | Want::NumberConstant | Want::NumberTarget => value.is_number(),
        Want::Integral | Want::IntegralConstant => value.is_integral(),
        Want::Integer | Want::IntegerTarget => is_unsure || value.ty == Type::INTEGER,
        Want::LongTarget => is_unsure || value.ty == Type::LONG,
        Want::NumberOrTextTarget => value.is_number() || value.is_text(),
        Want::Element => value.is_text() || value.origin == Origin::Block,
        Want::Block => value.origin == Origin::Block || value.is_text() && value.origin != Origin::Field,
        Want::Field => matches!(value.origin, Origin::Field | Origin::Unknown),
        Want::Value | Want::Place | Want::Source | Want::Target | Want::Remote | Want::Name | Want::Type => true,
    }
}
