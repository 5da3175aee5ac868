//! What an inline subroutine does: the statements that a `gosub` runs, with all that they call in turn.

use std::{cell::RefCell, collections::BTreeMap};

use clextol_syntax::extol::table::Verb;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Flow;
use crate::{
    extol::model::{Program, Statement},
    flow::{Edge, EdgeKind, NodeId, NodeKind},
};

/// Each summary walks the graph. Past this many, what a subroutine may do is taken as done.
const MOST_SUMMARIES: usize = 300;

/// What running some statements may do.
#[derive(Default)]
pub(super) struct Changes<'p> {
    pub written: FxHashSet<&'p str>,
    pub writes_anything: bool,
    pub pauses: bool,
    pub minds_watchdog: bool,
    /// Whether it can end the step.
    pub leaves: bool,
    /// The variables that its decisions read, and whether they read more than that.
    pub decides_on: FxHashSet<&'p str>,
    pub decides_on_anything: bool,
}

impl<'p> Changes<'p> {
    pub(super) fn add(&mut self, program: &Program<'p>, statement: &Statement<'p>) {
        self.written.extend(program.writes(statement));
        self.writes_anything |= program.writes_anything(statement);
        self.pauses |= program.pauses(statement);
        self.minds_watchdog |= program.minds_watchdog(statement);
    }

    fn from_label(flow: &Flow<'p>, label: NodeId) -> Self {
        let (body, mut changes) = (flow.outgoing.flood([label], |edge| Some(edge.to)), Self::default());
        for node in flow.graph.ids().filter(|node| body[node.index()]) {
            changes.leaves |= flow.outgoing.at(node).is_empty() && flow.verb(node) != Some(Verb::Retsub);
            let Some(statement) = flow.statement(node) else { continue };
            changes.add(flow.program, statement);
            changes.leaves |= flow.program.may_end_step(statement);
            if flow.graph.node(node).kind == NodeKind::Decision {
                changes.decides_on.extend(flow.program.reads(statement));
                changes.decides_on_anything |= flow.program.reads_anything(statement) || flow.program.varies(statement);
            }
        }
        changes
    }
}

pub(super) struct Routines<'p> {
    flow: &'p Flow<'p>,
    pub by_label: BTreeMap<NodeId, Changes<'p>>,
    /// The answers of [`Self::always`] so far.
    known: RefCell<FxHashMap<(NodeId, Deed<'p>), bool>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Deed<'p> {
    Pauses,
    /// Aims this pointer, or follows it and so has been reported.
    Settles(&'p str),
}

impl<'p> Routines<'p> {
    pub(super) fn of(flow: &'p Flow<'p>) -> Self {
        let mut by_label = BTreeMap::new();
        for call in calls(flow) {
            by_label.entry(call.to).or_insert_with(|| Changes::from_label(flow, call.to));
        }
        Self { flow, by_label, known: RefCell::default() }
    }

    /// What the subroutine does, if `node` is a `gosub`.
    pub(super) fn called_by(&self, node: NodeId) -> Option<&Changes<'p>> {
        self.by_label.get(&self.label_called_by(node)?)
    }

    /// What these statements write, with the inline subroutines that they call.
    pub(super) fn changes_by(&self, statements: &[Statement<'p>]) -> Changes<'p> {
        let mut changes = Changes::default();
        for statement in statements {
            changes.add(self.flow.program, statement);
            if let Some(routine) =
                self.called_by(self.flow.node_at(statement.id)).filter(|_| statement.verb == Verb::Gosub)
            {
                changes.written.extend(&routine.written);
                changes.writes_anything |= routine.writes_anything;
            }
        }
        changes
    }

    /// Whether the run may stop at `node`, or in what it calls.
    pub(super) fn may_end(&self, node: NodeId) -> bool {
        self.flow.outgoing.at(node).is_empty()
            || self.flow.statement(node).is_some_and(|statement| self.flow.program.may_end_step(statement))
            || self.called_by(node).is_some_and(|routine| routine.leaves)
    }

    pub(super) fn label_called_by(&self, node: NodeId) -> Option<NodeId> {
        self.flow.outgoing.at(node).iter().find(|edge| edge.kind == EdgeKind::Call).map(|call| call.to)
    }

    /// Whether `node` does `deed`: by itself, or as a `gosub` on every path to its `retsub`.
    pub(super) fn always(&self, node: NodeId, deed: Deed<'p>) -> bool {
        let (flow, program) = (self.flow, self.flow.program);
        let Some(label) = self.label_called_by(node) else {
            return flow.statement(node).is_some_and(|statement| match deed {
                Deed::Pauses => program.pauses(statement),
                Deed::Settles(pointer) => {
                    let followed = program.followed_variables(statement).map(|(name, _)| name);
                    program.writes(statement).chain(followed).any(|name| name == pointer)
                }
            });
        };
        let may = self.by_label.get(&label).is_some_and(|changes| match deed {
            Deed::Pauses => changes.pauses,
            Deed::Settles(pointer) => changes.written.contains(pointer),
        });
        let known = self.known.borrow().get(&(label, deed)).copied();
        let known = known.or((self.known.borrow().len() >= MOST_SUMMARIES).then_some(true));
        may && known.unwrap_or_else(|| {
            // A recursion is given the benefit of the doubt.
            self.known.borrow_mut().insert((label, deed), true);
            let without =
                flow.outgoing.flood([label], |edge| on_one_level(edge).filter(|_| !self.always(edge.from, deed)));
            let always = !flow.graph.ids().any(|node| without[node.index()] && flow.verb(node) == Some(Verb::Retsub));
            self.known.borrow_mut().insert((label, deed), always);
            always
        })
    }
}

pub(super) fn calls<'g>(flow: &'g Flow<'_>) -> impl Iterator<Item = &'g Edge> {
    flow.graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Call)
}

/// Where an edge leads, unless it goes down into a subroutine.
pub(super) fn on_one_level(edge: &Edge) -> Option<NodeId> {
    (edge.kind != EdgeKind::Call).then_some(edge.to)
}
