//! A resolved program, as plain data: every declaration, statement and expression, with its meaning, type and place.
//!
//! The lists in its parts are slices of one arena, so that nothing in a part has to be freed.
//!
//! What could not be resolved has been reported and is unknown here, so no reader reports it again.

mod declarations;
mod expressions;
mod holes;
mod ids;
mod mentions;
mod points;
mod statements;
mod storage;
mod traversal;
mod types;
mod units;
mod values;

pub(super) use clextol_syntax::cl::ast::{DirectiveKind, Mode, Name};

pub(super) use self::{
    declarations::*, expressions::*, holes::*, ids::Run, mentions::*, points::*, statements::*, storage::*, types::*,
    units::*, values::*,
};
use super::source::{Location, Source, dialect::Dialect};

/// A file of nothing but short lines must not claim gigabytes.
const MOST_LINES_RESERVED: usize = 10_000;

pub(crate) struct Program<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) dialect: Dialect,
    pub(crate) units: Vec<Unit<'a>>,
    pub(crate) bodies: Vec<Body<'a>>,
    pub(crate) entities: Vec<Entity<'a>>,
    pub(crate) targets: Vec<Target<'a>>,
    pub(crate) segments: Vec<Segment<'a>>,
    /// Each comes before those that it holds.
    pub(crate) statements: Vec<Statement<'a>>,
    /// Each comes after its operands.
    pub(crate) expressions: Vec<Expression<'a>>,
    pub(crate) accesses: Vec<Access<'a>>,
    pub(crate) calls: Vec<Call<'a>>,
    pub(crate) new_names: Vec<NewName<'a>>,
    pub(crate) mentions: Vec<Mention<'a>>,
    pub(crate) undeclared: Vec<Undeclared<'a>>,
    /// Only a draft has any.
    pub(crate) holes: Vec<Hole<'a>>,
    /// The directives that bring in names which we cannot see.
    pub(crate) unseen: Vec<Location>,
    /// For each line.
    pub(crate) unit_of_line: Vec<Option<UnitId>>,
    /// What holds outside the units.
    pub(crate) unbound: Bound<'a>,
}

ids::declare! { Program:
    UnitId units Unit,
    BodyId bodies Body,
    EntityId entities Entity,
    TargetId targets Target,
    StatementId statements Statement,
    ExpressionId expressions Expression,
    AccessId accesses Access,
    CallId calls Call,
}

impl<'a> Program<'a> {
    pub(crate) fn new(source: &'a Source<'a>, unbound: Bound<'a>) -> Self {
        let lines = source.lines.len().min(MOST_LINES_RESERVED);
        Self {
            source,
            dialect: source.dialect,
            units: Vec::new(),
            bodies: Vec::new(),
            entities: Vec::new(),
            targets: Vec::new(),
            segments: Vec::new(),
            // Room for dense code. To grow is to copy all, while room that is never touched costs nothing.
            statements: Vec::with_capacity(2 * lines),
            expressions: Vec::with_capacity(8 * lines),
            accesses: Vec::with_capacity(2 * lines),
            calls: Vec::with_capacity(lines),
            new_names: Vec::with_capacity(lines / 2),
            mentions: Vec::with_capacity(8 * lines),
            undeclared: Vec::new(),
            holes: Vec::new(),
            unseen: Vec::new(),
            unit_of_line: vec![None; source.lines.len()],
            unbound,
        }
    }

    pub(crate) fn is_sequence(&self) -> bool {
        self.dialect.is_sequence()
    }

    pub(crate) fn unit_at(&self, line: usize) -> Option<&Unit<'a>> {
        self.unit_of_line[line].map(|unit| &self[unit])
    }

    pub(crate) fn bound_at(&self, line: usize) -> &Bound<'a> {
        self.unit_at(line).map_or(&self.unbound, |unit| &unit.bound)
    }

    pub(crate) fn value(&self, id: ExpressionId) -> &Value<'a> {
        &self[id].value
    }

    /// The condition on which a handler starts by itself.
    pub(crate) fn event_of(&self, handler: TargetId) -> Option<ExpressionId> {
        if let StatementKind::Handler { event, .. } = self[self[handler].statement?].kind { event } else { None }
    }

    pub(crate) fn loop_of(&self, label: TargetId) -> Option<Loop> {
        let after_label = self.statements.get(usize::from(self[label].statement?) + 1)?;
        if let StatementKind::Loop(heading) = after_label.kind { Some(heading) } else { None }
    }

    /// For a call of one of the program's subroutines, each of its arguments with what is passed for it.
    pub(crate) fn passed(&self, call: CallId) -> impl Iterator<Item = (EntityId, ExpressionId)> {
        let heading =
            if let Some((Subject::Target(called), _)) = self[call].callee { self[called].statement } else { None };
        let formals = heading.into_iter().flat_map(|heading| self[self[heading].body].arguments.ids());
        formals.zip(self[call].actuals().iter().copied())
    }

    /// An expression's text for a message.
    pub(crate) fn quote(&self, id: ExpressionId) -> String {
        self.source.quote(self[id].at)
    }
}
