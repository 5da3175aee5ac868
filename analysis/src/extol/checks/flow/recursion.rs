//! Inline subroutines that call each other, or themselves, with no way to stop.

use super::{
    Flow,
    routines::{Routines, calls},
};
use crate::{
    base::diagnostic::Report,
    flow::{Edge, EdgeKind},
    rules::*,
};

pub(super) fn check(flow: &Flow<'_>, routines: &Routines<'_>, report: &mut Report) {
    if routines.by_label.is_empty() {
        return;
    }
    let finishes = finishing(flow, routines);
    let mut is_told = vec![false; finishes.len()];
    for &label in routines.by_label.keys().filter(|label| !finishes[label.index()]) {
        let onwards =
            |edge: &Edge| (edge.kind == EdgeKind::Call || comes_back(routines, &finishes, edge)).then_some(edge.to);
        let entered = flow.outgoing.flood([label], onwards);
        let again = calls(flow).find(|call| call.to == label && entered[call.from.index()]);
        if let Some(call) = again.filter(|_| !is_told[label.index()]) {
            let message =
                "every path from this `gosub` leads to another before any returns, so the return stack overflows";
            report.add(&ENDLESS_RECURSION, flow.graph.node(call.from).span, message);
            is_told.iter_mut().zip(entered).for_each(|(is_told, is_entered)| *is_told |= is_entered);
        }
    }
}

/// For each node, whether a path leads from it to a `retsub` or out of the step, past `gosub`s that finish too.
fn finishing(flow: &Flow<'_>, routines: &Routines<'_>) -> Vec<bool> {
    let is_end = |&node: &_| {
        flow.outgoing.at(node).is_empty() || flow.statement(node).is_some_and(|it| flow.program.may_end_step(it))
    };
    let (incoming, ends): (_, Vec<_>) = (flow.graph.incoming(), flow.graph.ids().filter(is_end).collect());
    let mut finishes = vec![false; flow.graph.nodes.len()];
    loop {
        let back =
            |edge: &Edge| (edge.kind != EdgeKind::Call && comes_back(routines, &finishes, edge)).then_some(edge.from);
        let more = incoming.flood(ends.iter().copied(), back);
        if routines.by_label.keys().all(|label| more[label.index()] == finishes[label.index()]) {
            return more;
        }
        finishes = more;
    }
}

/// False for the edge onwards from a `gosub` whose subroutine does not finish.
fn comes_back(routines: &Routines<'_>, finishes: &[bool], edge: &Edge) -> bool {
    routines.label_called_by(edge.from).is_none_or(|label| finishes[label.index()])
}
