//! What a sequence's chart shows and its graph does not tell: how long a handler stays enabled, FAIL and INITIATE.

use clextol_syntax::{
    Element, TextSize, TypedNode,
    cl::{Node, SyntaxKind, ast},
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Db, File,
    flow::{Adjacency, Edge, EdgeKind, Graph, NodeId, NodeKind},
};

/// What each node of a graph does besides passing control on.
pub(super) struct Effects(Vec<Option<Effect>>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// ENB, or a PHASE heading without KEEPENB: what was enabled before is so no longer.
    Replaces,
    /// INITIATE of an own handler, which takes over for good.
    Ends,
    /// FAIL, after which the operator can let the sequence go on, or an INITIATE that is compiled only on request.
    MayEnd,
    /// The WHEN event of a handler's heading, which is no WAIT of its body.
    Triggers,
}

impl Effects {
    pub(super) fn of(db: &dyn Db, graph: &Graph) -> Self {
        let files: FxHashSet<_> = graph.nodes.iter().map(|node| node.span.file).collect();
        let places: FxHashMap<_, _> = files.into_iter().map(|file| (file, effects_in(db, file))).collect();
        let effects = graph.nodes.iter().map(|node| {
            let effect = places[&node.span.file].get(&node.span.range.start());
            effect.copied().filter(|_| matches!(node.kind, NodeKind::Phase | NodeKind::Action | NodeKind::Wait))
        });
        Self(effects.collect())
    }

    pub(super) fn at(&self, node: NodeId) -> Option<Effect> {
        self.0[node.index()]
    }

    /// For each node, whether `handler` is enabled there on some path.
    pub(super) fn reach(&self, handler: NodeId, outgoing: &Adjacency, incoming: &Adjacency) -> Vec<bool> {
        let is_interrupt = |edge: &Edge| edge.kind == EdgeKind::Interrupt;
        let enablers = incoming.at(handler).iter().filter(|edge| is_interrupt(edge)).map(|edge| edge.from);
        let lasts = |node| !matches!(self.at(node), Some(Effect::Replaces | Effect::Ends));
        outgoing.flood(enablers, |edge| (!is_interrupt(edge) && lasts(edge.to)).then_some(edge.to))
    }
}

fn effects_in(db: &dyn Db, file: File) -> FxHashMap<TextSize, Effect> {
    let lines = file.syntax(db).into_iter().flat_map(|parse| parse.root::<SyntaxKind>().all::<ast::Line<'_>>());
    let effects = lines.flat_map(|line| {
        let nodes = line.node().descendants().filter_map(Element::into_node);
        nodes.filter_map(move |node| effect(node, line.is_debug()))
    });
    effects.collect()
}

/// With the start of the statement, of the phase's name or of the handler's event.
fn effect(node: Node<'_>, is_debug: bool) -> Option<(TextSize, Effect)> {
    let (range, effect) = match node.kind() {
        SyntaxKind::Enable => (node.range(), Effect::Replaces),
        SyntaxKind::Initiate if ast::Initiate::cast(node)?.name().is_some() => return None,
        SyntaxKind::Initiate => (node.range(), if is_debug { Effect::MayEnd } else { Effect::Ends }),
        SyntaxKind::Simple => (node.token(SyntaxKind::FailWord)?.range(), Effect::MayEnd),
        SyntaxKind::HandlerHeading => (ast::HandlerHeading::cast(node)?.event()?.range(), Effect::Triggers),
        _ => {
            let phase = ast::PhaseHeading::cast(node)?;
            let keeps = phase.clauses().any(|clause| clause.keyword() == SyntaxKind::KeepenbWord);
            (phase.name().filter(|_| !keeps)?.range(), Effect::Replaces)
        }
    };
    Some((range.start(), effect))
}
