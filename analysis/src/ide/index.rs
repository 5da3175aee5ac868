//! What is remembered of every program, so that a question about the whole plant opens few tables.

use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::WorkspaceSymbol;
use crate::{
    Database, Db, File, files,
    plant::{Gap, place::Place},
    programs_of,
    table::{Identity, Table},
};

/// Something that programs have in common.
#[derive(Clone, Copy, Hash)]
pub(super) enum Subject<'a> {
    Symbol(&'a Identity),
    Area(&'a str),
}

impl<'a> Subject<'a> {
    pub(super) fn place(name: &'a str) -> Self {
        Self::Area(Place::of(name).area())
    }
}

#[derive(PartialEq, Eq)]
pub(super) struct Summary {
    /// The hashes of its subjects, sorted. Two that collide only open one table too many.
    subjects: Box<[u64]>,
    pub(super) symbols: Box<[WorkspaceSymbol]>,
    /// The text that could not be read.
    pub(super) gaps: Box<[Gap]>,
}

#[salsa::tracked]
pub(super) fn summary(db: &dyn Db, program: File) -> Summary {
    let (table, findings) = Table::with_findings(db, program);
    let symbols = table.symbols.iter().map(|symbol| Subject::Symbol(&symbol.identity));
    let places = table.uses.iter().filter_map(|name| name.place.as_deref().map(Subject::place));
    let mut subjects: Vec<_> = symbols.chain(places).map(|subject| FxBuildHasher.hash_one(subject)).collect();
    subjects.sort_unstable();
    subjects.dedup();
    let gaps = findings.iter().filter_map(Gap::of).collect();
    Summary { subjects: subjects.into(), symbols: WorkspaceSymbol::all_in(&table).collect(), gaps }
}

/// What a program declares, in the order of its text, except for the routines' own names.
pub(crate) fn declarations_in(db: &dyn Db, program: File) -> &[WorkspaceSymbol] {
    &summary(db, program).symbols
}

/// Every program of the workspace, once.
pub fn all_programs(db: &Database) -> Vec<File> {
    programs_holding(db, files(db))
}

pub(super) fn programs_holding(db: &Database, files: &[File]) -> Vec<File> {
    let mut seen = FxHashSet::default();
    let programs = map_programs(db, files, |db, file| programs_of(db, file)).into_iter().flatten();
    programs.filter(|&program| seen.insert(program)).collect()
}

/// Asks about each program, on all cores. Not for use inside a query.
pub fn map_programs<T: Send>(db: &Database, programs: &[File], ask: impl Fn(&Database, File) -> T + Sync) -> Vec<T> {
    programs.par_iter().map_with(db.clone(), |db, &program| ask(db, program)).collect()
}

/// The programs that may speak of one of `subjects`.
pub(super) fn programs_about(db: &Database, subjects: &[Subject<'_>]) -> Vec<File> {
    let hashes: Vec<_> = subjects.iter().map(|subject| FxBuildHasher.hash_one(subject)).collect();
    let about = map_programs(db, &all_programs(db), |db, program| {
        let known = &summary(db, program).subjects;
        hashes.iter().any(|hash| known.binary_search(hash).is_ok()).then_some(program)
    });
    about.into_iter().flatten().collect()
}

/// The programs that may use a symbol.
pub(crate) fn programs_using(db: &Database, symbol: &Identity) -> Vec<File> {
    programs_about(db, &[Subject::Symbol(symbol)])
}
