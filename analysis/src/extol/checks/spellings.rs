//! Statements that translate, although the manual's syntax lacks them or has retired them.

use clextol_syntax::extol::table::Verb;

use crate::{
    TextEdit,
    base::diagnostic::Report,
    extol::model::{Program, is_retired},
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    loose_spellings(program, report);
    retired_statements(program, report);
}

/// One of the manual's examples has each of these.
fn loose_spellings(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements_of(&[Verb::If, Verb::Wait, Verb::Drive]) {
        let keyword = |word| program.keyword(statement, word);
        let (wrong, right, message) = match statement.verb {
            Verb::If if keyword("then").is_none() => (None, "then", "`then` is missing after the condition"),
            Verb::Wait if let Some(unit) = keyword("second") => {
                (Some(unit), "seconds", "the unit is `seconds`, also after 1")
            }
            Verb::Wait if program.keywords_of(statement).len() == 1 => {
                (None, "seconds", "the unit is missing: `ticks`, `seconds` or `minutes`")
            }
            Verb::Drive if let Some(state) = keyword("close") => (Some(state), "closed", "the state is `closed`"),
            _ => continue,
        };
        let whole = program.span(statement.range);
        let stray = program.source.stray_word_after(statement.range.end()).filter(|_| statement.verb == Verb::If);
        let edit = match wrong.or(stray) {
            Some(wrong) => TextEdit::replace(program.span(wrong), right),
            None => TextEdit::insert(whole.file, whole.range.end(), format!(" {right}")),
        };
        let span = wrong.map_or_else(|| program.opening(statement), |wrong| program.span(wrong));
        report.add(&LOOSE_SPELLING, span, message).fix(format!("Write `{right}`"), [edit]);
    }
}

fn retired_statements(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values().filter(|statement| is_retired(statement.verb)) {
        let purpose = statement.verb.purpose().trim_end_matches('.');
        let message = format!("`{}` {}{}", statement.verb.name(), purpose[..1].to_lowercase(), &purpose[1..]);
        report.add(&RETIRED_STATEMENT, program.opening(statement), message);
    }
}
