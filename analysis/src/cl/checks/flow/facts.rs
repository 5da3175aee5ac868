//! Facts that can hold on a path, and what each node does to them.

use rustc_hash::FxHashSet;

use super::{Deed, Event, Flow, Summaries};
use crate::{
    cl::model::{EntityId, Rank, TargetId},
    flow::{Edge, EdgeKind, Effect, NodeKind},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Bad(EntityId),
    /// The LOOP with this label has not run.
    Unlooped(TargetId),
    Disabled(Rank),
    Enabled(TargetId),
}

/// What the nodes of one flow do to facts.
pub(crate) struct Effects<'f, 'a> {
    pub(crate) flow: &'f Flow<'a>,
    pub(crate) summaries: &'f Summaries,
    /// The variables that some predicate tests. What is made of one may be covered by its test.
    pub(crate) tested: &'f FxHashSet<EntityId>,
}

impl Effects<'_, '_> {
    pub(crate) fn on(&self, edge: &Edge, fact: Fact) -> Effect<Fact> {
        let (kind, events) = (self.flow.graph.node(edge.from).kind, self.flow.events_at(edge.from));
        match fact {
            _ if edge.kind == EdgeKind::No && self.flow.certain.contains(&edge.from) => Effect::Ends,
            Fact::Bad(_) | Fact::Disabled(_) | Fact::Unlooped(_) if kind == NodeKind::Start => Effect::Causes,
            Fact::Unlooped(_)
                if matches!(kind, NodeKind::Phase | NodeKind::Step | NodeKind::Handler | NodeKind::Restart) =>
            {
                Effect::Causes
            }
            Fact::Bad(id) => self.on_bad(events, edge.kind, id),
            _ => {
                events.iter().find_map(|&event| self.settles(event, fact)).map_or(Effect::Keeps, |holds| match holds {
                    true => Effect::Causes,
                    false => Effect::Ends,
                })
            }
        }
    }

    /// Whether the fact holds after the event, if the event decides that.
    fn settles(&self, event: Event<'_>, fact: Fact) -> Option<bool> {
        match (event, fact) {
            (Event::Loops(label), Fact::Unlooped(wanted)) if label == wanted => Some(false),
            (Event::Enables(handlers), Fact::Disabled(rank)) => Some(handlers[rank as usize].is_none()),
            (Event::Enables(handlers), Fact::Enabled(handler)) => Some(handlers.contains(&Some(handler))),
            (Event::Calls(called, _), Fact::Disabled(_) | Fact::Enabled(_))
                if self.summaries.does(called, Deed::Enables) =>
            {
                Some(false)
            }
            _ => None,
        }
    }

    fn on_bad(&self, events: &[Event<'_>], edge: EdgeKind, id: EntityId) -> Effect<Fact> {
        let (mut ends, mut sources) = (false, Vec::new());
        for &event in events {
            match event {
                Event::Spoils(spoilt) if spoilt == id => return Effect::Causes,
                Event::Derives(stored, source) if stored == id && (source == id || !self.tested.contains(&source)) => {
                    sources.push(Fact::Bad(source));
                }
                // Had it been bad where it was needed, the block would not have come this far.
                Event::Stores(other) | Event::Needs(other, ..) | Event::Lends(other) => ends |= other == id,
                Event::Guards(other, guarded) => ends |= other == id && guarded == edge,
                Event::Calls(called, _) => ends |= self.summaries.does(called, Deed::Stores(id)),
                _ => {}
            }
        }
        if ends { Effect::Follows(sources) } else { Effect::Keeps }
    }
}
