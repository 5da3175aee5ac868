//! Where the value that a variable has at some statement can come from.

use clextol_syntax::TextRange;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Checker,
    flow::{Event, Flow},
    flow_rules::{Deed, Summaries},
    scope::{EntityId, EntityKind},
    targets::TargetId,
    value::Constant,
};
use crate::{
    cl::routine::{Formal, Routine},
    flow::{Adjacency, NodeId, NodeKind},
};

/// All searches in one program together take this many steps at most. After that every value is unknown.
const MOST_STEPS: usize = 500_000;

/// A flow, by its position among the program's, and a node of it.
pub(super) type Site = (usize, NodeId);

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    /// The block has started, and nothing has stored into it.
    Unset,
    /// A library routine has stored into it, as this argument.
    Given(Site, &'a Routine, &'a Formal),
    Constant(Site, Constant<'a>, TextRange),
    Unknown,
}

pub(super) struct Origins<'f, 'a> {
    flows: &'f [Flow<'a>],
    incoming: Vec<Adjacency>,
    summaries: Summaries,
    /// The END of each subroutine.
    ends: FxHashMap<TargetId, Site>,
    lent: FxHashSet<EntityId>,
    steps_left: usize,
}

impl<'f, 'a> Origins<'f, 'a> {
    pub(super) fn new(flows: &'f [Flow<'a>]) -> Self {
        let end = |(index, flow): (usize, &Flow<'_>)| {
            Some((flow.owner?, (index, flow.graph.ids().rfind(|&node| flow.graph.node(node).kind == NodeKind::End)?)))
        };
        let lent = |(_, event)| if let Event::Lends(id) = event { Some(id) } else { None };
        Self {
            flows,
            incoming: flows.iter().map(|flow| flow.graph.incoming()).collect(),
            summaries: Summaries::of(flows),
            ends: flows.iter().enumerate().filter_map(end).collect(),
            lent: flows.iter().flat_map(Flow::events).filter_map(lent).collect(),
            steps_left: MOST_STEPS,
        }
    }

    /// Of the value just before `site`, the nearest first.
    pub(super) fn of(&mut self, checker: &Checker<'a>, id: EntityId, site: Site) -> Vec<Origin<'a>> {
        let mut found = Vec::from_iter(self.lent.contains(&id).then_some(Origin::Unknown));
        let (mut pending, mut seen, mut next) = (vec![site], FxHashSet::default(), 0);
        while let Some(&(flow, node)) = pending.get(next) {
            next += 1;
            for edge in self.incoming[flow].at(node) {
                let Some(steps_left) = self.steps_left.checked_sub(1) else { return vec![Origin::Unknown] };
                self.steps_left = steps_left;
                if seen.insert((flow, edge.from)) {
                    self.pass(checker, id, (flow, edge.from), &mut found, &mut pending);
                }
            }
        }
        found
    }

    /// Adds what `site` stores into the variable, and the sites before which the search goes on.
    fn pass(
        &self,
        checker: &Checker<'a>,
        id: EntityId,
        site: Site,
        found: &mut Vec<Origin<'a>>,
        pending: &mut Vec<Site>,
    ) {
        let (flow, node, entity) = (&self.flows[site.0], site.1, &checker.names[id]);
        let (kind, events) = (flow.graph.node(node).kind, flow.events_at(node));
        if kind == NodeKind::Start {
            return match flow.owner.filter(|_| site.0 > 0 && id.0 < flow.first_entity) {
                Some(subroutine) => pending.extend(self.summaries.callers(subroutine)),
                None if matches!(entity.kind, EntityKind::Variable(None)) => found.push(Origin::Unset),
                None => found.push(Origin::Unknown),
            };
        }
        let earlier = found.len();
        let mut is_stored = false;
        for &event in events {
            match event {
                Event::Stores(stored) => is_stored |= stored == id,
                Event::Gives(stored, routine, formal) if stored == id => {
                    found.push(Origin::Given(site, routine, formal));
                }
                Event::Assigns(stored, constant, range) if stored == id => {
                    found.push(constant.map_or(Origin::Unknown, |constant| Origin::Constant(site, constant, range)));
                }
                _ => {}
            }
        }
        // A sequence's storage has other names and other users, so only tests and jumps surely leave it alone.
        let is_exposed = checker.dialect.is_sequence() && !matches!(kind, NodeKind::Decision | NodeKind::Jump);
        if found.len() == earlier && (is_stored || is_exposed) {
            found.push(Origin::Unknown);
        }
        let storing_end = events.iter().find_map(|event| match *event {
            Event::Calls(called, _) if self.summaries.does(called, Deed::Stores(id)) => self.ends.get(&called),
            _ => None,
        });
        pending.extend(storing_end);
        let is_replaced = is_stored || storing_end.is_some();
        if !is_replaced || !entity.type_.is_scalar() || checker.source.lines[flow.line(node)].is_debug {
            pending.push(site);
        }
    }
}
