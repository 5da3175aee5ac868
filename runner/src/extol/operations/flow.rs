//! Where control goes inside an operation: tests, jumps, waits, calls and returns.

use clextol_analysis::code::extol::{Action, Instruction, Number, Pointee, Predefined, Slot, Type, Verb};

use super::{Loaded, Operations, Wait, predefined, task::Call};
use crate::{
    Time,
    extol::{
        datum::{Datum, Place, Pointer, Region},
        fault::{Fault, Outcome, fails, halts},
        memory::{Memory, SHORT_TEXT},
        readings,
        statement::{Item, Scope, Statement},
    },
    world::World,
};

const MOST_GOSUBS: usize = 20;
/// The manual sets no limit but the controller's memory.
const MOST_CALLS: usize = 1000;
const TICKS_PER_SECOND: f64 = 60.0;
const MOST_TICKS: f64 = 4_294_967_296.0;

/// What follows a statement.
pub(in crate::extol) enum Next {
    On,
    To(usize),
    Wait(Wait),
    Gosub(usize),
    Retsub,
    Call(Loaded, Vec<Datum>),
    Return(Option<Datum>),
    Exit,
    ExitOperation,
    /// The step that ran it is no more.
    Gone,
}

impl Operations {
    /// Runs a statement that decides only what follows it.
    pub(in crate::extol) fn steer(&self, instruction: &Instruction, statement: &mut Statement<'_>) -> Outcome<Next> {
        Ok(match (&instruction.action, statement.phrase.verb) {
            (&Action::Branch(truth, target), _) => {
                if (statement.real(Slot::Condition)? != 0.0) == truth {
                    Next::To(target)
                } else {
                    Next::On
                }
            }
            (Action::Undecided, _) => {
                return halts(
                    "the manual says both that `endrepeat when` repeats while its test holds and until it does: set \
                     `endrepeat = \"while\"` or `\"until\"` under `[extol]` in clextol.toml (the setting \
                     extol.endrepeat)",
                );
            }
            (&Action::Jump(target) | &Action::ToTest(target), _) => Next::To(target),
            (&Action::Gosub(target), _) => Next::Gosub(target),
            (Action::Switch(cases, otherwise), _) => {
                let selector = statement.real(Slot::Selector)?;
                let selector = statement.memory.converted(Number::Long, selector, statement.world).real()?;
                statement.world.spend(cases.len() as u64 / 4)?;
                for (constant, target) in cases {
                    if statement.evaluate(constant).and_then(|it| statement.load(it))?.real()?.trunc() == selector {
                        return Ok(Next::To(*target));
                    }
                }
                Next::To(*otherwise)
            }
            (_, Verb::Label | Verb::Begin) => Next::On,
            (_, Verb::Retsub) => Next::Retsub,
            (_, Verb::Exit) => Next::Exit,
            (_, Verb::ExitOperation) => Next::ExitOperation,
            (_, Verb::Wait) => wait(statement)?,
            (_, Verb::Sleep) => Next::Wait(Wait::Sleep),
            (_, Verb::Return) => Next::Return(statement.optional(Slot::Value, Statement::datum)?),
            (_, Verb::Call) => {
                let name = statement.phrase.name();
                let Some(called) = self.subroutines.get(name) else {
                    return fails(format!("no subroutine {name} is loaded"));
                };
                let items = statement.items(Slot::Arguments)?;
                if called.code.changed_parameters.iter().any(|&at| matches!(items.get(at), Some(Item::Place(_)))) {
                    statement.world.note(&readings::COPIED_IN);
                }
                let arguments = items.into_iter().map(|it| statement.load(it));
                Next::Call(called.clone(), arguments.collect::<Outcome<_>>()?)
            }
            (_, verb) => return halts(format!("this `{}` has an error, and cannot be run", verb.name())),
        })
    }

    pub(in crate::extol) fn proceed(
        &mut self,
        id: usize,
        next: Next,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let scope = self.all[id].scope(id, 0);
        let Some(task) = &mut self.all[id].task else { return Ok(()) };
        let is_in_subroutine = !task.calls.is_empty();
        let call = task.call_mut();
        match next {
            Next::On => call.advance(),
            Next::To(target) => call.at = target,
            Next::Wait(wait) => {
                task.wait = wait;
                self.settle(id, world);
            }
            Next::Gosub(_) if call.gosubs.len() == MOST_GOSUBS => {
                return Err(Fault::Fatal(format!(
                    "index error: {MOST_GOSUBS} gosubs have not come back, and no more fit"
                )));
            }
            Next::Gosub(target) => call.gosubs.push(std::mem::replace(&mut call.at, target)),
            Next::Retsub => {
                call.at =
                    call.gosubs.pop().ok_or_else(|| Fault::Fatal("index error: no gosub has led here".to_owned()))?;
                call.advance();
            }
            Next::Call(..) if task.calls.len() == MOST_CALLS => {
                return fails(format!("subroutines are nested {MOST_CALLS} deep, which we take to use up the memory"));
            }
            Next::Call(called, arguments) => {
                let call = task.calls.push_mut(Call::new(&called, 0, memory, world)?);
                if let Err(fault) = pass(call, arguments, scope, memory, world) {
                    task.calls.pop().into_iter().for_each(|call| memory.end_run(call.run));
                    return Err(fault);
                }
            }
            Next::Return(value) if is_in_subroutine => {
                task.calls.pop().into_iter().for_each(|call| memory.end_run(call.run));
                let (actor, caller) = (world.progress.doer.actor, task.call_mut());
                actor.into_iter().for_each(|actor| world.act_for(actor, caller.site()));
                take_result(caller, value, scope, memory, world)?;
                caller.advance();
            }
            Next::Return(_) | Next::Exit => self.end_step(id, memory, world)?,
            Next::ExitOperation => self.end(id, "ends", memory, world),
            Next::Gone => {}
        }
        Ok(())
    }
}

fn wait(statement: &mut Statement<'_>) -> Outcome<Next> {
    /// A `float` that is meant as a whole number of ticks may miss it by this share.
    const ROUNDING: f64 = 1e-7;
    let unit = match statement.phrase.words.last().map(|word| word.as_str()) {
        Some("minutes") => 60.0 * TICKS_PER_SECOND,
        Some("seconds" | "second") => TICKS_PER_SECOND,
        Some("ticks") => 1.0,
        _ => {
            statement.world.note(&readings::BARE_WAIT);
            1.0
        }
    };
    let mut ticks = statement.real(Slot::Duration)? * unit;
    if ticks > MOST_TICKS || ticks.is_nan() {
        return halts(format!("this wait of {ticks} ticks is beyond the controller's limit of 2^32"));
    } else if ticks <= 0.0 {
        statement.pauses = true;
        return Ok(Next::On);
    } else if (ticks - ticks.round()).abs() > ticks * ROUNDING {
        statement.world.note(&readings::WHOLE_TICKS);
        ticks = ticks.ceil();
    }
    Ok(Next::Wait(Wait::Until(statement.world.now + Time::of_seconds(ticks.round() / TICKS_PER_SECOND))))
}

/// Numbers and strings are copied in, as `let` would.
fn pass(call: &Call, arguments: Vec<Datum>, scope: Scope, memory: &mut Memory, world: &mut World) -> Outcome {
    let routine = &*call.routine.code;
    let own_name = predefined::place(Predefined::Subroutine, routine, Scope { own: call.run, ..scope });
    memory.set_leaf(&own_name, Datum::Text(routine.name.clone()), world)?;
    if arguments.len() != routine.parameters.len() {
        return fails(format!(
            "{} takes {} arguments, and is given {}",
            routine.name,
            routine.parameters.len(),
            arguments.len()
        ));
    }
    for (position, (&parameter, mut argument)) in routine.parameters.iter().zip(arguments).enumerate() {
        let parameter = Place::of(Region::Run(call.run), &routine.variables[parameter]);
        if let (Type::Pointer(Pointee::Text), Datum::Text(text)) = (&parameter.type_, &argument) {
            let copy = predefined::spare(routine, call.run, position, text.chars().count());
            world.spend(text.len().saturating_sub(SHORT_TEXT) as u64)?;
            world.note(&readings::PRIVATE_COPY);
            memory.set_leaf(&copy, argument, world)?;
            argument = Datum::Pointer(Pointer::Place(Box::new(copy)));
        }
        memory.store(&parameter, argument, world)?;
    }
    Ok(())
}

fn take_result(caller: &Call, value: Option<Datum>, scope: Scope, memory: &mut Memory, world: &mut World) -> Outcome {
    let Some(Instruction { phrase, .. }) = caller.instruction() else { return Ok(()) };
    if matches!(value, Some(Datum::Pointer(_))) && phrase.operand(Slot::Result).is_some() {
        world.note(&readings::RETURNED_POINTER);
    }
    let mut statement = Statement::new(memory, world, &caller.routine.code, phrase, Scope { own: caller.run, ..scope });
    statement.give(Slot::Result, value.unwrap_or(Datum::Whole(0)))
}
