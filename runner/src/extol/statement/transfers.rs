//! The variables of other units: `$`, `get` and `put`.

use clextol_analysis::code::extol::{Slot, Type, Variable, Verb, outside_storage};
use smol_str::SmolStr;

use super::{Item, Statement, expressions::reachable};
use crate::{
    extol::{
        database,
        datum::{Place, Region},
        fault::{Outcome, fails, halts},
        readings,
    },
    world::CellId,
};

/// About this many bytes can go from one unit to another.
const USUAL_BYTES: u64 = 1000;

impl Statement<'_> {
    pub(in crate::extol) fn run_transfer(&mut self) -> Outcome {
        self.remote_unit = self.unit()?;
        let is_get = matches!(self.phrase.verb, Verb::Get | Verb::GetVariable);
        let local = self.place(if is_get { Slot::Target } else { Slot::Variable })?;
        let remote = match self.optional(Slot::RemoteName, Self::name)? {
            Some(path) => self.foreign(&self.remote_unit.clone(), &path)?,
            None => self.item(Slot::Remote)?,
        };
        match (&local.type_, &remote) {
            (type_ @ (Type::Array(_) | Type::Pointer(_)), _)
            | (_, Item::Place(Place { type_: type_ @ (Type::Array(_) | Type::Pointer(_)), .. })) => {
                return fails(format!("a `{type_}` cannot go between units"));
            }
            (Type::Structure(_), Item::Outside(unit, _)) => {
                return halts(format!("a structure can go only between units that are loaded: add `load` for {unit}"));
            }
            (type_, _) if type_.layout(self.memory.processor).0 > USUAL_BYTES => {
                self.world.note(&readings::LARGE_TRANSFER)
            }
            _ => {}
        }
        if is_get { self.assign(Item::Place(local), remote) } else { self.assign(remote, Item::Place(local)) }
    }

    /// What a path such as `lots[1].mass` names in a unit.
    pub(super) fn foreign(&mut self, unit: &SmolStr, path: &str) -> Outcome<Item> {
        self.pauses = true;
        database::reach(unit, self.world)?;
        let Some(index) = self.memory.unit_named(unit) else { return Ok(Item::Outside(unit.clone(), path.to_owned())) };
        let (region, variables) = (Region::Unit(index), &self.memory.units[index].variables);
        let (leaf, type_) =
            Variable::select(variables, path).or_else(|reason| fails(format!("in unit {unit}, {reason}")))?;
        if let Some(variable) = Variable::named(variables, path.split(['[', '.']).next().unwrap_or(path)) {
            reachable(region, variable)?;
        }
        Ok(Item::Place(Place { is_foreign: true, ..Place::new(region, leaf, type_.clone()) }))
    }

    /// A value that the scenario has set shows that the unit is there.
    pub(super) fn outside_cell(&mut self, unit: &str, path: &str) -> Outcome<CellId> {
        let cell = self.world.cell(&outside_storage(unit, path))?;
        if self.world.peek(cell).is_some() || self.memory.reach_unit(unit, self.world)? {
            return Ok(cell);
        }
        fails(format!("the unit {unit} is not loaded"))
    }
}
