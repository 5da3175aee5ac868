//! An access to a file that, on every path, has been closed.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashSet;

use super::{Flow, routines::Routines};
use crate::{
    base::diagnostic::Report,
    extol::model::{Expression, Program, Statement},
    flow::{Edge, EdgeKind, Effect, Search},
    rules::*,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact<'p> {
    MayBeOpen(&'p str),
    Closed(&'p str),
}

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let program = flow.program;
    if program.statements_of(&[Verb::Close]).next().is_none() {
        return;
    }
    let (mut search, effect) = (Search::new(&flow.graph), |edge: &Edge, fact| effect(flow, routines, edge, fact));
    let mut blamed = FxHashSet::default();
    for access in program.statements_of(&[Verb::Read, Verb::Write, Verb::Position, Verb::IoControl]) {
        let node = flow.node_at(access.id);
        if let Some(file) = file_of(program, access)
            && let Some(name) = program.variable_key(file)
            && search.path(node, Fact::MayBeOpen(name), effect).is_none()
            && let Some(path) = search.path(node, Fact::Closed(name), effect)
            && blamed.insert(path[0].from)
        {
            report
                .add(
                    &CLOSED_FILE,
                    program.span(file.range),
                    "this file has been closed, so its number is no longer valid",
                )
                .related(flow.graph.node(path[0].from).span, "closed here");
        }
    }
}

fn file_of<'e, 'p>(program: &'e Program<'p>, statement: &Statement<'p>) -> Option<&'e Expression<'p>> {
    program.value(statement, Slot::File).or(program.value(statement, Slot::OpenFile))
}

fn effect<'p>(flow: &Flow<'p>, routines: &Routines<'p>, edge: &Edge, fact: Fact<'p>) -> Effect<Fact<'p>> {
    let (program, Fact::MayBeOpen(name) | Fact::Closed(name)) = (flow.program, fact);
    let is_open = match flow.statement(edge.from) {
        Some(close)
            if close.verb == Verb::Close
                && file_of(program, close).and_then(|it| program.variable_key(it)) == Some(name) =>
        {
            false
        }
        Some(other) => {
            let routine = routines.called_by(edge.from).filter(|_| edge.kind != EdgeKind::Call);
            let may_be_written = program.writes_anything(other)
                || program.writes(other).any(|written| written == name)
                || routine.is_some_and(|it| it.writes_anything || it.written.contains(name));
            if !may_be_written {
                return Effect::Keeps;
            }
            true
        }
        None => true,
    };
    if is_open == matches!(fact, Fact::MayBeOpen(_)) { Effect::Causes } else { Effect::Ends }
}
