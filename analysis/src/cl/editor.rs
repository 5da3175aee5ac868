//! What the editor is told of a model: the table, descriptions, completion and fixes.

pub(super) mod completion;
mod descriptions;
pub(super) mod fixes;
mod free_storage;
mod occupancy;
pub(super) mod style;
mod symbols;
pub(super) mod table;

use smol_str::SmolStr;

use super::{
    model::{Bound, Name, Program, Sight},
    resolve::World,
    source::Source,
};
use crate::plant::Point;

/// A program as it is seen from one of its lines, which decides what the bound point is.
#[derive(Clone, Copy)]
struct View<'v, 'a> {
    program: &'v Program<'a>,
    world: &'v World<'a>,
    source: &'a Source<'a>,
    bound: &'v Bound<'a>,
}

impl<'v, 'a> View<'v, 'a> {
    fn new(program: &'v Program<'a>, world: &'v World<'a>) -> Self {
        Self { program, world, source: program.source, bound: &program.unbound }
    }

    fn at(self, line: usize) -> Self {
        Self { bound: self.program.bound_at(line), ..self }
    }

    /// `point` is none for the bound point.
    fn sight(self, point: Option<Name<'a>>) -> Sight<'a> {
        point.map_or(self.bound.sight, |point| self.world.tag(point).sight)
    }

    /// The export's record of a point that the program names.
    fn exported(self, point: Option<Name<'a>>) -> Option<&'a Point> {
        point.map_or(self.bound.exported(), |point| self.world.plant.point(point.text()))
    }

    /// The one name of a point in the whole plant.
    fn point_name(self, point: Name<'a>) -> SmolStr {
        self.world.plant.point_name(point.text(), self.bound.point.map(Name::text))
    }
}
