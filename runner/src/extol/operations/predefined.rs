//! The predefined variables. A routine has its own `_sub` and `_version`, and shares the others with its operation.

use clextol_analysis::code::extol::{Number, Pointee, Predefined, Routine, Type, Variable};

use crate::{
    extol::{
        datum::{Datum, Place, Pointer, Region},
        fault::Outcome,
        memory::Memory,
        statement::Scope,
    },
    world::World,
};

/// The manual gives these strings no length.
const TEXT: Type = Type::Text(255);
/// After a routine's variables lie `_sub`, `_version`, and the text that this points to.
const OWN_LEAVES: usize = 3;

pub(super) fn begin(memory: &mut Memory, world: &mut World) -> Outcome<u64> {
    memory.begin_run(&[], Predefined::Subroutine as usize, world)
}

pub(super) fn begin_routine(routine: &Routine, memory: &mut Memory, world: &mut World) -> Outcome<u64> {
    let run = memory.begin_run(&routine.variables, OWN_LEAVES + routine.parameters.len(), world)?;
    let version = after_variables(routine, run, 2, TEXT);
    memory.set_leaf(&version, Datum::Text(routine.version.clone().unwrap_or_default()), world)?;
    let pointer = Datum::Pointer(Pointer::Place(Box::new(version)));
    memory.set_leaf(&after_variables(routine, run, 1, Type::Pointer(Pointee::Text)), pointer, world)?;
    Ok(run)
}

fn after_variables(routine: &Routine, run: u64, count: usize, type_: Type) -> Place {
    Place::new(Region::Run(run), Variable::leaves(&routine.variables) + count as u64, type_)
}

/// Where a parameter can keep a string of its own to point to.
pub(super) fn spare(routine: &Routine, run: u64, parameter: usize, length: usize) -> Place {
    after_variables(routine, run, OWN_LEAVES + parameter, Type::Text(length as u32))
}

pub(in crate::extol) fn place(variable: Predefined, routine: &Routine, scope: Scope) -> Place {
    match variable {
        Predefined::Subroutine => after_variables(routine, scope.own, 0, TEXT),
        Predefined::Version => after_variables(routine, scope.own, 1, Type::Pointer(Pointee::Text)),
        _ => shared(variable, scope.predefined),
    }
}

fn shared(variable: Predefined, run: u64) -> Place {
    let is_number = matches!(variable, Predefined::EndOfFile | Predefined::EventCause);
    Place::new(Region::Run(run), variable as u64, if is_number { Type::Number(Number::Integer) } else { TEXT })
}

/// Sets one of those of an operation, which are in `run`.
pub(in crate::extol) fn set(
    run: u64,
    variable: Predefined,
    datum: Datum,
    memory: &mut Memory,
    world: &mut World,
) -> Outcome {
    memory.store(&shared(variable, run), datum, world)
}
