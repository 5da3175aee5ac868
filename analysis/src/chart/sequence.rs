//! A sequence as its phases and steps. The statements of a step shrink to the conditions on the arrows that leave it.

mod conditions;

use rustc_hash::FxHashMap;

use super::{Arrow, Band, Caption, Captions, Chart, Shape};
use crate::flow::{Adjacency, EdgeKind, Graph, NodeId, NodeKind};

pub(super) fn chart(graph: &Graph, captions: &mut Captions<'_>) -> Chart {
    let outgoing = graph.outgoing();
    let ids: Vec<_> = graph.ids().collect();
    let mut chart = Chart::new(graph);
    // For each node, the figure that stands for it.
    let mut figures = Vec::new();
    let mut ways = Vec::new();
    for station in ids.chunk_by(|_, &next| !is_station(graph.node(next).kind)) {
        let kind = graph.node(station[0]).kind;
        let (shape, caption) = heading(graph, &outgoing, station, captions);
        let figure = chart.add(shape, caption);
        if matches!(kind, NodeKind::Phase | NodeKind::Handler) {
            let is_handler = kind == NodeKind::Handler;
            chart.bands.push(Band { figures: figure..figure, is_handler, handlers: Vec::new() });
        }
        figures.resize(figures.len() + station.len(), figure);
        let mut endings = FxHashMap::default();
        for way in conditions::ways_out(graph, &outgoing, station, captions) {
            let node = graph.node(way.to);
            if node.kind == NodeKind::End {
                let caption = Caption::new(&captions.ending(node.span), node.span);
                let ending =
                    endings.entry(caption.lines.clone()).or_insert_with(|| chart.add(Shape::Terminal, caption));
                ways.push((figure, Some(*ending), way));
            } else {
                ways.push((figure, None, way));
            }
        }
        if let Some(band) = chart.bands.last_mut() {
            band.figures.end = chart.figures.len();
        }
    }
    let arrows = ways.into_iter().map(|(from, ending, way)| {
        let to = ending.unwrap_or(figures[way.to.index()]);
        Arrow { from, to, label: way.label, is_abnormal: way.is_abnormal }
    });
    chart.arrows = conditions::merged(arrows);
    note_handlers(graph, &figures, &mut chart.bands);
    chart
}

fn is_station(kind: NodeKind) -> bool {
    matches!(kind, NodeKind::Start | NodeKind::Phase | NodeKind::Step | NodeKind::Handler | NodeKind::Restart)
}

fn heading(graph: &Graph, outgoing: &Adjacency, station: &[NodeId], captions: &mut Captions<'_>) -> (Shape, Caption) {
    let node = graph.node(station[0]);
    let (shape, text) = match node.kind {
        NodeKind::Phase => (Shape::Heading, format!("PHASE {}", captions.code(node.span))),
        NodeKind::Step => (Shape::Step, captions.code(node.span)),
        NodeKind::Restart => (Shape::Step, "RESTART".to_owned()),
        NodeKind::Handler => (Shape::Heading, captions.line_up_to(node.span)),
        _ => (Shape::Terminal, graph.name.clone()),
    };
    let mut caption = Caption::new(&text, node.span);
    if let Some(event) = event(graph, outgoing, station[0]) {
        let event = format!("WHEN {}", captions.code(graph.node(event).span));
        caption.lines.extend(Caption::new(&event, node.span).lines);
    }
    (shape, caption)
}

/// The event in a handler's heading.
fn event(graph: &Graph, outgoing: &Adjacency, node: NodeId) -> Option<NodeId> {
    let next = outgoing.at(node).iter().find(|edge| edge.kind == EdgeKind::Next)?.to;
    (graph.node(node).kind == NodeKind::Handler && graph.node(next).kind == NodeKind::Wait).then_some(next)
}

fn note_handlers(graph: &Graph, figures: &[usize], bands: &mut [Band]) {
    for edge in graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Interrupt) {
        let (from, handler) = (figures[edge.from.index()], figures[edge.to.index()]);
        let band = bands.partition_point(|band| band.figures.end <= from);
        if let Some(band) = bands.get_mut(band).filter(|band| band.figures.contains(&from))
            && !band.handlers.contains(&handler)
        {
            band.handlers.push(handler);
        }
    }
}
