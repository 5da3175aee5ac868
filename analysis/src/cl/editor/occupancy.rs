//! Which elements of a module or a box are in use anywhere in the plant.
//!
//! This depends on every program, so only the editor asks it, and no query does.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::{
    Database, Db, File, Language, Root,
    base::{program::map_programs, workspace::files_in},
    cl::source::index,
    plant::{
        Plant,
        memory::{is_box, may_be_one},
        place::{OWN_BOX, Place, split_point},
        wiring::exported_places,
    },
    table::Table,
};

/// One bank of one point, as one program sees it.
pub(super) struct Occupancy<'a> {
    plant: Plant<'a>,
    point: SmolStr,
    bank: &'static str,
    /// The places in use, without their point.
    taken: Vec<SmolStr>,
}

impl<'a> Occupancy<'a> {
    /// `point` is its one name in the plant.
    pub(super) fn of(db: &'a Database, program: File, point: SmolStr, bank: &'static str) -> Self {
        let (plant, root) = (Plant::of(db, program), Root::of(db, program));
        let first = plant.place(&point, bank, Some(1..=1));
        let owner = split_point(&first).0;
        // Reading a program takes far longer than searching its text, and few name any one module.
        let names: &[&str] = if is_box(owner) { &[OWN_BOX, "$NM", &point] } else { &[owner] };
        let files: Vec<_> = files_in(db, Language::Cl).filter(|&file| root.holds(db, file)).collect();
        let holders = map_programs(db, &files, |db, file| {
            let text = file.text(db).to_ascii_uppercase();
            names.iter().any(|name| text.contains(name)).then_some(file)
        });
        let programs: FxHashSet<_> = holders.into_iter().flatten().flat_map(|it| index::programs_of(db, it)).collect();
        let named = map_programs(db, &Vec::from_iter(programs), |db, program| named_places(db, program).to_vec());

        let exports = files_in(db, Language::Export).filter(|&export| root.holds(db, export));
        let all = exports.flat_map(|export| exported_places(db, export).to_vec()).chain(named.into_iter().flatten());
        let mut taken: Vec<SmolStr> = all
            .filter(|place| may_be_one(owner, split_point(place).0))
            .map(|place| split_point(&place).1.into())
            .collect();
        taken.sort();
        taken.dedup();
        Self { plant, point, bank, taken }
    }

    /// The first of `starts` at which `count` elements are free. A computed subscript may take any, so it leaves none.
    pub(super) fn first_free(&self, mut starts: impl Iterator<Item = i64>, count: i64) -> Option<i64> {
        let taken: Vec<_> = self.taken.iter().map(|place| Place::of(place)).collect();
        let place = |first, last| self.plant.place(&self.point, self.bank, Some(first..=last));
        let has_own_point = |element| self.plant.alias_of(&place(element, element)).is_some();
        starts.find(|&first| {
            let last = first + count - 1;
            let wanted = place(first, last);
            let wanted = Place::of(split_point(&wanted).1);
            let is_used = taken.iter().any(|other| other.overlaps(&wanted));
            !(is_used || is_box(&self.point) && (first..=last).any(has_own_point))
        })
    }
}

/// What a program uses, and what its LOCALs are mapped on: that is theirs even where no statement uses it yet.
#[salsa::tracked(returns(deref))]
fn named_places(db: &dyn Db, program: File) -> Vec<SmolStr> {
    let places: FxHashSet<_> = Table::of_names(db, program).uses.into_iter().filter_map(|name| name.place).collect();
    places.into_iter().collect()
}
