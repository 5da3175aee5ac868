//! Recipes. The manual does not give their format, so the scenario holds their values.

use clextol_analysis::code::{
    Value,
    extol::{Slot, Verb},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{
    extol::{
        datum::Datum,
        fault::{Outcome, fails},
        memory::Memory,
        readings,
        statement::Statement,
    },
    world::{CellId, World},
};

/// By the unit and the name.
#[derive(Default)]
pub(in crate::extol) struct Recipes(FxHashMap<(SmolStr, SmolStr), Vec<(CellId, Value)>>);

impl Recipes {
    pub(in crate::extol) fn add(&mut self, unit: &str, name: &str, cell: CellId, value: Value) {
        let values = self.0.entry((unit.into(), name.into())).or_default();
        values.retain(|(other, _)| *other != cell);
        values.push((cell, value));
    }

    pub(in crate::extol) fn run(&self, statement: &mut Statement<'_>) -> Outcome {
        let (name, unit) = (statement.text(Slot::Recipe)?, statement.unit()?);
        let reached = statement.memory.reach_unit(&unit, statement.world);
        let is_loaded = reached.is_ok() && self.0.contains_key(&(unit.clone(), name.clone()));
        if reached.is_ok() && !is_loaded {
            statement.world.note(&readings::NO_RECIPE);
        }
        if statement.phrase.verb == Verb::Instate {
            return reached.and_then(|_| self.instate(&unit, &name, statement.memory, statement.world));
        }
        let status = if is_loaded { statement.constant("REC_READY") } else { Datum::Whole(0) };
        statement.give(Slot::Status, status).and(reached.map(|_| ()))
    }

    pub(in crate::extol) fn instate(&self, unit: &str, name: &str, memory: &mut Memory, world: &mut World) -> Outcome {
        let Some(values) = self.0.get(&(unit.into(), name.into())) else {
            return fails(format!("the unit {unit} has no recipe \"{name}\"; a scenario gives one by `recipe`"));
        };
        world.record(format!("instates the recipe \"{name}\" on {unit}"));
        values.iter().for_each(|(cell, value)| memory.put(*cell, value.clone(), world));
        Ok(world.spend(values.len() as u64)?)
    }
}
