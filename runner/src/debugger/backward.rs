//! Going back. A second run looks for the last stop before the present one, while the first stays as it is.

use super::{
    Breakpoint, Debugger, Filters, Motion, Outcome, Reason, Stop, Thread, Trigger, Watched,
    breakpoints::Breakpoints,
    hits::{Position, Rank, Stride},
    timeline::Timeline,
};

/// What is sought is mostly near, and to run up to some station is much quicker than to look at each on the way.
const NEAR: u64 = 5_000;

#[derive(Clone, PartialEq)]
pub(super) enum Sought {
    Breakpoint,
    Step(Thread),
    Write(Watched),
}

pub(super) struct Backward {
    sought: Sought,
    scout: Timeline,
    /// The station at which the scout has begun to look.
    start: u64,
    breakpoints: Breakpoints,
    found: Option<(Position, Stop)>,
    /// The first statement or command that the scout has seen.
    first: Option<(Position, Stop)>,
    pub(super) is_given_up: bool,
}

impl Debugger {
    pub(super) fn backward(&mut self, sought: Sought) -> Motion {
        let must_count = sought == Sought::Breakpoint && self.breakpoints.have_counts();
        let start = if must_count { 0 } else { self.position.station.saturating_sub(NEAR) };
        Motion::Backward(Box::new(self.search_from(start, sought)))
    }

    fn search_from(&mut self, start: u64, sought: Sought) -> Backward {
        let none = Breakpoints { filters: Filters::NONE, ..Breakpoints::default() };
        let mut breakpoints = match &sought {
            Sought::Breakpoint => self.breakpoints.clone(),
            Sought::Step(_) => none,
            Sought::Write(watched) => {
                let only = self.armed(Breakpoint::plain(0, Trigger::Write(watched.clone())));
                Breakpoints { all: vec![only], ..none }
            }
        };
        let mut scout = Timeline::at(&self.script, start);
        breakpoints.forget_after(0);
        breakpoints.arm(&mut scout);
        Backward { sought, scout, start, breakpoints, found: None, first: None, is_given_up: false }
    }

    pub(super) fn go_backward(&mut self, search: &mut Backward) -> Option<Outcome> {
        if search.is_given_up {
            return Some(self.stay(Reason::Pause));
        }
        if search.scout.station() <= self.position.station && !search.scout.is_spent {
            self.look_on(search);
            return None;
        }
        if search.found.is_none() && search.start > 0 {
            *search = self.search_from(0, search.sought.clone());
            return None;
        }
        if let (Sought::Write(watched), None) = (&search.sought, &search.found) {
            self.console.tell(format!("Nothing has written {watched} before now, unless you have."), None);
            return Some(self.stay(Reason::Pause));
        }
        let Some((position, stop)) = search.found.take().or(search.first.take()) else {
            return Some(self.stay(Reason::Entry));
        };
        let later = self.now();
        self.replay(position.station);
        self.deferred.clear();
        self.console.go_back(&self.timeline.session, later);
        Some(self.land(position, stop))
    }

    fn look_on(&mut self, search: &mut Backward) {
        let Backward { scout, breakpoints, .. } = search;
        let hits = Stride { script: &self.script, timeline: scout, breakpoints, names: &mut self.names }.take();
        let earlier = hits.into_iter().filter(|hit| !hit.is_log && hit.position < self.position);
        let mut heeded = earlier.filter(|hit| hit.position.rank != Rank::Unmet || breakpoints.filters.expectations);
        if let Some(hit) = heeded.next_back() {
            let breakpoint = hit.stop.breakpoint.filter(|_| search.sought == Sought::Breakpoint);
            search.found = Some((hit.position, Stop { breakpoint, ..hit.stop }));
        }
        let place = scout.place();
        if place.span.is_none() || place.station >= self.position.station || scout.is_spent {
            return;
        }
        let position = Position { station: place.station, rank: Rank::Arrived };
        let stop = |reason, words| Stop::new(reason, place.thread.clone(), format!("{words} {}", scout.session.now()));
        search.first.get_or_insert_with(|| (position, stop(Reason::Entry, "Back at the start, at")));
        // A scenario that is made up has no commands to step through.
        if matches!(&search.sought, Sought::Step(it) if *it == place.thread || it.is_none() && self.is_made_up) {
            search.found = Some((position, stop(Reason::Step, "Paused at")));
        }
    }

    fn stay(&mut self, reason: Reason) -> Outcome {
        let (thread, span) = self.stop.take().map_or((None, None), |stop| (stop.thread, stop.span));
        self.land(self.position, Stop { span, ..Stop::new(reason, thread, format!("Paused at {}", self.now())) })
    }

    /// Finds how often each breakpoint with a hit count has been met so far.
    pub(super) fn recount(&mut self) {
        if std::mem::take(&mut self.breakpoints.needs_recount) {
            let Backward { mut scout, mut breakpoints, .. } = self.search_from(0, Sought::Breakpoint);
            while scout.station() < self.timeline.station() && !scout.is_spent {
                let (timeline, breakpoints) = (&mut scout, &mut breakpoints);
                Stride { script: &self.script, timeline, breakpoints, names: &mut self.names }.take();
            }
            self.breakpoints = breakpoints;
        }
    }
}
