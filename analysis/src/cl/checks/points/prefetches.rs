//! A controller fetches the I/O parameters that a step reads before the step runs, and has room for only so many.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Setting, nodes_apart, of_tags, setting_of};
use crate::{
    cl::{
        checks::Check,
        model::{Access, Position, Program, StatementKind, Tag, Unit},
        source::{Key, Report, key, system_names::hardware_address},
    },
    plant::point_types::Class,
    rules,
};

pub(crate) const RULES: &[Check] = &[prefetches];

const MOST_PREFETCHES: usize = 12;

/// The points and parameters that each step and each handler's event reads, by the lines of their headings.
type Fetched = BTreeMap<usize, (Position, FxHashSet<(Key, Key)>)>;

fn prefetches(program: &Program<'_>, report: &mut Report<'_>) {
    for unit in program.units.iter().filter(|unit| program.is_sequence() && unit.bound.exported().is_some()) {
        let (mut steps, mut events) = (Fetched::new(), Fetched::new());
        for (tag, access) in of_tags(&program[unit.accesses]) {
            let Some(statement) = access.statement.map(|id| &program[id]) else { continue };
            let Some(class) = prefetched_class(program, tag, access) else { continue };
            let at = access.at.with(tag.name.range().cover(access.name.range()));
            if let Some(place) = barred_place(program, class, access) {
                let quoted = program.source.quote(at);
                let message = format!("{quoted} needs a prefetch, so it cannot {place}: SET a LOCAL to it first");
                report.add(&rules::MISPLACED_PREFETCH, at, message);
            } else if access.role.reads() {
                let is_event = matches!(statement.kind, StatementKind::Handler { .. });
                let (all, holder) = if is_event { (&mut events, "a handler's event") } else { (&mut steps, "a step") };
                let (_, fetched) = all.entry(statement.position.step).or_insert((statement.position, <_>::default()));
                if fetched.insert((key(tag.name.text()), key(access.name.text())))
                    && fetched.len() == MOST_PREFETCHES + 1
                {
                    let message =
                        format!("{holder} can read {MOST_PREFETCHES} I/O parameters at most, and this is one more");
                    report.add(&rules::TOO_MANY_PREFETCHES, at, message);
                }
            }
        }
        with_events(program, unit, &steps, &events, report);
    }
}

/// The class of the point, if this parameter of it needs a prefetch.
fn prefetched_class(program: &Program<'_>, tag: Tag<'_>, access: &Access<'_>) -> Option<Class> {
    let class = match hardware_address(tag.name.text()).map(|(kind, ..)| key(kind)).as_deref() {
        Some("DI") => Class::DigitalInput,
        Some("DO") => Class::DigitalOutput,
        Some(_) => Class::Analog,
        None => tag.class()?,
    };
    let is_scanned = class == Class::DigitalInput && (access.name.is("PV") || access.name.is("PVFL"));
    (class.is_input_or_output() && !is_scanned && nodes_apart(program, access.at.line, tag).is_none()).then_some(class)
}

fn barred_place(program: &Program<'_>, class: Class, access: &Access<'_>) -> Option<&'static str> {
    let can_be_passed = class == Class::DigitalOutput && (access.name.is("SO") || access.name.is("INITREQ"));
    match setting_of(program, access) {
        Setting::Argument(_) if !can_be_passed => Some("be passed to a subroutine"),
        Setting::Alarm => Some("stand in an ALARM time"),
        _ => None,
    }
}

/// At run time the events of the enabled handlers count too. Only those that a phase itself names are certain.
fn with_events(program: &Program<'_>, unit: &Unit<'_>, steps: &Fetched, events: &Fetched, report: &mut Report<'_>) {
    let statements = &program[unit.statements];
    if events.is_empty() || statements.iter().any(|it| matches!(it.kind, StatementKind::Enable(_))) {
        return;
    }
    let phases = statements.iter().filter(|it| matches!(it.kind, StatementKind::Phase(_)));
    let phases: FxHashMap<_, _> = phases.map(|phase| (phase.at.line, phase)).collect();
    for (position, fetched) in steps.values().filter(|(_, fetched)| fetched.len() <= MOST_PREFETCHES) {
        let Some(phase) = phases.get(&position.routine) else { continue };
        let handlers = phase.enablings().iter().filter_map(|enabling| enabling.handler);
        let counts = handlers.filter_map(|(handler, _)| Some(events.get(&program[handler].at.line)?.1.len()));
        let (own, theirs) = (fetched.len(), counts.filter(|&count| count <= MOST_PREFETCHES).sum::<usize>());
        if own + theirs > MOST_PREFETCHES {
            let message = format!(
                "this step reads {own} I/O parameters and its handlers' events {theirs}: more than \
                 {MOST_PREFETCHES} together fail the sequence"
            );
            report.add(&rules::TOO_MANY_PREFETCHES, program.source.title(position.step), message);
        }
    }
}
