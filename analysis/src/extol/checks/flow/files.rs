//! An access to a file that, on every path, was opened in a mode that does not allow it.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashMap;

use super::{Flow, routines::Routines};
use crate::{
    base::diagnostic::Report,
    extol::model::{Expression, Program, Statement, Type},
    flow::{Edge, EdgeKind, Effect, NodeId, Search},
    rules::*,
};

/// A variable is opened as a file. The modes come in threes (read, write, update): raw, CGS, binary and text.
#[derive(Clone, Copy)]
struct Opening<'p> {
    file: &'p str,
    mode: Option<u8>,
    is_process: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Access<'p> {
    file: &'p str,
    verb: Verb,
    is_in_bytes: bool,
    is_text: bool,
}

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let program = flow.program;
    let mut openings = FxHashMap::<_, Vec<(NodeId, Opening<'p>)>>::default();
    for statement in program.statements_of(&[Verb::Create, Verb::Open, Verb::OpenProcess]) {
        if let Some(opening) = Opening::by(program, statement) {
            openings.entry(opening.file).or_default().push((flow.node_at(statement.id), opening));
        }
    }
    let (mut search, mut refusals) = (None, FxHashMap::default());
    for statement in program.statements_of(&[Verb::Read, Verb::Write, Verb::Position]) {
        let (node, Some(file)) = (flow.node_at(statement.id), program.value(statement, Slot::File)) else { continue };
        let Some(access) = Access::by(program, statement, file) else { continue };
        let refusals: &Vec<_> = refusals.entry(access).or_insert_with(|| {
            let own = openings.get(access.file).into_iter().flatten();
            own.filter_map(|&(at, opening)| Some((at, opening.refuses(access)?))).collect()
        });
        let nearest = refusals.partition_point(|&(at, _)| at < node).saturating_sub(1);
        let Some(&(opened, refusal)) = refusals.get(nearest) else { continue };
        let search = search.get_or_insert_with(|| Search::new(&flow.graph));
        if search.reachable()[node.index()]
            && search.path(node, access, |edge, access| may_allow(flow, routines, edge, access)).is_none()
            && !search.has_given_up()
        {
            report
                .add(&WRONG_FILE_MODE, program.span(file.range), refusal)
                .related(flow.graph.node(opened).span, "opened here");
        }
    }
}

/// Any number in the variable may allow the access, but that of an opening which refuses it.
fn may_allow<'p>(flow: &Flow<'p>, routines: &Routines<'p>, edge: &Edge, access: Access<'p>) -> Effect<Access<'p>> {
    let Some(statement) = flow.statement(edge.from) else { return Effect::Causes };
    let routine = routines.called_by(edge.from).filter(|_| edge.kind != EdgeKind::Call);
    let is_written = flow.program.writes(statement).any(|written| written == access.file)
        || routine.is_some_and(|routine| routine.written.contains(access.file));
    if !is_written {
        Effect::Keeps
    } else if Opening::by(flow.program, statement)
        .is_some_and(|it| it.file == access.file && it.refuses(access).is_some())
    {
        Effect::Ends
    } else {
        Effect::Causes
    }
}

impl<'p> Opening<'p> {
    fn by(program: &Program<'p>, statement: &Statement<'p>) -> Option<Self> {
        let file = program.variable_key(program.value(statement, Slot::Opened)?)?;
        let mode = program.value(statement, Slot::Mode).map_or(Some(0.0), Expression::number);
        let mode = mode.filter(|mode| (0.0..=11.0).contains(mode)).map(|mode| mode as u8);
        Some(Self { file, mode, is_process: statement.verb == Verb::OpenProcess })
    }

    /// Why `access` fails on a file that was opened like this.
    fn refuses(self, access: Access<'_>) -> Option<&'static str> {
        if access.verb == Verb::Position {
            return self.is_process.then_some("a process has no position");
        }
        match (self.mode? % 3, self.mode? / 3) {
            (0, _) if access.verb == Verb::Write => Some("this file is open only for reading"),
            (1, _) if access.verb == Verb::Read => Some("this file is open only for writing"),
            (_, 2) if access.is_in_bytes => Some("this file is in binary mode, which counts `items` and not `bytes`"),
            (_, 3) if !access.is_text => Some("this file is in text mode, which takes only strings"),
            _ => None,
        }
    }
}

impl<'p> Access<'p> {
    fn by(program: &Program<'p>, statement: &Statement<'p>, file: &Expression<'p>) -> Option<Self> {
        let data = program.value(statement, Slot::Target).or(program.value(statement, Slot::Variable));
        let (is_in_bytes, is_text) = (program.says(statement, "bytes"), data.is_none_or(|data| holds_text(&data.ty)));
        Some(Self { file: program.variable_key(file)?, verb: statement.verb, is_in_bytes, is_text })
    }
}

fn holds_text(ty: &Type) -> bool {
    match ty {
        Type::Pointer(target) => holds_text(target),
        Type::Array(array) => holds_text(&array.element),
        _ => matches!(ty, Type::Text(_) | Type::Unknown),
    }
}
