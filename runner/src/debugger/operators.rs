//! What the operators of an expression do.

use std::cmp::Ordering;

use clextol_analysis::code::Value;

use super::expression::Operator;

/// In EXTOL a number is true unless it is 0.
pub(super) fn truth(value: &Value) -> Result<bool, String> {
    match *value {
        Value::Logical(is_on) => Ok(is_on),
        Value::Number(number) if !number.is_nan() => Ok(number != 0.0),
        _ => Err(format!("{value} is neither true nor false")),
    }
}

pub(super) fn operate(operator: Operator, left: &Value, right: &Value) -> Result<Value, String> {
    use {Operator::*, Value::*};
    let scaled = |time: i64, factor: f64| Time((time as f64 * factor).round() as i64);
    Ok(match (operator, left, right) {
        (Add, Number(left), Number(right)) => Number(left + right),
        (Subtract, Number(left), Number(right)) => Number(left - right),
        (Multiply, Number(left), Number(right)) => Number(left * right),
        (Divide, Number(left), Number(right)) => Number(left / right),
        (Add, Time(left), Time(right)) => Time(left.saturating_add(*right)),
        (Subtract, Time(left), Time(right)) => Time(left.saturating_sub(*right)),
        (Multiply, &Time(time), &Number(factor)) | (Multiply, &Number(factor), &Time(time)) => scaled(time, factor),
        (Divide, &Time(time), &Number(divisor)) => scaled(time, divisor.recip()),
        (Add | Subtract | Multiply | Divide | And | Or, ..) => {
            return Err(format!("{left} and {right} cannot be reckoned with so"));
        }
        (Equal | Unequal, ..) => Logical((order(left, right)? == Some(Ordering::Equal)) == (operator == Equal)),
        (_, State(_) | Logical(_) | Point(_), _) => {
            return Err(format!("{left} has no order: only `=` and `<>` compare it"));
        }
        (Less, ..) => Logical(order(left, right)?.is_some_and(Ordering::is_lt)),
        (AtMost, ..) => Logical(order(left, right)?.is_some_and(Ordering::is_le)),
        (More, ..) => Logical(order(left, right)?.is_some_and(Ordering::is_gt)),
        (AtLeast, ..) => Logical(order(left, right)?.is_some_and(Ordering::is_ge)),
    })
}

fn order(left: &Value, right: &Value) -> Result<Option<Ordering>, String> {
    use Value::*;
    Ok(match (left, right) {
        // What is shown alike is equal, though one may have single precision.
        (Number(_), Number(_)) if left.to_string() == right.to_string() => Some(Ordering::Equal),
        (Number(left), Number(right)) => left.partial_cmp(right),
        (Time(left), Time(right)) => Some(left.cmp(right)),
        (Text(left), Text(right)) => Some(Value::seen(left).cmp(Value::seen(right))),
        (State(name), Number(number)) if number.is_nan() => (name == "BAD").then_some(Ordering::Equal),
        (State(_) | Logical(_), State(_) | Logical(_)) | (Point(_), Point(_)) => {
            (left == right).then_some(Ordering::Equal)
        }
        _ => return Err(format!("{left} and {right} are of different types")),
    })
}
