//! GOTO, LOOP and REPEAT.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression, GotoKind},
};

use super::Resolver;
use crate::{
    Level,
    cl::{
        model::{Base, Expected, ExpressionId, Form, Loop, Name, StatementKind, TargetId},
        source::half_typed,
    },
    rules,
    table::{Role, SymbolKind},
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn goto(&mut self, goto: ast::Goto<'a>) -> StatementKind<'a> {
        let kind = match goto.kind() {
            GotoKind::Label => SymbolKind::Label,
            GotoKind::Step => SymbolKind::Step,
            GotoKind::Phase => SymbolKind::Phase,
        };
        // A block has labels only.
        StatementKind::Goto(
            kind,
            self.jump(goto.name().filter(|_| self.dialect.is_sequence() || kind == SymbolKind::Label), kind),
        )
    }

    pub(super) fn jump(&mut self, name: Option<Name<'a>>, kind: SymbolKind) -> Option<TargetId> {
        self.has_unknown_paths |= name.is_none();
        self.expect(name?, Expected::Target(kind));
        self.target(name?, kind)
    }

    pub(super) fn loop_heading(&mut self, heading: ast::Loop<'a>) -> StatementKind<'a> {
        let label = self.targets.declared_at(self.line).filter(|&id| self.program[id].loop_.is_some());
        self.has_unknown_paths |= self.line().label.is_none() && !self.line().is_spoiled;
        let range = heading.bounds().map(|range| self.range(range, Base::Number));
        StatementKind::Loop(Loop { label, range, counter: heading.counter().map(|counter| self.counter(counter)) })
    }

    fn counter(&mut self, counter: ast::Reference<'a>) -> ExpressionId {
        let name = Expression::Reference(counter).bare_name();
        // No parameter can count, so here an undeclared name is surely wrong.
        if let Some(name) = name.filter(|&it| self.find(it.text()).is_none() && !self.may_be_declared(it)) {
            self.expect(name, Expected::Value(Base::Number, Role::Write));
            self.undeclared_variable(name, Base::Number);
            return self.unknown(Some(name), &[], counter.range());
        }
        let id = self.expression(Expression::Reference(counter), Some(Base::Number), Role::Write);
        let value = self.program.value(id);
        match value.form {
            Form::Unknown => {}
            Form::Variable(_) if name.is_some() && !value.type_.is_array() && value.base().agrees(Base::Number) => {
                self.expect_target(id, Level::Error);
            }
            _ => self.refuse(&rules::INVALID_LOOP, id, "a loop's counter is a single Number: a LOCAL or an argument"),
        }
        id
    }

    pub(super) fn repeat(&mut self, repeat: ast::Repeat<'a>) -> StatementKind<'a> {
        let label = repeat.name().and_then(|name| Some((self.repeated_loop(name)?, name.range())));
        self.has_unknown_paths |= label.is_none();
        StatementKind::Repeat(label)
    }

    fn repeated_loop(&mut self, name: Name<'a>) -> Option<TargetId> {
        self.expect(name, Expected::Loop);
        let id = self.target(name, SymbolKind::Label)?;
        let (label, is_loop) = (self.program[id].at, self.program[id].loop_.is_some());
        if !is_loop && !half_typed::may_be_loop(self.source.lines[label.line]) {
            let message = format!("`{}` is not the label of a LOOP", name.text());
            self.report(&rules::INVALID_LOOP, name.range(), message).related(label.span, "the label");
        }
        is_loop.then_some(id)
    }
}
