//! The ways to upset the return stack of inline subroutines.

use clextol_syntax::extol::table::Verb;
use rustc_hash::FxHashMap;

use super::{
    Flow,
    routines::{Routines, calls, on_one_level},
};
use crate::{
    Level,
    base::diagnostic::Report,
    flow::{Edge, EdgeKind, NodeId},
    rules::*,
};

const DEEPEST_GOSUB: usize = 20;

pub(super) fn check(flow: &Flow<'_>, routines: &Routines<'_>, report: &mut Report) {
    if flow.program.statements_of(&[Verb::Gosub, Verb::Retsub]).next().is_some() {
        let parts = Parts::of(flow, routines);
        unbalanced(flow, &parts, report);
        too_deep(flow, &parts, report);
    }
}

/// For each node, which part of the step it belongs to.
struct Parts {
    /// It leads to a `retsub`.
    returns: Vec<bool>,
    /// A `gosub` leads to it.
    inside: Vec<bool>,
    /// The start leads to it, without a `gosub` or a jump into a subroutine.
    main: Vec<bool>,
}

impl Parts {
    fn of(flow: &Flow<'_>, routines: &Routines<'_>) -> Self {
        let returns = flow.graph.incoming().flood(retsubs(flow), |edge| on_one_level(edge).map(|_| edge.from));
        let goes_on = |edge: &Edge| {
            on_one_level(edge).filter(|to| returns[to.index()] || flow.verb(edge.from) != Some(Verb::Goto))
        };
        let labels = routines.by_label.keys().copied().filter(|label| returns[label.index()]);
        let parts = Self { inside: flow.outgoing.flood(labels, goes_on), returns, main: Vec::new() };
        let stays_out = |edge: &Edge| on_one_level(edge).filter(|_| !parts.jumps_in(flow, edge));
        Self { main: flow.outgoing.flood(flow.graph.ids().take(1), stays_out), ..parts }
    }

    fn jumps_in(&self, flow: &Flow<'_>, edge: &Edge) -> bool {
        let (from, to) = (edge.from.index(), edge.to.index());
        flow.verb(edge.from) == Some(Verb::Goto) && !self.inside[from] && self.inside[to] && self.returns[to]
    }
}

fn retsubs(flow: &Flow<'_>) -> impl Iterator<Item = NodeId> {
    flow.graph.ids().filter(|&node| flow.verb(node) == Some(Verb::Retsub))
}

fn unbalanced(flow: &Flow<'_>, parts: &Parts, report: &mut Report) {
    let Parts { returns, inside, main } = parts;
    for edge in &flow.graph.edges {
        let (from, to) = (edge.from.index(), edge.to.index());
        let message = if edge.kind == EdgeKind::Call && !returns[to] {
            "no `retsub` follows this label, so the `gosub` never comes back: use `goto`"
        } else if main[from] && parts.jumps_in(flow, edge) {
            "this jumps into an inline subroutine, whose `retsub` then has nowhere to go"
        } else if flow.verb(edge.from) == Some(Verb::Goto) && inside[from] && !main[from] && !returns[to] {
            "this jumps out of an inline subroutine, and leaves its return on the stack"
        } else {
            continue;
        };
        report.add(&UNBALANCED_GOSUB, flow.graph.node(edge.from).span, message);
    }
    for retsub in retsubs(flow).filter(|retsub| main[retsub.index()]) {
        let message = "this can be reached without a `gosub`, which fails: is an `exit` missing above it?";
        report.add(&UNBALANCED_GOSUB, flow.graph.node(retsub).span, message);
    }
}

fn too_deep(flow: &Flow<'_>, parts: &Parts, report: &mut Report) {
    let mut depths = FxHashMap::default();
    for call in calls(flow).filter(|call| parts.main[call.from.index()]) {
        let depth = depth_of(flow, call.to, &mut depths);
        if depth > DEEPEST_GOSUB {
            let message = format!("this nests {depth} `gosub`s, and the return stack holds {DEEPEST_GOSUB}");
            report.add(&CAPACITY, flow.graph.node(call.from).span, message).at_most(Level::Warning);
        }
    }
}

/// The longest chain of `gosub`s from a label. How far a recursion goes is unknown, so it adds nothing.
fn depth_of(flow: &Flow<'_>, label: NodeId, known: &mut FxHashMap<NodeId, usize>) -> usize {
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
