//! The `pap` statements, which come in pairs.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashSet;

use crate::{
    TextEdit,
    base::{diagnostic::Report, spelling::closest},
    extol::model::{ChartMark, Program, Statement},
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let mut faulty_lists = FxHashSet::default();
    for mark in program.chart_marks() {
        if let ChartMark::UnknownKeywords(item) | ChartMark::LastingFilter(item) = mark {
            faulty_lists.insert(program.statement_around(item.range));
        }
        match mark {
            ChartMark::Unpaired(statement) => unpaired(program, statement, report),
            ChartMark::Region { start, end, .. } if program.list_of(start) != program.list_of(end) => {
                let message = format!("this must be in the same list of statements as its `{}`", start.verb.name());
                report.add(&UNPAIRED_PAP, program.opening(end), message).related(program.opening(start), "opened here");
            }
            ChartMark::UnknownKeywords(item) => {
                report
                    .add(&INVALID_VALUE, program.span(item.range), format!("no statement starts with `{}`", item.text))
                    .suggest(closest(item.text, Verb::ALL.iter().map(|verb| verb.name())));
            }
            ChartMark::LastingFilter(item) => {
                let message =
                    format!("no `pap nofilter` undoes this, so the next file's chart lacks `{}` too", item.text);
                report.add(&UNPAIRED_PAP, program.span(item.range), message);
            }
            _ => {}
        }
    }
    let filters = program.statements_of(&[Verb::PapFilter, Verb::PapNoFilter]);
    filters.filter(|it| !faulty_lists.contains(&it.range)).for_each(|it| substituted_list(program, it, report));
}

fn substituted_list(program: &Program<'_>, filter: &Statement<'_>, report: &mut Report) {
    let list = program.value(filter, Slot::Keywords).filter(|list| list.text().is_some());
    if let Some(list) = list.filter(|list| !program.source.expansions_in(list.range).is_empty()) {
        let message = "`papgen` reads the source itself, so it may not see a list that comes from a substitution";
        let found = report.add(&SUBSTITUTED_FILTER, program.opening(filter), message);
        if let Some(span) = program.source.exact_span(list.range) {
            found.fix("Write the list out", [TextEdit::replace(span, program.text(list.range))]);
        }
    }
}

fn unpaired(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let message = match statement.verb {
        Verb::PapBox => "this has no `pap endbox`",
        Verb::PapLiteral => "this has no `pap endliteral`",
        Verb::PapEndBox => "this has no `pap box` before it",
        _ => "this has no `pap literal` before it",
    };
    report.add(&UNPAIRED_PAP, program.opening(statement), message);
}
