//! The variables of units, steps and subroutines. Each number or string of a unit is a cell of the plant.

mod bytes;
mod races;
mod stores;

use std::sync::Arc;

use clextol_analysis::code::{
    Value,
    extol::{Processor, Type, Variable},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use self::races::Races;
pub(super) use self::stores::is_bytes;
use super::{
    datum::{Datum, Place, Pointer, Region, View, visible},
    fault::{Outcome, fails, halts},
    readings,
};
use crate::world::{CellId, World};

/// All variables together take this many bytes at most, as [`weight`] counts them.
const MOST_BYTES: u64 = 64 << 20;
/// Each further byte of a text that is kept outside its variable counts as a statement, which bounds the memory of all.
pub(super) const SHORT_TEXT: usize = 128;

#[derive(Default)]
pub(super) struct Memory {
    pub(super) units: Vec<Unit>,
    /// The units that only the scenario knows, each with whether it is loaded.
    pub(super) outside_units: FxHashMap<SmolStr, bool>,
    pub(super) processor: Processor,
    pub(super) races: Races,
    /// Each with its weight. A leaf is `None` until something is stored in it.
    runs: FxHashMap<u64, (Vec<Option<Datum>>, u64)>,
    runs_made: u64,
    weight: u64,
}

pub(super) struct Unit {
    pub(super) name: SmolStr,
    pub(super) variables: Arc<[Variable]>,
    cells: FxHashMap<u64, CellId>,
    pointers: FxHashMap<u64, Pointer>,
}

fn weight(variables: &[Variable]) -> u64 {
    let each = |Variable { type_, .. }: &Variable| {
        type_.leaves().saturating_mul(size_of::<Datum>() as u64).saturating_add(type_.layout(Processor::Intel).0)
    };
    variables.iter().map(each).fold(0, u64::saturating_add)
}

impl Memory {
    pub(super) fn unit_named(&self, name: &str) -> Option<usize> {
        self.units.iter().position(|unit| unit.name == name)
    }

    /// Succeeds if the database has the unit and it can be reached. Gives whether it is loaded.
    pub(super) fn reach_unit(&self, name: &str, world: &mut World) -> Outcome<bool> {
        let Some(is_loaded) = self.unit_named(name).map(|_| true).or(self.outside_units.get(name).copied()) else {
            world.note(&readings::OUTSIDE_UNIT);
            return fails(format!("there is no unit \"{name}\""));
        };
        super::database::reach(name, world).map(|()| is_loaded)
    }

    pub(super) fn load_unit(&mut self, name: &SmolStr, variables: &Arc<[Variable]>) -> Outcome<usize> {
        match self.unit_named(name) {
            Some(unit) if Arc::ptr_eq(&self.units[unit].variables, variables) || variables.is_empty() => Ok(unit),
            Some(_) => fails(format!("a unit {name} of another tree is loaded already")),
            None => {
                self.claim(weight(variables))?;
                let (cells, pointers) = Default::default();
                self.units.push(Unit { name: name.clone(), variables: variables.clone(), cells, pointers });
                Ok(self.units.len() - 1)
            }
        }
    }

    fn claim(&mut self, weight: u64) -> Outcome {
        if self.weight.saturating_add(weight) > MOST_BYTES {
            return halts(format!("the variables take more than clextol's limit of {} MB", MOST_BYTES >> 20));
        }
        self.weight += weight;
        Ok(())
    }

    /// Makes fresh `variables`, with `more` leaves after them.
    pub(super) fn begin_run(&mut self, variables: &[Variable], more: usize, world: &mut World) -> Outcome<u64> {
        let weight = weight(variables);
        self.claim(weight)?;
        let leaves = Variable::leaves(variables) as usize + more;
        world.spend((leaves / 16 + variables.len() / 4) as u64)?;
        self.runs_made += 1;
        self.runs.insert(self.runs_made, (vec![None; leaves], weight));
        Ok(self.runs_made)
    }

    pub(super) fn end_run(&mut self, run: u64) {
        self.weight -= self.runs.remove(&run).map_or(0, |(_, weight)| weight);
    }

    /// The number, string or pointer in a place.
    pub(super) fn load(&mut self, place: &Place, world: &mut World) -> Outcome<Datum> {
        Ok(match (self.leaf(place, world)?, place.view) {
            (Datum::Text(text), View::Character(index)) => {
                let character = text.chars().nth(index).unwrap_or('\0');
                if character != '\0' && visible(&text).chars().count() < index {
                    world.note(&readings::AFTER_NUL);
                }
                Datum::Whole((u8::try_from(character).unwrap_or(b'?') as i8).into())
            }
            (text @ Datum::Text(_), _) => Datum::Text(text.into_text()?),
            (Datum::Pointer(Pointer::Place(_) | Pointer::Block(_)), _) if place.is_foreign => {
                Datum::Pointer(Pointer::Stray)
            }
            (datum, _) => datum,
        })
    }

    /// All of the leaf that a place is in, so a string with the characters after its NUL.
    fn leaf(&mut self, place: &Place, world: &mut World) -> Outcome<Datum> {
        let blank = match &place.type_ {
            _ if matches!(place.view, View::Character(_)) => Datum::Text(SmolStr::default()),
            Type::Number(number) if number.range().is_some() => Datum::Whole(0),
            Type::Number(_) => Datum::Real(0.0),
            Type::Text(_) => Datum::Text(SmolStr::default()),
            Type::Pointer(_) => Datum::Pointer(Pointer::Null),
            Type::Unknown => return halts("the type of this variable is not known: add its definition to the tree"),
            type_ => return fails(format!("a `{type_}` is no single value")),
        };
        let datum = match (place.region, blank) {
            (Region::Run(run), blank) => self.slot(run, place.leaf)?.clone().unwrap_or(blank),
            (Region::Unit(unit), Datum::Pointer(_)) => {
                Datum::Pointer(self.units[unit].pointers.get(&place.leaf).cloned().unwrap_or_default())
            }
            (Region::Unit(unit), blank) => {
                let cell = self.cell(unit, place.leaf, world)?;
                match (self.fetch(cell, world)?, blank) {
                    (Value::Number(number), Datum::Whole(_)) => Datum::Whole(number as i32),
                    (value, blank) => Datum::of_value(&value).unwrap_or(blank),
                }
            }
        };
        if let Datum::Text(text) = &datum {
            world.spend(text.len() as u64 / 16)?;
        }
        Ok(datum)
    }

    /// `datum` is of the leaf's own type.
    pub(super) fn set_leaf(&mut self, place: &Place, datum: Datum, world: &mut World) -> Outcome {
        match (place.region, datum) {
            (Region::Run(run), datum) => *self.slot(run, place.leaf)? = Some(datum),
            (Region::Unit(unit), Datum::Pointer(pointer)) => _ = self.units[unit].pointers.insert(place.leaf, pointer),
            (Region::Unit(unit), datum) => {
                let cell = self.cell(unit, place.leaf, world)?;
                datum.into_value().into_iter().for_each(|value| self.put(cell, value, world));
            }
        }
        Ok(())
    }

    fn slot(&mut self, run: u64, leaf: u64) -> Outcome<&mut Option<Datum>> {
        let slot = self.runs.get_mut(&run).and_then(|(leaves, _)| leaves.get_mut(leaf as usize));
        slot.map_or_else(|| halts("this pointer leads to a variable of a step or subroutine that has ended"), Ok)
    }

    pub(super) fn cell(&mut self, unit: usize, leaf: u64, world: &mut World) -> Outcome<CellId> {
        let Unit { name, variables, cells, .. } = &mut self.units[unit];
        if let Some(&cell) = cells.get(&leaf) {
            return Ok(cell);
        }
        let Some(storage) = Variable::storage(name, variables, leaf) else {
            return fails("this is no number or string");
        };
        Ok(*cells.entry(leaf).or_insert(world.cell(&storage)?))
    }

    /// Reads a cell for the running operation.
    pub(super) fn fetch(&mut self, cell: CellId, world: &mut World) -> Outcome<Value> {
        self.races.touch(cell, false, world);
        Ok(world.fetch(cell)?)
    }

    pub(super) fn put(&mut self, cell: CellId, value: Value, world: &mut World) {
        world.progress.work +=
            if let Value::Text(text) = &value { text.len().saturating_sub(SHORT_TEXT) as u64 } else { 0 };
        let changes = world.changes;
        world.store(cell, value);
        self.races.touch(cell, world.changes != changes, world);
    }
}
