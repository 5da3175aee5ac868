//! EXTOL as a run needs it. Each step or subroutine is one list of instructions, which know their successors.

mod expressions;
mod instructions;
mod types;

use std::{collections::BTreeMap, sync::Arc};

use smol_str::{SmolStr, StrExt, format_smolstr};

pub use self::{expressions::*, instructions::*, types::*};
use crate::{
    Span,
    base::storage::{Kind, Start, Storage, Value},
};

pub type ByName<T> = BTreeMap<SmolStr, T>;

/// What one `load` brings.
#[derive(Debug, Default, PartialEq)]
pub struct Code {
    /// Every unit of the tree, with those of its operations that are loaded.
    pub units: ByName<Unit>,
    pub subroutines: ByName<Arc<Routine>>,
}

#[derive(Debug, PartialEq)]
pub struct Unit {
    pub span: Option<Span>,
    pub variables: Arc<[Variable]>,
    pub operations: ByName<Operation>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Operation {
    pub main: ByName<Arc<Routine>>,
    pub hold: ByName<Arc<Routine>>,
}

/// A step or a subroutine.
#[derive(Debug, PartialEq)]
pub struct Routine {
    pub name: SmolStr,
    /// Its first statement.
    pub span: Span,
    pub variables: Vec<Variable>,
    /// Positions in `variables`.
    pub parameters: Vec<usize>,
    /// The positions among them of the numbers and strings that it stores into.
    pub changed_parameters: Vec<usize>,
    /// One of its variables has the name of one of its unit's.
    pub hides_variable: bool,
    /// It starts at the first, and ends when it comes to the position after the last.
    pub instructions: Vec<Instruction>,
    pub labels: ByName<usize>,
    pub version: Option<SmolStr>,
    /// The predefined constants that the manual gives no value, if it names or defines any of their family.
    pub constants: ByName<Constant>,
    /// What it names in the process database and in other units.
    pub uses: Vec<(Use, Span)>,
}

/// An element or a unit is `None` if only the run will tell it.
#[derive(Clone, Debug, PartialEq)]
pub enum Use {
    Element(SmolStr),
    Driven(Option<SmolStr>),
    /// The element and its block, and the field in capitals.
    Field(Option<(SmolStr, i32)>, SmolStr),
    /// A `link` to a field whose name is computed.
    AnyField,
    Unit(SmolStr),
    /// A unit, and a variable of it.
    Variable(SmolStr, SmolStr),
    /// A string constant, which may come to name an element.
    Text(SmolStr),
}

impl Code {
    pub fn routines(&self) -> impl Iterator<Item = &Arc<Routine>> {
        let operations = self.units.values().flat_map(|unit| unit.operations.values());
        operations.flat_map(Operation::steps).chain(self.subroutines.values())
    }
}

impl Operation {
    pub fn steps(&self) -> impl Iterator<Item = &Arc<Routine>> {
        self.main.values().chain(self.hold.values())
    }
}

/// The letter case of a field's name does not count.
pub fn field_storage(element: &str, block: i32, field: &str) -> Storage {
    let name = format_smolstr!("{element}:{block}.{}", field.to_ascii_uppercase_smolstr());
    Storage { name, kind: Kind::Field, ..Storage::default() }
}

/// The element, block and field of `TT1:0.MEAS`.
pub fn field_parts(name: &str) -> Option<(&str, i32, &str)> {
    let (element, rest) = name.split_once(':')?;
    let (block, field) = rest.split_once('.')?;
    let (element, block, field) = (element.trim(), block.trim().parse().ok()?, field.trim());
    let is_field = !field.is_empty() && field.chars().all(is_name_character);
    (!element.is_empty() && (0..=9).contains(&block) && is_field).then_some((element, block, field))
}

/// The state that an element was last driven to, which is 0 until then.
pub fn driven_storage(element: &str) -> Storage {
    let start = Start::Given(Value::Number(0.0));
    Storage { name: element.into(), kind: Kind::Driven(Arc::default()), start, ..Storage::default() }
}

/// A variable of a unit that is in no loaded tree. Only the scenario knows of it.
pub fn outside_storage(unit: &str, path: &str) -> Storage {
    let name = format_smolstr!("{unit}${}", path.replace(' ', ""));
    Storage { name, kind: Kind::Field, ..Storage::default() }
}
