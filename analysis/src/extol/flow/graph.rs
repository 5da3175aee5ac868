//! Builds the graph. Its nodes are in the order of the text, between a start and an end.

use std::rc::Rc;

use clextol_syntax::{
    TextRange,
    extol::{
        ast::Statement,
        table::{Slot, Verb},
    },
};

use super::{Fact, Facts};
use crate::{
    extol::{checker::Checker, nesting::Nesting, placement::is_executable},
    flow::{Adjacency, EdgeKind, Graph, NodeId, NodeKind},
};

pub(super) struct Flow<'f, 'a> {
    pub graph: Graph,
    pub outgoing: Adjacency,
    /// Whether every jump has its label.
    pub is_complete: bool,
    statements: Rc<[Statement<'a>]>,
    facts: &'f Facts<'a>,
    /// For each node, the index of its statement.
    indices: Vec<Option<usize>>,
    /// For each statement, and for the end of the file, the first node at or after it.
    nodes: Vec<NodeId>,
}

impl<'f, 'a> Flow<'f, 'a> {
    pub(super) fn new(checker: &Checker<'a>, nesting: &Nesting, facts: &'f Facts<'a>) -> Self {
        let source = checker.source;
        let mut graph = Graph { name: checker.context.name.to_owned(), ..Graph::default() };
        graph.nodes.reserve(checker.statements.len() + 2);
        graph.edges.reserve(checker.statements.len() * 3 / 2);
        let whole = source.parse.root::<clextol_syntax::extol::SyntaxKind>().range();
        let start = graph.add(NodeKind::Start, source.span(TextRange::default()), &mut Vec::new());
        let (mut indices, mut nodes) = (vec![None], Vec::with_capacity(checker.statements.len() + 1));
        for (index, &statement) in checker.statements.iter().enumerate() {
            if let Some(kind) = node_kind(statement) {
                let node = graph.add(kind, source.span(shown_range(statement)), &mut Vec::new());
                indices.push(Some(index));
                nodes.resize(index + 1, node);
            }
        }
        let end = graph.add(NodeKind::End, source.span(TextRange::empty(whole.end())), &mut Vec::new());
        indices.push(None);
        nodes.resize(checker.statements.len() + 1, end);
        graph.connect(start, nodes[0], EdgeKind::Next);
        let (outgoing, statements) = (Graph::default().outgoing(), Rc::clone(&checker.statements));
        let mut flow = Self { graph, outgoing, is_complete: true, statements, facts, indices, nodes };
        for node in flow.graph.ids() {
            flow.is_complete &= flow.index(node).is_none_or(|index| flow.connect(index, checker, nesting).is_some());
        }
        flow.outgoing = flow.graph.outgoing();
        flow
    }

    pub(super) fn index(&self, node: NodeId) -> Option<usize> {
        self.indices[node.index()]
    }

    pub(super) fn statement(&self, node: NodeId) -> Option<Statement<'a>> {
        self.index(node).map(|index| self.statements[index])
    }

    pub(super) fn verb(&self, node: NodeId) -> Option<Verb> {
        self.statement(node).map(|statement| statement.verb)
    }

    /// The first node at or after a statement.
    pub(super) fn node(&self, statement: usize) -> NodeId {
        self.nodes[statement]
    }

    pub(super) fn facts(&self, node: NodeId) -> &'f [Fact<'a>] {
        self.index(node).map_or(&[], |index| self.facts.of(index))
    }

    pub(super) fn is_always(&self, node: NodeId, truth: bool) -> bool {
        self.facts(node).iter().any(|fact| matches!(fact, Fact::Always(always) if *always == truth))
    }

    /// Adds the edges that leave a statement. Gives `None` if it does not know where they lead.
    fn connect(&mut self, index: usize, checker: &Checker<'a>, nesting: &Nesting) -> Option<()> {
        use EdgeKind::*;
        let (statement, from, block) = (self.statements[index], self.nodes[index], nesting.block_of(index));
        let (is_always, is_never) = (self.is_always(from, true), self.is_always(from, false));
        let mut to = |statement: usize, kind| self.graph.connect(from, self.nodes[statement], kind);
        match statement.verb {
            Verb::If => {
                to(index + 1, Yes);
                to(block?.branches.first().map_or(block?.close, |otherwise| otherwise + 1), No);
            }
            Verb::Else => to(block?.close, Next),
            Verb::While => {
                to(index + 1, Yes);
                if !is_always {
                    to(block?.close + 1, No);
                }
            }
            Verb::EndWhile => to(block?.open, Next),
            Verb::EndRepeat => {
                if !is_never {
                    to(block?.open, Yes);
                }
                to(index + 1, No);
            }
            Verb::Switch | Verb::Opdec => {
                let verbs =
                    || block.into_iter().flat_map(|block| &block.branches).map(|&it| (it, self.statements[it].verb));
                for (branch, verb) in verbs().filter(|&(_, verb)| verb != Verb::Info) {
                    to(branch, if verb == Verb::Timeout { Timeout } else { Next });
                }
                let is_covered = verbs().any(|(_, verb)| matches!(verb, Verb::Default | Verb::Timeout));
                if !is_covered && (statement.verb == Verb::Switch || statement.argument(Slot::Time).is_some()) {
                    to(block?.close, if statement.verb == Verb::Switch { No } else { Timeout });
                }
            }
            Verb::Break => to(block?.close + 1, Next),
            Verb::Continue => to(if block?.verb == Verb::While { block?.open } else { block?.close }, Next),
            Verb::Goto => to(checker.target_of(statement)?, Next),
            Verb::Gosub => {
                to(index + 1, Next);
                to(checker.target_of(statement)?, Call);
            }
            Verb::Restart if statement.argument(Slot::Confirmation).is_some() => to(index + 1, Error),
            Verb::Restart | Verb::Exit | Verb::ExitOperation | Verb::Return | Verb::Retsub => {}
            _ => to(index + 1, Next),
        }
        Some(())
    }
}

fn node_kind(statement: Statement<'_>) -> Option<NodeKind> {
    use Verb::*;
    Some(match statement.verb {
        Label | Case | Default | Choice | DefaultChoice | Timeout => NodeKind::Label,
        verb if !is_executable(verb) || matches!(verb, Info | Begin) => return None,
        If | While | EndRepeat | Switch | Opdec => NodeKind::Decision,
        Else | EndIf | EndWhile | Repeat | EndSwitch | EndOpdec => NodeKind::Junction,
        Goto | Break | Continue => NodeKind::Jump,
        Gosub | Call => NodeKind::Call,
        Wait | Sleep | Openter => NodeKind::Wait,
        Restart if statement.argument(Slot::Confirmation).is_some() => NodeKind::Action,
        Restart | Exit | ExitOperation | Return | Retsub => NodeKind::End,
        _ => NodeKind::Action,
    })
}

/// A condition is shown without `is true`, and with `is false`.
fn shown_range(statement: Statement<'_>) -> TextRange {
    let slot = match statement.verb {
        Verb::If | Verb::While | Verb::EndRepeat => Slot::Condition,
        Verb::Switch => Slot::Selector,
        Verb::Label => Slot::Label,
        _ => return statement.range(),
    };
    let range = statement.argument(slot).map_or(statement.range(), |argument| argument.node.range());
    statement.keyword("false").map_or(range, |truth| range.cover(truth.range()))
}
