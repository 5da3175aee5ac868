//! Loops that can go round without pausing, while no work of their own can end that.

use std::{collections::BTreeMap, ops::RangeInclusive};

use clextol_syntax::extol::table::Verb;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Flow, polling,
    routines::{Changes, Deed, Routines},
};
use crate::{
    base::diagnostic::Report,
    extol::model::Statement,
    flow::{Edge, EdgeKind, NodeId, NodeKind, Search},
    rules::*,
};

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let mut last_jumps = BTreeMap::new();
    for edge in flow.graph.edges.iter().filter(|edge| edge.to <= edge.from && edge.kind != EdgeKind::Call) {
        last_jumps.insert(edge.to, edge.from);
    }
    let mut search = None;
    for (head, last) in last_jumps {
        let circuit = Loop { flow, routines, nodes: head..=last };
        let Some((spinning, round)) = circuit.spinning() else { continue };
        let is_never_entered = flow.statement(head).and_then(|it| flow.program.constant_outcome(it)) == Some(false);
        let changes = routines.changes_by(circuit.body());
        let polled = circuit.polled(&changes);
        if is_never_entered || circuit.changes_its_way_out(&spinning, &changes, &polled) {
            continue;
        }
        let is_goto_loop = flow.verb(head) == Some(Verb::Label);
        let blamed = if is_goto_loop { round.last().map_or(last, |jump| jump.from) } else { head };
        let Some(statement) = flow.statement(blamed) else { continue };
        let is_brief = |&node: &NodeId| flow.verb(node).is_some_and(polling::is_brief);
        let message =
            if spinning.iter().any(is_brief) || circuit.changes_its_way_out(&spinning, &changes, &<_>::default()) {
                "this loop can ask again and again without a rest, which overloads the controller: add a `wait`"
            } else {
                "this loop can go round without pausing, and changes nothing that would end it: add a `wait`"
            };
        let search = search.get_or_insert_with(|| Search::<()>::new(&flow.graph));
        search.show(&round, report.add(&BUSY_LOOP, flow.program.opening(statement), message));
    }
}

/// The statements from a loop's head to the last one that goes back to it.
struct Loop<'l, 'p> {
    flow: &'l Flow<'p>,
    routines: &'l Routines<'p>,
    nodes: RangeInclusive<NodeId>,
}

impl<'p> Loop<'_, 'p> {
    fn pauses(&self, node: NodeId) -> bool {
        self.routines.always(node, Deed::Pauses) && !self.flow.verb(node).is_some_and(polling::is_brief)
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

    fn body(&self) -> &'p [Statement<'p>] {
        let [first, last] = [self.nodes.start(), self.nodes.end()].map(|&node| self.flow.statement(node));
        first
            .zip(last)
            .map_or(&[], |(first, last)| &self.flow.program.all_statements()[first.position()..=last.position()])
    }

    /// The variables that the loop changes only by asking again.
    fn polled(&self, changes: &Changes<'p>) -> FxHashSet<&'p str> {
        let mut polled = polling::polled(self.flow.program, self.body(), &changes.written);
        let routines = self.body().iter().filter_map(|it| self.routines.called_by(self.flow.node_at(it.id)));
        routines.for_each(|routine| polled.retain(|name| !routine.written.contains(name)));
        polled
    }

    /// Whether a decision that can lead out of the spinning rests on something that the loop changes, other than what
    /// is `polled`.
    fn changes_its_way_out(
        &self,
        spinning: &FxHashSet<NodeId>,
        changes: &Changes<'p>,
        polled: &FxHashSet<&'p str>,
    ) -> bool {
        let (flow, program) = (self.flow, self.flow.program);
        let is_changed = |decision: &Statement<'p>| {
            program
                .reads(decision)
                .any(|name| changes.writes_anything || changes.written.contains(name) && !polled.contains(name))
                || program.reads_anything(decision) && (changes.writes_anything || !changes.written.is_empty())
                || program.varies(decision)
        };
        let leads_out = |&node: &NodeId| {
            flow.graph.node(node).kind == NodeKind::Decision
                && flow.outgoing.at(node).iter().any(|edge| !spinning.contains(&edge.to))
        };
        let exits = spinning.iter().copied().filter(leads_out).filter_map(|exit| flow.statement(exit));
        let mut ways_out = exits.flat_map(|exit| {
            let guards = program.blocks_around(exit).filter(|block| self.nodes.contains(&flow.node_at(block.open)));
            [exit].into_iter().chain(guards.map(|guard| &program[guard.open]))
        });
        let leaves = |routine: &Changes<'_>| {
            let can_come_to_pause = || {
                routine.decides_on_anything
                    || changes.writes_anything
                    || !routine.decides_on.is_disjoint(&changes.written)
            };
            routine.leaves && !changes.written.is_empty() || routine.pauses && can_come_to_pause()
        };
        ways_out.any(is_changed) || spinning.iter().any(|&node| self.routines.called_by(node).is_some_and(leaves))
    }
}
