//! A sequence in its process module. In each cycle it gets one turn, from one preemption point to the next.

mod control;
mod exchange;
mod handlers;
mod prefetches;
mod turn;
mod waits;

use clextol_analysis::code::{
    Value,
    cl::{Handlers, Rank},
};

use self::{control::Panel, exchange::Transfer, prefetches::Prefetches, turn::Turn};
use super::{
    fault::Fault,
    system::{LocationId, System},
    thread::{Program, Thread},
};
use crate::{
    Time,
    machine::Activity,
    world::{Stop, World},
};

pub(super) struct Sequence {
    pub(super) program: Program,
    pub(super) thread: Thread,
    module: Module,
}

struct Module {
    state: State,
    enabled: Handlers,
    /// Handlers of this rank and below cannot start.
    mask: Option<Rank>,
    /// Of the handler that it is in.
    rank: Option<Rank>,
    /// That handler has run an ENB.
    has_enabled: bool,
    /// The handler that the operator or another sequence has asked for.
    request: Option<Rank>,
    /// When the phase's time is up.
    alarm: Option<Time>,
    transfer: Option<Transfer>,
    /// A heading that comes next is one preemption point with what has led to it.
    merges: bool,
    is_in_turn: bool,
    /// The world's changes at its last turn, if that has done nothing.
    rested_at: Option<u64>,
    prefetches: Prefetches,
    panel: Panel,
}

enum State {
    /// It is loaded, and has not been started.
    Idle,
    Ready,
    Sleeping(Time),
    /// For the condition of its WAIT, and maybe only until some time.
    Awaiting(Option<Time>),
    /// With the message's place in the queue.
    Confirming(u64),
    Paused,
    Transferring,
    /// For each PV to show the state, until the feedback time of its point ends.
    Commanding(Value, Vec<(LocationId, Time)>),
    /// The statement is over. After a fault its error clause runs, and without one the sequence stops.
    Concluding(Option<Fault>),
    /// With the instruction at which the operator can let it go on.
    Stopped(Fault, Option<usize>),
    Ended,
}

impl Sequence {
    pub(super) fn new(program: Program, system: &mut System, world: &mut World) -> Result<Self, Stop> {
        let module = Module {
            state: State::Idle,
            enabled: Handlers::default(),
            mask: None,
            rank: None,
            has_enabled: false,
            request: None,
            alarm: None,
            transfer: None,
            merges: false,
            is_in_turn: false,
            rested_at: None,
            prefetches: Prefetches::of(&program, system, world),
            panel: Panel::new(program.point, system, world)?,
        };
        let mut sequence = Self { thread: Thread::new(&program), program, module };
        sequence.module.publish(&sequence.program, &sequence.thread, world);
        Ok(sequence)
    }

    pub(super) fn is_in_turn(&self) -> bool {
        self.module.is_in_turn
    }

    pub(super) fn awaits_condition(&self) -> bool {
        matches!(self.module.state, State::Awaiting(_))
    }

    /// The first cycle after `moment` in which it could do something.
    pub(super) fn next_due(&self, moment: Time, system: &System, world: &World) -> Option<Time> {
        let (module, cycle) = (&self.module, system.assumptions.cycle);
        if module.rested_at != Some(world.changes) {
            return Some(moment.next(cycle));
        }
        let own = match &module.state {
            &State::Sleeping(until) | &State::Awaiting(Some(until)) => Some(until),
            State::Commanding(_, devices) => {
                devices.iter().map(|&(_, until)| until).filter(|&until| until > moment).min()
            }
            _ => None,
        };
        let first =
            [own, module.alarm, module.transfer.as_ref().map(|transfer| transfer.due)].into_iter().flatten().min()?;
        Some(first.rounded_up(cycle).max(moment.next(cycle)))
    }

    /// `others` are all other sequences.
    pub(super) fn turn(
        &mut self,
        others: [&mut [Self]; 2],
        system: &mut System,
        world: &mut World,
    ) -> Result<(), Stop> {
        Turn { run: self.program.run(&mut self.thread, system, world), module: &mut self.module, others }.take()
    }

    pub(super) fn count_prefetches(&mut self, system: &mut System, world: &mut World) {
        self.module.prefetches = Prefetches::of(&self.program, system, world);
    }

    pub(super) fn activity(&self) -> Activity {
        let doing = match &self.module.state {
            State::Idle => "has not been started".to_owned(),
            State::Ready | State::Concluding(_) => "is running".to_owned(),
            State::Sleeping(until) => format!("waits until {until}"),
            State::Awaiting(None) => "waits for its condition".to_owned(),
            State::Awaiting(Some(until)) => format!("waits for its condition, until {until} at most"),
            State::Confirming(_) => "waits for the operator to confirm".to_owned(),
            State::Paused => "is paused".to_owned(),
            State::Transferring => "waits for a transfer".to_owned(),
            State::Commanding(state, _) => format!("waits for its devices to show {state}"),
            State::Stopped(fault, _) => format!("has stopped with {}: {}", control::title(fault), fault.text),
            State::Ended => "has ended".to_owned(),
        };
        let awaits = match self.module.state {
            State::Confirming(_) => Some("confirm"),
            State::Paused | State::Stopped(_, Some(_)) => Some("resume"),
            _ => None,
        };
        Activity { doing, frames: self.program.frames(&self.thread), awaits }
    }
}
