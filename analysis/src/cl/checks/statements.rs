//! Which statements a dialect has, and where each may stand.

use super::Check;
use crate::{
    Level,
    cl::{
        model::{Follows, Program, StatementKind, Target},
        source::{PartKind, Report, dialect::Dialect},
    },
    rules,
    table::SymbolKind,
};

pub(super) const RULES: &[Check] = &[of_sequences_only, embedded, stray_else, leaving_a_body, error_clauses];

fn of_sequences_only(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|_| !program.is_sequence()) {
        match statement.kind {
            StatementKind::Foreign(_) => {
                let word = program.source.text(statement.keyword().span).to_ascii_uppercase();
                report.wrong_dialect(statement.keyword(), &word);
            }
            // The manual's own examples have it.
            StatementKind::Fail => {
                report.wrong_dialect(statement.keyword(), "FAIL").at_most(Level::Warning).suggest(Some("ABORT"));
            }
            StatementKind::Goto(kind @ (SymbolKind::Step | SymbolKind::Phase), _) => {
                report.wrong_dialect(statement.at, &format!("GOTO {}", Target::noun(kind).to_uppercase()));
            }
            _ => {}
        }
    }
}

fn embedded(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|statement| statement.is_embedded) {
        let fault = match statement.kind {
            StatementKind::If { .. } => {
                "an IF cannot stand inside another statement: join the conditions with AND, or use ELSE IF"
            }
            StatementKind::Else { .. } => "ELSE must start a line of its own, straight after an IF",
            StatementKind::Loop(_) => "a LOOP cannot stand inside another statement",
            StatementKind::StrayLabel => "a label can only open a line, not stand inside a statement",
            _ => continue,
        };
        report.add(&rules::MISPLACED_STATEMENT, statement.keyword(), fault);
    }
}

fn stray_else(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|_| !program.source.is_incomplete()) {
        let level = match statement.kind {
            StatementKind::Else { follows: Follows::Other, .. } => Level::Error,
            StatementKind::Else { follows: Follows::IfAndDebug, .. } => Level::Warning,
            _ => continue,
        };
        let message = "ELSE must come straight after an IF or an ELSE IF";
        report.add(&rules::MISPLACED_STATEMENT, statement.keyword(), message).at_most(level);
    }
}

fn leaving_a_body(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|_| program.is_sequence()) {
        let (at, level, message) = match (&statement.kind, program[statement.body].part.kind) {
            (StatementKind::Goto(SymbolKind::Phase, _), PartKind::Subroutine) => {
                (statement.at, Level::Error, "no GOTO leaves a subroutine, so it cannot go to a phase")
            }
            (StatementKind::Goto(SymbolKind::Phase, _), PartKind::Handler) => (
                statement.at,
                Level::Warning,
                "a handler goes back to a phase by RESUME PHASE, after its RESTART; the compiler may refuse a GOTO",
            ),
            (StatementKind::Resume(_), kind) if !statement.position.is_restart && kind != PartKind::Headless => {
                (statement.keyword(), Level::Error, "RESUME stands only in a handler, after its RESTART")
            }
            _ => continue,
        };
        report.add(&rules::MISPLACED_STATEMENT, at, message).at_most(level);
    }
}

fn error_clauses(program: &Program<'_>, report: &mut Report<'_>) {
    use StatementKind::{If, Initiate, Misspelt, Set, StateChange, Transfer, Wait};
    for (statement, clause) in program.statements.iter().filter_map(|it| Some((it, it.on_error.as_ref()?))) {
        let at = statement.at.with(clause.keywords);
        let fault = match (&statement.kind, program.dialect) {
            (_, Dialect::Am) => {
                report.wrong_dialect(at, "WHEN ERROR");
                continue;
            }
            (Initiate { module: None, .. }, _) => "starting the program's own handler has no error clause",
            (Transfer(_) | StateChange { .. } | Misspelt | Initiate { .. }, _) => continue,
            (Set { .. } | Wait { .. } | If { .. }, Dialect::Hpm) => continue,
            (_, Dialect::Hpm) => "only READ, WRITE, INITIATE, SET, WAIT, IF and a state change have an error clause",
            _ => "only READ, WRITE, INITIATE and a state change have an error clause",
        };
        report.add(&rules::INVALID_CLAUSE, at, fault);
    }
}
