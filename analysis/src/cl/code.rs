//! A CL program as a run needs it. Names are numbers, and each block or sequence is one list of instructions.

mod expressions;
mod instructions;

use smol_str::SmolStr;

pub use self::{expressions::*, instructions::*};
use crate::{File, Span, base::storage::Value};

#[derive(Debug, PartialEq)]
pub struct Code {
    pub file: File,
    /// The name of its custom data segment, which is that of the file.
    pub segment: SmolStr,
    pub custom: Vec<Custom>,
    /// The parameters that it declares in any other way, in capitals, whether it uses them or not.
    pub declared: Vec<SmolStr>,
    /// The exported points that have its custom data segment.
    pub hosts: Vec<SmolStr>,
    pub units: Vec<Unit>,
}

/// A parameter of a custom data segment.
#[derive(Debug, PartialEq)]
pub struct Custom {
    /// In capitals.
    pub name: SmolStr,
    pub span: Span,
    pub type_: Type,
    /// Those of its VALUE. A single one fills an array.
    pub values: Vec<Value>,
}

/// A block or a sequence, with its handlers and subroutines.
#[derive(Debug, PartialEq)]
pub struct Unit {
    pub name: SmolStr,
    pub span: Span,
    pub is_sequence: bool,
    /// In capitals. A GENERIC block has none.
    pub point: Option<SmolStr>,
    /// Of a block, in capitals.
    pub insertion_point: SmolStr,
    pub insertion_order: Option<f64>,
    /// The WHEN in a block's heading.
    pub condition: Option<Expression>,
    pub instructions: Vec<Instruction>,
    /// The main program first.
    pub routines: Vec<Routine>,
    pub functions: Vec<Function>,
    pub sections: Vec<Section>,
    /// Every use of storage. An expression or an instruction has the position of each of its own.
    pub places: Vec<Place>,
    /// Its EXTERNALs, in capitals.
    pub externals: Vec<(SmolStr, Span)>,
}

/// A main program, a handler or a subroutine.
#[derive(Debug, PartialEq)]
pub struct Routine {
    pub name: SmolStr,
    pub span: Span,
    pub entry: usize,
    /// Of a handler.
    pub rank: Option<Rank>,
    /// The condition on which a handler starts by itself.
    pub event: Option<Expression>,
    /// The places that the event reads.
    pub event_reads: Vec<PlaceId>,
    /// The arguments first.
    pub variables: Vec<Variable>,
    /// How many values the variables of a block's routine take.
    pub size: usize,
}

/// A DEFINE.
#[derive(Debug, PartialEq)]
pub struct Function {
    pub arguments: Vec<Variable>,
    pub value: Expression,
}

#[derive(Debug, PartialEq)]
pub struct Variable {
    pub name: SmolStr,
    pub span: Span,
    /// The whole of it.
    pub place: PlaceId,
    /// Of an argument.
    pub passing: Option<Passing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    In,
    Out,
    InOut,
}

/// The kinds of handler. A later one can take control from an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Hold,
    Shutdown,
    Emergency,
}

/// The instructions from one heading to the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub phase: Option<(SmolStr, Span)>,
    pub step: Option<(SmolStr, Span)>,
    /// The places that its statements read, once for each use.
    pub reads: Vec<PlaceId>,
}

impl Rank {
    pub const ALL: [Self; 3] = [Self::Hold, Self::Shutdown, Self::Emergency];

    pub fn word(self) -> &'static str {
        ["HOLD", "SHUTDOWN", "EMERGENCY"][self as usize]
    }
}

impl Code {
    /// The points that get its custom data and its GENERIC blocks, when it is loaded on `chosen` or on no point.
    pub fn points(&self, chosen: Option<&SmolStr>) -> Vec<SmolStr> {
        let own = self.units.iter().filter(|unit| !unit.is_sequence).find_map(|unit| unit.point.as_ref());
        chosen.or(own).map_or_else(|| self.hosts.clone(), |point| vec![point.clone()])
    }

    /// The position of each unit, with each point that it then runs on.
    pub fn instances(&self, chosen: Option<&SmolStr>) -> Vec<(usize, SmolStr)> {
        let points = |unit: &Unit| unit.point.clone().map_or_else(|| self.points(chosen), |point| vec![point]);
        let units = self.units.iter().enumerate();
        units.flat_map(|(index, unit)| points(unit).into_iter().map(move |point| (index, point))).collect()
    }
}

impl Unit {
    /// The one name by which a run knows it, when it runs on `point`.
    pub fn name_on(&self, point: &str) -> SmolStr {
        smol_str::format_smolstr!("{point}/{}", self.name)
    }
}

impl std::ops::Index<PlaceId> for Unit {
    type Output = Place;

    fn index(&self, id: PlaceId) -> &Place {
        &self.places[id.0]
    }
}
