//! How a routine of a set reports: by a status in its first argument, and often a detail in its second.

use std::ops::RangeInclusive;

use clextol_analysis::code::Value;

use super::Call;
use crate::{
    cl::fault::{Cause, Result, Trap},
    world::{Reading, Stop},
};

pub(super) type Reply<T = ()> = std::result::Result<T, Failure>;
pub(super) type Routine = fn(&mut Call<'_, '_>) -> Reply;

pub(super) enum Failure {
    /// The block goes on, with this status and perhaps a detail.
    Status(Status, Option<Value>),
    Trap(Trap),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Status(pub(super) u8);

impl Status {
    pub(super) fn with(self, detail: Value) -> Failure {
        Failure::Status(self, Some(detail))
    }

    /// Fails with this status, unless all is well.
    pub(super) fn unless(self, is_well: bool) -> Reply {
        if is_well { Ok(()) } else { Err(self.into()) }
    }
}

impl From<Status> for Failure {
    fn from(status: Status) -> Self {
        Self::Status(status, None)
    }
}

impl From<Trap> for Failure {
    fn from(trap: Trap) -> Self {
        Self::Trap(trap)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Trap(stop.into())
    }
}

impl Call<'_, '_> {
    /// `plain` is the second status where there is nothing to add, if the routine has one.
    pub(super) fn report(&mut self, routine: Routine, plain: Option<Value>) -> Result<()> {
        let (Status(status), detail) = match routine(self) {
            Ok(()) => (Status(0), None),
            Err(Failure::Status(status, detail)) => (status, detail),
            Err(Failure::Trap(trap)) => return Err(trap),
        };
        self.give(0, Value::Number(status.into()))?;
        plain.map_or(Ok(()), |plain| self.give(1, detail.unwrap_or(plain)))
    }

    /// Aborts the block, as an unchecked argument of the wrong kind does.
    pub(super) fn abort(&self, position: usize, fault: &str) -> Failure {
        let argument = self.written.arguments.get(position).map_or("", |actual| &actual.name);
        Cause::Program.because(format!("the {argument} of {} {fault}", self.written.name)).into()
    }

    /// A failure that rests on a reading.
    pub(super) fn as_read(&mut self, reading: &'static Reading, failure: impl Into<Failure>) -> Failure {
        self.run.world.note(reading);
        failure.into()
    }

    /// A whole number within a range.
    pub(super) fn within(&mut self, position: usize, range: RangeInclusive<usize>, otherwise: Status) -> Reply<usize> {
        let number = self.whole(position)?.and_then(|number| usize::try_from(number).ok());
        Ok(number.filter(|number| range.contains(number)).ok_or(otherwise)?)
    }

    pub(super) fn is_on(&mut self, position: usize) -> Reply<bool> {
        Ok(self.run.truth(self.expression(position)?)?)
    }

    /// An IN OUT argument may be a constant, which takes nothing back.
    pub(super) fn give_count(&mut self, position: usize, count: usize) -> Reply {
        Ok(self.place(position).map_or(Ok(()), |_| self.give(position, Value::Number((count as f32).into())))?)
    }

    pub(super) fn give_text(&mut self, position: usize, text: &str) -> Reply {
        Ok(self.place(position).map_or(Ok(()), |_| self.give(position, Value::Text(text.into())))?)
    }
}
