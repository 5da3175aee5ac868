//! Builds the flow graph as the walk goes, and notes on its nodes what the rules about paths need.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Expression},
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Checker,
    handlers::{Enabled, Rank},
    scope::{EntityId, EntityKind},
    statuses::Test,
    targets::TargetId,
    value::Constant,
};
use crate::{
    cl::{
        routine::{Formal, Routine},
        types::Base,
    },
    flow::{EdgeKind, Graph, Handling, LooseEnds, NodeId, NodeKind},
};

/// The flow of a block, of a sequence with its handlers, or of one subroutine.
#[derive(Default)]
pub(super) struct Flow<'a> {
    pub(super) graph: Graph,
    pub(super) owner: Option<TargetId>,
    /// The entities from this one on are its own.
    pub(super) first_entity: usize,
    /// For each node, its line and its first event.
    marks: Vec<(u32, u32)>,
    events: Vec<Event<'a>>,

    /// What leads to the next node.
    pub(super) loose: LooseEnds,
    /// The ends of the branches of an IF that an ELSE may still follow.
    pub(super) taken: LooseEnds,
    /// Its conditions.
    pub(super) chain: Vec<(NodeId, Expression<'a>)>,
    /// The decisions that cannot fail, since they end such a chain and it covers every case.
    pub(super) certain: FxHashSet<NodeId>,
    /// What leads to the routine's END.
    pub(super) leaving: LooseEnds,
    pub(super) entries: FxHashMap<TargetId, NodeId>,
    /// Where each loop goes round to: after its LOOP, which runs once.
    pub(super) loop_starts: FxHashMap<TargetId, NodeId>,
    pub(super) repeats: Vec<(NodeId, TargetId, EdgeKind)>,
    jumps: Vec<(NodeId, TargetId)>,
    pub(super) has_enabled: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Event<'a> {
    Stores(EntityId),
    /// A SET stores the value at this range.
    Assigns(EntityId, Option<Constant<'a>>, TextRange),
    /// A library routine stores into it.
    Gives(EntityId, &'a Routine, &'a Formal),
    /// A library routine needs its value, and then stores into it.
    Reads(EntityId, &'a Formal, TextRange),
    /// A library routine takes it for a path.
    Opens(EntityId, &'a Formal, TextRange),
    /// A library routine may keep its address, as a list of moves does, and store into it at any time.
    Lends(EntityId),
    /// It is compared with what stands at this range.
    Compares(EntityId, Test, TextRange),
    /// The first is stored with a value that is bad if the second is.
    Derives(EntityId, EntityId),
    /// It is made bad on purpose.
    Spoils(EntityId),
    /// The block aborts if it is bad.
    Needs(EntityId, TextRange, Need),
    /// It is not bad when the node is left by this edge.
    Guards(EntityId, EdgeKind),
    /// A subroutine names a variable of its block.
    Shares(EntityId),
    Passes(TargetId, EntityId, TextRange),
    Calls(TargetId, TextRange),
    Loops(TargetId),
    Repeats(TargetId),
    Enables(Enabled),
    Initiates(Rank),
    Sets(ast::Set<'a>),
    Aborts,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    Comparison,
    Store,
}

impl<'a> Flow<'a> {
    pub(super) fn new(owner: Option<TargetId>, first_entity: usize) -> Self {
        Self { owner, first_entity, ..Self::default() }
    }

    pub(super) fn last_node(&self) -> Option<NodeId> {
        self.graph.ids().next_back()
    }

    pub(super) fn line(&self, node: NodeId) -> usize {
        self.marks[node.index()].0 as usize
    }

    pub(super) fn events_at(&self, node: NodeId) -> &[Event<'a>] {
        let end = self.marks.get(node.index() + 1).map_or(self.events.len(), |&(_, first)| first as usize);
        &self.events[self.marks[node.index()].1 as usize..end]
    }

    pub(super) fn events(&self) -> impl Iterator<Item = (NodeId, Event<'a>)> {
        self.graph.ids().flat_map(|node| self.events_at(node).iter().map(move |&event| (node, event)))
    }
}

impl<'a> Checker<'a> {
    /// Adds the next node. Events go to it until another is added.
    pub(super) fn step(&mut self, kind: NodeKind, range: TextRange) -> NodeId {
        let (span, flow) = (self.span(range), &mut self.flow);
        let node = flow.graph.add(kind, span, &mut flow.loose);
        flow.marks.push((self.index as u32, flow.events.len() as u32));
        flow.loose.push((node, EdgeKind::Next));
        node
    }

    pub(super) fn event(&mut self, event: Event<'a>) {
        // What comes before the first node is a declaration.
        if !self.flow.marks.is_empty() && self.evaluation.function.is_none() {
            self.flow.events.push(event);
        }
    }

    /// Says what the last node has to do with handlers.
    pub(super) fn handling(&mut self, handling: Handling) {
        self.flow.graph.nodes.last_mut().into_iter().for_each(|node| node.handling = Some(handling));
    }

    /// Whether it is a variable that starts as a bad value. Those of a sequence keep what their storage holds.
    pub(super) fn can_be_bad(&self, id: EntityId) -> bool {
        let entity = &self.names[id];
        !self.dialect.is_sequence()
            && matches!((entity.kind, entity.type_.base), (EntityKind::Variable(_), Base::Number))
    }

    /// Checks a condition, and goes on where it holds.
    pub(super) fn decision(&mut self, condition: Expression<'a>) -> NodeId {
        let node = self.step(NodeKind::Decision, condition.range());
        self.condition(condition);
        let mut guarded = Vec::new();
        for (outcome, edge) in [(true, EdgeKind::Yes), (false, EdgeKind::No)] {
            self.guards(condition, outcome, &mut guarded);
            guarded.drain(..).for_each(|id| self.event(Event::Guards(id, edge)));
        }
        self.flow.loose.clear();
        self.flow.loose.push((node, EdgeKind::Yes));
        node
    }

    /// Control does not go on to the next statement, unless this one is compiled only on request.
    pub(super) fn leave(&mut self) {
        if !self.line.is_debug {
            self.flow.loose.clear();
        }
    }

    pub(super) fn jump(&mut self, node: NodeId, target: Option<TargetId>) {
        self.flow.jumps.extend(target.map(|target| (node, target)));
        self.place.has_missed_target |= target.is_none();
        self.leave();
    }

    pub(super) fn end_of_flow(&mut self, range: TextRange) {
        self.flow.loose.append(&mut self.flow.leaving);
        self.step(NodeKind::End, range);
        self.flow.loose.clear();
    }

    pub(super) fn finish_flow(&mut self) -> Flow<'a> {
        let mut flow = std::mem::take(&mut self.flow);
        flow.graph.name = flow.owner.map(|owner| self.targets[owner].name.text().to_owned()).unwrap_or_default();
        let jumps = flow.jumps.iter().map(|&(from, target)| (from, flow.entries.get(&target), EdgeKind::Next));
        let repeats = flow.repeats.iter().map(|&(from, label, kind)| (from, flow.loop_starts.get(&label), kind));
        let enabled = flow.events().filter(|_| flow.has_enabled).flat_map(|(from, event)| {
            let handlers = if let Event::Enables(handlers) = event { handlers } else { Enabled::default() };
            handlers.into_iter().flatten().map(move |handler| (from, handler))
        });
        let interrupts = enabled.map(|(from, handler)| (from, flow.entries.get(&handler), EdgeKind::Interrupt));
        let edges: Vec<_> =
            jumps.chain(repeats).chain(interrupts).filter_map(|(from, to, kind)| Some((from, *to?, kind))).collect();
        edges.into_iter().for_each(|(from, to, kind)| flow.graph.connect(from, to, kind));
        flow
    }
}
