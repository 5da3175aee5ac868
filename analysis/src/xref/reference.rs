//! The writers and readers of one piece of storage.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{
    Access, Gap,
    accesses::{gaps, overlapping},
    index::programs_using,
    lookup::named,
};
use crate::{
    Database, Db, File, Language, Root,
    base::program::{all_programs, map_programs},
    plant::Plant,
    table::{Identity, SymbolKind, Table, Use},
};

#[derive(Clone, Debug)]
pub struct CrossReference {
    pub name: SmolStr,
    /// The name that a flag, numeric or array point has for it.
    alias: Option<SmolStr>,
    /// The writers and then the readers, each in the order of paths and lines.
    pub accesses: Vec<Access>,
    /// Why there may be more. [`look_up`](super::look_up) gives these once, for its whole answer.
    pub gaps: Vec<Gap>,
}

impl CrossReference {
    pub(super) fn new(db: &dyn Db, origin: File, name: SmolStr, mut accesses: Vec<Access>) -> Self {
        Access::sort(db, &mut accesses);
        Self { alias: Plant::of(db, origin).alias_of(&name).map(|(_, alias)| alias), name, accesses, gaps: Vec::new() }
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
                let found = map_programs(db, &programs, |db, other| {
                    of_symbol(db, other, &Table::of_names(db, other), identity)
                });
                (symbol.name.clone(), found.concat())
            }
            _ => return None,
        };
        let is_local = places.is_empty() && matches!(symbol.kind, Variable | Argument);
        let places = places.iter().chain(accesses.iter().map(|access| &access.storage));
        let gaps = gaps(db, &if is_local { vec![program] } else { near() }, places);
        Some(Self { gaps, ..Self::new(db, program, title, accesses) })
    }
}

/// For what is no storage of the plant: a block's LOCAL, an argument, a member of a list or a structure.
fn of_symbol(db: &dyn Db, program: File, table: &Table, identity: &Identity) -> Vec<Access> {
    let Some(symbol) = table.find(identity) else { return Vec::new() };
    let uses = table.uses.iter().filter(|name| name.symbol == symbol);
    uses.flat_map(|name| Access::of_use(db, program, table, name, &table.symbol(symbol).name)).collect()
}
