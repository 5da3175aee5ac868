//! A run, with what the user has done to it.

use clextol_analysis::{Database, Span, code::Value, scenario::Command};
use smol_str::SmolStr;

use super::{Thread, Viewpoint};
use crate::{Options, Session, Time, session::Arrival, world::Station};

/// All that a run depends on.
pub(super) struct Script {
    pub(super) db: Database,
    pub(super) commands: Vec<Command>,
    /// In the order of their stations. Those that lie ahead are done again on the way.
    pub(super) journal: Vec<Entry>,
}

pub(super) struct Entry {
    pub(super) station: u64,
    /// How many of the scenario's own commands had begun.
    pub(super) begun: usize,
    pub(super) time: Time,
    pub(super) is_passing_time: bool,
    pub(super) is_amid_turns: bool,
    pub(super) deed: Deed,
}

pub(super) enum Deed {
    /// `is_first` says that it gives something that was missing, such as a first value.
    Command { command: Command, is_first: bool },
    /// `command` does the same, if a scenario can.
    Assignment { at: Viewpoint, path: Vec<SmolStr>, value: Value, command: Option<Command>, is_first: bool },
    /// The clock is to stop at this time.
    Alarm(Time),
    /// An `expect` that was typed at `since` has held.
    Expectation { command: Command, since: Time },
}

pub(super) struct Timeline {
    pub(super) session: Session,
    /// How many entries of the journal are done.
    pub(super) done: usize,
    /// The commands of the expectations that have failed.
    pub(super) failures: Vec<Option<Span>>,
    /// The run has halted between two stations.
    pub(super) is_spent: bool,
}

/// A station, and the statement or command that it lies before, if it has one in a file.
pub(super) struct Place {
    pub(super) station: u64,
    pub(super) thread: Thread,
    pub(super) span: Option<Span>,
}

impl Deed {
    pub(super) fn command(&self) -> Option<&Command> {
        match self {
            Self::Command { command, .. } | Self::Expectation { command, .. } => Some(command),
            Self::Assignment { command, .. } => command.as_ref(),
            Self::Alarm(_) => None,
        }
    }

    pub(super) fn apply(&self, session: &mut Session) -> Result<(), String> {
        match self {
            Self::Command { command, .. } => session.perform(command)?,
            Self::Assignment { at, path, value, .. } => {
                session.assign(at.thread.as_deref().unwrap_or_default(), at.frame, path, value)?
            }
            &Self::Alarm(time) => session.set_alarm(Some(time)),
            Self::Expectation { .. } => session.set_alarm(None),
        }
        // The user need not be told of their own stores.
        session.world.watch.sightings.clear();
        Ok(())
    }
}

impl Timeline {
    /// Runs from the start, as fast as it can.
    pub(super) fn at(script: &Script, station: u64) -> Self {
        let options = Options { keeps_trace: true, is_debugged: true, ..Options::default() };
        let session = Session::new(&script.db, &script.commands, &options);
        let mut timeline = Self { session, done: 0, failures: Vec::new(), is_spent: false };
        while timeline.station() < station && !timeline.is_spent {
            let next = script.journal.get(timeline.done).map_or(station, |entry| entry.station.min(station));
            timeline.advance(next);
            timeline.catch_up(script);
        }
        timeline.session.world.watch.sightings.clear();
        timeline
    }

    pub(super) fn advance(&mut self, station: u64) -> Arrival {
        let arrival = self.session.advance(station);
        match &arrival {
            Arrival::Failed(failure) => self.failures.push(failure.command),
            Arrival::Halted(_) => self.is_spent = true,
            Arrival::Station | Arrival::End => {}
        }
        arrival
    }

    /// Does again what the user did at the present station.
    pub(super) fn catch_up(&mut self, script: &Script) {
        while let Some(entry) = script.journal.get(self.done).filter(|entry| entry.station <= self.station()) {
            // It has succeeded before, in just this state.
            _ = entry.deed.apply(&mut self.session);
            self.done += 1;
        }
    }

    pub(super) fn station(&self) -> u64 {
        self.session.world.watch.count
    }

    pub(super) fn kind(&self) -> Station {
        self.session.world.watch.station
    }

    /// The station lies within a `wait` or an `expect`.
    pub(super) fn is_passing_time(&self) -> bool {
        matches!(self.kind(), Station::Statement | Station::Reaction | Station::Rest)
    }

    pub(super) fn place(&self) -> Place {
        match self.kind() {
            Station::Statement | Station::Command => {
                Place { station: self.station(), thread: self.doer(), span: self.session.world.progress.span() }
            }
            _ => Place { station: self.station(), thread: None, span: None },
        }
    }

    /// The program that has last acted, unless the scenario or the plant has.
    pub(super) fn doer(&self) -> Thread {
        let world = &self.session.world;
        world.progress.doer.actor.map(|actor| world[actor].name.clone())
    }

    /// How many frames a thread has.
    pub(super) fn depth(&self, thread: &Thread) -> usize {
        thread.as_ref().and_then(|name| self.session.program(name)).map_or(0, |program| program.frames.len())
    }
}
