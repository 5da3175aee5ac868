//! The flow graph of a step, and the faults that lie on its paths.

mod chart;
mod graph;
mod inline;
mod loops;
mod variables;

use clextol_syntax::{MAX_DEPTH, TextRange, extol::table::Verb};

use super::{
    branches::MOST_LABELS,
    checker::Checker,
    files::{Access, Opening},
    layout::FileKind,
    nesting::Nesting,
};
use crate::{base::unreachable, flow::NodeKind};
use graph::Flow;
use inline::Routines;

/// What the checker has found that a statement does. A name is a variable's key, or a database field's name.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fact<'a> {
    Reads(&'a str),
    Writes(&'a str),
    /// Through a pointer or a subroutine.
    ReadsAnything,
    WritesAnything,
    /// Its value can differ each time, though no variable does.
    Varies,
    Follows(&'a str, TextRange),
    Opens(&'a str, Opening),
    Accesses(&'a str, Access, TextRange),
    Pauses,
    /// Whether a constant condition has the truth that its statement asks for.
    Always(bool),
    Case(i64),
}

#[derive(Default)]
pub(super) struct Facts<'a> {
    all: Vec<Fact<'a>>,
    starts: Vec<usize>,
}

impl<'a> Facts<'a> {
    pub(super) fn start_statement(&mut self) {
        self.starts.push(self.all.len());
    }

    pub(super) fn add(&mut self, fact: Fact<'a>) {
        self.all.push(fact);
    }

    pub(super) fn of(&self, statement: usize) -> &[Fact<'a>] {
        let start = |index| self.starts.get(index).copied().unwrap_or(self.all.len());
        &self.all[start(statement)..start(statement + 1)]
    }
}

/// Whether a statement lets other operations run: it waits for time, for a person or for another machine.
pub(super) fn pauses(verb: Verb) -> bool {
    use Verb::*;
    matches!(
        verb,
        Wait | Sleep | Opdec | Openter | Attach | Detach | Drive | Instate | Authenticate | Authorize | KillAll
    ) || matches!(verb, Get | GetVariable | Put | PutVariable | Create | Open | OpenProcess | Read | Write)
}

impl Checker<'_> {
    /// `is_sound` tells whether every statement was read as its author meant it.
    pub(super) fn flow(&mut self, nesting: &Nesting, is_sound: bool) {
        if !nesting.is_sound || nesting.depth > MAX_DEPTH || self.labels.len() > MOST_LABELS {
            return;
        }
        let facts = std::mem::take(&mut self.facts);
        let mut flow = Flow::new(self, nesting, &facts);
        self.guessing = !is_sound;
        self.chart(&mut flow, nesting);
        self.guessing = false;
        if is_sound && flow.is_complete {
            let routines = Routines::new(&flow);
            self.jumps_into_branches(nesting);
            self.inline_subroutines(&flow, &routines);
            self.busy_loops(&flow, nesting, &routines);
            self.pointers_and_files(&flow, &routines);
            self.unreachable_code(&flow);
        }
        if let Some(table) = &mut self.table {
            table.flows.push(flow.graph);
        }
    }

    fn unreachable_code(&mut self, flow: &Flow<'_, '_>) {
        // `run operation` and `restart` can enter a main step at any label.
        let is_open = matches!(self.context.kind, FileKind::MainStep | FileKind::Lone);
        let entries = flow.graph.ids().filter(|&id| id.index() == 0 || is_open && flow.verb(id) == Some(Verb::Label));
        let reached = flow.outgoing.flood(entries, |edge| Some(edge.to));
        let code = |node| {
            let statement = flow.statement(node).filter(|_| flow.graph.node(node).kind != NodeKind::Junction)?;
            Some(self.source.span(statement.range()).range)
        };
        let earlier = self.report.diagnostics.len();
        unreachable::report_runs(&flow.graph, &reached, code, self.report);
        for found in &mut self.report.diagnostics[earlier..] {
            let range = found.span.range;
            for expansion in self.source.expansions.iter().filter(|it| range.contains_range(it.typed)).take(3) {
                let definition = &expansion.definition;
                found.related(definition.name_span, format!("in the expansion of `{}`, defined here", definition.name));
            }
        }
    }
}
