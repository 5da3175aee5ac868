//! The quick fixes that take a look around the fault. One that follows from the fault alone is made with its finding.

mod declarations;
mod syntax;

use crate::{
    Db, Diagnostic, Fix, TextEdit,
    base::{diagnostic::Report, program::findings},
    extol::{
        model::{Absence, Meaning, Program},
        resolve::SUGGESTIONS,
    },
    rules::UNDEFINED_NAME,
};

/// Adds them to the findings of `program`.
pub(crate) fn attach(program: &Program<'_>, report: &mut Report) {
    if !report.diagnostics.is_empty() {
        for_syntax_errors(program, report);
        for_undeclared_names(program, report);
        drop_those_in_expansions(program, report);
    }
}

/// Those of the parser's errors that are shown come first in the report, and in their order.
fn for_syntax_errors(program: &Program<'_>, report: &mut Report) {
    let mut errors = report.diagnostics.iter_mut().take(SUGGESTIONS.0).peekable();
    for error in program.source.parse.errors() {
        let is_its =
            |found: &&mut Diagnostic| found.span == program.span(error.range) && found.message == error.message;
        if let Some(found) = errors.next_if(is_its) {
            found.fixes.extend(syntax::for_error(program, error));
        }
    }
}

fn for_undeclared_names(program: &Program<'_>, report: &mut Report) {
    let undeclared = program.mentions.values().filter(|it| matches!(it.meaning, Meaning::Unknown(Absence::Undeclared)));
    for name in undeclared.take(SUGGESTIONS.0) {
        let span = program.span(name.range);
        let is_its = |found: &&mut Diagnostic| {
            found.span == span
                && found.rule == &UNDEFINED_NAME
                && found.message.split('`').nth(1) == Some(program.text(name.range))
        };
        if let Some(found) = report.diagnostics.iter_mut().find(is_its)
            && let Some(fix) = declarations::for_name(program, name).filter(|fix| !found.fixes.contains(fix))
        {
            found.fixes.push(fix);
        }
    }
}

/// The faulty text is partly in a definition, which serves other uses too.
fn drop_those_in_expansions(program: &Program<'_>, report: &mut Report) {
    for Diagnostic { span, fixes, .. } in &mut report.diagnostics {
        if !program.source.expansions_at(span.range).is_empty() {
            fixes.retain(|fix| fix.edits.iter().all(|edit| edit.span.range.intersect(span.range).is_none()));
        }
    }
}

/// Each use of an undeclared name proposes the type that suits itself, and any of them may suit all.
pub(crate) fn further(db: &dyn Db, found: &Diagnostic) -> Vec<Fix> {
    let is_alike = |other: &&Diagnostic| {
        found.rule == &UNDEFINED_NAME && other.rule == found.rule && other.message == found.message
    };
    let alike = findings(db, found.span.file).iter().filter(is_alike);
    let mut fixes = Vec::new();
    for fix in alike.flat_map(|other| &other.fixes).filter(|fix| fix.edits.iter().all(|it| it.span.range.is_empty())) {
        if !found.fixes.contains(fix) && !fixes.contains(fix) {
            fixes.push(fix.clone());
        }
    }
    fixes
}

fn fix(title: impl Into<String>, edit: TextEdit) -> Fix {
    Fix { title: title.into(), edits: vec![edit] }
}
