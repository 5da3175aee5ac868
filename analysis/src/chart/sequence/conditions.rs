//! What must have happened for control to leave a step by a certain way.
//!
//! The ways to the nodes of a step form a tree of conditions. Where two ways meet, only what they share remains.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Sequence;
use crate::{
    chart::{Arrow, Captions, captions},
    flow::{Edge, EdgeKind, Handling, NodeId, NodeKind},
};

const MOST_CONDITIONS: usize = 3;
const MOST_LINES: usize = 8;

pub(super) struct Way {
    pub to: NodeId,
    pub label: Vec<String>,
    pub is_abnormal: bool,
}

/// The ways out of `station`, which is a heading and the nodes after it.
pub(super) fn ways_out(sequence: &Sequence<'_>, station: &[NodeId], text: &mut Captions<'_>) -> Vec<Way> {
    let (tree, exits) = Tree::grow(sequence, station);
    let taken = exits.iter().flat_map(|&(_, path)| tree.last_edges(path));
    let taken: FxHashSet<_> = taken.filter(|edge| edge.kind == EdgeKind::Yes).map(|edge| edge.from).collect();
    let ways = exits.into_iter().map(|(to, path)| {
        let edges: Vec<_> = tree.last_edges(path).collect();
        // A test whose other branch is an arrow of its own need not be spelt out again.
        let is_implied = |edge: &Edge| edge.kind == EdgeKind::No && taken.contains(&edge.from);
        let last_test = edges.iter().position(|edge| edge.kind != EdgeKind::Next);
        let shown = edges.iter().enumerate().filter(|&(index, edge)| !is_implied(edge) || Some(index) == last_test);
        let part = |edge| if is_implied(edge) { "otherwise".to_owned() } else { condition(sequence, edge, text) };
        let mut parts: Vec<_> = shown.map(|(_, edge)| edge).map(part).collect();
        if parts.len() > MOST_CONDITIONS {
            parts.splice(MOST_CONDITIONS.., ["…".to_owned()]);
        }
        parts.reverse();
        let is_abnormal = edges.iter().any(|edge| matches!(edge.kind, EdgeKind::Error | EdgeKind::Timeout));
        Way {
            to,
            label: parts.iter().flat_map(|part| captions::wrapped(part, captions::LABEL_LENGTH)).collect(),
            is_abnormal,
        }
    });
    ways.collect()
}

fn condition(sequence: &Sequence<'_>, edge: &Edge, captions: &mut Captions<'_>) -> String {
    let span = sequence.graph.node(edge.from).span;
    let goes_round = |other: &Edge| other.kind == EdgeKind::Yes && other.to < other.from;
    let code = captions.code(span);
    match edge.kind {
        EdgeKind::No if sequence.outgoing.at(edge.from).iter().any(goes_round) => format!("last {code}"),
        EdgeKind::No => format!("NOT ({code})"),
        EdgeKind::Error => format!("error in {code}"),
        EdgeKind::Timeout => {
            captions.timeout(span).map_or(format!("timeout of {code}"), |time| format!("timeout after {time}"))
        }
        _ => code,
    }
}

/// One arrow for all of one kind that have the same ends.
pub(super) fn merged(arrows: impl Iterator<Item = Arrow>) -> Vec<Arrow> {
    let mut places = FxHashMap::default();
    let mut merged: Vec<Arrow> = Vec::new();
    for arrow in arrows {
        let place = *places.entry((arrow.from, arrow.to, arrow.is_abnormal)).or_insert(merged.len());
        match merged.get_mut(place) {
            None => merged.push(arrow),
            Some(first) if first.label.is_empty() || arrow.label.is_empty() => first.label.clear(),
            Some(first) if first.label == arrow.label => {}
            Some(first) => {
                let both = first.label.drain(..).chain(["— or —".to_owned()]).chain(arrow.label);
                first.label = captions::at_most(MOST_LINES, both);
            }
        }
    }
    merged
}

/// The last condition on a way, if it has any.
type Path = Option<usize>;

/// Each condition is an edge, with the condition before it, which has a lower index.
#[derive(Default)]
struct Tree(Vec<(Edge, Path)>);

impl Tree {
    /// Gives the node that each way leads to. Every jump is a way of its own; all that run on into one node are one.
    fn grow(sequence: &Sequence<'_>, station: &[NodeId]) -> (Self, Vec<(NodeId, Path)>) {
        let inside = station[0]..=station[station.len() - 1];
        let mut tree = Self::default();
        let mut paths = FxHashMap::from_iter([(station[0], None)]);
        let mut exits = std::collections::BTreeMap::new();
        // In the order of the text every way to a node is known before the node is left, but for jumps backwards.
        let mut pending = BTreeSet::from([station[0]]);
        while let Some(node) = pending.pop_first() {
            let (kind, mut before) = (sequence.graph.node(node).kind, paths[&node]);
            if kind == NodeKind::Wait && sequence.graph.node(node).handling != Some(Handling::Event) {
                // A wait is on every way that leaves it, its timeout too.
                before = tree.add(Edge { from: node, to: node, kind: EdgeKind::Next }, before);
            }
            for edge in sequence.outgoing.at(node).iter().filter(|edge| edge.kind != EdgeKind::Interrupt) {
                let path = if edge.kind == EdgeKind::Next { before } else { tree.add(*edge, before) };
                let leaves = edge.to == station[0] || !inside.contains(&edge.to) || sequence.is_ending(edge.to);
                if leaves {
                    let known = exits.entry((edge.to, (kind == NodeKind::Jump).then_some(node))).or_insert(path);
                    *known = tree.shared(*known, path);
                }
                if !leaves || sequence.is_ending(edge.to) {
                    let known = paths.entry(edge.to).or_insert_with(|| {
                        pending.insert(edge.to);
                        path
                    });
                    *known = tree.shared(*known, path);
                }
            }
        }
        let mut exits: Vec<_> = exits.into_iter().collect();
        exits.sort_by_key(|&((to, jump), _)| (jump.is_none(), jump, to));
        (tree, exits.into_iter().map(|((to, _), path)| (to, path)).collect())
    }

    fn add(&mut self, edge: Edge, before: Path) -> Path {
        self.0.push((edge, before));
        Some(self.0.len() - 1)
    }

    fn shared(&self, mut one: Path, mut other: Path) -> Path {
        while one != other {
            let later = if one > other { &mut one } else { &mut other };
            *later = later.and_then(|index| self.0[index].1);
        }
        one
    }

    /// The nearest conditions on a path, the last first. A step of a thousand tests must not cost a million.
    fn last_edges(&self, path: Path) -> impl Iterator<Item = Edge> {
        std::iter::successors(path, |&index| self.0[index].1).map(|index| self.0[index].0).take(32)
    }
}
