//! GOTO, LOOP and REPEAT.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression, GotoKind, Name},
};

use super::{
    Checker,
    flow::Event,
    nesting::PartKind,
    scope::EntityId,
    targets::{TargetId, noun},
    value::Form,
};
use crate::{
    Level,
    cl::{key, types::Base},
    flow::{EdgeKind, NodeKind},
    rules,
    table::{Role, SymbolKind},
};

impl<'a> Checker<'a> {
    pub(super) fn goto(&mut self, goto: ast::Goto<'a>) {
        let node = self.step(NodeKind::Jump, goto.range());
        let kind = match goto.kind() {
            GotoKind::Label => SymbolKind::Label,
            GotoKind::Step => SymbolKind::Step,
            GotoKind::Phase => SymbolKind::Phase,
        };
        let target = match (goto.name(), kind, self.place.kind) {
            (None, ..) => None,
            (_, SymbolKind::Step | SymbolKind::Phase, _) if !self.dialect.is_sequence() => {
                self.wrong_dialect(goto.range(), &format!("GOTO {}", noun(kind).to_uppercase()));
                None
            }
            (Some(name), ..) => {
                self.offer_targets(name, kind, |_| true);
                self.target(name, kind)
            }
        };
        match (kind, self.place.kind) {
            (SymbolKind::Phase, PartKind::Subroutine) if self.dialect.is_sequence() => {
                self.report(
                    &rules::MISPLACED_STATEMENT,
                    goto.range(),
                    "no GOTO leaves a subroutine, so it cannot go to a phase",
                );
            }
            (SymbolKind::Phase, PartKind::Handler) => {
                let message =
                    "a handler goes back to a phase by RESUME PHASE, after its RESTART; the compiler may refuse a GOTO";
                self.report(&rules::MISPLACED_STATEMENT, goto.range(), message).at_most(Level::Warning);
            }
            _ => {}
        }
        self.jump(node, target);
    }

    pub(super) fn loop_heading(&mut self, heading: ast::Loop<'a>) {
        self.step(if heading.counter().is_some() { NodeKind::Action } else { NodeKind::Junction }, heading.range());
        let label = self.targets.declared_at(self.index).filter(|&id| self.targets[id].loop_.is_some());
        let ends = self.range(heading.bounds());
        let counter = heading.counter().and_then(|counter| self.counter(counter));
        if let Some(label) = label {
            self.event(Event::Loops(label));
            let start = self.step(NodeKind::Junction, heading.range());
            self.flow.loop_starts.insert(label, start);
            counter.into_iter().for_each(|counter| self.start_sweep(label, counter, ends, heading.range()));
        }
    }

    fn counter(&mut self, counter: ast::Reference<'a>) -> Option<EntityId> {
        let expression = Expression::Reference(counter);
        // No parameter can count, so here an undeclared name is surely wrong.
        if let Some(name) = expression
            .bare_name()
            .filter(|&name| self.names.find(&key(name.text())).is_none() && !self.may_be_declared(name))
        {
            self.offer_values(name, Some(Base::Number), Role::Write);
            self.undeclared_variable(name, Base::Number);
            return None;
        }
        let value = self.accessed(expression, Some(Base::Number), Role::Write);
        let is_plain = expression.bare_name().is_some() && !value.type_.is_array() && value.base().agrees(Base::Number);
        match value.form {
            Form::Unknown => None,
            Form::Variable(id) if is_plain => self.expect_target(expression, value, Level::Error).then_some(id),
            _ => {
                self.report(
                    &rules::INVALID_LOOP,
                    counter.range(),
                    "a loop's counter is a single Number: a LOCAL or an argument",
                );
                None
            }
        }
    }

    pub(super) fn repeat(&mut self, repeat: ast::Repeat<'a>) {
        let label = repeat.name().and_then(|name| self.repeated_loop(name));
        let is_counting =
            label.is_none_or(|label| self.targets[label].loop_.is_some_and(|loop_| loop_.counter().is_some()));
        let node = self.step(if is_counting { NodeKind::Decision } else { NodeKind::Jump }, repeat.range());
        let Some(label) = label else {
            self.place.has_missed_target = true;
            return;
        };
        self.event(Event::Repeats(label));
        self.flow.repeats.push((node, label, if is_counting { EdgeKind::Yes } else { EdgeKind::Next }));
        if is_counting {
            self.flow.loose = vec![(node, EdgeKind::No)];
        } else {
            self.leave();
        }
        self.end_sweep(label);
        self.fold_from(self.targets[label].span);
    }

    fn repeated_loop(&mut self, name: Name<'a>) -> Option<TargetId> {
        self.offer_targets(name, SymbolKind::Label, |label| label.loop_.is_some());
        let (label, span) = (self.target(name, SymbolKind::Label)?, self.span(name.range()));
        let (declared, line) = (self.targets[label].span, self.targets[label].line);
        if self.targets[label].loop_.is_none() {
            if !super::half_typed::may_be_loop(self.source.lines[line]) {
                self.report(
                    &rules::INVALID_LOOP,
                    name.range(),
                    format!("`{}` is not the label of a LOOP", name.text()),
                )
                .related(declared, "the label");
            }
            return None;
        }
        if let Some(first) = self.targets[label].repeat.replace(span) {
            self.report(
                &rules::DUPLICATE_REPEAT,
                name.range(),
                "this loop already has a REPEAT: go to that one with GOTO",
            )
            .related(first, "first repeated here");
        }
        Some(label)
    }
}
