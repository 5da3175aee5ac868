//! Continuing and stepping.

use clextol_analysis::scenario::Command;

use super::{
    Debugger, Move, Outcome, Reason, Stop, Thread,
    asking::Patience,
    hits::{Hit, Position, Rank, Stride},
};
use crate::{Status, Time, world::Station};

pub(super) struct Forward {
    pub(super) goal: Goal,
    pub(super) is_pausing: bool,
    /// The station at which it began.
    origin: u64,
    /// The present station has been looked at.
    is_seen: bool,
    pub(super) patience: Patience,
}

pub(super) enum Goal {
    None,
    Entry,
    /// The next statement of any program, or the next command.
    Anything,
    /// The next statement of this thread that has no more frames than that.
    Step(Thread, usize),
    /// What a `wait` or an `expect ... within` in the console asks for.
    Passage {
        command: Command,
        since: Time,
        until: Time,
    },
}

impl Debugger {
    pub(super) fn goal_of(&self, chosen: Move) -> Goal {
        let depth = |thread| self.timeline.depth(thread);
        match &chosen {
            Move::Enter => Goal::Entry,
            Move::StepIn(None) => Goal::Anything,
            Move::StepOver(None) if self.is_made_up => Goal::Anything,
            Move::StepIn(thread) => Goal::Step(thread.clone(), usize::MAX),
            Move::StepOver(thread) => Goal::Step(thread.clone(), depth(thread).max(1)),
            Move::StepOut(thread) if depth(thread) > 1 => Goal::Step(thread.clone(), depth(thread) - 1),
            // Out of a main program lies the scenario.
            Move::StepOut(Some(_)) => Goal::Step(None, 0),
            _ => Goal::None,
        }
    }

    pub(super) fn forward(&mut self, goal: Goal) -> Forward {
        self.recount();
        self.breakpoints.forget_after(self.timeline.station());
        self.breakpoints.arm(&mut self.timeline);
        // A stop that has told of a write or a failure has left the station's own questions open.
        let is_seen = self.position.rank >= Rank::Arrived;
        Forward { goal, is_pausing: false, origin: self.timeline.station(), is_seen, patience: self.patience() }
    }

    pub(super) fn go_forward(&mut self, forward: &mut Forward) -> Option<Outcome> {
        while let Some(hit) = self.hits.pop_front() {
            if let Some(outcome) = self.meet(hit, forward) {
                return Some(outcome);
            }
        }
        self.console.follow(&self.timeline.session);
        if self.timeline.kind() == Station::End {
            return Some(self.end(self.timeline.failures.is_empty()));
        }
        self.give_deferred();
        let is_new = !std::mem::replace(&mut forward.is_seen, false);
        let stop = if is_new { self.arrival(forward) } else { None };
        match stop.map(Ok).or_else(|| self.question(forward, is_new)) {
            Some(Ok(stop)) => Some(self.land(Position { station: self.timeline.station(), rank: Rank::Arrived }, stop)),
            Some(Err(outcome)) => Some(outcome),
            None => {
                let Self { script, timeline, breakpoints, names, .. } = self;
                let done = timeline.done;
                self.hits.extend(Stride { script, timeline, breakpoints, names }.take());
                self.tell_done_again(done);
                None
            }
        }
    }

    fn meet(&mut self, Hit { position, stop, is_log }: Hit, forward: &Forward) -> Option<Outcome> {
        let is_told = position <= self.position;
        let is_stepped_over = position == Position { station: forward.origin, rank: Rank::WillWrite }
            && matches!(forward.goal, Goal::Step(..) | Goal::Anything);
        let is_heeded = self.breakpoints.filters.expectations || self.is_made_up;
        match position.rank {
            Rank::WillHalt if self.is_made_up => {
                let description = super::asking::for_console(&stop.description);
                Some(self.land(position, Stop { reason: Reason::Question, description, ..stop }))
            }
            Rank::WillHalt | Rank::Unmet if is_told || !is_heeded => {
                self.console.finish(&self.timeline.session);
                self.console.tell(stop.description, stop.span);
                Some(self.end(false))
            }
            _ if is_told => None,
            _ if is_log => {
                self.console.log(&self.timeline.session, stop.description, stop.span);
                None
            }
            _ if is_stepped_over => None,
            _ => Some(self.land(position, stop)),
        }
    }

    /// The stop that the move was made for, if this is its station.
    fn arrival(&mut self, forward: &Forward) -> Option<Stop> {
        let (place, kind) = (self.timeline.place(), self.timeline.kind());
        let is_visible = place.span.is_some();
        let reason = match &forward.goal {
            _ if forward.is_pausing && (is_visible || kind != Station::Command) => Reason::Pause,
            // It stands here already, for a write or a failure.
            Goal::Step(..) | Goal::Anything if place.station == forward.origin => return None,
            Goal::Entry if is_visible => Reason::Entry,
            Goal::Anything if is_visible => Reason::Step,
            Goal::Step(thread, depth) if is_visible && place.thread == *thread => {
                (self.timeline.depth(thread) <= *depth).then_some(Reason::Step)?
            }
            Goal::Step(Some(name), _) if kind == Station::Rest && !self.is_made_up => {
                let program = self.timeline.session.program(name).filter(|it| it.status == Status::Ended)?;
                return Some(Stop::new(Reason::Step, None, format!("{name} {}", program.doing)));
            }
            Goal::Passage { command, since, until } if kind == Station::Rest => {
                return self.end_of_passage(command, *since, *until);
            }
            _ => return None,
        };
        let thread = if is_visible { place.thread } else { self.focus() };
        Some(Stop::new(reason, thread, format!("Paused at {}", self.now())))
    }

    /// The thread to show where no statement is about to run.
    pub(super) fn focus(&self) -> Thread {
        let programs = self.timeline.session.programs().into_iter().filter(|program| program.status != Status::Idle);
        let last = self.stop.as_ref().and_then(|stop| stop.thread.as_ref());
        programs.min_by_key(|it| (it.frames.is_empty(), Some(&it.name) != last)).map(|program| program.name)
    }

    pub(super) fn end(&mut self, has_passed: bool) -> Outcome {
        self.console.finish(&self.timeline.session);
        if !self.is_made_up {
            let result = if has_passed { "passed" } else { "failed" };
            self.console.tell(format!("The scenario \"{}\" has {result}, at {}.", self.title, self.now()), None);
        }
        if self.timeline.is_spent {
            self.replay(self.timeline.station());
        }
        self.stop = None;
        Outcome::Ended { has_passed }
    }
}
