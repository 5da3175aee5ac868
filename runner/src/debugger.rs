//! A debugger that goes forwards and backwards, and knows no protocol.
//!
//! A run depends only on its script: the scenario, and a journal of what the user did at which station. So the way
//! back is to run again from the start. The same trick stands before a statement that turns out to store or to fail.

mod asking;
mod backward;
mod breakpoints;
mod console;
mod evaluation;
mod expression;
mod forward;
mod hits;
mod launch;
mod operators;
mod output;
mod story;
mod timeline;
mod view;

use std::collections::VecDeque;

use clextol_analysis::{File, Span, scenario::Command};
use smol_str::SmolStr;

use self::{
    backward::{Backward, Sought},
    breakpoints::Breakpoints,
    evaluation::Names,
    forward::Forward,
    hits::{Hit, Position},
    output::Console,
    timeline::{Script, Timeline},
};
pub use self::{
    breakpoints::{Breakpoint, Filters, HitCount, Trigger, Watched},
    console::Reply,
    output::Output,
    view::{Call, Evaluated, Viewpoint},
};
use crate::{Session, Time};

/// A program by its name, or else the scenario.
pub type Thread = Option<SmolStr>;

pub struct Debugger {
    script: Script,
    timeline: Timeline,
    /// The file from which typed paths are counted.
    home: File,
    /// The name of the scenario, also of one that is made up.
    title: String,
    /// There is no scenario: time passes for as long as something happens, and the user is asked for the rest.
    is_made_up: bool,
    breakpoints: Breakpoints,
    names: Names,
    console: Console,
    motion: Option<Motion>,
    /// Where it has last stopped, and why.
    position: Position,
    stop: Option<Stop>,
    /// What has been met on the way to the present station, and not yet been told.
    hits: VecDeque<Hit>,
    /// The operator's commands that wait until the programs have had their turns.
    deferred: Vec<Command>,
}

enum Motion {
    Forward(Forward),
    Backward(Box<Backward>),
}

#[derive(Clone, Debug)]
pub enum Move {
    /// To the first command of a scenario, or without one to the first statement.
    Enter,
    Continue,
    StepIn(Thread),
    StepOver(Thread),
    StepOut(Thread),
    StepBack(Thread),
    Reverse,
    /// Back to the last write of this, whatever the breakpoints are.
    LastWrite(Watched),
}

/// How a move has ended.
#[derive(Clone, Debug)]
pub enum Outcome {
    Stopped(Stop),
    Ended { has_passed: bool },
}

#[derive(Clone, Debug)]
pub struct Stop {
    pub reason: Reason,
    pub thread: Thread,
    pub description: String,
    /// The statement or command that it is about, which the thread may have left by now.
    pub span: Option<Span>,
    /// The id of the breakpoint.
    pub breakpoint: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Entry,
    Step,
    Pause,
    Breakpoint,
    Write,
    ProgramFails,
    ExpectationFails,
    /// The run needs something that only the user can give.
    Question,
    /// Nothing more will happen by itself, or the run has gone on for long enough.
    Idle,
}

impl Stop {
    fn new(reason: Reason, thread: Thread, description: impl Into<String>) -> Self {
        Self { reason, thread, description: description.into(), span: None, breakpoint: None }
    }
}

impl Debugger {
    /// Begins a move, which [`Debugger::proceed`] carries out. It takes the place of one that is under way.
    pub fn begin(&mut self, chosen: Move) {
        self.motion = Some(match chosen {
            Move::StepBack(thread) => self.backward(Sought::Step(thread)),
            Move::Reverse => self.backward(Sought::Breakpoint),
            Move::LastWrite(watched) => self.backward(Sought::Write(watched)),
            chosen => {
                let goal = self.goal_of(chosen);
                Motion::Forward(self.forward(goal))
            }
        });
    }

    /// Goes on with the move for at most this many stations, so that the caller can listen to the user meanwhile.
    pub fn proceed(&mut self, stations: usize) -> Option<Outcome> {
        let mut motion = self.motion.take()?;
        let outcome = (0..stations).find_map(|_| match &mut motion {
            Motion::Forward(forward) => self.go_forward(forward),
            Motion::Backward(backward) => self.go_backward(backward),
        });
        self.motion = outcome.is_none().then_some(motion);
        outcome
    }

    pub fn is_moving(&self) -> bool {
        self.motion.is_some()
    }

    /// Makes the move that is under way end as soon as it can. A search backwards ends where it began.
    pub fn pause(&mut self) {
        match &mut self.motion {
            Some(Motion::Forward(forward)) => forward.is_pausing = true,
            Some(Motion::Backward(backward)) => backward.is_given_up = true,
            None => {}
        }
    }

    /// Why it stands where it does.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref().filter(|_| !self.is_moving())
    }

    /// The run, as far as it has come.
    pub fn session(&self) -> &Session {
        &self.timeline.session
    }

    pub fn now(&self) -> Time {
        self.timeline.session.now()
    }

    /// Stops at a position that the run has come to, or has passed.
    fn land(&mut self, position: Position, stop: Stop) -> Outcome {
        if position.station < self.timeline.station() || self.timeline.is_spent {
            self.replay(position.station);
        }
        self.console.finish(&self.timeline.session);
        if matches!(stop.reason, Reason::ProgramFails | Reason::ExpectationFails | Reason::Question | Reason::Idle) {
            self.console.tell(stop.description.clone(), stop.span);
        }
        (self.position, self.stop) = (position, Some(stop.clone()));
        Outcome::Stopped(stop)
    }

    fn replay(&mut self, station: u64) {
        self.timeline = Timeline::at(&self.script, station);
        self.hits.clear();
    }
}
