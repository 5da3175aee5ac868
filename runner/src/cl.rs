//! Runs CL: blocks on their points, and sequences in their modules.

mod access;
mod addresses;
mod arithmetic;
mod bindings;
mod block;
mod calls;
mod commands;
mod evaluation;
mod fault;
mod host;
mod inspection;
mod library;
mod messages;
mod readings;
mod sequence;
mod shortcut;
mod statements;
mod system;
mod thread;

use clextol_analysis::{code::Value, scenario::Command};
use smol_str::SmolStr;

use self::{host::Host, sequence::Sequence, system::System};
use crate::{
    Awaited, Time, Variable,
    machine::{Activity, Machine},
    world::{ActorId, Stop, World},
};

/// How many background blocks can be under way at once.
const BACKGROUND_SLOTS: usize = 10;

#[derive(Default)]
pub(crate) struct Controllers {
    system: System,
    sequences: Vec<Sequence>,
    hosts: Vec<Host>,
    /// In the order in which they were loaded, which is that of their turns.
    tasks: Vec<Task>,
    /// The last moment that the clock stopped at.
    moment: Time,
    /// The task that is next at this moment. After the last come the background blocks.
    cursor: Option<usize>,
    /// The point whose background block is in the middle of a turn.
    in_background: Option<usize>,
}

#[derive(Clone, Copy)]
enum Task {
    Sequence(usize),
    Host(usize),
}

impl Controllers {
    /// Gives whether the task was due.
    fn turn_of(&mut self, task: Task, world: &mut World) -> Result<bool, Stop> {
        // Cycles pass while the clock skips ahead, so what counts is whether one falls on this very moment.
        let (system, just_before) = (&mut self.system, world.now.just_before());
        match task {
            Task::Sequence(index) => {
                let (before, rest) = self.sequences.split_at_mut(index);
                let (sequence, after) = rest.split_first_mut().expect("a task has its sequence");
                let is_due = sequence.is_in_turn() || sequence.next_due(just_before, system, world) == Some(world.now);
                is_due.then(|| sequence.turn([before, after], system, world)).transpose().map(|_| is_due)
            }
            Task::Host(index) => {
                let host = &mut self.hosts[index];
                let is_due = host.is_due(world);
                is_due.then(|| host.process(system, world)).transpose().map(|_| is_due)
            }
        }
    }

    /// The point whose background block goes next: the highest priority first, and then the first to come.
    fn next_in_background(&self, now: Time) -> Option<usize> {
        let ready =
            self.hosts.iter().enumerate().filter(|(_, host)| host.background_due().is_some_and(|due| due <= now));
        ready
            .filter(|(_, host)| self.has_slot_for(host))
            .min_by_key(|(_, host)| host.background_rank())
            .map(|(index, _)| index)
    }

    fn has_slot_for(&self, host: &Host) -> bool {
        host.holds_slot() || self.hosts.iter().filter(|other| other.holds_slot()).count() < BACKGROUND_SLOTS
    }
}

impl Machine for Controllers {
    fn command(&mut self, command: &Command, world: &mut World) -> Result<bool, Stop> {
        self.carry_out(command, world)
    }

    fn turn(&mut self, world: &mut World) -> Result<bool, Stop> {
        if world.now > self.moment {
            (self.moment, self.cursor) = (world.now, Some(0));
        }
        while let Some((cursor, &task)) = self.cursor.and_then(|cursor| Some((cursor, self.tasks.get(cursor)?))) {
            let deeds = world.deeds;
            let was_due = self.turn_of(task, world)?;
            self.cursor = Some(cursor + 1);
            // A turn that a debugger has paused may have done its deeds before the pause.
            if was_due && (world.deeds != deeds || world.settings.is_debugged) {
                return Ok(true);
            }
        }
        self.cursor = None;
        self.in_background = self.in_background.or_else(|| self.next_in_background(world.now));
        let Some(index) = self.in_background else { return Ok(false) };
        self.hosts[index].run_background(&mut self.system, world)?;
        self.in_background = None;
        Ok(true)
    }

    fn next_due(&self, world: &World) -> Option<Time> {
        let sequences = self.sequences.iter().filter_map(|it| it.next_due(self.moment, &self.system, world));
        let periods = self.hosts.iter().filter_map(|host| host.next_period(self.moment, world));
        let delays = self.hosts.iter().filter_map(|host| host.background_due().filter(|_| self.has_slot_for(host)));
        sequences.chain(periods).chain(delays).min()
    }

    fn activity(&self, actor: ActorId, _: &World) -> Option<Activity> {
        let of_sequence = self.sequences.iter().find(|it| it.program.actor == actor).map(Sequence::activity);
        of_sequence.or_else(|| self.hosts.iter().find_map(|host| host.activity(actor)))
    }

    fn awaited(&mut self, actor: ActorId, world: &mut World) -> Vec<Awaited> {
        let is_waiting = self.sequences.iter().any(|it| it.program.actor == actor && it.awaits_condition());
        is_waiting.then(|| self.inspect(actor, 0, world, |run| run.awaited())).flatten().unwrap_or_default()
    }

    fn variables(
        &mut self,
        actor: ActorId,
        frame: usize,
        path: &[SmolStr],
        world: &mut World,
    ) -> Option<Vec<Variable>> {
        self.inspect(actor, frame, world, |run| run.variables(path))
    }

    fn assign(
        &mut self,
        actor: ActorId,
        frame: usize,
        path: &[SmolStr],
        value: &Value,
        world: &mut World,
    ) -> Option<Result<(), String>> {
        self.inspect(actor, frame, world, |run| run.assign(path, value))
    }
}
