//! Timer blocks, each of which counts in one of its fields.

use clextol_analysis::code::{
    Value,
    extol::{Slot, Verb, field_storage},
};

use crate::{
    Time,
    extol::{datum::Block, fault::Outcome, readings, statement::Statement},
    world::{CellId, Stop, World},
};

#[derive(Default)]
pub(in crate::extol) struct Timers(Vec<Timer>);

struct Timer {
    block: Block,
    cell: CellId,
    /// How long it takes to count 1.
    period: Time,
    step: f64,
    /// When it next counts, if it runs.
    due: Option<Time>,
    /// What was left of its period when it was stopped.
    rest: Time,
}

impl Timers {
    pub(in crate::extol) fn define(&mut self, block: Block, cell: CellId, period: Time) {
        self.0.retain(|timer| timer.block != block);
        self.0.push(Timer { block, cell, period, step: 1.0, due: None, rest: period });
    }

    pub(super) fn run(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (block, start) = (statement.block(Slot::Block)?, statement.optional(Slot::Number, Statement::real)?);
        let (verb, is_down, world) = (statement.phrase.verb, statement.says("down"), &mut *statement.world);
        world.spend(self.0.len() as u64 / 8)?;
        let position = self.0.iter().position(|timer| timer.block == block).unwrap_or(self.0.len());
        if position == self.0.len() {
            world.note(&readings::TIMER);
            self.define(block.clone(), world.cell(&field_storage(&block.element, block.number, "MEAS"))?, Time::SECOND);
        }
        let timer = &mut self.0[position];
        timer.rest = timer.due.take().map_or(timer.rest, |due| due - world.now);
        match verb {
            Verb::StopTimer => {
                world.record(format!("stops the timer {block}"));
                return Ok(());
            }
            Verb::StartTimer => {
                timer.rest = timer.period;
                statement.memory.put(timer.cell, Value::Number(start.unwrap_or(0.0)), world);
            }
            _ => _ = world.fetch(timer.cell)?,
        }
        (timer.step, timer.due) = (if is_down { -1.0 } else { 1.0 }, Some(world.now + timer.rest));
        world.record(format!("lets the timer {block} count {}", if is_down { "down" } else { "up" }));
        Ok(())
    }

    pub(super) fn next_due(&self) -> Option<Time> {
        self.0.iter().filter_map(|timer| timer.due).min()
    }

    /// A count leaves no event, or a timer would push all else out of a report.
    pub(super) fn advance(&mut self, world: &mut World) -> Result<(), Stop> {
        for timer in &mut self.0 {
            if timer.due.take_if(|due| *due <= world.now).is_none() {
                continue;
            }
            let Some(Value::Number(count)) = world.peek(timer.cell) else { continue };
            let is_over = timer.step < 0.0 && count + timer.step <= 0.0;
            world.put(timer.cell, Value::Number(if is_over { count.min(0.0) } else { count + timer.step }));
            (timer.due, timer.rest) = ((!is_over).then(|| world.now + timer.period), timer.period);
            is_over.then(|| world.note(&readings::TIMER_AT_ZERO));
        }
        world.spend(self.0.len() as u64 / 2)
    }
}
