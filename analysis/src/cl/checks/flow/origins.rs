//! Where the value that a variable has at some statement can come from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Deed, Event, Flow, Flows, Site};
use crate::{
    cl::{
        model::{EntityId, EntityKind, ExpressionId, TargetId},
        source::routine::{Formal, Routine},
    },
    flow::{Adjacency, NodeKind},
};

/// All searches of one [`Origins`] together take this many steps at most. After that every value is unknown.
const MOST_STEPS: usize = 500_000;

#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    /// The block has started, and nothing has stored into it.
    Unset,
    Given(Site, Giver<'a>),
    /// A SET has stored this constant.
    Constant(ExpressionId),
    Unknown,
}

/// A library routine, and the argument in which it gives a value.
pub(crate) type Giver<'a> = (&'a Routine, &'a Formal);

/// A variable that may hold the status of a library call, where it is compared.
pub(crate) struct StatusTest<'a> {
    pub(crate) with: ExpressionId,
    pub(crate) is_equality: bool,
    pub(crate) origins: Vec<Origin<'a>>,
}

impl<'a> StatusTest<'a> {
    /// Those in which the other side is `wanted`.
    pub(crate) fn all(flows: &Flows<'_, 'a>, wanted: impl Fn(ExpressionId) -> bool) -> Vec<Self> {
        let has_codes = |(_, event)| match event {
            Event::Gives(id, _, formal) if !formal.codes.all.is_empty() => Some(id),
            _ => None,
        };
        let statuses: FxHashSet<_> = flows.events().filter_map(has_codes).collect();
        let mut origins = None;
        let test = |(site, event)| match event {
            Event::Compares { variable, with, is_equality } if statuses.contains(&variable) && wanted(with) => {
                let origins = origins.get_or_insert_with(|| Origins::new(flows)).of(variable, site);
                Some(Self { with, is_equality, origins })
            }
            _ => None,
        };
        if statuses.is_empty() { Vec::new() } else { flows.events().filter_map(test).collect() }
    }

    /// Each once.
    pub(crate) fn givers(&self) -> Vec<Giver<'a>> {
        let mut givers: Vec<Giver<'a>> = Vec::new();
        for &origin in &self.origins {
            let Origin::Given(_, giver) = origin else { continue };
            givers.extend(givers.iter().all(|known| !std::ptr::eq(known.1, giver.1)).then_some(giver));
        }
        givers
    }
}

pub(crate) struct Origins<'f, 'a> {
    flows: &'f Flows<'f, 'a>,
    incoming: Vec<Adjacency>,
    /// The END of each subroutine.
    ends: FxHashMap<TargetId, Site>,
    lent: FxHashSet<EntityId>,
    steps_left: usize,
}

impl<'f, 'a> Origins<'f, 'a> {
    pub(crate) fn new(flows: &'f Flows<'f, 'a>) -> Self {
        let end = |(index, flow): (usize, &Flow<'_>)| {
            Some((flow.owner?, (index, flow.graph.ids().rfind(|&node| flow.graph.node(node).kind == NodeKind::End)?)))
        };
        let lent = |(_, event)| if let Event::Lends(id) = event { Some(id) } else { None };
        Self {
            flows,
            incoming: flows.all.iter().map(|flow| flow.graph.incoming()).collect(),
            ends: flows.all.iter().enumerate().filter_map(end).collect(),
            lent: flows.events().filter_map(lent).collect(),
            steps_left: MOST_STEPS,
        }
    }

    /// Of the value just before `site`, the nearest first.
    pub(crate) fn of(&mut self, id: EntityId, site: Site) -> Vec<Origin<'a>> {
        let mut found = Vec::from_iter(self.lent.contains(&id).then_some(Origin::Unknown));
        let (mut pending, mut seen, mut next) = (vec![site], FxHashSet::default(), 0);
        while let Some(&(flow, node)) = pending.get(next) {
            next += 1;
            for edge in self.incoming[flow].at(node) {
                let Some(steps_left) = self.steps_left.checked_sub(1) else { return vec![Origin::Unknown] };
                self.steps_left = steps_left;
                if seen.insert((flow, edge.from)) {
                    self.pass(id, (flow, edge.from), &mut found, &mut pending);
                }
            }
        }
        found
    }

    /// Adds what `site` stores into the variable, and the sites before which the search goes on.
    fn pass(&self, id: EntityId, site: Site, found: &mut Vec<Origin<'a>>, pending: &mut Vec<Site>) {
        let (program, summaries, flow) = (self.flows.program, self.flows.summaries(), &self.flows.all[site.0]);
        let (kind, events) = (flow.graph.node(site.1).kind, flow.events_at(site.1));
        if kind == NodeKind::Start {
            return match flow.owner.filter(|_| site.0 > 0 && id < flow.first_entity) {
                Some(subroutine) => pending.extend(summaries.callers(subroutine)),
                None if matches!(program[id].kind, EntityKind::Variable(None)) => found.push(Origin::Unset),
                None => found.push(Origin::Unknown),
            };
        }
        let (earlier, mut is_stored) = (found.len(), false);
        for &event in events {
            match event {
                Event::Stores(stored) => is_stored |= stored == id,
                Event::Gives(stored, routine, formal) if stored == id => {
                    found.push(Origin::Given(site, (routine, formal)))
                }
                Event::Assigns(stored, value) if stored == id => {
                    found.push(program.value(value).constant.map_or(Origin::Unknown, |_| Origin::Constant(value)));
                }
                _ => {}
            }
        }
        // A sequence's storage has other names and other users, so only tests and jumps surely leave it alone.
        let is_exposed = program.is_sequence() && !matches!(kind, NodeKind::Decision | NodeKind::Jump);
        if found.len() == earlier && (is_stored || is_exposed) {
            found.push(Origin::Unknown);
        }
        let storing_end = events.iter().find_map(|event| match *event {
            Event::Calls(called, _) if summaries.does(called, Deed::Stores(id)) => self.ends.get(&called),
            _ => None,
        });
        pending.extend(storing_end);
        let is_replaced = is_stored || storing_end.is_some();
        if !is_replaced || !program[id].type_.is_scalar() || program.source.lines[self.flows.at(site).line].is_debug {
            pending.push(site);
        }
    }
}
