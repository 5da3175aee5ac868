//! What is remembered of every program, so that a question about the whole plant opens few tables.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use super::Gap;
use crate::{
    Database, Db, Diagnostic, File, Span,
    base::program::{all_programs, map_programs, with_names},
    plant::place::Place,
    table::{Identity, Item, SymbolKind, Table},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkspaceSymbol {
    pub name: SmolStr,
    pub kind: SymbolKind,
    pub span: Span,
    /// The name of the item that it is in.
    pub container: Option<SmolStr>,
}

impl WorkspaceSymbol {
    /// A routine's own variables and labels are left out: a plant has thousands called `i` or `done`.
    fn all_in(table: &Table) -> impl Iterator<Item = Self> {
        let is_private = |item: &Item| {
            use SymbolKind::*;
            matches!(item.kind, Variable | Constant | Argument | Label | Point)
                && table.routine_around(item.parent).is_some()
        };
        table.items.iter().filter(move |item| !is_private(item)).map(|item| Self {
            name: item.name.as_str().into(),
            kind: item.kind,
            span: item.name_span,
            container: item.parent.map(|parent| table.item(parent).name.as_str().into()),
        })
    }
}

/// Something that programs have in common.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Subject<'a> {
    Symbol(&'a Identity),
    Area(&'a str),
}

impl<'a> Subject<'a> {
    pub(crate) fn place(name: &'a str) -> Self {
        Self::Area(Place::of(name).area())
    }
}

#[derive(PartialEq, Eq)]
pub(crate) struct Summary {
    /// The hashes of its subjects, sorted. Two that collide only open one table too many.
    subjects: Box<[u64]>,
    /// In the order of the text.
    pub(crate) symbols: Box<[WorkspaceSymbol]>,
    /// The text that could not be read.
    pub(crate) gaps: Box<[Gap]>,
}

#[salsa::tracked]
pub(crate) fn summary(db: &dyn Db, program: File) -> Summary {
    with_names(db, program, Summary::of)
}

impl Summary {
    fn of(table: &Table, findings: &[Diagnostic]) -> Self {
        let symbols = table.symbols.iter().map(|symbol| Subject::Symbol(&symbol.identity));
        let places = table.uses.iter().filter_map(|name| name.place.as_deref().map(Subject::place));
        let mut subjects: Vec<_> = symbols.chain(places).map(|subject| FxBuildHasher.hash_one(subject)).collect();
        subjects.sort_unstable();
        subjects.dedup();
        let gaps = findings.iter().filter_map(Gap::of).collect();
        Self { subjects: subjects.into(), symbols: WorkspaceSymbol::all_in(table).collect(), gaps }
    }
}

/// The programs that may speak of one of `subjects`.
pub(crate) fn programs_about(db: &Database, subjects: &[Subject<'_>]) -> Vec<File> {
    let hashes: Vec<_> = subjects.iter().map(|subject| FxBuildHasher.hash_one(subject)).collect();
    let about = map_programs(db, &all_programs(db), |db, program| {
        let known = &summary(db, program).subjects;
        hashes.iter().any(|hash| known.binary_search(hash).is_ok()).then_some(program)
    });
    about.into_iter().flatten().collect()
}

/// The programs that may use a symbol.
pub(super) fn programs_using(db: &Database, symbol: &Identity) -> Vec<File> {
    programs_about(db, &[Subject::Symbol(symbol)])
}
