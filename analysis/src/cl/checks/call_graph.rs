//! Which subroutine calls which.

use super::{
    FlowCheck,
    flow::{Deed, Event, Flows},
};
use crate::{cl::source::Report, rules};

pub(super) const RULES: &[FlowCheck] = &[passed_and_named, call_depth];

fn passed_and_named(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let program = flows.program;
    for (_, event) in flows.events().filter(|_| flows.all.len() > 1) {
        let Event::Passes(called, variable, argument) = event else { continue };
        if flows.summaries().does(called, Deed::Names(variable)) {
            let (called, name) = (program[called].name.text(), program[variable].name.text());
            let message = format!("`{called}` also uses `{name}` by name, and the two can differ");
            report.add(&rules::ALIASED_ARGUMENT, program[argument].at, message);
        }
    }
}

fn call_depth(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    for (index, flow) in flows.all.iter().enumerate().skip(1).filter(|_| flows.program.is_sequence()) {
        let callers = flow.owner.map_or(&[][..], |owner| flows.summaries().callers(owner));
        let is_second_level = callers.iter().any(|&(caller, _)| caller > 0 && caller != index);
        for (node, event) in flow.events() {
            let (name, message) = match event {
                Event::Calls(called, name) if flow.owner == Some(called) => {
                    (name, "a subroutine that calls itself fails the sequence")
                }
                Event::Calls(_, name) if is_second_level => {
                    (name, "calls go two deep at most, and this subroutine is itself called by a subroutine")
                }
                _ => continue,
            };
            report.add(&rules::CALL_DEPTH, flows.at((index, node)).with(name), message);
        }
    }
}
