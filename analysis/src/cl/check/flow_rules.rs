//! Rules about the shape of a program's flow, and about which subroutine calls which.

use clextol_syntax::TextRange;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Checker,
    flow::{Event, Flow},
    scope::EntityId,
    targets::TargetId,
};
use crate::{
    flow::{EdgeKind, NodeId, NodeKind, Search},
    rules,
};

/// A thing that a subroutine does on some path, itself or through those that it calls.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Deed {
    Stores(EntityId),
    Names(EntityId),
    Enables,
    Aborts,
}

/// The calls between a program's flows, and a summary of each subroutine.
#[derive(Default)]
pub(super) struct Summaries {
    /// For each subroutine, the flows and nodes that call it.
    callers: FxHashMap<TargetId, Vec<(usize, NodeId)>>,
    deeds: FxHashSet<(TargetId, Deed)>,
}

impl Summaries {
    pub(super) fn of(flows: &[Flow<'_>]) -> Self {
        /// Far more than real programs have. It bounds the work on a long chain of calls.
        const MOST_DEEDS: usize = 1_000_000;
        let mut summaries = Self::default();
        let mut pending = Vec::new();
        for (index, flow) in flows.iter().enumerate() {
            for (node, event) in flow.events() {
                let deed = match event {
                    Event::Calls(called, _) => {
                        summaries.callers.entry(called).or_default().push((index, node));
                        continue;
                    }
                    Event::Stores(id) if id.0 < flow.first_entity => Deed::Stores(id),
                    Event::Shares(id) => Deed::Names(id),
                    Event::Enables(_) => Deed::Enables,
                    Event::Aborts => Deed::Aborts,
                    _ => continue,
                };
                pending.extend(flow.owner.filter(|_| index > 0).map(|owner| (owner, deed)));
            }
        }
        while let Some((doer, deed)) = pending.pop().filter(|_| summaries.deeds.len() < MOST_DEEDS) {
            if summaries.deeds.insert((doer, deed)) {
                pending
                    .extend(summaries.callers(doer).iter().filter_map(|&(index, _)| Some((flows[index].owner?, deed))));
            }
        }
        summaries
    }

    pub(super) fn callers(&self, subroutine: TargetId) -> &[(usize, NodeId)] {
        self.callers.get(&subroutine).map_or(&[], Vec::as_slice)
    }

    pub(super) fn does(&self, subroutine: TargetId, deed: Deed) -> bool {
        self.deeds.contains(&(subroutine, deed))
    }
}

impl<'a> Checker<'a> {
    /// `flows` has the main flow first, then those of the subroutines.
    pub(super) fn flow_rules(&mut self, flows: &[Flow<'a>]) {
        if self.is_muted {
            return;
        }
        let summaries = Summaries::of(flows);
        flows.iter().enumerate().for_each(|(index, flow)| self.call_rules(index, flow, &summaries));
        if self.place.has_missed_target {
            return;
        }
        let mut searches: Vec<_> = flows.iter().map(|flow| Search::new(&flow.graph)).collect();
        for (flow, search) in flows.iter().zip(&searches) {
            self.unreachable_code(flow, search.reachable());
            if !self.dialect.is_sequence() && !self.place.is_background {
                self.endless_loop(flow, search.reachable(), &summaries);
            }
        }
        self.path_rules(flows, &mut searches, &summaries);
    }

    fn call_rules(&mut self, index: usize, flow: &Flow<'a>, summaries: &Summaries) {
        let callers = flow.owner.filter(|_| index > 0).map_or(&[][..], |owner| summaries.callers(owner));
        let is_second_level = callers.iter().any(|&(caller, _)| caller > 0 && caller != index);
        for (node, event) in flow.events() {
            let (rule, range, message) = match event {
                Event::Passes(called, id, range) if summaries.does(called, Deed::Names(id)) => {
                    let (called, name) = (self.targets[called].name.text(), self.names[id].name.text());
                    (
                        &rules::ALIASED_ARGUMENT,
                        range,
                        format!("`{called}` also uses `{name}` by name, and the two can differ"),
                    )
                }
                Event::Calls(called, range) if self.dialect.is_sequence() && flow.owner == Some(called) => {
                    (&rules::CALL_DEPTH, range, "a subroutine that calls itself fails the sequence".to_owned())
                }
                Event::Calls(_, range) if self.dialect.is_sequence() && is_second_level => {
                    let message = "calls go two deep at most, and this subroutine is itself called by a subroutine";
                    (&rules::CALL_DEPTH, range, message.to_owned())
                }
                _ => continue,
            };
            self.enter(flow.line(node));
            self.report(rule, range, message);
        }
    }

    fn unreachable_code(&mut self, flow: &Flow<'a>, reachable: &[bool]) {
        if !reachable.contains(&false) {
            return;
        }
        let graph = &flow.graph;
        // An END that only jumps pass by is in order.
        let is_code = |&node: &NodeId| {
            self.source.lines[flow.line(node)].item.is_none() || graph.node(node).kind != NodeKind::End
        };
        let nodes: Vec<_> = graph.ids().collect();
        let is_alike = |a: &NodeId, b: &NodeId| {
            reachable[a.index()] == reachable[b.index()] && graph.node(*a).span.file == graph.node(*b).span.file
        };
        let runs = nodes.chunk_by(is_alike).filter(|run| !reachable[run[0].index()]);
        let runs: Vec<Vec<_>> = runs.map(|run| run.iter().copied().filter(is_code).collect()).collect();
        for run in runs {
            let range = |&node: &NodeId| {
                let opens_line = node.index() == 0 || flow.line(nodes[node.index() - 1]) != flow.line(node);
                if opens_line {
                    self.source.lines[flow.line(node)].node.code_range()
                } else {
                    graph.node(node).span.range
                }
            };
            if let Some(range) = run.iter().map(range).reduce(TextRange::cover) {
                self.enter(flow.line(run[0]));
                self.report(&rules::UNREACHABLE_CODE, range, "no path leads here");
            }
        }
    }

    fn endless_loop(&mut self, flow: &Flow<'a>, reachable: &[bool], summaries: &Summaries) {
        let graph = &flow.graph;
        let backwards = || graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Next && edge.to <= edge.from);
        if backwards().next().is_none() {
            return;
        }
        let aborts =
            |event: &Event<'_>| matches!(*event, Event::Calls(called, _) if summaries.does(called, Deed::Aborts));
        let ends = graph
            .ids()
            .filter(|&node| graph.node(node).kind == NodeKind::End || flow.events_at(node).iter().any(aborts));
        let can_end = graph.incoming().flood(ends, |edge| Some(edge.from));
        let stuck = backwards().map(|edge| edge.from).filter(|node| reachable[node.index()] && !can_end[node.index()]);
        if let Some(node) = stuck.max() {
            self.enter(flow.line(node));
            let message = "nothing leaves this loop, so the block runs until the AM aborts it";
            self.report(&rules::ENDLESS_LOOP, graph.node(node).span.range, message);
        }
    }
}
