//! One block: a run of it from its heading to its end, or to a delay.

use clextol_analysis::code::{Subscript, Value, cl::Action};

use super::{
    fault::{Cause, Fault, Result, caught},
    readings,
    statements::Flow,
    system::System,
    thread::{Program, Thread},
};
use crate::{
    Status, Time,
    machine::Activity,
    world::{CellId, Stop, World},
};

/// A background block may jump back this many times as often as one in the foreground.
const BACKGROUND_SHARE: u64 = 100;
const HIGH_PRIORITY: usize = 2;

pub(super) struct Block {
    pub(super) program: Program,
    pub(super) thread: Thread,
    /// Its element of CLBLKERR.
    status: CellId,
    /// Since its run began, or it last paused.
    jumps: u64,
    /// How its last run ended, if not well, and at which instruction.
    trouble: Option<(Cause, Option<(String, usize)>)>,
}

/// How far a run has come.
pub(super) enum Outcome {
    Ended,
    Aborted,
    Delayed(Time),
}

impl Block {
    pub(super) fn new(mut program: Program, system: &mut System, world: &mut World) -> std::result::Result<Self, Stop> {
        let slots = system.slots.entry(program.point).or_default();
        slots.push(program.unit().name.clone());
        program.slot = slots.len();
        let status = system.location(program.point, "CLBLKERR", Subscript::Number(program.slot as i64), world)?;
        let status = system.locations[status.0].cell;
        world.put(status, Value::state("NoError"));
        world.set_status(program.actor, if program.is_in_background { Status::Idle } else { Status::Running });
        Ok(Self { thread: Thread::new(&program), program, status, jumps: 0, trouble: None })
    }

    pub(super) fn is_under_way(&self) -> bool {
        !self.thread.frames.is_empty()
    }

    pub(super) fn priority(&self) -> usize {
        if self.is_under_way() { self.thread.priority } else { HIGH_PRIORITY }
    }

    /// Begins a run, or goes on with one.
    pub(super) fn run(&mut self, system: &mut System, world: &mut World) -> std::result::Result<Outcome, Stop> {
        if !self.is_under_way() {
            self.thread.begin(&self.program, 0);
            (self.thread.minor, self.thread.priority, self.jumps) = (None, HIGH_PRIORITY, 0);
            world.spend(self.thread.stack.len() as u64 / 8)?;
        }
        Ok(match caught(self.statements(system, world))? {
            Ok(Some(delay)) => {
                self.jumps = 0;
                Outcome::Delayed(delay)
            }
            Ok(None) => self.finish(None, world),
            Err(fault) => self.finish(Some(fault), world),
        })
    }

    fn statements(&mut self, system: &mut System, world: &mut World) -> Result<Option<Time>> {
        let most_jumps = system.assumptions.jumps * if self.program.is_in_background { BACKGROUND_SHARE } else { 1 };
        let mut run = self.program.run(&mut self.thread, system, world);
        loop {
            let position = run.thread.at;
            match run.step()? {
                Flow::GoesOn | Flow::Calls | Flow::Returns => {}
                Flow::JumpsBack if self.jumps < most_jumps => self.jumps += 1,
                Flow::JumpsBack => {
                    run.thread.at = position;
                    run.world.note(&readings::JUMPS);
                    return Err(Cause::Jumps.because(format!("it has jumped back {most_jumps} times in one run")));
                }
                Flow::Ends => return Ok(None),
                Flow::Delays(time) => return Ok(Some(time)),
                Flow::Leaves(instruction) => match (&instruction.action, &run.unit.condition) {
                    (Action::Enter, Some(condition)) if run.thread.frames.len() == 1 && !run.truth(condition)? => {
                        return Ok(None);
                    }
                    (Action::Enter, _) => run.thread.at += 1,
                    (Action::Abort, _) => return Err(Cause::Abort.because("it has come to ABORT")),
                    _ => return Err(run.unresolved(instruction.span).into()),
                },
            }
        }
    }

    /// Ends the run. A block that fails in the same way each time is traced once.
    pub(super) fn finish(&mut self, fault: Option<Fault>, world: &mut World) -> Outcome {
        let (actor, is_aborted) = (self.program.actor, fault.is_some());
        let trouble = match fault {
            Some(fault) => Some((fault.cause, Some((fault.text, self.thread.at)))),
            None => self.thread.minor.take().map(|cause| (cause, None)),
        };
        if trouble != self.trouble {
            let status = trouble.as_ref().map_or("NoError", |(cause, _)| cause.status());
            world.put(self.status, Value::state(status));
            match &trouble {
                Some((_, Some((text, _)))) => {
                    world.record(format!("aborts with {status}: {text}"));
                    world.set_failed(actor, vec![Value::state(status)]);
                }
                _ => world.record(format!("runs to its end, with {status}")),
            }
            self.trouble = trouble;
        }
        if !is_aborted {
            world.set_status(actor, if self.program.is_in_background { Status::Ended } else { Status::Running });
        }
        self.thread.unwind();
        self.thread.is_after_failover = false;
        if is_aborted { Outcome::Aborted } else { Outcome::Ended }
    }

    /// `pause` is the end of its delay, if it is in one.
    pub(super) fn activity(&self, pause: Option<Time>) -> Activity {
        let (doing, position) = match (&self.trouble, pause) {
            (_, Some(until)) => (format!("is delayed until {until}"), None),
            _ if self.is_under_way() => ("is running".to_owned(), None),
            (Some((cause, Some((text, position)))), _) => {
                (format!("has aborted with {}: {text}", cause.status()), Some(*position))
            }
            (Some((cause, None)), _) => (format!("has run to its end, with {}", cause.status()), None),
            _ => ("waits for its point's next period".to_owned(), None),
        };
        let mut frames = self.program.frames(&self.thread);
        frames.extend(position.map(|position| self.program.frame_at(position)));
        Activity { doing, frames, awaits: None }
    }
}
