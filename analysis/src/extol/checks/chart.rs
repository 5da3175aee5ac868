//! The `pap` statements, which come in pairs.

use clextol_syntax::extol::table::Verb;

use crate::{
    base::{diagnostic::Report, spelling::closest},
    extol::model::{ChartMark, Program, Statement},
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for mark in program.chart_marks() {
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
