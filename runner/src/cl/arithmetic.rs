//! Numbers in single precision, and Times.

use clextol_analysis::code::{
    Value,
    cl::{Arithmetic, Expression},
};

use super::{
    fault::{Cause, Result},
    readings,
    thread::Run,
};

/// Gives nothing for MOD and powers, which can rest on a reading.
#[inline]
pub(super) fn basic_operation(left: f32, operator: Arithmetic, right: f32) -> Option<f32> {
    match operator {
        Arithmetic::Add => Some(left + right),
        Arithmetic::Subtract => Some(left - right),
        Arithmetic::Multiply => Some(left * right),
        Arithmetic::Divide => Some(left / right),
        Arithmetic::Mod | Arithmetic::Power => None,
    }
}

impl Run<'_> {
    #[inline]
    pub(super) fn operate(&mut self, left: Value, operator: Arithmetic, right: Value) -> Result<Value> {
        match (&left, operator, &right) {
            (&Value::Number(left), _, &Value::Number(right)) => Ok(self.compute(left as f32, operator, right as f32)),
            (&Value::Time(left), Arithmetic::Add, &Value::Time(right)) => self.time((left + right) as f64),
            (&Value::Time(left), Arithmetic::Subtract, &Value::Time(right)) => self.time((left - right) as f64),
            (&Value::Time(time), Arithmetic::Multiply, &Value::Number(factor))
            | (&Value::Number(factor), Arithmetic::Multiply, &Value::Time(time)) => {
                self.time((time as f64 * factor).round())
            }
            (Value::Number(_), ..) => Err(self.mismatch(&right, "a number").into()),
            (Value::Time(_), ..) => Err(self.mismatch(&right, "a duration").into()),
            _ => Err(self.mismatch(&left, "a number").into()),
        }
    }

    #[inline]
    fn compute(&mut self, left: f32, operator: Arithmetic, right: f32) -> Value {
        let result = match basic_operation(left, operator, right) {
            Some(result) => result,
            None if operator == Arithmetic::Mod => self.modulo(left, right),
            None => self.power(left, right),
        };
        self.single(result.into())
    }

    #[inline]
    pub(super) fn single(&mut self, number: f64) -> Value {
        if (number as f32).is_subnormal() {
            self.world.note(&readings::UNDERFLOW);
        }
        Value::Number((number as f32).into())
    }

    fn modulo(&mut self, left: f32, right: f32) -> f32 {
        let quotient = left / right;
        let (fraction, remainder) = (quotient - quotient.trunc(), left - right * quotient.trunc());
        match self.system.assumptions.mod_is_remainder {
            Some(true) if right.is_infinite() && left.is_finite() => left,
            Some(true) => remainder,
            None if fraction != remainder && !fraction.is_nan() => {
                self.world.note(&readings::MOD);
                fraction
            }
            _ => fraction,
        }
    }

    fn power(&mut self, base: f32, exponent: f32) -> f32 {
        if base.is_nan() || exponent.is_nan() {
            return f32::NAN;
        } else if base == 0.0 && exponent <= 0.0 || base < 0.0 && exponent.fract() != 0.0 {
            self.world.note(&readings::DOMAIN);
        }
        f64::from(base).powf(exponent.into()) as f32
    }

    /// To the nearest whole number.
    pub(super) fn rounded(&mut self, number: f64) -> f64 {
        if number.fract().abs() == 0.5 {
            self.world.note(&readings::HALF);
        }
        number.round()
    }

    /// Each part is rounded to whole seconds before they are added.
    pub(super) fn duration(&mut self, parts: &[(Expression, f64)]) -> Result<Value> {
        let (mut seconds, mut is_constant) = (0.0, true);
        for (amount, unit) in parts {
            let part = match numeral(amount) {
                Some(numeral) => numeral * unit,
                None => f64::from(self.number(amount)? * *unit as f32),
            };
            is_constant &= numeral(amount).is_some();
            seconds += self.rounded(part);
        }
        // The compiler takes the longest Time for a constant that is longer still.
        let seconds = if is_constant { seconds.clamp(i32::MIN.into(), i32::MAX.into()) } else { seconds };
        self.time(seconds * Value::SECOND as f64)
    }

    pub(super) fn time(&mut self, time: f64) -> Result<Value> {
        if (f64::from(i32::MIN)..=f64::from(i32::MAX)).contains(&(time / Value::SECOND as f64)) {
            return Ok(Value::Time(time as i64));
        }
        self.world.note(&readings::TIME_OVERFLOW);
        Err(Cause::Arithmetic.because(if time.is_nan() { "a Time is made of a bad value" } else { "a Time overflows" }))
    }
}

/// A plain numeral keeps all its digits in a time literal.
fn numeral(expression: &Expression) -> Option<f64> {
    match expression {
        &Expression::Constant(Value::Number(number)) => Some(number),
        Expression::Negated(inner) => numeral(inner).map(|number| -number),
        _ => None,
    }
}
