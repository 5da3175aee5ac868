//! Phases, and the handlers that they enable.

use clextol_analysis::code::{
    Value,
    cl::{Action, Expression, Handlers, Instruction, Rank},
};

use super::{
    Module, State,
    turn::{Next, Turn},
};
use crate::{
    Time,
    cl::{
        fault::{Cause, Result},
        readings,
    },
};

impl Module {
    /// The handler of this rank, if it can start now.
    pub(super) fn handler_for(&self, rank: Rank) -> Result<usize> {
        match self.enabled[rank as usize] {
            _ if self.mask >= Some(rank) => Err(Cause::Refused(None)
                .because(format!("{} cannot take over from a handler of its rank or above", rank.word()))),
            Some(handler) => Ok(handler),
            None => Err(Cause::NotEnabled.because(format!("no {} handler is enabled", rank.word()))),
        }
    }
}

impl Turn<'_> {
    /// The heading changes the enabled handlers first, and their events are tested afterwards.
    pub(super) fn enter_phase(
        &mut self,
        heading: &Instruction,
        alarm: Option<&Expression>,
        handlers: Option<Handlers>,
        is_first: bool,
    ) -> Result<Next> {
        let alarm = alarm.map(|time| self.run.length_of_time(time)).transpose()?.filter(|&time| time > 0);
        self.module.alarm = alarm.map(|time| self.run.world.now + Time::of_value(time));
        self.run.world.put(self.module.panel.alarm, Value::Logical(false));
        self.module.enabled = handlers.unwrap_or(self.module.enabled);
        self.announce("phase", self.run.unit.sections[heading.section].phase.as_ref().map(|it| it.0.as_str()));
        self.run.thread.at += 1;
        self.module.merges = true;
        if !is_first {
            return Ok(Next::Cycle);
        }
        let started = self.start_due_handler()?;
        started.map_or_else(|| self.expect_room_for_prefetches().map(|()| Next::Statement), Ok)
    }

    pub(super) fn watch_alarm(&mut self) {
        if self.module.alarm.take_if(|due| *due <= self.run.world.now).is_some() {
            self.run.world.note(&readings::PHASE_ALARM);
            self.run.world.store(self.module.panel.alarm, Value::Logical(true));
        }
    }

    pub(super) fn enable(&mut self, handlers: Handlers) -> Next {
        (self.module.enabled, self.module.mask, self.module.has_enabled) = (handlers, None, self.module.rank.is_some());
        Next::Cycle
    }

    pub(super) fn resume_at(&mut self, phase: usize, is_goto: bool) -> Next {
        if is_goto && self.module.rank.is_some() {
            self.run.world.note(&readings::GOTO_FROM_HANDLER);
        }
        if self.module.has_enabled
            && matches!(self.run.unit.instructions[phase].action, Action::Phase { handlers: None, .. })
        {
            self.run.world.note(&readings::KEPT_HANDLERS);
        }
        self.run.thread.begin(self.run.program, 0);
        self.run.thread.at = phase;
        (self.module.rank, self.module.mask, self.module.has_enabled) = (None, None, false);
        Next::Statement
    }

    /// Starts the highest handler that is asked for or whose event holds, and gives whether that runs in this turn.
    pub(super) fn start_due_handler(&mut self) -> Result<Option<Next>> {
        // A request waits for the first phase to enable its handler.
        let is_starting = self.run.thread.at == 0 && matches!(self.module.state, State::Ready);
        let request = self.module.request.take_if(|_| !is_starting);
        for rank in Rank::ALL.into_iter().rev() {
            let Some(handler) = self.module.enabled[rank as usize].filter(|_| self.module.mask < Some(rank)) else {
                if request == Some(rank) {
                    self.run.world.record(format!("does not go to {}: no such handler can start now", rank.word()));
                }
                continue;
            };
            if request == Some(rank) || self.has_event(handler)? {
                self.enter_handler(handler, rank);
                return Ok(Some(self.after_change_of_routine()));
            }
        }
        self.run.act_at_present();
        Ok(None)
    }

    fn has_event(&mut self, handler: usize) -> Result<bool> {
        let routine = &self.run.unit.routines[handler];
        self.run.act_at(routine.entry);
        routine.event.as_ref().map_or(Ok(false), |event| self.run.truth(event))
    }

    pub(super) fn initiate_own(&mut self, rank: Rank) -> Result<()> {
        self.module.handler_for(rank).map(|handler| self.enter_handler(handler, rank))
    }

    /// There is no way back to what the sequence was doing.
    fn enter_handler(&mut self, handler: usize, rank: Rank) {
        self.run.thread.begin(self.run.program, handler);
        (self.module.rank, self.module.mask, self.module.has_enabled) = (Some(rank), Some(rank), false);
        self.module.state = State::Ready;
        self.run.act_at_present();
        self.announce(&format!("{} handler", rank.word()), Some(&self.run.unit.routines[handler].name));
    }
}
