//! Which subroutine calls which, and what each does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Event, Flow, Site};
use crate::cl::model::{EntityId, TargetId};

/// A thing that a subroutine does on some path, itself or through those that it calls.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Deed {
    Stores(EntityId),
    Names(EntityId),
    Enables,
    Aborts,
}

/// The calls between a program's flows, and a summary of each subroutine.
#[derive(Default)]
pub(crate) struct Summaries {
    /// For each subroutine, the flows and nodes that call it.
    callers: FxHashMap<TargetId, Vec<Site>>,
    deeds: FxHashSet<(TargetId, Deed)>,
    stored: FxHashMap<TargetId, Vec<EntityId>>,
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
                    Event::Stores(id) | Event::Lends(id) if id < flow.first_entity => Deed::Stores(id),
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
                if let Deed::Stores(id) = deed {
                    summaries.stored.entry(doer).or_default().push(id);
                }
                pending
                    .extend(summaries.callers(doer).iter().filter_map(|&(index, _)| Some((flows[index].owner?, deed))));
            }
        }
        summaries
    }

    pub(crate) fn callers(&self, subroutine: TargetId) -> &[Site] {
        self.callers.get(&subroutine).map_or(&[], Vec::as_slice)
    }

    /// The variables of its block that a subroutine may store into.
    pub(crate) fn stored_by(&self, subroutine: TargetId) -> impl Iterator<Item = EntityId> {
        self.stored.get(&subroutine).into_iter().flatten().copied()
    }

    pub(crate) fn does(&self, subroutine: TargetId, deed: Deed) -> bool {
        self.deeds.contains(&(subroutine, deed))
    }
}
