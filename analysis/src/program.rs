//! The two questions that are asked of a program: what is wrong with it, and what is in it.
//!
//! Both run the same checker. Only the findings are kept for every file; tables are large, and few are wanted.

use crate::{
    Db, Diagnostic, File, Root, TextRange, base::diagnostic::Report, ignore, plant, rules, table::Table, text_faults,
};

/// The findings in the text of `file`, in order, after the user's levels and ignore comments.
pub fn diagnostics(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    if file.is_built_in(db) {
        return Vec::new();
    }
    let in_program = |program| {
        let mut found = findings(db, program).iter().filter(|found| found.span.file == file).cloned().collect();
        plant::listing::merge(db, program, file, &mut found);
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
    plant::listing::drop_idle_notes(&mut found);
    found
}

/// The programs as part of which the text of `file` is judged: itself, or those that include it.
pub fn programs_of(db: &dyn Db, file: File) -> Vec<File> {
    file.language(db).frontend().programs_of(db, file)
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
    let language = program.language(db);
    match language.refuses(program.text(db)) {
        Some(reason) => _ = report.add(&rules::UNCHECKED_FILE, program.span(TextRange::default()), reason),
        None => language.frontend().analyse(db, program, report, table),
    }
}

/// The symbols and uses of one of [`programs_of`], with all that it includes.
pub fn table_of(db: &dyn Db, program: File) -> &Table {
    remembered_table(db, program)
}

#[salsa::tracked(lru = 32, no_eq)]
fn remembered_table(db: &dyn Db, program: File) -> Table {
    Table::of(db, program)
}

impl Table {
    /// Like [`table_of`], but not remembered: for a walk over many programs.
    pub fn of(db: &dyn Db, program: File) -> Self {
        Self::with_findings(db, program).0
    }

    /// The findings come with their rules' own levels, and without what the listing says.
    pub(crate) fn with_findings(db: &dyn Db, program: File) -> (Self, Vec<Diagnostic>) {
        let (mut table, mut report) = (Self::default(), Report::default());
        analyse(db, program, &mut report, Some(&mut table));
        report
            .diagnostics
            .extend(text_faults::lost_line_ends(db, program).filter(|_| program.language(db).is_source()));
        (table, report.diagnostics)
    }
}
