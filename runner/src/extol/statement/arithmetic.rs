//! The operators. Whole numbers have 32 bits and wrap, and all others are doubles.

use clextol_analysis::code::extol::Operator::{self, *};

use crate::{
    extol::{
        datum::{Datum, visible},
        fault::{Fault, Outcome},
        readings,
    },
    world::World,
};

/// `==` holds for numbers that are less than this apart.
const NEARNESS: f64 = 1e-4;

pub(super) fn prefix(operator: Operator, operand: &Datum, world: &mut World) -> Outcome<Datum> {
    Ok(match (operator, operand) {
        (Minus, &Datum::Whole(whole)) => Datum::Whole(whole.wrapping_neg()),
        (Minus, _) => Datum::Real(-operand.real()?),
        (Not, _) => Datum::Whole((operand.real()? == 0.0).into()),
        (BitNot, _) => {
            world.note(&readings::COMPLEMENT);
            Datum::Whole(!truncated(operand, world)?)
        }
        _ => operand.clone(),
    })
}

/// `is_short` says that a controller might compute it in 16 bits.
pub(super) fn binary(
    left: &Datum,
    operator: Operator,
    right: &Datum,
    is_short: bool,
    world: &mut World,
) -> Outcome<Datum> {
    if let (Datum::Text(left), Datum::Text(right), true) = (left, right, operator.is_comparison()) {
        let order = visible(left).cmp(visible(right)) as i8;
        return Ok(Datum::Whole(holds(order.into(), operator, 0.0).into()));
    }
    let (a, b) = (left.real()?, right.real()?);
    let are_whole = matches!((left, right), (Datum::Whole(_), Datum::Whole(_)));
    Ok(match operator {
        Plus if !are_whole => Datum::Real(a + b),
        Minus if !are_whole => Datum::Real(a - b),
        Star if !are_whole => Datum::Real(a * b),
        Slash if !are_whole => Datum::Real(a / b),
        Power => {
            if a == 0.0 && b == 0.0 {
                world.note(&readings::ZERO_POWER);
            }
            Datum::Real(a.powf(b))
        }
        And | Nand => Datum::Whole(((a != 0.0 && b != 0.0) == (operator == And)).into()),
        Or | Nor => Datum::Whole(((a != 0.0 || b != 0.0) == (operator == Or)).into()),
        _ if operator.is_comparison() => Datum::Whole(holds(a, operator, b).into()),
        _ => {
            let result = whole(truncated(left, world)?, operator, truncated(right, world)?, world)?;
            if is_short && i16::try_from(result).is_err() {
                world.note(&readings::WIDE_RESULT);
            }
            Datum::Whole(result)
        }
    })
}

fn holds(a: f64, operator: Operator, b: f64) -> bool {
    match operator {
        Equal => a == b,
        NotEqual => a != b,
        Less => a < b,
        LessEqual => a <= b,
        Greater => a > b,
        GreaterEqual => a >= b,
        _ => (a - b).abs() < NEARNESS,
    }
}

fn truncated(operand: &Datum, world: &mut World) -> Outcome<i32> {
    let number = operand.real()?;
    if f64::from(number as i32) != number {
        world.note(&readings::TRUNCATED_OPERAND);
    }
    Ok(number as i32)
}

fn whole(a: i32, operator: Operator, b: i32, world: &mut World) -> Outcome<i32> {
    match operator {
        Slash | Percent if b == 0 => return Err(Fault::Fatal(format!("the whole number {a} is divided by 0"))),
        Slash | Percent if (a < 0 || b < 0) && a.wrapping_rem(b) != 0 => world.note(&readings::NEGATIVE_DIVISION),
        ShiftLeft | ShiftRight if !(0..32).contains(&b) || operator == ShiftRight && a < 0 => {
            world.note(&readings::SHIFT)
        }
        _ => {}
    }
    Ok(match operator {
        Plus => a.wrapping_add(b),
        Minus => a.wrapping_sub(b),
        Star => a.wrapping_mul(b),
        Slash => a.wrapping_div(b),
        Percent => a.wrapping_rem(b),
        ShiftLeft => a.wrapping_shl(b as u32),
        ShiftRight => a.wrapping_shr(b as u32),
        BitAnd => a & b,
        BitOr => a | b,
        _ => a ^ b,
    })
}
