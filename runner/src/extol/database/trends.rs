//! Trends, which write a field into the batch log of its unit whenever it has moved.

use clextol_analysis::code::{
    Value,
    extol::{Slot, field_parts, field_storage},
};
use smol_str::SmolStr;

use crate::{
    Time,
    extol::{
        console::Console,
        fault::{Outcome, fails},
        readings,
        statement::Statement,
    },
    world::{CellId, Stop, World},
};

/// In seconds. A cycle is a multiple of the first, and at least the second.
const CYCLE_STEP: f64 = 4.0;
const SHORTEST_CYCLE: f64 = 8.0;

#[derive(Default)]
pub(super) struct Trends(Vec<Trend>);

struct Trend {
    cell: CellId,
    unit: SmolStr,
    /// How often its unit's log had been closed when it began.
    closings: u64,
    deadband: f64,
    cycle: Time,
    due: Time,
    recorded: Option<f64>,
}

impl Trends {
    pub(super) fn run(&mut self, statement: &mut Statement<'_>, console: &Console) -> Outcome {
        let (cell, deadband) = (super::field(statement)?, statement.optional(Slot::Deadband, Statement::real)?);
        let cycle = statement.optional(Slot::Cycle, Statement::real)?.unwrap_or(0.0);
        let name = statement.world[cell].name.clone();
        statement.world.spend(self.0.len() as u64 / 16)?;
        let Some(deadband) = deadband.filter(|&deadband| deadband != 0.0 || cycle >= 0.0) else {
            self.0.retain(|trend| trend.cell != cell);
            statement.world.record(format!("ends the trend of {name}"));
            return Ok(());
        };
        if let Some(Value::Text(_)) = statement.world.peek(cell) {
            return fails(format!("{name} is a string, and cannot be trended"));
        }
        let unit = parent(&name, statement)?;
        let Some(closings) = console.logs.closings_of_open(&unit) else {
            return fails(format!(
                "the unit {unit} has no batch log open, which `batchlog` in a step or the scenario does"
            ));
        };
        let cycle = Time::of_seconds(((cycle / CYCLE_STEP).round() * CYCLE_STEP).max(SHORTEST_CYCLE));
        self.0.retain(|trend| trend.cell != cell);
        self.0.push(Trend { cell, unit, closings, deadband, cycle, due: statement.world.now + cycle, recorded: None });
        statement.world.record(format!("trends {name} every {} s", cycle.seconds()));
        Ok(())
    }

    pub(super) fn next_due(&self) -> Option<Time> {
        self.0.iter().map(|trend| trend.due).min()
    }

    pub(super) fn advance(&mut self, console: &mut Console, world: &mut World) -> Result<(), Stop> {
        self.0.retain(|trend| console.logs.closings_of_open(&trend.unit) == Some(trend.closings));
        let now = world.now;
        for trend in self.0.iter_mut().filter(|trend| trend.due <= now) {
            trend.due = now + trend.cycle;
            let Some(value @ Value::Number(number)) = world.peek(trend.cell) else { continue };
            if trend.recorded.is_none_or(|recorded| (number - recorded).abs() > trend.deadband) {
                trend.recorded = Some(number);
                console.log(&trend.unit, &format!("{} = {value}", world[trend.cell].name), world)?;
            }
        }
        world.spend(self.0.len() as u64 / 2)
    }
}

fn parent(field: &str, statement: &mut Statement<'_>) -> Outcome<SmolStr> {
    let element = field_parts(field).map_or(field, |(element, ..)| element);
    let cell = statement.world.cell(&field_storage(element, 0, "PUNI"))?;
    match statement.world.peek(cell) {
        Some(Value::Text(unit)) if unit.is_empty() => fails(format!("{element} has no parent unit")),
        Some(Value::Text(unit)) => statement.memory.reach_unit(&unit, statement.world).map(|_| unit),
        _ => {
            statement.world.note(&readings::PARENT_UNIT);
            Ok(statement.own_unit().clone())
        }
    }
}
