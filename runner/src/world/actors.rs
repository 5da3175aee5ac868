//! The programs that run by themselves, as far as conditions ask about them.

use std::ops::Index;

use clextol_analysis::code::Value;
use smol_str::SmolStr;

use super::World;
use crate::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ActorId(usize);

#[derive(Default)]
pub(crate) struct Actor {
    pub(crate) name: SmolStr,
    pub(crate) status: Status,
    /// The phases, steps and handlers that it is in, the outermost first.
    pub(crate) parts: Vec<SmolStr>,
    /// What `failed with` may call its last failure.
    pub(crate) causes: Vec<Value>,
}

impl World {
    /// The program with this name, which need not be loaded yet.
    pub(crate) fn actor(&mut self, name: &str) -> ActorId {
        ActorId(self.actors.iter().position(|actor| actor.name == name).unwrap_or_else(|| {
            self.actors.push(Actor { name: name.into(), ..Actor::default() });
            self.actors.len() - 1
        }))
    }

    pub(crate) fn actors(&self) -> impl Iterator<Item = ActorId> + use<> {
        (0..self.actors.len()).map(ActorId)
    }

    pub(crate) fn set_status(&mut self, id: ActorId, status: Status) {
        self.deeds += u64::from(std::mem::replace(&mut self.actors[id.0].status, status) != status);
    }

    /// The last event must say why. Every report shows the first such of each program.
    pub(crate) fn set_failed(&mut self, id: ActorId, causes: Vec<Value>) {
        if self.faults.iter().all(|fault| fault.program.as_ref() != Some(&self.actors[id.0].name)) {
            self.faults.extend(self.last_event_of(id));
        }
        if self.settings.is_debugged && (self[id].status != Status::Failed || self[id].causes != causes) {
            self.watch.sightings.extend(self.last_event_of(id));
        }
        self.deeds += u64::from(self.actors[id.0].causes != causes);
        self.actors[id.0].causes = causes;
        self.set_status(id, Status::Failed);
    }

    pub(crate) fn set_parts(&mut self, id: ActorId, parts: impl IntoIterator<Item = SmolStr>) {
        self.deeds += 1;
        self.actors[id.0].parts.clear();
        self.actors[id.0].parts.extend(parts);
    }
}

impl Index<ActorId> for World {
    type Output = Actor;

    fn index(&self, id: ActorId) -> &Actor {
        &self.actors[id.0]
    }
}
