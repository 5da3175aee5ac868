//! Arithmetic on Numbers and Times, and time literals.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind::{self, Minus, ModWord, NotWord, Plus, Power, Slash, Star},
        Token,
        ast::{self, Expression},
    },
};

use super::{
    Checker,
    sweep::Sweep,
    value::{Constant, Form, Value},
};
use crate::{TextEdit, cl::types::Base, rules};

const TOO_LONG: &str = "a Time holds 2**31 - 1 seconds at most, about 68 years";
const TIME_UNITS: [(SyntaxKind, f64); 4] = [
    (SyntaxKind::DaysWord, 86400.0),
    (SyntaxKind::HoursWord, 3600.0),
    (SyntaxKind::MinsWord, 60.0),
    (SyntaxKind::SecsWord, 1.0),
];

impl<'a> Checker<'a> {
    pub(super) fn prefix(&mut self, prefix: ast::Prefix<'a>) -> Value<'a> {
        let (Some(operator), Some(operand)) = (ast::keyword(prefix), prefix.operand()) else { return Value::UNKNOWN };
        if operator.kind() == NotWord {
            return self.negation(operand);
        }
        let value = self.operand(operand, Some(operator), &mut false);
        if operator.kind() == Plus {
            return Value { form: if value.form == Form::Constant { value.form } else { Form::Computed }, ..value };
        }
        let constant =
            value.constant.map(|constant| Constant::of(value.base(), constant.amount().map(|amount| -amount)));
        let (form, words) =
            if value.form == Form::Constant { (Form::Constant, 1) } else { (Form::Computed, value.words + 1) };
        let sweep = value.sweep.map(|sweep| sweep.map(|end| -end));
        Value { constant, sweep, ..Value::scalar(value.base(), form, words) }
    }

    pub(super) fn arithmetic(&mut self, node: ast::Arithmetic<'a>) -> Value<'a> {
        let (mut result, mut is_refused) = (Value::UNKNOWN, false);
        let mut has_time = false;
        for (count, (operator, operand)) in node.operands().enumerate() {
            let value = self.operand(operand, operator, &mut is_refused);
            has_time |= matches!(value.base(), Base::Time);
            result = operator.map_or(value, |operator| self.operation(result, operator, value));
            if let Some(power) = operator.filter(|operator| count == 2 && operator.kind() == Power) {
                let message = "`**` does not chain: parentheses must say which power comes first";
                self.report(&rules::MISSING_PARENTHESES, power.range(), message);
            }
        }
        if has_time && node.operands().filter_map(|(operator, _)| operator).all(|it| matches!(it.kind(), Plus | Minus))
        {
            node.operands().for_each(|(_, operand)| self.note_paired(operand, Base::Time));
        }
        result
    }

    /// A Number, a Time, or something unknown. Of the operands of one operation, only the first wrong one is reported.
    fn operand(&mut self, operand: Expression<'a>, after: Option<Token<'a>>, is_refused: &mut bool) -> Value<'a> {
        if let Some(signed) = after.and_then(|_| leading_sign(operand)) {
            let edits = self.parentheses(signed.range());
            let message = "a sign cannot follow an operator: put it and its operand in parentheses";
            self.report(&rules::MISSING_PARENTHESES, ast::keyword_range(signed), message).fix("Add parentheses", edits);
        }
        let value = self.value(operand, Some(Base::Number));
        let value = self.single_value(operand, value);
        if value.base().is_unknown() || matches!(value.base(), Base::Number | Base::Time) {
            return value;
        }
        if !std::mem::replace(is_refused, true) {
            let message = format!("arithmetic takes Numbers, and {} is {}", self.quote(operand.range()), value.base());
            self.report(&rules::INVALID_OPERAND, operand.range(), message);
        }
        Value::UNKNOWN
    }

    fn parentheses(&self, range: TextRange) -> [TextEdit; 2] {
        [TextEdit::insert(self.line.file, range.start(), "("), TextEdit::insert(self.line.file, range.end(), ")")]
    }

    fn operation(&mut self, left: Value<'a>, operator: Token<'a>, right: Value<'a>) -> Value<'a> {
        let kind = operator.kind();
        let base = self.result_base(left.base(), kind, right.base()).unwrap_or_else(|| {
            let message = match kind {
                Plus | Minus => "a Time and a Number do not mix: give the Number a unit, or use `Number (time)`",
                _ if self.dialect.is_sequence() => "a Time can only be added, subtracted, or multiplied by a Number",
                _ => "a Time can only be added or subtracted: use `Number (time)` to compute with its seconds",
            };
            self.report(&rules::INVALID_OPERAND, operator.range(), message);
            Base::Unknown
        });
        if right.number() == Some(0.0) && (kind == ModWord || kind == Slash && left.number() == Some(0.0)) {
            let what = if kind == ModWord { "MOD by zero" } else { "zero divided by zero" };
            self.report(&rules::BAD_VALUE, operator.range(), format!("{what} gives a bad value"));
        }
        let fold = |(left, right): (Constant<'_>, Constant<'_>)| apply(left.amount()?, kind, right.amount()?);
        let constant = left.constant.zip(right.constant).map(|both| Constant::of(base, fold(both)));
        if is_too_long(constant) && !is_too_long(left.constant) && !is_too_long(right.constant) {
            self.report(&rules::DOUBTFUL_TIME, operator.range(), TOO_LONG);
        }
        Value {
            constant,
            // A date less another Time may be the difference of two dates.
            is_date: matches!(kind, Plus if left.is_date != right.is_date)
                || (kind == Minus && left.is_date && right.constant.is_some()),
            sweep: Sweep::of_operation(left, kind, right),
            ..Value::scalar(base, Form::Computed, left.words.saturating_add(right.words).saturating_add(1))
        }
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

    pub(super) fn duration(&mut self, node: ast::Duration<'a>) -> Value<'a> {
        let was_folded = std::mem::replace(&mut self.evaluation.is_folded, true);
        let carried = self.evaluation.carried.len();
        let (mut seconds, mut is_constant, mut words, mut next_unit) = (Some(0.0), true, 5_u32, 0);
        for (amount, unit) in node.parts() {
            let value = self.typed(amount, Base::Number, "what stands before a unit of time");
            let Some(rank) = TIME_UNITS.iter().position(|&(kind, _)| kind == unit.kind()) else { continue };
            if rank < std::mem::replace(&mut next_unit, rank + 1) {
                let message = "the units go DAYS, HOURS, MINS, SECS, each at most once";
                self.report(&rules::TIME_UNIT_ORDER, unit.range(), message);
            }
            seconds = seconds.zip(value.number()).map(|(sum, amount)| sum + amount * TIME_UNITS[rank].1);
            is_constant &= value.constant.is_some();
            // Each unit that is left out costs a word, and so does putting them together.
            words = words.saturating_add(value.words).saturating_sub(1);
        }
        self.evaluation.is_folded = was_folded;
        self.evaluation.carried.truncate(carried);
        if is_too_long(seconds.map(Constant::Time)) {
            self.report(&rules::DOUBTFUL_TIME, node.range(), TOO_LONG);
        }
        match is_constant {
            true => Value::of_constant(Base::Time, Constant::of(Base::Time, seconds)),
            false => Value::scalar(Base::Time, Form::Computed, words),
        }
    }
}

fn is_too_long(constant: Option<Constant<'_>>) -> bool {
    matches!(constant, Some(Constant::Time(seconds)) if seconds.abs() > i32::MAX.into())
}

/// The manuals disagree on what MOD gives, so it is never folded.
pub(super) fn apply(left: f64, operator: SyntaxKind, right: f64) -> Option<f64> {
    match operator {
        Plus => Some(left + right),
        Minus => Some(left - right),
        Star => Some(left * right),
        Slash => Some(left / right),
        Power => Some(left.powf(right)),
        _ => None,
    }
}

fn leading_sign(expression: Expression<'_>) -> Option<ast::Prefix<'_>> {
    match expression {
        Expression::Prefix(prefix) => {
            Some(prefix).filter(|&prefix| ast::keyword(prefix).is_some_and(|sign| sign.kind() != NotWord))
        }
        Expression::Arithmetic(inner) => leading_sign(inner.operands().next()?.1),
        _ => None,
    }
}
