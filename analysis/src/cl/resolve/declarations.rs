//! LOCAL, EXTERNAL, PARAMETER and DEFINE, and the arguments of a subroutine.

use clextol_syntax::cl::ast::{self, Item};

use super::{Resolver, scopes::Found, types::Holder};
use crate::{
    Span,
    cl::{
        model::{
            Base, Constant, EntityId, EntityKind, Expected, ExpressionId, Form, Function, Name, Run, Shape, Subject,
            Type,
        },
        source::{
            Part,
            naming::NameKind,
            routine::{Origin, Routine},
        },
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    /// Declares all that a body declares, wherever that stands: a misplaced declaration is one fault, not many.
    pub(super) fn declarations(&mut self, part: &Part<'a>) -> Run<EntityId> {
        let (start, mut functions) = (self.next_entity(), Vec::new());
        for &index in &part.body {
            match self.enter(index).item {
                Some(Item::Local(local)) if local.is_constant() => self.local_constant(local),
                Some(Item::Local(local)) => self.local_variables(local),
                Some(Item::External(external)) => external.names().for_each(|name| self.external(name)),
                Some(Item::Parameter(parameter)) => self.parameters(parameter),
                Some(Item::Define(define)) => functions.extend(self.function_heading(define).map(|it| (it, define))),
                Some(Item::Directive(directive)) => self.directive(directive),
                _ => {}
            }
        }
        let declared = Run { start, end: self.next_entity() };
        functions.into_iter().for_each(|((id, routine), define)| self.function_body(id, routine, define));
        declared
    }

    fn declare_local(&mut self, name: Name<'a>, kind: EntityKind<'a>, type_: Type<'a>) -> EntityId {
        let hides_function = || self.world.library.routine(name.text()).is_some_and(Routine::is_function);
        if self.dialect.is_sequence() && hides_function() && self.source.is_well_formed(name, NameKind::Local) {
            let message = format!("`{}` is a built-in function, and the compiler may refuse to hide it", name.text());
            self.report(&rules::AMBIGUOUS_NAME, name.range(), message);
        }
        self.declare(name, kind, type_)
    }

    fn local_variables(&mut self, local: ast::Local<'a>) {
        let written = local.type_definition();
        let type_ = self.declared_type(written, Holder::Variable);
        let mut storage = self.storage(local, type_);
        // In a sequence the line is at fault until its AT is there, and more of the type may yet come before that.
        let is_unfinished =
            self.dialect.is_sequence() && local.storage().is_none() && !self.source.is_adrift(self.line);
        let type_ = match written {
            None if is_unfinished => Type::UNKNOWN,
            Some(written) if is_unfinished && written.array().is_none() => Type { shape: &Shape::Unknown, ..type_ },
            _ => type_,
        };
        local.names().for_each(|name| _ = self.declare_local(name, EntityKind::Variable(storage.take()), type_));
    }

    fn local_constant(&mut self, local: ast::Local<'a>) {
        let id = local.value().map(|value| self.constant_value(value));
        let value = id.filter(|_| !self.line().is_spoiled).map(|id| *self.program.value(id));
        let kind = EntityKind::Constant(value.and_then(|value| value.constant).unwrap_or(Constant::Unfolded), id);
        let type_ = Type::scalar(value.map_or(Base::Unknown, |value| value.base()));
        local.names().for_each(|name| _ = self.declare_local(name, kind, type_));
    }

    fn constant_value(&mut self, expression: ast::Expression<'a>) -> ExpressionId {
        let id = self.constant(expression, None, "a LOCAL with `=`");
        let is_allowed = match self.program.value(id).base() {
            Base::Unknown | Base::Number | Base::Time => self.program.value(id).form != Form::State,
            Base::String => self.dialect.is_sequence(),
            _ => false,
        };
        if !is_allowed {
            let kinds = if self.dialect.is_sequence() { "a Number, a Time or a string" } else { "a Number or a Time" };
            self.report_on(&rules::INVALID_CONSTANT, id, format!("a constant must be {kinds}"));
        }
        id
    }

    fn external(&mut self, name: Name<'a>) {
        let sight = self.world.tag(name).sight;
        self.declare(name, EntityKind::Point(sight), Type::scalar(Base::Point(None)));
        self.expect(name, Expected::Tag);
        if sight.exported.is_none() {
            self.unexported_point(name);
        }
    }

    fn parameters(&mut self, parameter: ast::Parameter<'a>) {
        let type_ = self.declared_type(parameter.type_definition(), Holder::Parameter);
        for name in parameter.names() {
            let (subject, first, first_type) = match self.find(name.text()) {
                Some(Found::Member(list, member)) => {
                    (Subject::Member(list, member), member.span, self.world.type_of_member(member))
                }
                Some(Found::Entity(id)) if self.program[id].is_parameter() => {
                    (Subject::Entity(id), self.program[id].at.span, self.program[id].type_)
                }
                _ => {
                    self.parameter_declared(self.bound.sight, name, type_);
                    self.declare(name, EntityKind::Parameter { is_custom: false }, type_);
                    continue;
                }
            };
            self.new_name(name, NameKind::Parameter);
            self.mention(name, subject, Role::Mention);
            self.redeclared(name, type_, first, first_type);
        }
    }

    /// A parameter may be declared again, but only as it was.
    pub(super) fn redeclared(&mut self, name: Name<'a>, type_: Type<'a>, first: Span, first_type: Type<'a>) {
        if !type_.is_same(first_type) {
            let message = format!("`{}` is already declared as {first_type}, not {type_}", name.text());
            self.report(&rules::TYPE_MISMATCH, name.range(), message).related(first, "first declared here");
        }
    }

    fn function_heading(&mut self, define: ast::Define<'a>) -> Option<(EntityId, &'a Routine)> {
        let routine = Routine::of(self.file, "", Item::Define(define), Origin::Program)?;
        let routine = &*self.world.stores.routines.alloc(routine);
        let type_ = self.declared_type(define.result_type(), Holder::Result);
        let kind = EntityKind::Function(Function { routine, arguments: Run::default(), value: None });
        Some((self.declare_local(define.name()?, kind, type_), routine))
    }

    fn function_body(&mut self, id: EntityId, routine: &'a Routine, define: ast::Define<'a>) {
        let (name, result) = (self.program[id].name, self.program[id].type_);
        self.enter(self.program[id].at.line);
        self.scopes.open();
        let arguments = self.argument_groups(define.argument_groups());
        let value = define.value().map(|value| self.alternatives(value, result.base));
        if value.is_none() {
            self.report(&rules::SYNTAX, name.range(), "a function needs `=` and its value");
        }
        for branch in value.into_iter().flat_map(|value| self.program.alternatives(value)).collect::<Vec<_>>() {
            if result.is_scalar() {
                self.expect_single(branch);
            }
            self.expect_base(branch, result.base, |_| format!("the result of `{}`", name.text()));
        }
        self.scopes.close();
        self.program[id].kind = EntityKind::Function(Function { routine, arguments, value });
    }

    pub(super) fn argument_groups(&mut self, groups: impl Iterator<Item = ast::ArgumentGroup<'a>>) -> Run<EntityId> {
        let start = self.next_entity();
        for group in groups {
            let (mode, type_) = (group.mode(), self.declared_type(group.type_definition(), Holder::Argument));
            group.names().for_each(|name| _ = self.declare(name, EntityKind::Argument(mode), type_));
        }
        Run { start, end: self.next_entity() }
    }
}
