//! The data-flow solver: does a fact hold here on some path, and which path is that?
//!
//! It works backwards from the place that asks, so it costs nothing where nothing is asked, stops at the nearest
//! statement that settles the question, and has the path in hand for the message.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::{Adjacency, Edge, EdgeKind, Graph, NodeId, NodeKind};
use crate::Diagnostic;

/// A search gives up, and finds nothing more, after this many steps for each edge of its graph, or this many in all.
const STEPS_PER_EDGE: usize = 200;
const MOST_STEPS: usize = 500_000;
const MOST_RELATED: usize = 8;

/// What passing a node, and leaving it by one edge, does to a fact.
pub(crate) enum Effect<F> {
    /// It holds afterwards if it held before.
    Keeps,
    /// It holds afterwards.
    Causes,
    /// It does not hold afterwards.
    Ends,
    /// It holds afterwards if any of these held before.
    Follows(Vec<F>),
}

pub(crate) struct Search<'a, F> {
    graph: &'a Graph,
    incoming: Adjacency,
    reachable: Vec<bool>,
    /// Between walks, the facts that hold before a node on no path. So all questions about one fact cost one walk.
    asked: FxHashSet<(NodeId, F)>,
    /// The questions of the current walk, nearest first.
    trail: Vec<Step<F>>,
    steps_left: usize,
}

#[derive(Clone, Copy)]
struct Step<F> {
    node: NodeId,
    fact: F,
    /// The edge towards the first question, and the step that it leads to.
    onward: Option<(Edge, usize)>,
}

impl<'a, F: Copy + Eq + Hash> Search<'a, F> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        let steps_left = MOST_STEPS.min(STEPS_PER_EDGE * graph.edges.len());
        Self {
            graph,
            incoming: graph.incoming(),
            reachable: graph.reachable(),
            asked: FxHashSet::with_capacity_and_hasher(graph.nodes.len(), <_>::default()),
            trail: Vec::new(),
            steps_left,
        }
    }

    pub(crate) fn reachable(&self) -> &[bool] {
        &self.reachable
    }

    pub(crate) fn incoming(&self) -> &Adjacency {
        &self.incoming
    }

    /// A shortest path on which `fact` holds just before `node`, from the node that causes it.
    /// `effect` must give the same answers in every call on one search.
    pub(crate) fn path(&mut self, node: NodeId, fact: F, effect: impl Fn(&Edge, F) -> Effect<F>) -> Option<Vec<Edge>> {
        self.trail.clear();
        self.ask(node, fact, None);
        let mut next = 0;
        while let Some(&Step { node, fact, .. }) = self.trail.get(next) {
            for position in 0..self.incoming.at(node).len() {
                let edge = self.incoming.at(node)[position];
                self.steps_left = self.steps_left.checked_sub(1)?;
                match if self.reachable[edge.from.index()] { effect(&edge, fact) } else { Effect::Ends } {
                    Effect::Keeps => self.ask(edge.from, fact, Some((edge, next))),
                    Effect::Follows(facts) => {
                        facts.into_iter().for_each(|fact| self.ask(edge.from, fact, Some((edge, next))))
                    }
                    Effect::Ends => {}
                    Effect::Causes => return Some(self.found(edge, next)),
                }
            }
            next += 1;
        }
        None
    }

    fn ask(&mut self, node: NodeId, fact: F, onward: Option<(Edge, usize)>) {
        if self.asked.insert((node, fact)) {
            self.trail.push(Step { node, fact, onward });
        }
    }

    /// The path that starts with `edge`, which leads to `step` of the trail.
    fn found(&mut self, edge: Edge, step: usize) -> Vec<Edge> {
        // This walk has disproved nothing.
        self.trail.iter().for_each(|step| _ = self.asked.remove(&(step.node, step.fact)));
        std::iter::successors(Some((edge, step)), |&(_, step)| self.trail[step].onward).map(|(edge, _)| edge).collect()
    }

    /// Whether the search has run out of steps, so that finding no path proves nothing.
    pub(crate) fn has_given_up(&self) -> bool {
        self.steps_left == 0
    }

    /// Adds to a finding the turns that `path` takes, the last ones if there are many.
    pub(crate) fn show(&self, path: &[Edge], diagnostic: &mut Diagnostic) {
        let turn = |edge: &Edge| {
            let node = self.graph.node(edge.from);
            let message = match (edge.kind, node.kind) {
                (EdgeKind::Yes, _) => "when this holds",
                (EdgeKind::No, _) => "when this does not hold",
                (EdgeKind::Error, _) => "when this fails",
                (EdgeKind::Timeout, _) => "when this runs out of time",
                (_, NodeKind::Jump) => "by this jump",
                (_, NodeKind::Handler) => "through this handler",
                _ => return None,
            };
            Some((node.span, message))
        };
        let turns: Vec<_> = path.iter().filter_map(turn).collect();
        for &(span, message) in &turns[turns.len().saturating_sub(MOST_RELATED)..] {
            diagnostic.related(span, message);
        }
    }
}
