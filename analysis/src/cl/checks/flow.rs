//! The control flow of a block or sequence, with what its nodes do that the rules about paths care about.

mod acts;
mod events;
mod facts;
mod graph;
pub(crate) mod origins;
mod summaries;

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

pub(crate) use self::events::Event;
pub(super) use self::{
    acts::Reader,
    events::{Enabled, Need},
    facts::{Effects, Fact},
    summaries::{Deed, Summaries},
};
use crate::{
    cl::{
        model::{BodyId, EntityId, Program, Statement, StatementId, TargetId, Unit},
        source::{Location, PartKind},
    },
    flow::{Graph, NodeId},
};

pub(crate) struct Flows<'p, 'a> {
    pub(crate) program: &'p Program<'a>,
    pub(crate) unit: &'p Unit<'a>,
    /// That of the block, or of the sequence with its handlers, and then one for each subroutine.
    pub(crate) all: Vec<Flow<'a>>,
    summaries: OnceCell<Summaries>,
}

#[derive(Default)]
pub(crate) struct Flow<'a> {
    pub(crate) graph: Graph,
    pub(super) owner: Option<TargetId>,
    /// The entities from this one on are its own.
    pub(super) first_entity: EntityId,
    /// The decisions that cannot fail, since they end a chain of IFs that covers every case.
    pub(super) certain: FxHashSet<NodeId>,
    /// For each node, its statement and its first event.
    marks: Vec<(StatementId, u32)>,
    events: Vec<Event<'a>>,
    /// For each event, its node.
    nodes_of_events: Vec<NodeId>,
}

/// A flow, by its position among those of its unit, and a node of it.
pub(crate) type Site = (usize, NodeId);

/// One for each unit.
pub(crate) fn of<'p, 'a>(program: &'p Program<'a>) -> Vec<Flows<'p, 'a>> {
    let flows = |unit: &'p Unit<'a>| {
        let bodies: Vec<BodyId> = unit.bodies.ids().collect();
        let together = bodies.chunk_by(|_, &next| program[next].part.kind != PartKind::Subroutine);
        Flows {
            program,
            unit,
            all: together.map(|bodies| graph::build(program, bodies)).collect(),
            summaries: OnceCell::new(),
        }
    };
    program.units.iter().map(flows).collect()
}

impl<'p, 'a> Flows<'p, 'a> {
    pub(super) fn summaries(&self) -> &Summaries {
        self.summaries.get_or_init(|| Summaries::of(&self.all))
    }

    pub(crate) fn events(&self) -> impl Iterator<Item = (Site, Event<'a>)> {
        let of_flow = |(index, flow)| Flow::events(flow).map(move |(node, event)| ((index, node), event));
        self.all.iter().enumerate().flat_map(of_flow)
    }

    /// The events, or none where paths prove nothing.
    pub(super) fn events_on_known_paths(&self) -> impl Iterator<Item = (Site, Event<'a>)> {
        self.events().take_while(|_| !self.unit.has_unknown_paths)
    }

    pub(super) fn statement(&self, (flow, node): Site) -> &'p Statement<'a> {
        &self.program[self.all[flow].marks[node.index()].0]
    }

    pub(super) fn opens_line(&self, (flow, node): Site) -> bool {
        let line = |index: usize| self.program[self.all[flow].marks[index].0].at.line;
        node.index() == 0 || line(node.index() - 1) != line(node.index())
    }

    /// What the node shows.
    pub(super) fn at(&self, site: Site) -> Location {
        self.statement(site).at.with(self.all[site.0].graph.node(site.1).span.range)
    }
}

impl<'a> Flow<'a> {
    pub(super) fn events_at(&self, node: NodeId) -> &[Event<'a>] {
        let end = self.marks.get(node.index() + 1).map_or(self.events.len(), |&(_, first)| first as usize);
        &self.events[self.marks[node.index()].1 as usize..end]
    }

    pub(super) fn events(&self) -> impl Iterator<Item = (NodeId, Event<'a>)> {
        self.nodes_of_events.iter().copied().zip(self.events.iter().copied())
    }
}
