//! The built-in functions.

use clextol_analysis::code::Value;

use super::{Call, EPOCH, parameters};
use crate::cl::{fault::Result, readings};

/// In a sequence, Round gives a bad value outside this.
const ROUNDED_IN_SEQUENCE: std::ops::RangeInclusive<f32> = -32767.4..=32766.5;
const DAY: i64 = 86400 * Value::SECOND;

/// None if there is no such function.
pub(super) fn value(call: &mut Call<'_, '_>) -> Result<Option<Value>> {
    Ok(Some(match call.written.name.as_str() {
        "BADVAL" => Value::Logical(call.number(0)?.is_nan()),
        "FINITE" => Value::Logical(call.number(0)?.is_finite()),
        "ABS" => of_number(call, f64::abs, |_| true)?,
        "INT" => of_number(call, f64::trunc, |_| true)?,
        "SQRT" => of_number(call, f64::sqrt, |_| true)?,
        "EXP" => of_number(call, f64::exp, |_| true)?,
        "ATAN" => of_number(call, f64::atan, |_| true)?,
        "LN" => of_number(call, f64::ln, |number| number > 0.0)?,
        "LOG10" => of_number(call, f64::log10, |number| number > 0.0)?,
        "SIN" => of_number(call, f64::sin, f64::is_finite)?,
        "COS" => of_number(call, f64::cos, f64::is_finite)?,
        "TAN" => of_number(call, f64::tan, f64::is_finite)?,
        "ROUND" => round(call)?,
        "MAX" => Value::Number(folded(call, f32::max)?.0.into()),
        "MIN" => Value::Number(folded(call, f32::min)?.0.into()),
        "SUM" => Value::Number(folded(call, |sum, next| sum + next)?.0.into()),
        "AVG" => folded(call, |sum, next| sum + next).map(|(sum, count)| Value::Number((sum / count as f32).into()))?,
        "NUMBER" => Value::Number(((call.time(0)? as f64 / Value::SECOND as f64) as f32).into()),
        "DATE_TIME" => Value::Time(since_epoch(call)),
        "NOW" => Value::Time(since_epoch(call) % DAY),
        "LEN" => length(call)?,
        "EQUAL_STRING" => Value::Logical(Value::seen(&call.text(0)?).eq_ignore_ascii_case(Value::seen(&call.text(1)?))),
        "SELF" => Value::Number(call.run.program.slot as f64),
        "BKG_SWITCHOVER_RESTART" => Value::Logical(call.run.thread.is_after_failover),
        "ORD" => parameters::ordinal(call)?,
        "EXISTS" => Value::Logical(parameters::exists(call)?),
        "COMM_ERROR" => Value::Logical(parameters::has_communication_error(call)?),
        "EQUAL_POINT_ID" => {
            let (first, second) = (parameters::point_in(call, 0)?, parameters::point_in(call, 1)?);
            Value::Logical(first.is_some() && first == second)
        }
        "EQUAL_NULL_POINT_ID" => Value::Logical(parameters::point_in(call, 0)? == Some(Value::Point(None))),
        _ => return Ok(None),
    }))
}

/// `is_defined` says where the manuals leave no doubt of the result.
fn of_number(call: &mut Call<'_, '_>, function: fn(f64) -> f64, is_defined: fn(f64) -> bool) -> Result<Value> {
    let number = call.number(0)?;
    if !is_defined(number) && !number.is_nan() {
        call.run.world.note(&readings::DOMAIN);
    }
    Ok(call.run.single(function(number)))
}

fn round(call: &mut Call<'_, '_>) -> Result<Value> {
    let number = call.number(0)?;
    let is_bad = call.run.unit.is_sequence && !ROUNDED_IN_SEQUENCE.contains(&(number as f32));
    Ok(if is_bad { Value::BAD } else { Value::Number(call.run.rounded(number)) })
}

/// All the numbers joined from left to right, and how many they are. One bad value makes the result bad.
fn folded(call: &mut Call<'_, '_>, join: fn(f32, f32) -> f32) -> Result<(f32, usize)> {
    let (mut result, mut count) = (None::<f32>, 0);
    let mut add = |next: f32| {
        result = Some(
            result.map_or(next, |so_far| if so_far.is_nan() || next.is_nan() { f32::NAN } else { join(so_far, next) }),
        );
        count += 1;
    };
    if call.count() > 1 {
        (0..call.count()).try_for_each(|position| call.number(position).map(|number| add(number as f32)))?;
    } else {
        for value in call.values(0)? {
            let Value::Number(number) = value else { return Err(call.run.mismatch(&value, "a number").into()) };
            add(number as f32);
        }
    }
    Ok((result.unwrap_or(f32::NAN), count))
}

/// A block sees whole seconds.
fn since_epoch(call: &mut Call<'_, '_>) -> i64 {
    let time = call.run.world.read_clock() - EPOCH * Value::SECOND;
    if call.run.unit.is_sequence { time } else { time - time % Value::SECOND }
}

fn length(call: &mut Call<'_, '_>) -> Result<Value> {
    let text = call.text(0)?;
    if text.ends_with(' ') && !call.run.unit.is_sequence {
        call.run.world.note(&readings::LENGTH);
    }
    Ok(Value::Number(text.trim_end_matches(' ').chars().count() as f64))
}
