//! Where the user wants to stop.

use std::{fmt, str::FromStr};

use clextol_analysis::{Span, scenario::Verb};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Debugger, timeline::Timeline};
use crate::{Options, Session};

#[derive(Clone, Debug, PartialEq)]
pub struct Breakpoint {
    /// The caller's own.
    pub id: u64,
    pub trigger: Trigger,
    /// For a write, it is tested after the store.
    pub condition: Option<String>,
    pub hit_count: Option<HitCount>,
    /// It writes this and does not stop. Each `{expression}` stands for its value.
    pub log: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trigger {
    /// One of [`Debugger::statements`].
    Statement(Span),
    Write(Watched),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Watched {
    /// By its name in the plant, so whoever stores into it, and by whichever name.
    Storage(SmolStr),
    /// One that only its program has, as the innermost call of `routine` sees it.
    Variable { program: SmolStr, routine: SmolStr, path: Vec<SmolStr> },
}

/// Which of the times that a breakpoint is met it stops at. They are counted from the start of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HitCount {
    Between(usize, usize),
    Every(usize),
}

/// Which failures it stops at.
#[derive(Clone, Copy, Debug)]
pub struct Filters {
    pub programs: bool,
    pub expectations: bool,
}

#[derive(Clone, Default)]
pub(super) struct Breakpoints {
    pub(super) all: Vec<Armed>,
    /// The positions of those that a statement has.
    pub(super) by_statement: FxHashMap<Span, Vec<usize>>,
    pub(super) filters: Filters,
    /// One with a hit count has been set after the run began.
    pub(super) needs_recount: bool,
}

#[derive(Clone)]
pub(super) struct Armed {
    pub(super) breakpoint: Breakpoint,
    /// The storage that it watches, and the storage that this lies over.
    pub(super) names: Vec<SmolStr>,
    /// If it has a hit count, the stations at which it has been met.
    pub(super) met: Vec<u64>,
}

impl Breakpoint {
    /// One that always stops.
    pub fn plain(id: u64, trigger: Trigger) -> Self {
        Self { id, trigger, condition: None, hit_count: None, log: None }
    }
}

impl fmt::Display for Watched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Storage(name) => f.write_str(name),
            Self::Variable { routine, path, .. } => write!(f, "{} of {routine}", super::expression::written(path)),
        }
    }
}

impl Filters {
    pub const NONE: Self = Self { programs: false, expectations: false };
}

impl Default for Filters {
    fn default() -> Self {
        Self { programs: true, expectations: true }
    }
}

impl FromStr for HitCount {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (sign, number) = text.split_at(text.find(|it: char| it.is_ascii_digit()).unwrap_or(0));
        match (sign.trim(), number.trim().parse::<usize>()) {
            ("" | "=" | "==", Ok(count @ 1..)) => Ok(Self::Between(count, count)),
            (">=", Ok(count)) => Ok(Self::Between(count, usize::MAX)),
            (">", Ok(count)) => Ok(Self::Between(count.saturating_add(1), usize::MAX)),
            ("<=", Ok(count)) => Ok(Self::Between(0, count)),
            ("<", Ok(count)) => Ok(Self::Between(0, count.saturating_sub(1))),
            ("%", Ok(count @ 1..)) => Ok(Self::Every(count)),
            _ => Err("write a hit count as `3`, `>= 3`, `< 3`, or `% 3` for every third".to_owned()),
        }
    }
}

impl Armed {
    /// Counts that it is met, and gives whether its hit count lets it act.
    pub(super) fn counts(&mut self, station: u64) -> bool {
        let Some(wanted) = self.breakpoint.hit_count else { return true };
        self.met.push(station);
        match wanted {
            HitCount::Between(first, last) => (first..=last).contains(&self.met.len()),
            HitCount::Every(count) => self.met.len().is_multiple_of(count),
        }
    }
}

impl Breakpoints {
    /// Makes a run tell of the writes that they watch.
    pub(super) fn arm(&self, timeline: &mut Timeline) {
        timeline.session.world.watch.names = self.all.iter().flat_map(|armed| armed.names.clone()).collect();
    }

    pub(super) fn forget_after(&mut self, station: u64) {
        self.all.iter_mut().for_each(|armed| armed.met.retain(|&met| met <= station));
    }

    pub(super) fn have_counts(&self) -> bool {
        self.all.iter().any(|armed| armed.breakpoint.hit_count.is_some())
    }

    /// How often those with a hit count have been met.
    pub(super) fn count(&self) -> usize {
        self.all.iter().map(|armed| armed.met.len()).sum()
    }
}

impl Debugger {
    /// Each statement and command at which a breakpoint can be, also of the programs that are not loaded yet.
    pub fn statements(&self) -> Vec<Span> {
        let typed = self.script.journal.iter().filter_map(|entry| entry.deed.command());
        let loads = self.script.commands.iter().chain(typed).filter(|command| command.verb == Verb::Load);
        let mut session = Session::new(&self.script.db, &[], &Options::default());
        // What cannot be loaded has no statements, and the run will say why.
        loads.for_each(|load| _ = session.perform(load));
        let commands = self.script.commands.iter().filter_map(|command| command.span);
        session.coverage().iter().map(|&(span, _)| span).chain(commands).collect()
    }

    /// These take the place of all earlier ones.
    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        let earlier = std::mem::take(&mut self.breakpoints.all);
        self.breakpoints.by_statement.clear();
        for (index, breakpoint) in breakpoints.into_iter().enumerate() {
            if let Trigger::Statement(span) = breakpoint.trigger {
                self.breakpoints.by_statement.entry(span).or_default().push(index);
            }
            let met = earlier.iter().find(|armed| armed.breakpoint == breakpoint).map(|armed| armed.met.clone());
            self.breakpoints.needs_recount |= met.is_none() && breakpoint.hit_count.is_some();
            let armed = Armed { met: met.unwrap_or_default(), ..self.armed(breakpoint) };
            self.breakpoints.all.push(armed);
        }
        self.breakpoints.arm(&mut self.timeline);
    }

    pub fn set_filters(&mut self, filters: Filters) {
        self.breakpoints.filters = filters;
    }

    pub(super) fn armed(&mut self, breakpoint: Breakpoint) -> Armed {
        let names = match &breakpoint.trigger {
            Trigger::Write(Watched::Storage(name)) => self.overlaid(name),
            _ => Vec::new(),
        };
        Armed { breakpoint, names, met: Vec::new() }
    }

    fn overlaid(&mut self, name: &SmolStr) -> Vec<SmolStr> {
        let world = &self.timeline.session.world;
        let parts = match world.find_cell(name) {
            Some(cell) => world[cell].parts.iter().map(|&part| world[part].name.clone()).collect(),
            None => self.names.storage(&self.script, name).map(|storage| storage.parts).unwrap_or_default(),
        };
        [name.clone()].into_iter().chain(parts).collect()
    }
}
