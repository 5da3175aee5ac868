//! Code that no path leads to, and loops that no path leaves.

use std::cell::LazyCell;

use super::{
    FlowCheck,
    flow::{Deed, Event, Flows},
};
use crate::{
    base::unreachable,
    cl::source::{LineKind, Report},
    flow::{EdgeKind, NodeId, NodeKind},
    rules,
};

pub(super) const RULES: &[FlowCheck] = &[unreachable_code, endless_loops];

fn unreachable_code(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let source = flows.program.source;
    for (index, flow) in flows.all.iter().enumerate().filter(|_| !flows.unit.has_unknown_paths) {
        let code = |node: NodeId| {
            let at = flows.at((index, node));
            // An END that only jumps pass by is in order.
            let is_end =
                flow.graph.node(node).kind == NodeKind::End && source.lines[at.line].kind() != LineKind::Statement;
            let opens_line = flows.opens_line((index, node));
            (!is_end).then(|| if opens_line { source.code(at.line) } else { at }.span.range)
        };
        unreachable::report_runs(&flow.graph, &flow.graph.reachable(), code, report.on(flows.unit.head.start));
    }
}

/// A sequence or a background block may run for ever.
fn endless_loops(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    if flows.program.is_sequence() || flows.unit.bound.is_background || flows.unit.has_unknown_paths {
        return;
    }
    let aborts =
        |it: &Event<'_>| matches!(*it, Event::Calls(called, _) if flows.summaries().does(called, Deed::Aborts));
    for (index, flow) in flows.all.iter().enumerate() {
        let graph = &flow.graph;
        let backwards = || graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Next && edge.to <= edge.from);
        if backwards().next().is_none() {
            continue;
        }
        let is_end = |&node: &NodeId| graph.node(node).kind == NodeKind::End || flow.events_at(node).iter().any(aborts);
        let can_end = graph.incoming().flood(graph.ids().filter(is_end), |edge| Some(edge.from));
        let reachable = LazyCell::new(|| graph.reachable());
        let stuck = backwards().map(|edge| edge.from).filter(|node| !can_end[node.index()] && reachable[node.index()]);
        if let Some(node) = stuck.max() {
            let message = "nothing leaves this loop, so the block runs until the AM aborts it";
            report.add(&rules::ENDLESS_LOOP, flows.at((index, node)), message);
        }
    }
}
