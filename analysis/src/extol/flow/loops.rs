//! Loops that can go round without pausing while nothing that they change can end that.

use std::{collections::BTreeMap, ops::RangeInclusive};

use clextol_syntax::extol::table::Verb;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Fact,
    graph::Flow,
    inline::{Changes, Deed, Routines},
};
use crate::{
    extol::{checker::Checker, nesting::Nesting},
    flow::{Edge, EdgeKind, NodeId, NodeKind, Search},
    rules::*,
};

impl<'a> Checker<'a> {
    pub(super) fn busy_loops(&mut self, flow: &Flow<'_, 'a>, nesting: &Nesting, routines: &Routines<'a>) {
        let mut last_jumps = BTreeMap::new();
        for edge in flow.graph.edges.iter().filter(|edge| edge.to <= edge.from && edge.kind != EdgeKind::Call) {
            last_jumps.insert(edge.to, edge.from);
        }
        let mut search = None;
        for (head, last) in last_jumps {
            let circuit = Loop { flow, routines, nodes: head..=last };
            let Some((spinning, round)) = circuit.spinning().filter(|_| !flow.is_always(head, false)) else { continue };
            if circuit.changes_its_way_out(&spinning, nesting) {
                continue;
            }
            let is_goto_loop = flow.verb(head) == Some(Verb::Label);
            let Some(statement) =
                flow.statement(if is_goto_loop { round.last().map_or(last, |jump| jump.from) } else { head })
            else {
                continue;
            };
            let message = "this loop can go round without pausing, and changes nothing that would end it: add a `wait`";
            let search = search.get_or_insert_with(|| Search::<()>::new(&flow.graph));
            search.show(&round, self.add(&BUSY_LOOP, statement.keyword_range(), message));
        }
    }
}

/// The statements from a loop's head to the last one that goes back to it.
struct Loop<'l, 'a> {
    flow: &'l Flow<'l, 'a>,
    routines: &'l Routines<'a>,
    nodes: RangeInclusive<NodeId>,
}

impl Loop<'_, '_> {
    fn pauses(&self, node: NodeId) -> bool {
        self.routines.always(self.flow, node, Deed::Pauses)
    }

    /// The nodes on the rounds that have no pause, and one such round.
    fn spinning(&self) -> Option<(FxHashSet<NodeId>, Vec<Edge>)> {
        let head = *self.nodes.start();
        let (mut incoming, mut pending) = (FxHashMap::<NodeId, Vec<Edge>>::default(), vec![head]);
        while let Some(node) = pending.pop() {
            let inside =
                |edge: &&Edge| edge.kind != EdgeKind::Call && self.nodes.contains(&edge.to) && !self.pauses(edge.to);
            for edge in self.flow.outgoing.at(node).iter().filter(inside) {
                let edges = incoming.entry(edge.to).or_default();
                edges.push(*edge);
                pending.extend((edges.len() == 1 && edge.to != head).then_some(edge.to));
            }
        }
        let last = *incoming.get(&head)?.first()?;
        let earlier = |edge: &Edge| (edge.from != head).then(|| incoming[&edge.from][0]);
        let mut round: Vec<_> = std::iter::successors(Some(last), earlier).collect();
        round.reverse();
        let (mut spinning, mut pending) = (FxHashSet::default(), vec![head]);
        while let Some(node) = pending.pop() {
            pending.extend(incoming[&node].iter().map(|edge| edge.from).filter(|&from| spinning.insert(from)));
        }
        Some((spinning, round))
    }

    /// Whether a decision that can lead out of the spinning rests on something that the loop changes.
    fn changes_its_way_out(&self, spinning: &FxHashSet<NodeId>, nesting: &Nesting) -> bool {
        let flow = self.flow;
        let mut changes = Changes::default();
        let indices = flow.index(*self.nodes.start()).unwrap_or(0)..=flow.index(*self.nodes.end()).unwrap_or(0);
        for node in indices.map(|index| flow.node(index)) {
            changes.add(flow.facts(node));
            if let Some(routine) = self.routines.called_by(flow, node) {
                changes.written.extend(&routine.written);
                changes.writes_anything |= routine.writes_anything;
            }
        }
        let is_changed = |fact: &Fact<'_>| match fact {
            Fact::Reads(name) => changes.writes_anything || changes.written.contains(name),
            Fact::ReadsAnything => changes.writes_anything || !changes.written.is_empty(),
            _ => matches!(fact, Fact::Varies),
        };
        let leads_out = |node: &&NodeId| {
            flow.graph.node(**node).kind == NodeKind::Decision
                && flow.outgoing.at(**node).iter().any(|edge| !spinning.contains(&edge.to))
        };
        let mut ways_out = spinning.iter().filter(leads_out).flat_map(|&exit| {
            let around = flow.index(exit).into_iter().flat_map(|index| nesting.outwards(index));
            [exit]
                .into_iter()
                .chain(around.map(|block| flow.node(block.open)).filter(|guard| self.nodes.contains(guard)))
        });
        let leaves = |routine: &Changes<'_>| {
            let can_come_to_pause = || {
                routine.decides_on_anything
                    || changes.writes_anything
                    || !routine.decides_on.is_disjoint(&changes.written)
            };
            routine.leaves && !changes.written.is_empty() || routine.pauses && can_come_to_pause()
        };
        ways_out.any(|decision| flow.facts(decision).iter().any(is_changed))
            || spinning.iter().any(|&node| self.routines.called_by(flow, node).is_some_and(leaves))
    }
}
