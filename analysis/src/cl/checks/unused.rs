//! Names that are never used, and statuses that are never read.

use super::Check;
use crate::{
    base::unused,
    cl::{
        model::{EntityId, EntityKind, Mode, Program, StatementKind, Subject},
        source::{LineKind, Location, Report, routine::Formal},
    },
    rules,
    table::{Role, SymbolKind},
};

pub(super) const RULES: &[Check] = &[entities, targets];

#[derive(Clone, Copy, Default)]
struct Usage {
    is_named: bool,
    is_read: bool,
    /// The first call that stores its status there.
    status: Option<Location>,
}

fn entities(program: &Program<'_>, report: &mut Report<'_>) {
    let usage = usage(program);
    for unit in program.units.iter().filter(|unit| unit.is_legible) {
        for (entity, usage) in program[unit.entities].iter().zip(&usage[unit.entities.indexes()]) {
            let (name, at) = (entity.name.text(), entity.at);
            // Of these, something else has been said.
            let is_faulty = || entity.is_duplicate || entity.is_point() && unit.bound.is_named(entity.name);
            // An included file serves many programs, each of which uses a part.
            if !usage.is_named && at.span.file == program.source.main && !is_faulty() {
                let is_removable = !matches!(entity.kind, EntityKind::Argument(_)) && report.is_worth_advice(at.line);
                let removal = is_removable.then(|| program.source.removal(at)).flatten();
                unused::report_name(name, at.span, removal, report.on(at.line));
            } else if let Some(call) = usage.status.filter(|_| !usage.is_read && entity.is_local()) {
                let message = format!("the status in `{name}` is never read, so a failure goes unnoticed");
                report.add(&rules::UNREAD_STATUS, call, message);
            }
        }
    }
}

/// For each entity.
fn usage(program: &Program<'_>) -> Vec<Usage> {
    let mut all = vec![Usage::default(); program.entities.len()];
    let index = |id: EntityId| usize::from(id);
    for mention in program.mentions.iter().filter(|mention| mention.role != Role::Declaration) {
        let Subject::Entity(id) = mention.subject else { continue };
        let is_redeclared =
            mention.role == Role::Mention && program.source.lines[mention.at.line].kind() == LineKind::Parameter;
        all[index(id)].is_named |= !is_redeclared;
        all[index(id)].is_read |= mention.role != Role::Write;
    }
    for statement in &program.statements {
        match &statement.kind {
            StatementKind::Foreign(named) => named.iter().for_each(|&id| all[index(id)].is_named = true),
            &StatementKind::Call(Some(call)) if program[call].library_routine().is_some() => {
                let Some((_, actual)) = program[call].pairs().find(|(formal, _)| is_status(formal)) else { continue };
                program.value(actual).variable().map(|id| all[index(id)].status.get_or_insert(program[actual].at));
            }
            _ => {}
        }
    }
    all
}

fn is_status(formal: &Formal) -> bool {
    formal.mode == Mode::Out && formal.name.to_ascii_lowercase().ends_with("status")
}

fn targets(program: &Program<'_>, report: &mut Report<'_>) {
    let (source, mut is_used) = (program.source, vec![false; program.targets.len()]);
    for mention in &program.mentions {
        let Subject::Target(id) = mention.subject else { continue };
        is_used[usize::from(id)] |=
            mention.role != Role::Declaration && source.lines[mention.at.line].kind() != LineKind::End;
    }
    for unit in program.units.iter().filter(|unit| unit.is_legible) {
        let unused = unit.targets.ids().filter(|&id| !is_used[usize::from(id)]).map(|id| &program[id]);
        for target in unused.filter(|target| !target.is_duplicate && target.loop_.is_none()) {
            let (name, at) = (target.name.text(), target.at);
            let removal = match target.kind {
                SymbolKind::Handler if !unit.has_unknown_paths => {
                    let message = format!("no PHASE heading or ENB enables `{name}`, so it can never start");
                    report.add(&rules::UNUSED_HANDLER, at, message);
                    continue;
                }
                _ if at.span.file != source.main => continue,
                SymbolKind::Label => source.label_removal(at.line),
                SymbolKind::Subroutine => source.routine_removal(at.line, name),
                _ => continue,
            };
            unused::report_name(name, at.span, removal, report.on(at.line));
        }
    }
}
