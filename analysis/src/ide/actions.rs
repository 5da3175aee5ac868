//! Quick fixes.

use crate::{Db, Diagnostic, Fix, Span, diagnostics};

pub struct Action {
    pub fix: Fix,
    pub diagnostic: Diagnostic,
    /// Whether it is the likeliest real cure for its diagnostic.
    pub is_preferred: bool,
}

/// The fixes for the findings that touch `span`: those of the most serious first, and those that only silence last.
pub fn actions(db: &dyn Db, span: Span) -> Vec<Action> {
    let mut found = diagnostics(db, span.file);
    found.retain(|found| found.span.range.intersect(span.range).is_some());
    found.sort_by_key(|found| (found.level, found.span != span));
    let cures =
        found.iter().flat_map(|found| found.fixes.iter().enumerate().map(move |(rank, fix)| (found, fix, rank)));
    let cures = cures.map(|(found, fix, rank)| (found, fix.clone(), rank == 0));
    let silencers = found.iter().filter_map(|found| Some((found, found.ignoring_fix(db)?, false)));
    let mut actions = Vec::<Action>::new();
    for (found, fix, is_preferred) in cures.chain(silencers) {
        if actions.iter().all(|earlier| earlier.fix != fix) {
            actions.push(Action { fix, diagnostic: found.clone(), is_preferred });
        }
    }
    actions
}
