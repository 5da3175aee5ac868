//! A PHASE heading changes the enabled handlers before it tests their events, so an event raised just before it is lost.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind::{self, *},
        ast::{self, Expression},
    },
};

use super::{
    Checker,
    arguments::is_same_text,
    conditions::is_joined_by,
    flow::{Event, Flow},
    paths::{Claim, Effects, Fact, Heeded},
};
use crate::{
    flow::{Adjacency, Edge, EdgeKind, Effect, NodeId, NodeKind, Search},
    rules,
    table::SymbolKind,
};

/// How many nodes before a heading are looked at, and how many handlers.
const MOST_NODES: usize = 32;
const MOST_HANDLERS: usize = 64;

impl<'a> Checker<'a> {
    pub(super) fn lost_events(&mut self, search: &mut Search<'_, Claim>, effects: &Effects<'_, 'a>) {
        let flow = effects.flow;
        let handlers = self.targets.of_kind(SymbolKind::Handler).take(MOST_HANDLERS);
        let handlers: Vec<_> = handlers.filter_map(|handler| Some((handler, self.event_of(handler)?))).collect();
        for (phase, event) in flow.events().filter(|&(node, _)| flow.graph.node(node).kind == NodeKind::Phase) {
            let Event::Enables(enabled) = event else { continue };
            for &(handler, event) in handlers.iter().filter(|(handler, _)| !enabled.contains(&Some(*handler))) {
                let effect = |edge: &Edge, (fact, _): Claim| match effects.on(edge, fact) {
                    Effect::Keeps => Effect::Keeps,
                    Effect::Causes => Effect::Causes,
                    _ => Effect::Ends,
                };
                for (node, set) in sets_before(flow, search.incoming(), phase) {
                    if makes_true(set, event)
                        && search.path(node, (Fact::Enabled(handler), Heeded::Nothing), effect).is_some()
                    {
                        let name = self.targets[handler].name.text();
                        let message = format!(
                            "this raises the event of `{name}`, but the next phase disables it before it can start"
                        );
                        self.enter(flow.line(node));
                        self.report(&rules::LOST_EVENT, set.range(), message)
                            .related(flow.graph.node(phase).span, "disabled here");
                    }
                }
            }
        }
    }
}

/// The SETs from which `phase` is reached with no preemption point between.
fn sets_before<'a>(flow: &Flow<'a>, incoming: &Adjacency, phase: NodeId) -> Vec<(NodeId, ast::Set<'a>)> {
    let (mut nodes, mut sets, mut next) = (vec![phase], Vec::new(), 0);
    while let Some(&node) = nodes.get(next).filter(|_| next < MOST_NODES) {
        next += 1;
        let forwards = incoming
            .at(node)
            .iter()
            .filter(|edge| edge.kind != EdgeKind::Interrupt && (node == phase || edge.from < node));
        for from in forwards.map(|edge| edge.from).take(MOST_NODES) {
            let set = flow
                .events_at(from)
                .iter()
                .find_map(|&event| if let Event::Sets(set) = event { Some(set) } else { None });
            let is_instant =
                matches!(flow.graph.node(from).kind, NodeKind::Decision | NodeKind::Label | NodeKind::Jump);
            if (set.is_some() || is_instant) && !nodes.contains(&from) {
                nodes.push(from);
                sets.extend(set.map(|set| (from, set)));
            }
        }
    }
    sets
}

/// Whether `event` surely holds once `set` has stored its value.
fn makes_true(set: ast::Set<'_>, event: Expression<'_>) -> bool {
    let Some(value) = set.value().map(Expression::unwrapped) else { return false };
    let is_target = |operand: Expression<'_>| set.targets().any(|target| is_same_text(target, operand.unwrapped()));
    let stores = |state| value.bare_name().is_some_and(|name| name.is(state));
    match event.unwrapped() {
        Expression::Logical(any) if is_joined_by(any, OrWord) => {
            any.operands().any(|(_, operand)| makes_true(set, operand))
        }
        Expression::Prefix(negated) => stores("OFF") && negated.operand().is_some_and(is_target),
        Expression::Relation(relation) => match (relation.sides(), ast::keyword(relation)) {
            ((Some(left), Some(right)), Some(operator)) => is_target(left) && holds(value, operator.kind(), right),
            _ => false,
        },
        flag => stores("ON") && is_target(flag),
    }
}

fn holds(left: Expression<'_>, relation: SyntaxKind, right: Expression<'_>) -> bool {
    match (left.number().zip(right.number()), relation) {
        (Some((left, right)), Less) => left < right,
        (Some((left, right)), LessEqual) => left <= right,
        (Some((left, right)), Greater) => left > right,
        (Some((left, right)), GreaterEqual) => left >= right,
        (Some((left, right)), NotEqual) => left != right,
        (Some((left, right)), _) => left == right,
        (None, _) => relation == Equal && is_same_text(left, right),
    }
}
