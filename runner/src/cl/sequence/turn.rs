//! One turn of a sequence.

use clextol_analysis::code::cl::{Action, Instruction};

use super::{Module, Sequence, State};
use crate::{
    cl::{
        fault::{Cause, Fault, Result, caught},
        readings,
        statements::Flow,
        thread::Run,
    },
    world::Stop,
};

pub(super) struct Turn<'r> {
    pub(super) run: Run<'r>,
    pub(super) module: &'r mut Module,
    pub(super) others: [&'r mut [Sequence]; 2],
}

/// Whether the turn goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Statement,
    Cycle,
}

impl Turn<'_> {
    pub(super) fn take(mut self) -> std::result::Result<(), Stop> {
        let (changes, deeds, steps) = (self.run.world.changes, self.run.world.deeds, self.run.world.progress.steps);
        let was_in_turn = self.module.is_in_turn;
        if let Err(fault) = caught(self.statements())? {
            let next = self.after_fault(&fault);
            self.stop(fault, next);
        }
        self.module.is_in_turn = false;
        // Their statements are long past, so the sequence goes on where it stands.
        if let Err(fault) = caught(self.run.deliver_held())? {
            self.stop(fault, Some(self.run.thread.at).filter(|_| !self.run.thread.frames.is_empty()));
        }
        let world = &mut *self.run.world;
        let is_idle = !was_in_turn && (world.deeds, world.progress.steps) == (deeds, steps);
        self.module.rested_at = (is_idle && !matches!(self.module.state, State::Ready)).then_some(changes);
        if !is_idle && self.run.thread.frames.iter().any(|frame| !frame.passed.is_empty()) {
            world.note(&readings::BY_REFERENCE);
        }
        Ok(())
    }

    fn statements(&mut self) -> Result<()> {
        let mut next = if self.module.is_in_turn { Next::Statement } else { self.begin()? };
        self.module.is_in_turn = true;
        while next == Next::Statement {
            let flow = self.run.step()?;
            let merges = std::mem::take(&mut self.module.merges);
            next = match flow {
                Flow::GoesOn | Flow::Delays(_) => Next::Statement,
                Flow::JumpsBack if self.is_at_heading() => Next::Statement,
                Flow::JumpsBack => Next::Cycle,
                Flow::Calls | Flow::Returns => {
                    self.publish();
                    self.after_change_of_routine()
                }
                Flow::Ends => self.end(),
                Flow::Leaves(instruction) => self.own_statement(instruction, merges)?,
            };
        }
        Ok(())
    }

    /// What happens in each cycle before any statement. Gives whether the sequence runs on.
    fn begin(&mut self) -> Result<Next> {
        self.run.act_at_present();
        self.obey_panel();
        self.watch_alarm();
        self.complete_transfer()?;
        if let Some(next) = self.start_due_handler()? {
            return Ok(next);
        }
        self.expect_room_for_prefetches()?;
        self.end_of_wait()
    }

    /// A jump and the heading that it leads to are one preemption point.
    fn is_at_heading(&mut self) -> bool {
        matches!(self.run.next_statement().action, Action::Step | Action::Phase { .. })
    }

    /// `merges` says that a heading here is no preemption point of its own.
    fn own_statement(&mut self, instruction: &Instruction, merges: bool) -> Result<Next> {
        let next = match &instruction.action {
            Action::Enter => {
                self.module.merges = true;
                Next::Statement
            }
            Action::Step => {
                self.announce(
                    "step",
                    self.run.unit.sections[instruction.section].step.as_ref().map(|it| it.0.as_str()),
                );
                if merges { Next::Statement } else { Next::Cycle }
            }
            Action::Restart => {
                self.announce("RESTART", None);
                self.module.merges = true;
                Next::Cycle
            }
            Action::Phase { alarm, handlers } => {
                return self.enter_phase(instruction, alarm.as_ref(), *handlers, merges);
            }
            &Action::Enable(handlers) => self.enable(handlers),
            &Action::Resume { phase, is_goto } => return Ok(self.resume_at(phase, is_goto)),
            Action::Initiate { module, rank } => return self.initiate(instruction, module.as_deref(), *rank),
            Action::Wait { awaited, timeout } => return self.wait(awaited, timeout.as_ref()),
            Action::Send { items, destination, .. } => {
                self.run.send(items, destination.as_deref(), true)?;
                let ticket = self.run.system.ticket();
                return Ok(self.suspend(State::Confirming(ticket)));
            }
            Action::Pause if self.module.panel.is_semiautomatic(self.run.world) => {
                self.run.world.record("pauses");
                self.module.state = State::Paused;
                self.publish();
                return Ok(Next::Cycle);
            }
            Action::Pause => Next::Statement,
            Action::Transfer { pairs, is_read } => return self.begin_transfer(pairs, *is_read),
            Action::StateChange(state, devices) => return self.command(state, devices),
            Action::Fail => return Err(Cause::Fail.because("it has come to FAIL")),
            Action::Abort => return Ok(self.end()),
            _ => return Err(self.run.unresolved(instruction.span).into()),
        };
        self.run.thread.at += 1;
        Ok(next)
    }

    pub(super) fn announce(&mut self, what: &str, name: Option<&str>) {
        self.run.world.record(name.map_or_else(|| format!("enters {what}"), |name| format!("enters {what} {name}")));
        self.publish();
    }

    pub(super) fn suspend(&mut self, state: State) -> Next {
        self.module.state = state;
        Next::Cycle
    }

    fn end(&mut self) -> Next {
        self.run.world.record("ends");
        self.run.thread.unwind();
        (self.module.state, self.module.alarm) = (State::Ended, None);
        self.publish();
        Next::Cycle
    }

    /// The statement after the one that has faulted, if the operator can let the sequence go on there.
    fn after_fault(&mut self, fault: &Fault) -> Option<usize> {
        let next = match self.run.instruction().action {
            Action::If(_, otherwise) => otherwise,
            Action::Return => self.run.thread.at,
            _ => self.run.thread.at + 1,
        };
        (fault.cause != Cause::Prefetches && !self.run.thread.frames.is_empty()).then_some(next)
    }

    fn stop(&mut self, fault: Fault, next: Option<usize>) {
        // An event that cannot be evaluated faults in every cycle.
        if !matches!(&self.module.state, State::Stopped(earlier, _) if *earlier == fault) {
            self.run.world.record(format!("stops with {}: {}", super::control::title(&fault), fault.text));
            self.module.state = State::Stopped(fault, next);
            self.publish();
        }
    }

    pub(super) fn publish(&mut self) {
        self.module.publish(self.run.program, self.run.thread, self.run.world);
    }
}
