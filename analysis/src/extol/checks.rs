//! The rules: functions from a model to findings, in a file for each family.

mod arguments;
mod assignments;
mod blocks;
mod chart;
mod codes;
mod declarations;
mod divisions;
mod expressions;
pub(super) mod flow;
mod formatting;
mod labels;
mod operations;
pub(super) mod placement;
mod precedence;
mod quotes;
mod spellings;
mod statuses;
mod subroutines;
mod substitutions;
mod syntax;
mod unformatting;
mod unused;

use clextol_syntax::TextRange;

pub(super) use self::assignments::TIME_TEXT_LENGTH;
use self::flow::Flow;
use super::model::Program;
use crate::{Diagnostic, base::diagnostic::Report};

type Family = fn(&Program<'_>, &mut Report);

/// Those that judge one statement at a time. They need not ask whether it was read as it was meant.
const OF_STATEMENTS: &[Family] = &[
    declarations::check,
    expressions::check,
    spellings::check,
    arguments::check,
    codes::check,
    assignments::check,
    subroutines::check,
    formatting::check,
    unformatting::check,
    operations::check,
    quotes::check,
    precedence::check,
    statuses::check,
    divisions::check,
];

/// `unresolved` is what the resolver has reported.
pub(super) fn run(program: &Program<'_>, flow: Option<&Flow<'_>>, unresolved: Report, report: &mut Report) {
    let source = program.source;
    // These come first: a full report keeps them, and their fixes find them there.
    syntax::check(program, report);
    labels::check(program, report);
    report.diagnostics.extend(findings_of_statements(program, unresolved));
    if !source.may_lack_struct_or_end() {
        placement::check(program, report);
    }
    if !source.may_lack_structure() {
        blocks::check(program, report);
    }
    if let Some(flow) = flow.filter(|_| source.is_sound) {
        chart::check(program, report);
        flow::check(flow, report);
    }
    if source.is_sound && program.context().holds_code() {
        unused::check(program, report);
    }
    report.diagnostics.iter_mut().for_each(|found| point_to_definitions(program, found));
    // These are about the substitutions themselves, and point to them in their own words.
    substitutions::check(program, report);
}

/// One fault gives one finding, so those within a statement that is a guess are dropped.
fn findings_of_statements(program: &Program<'_>, mut report: Report) -> Vec<Diagnostic> {
    OF_STATEMENTS.iter().for_each(|family| family(program, &mut report));
    let guesses = program.statements.values().filter(|statement| statement.is_guess);
    let guesses: Vec<_> = guesses.map(|guess| program.span(guess.range).range).collect();
    let is_in_guess = |range: TextRange| {
        let started = &guesses[..guesses.partition_point(|guess| guess.start() <= range.start())];
        started.last().is_some_and(|guess| guess.contains_range(range))
    };
    report.diagnostics.retain(|found| !is_in_guess(found.span.range));
    report.diagnostics
}

/// A finding in an expansion is shown at the use of the substitution, where the faulty text cannot be seen.
fn point_to_definitions(program: &Program<'_>, found: &mut Diagnostic) {
    let definitions = program.source.expansions_at(found.span.range).iter().take(3).map(|it| &it.definition);
    let places = definitions.map(|it| (it.name_span, format!("in the expansion of `{}`, defined here", it.name)));
    found.related.splice(..0, places);
}
