//! Which elements of a module or a box are in use anywhere in the plant.
//!
//! This depends on every program, so only the editor asks it, and no query does.

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::index;
use crate::{
    Database, Db, File, Language, Root,
    ide::map_programs,
    plant::{
        Node, Plant, cross_references,
        place::{OWN_BOX, Place},
    },
    table::Table,
    workspace::files_in,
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
        let owner = split(&first).0;
        let wanted = format!("{}.{bank}", if is_box(owner) { OWN_BOX } else { owner });
        // Reading a program takes far longer than searching its text, and few name any one module.
        let names: &[&str] = if is_box(owner) { &[OWN_BOX, "$NM", &point] } else { &[owner] };
        let holders = |language, after: &str| {
            let files: Vec<_> = files_in(db, language).filter(|&file| root.holds(db, file)).collect();
            let found = map_programs(db, &files, |db, file| {
                let text = file.text(db).to_ascii_uppercase();
                names.iter().any(|name| text.contains(&format!("{name}{after}"))).then_some(file)
            });
            found.into_iter().flatten()
        };
        let programs: FxHashSet<_> = holders(Language::Cl, "").flat_map(|file| index::programs_of(db, file)).collect();
        let named = map_programs(db, &Vec::from_iter(programs), |db, program| named_places(db, program).to_vec());

        let wired = holders(Language::Export, ".").next().map(|_| cross_references(db, Some(&wanted)));
        let accesses = wired.into_iter().flatten().flat_map(|found| found.accesses);
        let used = accesses.filter(|access| root.holds(db, access.span.file)).map(|access| access.storage);

        let all = used.chain(named.into_iter().flatten()).chain(array_places(db, plant, &point, bank));
        let mut taken: Vec<SmolStr> =
            all.filter(|place| may_be_one(owner, split(place).0)).map(|place| split(&place).1.into()).collect();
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
            let wanted = Place::of(split(&wanted).1);
            let is_used = taken.iter().any(|other| other.overlaps(&wanted));
            !(is_used || is_box(&self.point) && (first..=last).any(has_own_point))
        })
    }
}

/// The point of a place, and the rest from the dot on.
fn split(place: &str) -> (&str, &str) {
    place.split_at(place.find('.').unwrap_or(place.len()))
}

fn is_box(point: &str) -> bool {
    point.starts_with(OWN_BOX) || Node::named(point).is_some()
}

/// A box whose node no export gives may be any other.
fn may_be_one(ours: &str, theirs: &str) -> bool {
    ours == theirs || is_box(ours) && is_box(theirs) && (ours.starts_with(OWN_BOX) || theirs.starts_with(OWN_BOX))
}

/// What a program uses, and what its LOCALs are mapped on: that is theirs even where no statement uses it yet.
#[salsa::tracked(returns(deref))]
fn named_places(db: &dyn Db, program: File) -> Vec<SmolStr> {
    let places: FxHashSet<_> = Table::of(db, program).uses.into_iter().filter_map(|name| name.place).collect();
    places.into_iter().collect()
}

/// The elements that the array points are built on, if `point` is a box.
fn array_places(db: &dyn Db, plant: Plant<'_>, point: &str, bank: &str) -> Vec<SmolStr> {
    let start = format!("{}STIX", bank.trim_end_matches(|digit: char| digit.is_ascii_digit()));
    let arrays = plant.points().take_while(|_| is_box(point)).filter_map(|array| {
        let count =
            array.array.as_ref().filter(|layout| !layout.is_serial(bank))?.size(bank).filter(|&count| count > 0)?;
        let first = i64::from(array.setting(db, &start)?.parse::<u16>().ok()?);
        Some(format_smolstr!("{}.{bank}({first}..{})", array.node?, first + count - 1))
    });
    arrays.collect()
}
