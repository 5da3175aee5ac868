//! `let`, and the other statements that only store.

use clextol_analysis::code::{
    Value,
    extol::{Pointee, Processor, Slot, Type},
};

use super::{Item, Statement, functions::address};
use crate::extol::{
    database::Database,
    datum::{Datum, Place, Pointer},
    fault::{Outcome, fails, halts},
    readings,
};

impl Item {
    fn is_remote(&self) -> bool {
        matches!(self, Self::Field(_) | Self::Outside(..) | Self::Place(Place { is_foreign: true, .. }))
    }
}

impl Statement<'_> {
    pub(in crate::extol) fn run_let(&mut self, database: &Database) -> Outcome {
        let target = self.item(Slot::Destination)?;
        let source = if self.has(Slot::Value) {
            self.item(Slot::Value)?
        } else if self.has(Slot::Variable) {
            Item::Value(address(self.item(Slot::Variable)?)?)
        } else {
            Item::Value(self.block_pointer(&target, database)?)
        };
        match target {
            _ if target.is_remote() && source.is_remote() => {
                return fails("both sides of this copy are outside the unit: go through a local variable");
            }
            Item::Field(cell) if database.is_mirror(cell) => self.world.note(&readings::SPECIAL_FIELD),
            _ => {}
        }
        self.assign(target, source)
    }

    fn block_pointer(&mut self, pointer: &Item, database: &Database) -> Outcome<Datum> {
        let block = self.block(Slot::Block)?;
        self.pauses = true;
        match (pointer, database.prototypes.get(&block)) {
            (Item::Place(Place { type_: Type::Pointer(Pointee::Prototype(wanted)), .. }), Some(found))
                if wanted != found =>
            {
                fails(format!("the prototype of {block} is {found}, and the pointer's is {wanted}"))
            }
            _ => Ok(Datum::Pointer(Pointer::Block(Box::new(block)))),
        }
    }

    pub(in crate::extol) fn assign(&mut self, target: Item, source: Item) -> Outcome {
        let (cell, source) = match (target, source) {
            (Item::Place(target), Item::Place(source)) => return self.memory.copy(&target, &source, self.world),
            (Item::Place(target), source) => {
                let datum = self.load(source)?;
                return self.memory.store(&target, datum, self.world);
            }
            (Item::Field(cell), source) => (cell, source),
            (Item::Outside(unit, _), Item::Place(Place { type_: Type::Structure(_), .. })) => {
                return halts(format!("a structure can go only to a unit that is loaded: add `load` for {unit}"));
            }
            (Item::Outside(unit, path), source) => (self.outside_cell(&unit, &path)?, source),
            (Item::Value(_) | Item::Block(_), _) => return halts("nothing can be stored in this"),
        };
        let Some(value) = self.load(source)?.into_value() else { return fails("a pointer cannot leave its unit") };
        if self.world.peek(cell).is_some_and(|old| matches!(old, Value::Text(_)) != matches!(value, Value::Text(_))) {
            return fails(format!("{value} is of another type than {}", self.world[cell].name));
        }
        let value = self.world[cell].kind.fitted(value);
        self.memory.put(cell, value, self.world);
        Ok(())
    }

    pub(in crate::extol) fn run_get_size(&mut self) -> Outcome {
        let Place { type_, .. } = self.place(Slot::Variable)?;
        if *type_.item() == Type::Unknown {
            return fails("the type of this variable is not known");
        }
        self.note_layout(&type_);
        self.give(Slot::Size, Datum::Real(type_.layout(Processor::Motorola).0 as f64))
    }
}
