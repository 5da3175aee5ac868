//! What reports and debuggers ask of a session.

use clextol_analysis::{Span, code::Value};
use smol_str::SmolStr;

use super::Session;
use crate::{Awaited, Event, Note, ProgramState, Time, Variable, machine::Activity, world::ActorId};

impl Session {
    pub fn now(&self) -> Time {
        self.world.now
    }

    /// Each program that is loaded.
    pub fn programs(&self) -> Vec<ProgramState> {
        self.world.actors().filter_map(|id| self.state_of(id)).collect()
    }

    pub(crate) fn program(&self, name: &str) -> Option<ProgramState> {
        self.state_of(self.world.actors().find(|&id| self.world[id].name == name)?)
    }

    fn state_of(&self, id: ActorId) -> Option<ProgramState> {
        let Activity { doing, frames, awaits } = self.machines.iter().find_map(|it| it.activity(id, &self.world))?;
        let actor = &self.world[id];
        Some(ProgramState {
            name: actor.name.clone(),
            status: actor.status,
            parts: actor.parts.clone(),
            doing,
            frames,
            awaits,
        })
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
        self.unsettle();
        let done =
            self.machines.iter_mut().find_map(|machine| machine.assign(actor, frame, path, value, &mut self.world));
        done.unwrap_or_else(|| Err(format!("{program} is not loaded")))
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
