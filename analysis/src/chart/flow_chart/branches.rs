//! Decisions that lead to labelled branches: `switch` and `opdec`.

use rustc_hash::FxHashMap;

use super::{Exit, Item};
use crate::{chart::Shape, flow::EdgeKind};

/// More branches than this would make the page wider than a screen.
const MOST_SIDE_BY_SIDE: usize = 4;

/// Sets a few branches side by side, and makes a ladder of many: one test for each, down the page.
pub(super) fn arrange(items: &mut [Item]) {
    let ladders: Vec<_> = (0..items.len()).filter_map(|head| Some((head, rungs(items, head)?))).collect();
    lead_past_rungs(items, &ladders);
    for (head, rungs) in ladders {
        build_ladder(items, head, &rungs);
    }
    // A `switch` asks no question that has "no" for an answer.
    for item in items.iter_mut().filter(|item| item.exits.iter().any(|exit| exit.label.is_none())) {
        item.exits.iter_mut().filter(|exit| exit.is_no()).for_each(|exit| exit.label = Some("otherwise"));
    }
}

/// The labels of the branches that leave `head`, if they are many.
fn rungs(items: &[Item], head: usize) -> Option<Vec<usize>> {
    let has_shape = |item: usize, shape| items[item].figure.as_ref().is_some_and(|figure| figure.shape == shape);
    let exits = items[head].exits.iter().filter(|exit| exit.label.is_none());
    let rungs: Vec<_> = exits.map(|exit| exit.to).collect();
    let are_labels = rungs.iter().all(|&rung| has_shape(rung, Shape::Label) && items[rung].exits.len() == 1);
    (rungs.len() > MOST_SIDE_BY_SIDE && has_shape(head, Shape::Decision) && are_labels).then_some(rungs)
}

/// A case that runs on into the next does not take that one's test.
fn lead_past_rungs(items: &mut [Item], ladders: &[(usize, Vec<usize>)]) {
    let mut bodies = FxHashMap::default();
    for &rung in ladders.iter().flat_map(|(_, rungs)| rungs).rev() {
        let next = items[rung].exits[0].to;
        bodies.insert(rung, *bodies.get(&next).unwrap_or(&next));
    }
    for exit in items.iter_mut().flat_map(|item| &mut item.exits) {
        exit.to = *bodies.get(&exit.to).unwrap_or(&exit.to);
    }
}

fn build_ladder(items: &mut [Item], head: usize, rungs: &[usize]) {
    let unmatched = items[head].exits.iter().find(|exit| exit.is_no()).map(|exit| exit.to);
    items[head].exits.retain(|exit| exit.is_abnormal);
    items[head].exits.insert(0, Exit::plain(rungs[0]));
    // Where one branch is sure to be taken, the last needs no test.
    for (&rung, next) in rungs.iter().zip(rungs[1..].iter().copied().chain(unmatched)) {
        let Item { figure, exits, .. } = &mut items[rung];
        figure.iter_mut().for_each(|figure| figure.shape = Shape::Decision);
        *exits = vec![Exit::of(EdgeKind::Yes, exits[0].to), Exit::of(EdgeKind::No, next)];
    }
}

impl Exit {
    fn is_no(&self) -> bool {
        *self == Self::of(EdgeKind::No, self.to)
    }
}
