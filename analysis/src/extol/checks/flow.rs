//! The flow graph of a step, and the families of rules about its paths.

mod acts;
mod closed_files;
mod empty_strings;
mod fall_through;
mod files;
mod fixed_tests;
mod gosubs;
mod jumps;
mod loops;
mod pointers;
mod polling;
mod recursion;
mod routines;
mod watchdog;

use clextol_syntax::{
    MAX_DEPTH, TextRange, TextSize,
    extol::table::{Slot, Verb},
};
use rustc_hash::FxHashSet;

use self::routines::Routines;
use crate::{
    Diagnostic, RepeatSense,
    base::diagnostic::Report,
    extol::model::*,
    flow::{Adjacency, EdgeKind, Graph, NodeId, NodeKind},
};

/// While the sense of `endrepeat when` is not set, a finding must hold in both.
pub(super) fn check(flow: &Flow<'_>, report: &mut Report) {
    let (program, mut found) = (flow.program, findings(flow));
    let is_in_doubt = program.repeat_sense.is_none() && program.statements_of(&[Verb::EndRepeat]).next().is_some();
    if is_in_doubt && !found.is_empty() {
        let other = findings(&Flow::in_sense(program, RepeatSense::Until));
        let other: FxHashSet<_> = other.iter().map(|it| (it.rule.code, it.span)).collect();
        found.retain(|it| other.contains(&(it.rule.code, it.span)));
    }
    report.diagnostics.extend(found);
}

fn findings(flow: &Flow<'_>) -> Vec<Diagnostic> {
    let report = &mut Report::default();
    if flow.is_complete {
        let (routines, reachable) = (Routines::of(flow), jumps::reachable(flow));
        jumps::check(flow, &reachable, report);
        fall_through::check(flow, &routines, &reachable, report);
        gosubs::check(flow, &routines, report);
        recursion::check(flow, &routines, report);
        loops::check(flow, &routines, report);
        fixed_tests::check(flow, &routines, &reachable, report);
        watchdog::check(flow, &routines, report);
        pointers::check(flow, &routines, report);
        empty_strings::check(flow, &routines, report);
        files::check(flow, &routines, report);
        closed_files::check(flow, &routines, report);
    }
    std::mem::take(&mut report.diagnostics)
}

/// The graph's nodes are in the order of the text, between a start and an end.
pub(crate) struct Flow<'p> {
    program: &'p Program<'p>,
    /// The one that the edges follow. A [`EdgeKind::Yes`] is taken when the test holds, whichever way it leads.
    sense: RepeatSense,
    pub graph: Graph,
    outgoing: Adjacency,
    /// Whether every jump has its label or its block.
    is_complete: bool,
    /// For each node, its statement.
    statements: Vec<Option<&'p Statement<'p>>>,
    /// For each statement, and for the end of the file, the first node at or after it.
    nodes: Vec<NodeId>,
}

impl<'p> Flow<'p> {
    /// `None` for a file without code, for blocks that do not nest, and beyond the limits that keep the searches short.
    pub(crate) fn of(program: &'p Program<'p>) -> Option<Self> {
        let is_within_limits =
            program.labels.len() <= MOST_LABELS && program.blocks.values().all(|it| it.depth <= MAX_DEPTH);
        (program.context().holds_code() && program.is_well_nested() && is_within_limits)
            .then(|| Self::in_sense(program, program.repeat_sense.unwrap_or(RepeatSense::While)))
    }

    fn in_sense(program: &'p Program<'p>, sense: RepeatSense) -> Self {
        let mut flow = Self::without_edges(program, sense);
        for node in flow.graph.ids() {
            flow.is_complete &= flow.statement(node).is_none_or(|statement| flow.connect(statement).is_some());
        }
        flow.outgoing = flow.graph.outgoing();
        flow
    }

    fn without_edges(program: &'p Program<'p>, sense: RepeatSense) -> Self {
        let count = program.statements.len();
        let mut graph = Graph { name: program.context().name.to_owned(), ..Graph::default() };
        let outgoing = graph.outgoing();
        graph.nodes.reserve(count + 2);
        graph.edges.reserve(count * 3 / 2);
        let (mut statements, mut nodes) = (Vec::with_capacity(count + 2), Vec::with_capacity(count + 1));
        let mut add = |kind, range, statement| {
            statements.push(statement);
            graph.add(kind, program.span(range), &mut Vec::new())
        };
        let start = add(NodeKind::Start, TextRange::default(), None);
        for statement in program.statements.values() {
            if let Some(kind) = node_kind(program, statement) {
                nodes.resize(statement.position() + 1, add(kind, shown_range(program, statement), Some(statement)));
            }
        }
        nodes.resize(count + 1, add(NodeKind::End, TextRange::empty(TextSize::of(&*program.source.text)), None));
        graph.connect(start, nodes[0], EdgeKind::Next);
        Self { program, sense, graph, outgoing, is_complete: true, statements, nodes }
    }

    fn statement(&self, node: NodeId) -> Option<&'p Statement<'p>> {
        self.statements[node.index()]
    }

    fn verb(&self, node: NodeId) -> Option<Verb> {
        self.statement(node).map(|statement| statement.verb)
    }

    /// Each node that is a statement.
    fn statements(&self) -> impl Iterator<Item = (NodeId, &'p Statement<'p>)> {
        self.graph.ids().filter_map(|node| Some((node, self.statement(node)?)))
    }

    /// The first node at or after a statement.
    pub(crate) fn node_at(&self, statement: StatementId<'_>) -> NodeId {
        self.nodes[position(statement)]
    }

    pub(crate) fn node_after(&self, statement: StatementId<'_>) -> NodeId {
        self.nodes[position(statement) + 1]
    }

    /// Adds the edges that leave a statement. Gives `None` if it does not know where they lead.
    fn connect(&mut self, statement: &Statement<'p>) -> Option<()> {
        use EdgeKind::*;
        let (program, block, nodes) = (self.program, self.program.block_of(statement), &self.nodes);
        let (at, after) = (|id| nodes[position(id)], |id| nodes[position(id) + 1]);
        let next = after(statement.id);
        let mut to = |node, kind| self.graph.connect(at(statement.id), node, kind);
        match (statement.verb, statement.kind) {
            (Verb::If, _) => {
                to(next, Yes);
                to(block?.branches.first().map_or(at(block?.close?), |&otherwise| after(otherwise)), No);
            }
            (Verb::Else, _) => to(at(block?.close?), Next),
            (Verb::While, _) => {
                to(next, Yes);
                if program.constant_outcome(statement) != Some(true) {
                    to(after(block?.close?), No);
                }
            }
            (Verb::EndWhile, _) => to(at(block?.open), Next),
            (Verb::EndRepeat, _) => {
                for (holds, kind) in [(true, Yes), (false, No)] {
                    if program.constant_outcome(statement) != Some(!holds) {
                        to(if self.sense.repeats(holds) { at(block?.open) } else { next }, kind);
                    }
                }
            }
            (Verb::Switch | Verb::Opdec, _) => {
                for branch in program.branches_of(block?).filter(|branch| branch.verb != Verb::Info) {
                    to(at(branch.id), if branch.verb == Verb::Timeout { Timeout } else { Next });
                }
                let is_covered = program.branches_of(block?).any(|it| matches!(it.verb, Verb::Default | Verb::Timeout));
                if !is_covered && (statement.verb == Verb::Switch || program.argument(statement, Slot::Time).is_some())
                {
                    to(at(block?.close?), if statement.verb == Verb::Switch { No } else { Timeout });
                }
            }
            (Verb::Break, _) => to(after(block?.close?), Next),
            (Verb::Continue, _) => to(at(if block?.verb == Verb::While { block?.open } else { block?.close? }), Next),
            (Verb::Goto, StatementKind::Jump(label)) => to(at(label?), Next),
            (Verb::Gosub, StatementKind::Jump(label)) => {
                to(next, Next);
                to(at(label?), Call);
            }
            (Verb::Restart, _) if program.argument(statement, Slot::Confirmation).is_some() => to(next, Error),
            (Verb::Restart | Verb::Exit | Verb::ExitOperation | Verb::Return | Verb::Retsub, _) => {}
            _ => to(next, Next),
        }
        Some(())
    }
}

fn node_kind(program: &Program<'_>, statement: &Statement<'_>) -> Option<NodeKind> {
    use Verb::*;
    Some(match statement.verb {
        Label | Case | Default | Choice | DefaultChoice | Timeout => NodeKind::Label,
        verb if !is_executable(verb) || matches!(verb, Info | Begin) => return None,
        If | While | EndRepeat | Switch | Opdec => NodeKind::Decision,
        Else | EndIf | EndWhile | Repeat | EndSwitch | EndOpdec => NodeKind::Junction,
        Goto | Break | Continue => NodeKind::Jump,
        Gosub | Call => NodeKind::Call,
        Wait | Sleep | Openter => NodeKind::Wait,
        Restart if program.argument(statement, Slot::Confirmation).is_some() => NodeKind::Action,
        Restart | Exit | ExitOperation | Return | Retsub => NodeKind::End,
        _ => NodeKind::Action,
    })
}

/// A condition is shown without `is true`, and with `is false`.
fn shown_range(program: &Program<'_>, statement: &Statement<'_>) -> TextRange {
    let slot = match statement.verb {
        Verb::If | Verb::While | Verb::EndRepeat => Slot::Condition,
        Verb::Switch => Slot::Selector,
        Verb::Label => Slot::Label,
        _ => return statement.range,
    };
    let range = program.argument(statement, slot).map_or(statement.range, |argument| argument.range);
    program.keyword(statement, "false").map_or(range, |truth| range.cover(truth))
}
