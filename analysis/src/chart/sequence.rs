//! A sequence as its phases and steps. The statements of a step shrink to the conditions on the arrows that leave it.

mod conditions;

use rustc_hash::FxHashMap;

use super::{Arrow, Band, Caption, Captions, Chart, Shape};
use crate::flow::{Adjacency, Edge, EdgeKind, Graph, Handling, NodeId, NodeKind};

struct Sequence<'a> {
    graph: &'a Graph,
    outgoing: Adjacency,
}

pub(super) fn chart(graph: &Graph, captions: &mut Captions<'_>) -> Chart {
    let sequence = Sequence { graph, outgoing: graph.outgoing() };
    let ids: Vec<_> = graph.ids().collect();
    let mut chart = Chart::new(graph);
    // For each node, the figure that stands for it.
    let mut figures = Vec::new();
    let mut ways = Vec::new();
    for station in ids.chunk_by(|_, &next| !is_station(graph.node(next).kind)) {
        let kind = graph.node(station[0]).kind;
        let (shape, caption) = sequence.heading(station[0], captions);
        let figure = chart.add(shape, caption);
        if matches!(kind, NodeKind::Phase | NodeKind::Handler) {
            let is_handler = kind == NodeKind::Handler;
            chart.bands.push(Band { figures: figure..figure, is_handler, handlers: Vec::new() });
        }
        figures.resize(figures.len() + station.len(), figure);
        let mut endings = FxHashMap::default();
        for way in conditions::ways_out(&sequence, station, captions) {
            let node = graph.node(way.to);
            if sequence.is_ending(way.to) {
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
    sequence.note_handlers(&figures, &mut chart.bands);
    chart
}

fn is_station(kind: NodeKind) -> bool {
    matches!(kind, NodeKind::Start | NodeKind::Phase | NodeKind::Step | NodeKind::Handler | NodeKind::Restart)
}

impl Sequence<'_> {
    fn is_ending(&self, node: NodeId) -> bool {
        self.graph.node(node).kind == NodeKind::End
    }

    fn heading(&self, id: NodeId, captions: &mut Captions<'_>) -> (Shape, Caption) {
        let node = self.graph.node(id);
        let (shape, text) = match node.kind {
            NodeKind::Phase => (Shape::Heading, format!("PHASE {}", captions.code(node.span))),
            NodeKind::Step => (Shape::Step, captions.code(node.span)),
            NodeKind::Restart => (Shape::Step, "RESTART".to_owned()),
            NodeKind::Handler => (Shape::Heading, captions.line_up_to(node.span)),
            _ => (Shape::Terminal, self.graph.name.clone()),
        };
        let mut caption = Caption::new(&text, node.span);
        if let Some(event) = self.event(id) {
            let event = format!("WHEN {}", captions.code(self.graph.node(event).span));
            caption.lines.extend(Caption::new(&event, node.span).lines);
        }
        (shape, caption)
    }

    /// The event in a handler's heading.
    fn event(&self, node: NodeId) -> Option<NodeId> {
        let next = self.outgoing.at(node).iter().find(|edge| edge.kind == EdgeKind::Next)?.to;
        (self.graph.node(next).handling == Some(Handling::Event)).then_some(next)
    }

    /// For each node, whether `handler` is enabled there on some path.
    fn reach(&self, handler: NodeId, incoming: &Adjacency) -> Vec<bool> {
        let is_interrupt = |edge: &Edge| edge.kind == EdgeKind::Interrupt;
        let enablers = incoming.at(handler).iter().filter(|edge| is_interrupt(edge)).map(|edge| edge.from);
        let lasts = |node| self.graph.node(node).handling != Some(Handling::Replaces);
        self.outgoing.flood(enablers, |edge| (!is_interrupt(edge) && lasts(edge.to)).then_some(edge.to))
    }

    fn note_handlers(&self, figures: &[usize], bands: &mut [Band]) {
        let incoming = self.graph.incoming();
        for handler in self.graph.ids().filter(|&node| self.graph.node(node).kind == NodeKind::Handler) {
            let (reach, heading) = (self.reach(handler, &incoming), figures[handler.index()]);
            for (figure, _) in figures.iter().zip(reach).filter(|&(_, is_enabled)| is_enabled) {
                let band = bands.partition_point(|band| band.figures.end <= *figure);
                if let Some(band) = bands.get_mut(band).filter(|band| band.handlers.last() != Some(&heading)) {
                    band.handlers.push(heading);
                }
            }
        }
    }
}
