//! Inline subroutines: the statements that a `gosub` runs, and the ways to upset their return stack.

use std::{cell::RefCell, collections::BTreeMap};

use clextol_syntax::extol::table::Verb;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fact, graph::Flow};
use crate::{
    extol::checker::Checker,
    flow::{Edge, EdgeKind, NodeId, NodeKind},
    rules::*,
};

const DEEPEST_GOSUB: usize = 20;
/// Each summary walks the graph. Past this many, what a subroutine may do is taken as done.
const MOST_SUMMARIES: usize = 300;

/// What running some statements may do.
#[derive(Default)]
pub(super) struct Changes<'a> {
    pub written: FxHashSet<&'a str>,
    pub writes_anything: bool,
    pub pauses: bool,
    /// Whether it can end the step.
    pub leaves: bool,
    /// The variables that its decisions read, and whether they read more than that.
    pub decides_on: FxHashSet<&'a str>,
    pub decides_on_anything: bool,
}

impl<'a> Changes<'a> {
    fn add_decision(&mut self, facts: &[Fact<'a>]) {
        for fact in facts {
            match fact {
                Fact::Reads(name) => _ = self.decides_on.insert(name),
                Fact::ReadsAnything | Fact::Varies => self.decides_on_anything = true,
                _ => {}
            }
        }
    }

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
pub(super) struct Routines<'a> {
    by_label: BTreeMap<NodeId, Changes<'a>>,
    /// The answers of [`Self::always`] so far.
    known: RefCell<FxHashMap<(NodeId, Deed<'a>), bool>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Deed<'a> {
    Pauses,
    /// Aims this pointer, or follows it and so has been reported.
    Settles(&'a str),
}

impl<'a> Routines<'a> {
    pub(super) fn new(flow: &Flow<'_, 'a>) -> Self {
        let mut routines = BTreeMap::new();
        for call in calls(flow) {
            routines.entry(call.to).or_insert_with(|| {
                let (body, mut changes) = (flow.outgoing.flood([call.to], |edge| Some(edge.to)), Changes::default());
                for node in flow.graph.ids().filter(|node| body[node.index()]) {
                    changes.add(flow.facts(node));
                    if flow.graph.node(node).kind == NodeKind::Decision {
                        changes.add_decision(flow.facts(node));
                    }
                    changes.leaves |= flow.outgoing.at(node).is_empty() && flow.verb(node) != Some(Verb::Retsub);
                }
                changes
            });
        }
        Self { by_label: routines, known: RefCell::default() }
    }

    /// What the subroutine does, if `node` is a `gosub`.
    pub(super) fn called_by(&self, flow: &Flow<'_, 'a>, node: NodeId) -> Option<&Changes<'a>> {
        self.by_label.get(&label_called_by(flow, node)?)
    }

    /// Whether `node` does `deed`: by itself, or as a `gosub` on every path to its `retsub`.
    pub(super) fn always(&self, flow: &Flow<'_, 'a>, node: NodeId, deed: Deed<'a>) -> bool {
        let Some(label) = label_called_by(flow, node) else {
            return flow.facts(node).iter().any(|fact| match (*fact, deed) {
                (Fact::Writes(name) | Fact::Follows(name, _), Deed::Settles(wanted)) => name == wanted,
                (fact, _) => matches!((fact, deed), (Fact::Pauses, Deed::Pauses)),
            });
        };
        let may = self.by_label.get(&label).is_some_and(|changes| match deed {
            Deed::Pauses => changes.pauses,
            Deed::Settles(name) => changes.written.contains(name),
        });
        let known = self.known.borrow().get(&(label, deed)).copied();
        let known = known.or((self.known.borrow().len() >= MOST_SUMMARIES).then_some(true));
        may && known.unwrap_or_else(|| {
            // A recursion is given the benefit of the doubt.
            self.known.borrow_mut().insert((label, deed), true);
            let without =
                flow.outgoing.flood([label], |edge| on_one_level(edge).filter(|_| !self.always(flow, edge.from, deed)));
            let always = !flow.graph.ids().any(|node| without[node.index()] && flow.verb(node) == Some(Verb::Retsub));
            self.known.borrow_mut().insert((label, deed), always);
            always
        })
    }
}

fn label_called_by(flow: &Flow<'_, '_>, node: NodeId) -> Option<NodeId> {
    flow.outgoing.at(node).iter().find(|edge| edge.kind == EdgeKind::Call).map(|call| call.to)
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
        if retsubs.is_empty() && routines.by_label.is_empty() {
            return;
        }
        let returns =
            flow.graph.incoming().flood(retsubs.iter().copied(), |edge| on_one_level(edge).map(|_| edge.from));
        let goes_on = |edge: &Edge| {
            on_one_level(edge).filter(|to| returns[to.index()] || flow.verb(edge.from) != Some(Verb::Goto))
        };
        let inside =
            flow.outgoing.flood(routines.by_label.keys().copied().filter(|label| returns[label.index()]), goes_on);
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
