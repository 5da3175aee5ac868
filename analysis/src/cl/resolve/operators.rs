//! Arithmetic on Numbers and Times, and time literals.

use clextol_syntax::cl::{
    SyntaxKind::{self, Minus, NotWord, Plus, Star},
    Token,
    ast::{self, Expression},
};
use smallvec::SmallVec;

use super::{Resolver, expressions::Resolved};
use crate::{
    cl::model::{Base, Constant, ExpressionId, ExpressionKind, Form, Operand, Operator, TIME_UNITS, Value, fold},
    rules,
};

pub(super) fn operator(token: Token<'_>) -> Operator {
    Operator { kind: token.kind(), range: token.range() }
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn prefix(&mut self, prefix: ast::Prefix<'a>) -> Option<Resolved<'a>> {
        let (sign, operand) = (operator(ast::keyword(prefix)?), prefix.operand()?);
        let id = if sign.kind == NotWord { self.condition(operand) } else { self.operand(operand, &mut false) };
        let value = *self.program.value(id);
        let kept = if sign.kind == NotWord { Form::Condition } else { Form::Constant };
        let form = if value.form == kept { kept } else { Form::Computed };
        let negated = |constant: Constant<'a>| Constant::of(value.base(), constant.amount().map(|amount| -amount));
        let value = match sign.kind {
            NotWord => Value { constant: value.constant, ..Value::scalar(Base::Logical, form) },
            Plus => Value { form, ..value },
            _ => Value { constant: value.constant.map(negated), ..Value::scalar(value.base(), form) },
        };
        Some((ExpressionKind::Prefix(sign, id), value))
    }

    pub(super) fn arithmetic(&mut self, node: ast::Arithmetic<'a>) -> Resolved<'a> {
        let (mut operands, mut result, mut is_refused) = (Vec::with_capacity(3), Value::UNKNOWN, false);
        for (token, operand) in node.operands() {
            let (operator, id) = (token.map(operator), self.operand(operand, &mut is_refused));
            let value = *self.program.value(id);
            result = operator.map_or(value, |operator| self.operation(result, operator, value));
            operands.push(Operand { operator, id, so_far: result.constant });
        }
        let is_sum = operands.iter().filter_map(|it| it.operator).all(|it| matches!(it.kind, Plus | Minus));
        if is_sum && operands.iter().any(|it| matches!(self.program.value(it.id).base(), Base::Time)) {
            operands.iter().for_each(|operand| self.note_paired(operand.id, Base::Time));
        }
        (ExpressionKind::Arithmetic(operands), result)
    }

    /// A Number, a Time, or something unknown. Of the operands of one operation, only the first wrong one is reported.
    fn operand(&mut self, operand: Expression<'a>, is_refused: &mut bool) -> ExpressionId {
        let id = self.single(operand, Some(Base::Number));
        let base = self.program.value(id).base();
        if !base.is_unknown() && !matches!(base, Base::Number | Base::Time) {
            if !std::mem::replace(is_refused, true) {
                let message = format!("arithmetic takes Numbers, and {} is {base}", self.program.quote(id));
                self.report_on(&rules::INVALID_OPERAND, id, message);
            }
            self.program[id].value = Value::UNKNOWN;
        }
        id
    }

    fn operation(&mut self, left: Value<'a>, operator: Operator, right: Value<'a>) -> Value<'a> {
        let base = self.result_base(left.base(), operator.kind, right.base()).unwrap_or_else(|| {
            let message = match operator.kind {
                Plus | Minus => "a Time and a Number do not mix: give the Number a unit, or use `Number (time)`",
                _ if self.dialect.is_sequence() => "a Time can only be added, subtracted, or multiplied by a Number",
                _ => "a Time can only be added or subtracted: use `Number (time)` to compute with its seconds",
            };
            self.report(&rules::INVALID_OPERAND, operator.range, message);
            Base::Unknown
        });
        let amount = |(left, right): (Constant<'_>, Constant<'_>)| fold(left.amount()?, operator.kind, right.amount()?);
        let constant = left.constant.zip(right.constant).map(|both| Constant::of(base, amount(both)));
        Value { constant, ..Value::scalar(base, Form::Computed) }
    }

    fn result_base(&self, left: Base<'a>, operator: SyntaxKind, right: Base<'a>) -> Option<Base<'a>> {
        let times = [left, right].iter().filter(|base| matches!(base, Base::Time)).count();
        match operator {
            Plus | Minus => left.agrees(right).then_some(if left.is_unknown() { right } else { left }),
            Star if self.dialect.is_sequence() && times == 1 => Some(Base::Time),
            _ if times > 0 => None,
            Star if self.dialect.is_sequence() && (left.is_unknown() || right.is_unknown()) => Some(Base::Unknown),
            _ => Some(Base::Number),
        }
    }

    pub(super) fn duration(&mut self, node: ast::Duration<'a>) -> Resolved<'a> {
        let (mut parts, mut seconds, mut is_constant) = (SmallVec::new(), Some(0.0), true);
        for (amount, unit) in node.parts() {
            let id = self.typed(amount, Base::Number, "what stands before a unit of time");
            let (value, each) = (self.program.value(id), TIME_UNITS.iter().find(|(kind, _)| *kind == unit.kind()));
            seconds = seconds.zip(value.number().zip(each)).map(|(sum, (amount, (_, each)))| sum + amount * each);
            is_constant &= value.constant.is_some();
            parts.push((id, operator(unit)));
        }
        let value = match is_constant {
            true => Value::of_constant(Base::Time, Constant::of(Base::Time, seconds)),
            false => Value::scalar(Base::Time, Form::Computed),
        };
        (ExpressionKind::Duration(parts), value)
    }
}
