//! Looks closer at what a [`Search`] has found: is there such a path that the program can really take?

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Acts, Demands, Edge, Effect, NodeId, Search, Subjects};

/// A node is reached with this many different demands at most. Further paths through it count as impossible.
const MOST_VISITS: usize = 24;
/// All searches of one [`Witnesses`] together take this many steps. After that every path counts as impossible.
const MOST_STEPS: usize = 300_000;

pub(crate) struct Witnesses {
    pub(crate) subjects: Subjects,
    steps_left: usize,
}

/// A path, with the fact that its first edge causes, and what it asks of the values there.
pub(crate) struct Witness<F> {
    pub(crate) path: Vec<Edge>,
    pub(crate) cause: F,
    pub(crate) demands: Demands,
}

struct Step<F> {
    node: NodeId,
    fact: F,
    demands: Demands,
    /// The edge towards the question, and the step that it leads to.
    onward: Option<(Edge, usize)>,
}

impl Witnesses {
    pub(crate) fn new(subjects: Subjects) -> Self {
        Self { subjects, steps_left: MOST_STEPS }
    }

    /// A shortest path on which a fact holds just before a node, with some demands met there, and that its `acts` allow.
    /// `accepts` has the last word on the edge that causes the fact, and on what is asked before it.
    pub(crate) fn find<F: Copy + Eq + Hash>(
        &mut self,
        (search, acts): (&Search<'_, F>, &Acts),
        (node, fact, demands): (NodeId, F, Demands),
        effect: impl Fn(&Edge, F) -> Effect<F>,
        accepts: impl Fn(&Edge, &Demands, &Subjects) -> bool,
    ) -> Option<Witness<F>> {
        let mut trail = vec![Step { node, fact, demands, onward: None }];
        let mut visits = FxHashMap::<(NodeId, F), Vec<usize>>::default();
        for next in 0.. {
            let (node, fact) = trail.get(next).map(|step| (step.node, step.fact))?;
            for edge in search.incoming().at(node).iter().filter(|edge| search.reachable()[edge.from.index()]) {
                self.steps_left = self.steps_left.checked_sub(1)?;
                let mut ways = trail[next].demands.before(acts.on(edge), &self.subjects);
                let facts = match effect(edge, fact) {
                    Effect::Keeps => vec![fact],
                    Effect::Follows(facts) => facts,
                    Effect::Ends => continue,
                    Effect::Causes => {
                        let Some(way) = ways.iter().position(|way| accepts(edge, way, &self.subjects)) else {
                            continue;
                        };
                        let steps = std::iter::successors(Some((*edge, next)), |&(_, step)| trail[step].onward);
                        let path = steps.map(|(edge, _)| edge).collect();
                        return Some(Witness { path, cause: fact, demands: ways.swap_remove(way) });
                    }
                };
                for (fact, demands) in facts.into_iter().flat_map(|fact| ways.iter().map(move |way| (fact, way))) {
                    let earlier = visits.entry((edge.from, fact)).or_default();
                    if earlier.len() < MOST_VISITS
                        && !earlier.iter().any(|&step| trail[step].demands.are_within(demands))
                    {
                        earlier.push(trail.len());
                        trail.push(Step {
                            node: edge.from,
                            fact,
                            demands: demands.clone(),
                            onward: Some((*edge, next)),
                        });
                    }
                }
            }
        }
        None
    }
}
