//! Arithmetic on Numbers and Times, and time literals.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind::{self, Minus, NotWord, Plus, Star},
        Token,
        ast::{self, Expression},
    },
};
use smallvec::SmallVec;

use super::Resolver;
use crate::{
    cl::model::{Base, Constant, ExpressionId, ExpressionKind, Form, Operand, Operator, TIME_UNITS, Value, fold},
    rules,
};

/// The type of an operand or a result, and its value if it is constant.
type Term<'a> = (Base<'a>, Option<Constant<'a>>);

pub(super) fn operator(token: Token<'_>) -> Operator {
    Operator { kind: token.kind(), range: token.range() }
}

impl<'a> Resolver<'_, 'a> {
    #[inline(never)]
    pub(super) fn prefix(&mut self, prefix: ast::Prefix<'a>) -> ExpressionId {
        let Some((sign, operand)) = ast::keyword(prefix).map(operator).zip(prefix.operand()) else {
            return self.unfinished(prefix.range());
        };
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
        self.add(ExpressionKind::Prefix(sign, id), prefix.range(), value)
    }

    #[inline(never)]
    pub(super) fn arithmetic(&mut self, node: ast::Arithmetic<'a>) -> ExpressionId {
        let (mut operands, mut is_refused) = (SmallVec::<[_; 4]>::new(), false);
        let (mut base, mut so_far) = (Base::Unknown, None);
        for (token, operand) in node.operands() {
            let (operator, id) = (token.map(operator), self.operand(operand, &mut is_refused));
            let right = (self.program.value(id).base(), self.program.value(id).constant);
            (base, so_far) = operator.map_or(right, |operator| self.operation((base, so_far), operator, right));
            operands.push(Operand { operator, id, so_far });
        }
        let is_sum = operands.iter().filter_map(|it| it.operator).all(|it| matches!(it.kind, Plus | Minus));
        if is_sum && operands.iter().any(|it| matches!(self.program.value(it.id).base(), Base::Time)) {
            operands.iter().for_each(|operand| self.note_paired(operand.id, Base::Time));
        }
        // With no operator between its operands, it is unfinished.
        let value = match operands.last() {
            Some(last) if last.operator.is_some() => Value { constant: so_far, ..Value::scalar(base, Form::Computed) },
            last => last.map_or(Value::UNKNOWN, |last| *self.program.value(last.id)),
        };
        self.add(ExpressionKind::Arithmetic(self.world.slice(&operands)), node.range(), value)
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

    fn operation(&mut self, left: Term<'a>, operator: Operator, right: Term<'a>) -> Term<'a> {
        let base = self.result_base(left.0, operator.kind, right.0).unwrap_or_else(|| {
            let message = match operator.kind {
                Plus | Minus => "a Time and a Number do not mix: give the Number a unit, or use `Number (time)`",
                _ if self.dialect.is_sequence() => "a Time can only be added, subtracted, or multiplied by a Number",
                _ => "a Time can only be added or subtracted: use `Number (time)` to compute with its seconds",
            };
            self.report(&rules::INVALID_OPERAND, operator.range, message);
            Base::Unknown
        });
        let amount = |(left, right): (Constant<'_>, Constant<'_>)| fold(left.amount()?, operator.kind, right.amount()?);
        (base, left.1.zip(right.1).map(|both| Constant::of(base, amount(both))))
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

    #[inline(never)]
    pub(super) fn duration(&mut self, node: ast::Duration<'a>) -> ExpressionId {
        let (mut parts, mut seconds, mut is_constant) = (SmallVec::<[_; 4]>::new(), Some(0.0), true);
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
        self.add(ExpressionKind::Duration(self.world.slice(&parts)), node.range(), value)
    }
}
