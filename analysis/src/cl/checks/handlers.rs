//! Abnormal condition handlers: what enables them, and INITIATE.

use super::Check;
use crate::{
    TextEdit,
    cl::{
        model::{Enabling, Program, Statement, StatementKind},
        source::{Report, dialect::Dialect},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[options, phase_clauses, enablings, initiations];

fn options(program: &Program<'_>, report: &mut Report<'_>) {
    for heading in program.bodies.iter().map(|body| &program[body.statements[0]]) {
        let StatementKind::Handler { option: Some(option), .. } = heading.kind else { continue };
        if program.dialect != Dialect::Hpm {
            let message =
                format!("only CL/HPM has an option after a handler's event, and this is {}", program.dialect.name());
            report.add(&rules::WRONG_DIALECT, heading.at.with(option.range()), message);
        }
    }
}

fn phase_clauses(program: &Program<'_>, report: &mut Report<'_>) {
    for unit in &program.units {
        // Before the first phase nothing is enabled, and in a program without handlers nothing ever is.
        let mut has_enabled = false;
        for statement in &program[unit.statements] {
            has_enabled |= !statement.enablings().is_empty();
            let StatementKind::Phase(phase) = &statement.kind else { continue };
            if let Some(&(second, _)) = phase.alarms.get(1) {
                report.add(&rules::INVALID_HEADING, statement.at.with(second), "a phase has one ALARM at most");
            }
            match phase.keeps {
                Some(keeps) if !phase.handlers.is_empty() => {
                    let message = "a phase either keeps the enabled handlers or names its own, not both";
                    report.add(&rules::INVALID_ENABLE, statement.at.with(keeps), message);
                }
                None if phase.handlers.is_empty() && has_enabled => {
                    let message = "this phase disables every handler: KEEPENB would keep them";
                    report.add(&rules::HANDLERS_DISABLED, statement.at, message);
                }
                _ => {}
            }
        }
    }
}

fn enablings(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        let mut given = [None; 3];
        for enabling in statement.enablings() {
            let keyword = statement.at.with(enabling.keyword);
            if let Some(first) = given[enabling.rank as usize].replace(keyword.span) {
                let message = format!("only one {} handler can be enabled at a time", enabling.rank.word());
                report.add(&rules::INVALID_ENABLE, keyword, message).related(first, "the first");
            }
            enabled_handler(program, statement, enabling, report);
        }
    }
}

fn enabled_handler(program: &Program<'_>, statement: &Statement<'_>, enabling: &Enabling<'_>, report: &mut Report<'_>) {
    let Some((handler, name)) = enabling.handler else { return };
    let (Some(declared), heading) = (program[handler].rank, program[handler].at.span) else { return };
    if declared != enabling.rank {
        let (right, wrong) = (declared.word(), enabling.rank.word());
        let message = format!("`{}` is declared as {right} HANDLER, not {wrong}", name.text());
        let edit = TextEdit::replace(statement.at.with(enabling.keyword).span, right);
        let found =
            report.add(&rules::INVALID_ENABLE, statement.at.with(enabling.keyword.cover(name.range())), message);
        found.related(heading, "declared here").fix(format!("Change to {right}"), [edit]);
    } else if program[statement.body].rank.is_some_and(|own| declared < own) && program.event_of(handler).is_some() {
        let message =
            format!("`{}` ranks lower than this handler, yet its event can now take control away", name.text());
        report.add(&rules::HANDLER_PRIORITY, statement.at.with(name.range()), message).related(heading, "its heading");
    }
}

fn initiations(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        let StatementKind::Initiate { module, rank } = statement.kind else { continue };
        match (module, rank.zip(program[statement.body].rank)) {
            (Some(module), _) if program.bound_at(statement.at.line).is_named(module.name) => {
                let message =
                    "a sequence cannot initiate its own module: `INITIATE HOLD` and its like start its own handlers";
                report.add(&rules::BOUND_POINT_NAMED, statement.at.with(module.name.range()), message);
            }
            (None, Some((rank, own))) if rank <= own => {
                let message = format!("{} does not outrank {}, so this fails the sequence", rank.word(), own.word());
                report.add(&rules::HANDLER_PRIORITY, statement.at, message);
            }
            _ => {}
        }
    }
}
