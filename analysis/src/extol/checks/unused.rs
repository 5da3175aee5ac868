//! Variables and substitutions that nothing uses, and statuses that nothing reads.

use clextol_syntax::{TextRange, extol::table::Slot, text_range};
use rustc_hash::FxHashSet;

use crate::{
    TextEdit,
    base::{diagnostic::Report, unused},
    extol::{
        model::*,
        source::{Source, layout::FileKind, substitutions},
    },
    rules::*,
    table::Role,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    // A file that only declares is not begun yet, or is a `unitvars` outside its tree.
    if !program.statements.values().all(|statement| is_declaration(statement.verb)) {
        variables(program, report);
    }
    // A lone file may be a `strings` file, whose definitions serve others.
    if !program.source.defined.is_empty() && program.context().kind != FileKind::Lone {
        definitions(program.source, report);
    }
}

#[derive(Clone, Copy, Default)]
struct Usage {
    is_named: bool,
    is_read: bool,
    /// Where a statement first puts its outcome there.
    status: Option<TextRange>,
}

fn variables(program: &Program<'_>, report: &mut Report) {
    for (Variable { name, span, extent, .. }, usage) in program.variables.all.values().zip(usage(program)) {
        if let Some(status) = usage.status.filter(|_| !usage.is_read) {
            let message = format!("`{name}` is never read, so a failure here goes unnoticed");
            report.add(&UNREAD_STATUS, program.span(status), message);
        } else if !usage.is_named && span.file == extent.file && extent.range.contains_range(span.range) {
            unused::report_name(name, *span, Some(removal(program.source, extent.range)), report);
        }
    }
}

/// What is done with each variable.
fn usage(program: &Program<'_>) -> Vec<Usage> {
    let mut all = vec![Usage::default(); program.variables.all.len()];
    for mention in program.mentions.values().filter(|mention| mention.role != Role::Declaration) {
        if let Meaning::Variable(variable) = mention.meaning {
            all[position(variable)].is_named = true;
            all[position(variable)].is_read |= mention.role.reads();
        }
    }
    let is_status =
        |argument: &&Argument<'_>| matches!(argument.slot, Slot::Confirmation | Slot::Status | Slot::Granted);
    for status in program.arguments.values().filter(is_status).filter_map(|argument| Some(&program[argument.value?])) {
        if let Some(variable) = program.own_variable(status) {
            all[position(variable)].status.get_or_insert(status.range);
        }
    }
    all
}

/// A definition in a step serves only that file.
fn definitions(source: &Source<'_>, report: &mut Report) {
    let direct = source.expansions.iter().map(|expansion| expansion.definition.name.as_str());
    let inner = source.substitutions.all().flat_map(|outer| outer.words.iter().map(|&word| &outer.text[word]));
    let used: FxHashSet<_> = direct.chain(inner).map(substitutions::key).collect();
    for definition in source.defined.iter().filter(|definition| !used.contains(substitutions::key(&definition.name))) {
        let extent = definition.extent().range;
        let start = source.typed[..extent.start().into()].rfind('#').unwrap_or_default();
        let removal = removal(source, text_range(start, extent.end().into()));
        unused::report_name(&definition.name, definition.name_span, Some(removal), report);
    }
}

/// Deletes a range of the typed text, with its lines if nothing else is on them.
fn removal(source: &Source<'_>, range: TextRange) -> TextEdit {
    let text = source.typed;
    let before = text[..range.start().into()].trim_end_matches([' ', '\t']);
    let after = text[range.end().into()..].trim_start_matches([' ', '\t']);
    let range = match ["\r\n", "\n", "\r"].iter().find_map(|end| after.strip_prefix(end)) {
        Some(rest) if before.is_empty() || before.ends_with(['\n', '\r']) => {
            text_range(before.len(), text.len() - rest.len())
        }
        _ => range,
    };
    TextEdit::delete(source.context.file.span(range))
}
