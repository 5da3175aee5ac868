//! Batch logs, each of which is a file in memory.

use clextol_analysis::code::extol::{Constant, Slot};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Console;
use crate::{
    extol::{fault::Outcome, statement::Statement},
    world::{Files, Stop, World},
};

const NAME_LENGTH: usize = 63;
/// The log of a unit that has none open.
const TRASH: &str = "trash";
/// Nobody means to keep what goes there, so only about this many of the latest bytes are.
const TRASH_BYTES: usize = 1 << 20;

/// For each unit, the name of its open log, and how often it has closed one.
#[derive(Default)]
pub(in crate::extol) struct Logs(FxHashMap<SmolStr, (Option<String>, u64)>);

impl Logs {
    /// An empty name closes the log.
    pub(in crate::extol) fn choose(&mut self, unit: &SmolStr, name: &str) {
        let (open, closings) = self.0.entry(unit.clone()).or_default();
        *open = (!name.is_empty()).then(|| name.chars().take(NAME_LENGTH).collect());
        *closings += u64::from(name.is_empty());
    }

    /// `None` if the unit has no log open.
    pub(in crate::extol) fn closings_of_open(&self, unit: &str) -> Option<u64> {
        self.0.get(unit).and_then(|(open, closings)| open.as_ref().map(|_| *closings))
    }
}

impl Console {
    /// `batchlog into`
    pub(in crate::extol) fn choose_log(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (name, unit) = (statement.name(Slot::Log)?, statement.known_unit()?);
        let is_null =
            ["NULLFILE", "nullfile"].iter().any(|null| statement.is_constant(&Constant::Text(name.clone()), null));
        let name = if is_null { "" } else { &name };
        self.logs.choose(&unit, name);
        statement.world.record(match name {
            "" => format!("closes the batch log of {unit}"),
            _ => format!("opens the batch log \"{name}\" for {unit}"),
        });
        Ok(())
    }

    pub(in crate::extol) fn log(&self, unit: &str, text: &str, world: &mut World) -> Result<(), Stop> {
        let open = self.logs.0.get(unit).and_then(|(open, _)| open.as_deref());
        let line = format!("{} {text}\n", self.calendar.text(false, world));
        world.files.edit(&format!("{}.event", open.unwrap_or(TRASH)), |bytes| {
            if open.is_none() && bytes.len() > 2 * TRASH_BYTES {
                bytes.drain(..TRASH_BYTES);
            }
            bytes.extend(Files::bytes_of(&line));
        })
    }
}
