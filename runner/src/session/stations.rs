//! Going from station to station, and what a debugger may do at one.

use clextol_analysis::{Span, scenario::Command};

use super::{
    Interruption, Session,
    checks::{Check, Demand},
};
use crate::{
    Failure, Time,
    world::{Station, Stop},
};

pub(crate) enum Arrival {
    Station,
    /// An expectation has failed. That is a station too, and the run can go on from it.
    Failed(Failure),
    /// In the middle of something, so the session is of no further use.
    Halted(Failure),
    /// Every command has been carried out.
    End,
}

impl Session {
    /// Goes on as far as the station with this number, unless something comes between.
    pub(crate) fn advance(&mut self, station: u64) -> Arrival {
        self.world.watch.goal = station;
        let (station, arrival) = match self.run_commands() {
            Err(Interruption::Stopped(Stop::Paused)) => return Arrival::Station,
            Err(Interruption::Stopped(Stop::Halted(halt))) => return Arrival::Halted(self.failure_of(*halt)),
            Err(Interruption::Failed(failure)) => (Station::Failure, Arrival::Failed(failure)),
            Ok(()) => (Station::End, Arrival::End),
        };
        self.world.watch.arrive(station);
        arrival
    }

    /// When each command has begun.
    pub(crate) fn beginnings(&self) -> &[Time] {
        &self.beginnings
    }

    /// The command that is about to begin, or else the one that is under way.
    pub(crate) fn present_command(&self) -> Option<Span> {
        if self.world.watch.station == Station::Command { self.world.progress.span() } else { self.command_span() }
    }

    /// Some programs have had their turn at this moment, or are in it, and others may not have.
    pub(crate) fn is_amid_turns(&self) -> bool {
        self.passage.as_ref().is_some_and(|passage| passage.machine.is_some())
    }

    /// Nothing is due, however much time passes.
    pub(crate) fn is_still(&self) -> bool {
        self.passage.as_ref().is_some_and(|passage| passage.is_settled) && self.next_due().is_none()
    }

    /// All that is due would only do again what it has done.
    pub(crate) fn only_repeats(&mut self) -> bool {
        let is_debugged = std::mem::replace(&mut self.world.settings.is_debugged, false);
        let is_still = self.is_still();
        self.world.settings.is_debugged = is_debugged;
        is_still
    }

    pub(crate) fn set_alarm(&mut self, alarm: Option<Time>) {
        self.alarm = alarm;
    }

    /// Says that there may be more to do at the present moment.
    pub(super) fn unsettle(&mut self) {
        self.passage.iter_mut().for_each(|passage| passage.is_settled = false);
    }

    /// Carries out a command that takes no time.
    pub(crate) fn perform(&mut self, command: &Command) -> Result<(), String> {
        let doer = std::mem::take(&mut self.world.progress.doer);
        super::checks::await_texts(command, &mut self.world);
        let done = self.carry_out(command);
        self.world.progress.doer = doer;
        self.unsettle();
        done.map_err(told)
    }

    pub(crate) fn holds(&mut self, condition: &Command) -> bool {
        self.expect(condition, None).is_ok()
    }

    /// Says what was found instead, if the condition does not hold after it has been awaited for that long.
    pub(crate) fn expect(&mut self, condition: &Command, awaited: Option<Time>) -> Result<(), String> {
        let check = Check::of(condition, &mut self.world).map_err(told)?;
        if check.holds(&self.world) {
            return Ok(());
        }
        Err(check.failure(&self.world, None, awaited.map_or(Demand::Now, Demand::Within)).message)
    }
}

fn told(stop: Stop) -> String {
    if let Stop::Halted(halt) = stop { halt.message } else { "the run has paused".to_owned() }
}
