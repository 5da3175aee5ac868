//! WAIT, and the end of every kind of waiting.

use clextol_analysis::code::{
    Value,
    cl::{Action, Expression},
};

use super::{
    State,
    turn::{Next, Turn},
};
use crate::{
    Time,
    cl::{
        fault::{Fault, Result, Trap},
        readings,
    },
};

impl Turn<'_> {
    pub(super) fn wait(&mut self, awaited: &Expression, timeout: Option<&Expression>) -> Result<Next> {
        let now = self.run.world.now;
        let is_condition = matches!(
            awaited,
            Expression::Comparison(..) | Expression::Logic(..) | Expression::InRange(_) | Expression::Not(_)
        );
        if !is_condition && let Value::Time(time) = self.run.evaluate(awaited)? {
            return Ok(if time > 0 { self.suspend(State::Sleeping(now + Time::of_value(time))) } else { self.go_on() });
        }
        Ok(match timeout.map(|limit| self.run.length_of_time(limit)).transpose()? {
            Some(..=0) if self.run.truth(awaited)? => self.go_on(),
            Some(..=0) => self.time_out(),
            limit => self.suspend(State::Awaiting(limit.map(|limit| now + Time::of_value(limit)))),
        })
    }

    /// Gives whether what the sequence waits for has come.
    pub(super) fn end_of_wait(&mut self) -> Result<Next> {
        let now = self.run.world.now;
        Ok(match self.module.state {
            State::Ready => Next::Statement,
            State::Sleeping(until) if until <= now => self.go_on(),
            State::Awaiting(until) => {
                let Action::Wait { awaited, .. } = &self.run.instruction().action else { return Ok(self.go_on()) };
                let holds = self.run.truth(awaited);
                match (self.unless_too_early(holds)?, until.is_some_and(|until| until <= now)) {
                    (true, is_late) => {
                        if is_late {
                            self.run.world.note(&readings::TIE);
                        }
                        self.go_on()
                    }
                    (false, true) => self.time_out(),
                    (false, false) => Next::Cycle,
                }
            }
            State::Commanding(..) => self.watch_devices()?,
            State::Concluding(ref mut fault) => {
                let fault = fault.take();
                self.conclude(fault)?
            }
            _ => Next::Cycle,
        })
    }

    /// What waits for a parameter whose first value is still on its way has not come true yet.
    pub(super) fn unless_too_early(&self, holds: Result<bool>) -> Result<bool> {
        if matches!(&holds, Err(Trap::Stop(stop)) if self.run.world.is_too_early(stop)) { Ok(false) } else { holds }
    }

    pub(super) fn go_on(&mut self) -> Next {
        self.module.state = State::Ready;
        self.run.thread.at += 1;
        Next::Statement
    }

    fn time_out(&mut self) -> Next {
        self.run.world.record("has waited too long, and runs the timeout clause");
        self.enter_clause()
    }

    fn enter_clause(&mut self) -> Next {
        self.run.thread.at += usize::from(self.run.instruction().has_clause);
        self.go_on()
    }

    /// After a fault the statement's error clause runs, and without one the sequence stops.
    pub(super) fn conclude(&mut self, fault: Option<Fault>) -> Result<Next> {
        match fault {
            None => Ok(self.go_on()),
            Some(fault) if self.run.instruction().has_clause => {
                self.run.world.record(format!("runs the error clause: {}", fault.text));
                Ok(self.enter_clause())
            }
            Some(fault) => Err(fault.into()),
        }
    }
}
