//! What reports and debuggers ask of a session.

use clextol_analysis::{
    Span,
    code::{Storage, Value},
    scenario::Command,
};
use smol_str::SmolStr;

use super::{Session, checks::Check};
use crate::{Awaited, Event, Note, Probe, ProgramState, Time, Variable, world::Stop};

impl Session {
    pub fn now(&self) -> Time {
        self.world.now
    }

    /// How many statements and commands have begun.
    pub fn steps(&self) -> u64 {
        self.world.progress.steps
    }

    /// The statement or command that was last reached, and the program that runs it.
    pub fn position(&self) -> (Option<Span>, Option<&SmolStr>) {
        (self.world.progress.span(), self.world.progress.doer.actor.map(|actor| &self.world[actor].name))
    }

    pub fn probe(&mut self) -> &mut Probe {
        &mut self.world.progress.probe
    }

    /// Each program that is loaded.
    pub fn programs(&self) -> Vec<ProgramState> {
        let state = |id| {
            let activity = self.machines.iter().find_map(|machine| machine.activity(id, &self.world))?;
            let (actor, crate::machine::Activity { doing, frames, awaits }) = (&self.world[id], activity);
            Some(ProgramState {
                name: actor.name.clone(),
                status: actor.status,
                parts: actor.parts.clone(),
                doing,
                frames,
                awaits,
            })
        };
        self.world.actors().filter_map(state).collect()
    }

    /// The values that keep a program waiting.
    pub fn awaited(&mut self, program: &str) -> Vec<Awaited> {
        let actor = self.world.actor(program);
        self.machines.iter_mut().flat_map(|machine| machine.awaited(actor, &mut self.world)).collect()
    }

    /// What is in sight in a frame of a program, counted from the innermost. The empty path gives the scopes, and a
    /// longer one the parts of the variable that it names.
    pub fn variables(&mut self, program: &str, frame: usize, path: &[SmolStr]) -> Vec<Variable> {
        let actor = self.world.actor(program);
        self.machines
            .iter_mut()
            .find_map(|machine| machine.variables(actor, frame, path, &mut self.world))
            .unwrap_or_default()
    }

    pub fn assign(&mut self, program: &str, frame: usize, path: &[SmolStr], value: &Value) -> Result<(), String> {
        let actor = self.world.actor(program);
        let done =
            self.machines.iter_mut().find_map(|machine| machine.assign(actor, frame, path, value, &mut self.world));
        done.unwrap_or_else(|| Err(format!("{program} is not loaded")))
    }

    pub fn value(&mut self, storage: &Storage) -> Option<Value> {
        let cell = self.world.cell(storage).ok()?;
        self.world.peek(cell).map(|value| storage.kind.shown(value))
    }

    pub fn holds(&mut self, condition: &Command) -> bool {
        Check::of(condition, &mut self.world).is_ok_and(|check| check.holds(&self.world))
    }

    /// Carries out a command that takes no time, wherever the run has paused.
    pub fn perform(&mut self, command: &Command) -> Result<(), String> {
        let doer = std::mem::take(&mut self.world.progress.doer);
        let done = self.carry_out(command);
        self.world.progress.doer = doer;
        if let Err(Stop::Halted(halt)) = done { Err(halt.message) } else { Ok(()) }
    }

    /// How many events there have been.
    pub fn event_count(&self) -> u64 {
        self.world.trace.count()
    }

    /// The events after the first `skipped`, as far as they are kept.
    pub fn events(&self, skipped: u64) -> Vec<Event> {
        self.world.events(skipped, None)
    }

    /// The last few stores, and as many other events.
    pub fn latest_events(&self) -> Vec<Event> {
        self.world.latest_events()
    }

    /// The first fault of each program that has had one.
    pub fn faults(&self) -> &[Event] {
        &self.world.faults
    }

    pub fn notes(&self) -> &[Note] {
        &self.world.notes
    }

    /// Each statement of the loaded programs and each command, with the number of times that it has begun.
    pub fn coverage(&self) -> &[(Span, u64)] {
        self.world.progress.sites()
    }
}
