//! The values that reach a library routine through variables, and the statuses that it leaves in them.

use rustc_hash::FxHashSet;

use super::{
    FlowCheck,
    flow::{
        Event, Flows,
        origins::{Origin, Origins, StatusTest},
    },
};
use crate::{
    base::spelling,
    cl::{model::Program, source::Report},
    rules,
};

pub(super) const RULES: &[FlowCheck] = &[unset_arguments, stored_paths, impossible_statuses];

/// A finding points to this many calls.
const MOST_RELATED: usize = 8;

fn unset_arguments(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let (program, mut search) = (flows.program, None);
    for (call, event) in flows.events_on_known_paths() {
        let Event::Reads(id, formal, argument) = event else { continue };
        let origins = search.get_or_insert_with(|| Origins::new(flows)).of(id, call);
        // In a loop the call meets its own result, but not the first time round.
        let mut others = origins.iter().filter(|origin| !matches!(origin, Origin::Given(site, _) if *site == call));
        if others.clone().next().is_some() && others.all(|origin| matches!(origin, Origin::Unset)) {
            let message =
                format!("the call reads `{}`, and nothing has set `{}` yet", formal.name, program[id].name.text());
            let found = report.add(&rules::FAILING_CALL, program[argument].at, message);
            found.related(program[id].at.span, "a Number LOCAL starts as a bad value on every run");
        }
    }
}

fn stored_paths(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let (program, mut search, mut reported) = (flows.program, None, FxHashSet::default());
    for (call, event) in flows.events_on_known_paths() {
        let Event::Opens(id, formal, argument) = event else { continue };
        let origins = search.get_or_insert_with(|| Origins::new(flows)).of(id, call);
        for &origin in &origins {
            let Origin::Constant(path) = origin else { continue };
            // One of several values may only stand for "none yet", on a path that is never taken.
            let text = program.value(path).text().filter(|text| origins.len() == 1 || text.contains('>'));
            let fault = formal.path.zip(text).and_then(|(form, text)| form.fault(&text));
            if let Some(fault) = fault.filter(|_| reported.insert(path)) {
                report
                    .add(&rules::FAILING_CALL, program[path].at, fault)
                    .related(program[argument].at.span, "passed here");
            }
        }
    }
}

fn impossible_statuses(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let program = flows.program;
    let tests = StatusTest::all(flows, |with| !flows.unit.has_unknown_paths && program.value(with).number().is_some());
    for test in tests.iter().filter(|test| test.is_equality) {
        let is_impossible = |&number: &f64| test.origins.iter().all(|&origin| rules_out(program, origin, number));
        let Some(number) = program.value(test.with).number().filter(is_impossible) else { continue };
        let message = match &test.givers()[..] {
            [] => continue,
            [(routine, formal)] => format!("`{}` never gives {number} as its `{}`", routine.name, formal.name),
            givers => {
                let names = givers.iter().map(|(routine, _)| format!("`{}`", routine.name));
                format!("this status comes from {}, which never give {number}", spelling::alternatives(names))
            }
        };
        let found = report.add(&rules::IMPOSSIBLE_STATUS, program[test.with].at, message);
        for origin in test.origins.iter().take(MOST_RELATED) {
            if let Origin::Given(call, _) = *origin {
                found.related(flows.at(call).span, "the status comes from this call");
            }
        }
    }
}

fn rules_out(program: &Program<'_>, origin: Origin<'_>, number: f64) -> bool {
    match origin {
        Origin::Unset => true,
        Origin::Given(_, (_, formal)) => formal.codes.rule_out(number),
        Origin::Constant(stored) => program.value(stored).number().is_some_and(|stored| stored != number),
        Origin::Unknown => false,
    }
}
