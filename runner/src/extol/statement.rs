//! The statement that is being run: its operands, and the places for its results.

mod arithmetic;
mod assignments;
mod expressions;
mod functions;
mod transfers;

use clextol_analysis::code::{
    Kind,
    extol::{Constant, Phrase, Routine, Slot, Type},
};
use smol_str::SmolStr;

use super::{
    database,
    datum::{Block, Datum, Place},
    fault::{Fault, Outcome, bounded, clipped, fails, halts},
    memory::Memory,
    readings,
};
use crate::world::{CellId, World};

pub(super) struct Statement<'a> {
    pub(super) memory: &'a mut Memory,
    pub(super) world: &'a mut World,
    pub(super) routine: &'a Routine,
    pub(super) phrase: &'a Phrase,
    pub(super) scope: Scope,
    /// It has reached outside its unit, and so lets other operations run.
    pub(super) pauses: bool,
    /// The unit that `get` or `put` is about.
    remote_unit: SmolStr,
}

/// Whose variables are in sight.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) operation: usize,
    pub(super) unit: usize,
    /// The runs that have the routine's variables, and the operation's predefined ones.
    pub(super) own: u64,
    pub(super) predefined: u64,
}

/// What an expression comes to. What it names is read only once it is known how.
#[derive(Debug)]
pub(super) enum Item {
    Value(Datum),
    Place(Place),
    Block(Block),
    Field(CellId),
    /// A unit that is in no loaded tree, and a path among its variables.
    Outside(SmolStr, String),
}

impl<'a> Statement<'a> {
    pub(super) fn new(
        memory: &'a mut Memory,
        world: &'a mut World,
        routine: &'a Routine,
        phrase: &'a Phrase,
        scope: Scope,
    ) -> Self {
        Self { memory, world, routine, phrase, scope, pauses: false, remote_unit: SmolStr::default() }
    }

    pub(super) fn says(&self, word: &str) -> bool {
        self.phrase.says(word)
    }

    pub(super) fn has(&self, slot: Slot) -> bool {
        self.phrase.operand(slot).is_some()
    }

    pub(super) fn item(&mut self, slot: Slot) -> Outcome<Item> {
        let Some(operand) = self.phrase.operand(slot) else {
            return halts(format!("this statement lacks its {}", slot.name()));
        };
        self.evaluate(operand)
    }

    pub(super) fn items(&mut self, slot: Slot) -> Outcome<Vec<Item>> {
        let phrase = self.phrase;
        phrase.operands_in(slot).map(|operand| self.evaluate(operand)).collect()
    }

    pub(super) fn datum(&mut self, slot: Slot) -> Outcome<Datum> {
        let item = self.item(slot)?;
        self.load(item)
    }

    pub(super) fn real(&mut self, slot: Slot) -> Outcome<f64> {
        self.datum(slot)?.real()
    }

    pub(super) fn whole(&mut self, slot: Slot) -> Outcome<i32> {
        Ok(self.real(slot)? as i32)
    }

    pub(super) fn text(&mut self, slot: Slot) -> Outcome<SmolStr> {
        self.datum(slot)?.into_text()
    }

    /// A string that names something outside the program.
    pub(super) fn name(&mut self, slot: Slot) -> Outcome<SmolStr> {
        self.text(slot).and_then(|name| bounded(&name).map(|()| name))
    }

    /// What `read` makes of a slot that may be left out.
    pub(super) fn optional<T>(&mut self, slot: Slot, read: fn(&mut Self, Slot) -> Outcome<T>) -> Outcome<Option<T>> {
        self.has(slot).then(|| read(self, slot)).transpose()
    }

    pub(super) fn place(&mut self, slot: Slot) -> Outcome<Place> {
        match self.item(slot)? {
            Item::Place(place) => Ok(place),
            _ => halts(format!("the {} of this statement is no local variable", slot.name())),
        }
    }

    /// The name of the unit that the statement is about, which is the own one unless it names another.
    pub(super) fn unit(&mut self) -> Outcome<SmolStr> {
        let named = self.optional(Slot::Unit, Self::name)?.filter(|name| !name.is_empty());
        Ok(named.unwrap_or_else(|| self.own_unit().clone()))
    }

    pub(super) fn own_unit(&self) -> &SmolStr {
        &self.memory.units[self.scope.unit].name
    }

    /// The same, for a unit that must exist and be in reach.
    pub(super) fn known_unit(&mut self) -> Outcome<SmolStr> {
        let unit = self.unit()?;
        if unit != *self.own_unit() {
            self.memory.reach_unit(&unit, self.world)?;
        }
        Ok(unit)
    }

    /// A block that is in reach. An element alone is its block 0.
    pub(super) fn block(&mut self, slot: Slot) -> Outcome<Block> {
        let block = match self.item(slot)? {
            Item::Block(block) => block,
            item => Block { element: self.load(item)?.into_text()?, number: 0 },
        };
        database::reach(&block.element, self.world).map(|()| block)
    }

    /// Stores a result in a slot, unless that is left out.
    pub(super) fn give(&mut self, slot: Slot, datum: Datum) -> Outcome {
        let place = self.optional(slot, Self::place)?;
        place.map_or(Ok(()), |place| self.memory.store(&place, datum, self.world))
    }

    pub(super) fn load(&mut self, item: Item) -> Outcome<Datum> {
        let cell = match item {
            Item::Value(datum) => return Ok(datum),
            Item::Place(place) => return self.memory.load(&place, self.world),
            Item::Block(block) => return fails(format!("the block {block} has no value of its own")),
            Item::Field(cell) => cell,
            Item::Outside(unit, path) => self.outside_cell(&unit, &path)?,
        };
        let value = self.memory.fetch(cell, self.world)?;
        match (Datum::of_value(&value), &self.world[cell]) {
            (Some(Datum::Real(number)), cell) if matches!(cell.kind, Kind::Whole(..)) => {
                Ok(Datum::Whole(number as i32))
            }
            (Some(datum), _) => Ok(datum),
            (None, cell) => halts(format!("{} is {value}, and EXTOL knows only numbers and strings", cell.name)),
        }
    }

    /// A predefined constant such as `EX_OK`, as this routine knows it.
    pub(super) fn constant(&mut self, name: &str) -> Datum {
        self.routine.constants.get(name).map(Datum::from).unwrap_or_else(|| {
            self.world.note(&readings::CONSTANTS);
            Datum::from(&Constant::assumed(name))
        })
    }

    /// Whether `datum` is that constant.
    pub(super) fn is_constant(&self, datum: &Constant, name: &str) -> bool {
        self.routine.constants.get(name).cloned().unwrap_or_else(|| Constant::assumed(name)) == *datum
    }

    /// Tells the variable of `and confirm in` how the statement went. A failure then gives `None`.
    pub(super) fn confirm<T>(&mut self, outcome: Outcome<T>) -> Outcome<Option<T>> {
        let (result, name) = match outcome {
            Ok(result) => (Some(result), "EX_OK"),
            Err(Fault::Fails(reason)) if self.has(Slot::Confirmation) => {
                self.world.record(format!("fails at `{}`, and goes on: {}", self.phrase.verb.name(), clipped(reason)));
                (None, "EX_ERROR")
            }
            Err(fault) => return Err(fault),
        };
        if self.has(Slot::Confirmation) {
            let code = self.constant(name);
            self.give(Slot::Confirmation, code)?;
        }
        Ok(result)
    }

    /// Says that the layout of a type counts.
    pub(super) fn note_layout(&mut self, type_: &Type) {
        if let Type::Structure(_) = type_.item() {
            self.world.note(&readings::LAYOUT);
        }
    }
}
