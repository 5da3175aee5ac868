//! Plain arithmetic, which is most of what blocks do, without the cost of values that can be anything.

use clextol_analysis::code::{
    Value,
    cl::{Arithmetic, Expression, PlaceId},
};

use super::{addresses::Address, arithmetic::basic_operation, system::Role, thread::Run};

impl Run<'_> {
    /// Gives nothing if a fault, a reading or any other effect is possible. The full evaluation then decides.
    #[inline]
    pub(super) fn plain_number(&self, expression: &Expression) -> Option<f64> {
        match *expression {
            Expression::Constant(Value::Number(number)) => Some((number as f32).into()),
            Expression::Fetch(place) => self.plain_fetch(place),
            Expression::Arithmetic(ref first, ref rest) => self.plain_arithmetic(first, rest).map(f64::from),
            _ => None,
        }
    }

    fn plain_arithmetic(&self, first: &Expression, rest: &[(Arithmetic, Expression)]) -> Option<f32> {
        rest.iter().try_fold(self.plain_number(first)? as f32, |left, (operator, operand)| {
            basic_operation(left, *operator, self.plain_number(operand)? as f32).filter(|it| !it.is_subnormal())
        })
    }

    #[inline]
    fn plain_fetch(&self, place: PlaceId) -> Option<f64> {
        match self.thread.fixed[place.0]? {
            Address::Stack(position) if let Value::Number(number) = self.thread.stack[position] => Some(number),
            Address::Plant(id) if self.is_reachable(id) && self.thread.held.is_empty() => {
                let location = &self.system.locations[id.0];
                let is_plain =
                    !matches!(location.role, Role::Clock(_) | Role::Quality | Role::Storage { is_of_box: true });
                self.world.given_number(location.cell).filter(|_| is_plain)
            }
            _ => None,
        }
    }
}
