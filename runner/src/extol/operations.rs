//! The loaded operations: which step each is in, and which are ready to run.

mod control;
mod flow;
mod lifecycle;
pub(super) mod predefined;
mod task;
mod watchdog;

use std::{collections::VecDeque, sync::Arc};

use clextol_analysis::{
    code::extol::{ByName, Code, Routine},
    scenario::Verb,
};
use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use self::watchdog::Supervision;
pub(super) use self::{
    flow::Next,
    lifecycle::Entry,
    task::{Loaded, Task, Wait},
};
use super::{
    fault::{Outcome, fails},
    memory::Memory,
    statement::Scope,
};
use crate::{
    Frame, Time,
    world::{ActorId, World},
};

#[derive(Default)]
pub(super) struct Operations {
    pub(super) all: Vec<Operation>,
    subroutines: ByName<Loaded>,
    /// The first runs until it pauses.
    pub(super) ready: VecDeque<usize>,
    /// For each unit that is attached, the operation that has it, and whether that has attached it again.
    attachments: FxHashMap<SmolStr, (usize, bool)>,
    /// For each unit that has one, its safety operation.
    pub(super) safety: FxHashMap<usize, usize>,
    /// Those whose files are still to be closed.
    pub(super) ended: Vec<usize>,
}

pub(super) struct Operation {
    pub(super) name: SmolStr,
    pub(super) unit: usize,
    pub(super) actor: ActorId,
    pub(super) is_loaded: bool,
    pub(super) main: ByName<Loaded>,
    pub(super) hold: ByName<Loaded>,
    /// The main steps as the scenario orders them, and the hold steps that it gives them.
    pub(super) order: Vec<SmolStr>,
    pub(super) pairs: ByName<SmolStr>,
    /// The place in the order of the present main step.
    position: usize,
    /// The main step, or on hold the hold step until that ends.
    pub(super) task: Option<Task>,
    /// The main step, while it is on hold.
    pub(super) frozen: Option<Task>,
    pub(super) is_suspended: bool,
    /// Why and where its last run has died.
    pub(super) error: Option<(String, Vec<Frame>)>,
    has_run_safety: bool,
    /// The run that has its predefined variables.
    pub(super) predefined: u64,
    supervision: Option<Supervision>,
    /// The last moment at which it ran, and how many statements.
    pub(super) burst: (Time, u64),
    /// Its last statement was a `continue` in a `repeat` loop.
    pub(super) has_continued: bool,
}

impl Operations {
    pub(super) fn load(&mut self, code: &Code, memory: &mut Memory, world: &mut World) -> Outcome {
        add_routines(&mut self.subroutines, &code.subroutines, world)?;
        for (unit_name, unit) in &code.units {
            let index = memory.load_unit(unit_name, &unit.variables)?;
            for (name, steps) in &unit.operations {
                let actor = world.actor(&format_smolstr!("{unit_name}/{name}"));
                let id = self.all.iter().position(|operation| operation.actor == actor).unwrap_or(self.all.len());
                if id == self.all.len() {
                    self.all.push(Operation::new(name, index, actor, predefined::begin(memory, world)?));
                }
                let operation = &mut self.all[id];
                operation.is_loaded = true;
                add_routines(&mut operation.main, &steps.main, world)?;
                add_routines(&mut operation.hold, &steps.hold, world)?;
            }
        }
        Ok(())
    }

    pub(super) fn of_actor(&self, actor: ActorId) -> Option<&Operation> {
        self.all.iter().find(|operation| operation.actor == actor && operation.is_loaded)
    }

    /// The loaded operations of a unit.
    fn of_unit(&self, unit: Option<usize>) -> Vec<usize> {
        (0..self.all.len()).filter(|&id| Some(self.all[id].unit) == unit && self.all[id].is_loaded).collect()
    }

    /// Brings the queue and what conditions see into line with a change to an operation. If it can run, it goes last.
    pub(super) fn settle(&mut self, id: usize, world: &mut World) {
        let operation = &self.all[id];
        self.ready.retain(|&other| other != id);
        if !operation.is_suspended && matches!(operation.wait(), Some(Wait::None)) {
            self.ready.push_back(id);
        }
        let actor = Some(operation.actor);
        world.set_sign(Verb::Held, actor, operation.frozen.is_some());
        world.set_sign(Verb::Sleeping, actor, matches!(operation.wait(), Some(Wait::Sleep)));
        world.set_sign(Verb::Suspended, actor, operation.is_suspended);
    }

    pub(super) fn next_due(&self, now: Time) -> Option<Time> {
        let dues = self.all.iter().flat_map(|it| [it.due(), it.supervision.as_ref().and_then(|it| it.due)]);
        if self.ready.is_empty() { dues.flatten().min() } else { Some(now) }
    }
}

fn add_routines(loaded: &mut ByName<Loaded>, new: &ByName<Arc<Routine>>, world: &mut World) -> Outcome {
    for (name, routine) in new {
        if !Arc::ptr_eq(&loaded.entry(name.clone()).or_insert_with(|| Loaded::new(routine, world)).code, routine) {
            return fails(format!("a step or subroutine `{name}` of another tree is loaded already"));
        }
    }
    Ok(())
}

impl Operation {
    fn new(name: &SmolStr, unit: usize, actor: ActorId, predefined: u64) -> Self {
        Self {
            name: name.clone(),
            unit,
            actor,
            is_loaded: true,
            main: ByName::new(),
            hold: ByName::new(),
            order: Vec::new(),
            pairs: ByName::new(),
            position: 0,
            task: None,
            frozen: None,
            is_suspended: false,
            error: None,
            has_run_safety: false,
            predefined,
            supervision: None,
            burst: (Time::ZERO, 0),
            has_continued: false,
        }
    }

    pub(super) fn is_running(&self) -> bool {
        self.task.is_some() || self.frozen.is_some()
    }

    pub(super) fn wait(&self) -> Option<&Wait> {
        self.task.as_ref().map(|task| &task.wait)
    }

    /// When its wait is over. That of a suspended one acts after the resume.
    pub(super) fn due(&self) -> Option<Time> {
        match self.wait().filter(|_| !self.is_suspended)? {
            &Wait::Until(due) | &Wait::Delay(due) => Some(due),
            Wait::Question(question) => question.due,
            _ => None,
        }
    }

    /// For the routine whose variables are in the run `own`.
    pub(super) fn scope(&self, id: usize, own: u64) -> Scope {
        Scope { operation: id, unit: self.unit, own, predefined: self.predefined }
    }
}
