//! Quick fixes. Each is tried before it is offered.

mod meanings;
mod verdict;

use self::verdict::{Cure, judge};
use super::trial::Trial;
use crate::{Database, Db, Diagnostic, Fix, Span, diagnostics};

/// Each trial checks a program again, so a long selection gets the fixes of its most serious findings only.
const MOST_FINDINGS: usize = 16;

pub struct Action {
    pub fix: Fix,
    pub diagnostic: Diagnostic,
    /// Whether it is the likeliest real cure for its diagnostic.
    pub is_preferred: bool,
}

/// The fixes for the findings that touch `span`: those of the most serious first, and those that only silence last.
pub fn actions(db: &dyn Db, span: Span) -> Vec<Action> {
    let db = db.database();
    let mut found = diagnostics(db, span.file);
    found.retain(|found| found.span.range.intersect(span.range).is_some());
    found.sort_by_key(|found| (found.level, found.span != span));
    found.truncate(MOST_FINDINGS);
    if found.is_empty() {
        return Vec::new();
    }
    let (mut trial, mut actions) = (Trial::new(db), Vec::<Action>::new());
    let mut offer = |found: &Diagnostic, fix, is_preferred| {
        if actions.iter().all(|earlier| earlier.fix != fix) {
            actions.push(Action { fix, diagnostic: found.clone(), is_preferred });
        }
    };
    for found in &found {
        let cures = harmless_cures(db, &mut trial, found);
        cures.into_iter().enumerate().for_each(|(rank, fix)| offer(found, fix, rank == 0));
    }
    for found in &found {
        let silencer = found.ignoring_fix(db).filter(|fix| judge(db, &mut trial, found, fix, Cure::Silence).is_some());
        silencer.into_iter().for_each(|fix| offer(found, fix, false));
    }
    actions
}

fn harmless_cures(db: &Database, trial: &mut Trial<'_>, found: &Diagnostic) -> Vec<Fix> {
    let further = found.span.file.frontend(db).further_fixes(db, found);
    let mut cures = Vec::new();
    // Of several ways to declare a name, the first that suits the most of its uses is the one.
    let (mut declaration, mut fewest) = (None, usize::MAX);
    for fix in found.fixes.iter().cloned().chain(further) {
        let cure = Cure::of(found, &fix);
        if cure != Cure::Declaration {
            cures.extend(judge(db, trial, found, &fix, cure).map(|_| fix));
        } else if fewest > 0
            && let Some(uncovered) = judge(db, trial, found, &fix, cure).filter(|&uncovered| uncovered < fewest)
        {
            fewest = uncovered;
            let rank = *declaration.get_or_insert(cures.len());
            cures.splice(rank..cures.len().min(rank + 1), [fix]);
        }
    }
    cures
}
