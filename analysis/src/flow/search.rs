//! The data-flow solver: does a fact hold here on some path, and which path is that?
//!
//! It works backwards from the place that asks, so it costs nothing where nothing is asked, stops at the nearest
//! statement that settles the question, and has the path in hand for the message.

use std::{collections::VecDeque, hash::Hash};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Adjacency, Edge, EdgeKind, Graph, NodeId, NodeKind};
use crate::Diagnostic;

/// A search gives up, and finds nothing more, after this many steps for each edge of its graph.
const STEPS_PER_EDGE: usize = 200;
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
    /// Facts that hold before a node on no path. Keeping them makes all the questions about one fact cost one walk.
    disproved: FxHashSet<(NodeId, F)>,
    steps_left: usize,
}

impl<'a, F: Copy + Eq + Hash> Search<'a, F> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        let steps_left = STEPS_PER_EDGE * graph.edges.len();
        Self { graph, incoming: graph.incoming(), reachable: graph.reachable(), disproved: <_>::default(), steps_left }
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
        let mut came_from = FxHashMap::default();
        let mut pending = VecDeque::from([(node, fact)]);
        came_from.insert((node, fact), None);
        while let Some(question @ (node, fact)) = pending.pop_front() {
            for edge in self.incoming.at(node).iter().filter(|edge| self.reachable[edge.from.index()]) {
                self.steps_left = self.steps_left.checked_sub(1)?;
                let mut ask = |fact| {
                    let earlier = (edge.from, fact);
                    if !self.disproved.contains(&earlier) && !came_from.contains_key(&earlier) {
                        came_from.insert(earlier, Some((*edge, question)));
                        pending.push_back(earlier);
                    }
                };
                match effect(edge, fact) {
                    Effect::Keeps => ask(fact),
                    Effect::Follows(facts) => facts.into_iter().for_each(ask),
                    Effect::Ends => {}
                    Effect::Causes => {
                        let steps = std::iter::successors(Some((*edge, question)), |(_, later)| came_from[later]);
                        return Some(steps.map(|(edge, _)| edge).collect());
                    }
                }
            }
        }
        self.disproved.extend(came_from.into_keys());
        None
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
