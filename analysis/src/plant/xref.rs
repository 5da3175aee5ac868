//! Who writes and who reads each piece of storage.

use clextol_syntax::{export::Setting, range_in};
use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::{
    Plant, Point,
    description::connection,
    export::points_in,
    place::{OWN_BOX, Place},
};
use crate::{
    Database, Db, File, Language, Root, Span,
    ide::{all_programs, map_programs, programs_using},
    table::{Identity, Owner, SymbolKind, Table, Use},
};

/// Writes come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Direction {
    Write,
    Read,
}

impl Direction {
    pub fn name(self) -> &'static str {
        match self {
            Self::Write => "write",
            Self::Read => "read",
        }
    }
}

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
    origin: File,
    /// The program's own name for the storage, if it has one.
    variable: Option<SmolStr>,
}

#[derive(Clone, Debug)]
pub struct CrossReference {
    pub name: SmolStr,
    /// The flag or numeric point that is another name for it.
    alias: Option<SmolStr>,
    /// The writers and then the readers, each in the order of paths and lines.
    pub accesses: Vec<Access>,
}

/// What is known of `name`: one entry for each piece of storage that it covers. Without a name, the whole table.
pub fn cross_references(db: &Database, name: Option<&str>) -> Vec<CrossReference> {
    let programs = all_programs(db);
    let found = match name.map(str::trim) {
        None => gathered(db, &programs, |_| true),
        Some(name) => named(db, &programs, name),
    };
    // Another control system has its own FIC101.
    let system = |access: &Access| (&Root::of(db, access.origin).folder, access.origin.language(db) == Language::Extol);
    let mut keyed: Vec<_> = found.into_iter().map(|access| (system(&access), access)).collect();
    keyed.sort_by(|(ours, a), (theirs, b)| {
        (ours, Place::of(&a.storage).order()).cmp(&(theirs, Place::of(&b.storage).order()))
    });
    let groups = keyed.chunk_by(|(ours, a), (theirs, b)| ours == theirs && a.storage == b.storage);
    let reference = |group: &[(_, Access)]| {
        let Access { storage, origin, .. } = &group[0].1;
        CrossReference::new(db, *origin, storage.clone(), group.iter().map(|(_, access)| access.clone()).collect())
    };
    groups.map(reference).collect()
}

/// A name is first taken for the plant's, and then for one that programs give to storage.
fn named(db: &Database, programs: &[File], name: &str) -> Vec<Access> {
    let found = map_programs(db, programs, |db, program| -> Vec<_> {
        let accesses = accesses(db, program).iter();
        if program.language(db) == Language::Extol {
            return accesses.filter(|access| is_part_of(&access.storage, name, &['$', ':', '.'])).cloned().collect();
        }
        let plant = Plant::of(db, program);
        let wanted = plant.place_meant_by(name, None);
        let value = plant.point(&wanted).and_then(Point::box_element).map(|_| plant.place(&wanted, "PV", None));
        let is_meant = |storage: &str| [&wanted].into_iter().chain(&value).any(|wanted| covers(wanted, storage));
        accesses.filter(|access| is_meant(&access.storage)).cloned().collect()
    });
    let found: Vec<_> = found.into_iter().flatten().collect();
    if !found.is_empty() {
        return found;
    }
    let is_named = |variable: &SmolStr| variable.eq_ignore_ascii_case(name);
    let own = gathered(db, programs, |access| access.variable.as_ref().is_some_and(is_named));
    let mut places: Vec<_> = own.into_iter().map(|access| access.storage).collect();
    places.sort();
    places.dedup();
    overlapping(db, programs, &places)
}

/// Whether a user who asks about `wanted` wants to hear of `storage`. `!BOX` stands for every box.
fn covers(wanted: &str, storage: &str) -> bool {
    let (point, parameter) = storage.split_at(storage.find('.').unwrap_or(storage.len()));
    let any_node = match point.split_once('[') {
        _ if !wanted.starts_with('!') || wanted.contains('[') => None,
        Some((written, _)) => Some(format_smolstr!("{written}{parameter}")),
        None => point.starts_with("$NM").then(|| format_smolstr!("{OWN_BOX}{parameter}")),
    };
    let storage = any_node.as_deref().unwrap_or(storage);
    is_part_of(storage, wanted, &['.']) || Place::of(wanted).overlaps(&Place::of(storage))
}

fn is_part_of(storage: &str, whole: &str, separators: &[char]) -> bool {
    let Some((start, rest)) = storage.split_at_checked(whole.len()) else { return false };
    start.eq_ignore_ascii_case(whole) && (rest.is_empty() || rest.starts_with(separators))
}

fn overlapping(db: &Database, programs: &[File], places: &[SmolStr]) -> Vec<Access> {
    let places: Vec<_> = places.iter().map(|place| Place::of(place)).collect();
    gathered(db, programs, |access| {
        let storage = Place::of(&access.storage);
        places.iter().any(|place| place.overlaps(&storage))
    })
}

fn gathered(db: &Database, programs: &[File], is_wanted: impl Fn(&Access) -> bool + Sync) -> Vec<Access> {
    let found = map_programs(db, programs, |db, program| -> Vec<_> {
        accesses(db, program).iter().filter(|access| is_wanted(access)).cloned().collect()
    });
    found.into_iter().flatten().collect()
}

impl CrossReference {
    fn new(db: &dyn Db, origin: File, name: SmolStr, mut accesses: Vec<Access>) -> Self {
        accesses.sort_by_cached_key(|Access { direction, span, program, .. }| {
            (*direction, span.file.path(db).as_os_str(), span.range.start(), program.clone())
        });
        accesses.dedup_by(|next, first| {
            (next.direction, next.span, &next.program) == (first.direction, first.span, &first.program)
        });
        Self { alias: Plant::of(db, origin).alias_of(&name).map(|point| point.tag.clone()), name, accesses }
    }

    /// Its name, and its other name if it has one.
    pub fn title(&self) -> String {
        self.alias.as_ref().map_or(self.name.to_string(), |alias| format!("{} ({alias})", self.name))
    }

    /// Who writes and reads what `name` means, which is a use in the table of `program`.
    pub(crate) fn of_use(db: &Database, program: File, table: &Table, name: &Use) -> Option<Self> {
        use SymbolKind::*;
        let symbol = table.symbol(name.symbol);
        let is_extol = |file: File| file.language(db) == Language::Extol;
        let near = || -> Vec<_> {
            let is_near =
                |&other: &File| is_extol(other) == is_extol(program) && Root::of(db, program).holds(db, other);
            all_programs(db).into_iter().filter(is_near).collect()
        };
        let places: Vec<_> = table.places_of(name).cloned().collect();
        let (title, accesses) = match (symbol.kind, &symbol.identity) {
            (Point, Identity::Named(tag)) => {
                let point = name.place.as_ref().unwrap_or(tag);
                (point.clone(), named(db, &near(), point))
            }
            _ if !places.is_empty() => {
                (name.place.as_ref().unwrap_or(&symbol.name).clone(), overlapping(db, &near(), &places))
            }
            (Variable | Argument, _) => (symbol.name.clone(), of_symbol(db, program, table, &symbol.identity)),
            (Member, identity) => {
                let near: FxHashSet<_> = near().into_iter().collect();
                let mut programs = programs_using(db, identity);
                programs.retain(|other| near.contains(other));
                let found =
                    map_programs(db, &programs, |db, other| of_symbol(db, other, &Table::of(db, other), identity));
                (symbol.name.clone(), found.concat())
            }
            _ => return None,
        };
        Some(Self::new(db, program, title, accesses))
    }
}

/// For what is no storage of the plant: a block's LOCAL, an argument, a member of a list or a structure.
fn of_symbol(db: &dyn Db, program: File, table: &Table, identity: &Identity) -> Vec<Access> {
    let Some(symbol) = table.find(identity) else { return Vec::new() };
    let uses = table.uses.iter().filter(|name| name.symbol == symbol);
    uses.flat_map(|name| Access::of_use(db, program, table, name, &table.symbol(symbol).name)).collect()
}

#[salsa::tracked(returns(deref))]
fn accesses(db: &dyn Db, program: File) -> Vec<Access> {
    if program.language(db) == Language::Export {
        return connections(db, program);
    }
    let table = Table::of(db, program);
    let placed: Vec<_> = table.uses.iter().filter_map(|name| Some((name, name.place.as_ref()?))).collect();
    // In `"V101":0.MEAS` the field says all that its element does.
    let has_field = |index: usize, element: &str| {
        placed.get(index + 1).is_some_and(|(field, storage)| {
            field.role == placed[index].0.role
                && storage.strip_prefix(element).is_some_and(|rest| rest.starts_with(':'))
        })
    };
    let telling = placed.iter().enumerate().filter(|(index, (_, storage))| !has_field(*index, storage));
    telling.flat_map(|(_, (name, storage))| Access::of_use(db, program, &table, name, storage)).collect()
}

impl Access {
    /// A use that both writes and reads gives two.
    fn of_use(db: &dyn Db, origin: File, table: &Table, name: &Use, storage: &SmolStr) -> impl Iterator<Item = Self> {
        let outwards = std::iter::successors(name.within, |&item| table.item(item).parent).map(|item| table.item(item));
        let mut items: Vec<_> = outwards.filter(|item| item.kind != SymbolKind::Module).collect();
        let program = match items.pop_if(|item| item.kind == SymbolKind::Program) {
            _ if origin.language(db) == Language::Extol => super::tree::step_name(db, origin),
            Some(item) => item.name.as_str().into(),
            None => program_before(table, items.last().map(|item| item.name_span)).unwrap_or(origin.name(db)).into(),
        };
        items.retain(|_| origin.language(db) != Language::Extol);
        let place = items.iter().rev().map(|item| item.name.as_str()).collect::<Vec<_>>().join("/").into();
        let symbol = table.symbol(name.symbol);
        let variable = (symbol.owner == Owner::User).then(|| symbol.name.clone());
        let (storage, span) = (storage.clone(), name.span);
        let access = Self { direction: Direction::Read, storage, program, place, span, origin, variable };
        let write = name.role.writes().then(|| Self { direction: Direction::Write, ..access.clone() });
        write.into_iter().chain(name.role.reads().then_some(access))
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

/// A handler or a subroutine belongs to the block or sequence that it follows.
fn program_before(table: &Table, routine: Option<Span>) -> Option<&str> {
    let before = table.items.iter().take_while(|item| Some(item.name_span) != routine);
    before.filter(|item| item.kind == SymbolKind::Program).last().map(|item| item.name.as_str())
}

/// Points write to each other through their wiring, with no program between them.
fn connections(db: &dyn Db, export: File) -> Vec<Access> {
    let plant = Plant::of(db, export);
    let access = |point: &Point, setting: &Setting<'_>| {
        let direction = connection(setting)?;
        let other = setting.value.text().filter(|other| other.contains('.') && !other.starts_with('-'))?;
        let index = setting.index.map(|index| format!("({index})")).unwrap_or_default();
        Some(Access {
            direction,
            storage: plant.place_meant_by(&other, Some(&point.tag)),
            program: point.tag.clone(),
            place: format_smolstr!("{}{index}", setting.name),
            span: export.span(range_in(export.text(db), setting.value.0)),
            origin: export,
            variable: None,
        })
    };
    let points = points_in(db, export).all.iter();
    points.flat_map(|point| point.settings(db).into_iter().filter_map(move |it| access(point, &it))).collect()
}
