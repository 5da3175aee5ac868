//! How an operation starts, goes on hold, comes back and ends. Statements and the operator do it alike.

use clextol_analysis::code::{Value, extol::Predefined};
use smol_str::SmolStr;

use super::{Loaded, Operation, Operations, Task, Wait, predefined, task::Call, watchdog};
use crate::{
    Status,
    extol::{
        datum::Datum,
        fault::{Fault, Outcome, fails, halts},
        memory::Memory,
        readings,
    },
    world::World,
};

/// Where a run or a restart is to begin.
#[derive(Default)]
pub(in crate::extol) struct Entry {
    pub(in crate::extol) step: Option<SmolStr>,
    pub(in crate::extol) label: Option<SmolStr>,
}

impl Operation {
    /// The main step at a place in their order.
    fn step_at(&self, position: usize) -> Option<&Loaded> {
        match &self.order[..] {
            [] => self.main.values().nth(position),
            order => self.main.get(order.get(position)?),
        }
    }

    /// The place in the order and the instruction at which to begin. Without a step it is the one at `position`.
    fn find(&self, entry: &Entry, position: usize, world: &World) -> Outcome<(usize, usize)> {
        let name = &world[self.actor].name;
        if self.order.is_empty() && self.main.len() > 1 {
            let steps = self.main.keys().map(SmolStr::as_str).collect::<Vec<_>>().join(", ");
            return halts(format!("{name} has several main steps: write `steps {name} = {steps}`, in their order"));
        }
        let mut steps = (0..).map_while(|position| self.step_at(position)).enumerate();
        let found = match &entry.step {
            Some(wanted) => steps.find(|(_, step)| step.code.name == *wanted),
            None => steps.nth(position),
        };
        let Some((position, step)) = found else {
            let wanted = entry.step.as_ref().map(|step| format!(" \"{step}\"")).unwrap_or_default();
            return fails(format!("{name} has no main step{wanted}"));
        };
        let Some(label) = &entry.label else { return Ok((position, 0)) };
        let missing = || fails(format!("the step {} of {name} has no label \"{label}\"", step.code.name));
        step.code.labels.get(label).map_or_else(missing, |&at| Ok((position, at)))
    }

    fn enter(&mut self, step: &Loaded, at: usize, memory: &mut Memory, world: &mut World) -> Outcome {
        step.code.hides_variable.then(|| world.note(&readings::HIDDEN_VARIABLE));
        self.task.take().into_iter().for_each(|task| task.end(memory));
        self.task = Some(Task { step: Call::new(step, at, memory, world)?, calls: Vec::new(), wait: Wait::None });
        self.announce(memory, world)
    }

    /// Tells the predefined variables and the conditions which step runs.
    fn announce(&self, memory: &mut Memory, world: &mut World) -> Outcome {
        let mut steps: Vec<_> =
            self.frozen.iter().chain(&self.task).map(|it| it.step.routine.code.name.clone()).collect();
        let (unit, step) = (memory.units[self.unit].name.clone(), steps.last().cloned().unwrap_or_default());
        for (variable, name) in
            [(Predefined::Unit, unit), (Predefined::Operation, self.name.clone()), (Predefined::Step, step)]
        {
            predefined::set(self.predefined, variable, Datum::Text(name), memory, world)?;
        }
        steps.dedup();
        world.set_parts(self.actor, steps);
        predefined::set(self.predefined, Predefined::EndOfFile, Datum::Whole(0), memory, world)
    }

    /// An operation that waits for a device or a process heeds nothing.
    pub(super) fn heeds(&self, world: &World) -> Outcome {
        match self.wait() {
            Some(Wait::Input) => {
                fails(format!("{} is stuck until its device or process answers", world[self.actor].name))
            }
            _ => Ok(()),
        }
    }

    /// Traces an event as this operation's, whoever has caused it.
    pub(in crate::extol) fn record(&self, text: impl Into<String>, world: &mut World) {
        let doer = world.progress.doer;
        world.progress.doer.actor = Some(self.actor);
        world.record(text);
        world.progress.doer = doer;
    }
}

impl Operations {
    pub(in crate::extol) fn run(
        &mut self,
        id: usize,
        entry: &Entry,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let (position, at) = self.all[id].find(entry, 0, world)?;
        if self.all[id].frozen.is_some() {
            world.note(&readings::RUN_WHILE_HELD);
        }
        self.kill(id, memory, world)?;
        let operation = &mut self.all[id];
        memory.end_run(operation.predefined);
        (operation.error, operation.has_run_safety, operation.predefined) =
            (None, false, predefined::begin(memory, world)?);
        world.set_status(operation.actor, Status::Running);
        self.begin_step(id, position, at, memory, world)?;
        self.settle(id, world);
        Ok(())
    }

    /// After the last main step, the operation ends.
    fn begin_step(&mut self, id: usize, position: usize, at: usize, memory: &mut Memory, world: &mut World) -> Outcome {
        let operation = &mut self.all[id];
        let Some(step) = operation.step_at(position).cloned() else {
            self.end(id, "ends", memory, world);
            return Ok(());
        };
        operation.position = position;
        operation.record(format!("begins the step {}", step.code.name), world);
        operation.enter(&step, at, memory, world)
    }

    pub(super) fn end_step(&mut self, id: usize, memory: &mut Memory, world: &mut World) -> Outcome {
        let operation = &mut self.all[id];
        if operation.frozen.is_none() {
            return self.begin_step(id, self.all[id].position + 1, 0, memory, world);
        }
        operation.task.take().into_iter().for_each(|task| task.end(memory));
        operation.record("ends its hold step, and stays on hold", world);
        self.settle(id, world);
        Ok(())
    }

    pub(in crate::extol) fn kill(&mut self, id: usize, memory: &mut Memory, world: &mut World) -> Outcome {
        self.all[id].heeds(world)?;
        if self.all[id].is_running() {
            self.end(id, "is killed", memory, world);
        }
        Ok(())
    }

    pub(super) fn end(&mut self, id: usize, event: &str, memory: &mut Memory, world: &mut World) {
        self.clear(id, memory, world);
        self.all[id].record(event, world);
        world.set_status(self.all[id].actor, Status::Ended);
        world.set_parts(self.all[id].actor, []);
    }

    fn clear(&mut self, id: usize, memory: &mut Memory, world: &mut World) {
        let operation = &mut self.all[id];
        operation.task.take().into_iter().chain(operation.frozen.take()).for_each(|task| task.end(memory));
        operation.is_suspended = false;
        self.attachments.retain(|_, (holder, _)| *holder != id);
        self.ended.push(id);
        self.settle(id, world);
    }

    /// What a run-time error does: the operation dies, and the unit's safety operation runs or else the watchdog drops.
    pub(in crate::extol) fn fail(
        &mut self,
        id: usize,
        reason: String,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let operation = &mut self.all[id];
        operation.record(format!("dies of an error: {reason}"), world);
        world.set_failed(operation.actor, vec![Value::Text(reason.as_str().into())]);
        operation.error =
            Some((reason, operation.task.iter().flat_map(Task::frames).map(|(frame, _)| frame).collect()));
        self.clear(id, memory, world);
        let outcome = match self.safety.get(&self.all[id].unit) {
            Some(&safety) if safety == id => fails("the safety operation itself has failed"),
            Some(&safety) if self.all[safety].is_loaded => self.run(safety, &Entry::default(), memory, world),
            _ => fails("the unit has no safety operation"),
        };
        match outcome {
            Ok(()) => self.all[id].has_run_safety = true,
            Err(Fault::Fails(reason)) => watchdog::drop_output(&reason, world),
            Err(fault) => return Err(fault),
        }
        Ok(())
    }

    pub(in crate::extol) fn hold(&mut self, id: usize, memory: &mut Memory, world: &mut World) -> Outcome {
        let (name, operation) = (world[self.all[id].actor].name.clone(), &mut self.all[id]);
        operation.heeds(world)?;
        if operation.frozen.is_some() {
            world.note(&readings::SECOND_HOLD);
            return Ok(());
        }
        let Some(task) = &operation.task else { return fails(format!("{name} is not running")) };
        let step = &task.step.routine.code.name;
        let Some(pair) = operation.hold.get(operation.pairs.get(step).unwrap_or(step)).cloned() else {
            if operation.hold.keys().any(|hold| !operation.main.contains_key(hold)) {
                world.note(&readings::PAIRED_BY_NAME);
            }
            return fails(format!("the step {step} of {name} has no hold step"));
        };
        operation.record(format!("is held, and begins the hold step {}", pair.code.name), world);
        operation.frozen = operation.task.take();
        operation.enter(&pair, 0, memory, world)?;
        self.settle(id, world);
        Ok(())
    }

    pub(in crate::extol) fn restart(
        &mut self,
        id: usize,
        entry: &Entry,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let operation = &mut self.all[id];
        operation.heeds(world)?;
        let found = operation.frozen.as_ref().map(|_| operation.find(entry, operation.position, world)).transpose()?;
        let Some(((position, at), mut task)) = found.zip(operation.frozen.take()) else {
            return fails(format!("{} is not on hold", world[operation.actor].name));
        };
        if entry.step.is_some() {
            task.end(memory);
            self.begin_step(id, position, at, memory, world)?;
        } else {
            let wait = std::mem::replace(&mut task.wait, Wait::None);
            if entry.label.is_some() {
                task.drop_calls(memory);
                (task.step.at, task.step.gosubs) = (at, Vec::new());
                if !task.step.routine.code.variables.is_empty() {
                    world.note(&readings::KEPT_VARIABLES);
                }
            } else if !matches!(wait, Wait::None | Wait::Delay(_)) {
                world.note(&readings::ANEW);
            }
            operation.record(format!("goes on in the step {}", task.step.routine.code.name), world);
            operation.task.replace(task).into_iter().for_each(|hold| hold.end(memory));
            operation.announce(memory, world)?;
        }
        self.settle(id, world);
        Ok(())
    }

    pub(in crate::extol) fn set_suspended(&mut self, id: usize, is_suspended: bool, world: &mut World) -> Outcome {
        let operation = &mut self.all[id];
        if is_suspended {
            operation.heeds(world)?;
        }
        if operation.is_running() && std::mem::replace(&mut operation.is_suspended, is_suspended) != is_suspended {
            if !is_suspended && (operation.due().is_some() || matches!(operation.wait(), Some(Wait::Sleep))) {
                world.note(&readings::SUSPENDED_WAIT);
            }
            operation.record(if is_suspended { "is suspended" } else { "is resumed" }, world);
            self.settle(id, world);
        }
        Ok(())
    }

    /// A wake-up for one that is awake is lost. Gives whether it slept.
    pub(in crate::extol) fn wake(&mut self, id: usize, world: &mut World) -> bool {
        let Some(task) = self.all[id].task.as_mut().filter(|task| matches!(task.wait, Wait::Sleep)) else {
            return false;
        };
        task.go_on();
        self.all[id].record("wakes up", world);
        self.settle(id, world);
        true
    }
}
