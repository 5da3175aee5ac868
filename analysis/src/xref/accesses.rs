//! What each program, and the wiring of each export, does with the plant's storage.

use clextol_syntax::range_in;
use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::{Gap, StorageName};
use crate::{
    Database, Db, Diagnostic, File, Language, Span,
    base::program::{map_programs, with_names},
    plant::{
        Direction, key,
        place::Place,
        wiring::{Wire, wires},
    },
    table::{Owner, SymbolKind, Table, Use},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Access {
    pub direction: Direction,
    /// The storage, as far as this access tells: a computed subscript may mean any element.
    pub storage: SmolStr,
    /// The block, sequence or step; for a connection in an export, the point.
    pub program: SmolStr,
    /// The phase, step or subroutine in the program; for a connection, its setting.
    pub place: SmolStr,
    pub span: Span,
    /// The main file of the program.
    pub(super) origin: File,
    /// The program's own name for the storage, if it has one.
    pub(super) variable: Option<SmolStr>,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Dealings {
    accesses: Box<[Access]>,
    names: Box<[StorageName]>,
    gaps: Box<[Gap]>,
    /// The parameters that it stores into on points that it does not name.
    indirect_stores: Box<[(SmolStr, Span)]>,
}

/// What may hide a use, in these programs, of one of `places`.
pub(super) fn gaps<'a>(db: &Database, programs: &[File], places: impl IntoIterator<Item = &'a SmolStr>) -> Vec<Gap> {
    let parameter = |place: &'a SmolStr| Some(key(Place::of(place).stem.rsplit_once('.')?.1));
    let parameters: FxHashSet<_> = places.into_iter().filter_map(parameter).collect();
    let found = map_programs(db, programs, |db, program| -> Vec<_> {
        let Dealings { gaps, indirect_stores, .. } = dealings(db, program);
        let stores = indirect_stores.iter().filter(|(parameter, _)| parameters.contains(parameter));
        gaps.iter().cloned().chain(stores.map(|(parameter, span)| Gap::of_indirect_store(*span, parameter))).collect()
    });
    let mut found = found.concat();
    found.sort_by_cached_key(|gap| (!gap.is_unread, gap.span.file.path(db).as_os_str(), gap.span.range.start()));
    found.dedup_by_key(|gap| gap.span);
    found
}

pub(super) fn overlapping(db: &Database, programs: &[File], places: &[SmolStr]) -> Vec<Access> {
    let places: Vec<_> = places.iter().map(|place| Place::of(place)).collect();
    gathered(db, programs, |access| {
        let storage = Place::of(&access.storage);
        places.iter().any(|place| place.overlaps(&storage))
    })
}

pub(super) fn gathered(db: &Database, programs: &[File], is_wanted: impl Fn(&Access) -> bool + Sync) -> Vec<Access> {
    let found = map_programs(db, programs, |db, program| -> Vec<_> {
        accesses(db, program).iter().filter(|access| is_wanted(access)).cloned().collect()
    });
    found.into_iter().flatten().collect()
}

pub(super) fn accesses(db: &dyn Db, program: File) -> &[Access] {
    &dealings(db, program).accesses
}

pub(super) fn names(db: &dyn Db, program: File) -> &[StorageName] {
    &dealings(db, program).names
}

#[salsa::tracked]
fn dealings(db: &dyn Db, program: File) -> Dealings {
    // A scenario is no part of the plant.
    if program.language(db) == Language::Scenario {
        return Dealings::default();
    }
    with_names(db, program, |table, findings| dealings_in(db, program, table, findings))
}

fn dealings_in(db: &dyn Db, program: File, table: &Table, findings: &[Diagnostic]) -> Dealings {
    let unseen = table.unseen.iter().map(|&(span, reason)| Gap { span, reason: reason.to_owned(), is_unread: false });
    let is_indirect_store = |name: &&Use| {
        let symbol = table.symbol(name.symbol);
        // A member of an EXTOL structure is part of a variable, and a custom parameter is the program's own.
        let is_of_point =
            symbol.owner != Owner::User || program.language(db) == Language::Cl && follows_dot(db, name.span);
        name.role.writes() && name.place.is_none() && symbol.kind == SymbolKind::Member && is_of_point
    };
    let stores = table.uses.iter().filter(is_indirect_store);
    // In a package that several points have, the places come as further uses.
    let has_place = |name: &&Use| table.places_of(name).next().is_some();
    let stores = stores.take(MOST_INDIRECT_STORES).filter(|name| !has_place(name));
    let is_export = program.language(db) == Language::Export;
    Dealings {
        accesses: if is_export { connections(db, program) } else { accesses_in(db, program, table) }.into(),
        names: StorageName::all_in(db, program, table).into(),
        gaps: findings.iter().filter_map(Gap::of).chain(unseen).collect(),
        indirect_stores: stores.map(|name| (key(&table.symbol(name.symbol).name), name.span)).collect(),
    }
}

/// More than a real program has.
const MOST_INDIRECT_STORES: usize = 500;

fn follows_dot(db: &dyn Db, span: Span) -> bool {
    span.file.text(db).get(..span.range.start().into()).is_some_and(|before| before.trim_end().ends_with('.'))
}

fn accesses_in(db: &dyn Db, program: File, table: &Table) -> Vec<Access> {
    let placed: Vec<_> = table.uses.iter().filter_map(|name| Some((name, name.place.as_ref()?))).collect();
    // In `"V101":0.MEAS` the field says all that its element does.
    let has_field = |index: usize, element: &str| {
        placed.get(index + 1).is_some_and(|(field, storage)| {
            field.role == placed[index].0.role
                && storage.strip_prefix(element).is_some_and(|rest| rest.starts_with(':'))
        })
    };
    let telling = placed.iter().enumerate().filter(|(index, (_, storage))| !has_field(*index, storage));
    telling.flat_map(|(_, (name, storage))| Access::of_use(db, program, table, name, storage)).collect()
}

impl Access {
    /// A use that both writes and reads gives two.
    pub(super) fn of_use(
        db: &dyn Db,
        origin: File,
        table: &Table,
        name: &Use,
        storage: &SmolStr,
    ) -> impl Iterator<Item = Self> {
        let (program, place) = whereabouts(db, origin, table, name);
        let symbol = table.symbol(name.symbol);
        let variable = (symbol.owner == Owner::User).then(|| symbol.name.clone());
        let (storage, span) = (storage.clone(), name.span);
        let access = Self { direction: Direction::Read, storage, program, place, span, origin, variable };
        let write = name.role.writes().then(|| Self { direction: Direction::Write, ..access.clone() });
        write.into_iter().chain(name.role.reads().then_some(access))
    }

    /// The writers and then the readers, each in the order of paths and lines.
    pub(super) fn sort(db: &dyn Db, accesses: &mut Vec<Self>) {
        accesses.sort_by_cached_key(|Self { direction, span, program, .. }| {
            (*direction, span.file.path(db).as_os_str(), span.range.start(), program.clone())
        });
        accesses.dedup_by(|next, first| {
            (next.direction, next.span, &next.program) == (first.direction, first.span, &first.program)
        });
    }

    /// The line that it stands on, on its own.
    pub fn text(&self, db: &dyn Db) -> String {
        const MOST_AROUND: usize = 200;
        let (before, after) = self.span.file.text(db).split_at(self.span.range.start().into());
        let before =
            before[before.floor_char_boundary(before.len().saturating_sub(MOST_AROUND))..].rsplit(['\n', '\r']);
        let after = after[..after.floor_char_boundary(MOST_AROUND)].split(['\n', '\r']);
        let line: String = before.take(1).chain(after.take(1)).collect();
        line.split(|blank| blank <= ' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

/// The program that a use is in, and the phase, step or subroutine there.
pub(super) fn whereabouts(db: &dyn Db, origin: File, table: &Table, name: &Use) -> (SmolStr, SmolStr) {
    let outwards = std::iter::successors(name.within, |&item| table.item(item).parent).map(|item| table.item(item));
    let mut items: Vec<_> = outwards.filter(|item| item.kind != SymbolKind::Module).collect();
    let program = match items.pop_if(|item| item.kind == SymbolKind::Program) {
        _ if origin.language(db) == Language::Extol => step_name(db, origin),
        Some(item) => item.name.as_str().into(),
        None => program_before(table, items.last().map(|item| item.name_span)).unwrap_or(origin.name(db)).into(),
    };
    items.retain(|_| origin.language(db) != Language::Extol);
    let place = items.iter().rev().map(|item| item.name.as_str()).collect::<Vec<_>>().join("/").into();
    (program, place)
}

/// A step by its way from the top of its tree: `T1/fill/main/charge`.
fn step_name(db: &dyn Db, step: File) -> SmolStr {
    let inside = step.frontend(db).top_of_tree(step.path(db)).and_then(|top| step.path(db).strip_prefix(top).ok());
    inside.map_or(step.name(db).into(), |path| path.to_string_lossy().replace('\\', "/").into())
}

/// A handler or a subroutine belongs to the block or sequence that it follows.
fn program_before(table: &Table, routine: Option<Span>) -> Option<&str> {
    let before = table.items.iter().take_while(|item| Some(item.name_span) != routine);
    before.filter(|item| item.kind == SymbolKind::Program).last().map(|item| item.name.as_str())
}

fn connections(db: &dyn Db, export: File) -> Vec<Access> {
    let access = |Wire { point, setting, direction, storage }| {
        let index = setting.index.map(|index| format!("({index})")).unwrap_or_default();
        Access {
            direction,
            storage,
            program: point.tag.clone(),
            place: format_smolstr!("{}{index}", setting.name),
            span: export.span(range_in(export.text(db), setting.value.0)),
            origin: export,
            variable: None,
        }
    };
    wires(db, export).map(access).collect()
}
