//! The predefined functions.

use clextol_analysis::code::{
    Value,
    extol::{Function, Processor, driven_storage},
};

use super::{Item, Statement, expressions::pop};
use crate::extol::{
    database,
    datum::{Datum, Place, Pointer, View},
    fault::{Outcome, fails, halts},
    readings,
};

impl Statement<'_> {
    pub(super) fn function(&mut self, function: Function, stack: &mut Vec<Item>) -> Outcome<Datum> {
        use Function::*;
        let of_real: fn(f64) -> f64 = match function {
            Addr => return address(pop(stack)?),
            Tas => return self.test_and_set(pop(stack)?),
            State => return self.state(stack),
            Strlen => return Ok(Datum::Whole(self.popped(stack)?.into_text()?.chars().count() as i32)),
            Rand => {
                self.world.note(&readings::RANDOM);
                return Ok(Datum::Real(self.world.random.f64()));
            }
            Sinh | Cosh | Tanh if self.memory.processor == Processor::Intel => {
                return halts("an Intel controller has no hyperbolic functions: compute them with `exp`");
            }
            Abs => f64::abs,
            Acos => f64::acos,
            Asin => f64::asin,
            Atan => f64::atan,
            Cos => f64::cos,
            Cosh => f64::cosh,
            Exp => f64::exp,
            Ln => f64::ln,
            Log => f64::log10,
            Log2 => f64::log2,
            Sin => f64::sin,
            Sinh => f64::sinh,
            Sqrt => f64::sqrt,
            Tan => f64::tan,
            Tanh => f64::tanh,
        };
        Ok(match self.popped(stack)? {
            Datum::Whole(whole) if function == Abs => Datum::Whole(whole.wrapping_abs()),
            number => Datum::Real(of_real(number.real()?)),
        })
    }

    fn test_and_set(&mut self, byte: Item) -> Outcome<Datum> {
        let Item::Place(place) = byte else { return halts("`tas` needs a pointer to a byte") };
        let old = self.memory.load(&place, self.world)?.real()?;
        if old != 0.0 && old != 1.0 {
            self.world.note(&readings::TESTED_BIT);
        }
        self.memory.store(&place, Datum::Whole(1), self.world)?;
        Ok(Datum::Whole((old == 0.0).into()))
    }

    fn state(&mut self, stack: &mut Vec<Item>) -> Outcome<Datum> {
        let name = self.popped(stack)?.into_text()?;
        let element = match pop(stack)? {
            Item::Block(block) => block.element,
            item => self.load(item)?.into_text()?,
        };
        self.pauses = true;
        database::reach(&element, self.world)?;
        let cell = self.world.cell(&driven_storage(&element))?;
        let Some(states) = self.world[cell].kind.states().filter(|states| states.is_complete) else {
            return halts(format!(
                "the states of {element} are not known: write `states {element} = ...`, in their order"
            ));
        };
        match states.position(&Value::state(&name)) {
            Some(position) => Ok(Datum::Whole(position as i32 + 1)),
            None => fails(format!("{element} has no state \"{name}\"")),
        }
    }
}

pub(super) fn address(variable: Item) -> Outcome<Datum> {
    let Item::Place(place) = variable else { return halts("only a local variable has an address") };
    let view = if place.view == View::Pointed { View::Plain } else { place.view };
    Ok(Datum::Pointer(Pointer::Place(Box::new(Place { view, ..place }))))
}
