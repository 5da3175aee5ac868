//! One run of a step, with the subroutines that it is in.

use std::sync::Arc;

use clextol_analysis::code::extol::{Instruction, Routine};

use super::predefined;
use crate::{
    Frame, Time,
    extol::{console::Question, fault::Outcome, memory::Memory},
    world::{SiteId, World},
};

#[derive(Clone)]
pub(in crate::extol) struct Loaded {
    pub(in crate::extol) code: Arc<Routine>,
    /// That of its first instruction.
    pub(in crate::extol) site: SiteId,
}

pub(in crate::extol) struct Task {
    pub(in crate::extol) step: Call,
    pub(in crate::extol) calls: Vec<Call>,
    pub(in crate::extol) wait: Wait,
}

/// A step or subroutine that has begun.
pub(in crate::extol) struct Call {
    pub(in crate::extol) routine: Loaded,
    /// The instruction that runs next, or that waits or has called.
    pub(in crate::extol) at: usize,
    /// The run that has its variables.
    pub(in crate::extol) run: u64,
    /// The `gosub` instructions that have not come back.
    pub(super) gosubs: Vec<usize>,
}

pub(in crate::extol) enum Wait {
    None,
    Until(Time),
    /// After a statement that has paused, and is over.
    Delay(Time),
    Sleep,
    Question(Box<Question>),
    /// For a device or a process.
    Input,
}

impl Loaded {
    pub(super) fn new(code: &Arc<Routine>, world: &mut World) -> Self {
        Self { code: code.clone(), site: world.progress.register(code.instructions.iter().map(|it| it.span)) }
    }
}

impl Call {
    pub(super) fn new(routine: &Loaded, at: usize, memory: &mut Memory, world: &mut World) -> Outcome<Self> {
        let run = predefined::begin_routine(&routine.code, memory, world)?;
        Ok(Self { routine: routine.clone(), at, run, gosubs: Vec::new() })
    }

    pub(in crate::extol) fn instruction(&self) -> Option<&Instruction> {
        self.routine.code.instructions.get(self.at)
    }

    pub(in crate::extol) fn site(&self) -> SiteId {
        self.routine.site.plus(self.at)
    }

    pub(in crate::extol) fn advance(&mut self) {
        self.at = self.instruction().map_or(self.at, |instruction| instruction.next);
    }
}

impl Task {
    pub(in crate::extol) fn call(&self) -> &Call {
        self.calls.last().unwrap_or(&self.step)
    }

    pub(in crate::extol) fn call_mut(&mut self) -> &mut Call {
        self.calls.last_mut().unwrap_or(&mut self.step)
    }

    /// Ends its wait, after which the next statement runs.
    pub(in crate::extol) fn go_on(&mut self) {
        if !matches!(std::mem::replace(&mut self.wait, Wait::None), Wait::Delay(_)) {
            self.call_mut().advance();
        }
    }

    pub(super) fn drop_calls(&mut self, memory: &mut Memory) {
        self.calls.drain(..).for_each(|call| memory.end_run(call.run));
    }

    pub(super) fn end(mut self, memory: &mut Memory) {
        self.drop_calls(memory);
        memory.end_run(self.step.run);
    }

    /// Its subroutines, its inline subroutines and its step, the innermost first, each with whose variables it sees.
    pub(in crate::extol) fn frames(&self) -> impl Iterator<Item = (Frame, &Call)> {
        self.calls.iter().rev().chain([&self.step]).flat_map(|call| {
            let Routine { name, instructions, span, .. } = &*call.routine.code;
            let places = [call.at].into_iter().chain(call.gosubs.iter().rev().copied());
            let labels = call.gosubs.iter().rev().map(|&gosub| instructions[gosub].phrase.name());
            let names = labels.map(move |label| smol_str::format_smolstr!("{name}.{label}")).chain([name.clone()]);
            names.zip(places).map(move |(name, at)| {
                (Frame { name, span: instructions.get(at).or(instructions.last()).map_or(*span, |it| it.span) }, call)
            })
        })
    }
}
