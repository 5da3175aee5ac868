//! The rules that a resolved program can break, a file for each family.
//!
//! A rule is a function that reads the model and reports. Each file lists its own in `RULES`.

mod accesses;
mod assignments;
mod call_graph;
mod call_values;
mod calls;
mod capacity;
mod conditional_values;
mod custom;
mod declarations;
mod demands;
mod directives;
mod expression_size;
pub(super) mod flow;
mod handlers;
mod headings;
mod library_calls;
mod loops;
mod lost_events;
mod messages;
mod operators;
mod order;
mod paths;
mod placement;
mod points;
mod reachability;
mod statements;
mod storage;
mod subscripts;
mod unused;
mod waits;

use self::flow::Flows;
use super::{model::Program, source::Report};
use crate::base::diagnostic;

type Check = fn(&Program<'_>, &mut Report<'_>);
/// Over the flow of one block or sequence, if all of that could be read.
type FlowCheck = fn(&Flows<'_, '_>, &mut Report<'_>);

const FAMILIES: &[&[Check]] = &[
    order::RULES,
    headings::RULES,
    directives::RULES,
    placement::RULES,
    declarations::RULES,
    custom::RULES,
    storage::RULES,
    statements::RULES,
    assignments::RULES,
    messages::RULES,
    waits::RULES,
    loops::RULES,
    handlers::RULES,
    operators::RULES,
    conditional_values::RULES,
    subscripts::RULES,
    accesses::RULES,
    calls::RULES,
    demands::RULES,
    library_calls::RULES,
    points::kinds::RULES,
    points::reach::RULES,
    points::prefetches::RULES,
    points::arrays::RULES,
    points::stores::RULES,
    capacity::RULES,
    expression_size::RULES,
    unused::RULES,
];

const FLOW_FAMILIES: &[&[FlowCheck]] = &[
    call_graph::RULES,
    call_values::RULES,
    reachability::RULES,
    paths::RULES,
    lost_events::RULES,
    points::stores::FLOW_RULES,
];

pub(super) fn run(program: &Program<'_>, flows: &[Flows<'_, '_>], report: &mut diagnostic::Report) {
    let report = &mut Report::new(program.source, report);
    FAMILIES.iter().copied().flatten().for_each(|check| check(program, report));
    for flows in flows.iter().filter(|flows| flows.unit.is_legible) {
        FLOW_FAMILIES.iter().copied().flatten().for_each(|check| check(flows, report));
    }
}
