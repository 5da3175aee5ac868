//! The two questions that are asked of a program: what is wrong with it, and what is in it.
//!
//! Both are answered from the same model. Only the findings are kept for every file; tables are large, and few are wanted.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{diagnostic::Report, ignore, text_faults, workspace::Workspace};
use crate::{Database, Db, Diagnostic, File, Level, Root, TextRange, rules, table::Table};

/// The findings in the text of `file`, in order, after the user's levels and ignore comments.
pub fn diagnostics(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    if file.is_built_in(db) {
        return Vec::new();
    }
    let in_program = |program| {
        let mut found = findings(db, program).iter().filter(|found| found.span.file == file).cloned().collect();
        file.frontend(db).add_compilers_messages(db, program, file, &mut found);
        found
    };
    let mut found = programs_of(db, file).into_iter().flat_map(in_program).collect();
    text_faults::explain(db, file, &mut found);
    as_shown(db, file, found)
}

/// Puts findings in `file` in order, and applies the user's levels and ignore comments.
pub(crate) fn as_shown(db: &dyn Db, file: File, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    // Text that is included twice gives each of its faults twice.
    found.sort_by_key(|found| (found.span.range.start(), found.span.range.end(), found.rule.code, found.level));
    found.dedup_by(|next, first| next.span == first.span && next.rule == first.rule);
    ignore::apply(db, file, &mut found);
    let levels = &Root::of(db, file).levels;
    found.retain_mut(|found| match levels.get(found.rule.code) {
        Some(chosen) => chosen.map(|level| found.level = level).is_some(),
        None => true,
    });
    drop_idle_notes(&mut found);
    found
}

/// Once the user has silenced an error or lowered it, it is idle to say that the compiler accepted it.
fn drop_idle_notes(found: &mut Vec<Diagnostic>) {
    let is_note = |found: &Diagnostic| found.rule == &rules::COMPILER_ACCEPTED;
    if found.iter().any(is_note) {
        let errors = found.iter().filter(|found| found.level == Level::Error && !is_note(found));
        let errors: FxHashSet<_> = errors.map(|found| found.span).collect();
        found.retain(|found| !is_note(found) || errors.contains(&found.span));
    }
}

/// The programs as part of which the text of `file` is judged: itself, or those that include it.
pub fn programs_of(db: &dyn Db, file: File) -> Vec<File> {
    file.frontend(db).programs_of(db, file)
}

/// Every program of the workspace, once.
pub fn all_programs(db: &Database) -> Vec<File> {
    every_program(db, Workspace::get(db)).to_vec()
}

#[salsa::tracked(returns(deref))]
fn every_program(db: &dyn Db, workspace: Workspace) -> Vec<File> {
    programs_holding(db, workspace.files(db))
}

pub(crate) fn programs_holding(db: &dyn Db, files: &[File]) -> Vec<File> {
    let mut seen = FxHashSet::default();
    files.iter().flat_map(|&file| programs_of(db, file)).filter(|&program| seen.insert(program)).collect()
}

/// Reads the outline of every file, on all cores. The first question about any program would else read them on one,
/// while the other cores wait for it. Not for use inside a query.
pub fn prepare_index(db: &Database) {
    map_programs(db, Workspace::get(db).files(db), |db, file| file.frontend(db).prepare_for_index(db, file));
}

/// Asks about each program, on all cores. Not for use inside a query.
pub fn map_programs<T: Send>(db: &Database, programs: &[File], ask: impl Fn(&Database, File) -> T + Sync) -> Vec<T> {
    programs.par_iter().map_with(db.clone(), |db, &program| ask(db, program)).collect()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn findings(db: &dyn Db, program: File) -> Vec<Diagnostic> {
    let mut report = Report::default();
    analyse(db, program, &mut report, None);
    report.tell_of_overflow(program);
    report.diagnostics.shrink_to_fit();
    report.diagnostics
}

/// An editor can hand over a text that would not have been read from the disk.
fn analyse(db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
    match program.language(db).refuses(program.text(db)) {
        Some(reason) => _ = report.add(&rules::UNCHECKED_FILE, program.span(TextRange::default()), reason),
        None => program.frontend(db).analyse(db, program, report, table),
    }
}

/// The symbols and uses of one of [`programs_of`], with all that it includes.
pub fn table_of(db: &dyn Db, program: File) -> &Table {
    &remembered_table(db, program).0
}

#[salsa::tracked(lru = 32, no_eq)]
fn remembered_table(db: &dyn Db, program: File) -> (Table, Vec<Diagnostic>) {
    filled(db, program, Table::default())
}

/// For a walk over many programs: the table may be [brief](Table::is_brief). Only that of a program which is being
/// edited is remembered, since the editor wants it too.
///
/// The findings come with their rules' own levels, and without what the listing says.
pub(crate) fn with_names<T>(db: &dyn Db, program: File, read: impl FnOnce(&Table, &[Diagnostic]) -> T) -> T {
    let (table, findings) = match program.edited(db) {
        Some(_) => remembered_table(db, program),
        None => &filled(db, program, Table::brief()),
    };
    read(table, findings)
}

fn filled(db: &dyn Db, program: File, mut table: Table) -> (Table, Vec<Diagnostic>) {
    let mut report = Report::default();
    analyse(db, program, &mut report, Some(&mut table));
    report.diagnostics.extend(text_faults::lost_line_ends(db, program).filter(|_| program.language(db).is_source()));
    (table, report.diagnostics)
}

impl Table {
    /// A [brief](Table::is_brief) table, which is not remembered.
    pub(crate) fn of_names(db: &dyn Db, program: File) -> Self {
        filled(db, program, Table::brief()).0
    }

    /// Like [`table_of`], but not remembered.
    pub fn of(db: &dyn Db, program: File) -> Self {
        filled(db, program, Table::default()).0
    }
}
