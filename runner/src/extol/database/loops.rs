//! `set`: the mode, output, setpoint and cascade of control loops, and the fields that the scenario mirrors them in.

use clextol_analysis::code::{
    Value,
    extol::{Slot, field_storage},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{
    extol::{
        datum::Block,
        fault::{Outcome, fails},
        readings,
        statement::Statement,
    },
    world::CellId,
};

const DISPLAY_BLOCK: i32 = 9;

#[derive(Default)]
pub(in crate::extol) struct Loops {
    /// By the block and the name of the part.
    mirrors: FxHashMap<(Block, SmolStr), Mirror>,
    /// For the loops whose mode has been set and is not mirrored, whether that is manual.
    manual: FxHashMap<Block, bool>,
}

struct Mirror {
    cell: CellId,
    /// What it holds for manual and auto, or for closed and open.
    values: [Value; 2],
}

/// An element and its display block are one loop.
fn of_loop(block: Block) -> Block {
    Block { number: if block.number == DISPLAY_BLOCK { 0 } else { block.number }, ..block }
}

impl Loops {
    pub(in crate::extol) fn mirror(
        &mut self,
        block: Block,
        part: &SmolStr,
        cell: CellId,
        values: Vec<Value>,
    ) -> Outcome {
        let values = match <[Value; 2]>::try_from(values) {
            Ok(values) => values,
            Err(values) if values.is_empty() => if part == "mode" { [0.0, 1.0] } else { [1.0, 2.0] }.map(Value::Number),
            Err(_) => return fails("give two values: for manual and auto, or for closed and open"),
        };
        self.mirrors.insert((of_loop(block), part.clone()), Mirror { cell, values });
        Ok(())
    }

    pub(super) fn is_mirror(&self, cell: CellId) -> bool {
        self.mirrors.iter().any(|((_, part), mirror)| mirror.cell == cell && part != "measurement")
    }

    fn find(&self, block: &Block, part: &str) -> Option<&Mirror> {
        self.mirrors.get(&(block.clone(), part.into()))
    }

    pub(super) fn set(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let block = of_loop(statement.block(Slot::Block)?);
        let part = ["output", "setpoint", "cascade"].into_iter().find(|part| statement.says(part)).unwrap_or("mode");
        let number = statement.optional(Slot::Number, Statement::real)?.map(Value::Number);
        let is_second = statement.says("auto") || statement.says("open");
        match (part, is_second) {
            ("cascade", false) => self.may_close(&block, statement)?,
            ("cascade", true) => self.track(&block, statement)?,
            ("mode", _) => {
                // The cell is not used, but it counts the loop against the plant's limit.
                statement.world.cell(&field_storage(&block.element, block.number, "MEAS"))?;
                self.manual.insert(block.clone(), !is_second);
            }
            _ => {}
        }
        let told =
            number.as_ref().map(Value::to_string).or(statement.phrase.words.iter().find_map(|word| {
                ["manual", "auto", "open", "closed"].contains(&word.as_str()).then(|| word.to_string())
            }));
        statement.world.record(format!("sets the {part} of {block} to {}", told.unwrap_or_default()));
        if let Some(Mirror { cell, values }) = self.find(&block, part) {
            statement.memory.put(
                *cell,
                number.unwrap_or_else(|| values[usize::from(is_second)].clone()),
                statement.world,
            );
        }
        Ok(())
    }

    fn may_close(&self, block: &Block, statement: &mut Statement<'_>) -> Outcome {
        let mirrored =
            self.find(block, "mode").and_then(|mode| Some(statement.world.peek(mode.cell)? == mode.values[0]));
        match mirrored.or(self.manual.get(block).copied()) {
            Some(true) => return fails(format!("the cascade of {block} cannot be closed in manual")),
            Some(false) => {}
            None => statement.world.note(&readings::UNKNOWN_MODE),
        }
        Ok(())
    }

    /// Opening the cascade moves the setpoint to the measurement.
    fn track(&self, block: &Block, statement: &mut Statement<'_>) -> Outcome {
        let Some(setpoint) = self.find(block, "setpoint") else { return Ok(()) };
        let measurement = match self.find(block, "measurement") {
            Some(mirror) => mirror.cell,
            None => statement.world.cell(&field_storage(&block.element, block.number, "MEAS"))?,
        };
        let value = statement.memory.fetch(measurement, statement.world)?;
        statement.memory.put(setpoint.cell, value, statement.world);
        Ok(())
    }
}
