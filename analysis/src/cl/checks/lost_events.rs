//! A PHASE heading changes the enabled handlers before it tests their events, so an event raised just before it is lost.

use clextol_syntax::cl::SyntaxKind::{self, Equal, OrWord};

use super::{
    FlowCheck,
    conditional_values::outcomes_of,
    flow::{Effects, Event, Fact, Flows},
};
use crate::{
    cl::{
        model::{ExpressionId, ExpressionKind, Program, Statement, StatementKind},
        source::Report,
    },
    flow::{Adjacency, Edge, EdgeKind, NodeId, NodeKind, Search},
    rules,
};

pub(super) const RULES: &[FlowCheck] = &[lost_events];

/// How many nodes before a heading are looked at, and how many handlers.
const MOST_NODES: usize = 32;
const MOST_HANDLERS: usize = 64;

fn lost_events(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let (program, flow) = (flows.program, &flows.all[0]);
    let handlers = flows.unit.targets.ids().filter_map(|handler| Some((handler, program.event_of(handler)?)));
    let handlers: Vec<_> = handlers.take(MOST_HANDLERS).collect();
    if handlers.is_empty() || flows.unit.has_unknown_paths {
        return;
    }
    let (mut search, effects) =
        (Search::new(&flow.graph), Effects { flow, summaries: flows.summaries(), tested: &<_>::default() });
    for (phase, event) in flow.events().filter(|&(node, _)| flow.graph.node(node).kind == NodeKind::Phase) {
        let Event::Enables(enabled) = event else { continue };
        for &(handler, event) in handlers.iter().filter(|(handler, _)| !enabled.contains(&Some(*handler))) {
            for node in sets_before(flows, search.incoming(), phase) {
                let (set, effect) = (flows.statement((0, node)), |edge: &Edge, fact| effects.on(edge, fact));
                if makes_true(program, set, event) && search.path(node, Fact::Enabled(handler), effect).is_some() {
                    let name = program[handler].name.text();
                    let message = format!(
                        "this raises the event of `{name}`, but the next phase disables it before it can start"
                    );
                    report
                        .add(&rules::LOST_EVENT, set.at, message)
                        .related(flow.graph.node(phase).span, "disabled here");
                }
            }
        }
    }
}

/// The SETs from which `phase` is reached with no preemption point between.
fn sets_before(flows: &Flows<'_, '_>, incoming: &Adjacency, phase: NodeId) -> Vec<NodeId> {
    let is_set = |node| matches!(flows.statement((0, node)).kind, StatementKind::Set { .. });
    let (mut nodes, mut next) = (vec![phase], 0);
    while let Some(&node) = nodes.get(next).filter(|_| next < MOST_NODES) {
        next += 1;
        let is_forwards = |edge: &&Edge| edge.kind != EdgeKind::Interrupt && (node == phase || edge.from < node);
        for from in incoming.at(node).iter().filter(is_forwards).map(|edge| edge.from).take(MOST_NODES) {
            let is_instant =
                matches!(flows.all[0].graph.node(from).kind, NodeKind::Decision | NodeKind::Label | NodeKind::Jump);
            if (is_instant || is_set(from)) && !nodes.contains(&from) {
                nodes.push(from);
            }
        }
    }
    nodes.retain(|&node| is_set(node));
    nodes
}

/// Whether `event` surely holds once `set` has stored its value.
fn makes_true(program: &Program<'_>, set: &Statement<'_>, event: ExpressionId) -> bool {
    let StatementKind::Set { targets, value: Some(value) } = &set.kind else { return false };
    let value = program.unwrapped(*value);
    let is_target = |operand| targets.iter().any(|&target| program.is_same(target, program.unwrapped(operand)));
    let stores = |state| program.bare_name(value).is_some_and(|name| name.is(state));
    match *program.inner_kind(event) {
        _ if let Some(any) = program.joined_by(event, OrWord) => any.iter().any(|it| makes_true(program, set, it.id)),
        ExpressionKind::Prefix(_, negated) => stores("OFF") && is_target(negated),
        ExpressionKind::Comparison(left, operator, right) => {
            is_target(left) && holds(program, value, operator.kind, right)
        }
        _ => stores("ON") && is_target(event),
    }
}

fn holds(program: &Program<'_>, left: ExpressionId, relation: SyntaxKind, right: ExpressionId) -> bool {
    match program.value(left).number().zip(program.value(right).number()) {
        Some((left, right)) => outcomes_of(relation).allows(left, right),
        None => relation == Equal && program.is_same(left, right),
    }
}
