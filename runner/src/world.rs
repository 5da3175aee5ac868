//! All that the programs of a run share: the clock, the plant, the trace and the assumptions.

mod actors;
mod files;
mod plant;
mod points;
mod progress;
mod signs;
mod trace;
mod watch;

use std::collections::VecDeque;

use clextol_analysis::{Database, code::Value, scenario::Verb};
use smol_str::SmolStr;

pub(crate) use self::{
    actors::{Actor, ActorId},
    files::Files,
    plant::CellId,
    points::PointId,
    progress::SiteId,
    signs::{Acknowledgement, Alarm},
    watch::Station,
};
use crate::{Event, Note, Options, Time};

pub(crate) struct World {
    pub(crate) db: Database,
    pub(crate) now: Time,
    pub(crate) settings: Settings,
    pub(crate) files: Files,
    pub(crate) random: fastrand::Rng,
    /// Grows with all that could make a program do otherwise than it last did: a new value, a command.
    pub(crate) changes: u64,
    /// Grows with every change too, and with all else that a program does and that is worth doing again.
    pub(crate) deeds: u64,
    pub(crate) notes: Vec<Note>,
    /// The first of each program that has had one.
    pub(crate) faults: Vec<Event>,
    pub(crate) progress: progress::Progress,
    pub(crate) trace: trace::Trace,
    pub(crate) display: VecDeque<Alarm>,
    signs: Vec<(Verb, Option<ActorId>)>,
    pub(crate) watch: watch::Watch,
    plant: plant::Plant,
    points: points::Points,
    actors: Vec<Actor>,
}

/// What the scenario may assume otherwise. Each machine has more of its own.
pub(crate) struct Settings {
    /// The start of the run, in seconds since 1970.
    pub(crate) date: i64,
    /// No turn is left out, even if it would change nothing.
    pub(crate) is_debugged: bool,
}

/// Why a run does not go on.
#[derive(Debug)]
pub(crate) enum Stop {
    /// At the station that the debugger has asked for.
    Paused,
    Halted(Box<Halt>),
}

/// No result would be honest.
#[derive(Debug)]
pub(crate) struct Halt {
    pub(crate) message: String,
    /// The storage that was read before anything had given it a value.
    pub(crate) unset: Option<SmolStr>,
}

/// A choice of ours where the manuals are silent or disagree: what we take to happen, and then their section.
pub(crate) struct Reading(pub(crate) &'static str);

/// Declares each as its name and its text.
macro_rules! readings {
    ($($name:ident $text:literal;)*) => { $(pub(super) static $name: Reading = Reading($text);)* };
}
pub(crate) use readings;

impl Stop {
    /// The message should say what to write.
    pub(crate) fn halt(message: impl Into<String>) -> Self {
        Self::Halted(Box::new(Halt { message: message.into(), unset: None }))
    }
}

impl World {
    pub(crate) fn new(db: Database, options: &Options) -> Self {
        const YEAR_2000: i64 = 946_684_800;
        Self {
            db,
            now: Time::ZERO,
            settings: Settings { date: YEAR_2000, is_debugged: options.is_debugged },
            files: Files::default(),
            random: fastrand::Rng::with_seed(0),
            changes: 0,
            deeds: 0,
            notes: Vec::new(),
            faults: Vec::new(),
            progress: progress::Progress::new(options),
            trace: trace::Trace::new(options),
            display: VecDeque::new(),
            signs: Vec::new(),
            watch: <_>::default(),
            plant: <_>::default(),
            points: <_>::default(),
            actors: Vec::new(),
        }
    }

    /// Says that the result may rest on a reading.
    pub(crate) fn note(&mut self, reading: &'static Reading) {
        if !self.notes.iter().any(|note| std::ptr::eq(note.text, reading.0)) {
            self.notes.push(Note { text: reading.0, span: self.progress.span() });
        }
    }

    /// The present moment as a [`Value::Time`] since 1970. A program that asks has to run again later.
    pub(crate) fn read_clock(&mut self) -> i64 {
        self.deeds += 1;
        self.settings.date * Value::SECOND + self.now.to_value()
    }

    pub(crate) fn read_calendar(&mut self) -> chrono::NaiveDateTime {
        chrono::DateTime::from_timestamp(self.read_clock() / Value::SECOND, 0).unwrap_or_default().naive_utc()
    }

    /// Says that something which programs can see has changed.
    pub(crate) fn change(&mut self) {
        self.changes += 1;
        self.deeds += 1;
    }
}
