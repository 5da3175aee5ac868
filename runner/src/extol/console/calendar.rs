//! The date and time, local and in UTC.

use chrono::{DateTime, Datelike, Timelike};
use clextol_analysis::code::{
    Value,
    extol::{Slot, Type},
};

use crate::{
    Time,
    extol::{datum::Datum, fault::Outcome, readings, statement::Statement},
    world::World,
};

const MONTHS: [&str; 12] = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];

/// How many seconds local time is ahead of UTC. The scenario's date is local.
#[derive(Default)]
pub(in crate::extol) struct Calendar {
    at_start: i64,
    now: i64,
}

impl Calendar {
    /// Once time has passed, local time jumps and UTC goes on.
    pub(in crate::extol) fn set_offset(&mut self, hours: f64, now: Time) {
        self.now = (hours * 3600.0).round() as i64;
        self.at_start = if now == Time::ZERO { self.now } else { self.at_start };
    }

    fn seconds(&self, is_utc: bool, world: &mut World) -> i64 {
        world.read_clock() / Value::SECOND - self.at_start + if is_utc { 0 } else { self.now }
    }

    pub(super) fn text(&self, is_utc: bool, world: &mut World) -> String {
        let time = DateTime::from_timestamp(self.seconds(is_utc, world), 0).unwrap_or_default();
        let (day, month, year) = (time.day(), MONTHS[time.month0() as usize], time.year() % 100);
        format!("{day:02}-{month}-{year:02} {:02}:{:02}:{:02}:00", time.hour(), time.minute(), time.second())
    }

    /// `get system time`
    pub(in crate::extol) fn tell(&self, statement: &mut Statement<'_>) -> Outcome {
        let (target, is_utc) = (statement.place(Slot::Target)?, statement.says("utc"));
        let Statement { memory, world, .. } = statement;
        let Type::Text(_) = target.type_ else {
            return memory.store(&target, Datum::Real(self.seconds(is_utc, world) as f64), world);
        };
        let text = self.text(is_utc, world);
        if memory.room(&target, world)? < text.len() {
            world.note(&readings::SHORT_TIME);
        }
        memory.store(&target, Datum::Text(text.into()), world)
    }
}
