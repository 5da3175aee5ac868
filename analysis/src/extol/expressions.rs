//! The types and constant values of expressions.

use clextol_syntax::{
    TextRange,
    extol::{
        Node, Shape, Token,
        ast::{self, Expression},
        table::Slot,
    },
};

use super::{
    checker::Checker,
    substitutions::Source,
    tree::Context,
    types::{Number, Type},
    value::{Constant, Origin, Text, Value},
};
use crate::{Db, base::diagnostic::Report, rules::*, table::Role};

const LONGEST_STRING: usize = 4000;
/// The manual says "about" 4000, so up to the next power of two we only warn.
const SURELY_TOO_LONG: usize = 4096;

/// The type of the expression that `text` is, if it is a constant and has no fault.
pub(super) fn constant_type(db: &dyn Db, context: Context<'_>, text: &str) -> Option<Type> {
    let (text, mut report) = (format!("let _ = {text}"), Report::default());
    let source = Source::new(db, context, &text, None);
    let mut checker = Checker::new(db, context, &source, &mut report, None);
    checker.guessing = true;
    let written = checker.statements.first()?.argument(Slot::Value)?.expressions().next()?;
    let is_all = source.parse.errors().is_empty() && source.text[written.range().end().into()..].trim().is_empty();
    let value = checker.read(written);
    (is_all && value.constant.is_some() && value.ty != Type::Unknown).then_some(value.ty)
}

impl<'a> Checker<'a> {
    pub(super) fn read(&mut self, expression: Expression<'a>) -> Value<'a> {
        self.expression(expression, Role::Read)
    }

    /// `role` is what happens to the place that the expression names, if it names one.
    pub(super) fn expression(&mut self, expression: Expression<'a>, role: Role) -> Value<'a> {
        let range = expression.range();
        match expression {
            Expression::Literal(token) => self.literal(token),
            Expression::Name(name) => self.name(name, role),
            Expression::Path(path) => self.path(path, role),
            Expression::Call(call) => self.function_call(call),
            Expression::Chain(node) => self.chain(node),
            Expression::Prefix(node) => self.prefix(node),
            Expression::Parenthesised(node) => match ast::operands(node).next() {
                Some(inner) => Value { range, ..self.expression(inner, role) },
                None => Value::unknown(range),
            },
        }
    }

    fn literal(&mut self, token: Token<'a>) -> Value<'a> {
        let (text, range) = (token.text(), token.range());
        let number = match token.kind().shape() {
            Some(Shape::String) => return self.string(token),
            Some(Shape::Character) => text.as_bytes().get(1).map(|&code| code.into()),
            _ => match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
                Some(digits) => u64::from_str_radix(digits, 16).ok().map(|number| number as f64),
                None => text.parse().ok(),
            },
        };
        let ty = if token.kind() == Shape::Float { Type::DOUBLE } else { whole_type(number.unwrap_or(f64::MAX)) };
        Value::computed(ty, Some(number.map_or(Constant::Opaque, Constant::Number)), range)
    }

    fn string(&mut self, token: Token<'a>) -> Value<'a> {
        let text = Text::new(token);
        if let Some(first) = text.raw.matches(|character: char| !character.is_ascii() || character == '\0').next() {
            self.add(&NON_ASCII_STRING, text.range_of(first), "a string can hold only ASCII characters, and no NUL");
        } else if text.raw.contains("\\0") && text.value().contains('\0') {
            self.add(&NON_ASCII_STRING, token.range(), "this holds a NUL, which ends a string");
        }
        if text.raw.len() > LONGEST_STRING && text.length() > LONGEST_STRING {
            let message = format!("this string has {} characters, and about {LONGEST_STRING} fit", text.length());
            let level = if text.length() > SURELY_TOO_LONG { crate::Level::Error } else { crate::Level::Warning };
            self.add(&CAPACITY, token.range(), message).at_most(level);
        }
        Value::computed(Type::Text(None), Some(Constant::Text(text)), token.range())
    }

    fn prefix(&mut self, node: Node<'a>) -> Value<'a> {
        let (Some((operator, sign)), Some(operand)) = (ast::operators(node).next(), ast::operands(node).next()) else {
            return Value::unknown(node.range());
        };
        let operand = self.read(operand);
        let operand = self.numeric_operand(operand, sign);
        let number = operand.ty.number().unwrap_or(Number::Any).max(Number::Integer);
        let (number, result) = match operator {
            Shape::Not => (Number::Integer, operand.number().map(|it| f64::from(it == 0.0))),
            Shape::BitNot => (number.min(Number::Long), operand.number().map(|it| !(it as i64) as f64)),
            Shape::Minus => (number, operand.number().map(|it| 0.0 - it)),
            _ => (number, operand.number()),
        };
        outcome(number, result, [&operand, &operand], node.range())
    }

    fn chain(&mut self, node: Node<'a>) -> Value<'a> {
        let mut operands = ast::operands(node);
        let Some(first) = operands.next() else { return Value::unknown(node.range()) };
        let mut left = self.read(first);
        let mut rest = ast::operators(node).zip(operands).peekable();
        if let Some(&((Shape::Power, sign), _)) = rest.peek() {
            let powers: Vec<_> = [left].into_iter().chain(rest.map(|(_, operand)| self.read(operand))).collect();
            let joined = powers.into_iter().rev().reduce(|right, left| self.binary(left, Shape::Power, sign, right));
            return joined.unwrap_or(Value::unknown(node.range()));
        }
        for ((operator, sign), right) in rest {
            let right = self.read(right);
            left = self.binary(left, operator, sign, right);
        }
        left
    }

    fn binary(&mut self, left: Value<'a>, operator: Shape, sign: Token<'a>, right: Value<'a>) -> Value<'a> {
        let range = left.range.cover(right.range);
        if operator.is_comparison() && [&left, &right].iter().any(|side| matches!(side.ty, Type::Text(_))) {
            if !(left.is_text() && right.is_text()) {
                self.add(
                    &TYPE_MISMATCH,
                    range,
                    format!("{} cannot be compared with {}", left.describe(), right.describe()),
                );
            }
            return outcome(Number::Integer, None, [&left, &right], range);
        }
        let is_first_wrong = !left.is_number();
        let left = self.numeric_operand(left, sign);
        let right = if is_first_wrong { Value::unknown(right.range) } else { self.numeric_operand(right, sign) };
        let number = result_type(operator, [&left, &right].map(|side| side.ty.number().unwrap_or(Number::Any)));
        let (a, b) = (left.number(), right.number());
        if b.is_some_and(|b| b.trunc() == 0.0)
            && (operator == Shape::Percent || operator == Shape::Slash && number.is_integral())
        {
            self.add(&DIVISION_BY_ZERO, right.range, "dividing a whole number by zero ends the operation");
            return outcome(number, None, [&left, &right], range);
        }
        if operator == Shape::Power && a == Some(0.0) && b == Some(0.0) {
            self.add(&INVALID_VALUE, range, "`0 ^ 0` has no defined result, and nothing reports it");
        }
        outcome(number, a.zip(b).and_then(|(a, b)| fold(a, operator, b, number)), [&left, &right], range)
    }

    fn numeric_operand(&mut self, operand: Value<'a>, sign: Token<'a>) -> Value<'a> {
        if operand.is_number() {
            return operand;
        }
        let advice = match operand.ty {
            Type::Text(_) if sign.text() == "+" => ": join strings with `format`",
            Type::Pointer(_) => ": `@` gives what it points to",
            _ => "",
        };
        let message = format!("`{}` takes numbers, and this is {}{advice}", sign.text(), operand.describe());
        self.reject(&INVALID_OPERAND, &operand, message)
    }
}

pub(super) fn whole_type(number: f64) -> Type {
    if Number::Integer.range().contains(&number) { Type::INTEGER } else { Type::LONG }
}

/// What an operator gives. It is constant if its operands are, and may be if they may be.
fn outcome<'a>(number: Number, result: Option<f64>, operands: [&Value<'a>; 2], range: TextRange) -> Value<'a> {
    let is_constant = operands.iter().all(|operand| operand.is_constant());
    let constant = result.map(Constant::Number).or(is_constant.then_some(Constant::Opaque));
    if operands.iter().all(|operand| operand.origin == Origin::Unknown) {
        return Value::unknown(range);
    }
    Value::computed(Type::Number(number), constant, range)
}

fn result_type(operator: Shape, [left, right]: [Number; 2]) -> Number {
    let wider = left.max(right).max(Number::Integer);
    match operator {
        Shape::Plus | Shape::Minus | Shape::Star | Shape::Slash | Shape::Power if wider.is_floating() => Number::Double,
        Shape::Plus | Shape::Minus | Shape::Star | Shape::Slash => wider,
        // The manual does not say whether a power of whole numbers is whole.
        Shape::Power => Number::Any,
        Shape::Or | Shape::Nor | Shape::And | Shape::Nand => Number::Integer,
        _ if operator.is_comparison() => Number::Integer,
        _ => wider.min(Number::Long),
    }
}

fn fold(a: f64, operator: Shape, b: f64, result: Number) -> Option<f64> {
    let (i, j) = (a as i64, b as i64);
    let folded = match operator {
        Shape::Plus => a + b,
        Shape::Minus => a - b,
        Shape::Star => a * b,
        Shape::Slash if result.is_integral() => i.checked_div(j)? as f64,
        Shape::Slash if result.is_floating() => a / b,
        Shape::Percent => i.checked_rem(j)? as f64,
        Shape::Power => a.powf(b),
        Shape::ShiftLeft => i.checked_shl(j.try_into().ok()?)? as f64,
        Shape::ShiftRight => i.checked_shr(j.try_into().ok()?)? as f64,
        Shape::BitAnd => (i & j) as f64,
        Shape::BitOr => (i | j) as f64,
        Shape::BitXor => (i ^ j) as f64,
        _ => f64::from(holds(a, operator, b)?),
    };
    folded.is_finite().then_some(folded)
}

fn holds(a: f64, operator: Shape, b: f64) -> Option<bool> {
    Some(match operator {
        Shape::Equal => a == b,
        Shape::NotEqual => a != b,
        Shape::Less => a < b,
        Shape::LessEqual => a <= b,
        Shape::Greater => a > b,
        Shape::GreaterEqual => a >= b,
        Shape::Near => (a - b).abs() < 1e-4,
        Shape::And | Shape::Nand => (a != 0.0 && b != 0.0) == (operator == Shape::And),
        Shape::Or | Shape::Nor => (a != 0.0 || b != 0.0) == (operator == Shape::Or),
        _ => return None,
    })
}
