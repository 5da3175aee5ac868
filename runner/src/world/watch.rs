//! What a debugger asks of a run: where it pauses, and what it tells of.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::Stop;
use crate::Event;

/// A place at which a run can pause. Stations are counted whether it pauses or not, so a number finds one again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Station {
    /// Before a statement.
    Statement,
    /// Before a command.
    #[default]
    Command,
    /// The plant has reacted to the programs, which gives it or them more to do at the same moment.
    Reaction,
    /// All that was due at this moment is done.
    Rest,
    /// An expectation has failed.
    Failure,
    End,
}

#[derive(Default)]
pub(crate) struct Watch {
    /// How many stations the run has come to, and the last of them.
    pub(crate) count: u64,
    pub(crate) station: Station,
    /// The count at which it pauses.
    pub(crate) goal: u64,
    /// It has paused before a statement or command, which will announce itself again.
    is_waiting: bool,
    /// The storage whose stores are told.
    pub(crate) names: FxHashSet<SmolStr>,
    /// Those stores, and each failure of a program, since the debugger last looked.
    pub(crate) sightings: Vec<Event>,
}

impl Watch {
    /// Comes to a station that is approached again after a pause.
    pub(super) fn approach(&mut self, station: Station) -> Result<(), Stop> {
        if std::mem::take(&mut self.is_waiting) {
            return Ok(());
        }
        self.pass(station).inspect_err(|_| self.is_waiting = true)
    }

    /// Comes to a station that lies behind the run when it goes on.
    pub(crate) fn pass(&mut self, station: Station) -> Result<(), Stop> {
        self.arrive(station);
        if self.count < self.goal { Ok(()) } else { Err(Stop::Paused) }
    }

    pub(crate) fn arrive(&mut self, station: Station) {
        (self.count, self.station) = (self.count + 1, station);
    }
}
