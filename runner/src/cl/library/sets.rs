//! The include sets, and the built-in routines that share their files.

mod amcl01;
mod amcl02;
mod file;
mod readings;
mod replies;
mod segments;

use clextol_analysis::code::{Kind, States, Value, cl::Place};
use smol_str::SmolStr;

use super::Call;
use crate::{
    cl::{addresses::Address, fault::Result, thread::Run},
    world::{PointId, World},
};

/// How many characters count in the name of a list, a work area, a matrix or a segment.
const NAME_LENGTH: usize = 8;

/// What the sets keep between calls. All blocks are taken to be in one AM.
#[derive(Default)]
pub(in crate::cl) struct Sets {
    lists: amcl01::Lists,
    areas: Vec<amcl02::Area>,
    disk: file::Disk,
}

impl Sets {
    /// Lets go of what a background block held. A point runs one at a time, so the point stands for the block.
    pub(in crate::cl) fn end_run(&mut self, point: PointId, world: &mut World) {
        if self.lists.release(point) | self.disk.release(point) {
            world.change();
        }
    }

    /// The scenario has put a new file at this path.
    pub(in crate::cl) fn forget_file(&mut self, path: &str) {
        self.disk.forget(path);
    }
}

/// None if the routine cannot be simulated.
pub(super) fn simulate(call: &mut Call<'_, '_>) -> Option<Result<()>> {
    match call.written.name.split_once('$') {
        Some(("AMCL01", routine)) => amcl01::simulate(routine, call),
        Some(("AMCL02", routine)) => amcl02::simulate(routine, call),
        Some(("FILE", routine)) => file::simulate(routine, call),
        Some(_) => None,
        None => file::simulate_built_in(call),
    }
}

/// The part of a name that tells it from others.
fn identifier(name: &str) -> SmolStr {
    name.chars().take(NAME_LENGTH).collect::<String>().trim_end_matches(' ').to_ascii_uppercase().into()
}

/// What is kept at an address of a place. Where nothing declares a parameter, its value shows that.
fn kind_at(run: &Run<'_>, address: Address, place: &Place) -> Kind {
    let Address::Plant(location) = address else { return place.type_.kind.clone() };
    let cell = run.system.locations[location.0].cell;
    match (&run.world[cell].kind, &place.type_.kind, run.world.peek(cell)) {
        (Kind::Any, Kind::Any, Some(Value::Number(_))) => Kind::Single,
        (Kind::Any, Kind::Any, Some(Value::Time(_))) => Kind::Time,
        (Kind::Any, Kind::Any, Some(Value::Text(_))) => Kind::Text(None),
        (Kind::Any, Kind::Any, Some(_)) => Kind::State(States::default().into()),
        (Kind::Any, kind, _) | (kind, ..) => kind.clone(),
    }
}
