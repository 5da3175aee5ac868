//! What the operators give: the type, and for constants the value.

use clextol_syntax::extol::Shape;

use crate::extol::model::Number;

pub(super) fn prefix(operator: Shape, operand: Number, constant: Option<f64>) -> (Number, Option<f64>) {
    let number = operand.max(Number::Integer);
    match operator {
        Shape::Not => (Number::Integer, constant.map(|it| f64::from(it == 0.0))),
        Shape::BitNot => (number.min(Number::Long), constant.map(|it| !(it as i64) as f64)),
        Shape::Minus => (number, constant.map(|it| 0.0 - it)),
        _ => (number, constant),
    }
}

pub(super) fn result_type(operator: Shape, [left, right]: [Number; 2]) -> Number {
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

/// `None` where the result is undefined, or depends on a type that we do not know.
pub(super) fn fold(a: f64, operator: Shape, b: f64, result: Number) -> Option<f64> {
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
