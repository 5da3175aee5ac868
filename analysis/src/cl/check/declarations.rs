//! LOCAL, EXTERNAL, PARAMETER and DEFINE, and the arguments of a subroutine.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression, Item, Name},
    },
};

use super::{
    Checker,
    naming::NameKind,
    nesting::{Part, PartKind},
    scope::{EntityId, EntityKind, Found, Scope},
    subject::Subject,
    value::{Constant, Form},
    written_types::Holder,
};
use crate::{
    Span,
    cl::{
        key,
        routine::{Origin, Routine},
        splice::SourceLine,
        types::{Base, Shape, Type},
    },
    rules,
    table::Role,
};

impl<'a> Checker<'a> {
    /// Declares all that a routine declares, wherever that stands: a misplaced declaration is one fault, not many.
    pub(super) fn declarations(&mut self, part: &Part<'a>) {
        let mut functions = Vec::new();
        let first = self.names.entities.len();
        for &index in &part.body {
            if self.source.lines[index].item.is_none() {
                continue;
            }
            let declared = self.names.entities.len();
            match self.enter(index).item {
                Some(Item::Local(local)) if local.is_constant() => self.local_constant(local),
                Some(Item::Local(local)) => self.local_variables(local),
                Some(Item::External(external)) => external.names().for_each(|name| self.external(name)),
                Some(Item::Parameter(parameter)) => self.parameters(parameter),
                Some(Item::Define(define)) => functions.extend(self.function_heading(define).map(|id| (id, define))),
                Some(Item::Directive(directive)) => self.directive(directive),
                _ => {}
            }
            for id in (declared..self.names.entities.len()).map(EntityId) {
                let name = self.names[id].name;
                self.leaf_item(name.text(), name.range(), Subject::Entity(id));
            }
        }
        self.declaration_capacity(first);
        functions.into_iter().for_each(|(id, define)| self.function_body(id, define));
    }

    fn declare_local(&mut self, name: Name<'a>, kind: EntityKind<'a>, type_: Type<'a>) -> EntityId {
        let hides_function = self.library.routine(&key(name.text())).is_some_and(Routine::is_function);
        if self.new_name(name, NameKind::Local) && hides_function && self.dialect.is_sequence() {
            let message = format!("`{}` is a built-in function, and the compiler may refuse to hide it", name.text());
            self.report(&rules::AMBIGUOUS_NAME, name.range(), message);
        }
        self.declare(name, kind, type_)
    }

    fn local_variables(&mut self, local: ast::Local<'a>) {
        let type_ = self.declared_type(local.type_definition(), Holder::Variable);
        let storage = self.storage(local, type_);
        // In a sequence the line is at fault until its AT is there, and more of the type may yet come before that.
        let is_unfinished = self.dialect.is_sequence() && local.storage().is_none() && !self.is_muted;
        let type_ = match local.type_definition() {
            None if is_unfinished => Type::UNKNOWN,
            Some(written) if is_unfinished && written.array().is_none() => Type { shape: Shape::Unknown, ..type_ },
            _ => type_,
        };
        for (count, name) in local.names().enumerate() {
            let id = self.declare_local(name, EntityKind::Variable(storage.filter(|_| count == 0)), type_);
            self.map(id);
            if count == 1 && self.dialect.is_sequence() {
                let message = "in a sequence each LOCAL has a line, and storage, of its own";
                self.report(&rules::INVALID_STORAGE, name.range(), message);
            }
        }
    }

    fn local_constant(&mut self, local: ast::Local<'a>) {
        let read = local.value().map(|value| self.constant_value(value));
        let (constant, base) = read.filter(|_| !self.line.is_spoiled).unwrap_or((Constant::Unfolded, Base::Unknown));
        for (count, name) in local.names().enumerate() {
            self.declare_local(name, EntityKind::Constant(constant), Type::scalar(base));
            if count == 1 {
                self.report(&rules::INVALID_CONSTANT, name.range(), "each constant needs a LOCAL line of its own");
            }
        }
    }

    fn constant_value(&mut self, expression: Expression<'a>) -> (Constant<'a>, Base<'a>) {
        let value = self.constant(expression, None, "a LOCAL with `=`");
        let mut tokens = expression.node().leaves().filter(|_| value.constant.is_some());
        let is_function = |name: Name<'_>| {
            self.names.entity(name).is_none() && self.library.routine(&key(name.text())).is_some() && !name.is("ABS")
        };
        let barred = tokens.find(|&token| {
            matches!(token.kind(), SyntaxKind::Slash | SyntaxKind::ModWord)
                || Name::cast(token).is_some_and(is_function)
        });
        if let Some(token) = barred {
            let message = format!("a constant cannot use `{}`: only `+`, `-`, `*`, `**` and Abs", token.text());
            self.report(&rules::INVALID_CONSTANT, token.range(), message);
        }
        let allowed = match value.type_.base {
            Base::Unknown | Base::Number | Base::Time => value.form != Form::State,
            Base::String => self.dialect.is_sequence(),
            _ => false,
        };
        if !allowed {
            let kinds = if self.dialect.is_sequence() { "a Number, a Time or a string" } else { "a Number or a Time" };
            self.report(&rules::INVALID_CONSTANT, expression.range(), format!("a constant must be {kinds}"));
        }
        (value.constant.unwrap_or(Constant::Unfolded), value.type_.base)
    }

    fn external(&mut self, name: Name<'a>) {
        self.offer_box(name);
        let is_well_formed = self.new_name(name, NameKind::Point);
        let id = self.declare(name, EntityKind::Point, Type::scalar(Base::Point(None)));
        if is_well_formed {
            self.point_named(name);
        }
        if self.names.bound.point.is_some_and(|bound| name.is(bound.text())) {
            self.names[id].is_used = true;
            let removal = self.removal(name);
            let message = format!("`{}` is this program's own point, whose parameters need no EXTERNAL", name.text());
            let found = self.report(&rules::BOUND_POINT_NAMED, name.range(), message);
            removal.map(|edit| found.fix(format!("Remove `{}`", name.text()), [edit]));
        }
    }

    fn parameters(&mut self, parameter: ast::Parameter<'a>) {
        let type_ = self.declared_type(parameter.type_definition(), Holder::Parameter);
        for name in parameter.names() {
            self.new_name(name, NameKind::Parameter);
            let (subject, first, first_type) = match self.names.find(&key(name.text())) {
                Some(Found::Member(list, member)) => {
                    (Subject::Member(list, member), member.span, self.type_of_member(member))
                }
                Some(Found::Entity(id)) if matches!(self.names[id].kind, EntityKind::Parameter { .. }) => {
                    (Subject::Entity(id), self.names[id].span, self.names[id].type_)
                }
                _ => {
                    self.parameter_declared(self.sight(None), name, type_);
                    self.declare(name, EntityKind::Parameter { is_custom: false }, type_);
                    continue;
                }
            };
            self.record(name.range(), subject, Role::Mention);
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

    fn function_heading(&mut self, define: ast::Define<'a>) -> Option<EntityId> {
        let routine = self.routines.alloc(Routine::of(self.line.file, "", Item::Define(define), Origin::Program)?);
        let type_ = self.declared_type(define.result_type(), Holder::Result);
        Some(self.declare_local(define.name()?, EntityKind::Function(routine), type_))
    }

    fn function_body(&mut self, id: EntityId, define: ast::Define<'a>) {
        self.enter(self.names[id].line);
        self.names.scopes.push(Scope::default());
        self.argument_groups(define.argument_groups());
        let (name, result) = (self.names[id].name, self.names[id].type_);
        let Some(value) = define.value() else {
            self.report(&rules::SYNTAX, name.range(), "a function needs `=` and its value");
            self.names.scopes.pop();
            return;
        };
        self.evaluation.function = Some(id);
        self.each_branch(value, Some(result.base), &mut |checker, branch, value| {
            let value = if result.is_scalar() { checker.single_value(branch, value) } else { value };
            checker.expect_base(branch, value, result.base, &format!("the result of `{}`", name.text()));
        });
        self.evaluation.function = None;
        self.names.scopes.pop();
    }

    /// Whether the line that declares `routine` breaks off, so that it may take other arguments than those we have.
    pub(super) fn has_unfinished_heading(&self, routine: &Routine) -> bool {
        let is_heading = |line: &&SourceLine<'a>| {
            line.file == routine.span.file && line.node.range().contains_range(routine.span.range)
        };
        let is_unfinished = |line: &SourceLine<'a>| {
            line.is_spoiled || matches!(line.item, Some(Item::Define(define)) if define.value().is_none())
        };
        routine.origin == Origin::Program
            && self.is_worth_advice()
            && self.source.lines.iter().find(is_heading).is_some_and(is_unfinished)
    }

    pub(super) fn formal_arguments(&mut self, part: &Part<'a>) {
        if let (PartKind::Subroutine, Some(Item::Subroutine(heading))) = (part.kind, self.line.item) {
            self.argument_groups(heading.argument_groups());
        }
    }

    fn argument_groups(&mut self, groups: impl Iterator<Item = ast::ArgumentGroup<'a>>) {
        for group in groups {
            let (mode, type_) = (group.mode(), self.declared_type(group.type_definition(), Holder::Argument));
            for name in group.names() {
                self.new_name(name, NameKind::Local);
                self.declare(name, EntityKind::Argument(mode), type_);
            }
        }
    }

    /// Whether the declaration on the current line may stand where it does.
    pub(super) fn place_declaration(&mut self, item: Item<'a>) {
        let range = ast::keyword_range(item);
        let word = self.text_of(self.line.file)[range].to_ascii_uppercase();
        let message = match (self.place.kind, item) {
            (_, Item::Parameter(_) | Item::Define(_)) if self.dialect.is_sequence() => {
                self.wrong_dialect(range, &word);
                return;
            }
            (kind @ (PartKind::Subroutine | PartKind::Handler), _) if self.dialect.is_sequence() => {
                format!("a {} declares nothing: move this to the top of the sequence", kind.noun())
            }
            (PartKind::Subroutine, Item::External(_) | Item::Parameter(_)) => {
                format!("a subroutine declares only LOCALs and functions: move this {word} to its block")
            }
            _ if !self.place.has_begun => return,
            (PartKind::Sequence, _) => "declarations must come before the first PHASE".to_owned(),
            (kind, _) => format!("declarations must come before the first statement of their {}", kind.noun()),
        };
        self.report(&rules::MISPLACED_DECLARATION, range, message);
    }
}
