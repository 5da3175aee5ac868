//! Control flow, for every language. The checks and the charts read the same graph.

mod conditions;
mod demands;
mod search;
mod witness;

pub(crate) use conditions::{Act, Acts, Amount, Condition, Domain, Outcomes, Subject, SubjectId, Subjects};
pub(crate) use demands::Demands;
pub(crate) use search::{Effect, Search};
pub(crate) use witness::{Witness, Witnesses};

use crate::Span;

/// The control flow of one routine, or of a sequence with its handlers.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub name: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// What the source asks a chart to fold, reword or leave out. Groups nest, and each comes before those around it.
    pub groups: Vec<Group>,
    /// What had to be assumed to draw a node's edges.
    pub assumptions: Vec<(NodeId, &'static str)>,
}

/// A run of nodes that a chart shows as one.
#[derive(Clone, Debug)]
pub struct Group {
    /// The nodes' indices. It can be empty, and then stands before the node at its start.
    pub nodes: std::ops::Range<usize>,
    pub span: Span,
    pub caption: Caption,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Caption {
    /// A box that can be opened. The outermost has level 1.
    Folded { title: String, level: usize },
    /// This text in place of the nodes.
    Text(String),
    /// The group's source text as it stands.
    Source,
    /// Nothing: paths pass straight through.
    Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: NodeKind,
    /// What a chart shows: a statement, a decision's condition, a heading's or a label's name.
    pub span: Span,
    pub handling: Option<Handling>,
}

/// What a node of a sequence has to do with its handlers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    /// Those that were enabled before it are so no longer.
    Replaces,
    /// It is the event in a handler's heading, and no WAIT of its body.
    Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// Where the routine starts.
    Start,
    /// The routine's end, or a statement that leaves it. It has an edge onwards if the run can also go on.
    End,
    Phase,
    Step,
    /// Entered by an [`EdgeKind::Interrupt`].
    Handler,
    Restart,
    Label,
    Action,
    Call,
    /// Time passes here.
    Wait,
    Decision,
    /// A statement that only passes control elsewhere.
    Jump,
    /// No statement: paths meet or part here.
    Junction,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EdgeKind {
    Next,
    Yes,
    No,
    Error,
    Timeout,
    /// From where a handler is enabled to that handler, or from outside to a label.
    Interrupt,
    /// From a `gosub` to its label. The way back is the `gosub`'s [`EdgeKind::Next`].
    Call,
}

/// Edges that have left a node and do not yet lead anywhere.
pub(crate) type LooseEnds = Vec<(NodeId, EdgeKind)>;

impl Graph {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// Adds a node, and leads the `loose` ends to it.
    pub(crate) fn add(&mut self, kind: NodeKind, span: Span, loose: &mut LooseEnds) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node { kind, span, handling: None });
        self.join(loose, id);
        id
    }

    pub(crate) fn join(&mut self, loose: &mut LooseEnds, to: NodeId) {
        loose.iter().for_each(|&(from, kind)| self.connect(from, to, kind));
        loose.clear();
    }

    pub(crate) fn connect(&mut self, from: NodeId, to: NodeId, kind: EdgeKind) {
        self.edges.push(Edge { from, to, kind });
    }

    pub fn outgoing(&self) -> Adjacency {
        Adjacency::new(self, |edge| edge.from)
    }

    pub fn incoming(&self) -> Adjacency {
        Adjacency::new(self, |edge| edge.to)
    }

    /// For each node, whether some path leads to it from a start or a handler.
    pub fn reachable(&self) -> Vec<bool> {
        let is_entry = |id: &NodeId| matches!(self.node(*id).kind, NodeKind::Start | NodeKind::Handler);
        // Edges stand nearly in the order of the text, so a few sweeps mostly settle it.
        const SWEEPS: usize = 4;
        let mut reached: Vec<_> = self.ids().map(|id| is_entry(&id)).collect();
        for _ in 0..SWEEPS {
            let mut has_grown = false;
            for edge in &self.edges {
                if !reached[edge.to.index()] && reached[edge.from.index()] {
                    (reached[edge.to.index()], has_grown) = (true, true);
                }
            }
            if !has_grown {
                return reached;
            }
        }
        self.outgoing().flood(self.ids().filter(is_entry), |edge| Some(edge.to))
    }
}

/// The edges at each node.
pub struct Adjacency {
    edges: Vec<Edge>,
    starts: Vec<u32>,
}

impl Adjacency {
    fn new(graph: &Graph, end: impl Fn(&Edge) -> NodeId) -> Self {
        // A counting sort: each entry is first the end of its node's edges, and moves down to their start.
        let mut starts = vec![0; graph.nodes.len() + 1];
        for edge in &graph.edges {
            starts[end(edge).index()] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut edges = graph.edges.clone();
        for edge in graph.edges.iter().rev() {
            let start = &mut starts[end(edge).index()];
            *start -= 1;
            edges[*start as usize] = *edge;
        }
        Self { edges, starts }
    }

    pub fn at(&self, node: NodeId) -> &[Edge] {
        &self.edges[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }

    /// For each node, whether it is one of `from` or is reached from them by the edges that `follow` takes.
    pub fn flood(&self, from: impl IntoIterator<Item = NodeId>, follow: impl Fn(&Edge) -> Option<NodeId>) -> Vec<bool> {
        let mut reached = vec![false; self.starts.len() - 1];
        let mut pending: Vec<_> = from.into_iter().collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node.index()], true) {
                self.at(node).iter().filter_map(&follow).for_each(|next| pending.push(next));
            }
        }
        reached
    }
}
