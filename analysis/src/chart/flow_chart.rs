//! A routine statement by statement: what its source folds or hides is taken out, and plain runs share a box.

mod branches;

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::{Arrow, Caption, Captions, Chart, Figure, Shape, Unfold};
use crate::flow::{self, EdgeKind, Graph, Group, NodeKind};

const MOST_LINES_IN_A_BOX: usize = 10;

/// A node or a group, on its way to being a figure.
struct Item {
    /// Paths pass straight through an item that has none.
    figure: Option<Figure>,
    exits: Vec<Exit>,
    /// Only a plain statement shares its box.
    is_plain: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Exit {
    to: usize,
    label: Option<&'static str>,
    is_abnormal: bool,
}

pub(super) fn chart(graph: &Graph, captions: &mut Captions<'_>, unfold: Unfold) -> Chart {
    let mut items = items(graph, captions, unfold);
    branches::arrange(&mut items);
    bypass_unseen(&mut items);
    let entries = entries(&items);
    join_runs(&mut items, &entries);
    if let Some(end) = items.last_mut().filter(|_| entries.last() == Some(&0) && entries.len() > 1) {
        end.figure.take_if(|figure| figure.shape == Shape::Terminal);
    }
    let mut chart = Chart::new(graph);
    let mut places = Vec::new();
    for item in &mut items {
        places.push(item.figure.is_some().then_some(chart.figures.len()));
        chart.figures.extend(item.figure.take());
    }
    for (item, from) in items.into_iter().zip(&places) {
        chart.arrows.extend(item.exits.into_iter().filter_map(|Exit { to, label, is_abnormal }| {
            Some(Arrow {
                from: (*from)?,
                to: places[to]?,
                label: label.map(Into::into).into_iter().collect(),
                is_abnormal,
            })
        }));
    }
    chart
}

fn items(graph: &Graph, captions: &mut Captions<'_>, unfold: Unfold) -> Vec<Item> {
    let mut groups: Vec<_> = graph.groups.iter().rev().filter(|group| !is_open(group, unfold)).collect();
    groups.sort_by_key(|group| (group.nodes.start, group.span.range.start(), Reverse(group.span.range.end())));
    let mut groups = groups.into_iter().peekable();
    let (mut items, mut exit_of, mut entry_of) = (Vec::new(), Vec::new(), Vec::new());
    let mut grouped = Vec::new();
    while let Some(node) = graph.nodes.get(exit_of.len()) {
        let (index, entry) = (exit_of.len(), items.len());
        let mut whole = None;
        while let Some(group) = groups.next_if(|group| whole.is_none() && group.nodes.start <= index) {
            while groups.next_if(|inner| group.span.range.contains_range(inner.span.range)).is_some() {}
            let figure = folded(group, captions);
            if group.nodes.end > index {
                whole = Some((figure, group.nodes.end));
            } else {
                // A group without nodes, such as a comment to be shown, lies on the way into the next node.
                items.push(Item { figure, exits: vec![Exit::plain(items.len() + 1)], is_plain: false });
            }
        }
        let is_group = whole.is_some();
        let (figure, end) = whole.unwrap_or_else(|| (figure(graph, node, captions), index + 1));
        entry_of.resize(end, entry);
        exit_of.resize(end, items.len());
        grouped.resize(end, is_group);
        items.push(Item { figure, exits: Vec::new(), is_plain: !is_group && node.kind == NodeKind::Action });
    }
    for (node, assumption) in graph.assumptions.iter().filter(|(node, _)| !grouped[node.index()]) {
        let captions = items[exit_of[node.index()]].figure.iter_mut().flat_map(|figure| &mut figure.captions);
        captions.for_each(|caption| caption.lines.push(format!("(assuming {assumption})")));
    }
    for edge in graph.edges.iter().filter(|edge| !matches!(edge.kind, EdgeKind::Interrupt | EdgeKind::Call)) {
        let (from, to) = (edge.from.index(), edge.to.index());
        // A jump to a label or to the end of a block does not pass what stands before it.
        let is_jump =
            to <= from || (to > from + 1 && matches!(graph.nodes[to].kind, NodeKind::Label | NodeKind::Junction));
        let target = if is_jump { exit_of[to] } else { entry_of[to] };
        match grouped[from] {
            true if exit_of[from] == exit_of[to] => {}
            true => items[exit_of[from]].exits.push(Exit::plain(target)),
            false => items[exit_of[from]].exits.push(Exit::of(edge.kind, target)),
        }
    }
    items
}

fn is_open(group: &Group, unfold: Unfold) -> bool {
    let is_around = |(file, offset)| group.span.file == file && group.span.range.contains(offset);
    let flow::Caption::Folded { level, .. } = group.caption else { return false };
    level <= unfold.levels || unfold.around.is_some_and(is_around)
}

fn folded(group: &Group, captions: &Captions<'_>) -> Option<Figure> {
    let (shape, caption) = match &group.caption {
        flow::Caption::Hidden => return None,
        flow::Caption::Folded { title, .. } if title.is_empty() => return None,
        flow::Caption::Folded { title, .. } => (Shape::Folded, Caption::new(title, group.span)),
        flow::Caption::Text(text) => (Shape::Action, Caption::new(text, group.span)),
        flow::Caption::Source => (Shape::Action, captions.verbatim(group.span)),
    };
    Some(Figure { shape, captions: vec![caption] })
}

fn figure(graph: &Graph, node: &flow::Node, captions: &mut Captions<'_>) -> Option<Figure> {
    let (shape, text) = match node.kind {
        NodeKind::Jump | NodeKind::Junction => return None,
        NodeKind::Start => (Shape::Terminal, graph.name.clone()),
        NodeKind::End => (Shape::Terminal, captions.ending(node.span)),
        NodeKind::Phase | NodeKind::Handler | NodeKind::Restart => (Shape::Heading, captions.code(node.span)),
        NodeKind::Step => (Shape::Step, format!("STEP {}", captions.code(node.span))),
        NodeKind::Label => (Shape::Label, captions.code(node.span)),
        NodeKind::Action => (Shape::Action, captions.code(node.span)),
        NodeKind::Call => (Shape::Call, captions.code(node.span)),
        NodeKind::Wait => (Shape::Wait, captions.code(node.span)),
        NodeKind::Decision => (Shape::Decision, captions.code(node.span)),
    };
    Some(Figure { shape, captions: vec![Caption::new(&text, node.span)] })
}

impl Exit {
    fn plain(to: usize) -> Self {
        Self::of(EdgeKind::Next, to)
    }

    fn of(kind: EdgeKind, to: usize) -> Self {
        let label = match kind {
            EdgeKind::Yes => Some("yes"),
            EdgeKind::No => Some("no"),
            EdgeKind::Error => Some("error"),
            EdgeKind::Timeout => Some("timeout"),
            EdgeKind::Next | EdgeKind::Interrupt | EdgeKind::Call => None,
        };
        Self { to, label, is_abnormal: matches!(kind, EdgeKind::Error | EdgeKind::Timeout) }
    }
}

/// Leads every exit on to the figures that it comes to.
fn bypass_unseen(items: &mut [Item]) {
    // Most paths run down the page, so going up finds what lies ahead already bypassed.
    for index in (0..items.len()).rev() {
        let (mut pending, mut exits) = (items[index].exits.clone(), Vec::new());
        let mut seen = FxHashSet::default();
        pending.reverse();
        while let Some(exit) = pending.pop() {
            match &items[exit.to] {
                _ if !seen.insert(exit.clone()) => {}
                Item { figure: Some(_), .. } => exits.push(exit),
                Item { exits: onward, .. } => {
                    pending.extend(onward.iter().rev().map(|next| Exit { to: next.to, ..exit.clone() }));
                }
            }
        }
        items[index].exits = exits;
    }
}

/// How many arrows come to each item.
fn entries(items: &[Item]) -> Vec<usize> {
    let mut entries = vec![0; items.len()];
    let exits = items.iter().filter(|item| item.figure.is_some()).flat_map(|item| &item.exits);
    exits.for_each(|exit| entries[exit.to] += 1);
    entries
}

/// Puts statements that can only follow one another into one box.
fn join_runs(items: &mut [Item], entries: &[usize]) {
    let lines = |item: &Item| item.figure.iter().flat_map(Figure::lines).count();
    for index in 0..items.len() {
        while let [Exit { to, label: None, .. }] = items[index].exits[..]
            && to > index
            && entries[to] == 1
            && [index, to].iter().all(|&item| items[item].is_plain && items[item].exits.len() == 1)
            && lines(&items[index]) + lines(&items[to]) <= MOST_LINES_IN_A_BOX
        {
            let captions = items[to].figure.take().into_iter().flat_map(|figure| figure.captions);
            let joined = &mut items[index].figure.as_mut().expect("a statement has a figure").captions;
            joined.extend(captions);
            // One substitution can stand for several statements.
            joined.dedup_by_key(|caption| caption.span);
            items[index].exits = std::mem::take(&mut items[to].exits);
        }
    }
}
