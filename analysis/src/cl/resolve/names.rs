//! What a name means when no dot stands before it.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Segment},
};

use super::{Resolver, parameters::Reached, scopes::Found};
use crate::{
    base::spelling,
    cl::{
        model::{
            Base, Dimension, EntityId, EntityKind, Expected, ExpressionId, ExpressionKind, Expressions, Form,
            LONGEST_CUSTOM_STRING, Name, Owner, Shape, Subject, Subscript, Type, Value,
        },
        source::{
            definitions::{Enumeration, State},
            routine::Routine,
        },
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn name(&mut self, segment: Segment<'a>, wanted: Option<Base<'a>>, role: Role) -> ExpressionId {
        let (name, text) = (segment.name, segment.name.text());
        let expected = wanted.unwrap_or(Base::Unknown);
        self.expect(name, Expected::Value(expected, role));
        let is_bare = segment.arguments.is_none();
        let state = expected.states().filter(|_| is_bare).and_then(|states| Some((states, states.state(text)?)));
        // A parameter can be named like a state of another, and then the type decides.
        if let Some(found) = self.find(text).filter(|&found| state.is_none() || self.base_of(found).agrees(expected)) {
            return self.found(found, segment, role);
        }
        self.undeclared_name(segment, wanted, state, role)
    }

    /// `state` is the one that it would be of the `wanted` type.
    #[inline(never)]
    fn undeclared_name(
        &mut self,
        segment: Segment<'a>,
        wanted: Option<Base<'a>>,
        state: Option<(&'a Enumeration, &'a State)>,
        role: Role,
    ) -> ExpressionId {
        let (name, text, is_bare) = (segment.name, segment.name.text(), segment.arguments.is_none());
        let (routine, expected) = (self.world.library.routine(text), wanted.unwrap_or(Base::Unknown));
        let is_hidden = |states: &Enumeration| routine.is_some() && states.span.file.is_built_in(self.world.db);
        if let Some((states, state)) = state.filter(|(states, _)| !is_hidden(states)) {
            self.use_state(name, states, state);
            return self.add(ExpressionKind::State(name), name.range(), Value::state(expected));
        }
        if is_bare && (name.is("ON") || name.is("OFF")) {
            self.mention(name, Subject::Switch(name.is("ON")), Role::Mention);
            return self.other_state(name, Base::Logical, expected);
        }
        let may_be_any_state = wanted.is_some_and(Base::has_unknown_states);
        match (routine, is_bare.then(|| self.scopes.state(text)).flatten()) {
            (Some(routine), _) if is_bare && !routine.formals.is_empty() && may_be_any_state => {
                self.routine_as_state(name, routine)
            }
            (Some(routine), state) if state.is_none() || routine.formals.is_empty() => {
                self.library_function(routine, segment)
            }
            // It is a state of the plant's, which the program's own list only happens to share.
            (_, Some(_)) if may_be_any_state => {
                self.reserved(name);
                self.other_state(name, Base::Unknown, expected)
            }
            (_, Some((states, state))) => {
                self.use_state(name, states, state);
                self.other_state(name, Base::Enumeration(states), expected)
            }
            _ => self.set_function(segment).unwrap_or_else(|| self.unknown_name(segment, wanted, role)),
        }
    }

    /// A state that we know, though not as one of `wanted`.
    fn other_state(&mut self, name: Name<'a>, base: Base<'a>, wanted: Base<'a>) -> ExpressionId {
        self.foreign_state(name, wanted);
        self.add(ExpressionKind::State(name), name.range(), Value::state(base))
    }

    pub(super) fn use_state(&mut self, name: Name<'a>, states: &'a Enumeration, state: &'a State) {
        self.mention(name, Subject::State(states, state), Role::Mention);
        // A declaration that lacks the apostrophe has been reported.
        if state.span.range.len() > name.range().len() {
            self.reserved(name);
        }
    }

    fn routine_as_state(&mut self, name: Name<'a>, routine: &'a Routine) -> ExpressionId {
        let rule =
            if self.world.library.has_state(name.text()) { &rules::ARGUMENT_COUNT } else { &rules::AMBIGUOUS_NAME };
        let message = format!("`{}` is a built-in routine, so no state of that name can be written", routine.name);
        self.report(rule, name.range(), message);
        self.unknown(Some(name), &[], name.range())
    }

    pub(super) fn found(&mut self, found: Found<'a>, segment: Segment<'a>, role: Role) -> ExpressionId {
        let (list, member) = match found {
            Found::Entity(id) => return self.entity(id, segment, role),
            Found::Member(list, member) => (list, member),
        };
        self.reserved(segment.name);
        let id = self.member(Owner::Bound, list, member, segment, role);
        self.program[id].value.capacity = self.capacity_of(&member.name);
        id
    }

    fn entity(&mut self, id: EntityId, segment: Segment<'a>, role: Role) -> ExpressionId {
        let (name, entity) = (segment.name, &self.program[id]);
        let (declaration, type_, subject) = (entity.name, entity.type_, Subject::Entity(id));
        let (whole, mentioned) = match entity.kind {
            EntityKind::Function(function) => {
                self.reserved_use(name, declaration);
                return self.function(subject, function.routine, type_, segment);
            }
            EntityKind::Parameter { is_custom } => {
                self.reserved_use(name, declaration);
                let sight = (!is_custom).then_some(self.bound.sight);
                let id =
                    self.access(Reached { owner: Owner::Bound, subject: Some(subject), type_, sight }, segment, role);
                self.program[id].value.capacity = is_custom.then_some(LONGEST_CUSTOM_STRING);
                return id;
            }
            EntityKind::Constant(constant, _) => (Value::of_constant(type_.base, constant), role),
            EntityKind::Point(_) => (Value::new(type_, Form::Point), Role::Mention),
            EntityKind::Variable(_) | EntityKind::Argument(_) => {
                let capacity = entity.storage().and_then(|storage| storage.bank.characters);
                (Value { capacity, ..Value::new(type_, Form::Variable(id)) }, role)
            }
        };
        self.reserved_use(name, declaration);
        let (value, subscripts) = self.subscripted(whole, segment);
        self.mention(name, subject, mentioned).elements = Some(value.subscript);
        self.add(ExpressionKind::Entity { id, name, role, subscripts }, segment.range(), value)
    }

    /// The element of `whole` that the segment's subscripts select, if it has any.
    #[inline(always)]
    pub(super) fn subscripted(&mut self, whole: Value<'a>, segment: Segment<'a>) -> (Value<'a>, Expressions<'a>) {
        let Some(list) = segment.arguments else { return (whole, &[]) };
        let (subscript, subscripts) = self.subscripts(whole.type_, whole.form, segment.name, list);
        (Value { type_: Type::scalar(whole.base()), subscript, ..whole }, subscripts)
    }

    #[inline(never)]
    fn subscripts(
        &mut self,
        whole: Type<'a>,
        form: Form,
        name: Name<'a>,
        list: ast::Arguments<'a>,
    ) -> (Subscript, Expressions<'a>) {
        let fits = self.expect_subscripts(whole, form, name, list);
        let unknown = if self.dialect.is_sequence() && fits { Dimension::Numbers(None) } else { Dimension::Unknown };
        let mut dimensions = whole.dimensions().filter(|_| fits);
        let subscripts =
            self.world.list(list.items().map(|item| self.subscript(item, dimensions.next().unwrap_or(unknown))));
        let subscript = match subscripts[..] {
            _ if subscripts.iter().any(|&id| self.program.value(id).constant.is_none()) => Subscript::Computed,
            [only] => Subscript::Constant(self.program.value(only).number().map(|number| number.round() as i32)),
            _ => Subscript::Constant(None),
        };
        (subscript, subscripts)
    }

    /// Gives whether there are as many subscripts as dimensions.
    fn expect_subscripts(&mut self, whole: Type<'a>, form: Form, name: Name<'a>, list: ast::Arguments<'a>) -> bool {
        let (count, dimensions) = (list.items().count(), whole.dimensions().count());
        let fault = match *whole.shape {
            Shape::Scalar => "is not an array, and takes no subscript".to_owned(),
            Shape::Unknown if count > 1 && self.dialect.is_sequence() && form != Form::Unknown => {
                "takes one subscript at most".to_owned()
            }
            Shape::Array(..) if count != dimensions => format!("takes {}", spelling::counted(dimensions, "subscript")),
            _ => return true,
        };
        self.report(&rules::INVALID_SUBSCRIPT, list.range(), format!("`{}` {fault}", name.text()));
        false
    }

    fn subscript(&mut self, item: ast::Expression<'a>, dimension: Dimension<'a>) -> ExpressionId {
        let id = self.typed(item, dimension.index(), "this subscript");
        if let (Dimension::Unknown, base @ (Base::Time | Base::String)) = (dimension, self.program.value(id).base()) {
            self.report_on(&rules::INVALID_SUBSCRIPT, id, format!("a subscript cannot be {base}"));
        }
        id
    }
}
