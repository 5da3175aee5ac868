//! The statements that blocks and sequences have in common.

use clextol_analysis::code::{
    Value,
    cl::{Action, Count, Instruction, Relation},
};

use super::{
    access::Bad,
    fault::{Cause, Result},
    readings,
    thread::Run,
};
use crate::Time;

/// What a statement has done to the flow of control.
pub(super) enum Flow<'r> {
    GoesOn,
    JumpsBack,
    Calls,
    Returns,
    /// EXIT or END, outside any subroutine.
    Ends,
    /// BKG_Delay.
    Delays(Time),
    /// It has begun, and the block or sequence must do the rest.
    Leaves(&'r Instruction),
}

impl<'r> Run<'r> {
    /// Runs the next statement.
    #[inline]
    pub(super) fn step(&mut self) -> Result<Flow<'r>> {
        let instruction = self.next_statement();
        self.world.reach(self.program.actor, self.program.first_site.plus(self.thread.at))?;
        match &instruction.action {
            Action::Set(targets, value) => {
                let value = self.evaluate(value)?;
                targets.iter().rev().try_for_each(|&target| self.set(target, value.clone(), Bad::Refused))?;
            }
            &Action::If(ref condition, otherwise) => {
                if !self.truth(condition)? {
                    return Ok(self.jump(otherwise));
                }
            }
            &Action::Goto(target) => return Ok(self.jump(target)),
            Action::Loop(count) => self.begin_loop(count.as_ref())?,
            &Action::Repeat(heading) => {
                if self.goes_round(heading)? {
                    return Ok(self.jump(heading + 1));
                }
            }
            &Action::Call(routine, ref actuals) => return self.call(routine, actuals).map(|()| Flow::Calls),
            Action::Return if self.thread.frames.len() == 1 => return Ok(Flow::Ends),
            Action::Return => return self.leave().map(|()| Flow::Returns),
            Action::Library(call) => {
                if let Some(delay) = self.library_subroutine(call)? {
                    return Ok(Flow::Delays(delay));
                }
            }
            Action::Send { items, destination, needs_confirmation: false } => {
                self.send(items, destination.as_deref(), false)?
            }
            Action::StateChange(state, devices) if !instruction.has_clause => {
                devices.iter().rev().try_for_each(|&[command, _]| self.set(command, state.clone(), Bad::Refused))?
            }
            Action::Unresolved => return Err(self.unresolved(instruction.span).into()),
            _ => return Ok(Flow::Leaves(instruction)),
        }
        self.thread.at += 1;
        Ok(Flow::GoesOn)
    }

    /// Passes the instructions that are no statements.
    pub(super) fn next_statement(&mut self) -> &'r Instruction {
        loop {
            let instruction = self.instruction();
            match instruction.action {
                Action::Return => return instruction,
                _ if instruction.is_debug && !self.system.assumptions.has_debug_lines => self.thread.at += 1,
                Action::Skip(target) => self.thread.at = target,
                _ => return instruction,
            }
        }
    }

    fn jump(&mut self, target: usize) -> Flow<'r> {
        if target <= std::mem::replace(&mut self.thread.at, target) { Flow::JumpsBack } else { Flow::GoesOn }
    }

    fn begin_loop(&mut self, count: Option<&Count>) -> Result<()> {
        let (heading, mut last) = (self.thread.at, f32::INFINITY);
        if let Some(count) = count {
            let first = self.number(&count.first)?;
            let first = self.rounded(first.into());
            last = self.upper_bound(count)?;
            if first > last.into() {
                self.world.note(&readings::FALLING_LOOP);
            }
            self.set(count.counter, Value::Number(first), Bad::Refused)?;
        }
        let loops = &mut self.thread.frame().loops;
        loops.retain(|&(other, _)| other != heading);
        loops.push((heading, last));
        Ok(())
    }

    fn upper_bound(&mut self, count: &Count) -> Result<f32> {
        let last = self.number(&count.last)?;
        Ok(self.rounded(last.into()) as f32)
    }

    fn goes_round(&mut self, heading: usize) -> Result<bool> {
        let at_loop = self.thread.frame().loops.iter().find(|&&(other, _)| other == heading).map(|&(_, last)| last);
        if at_loop.is_none() {
            self.world.note(&readings::REPEAT_FIRST);
        }
        let (count, last) = match (&self.unit.instructions[heading].action, at_loop) {
            (_, None) if !self.unit.is_sequence => {
                return Err(Cause::Program.because("REPEAT is reached before its LOOP"));
            }
            (Action::Loop(Some(count)), Some(last)) if !self.unit.is_sequence => (count, last),
            (Action::Loop(Some(count)), _) => (count, self.upper_bound(count)?),
            _ => return Ok(true),
        };
        if at_loop.is_some_and(|earlier| earlier.to_bits() != last.to_bits()) {
            self.world.note(&readings::MOVING_BOUND);
        }
        let next = match self.fetch(count.counter)? {
            Value::Number(counter) => Value::Number((counter as f32 + 1.0).into()),
            other => return Err(self.mismatch(&other, "a number").into()),
        };
        self.set(count.counter, next.clone(), Bad::Refused)?;
        self.compare(&next, Relation::LessOrEqual, &Value::Number(last.into()))
    }
}
