//! Inline subroutines: the statements that a `gosub` runs, and the ways to upset their return stack.

use std::collections::BTreeMap;

use clextol_syntax::extol::table::Verb;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fact, graph::Flow};
use crate::{
    extol::checker::Checker,
    flow::{Edge, EdgeKind, NodeId},
    rules::*,
};

const DEEPEST_GOSUB: usize = 20;

/// What running some statements may do.
#[derive(Default)]
pub(super) struct Changes<'a> {
    pub written: FxHashSet<&'a str>,
    pub writes_anything: bool,
    pub pauses: bool,
    /// Whether it can end the step.
    pub leaves: bool,
}

impl<'a> Changes<'a> {
    pub(super) fn add(&mut self, facts: &[Fact<'a>]) {
        for fact in facts {
            match fact {
                Fact::Writes(name) => _ = self.written.insert(name),
                Fact::WritesAnything => self.writes_anything = true,
                Fact::Pauses => self.pauses = true,
                _ => {}
            }
        }
    }
}

/// By their labels: what each does, with all that it calls in turn.
pub(super) struct Routines<'a>(BTreeMap<NodeId, Changes<'a>>);

impl<'a> Routines<'a> {
    pub(super) fn new(flow: &Flow<'_, 'a>) -> Self {
        let mut routines = BTreeMap::new();
        for call in calls(flow) {
            routines.entry(call.to).or_insert_with(|| {
                let (body, mut changes) = (flow.outgoing.flood([call.to], |edge| Some(edge.to)), Changes::default());
                for node in flow.graph.ids().filter(|node| body[node.index()]) {
                    changes.add(flow.facts(node));
                    changes.leaves |= flow.outgoing.at(node).is_empty() && flow.verb(node) != Some(Verb::Retsub);
                }
                changes
            });
        }
        Self(routines)
    }

    /// What the subroutine does, if `node` is a `gosub`.
    pub(super) fn called_by(&self, flow: &Flow<'_, 'a>, node: NodeId) -> Option<&Changes<'a>> {
        self.0.get(&flow.outgoing.at(node).iter().find(|edge| edge.kind == EdgeKind::Call)?.to)
    }
}

fn calls<'g>(flow: &'g Flow<'_, '_>) -> impl Iterator<Item = &'g Edge> {
    flow.graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Call)
}

fn on_one_level(edge: &Edge) -> Option<NodeId> {
    (edge.kind != EdgeKind::Call).then_some(edge.to)
}

impl<'a> Checker<'a> {
    pub(super) fn inline_subroutines(&mut self, flow: &Flow<'_, 'a>, routines: &Routines<'a>) {
        let retsubs: Vec<_> = flow.graph.ids().filter(|&node| flow.verb(node) == Some(Verb::Retsub)).collect();
        if retsubs.is_empty() && routines.0.is_empty() {
            return;
        }
        let returns =
            flow.graph.incoming().flood(retsubs.iter().copied(), |edge| on_one_level(edge).map(|_| edge.from));
        let goes_on = |edge: &Edge| {
            on_one_level(edge).filter(|to| returns[to.index()] || flow.verb(edge.from) != Some(Verb::Goto))
        };
        let inside = flow.outgoing.flood(routines.0.keys().copied().filter(|label| returns[label.index()]), goes_on);
        let enters = |edge: &Edge| {
            flow.verb(edge.from) == Some(Verb::Goto)
                && !inside[edge.from.index()]
                && inside[edge.to.index()]
                && returns[edge.to.index()]
        };
        let main = flow.outgoing.flood(flow.graph.ids().take(1), |edge| on_one_level(edge).filter(|_| !enters(edge)));
        for edge in &flow.graph.edges {
            let message = match flow.verb(edge.from) {
                _ if edge.kind == EdgeKind::Call && !returns[edge.to.index()] => {
                    "no `retsub` follows this label, so the `gosub` never comes back: use `goto`"
                }
                Some(Verb::Goto) if main[edge.from.index()] && enters(edge) => {
                    "this jumps into an inline subroutine, whose `retsub` then has nowhere to go"
                }
                Some(Verb::Goto)
                    if inside[edge.from.index()] && !main[edge.from.index()] && !returns[edge.to.index()] =>
                {
                    "this jumps out of an inline subroutine, and leaves its return on the stack"
                }
                _ => continue,
            };
            self.unbalanced(flow, edge.from, message);
        }
        for &retsub in retsubs.iter().filter(|retsub| main[retsub.index()]) {
            self.unbalanced(
                flow,
                retsub,
                "this can be reached without a `gosub`, which fails: is an `exit` missing above it?",
            );
        }
        self.gosub_depth(flow, &main);
    }

    fn unbalanced(&mut self, flow: &Flow<'_, 'a>, node: NodeId, message: &str) {
        if let Some(statement) = flow.statement(node) {
            self.add(&UNBALANCED_GOSUB, statement.range(), message);
        }
    }

    fn gosub_depth(&mut self, flow: &Flow<'_, 'a>, main: &[bool]) {
        let mut depths = FxHashMap::default();
        for call in calls(flow).filter(|call| main[call.from.index()]) {
            let depth = depth_of(flow, call.to, &mut depths);
            if let Some(gosub) = flow.statement(call.from).filter(|_| depth > DEEPEST_GOSUB) {
                self.warn(
                    &CAPACITY,
                    gosub.range(),
                    format!("this nests {depth} `gosub`s, and the return stack holds {DEEPEST_GOSUB}"),
                );
            }
        }
    }
}

/// The longest chain of `gosub`s from a label. How far a recursion goes is unknown, so it adds nothing.
fn depth_of(flow: &Flow<'_, '_>, label: NodeId, known: &mut FxHashMap<NodeId, usize>) -> usize {
    if let Some(&depth) = known.get(&label) {
        return depth;
    }
    known.insert(label, 0);
    let body = flow.outgoing.flood([label], on_one_level);
    let inner = calls(flow).filter(|call| body[call.from.index()]).map(|call| depth_of(flow, call.to, known));
    let depth = inner.max().unwrap_or(0) + 1;
    known.insert(label, depth);
    depth
}
