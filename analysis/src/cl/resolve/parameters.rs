//! The name after a dot, and the other uses of a point's parameters.

use clextol_syntax::cl::ast::Segment;

use super::Resolver;
use crate::{
    Level, TextEdit,
    cl::{
        model::{
            Access, Bank, Base, Expected, ExpressionId, ExpressionKind, Expressions, Form, Owner, Sight, Subject, Tag,
            Type, Value,
        },
        source::{
            definitions::{List, Member},
            dialect::Dialect,
            system_names::is_digital_input,
        },
    },
    rules,
    table::Role,
};

/// A parameter, once its name has been looked up.
pub(super) struct Reached<'a> {
    pub(super) owner: Owner<'a>,
    pub(super) subject: Option<Subject<'a>>,
    pub(super) type_: Type<'a>,
    /// Where to ask whether it can be stored into.
    pub(super) sight: Option<Sight<'a>>,
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn parameter(&mut self, owner: Owner<'a>, segment: Segment<'a>, role: Role) -> ExpressionId {
        let (name, text) = (segment.name, segment.name.text());
        self.expect(name, Expected::Parameter(owner, role));
        let reached = match owner {
            Owner::Tag(tag) => return self.parameter_of_tag(tag, segment, role),
            Owner::Listed(list) if let Some(member) = list.member(text) => {
                return self.member(owner, list, member, segment, role);
            }
            Owner::Listed(list) => {
                self.unknown_member(name, list);
                Reached { owner, subject: None, type_: Type::UNKNOWN, sight: None }
            }
            Owner::Bound | Owner::Unknown => {
                let sight = self.world.no_sight();
                self.expect_parameter(sight, name);
                let subject = self.world.standard_parameter(sight, text).map(|(list, it)| Subject::Member(list, it));
                Reached { owner, subject, type_: self.world.hearsay_type(sight, text), sight: Some(sight) }
            }
        };
        self.access(reached, segment, role)
    }

    fn parameter_of_tag(&mut self, tag: Tag<'a>, segment: Segment<'a>, role: Role) -> ExpressionId {
        let name = segment.name;
        let (type_, sight) = match is_digital_input(tag.name.text()) {
            true if name.is("PVFL") => (Type::scalar(Base::Logical), None),
            true => {
                let level = if self.dialect == Dialect::Hpm { Level::Warning } else { Level::Error };
                let edit = TextEdit::replace(self.at(name.range()).span, "PVFL");
                let message = "a digital input that is named by its address has only PVFL";
                self.report(&rules::UNKNOWN_MEMBER, name.range(), message)
                    .fix("Change to `PVFL`", [edit])
                    .at_most(level);
                (Type::UNKNOWN, None)
            }
            false if self.expect_parameter(tag.sight, name) => {
                (self.world.parameter_type(tag, name.text()), Some(tag.sight))
            }
            false => (Type::UNKNOWN, None),
        };
        let subject = Some(Subject::Parameter(Some(tag.name), name.text()));
        let id = self.access(Reached { owner: Owner::Tag(tag), subject, type_, sight }, segment, role);
        self.program[id].value.capacity = self.capacity_of(name.text());
        id
    }

    /// How many characters the parameter holds, if it is a sequence's storage for strings.
    pub(super) fn capacity_of(&self, parameter: &str) -> Option<u8> {
        self.dialect.is_sequence().then(|| Bank::named(parameter)?.characters).flatten()
    }

    /// A parameter that a list describes.
    pub(super) fn member(
        &mut self,
        owner: Owner<'a>,
        list: &'a List,
        member: &'a Member,
        segment: Segment<'a>,
        role: Role,
    ) -> ExpressionId {
        let world = self.world;
        // The manual fixes only the storage of a process module.
        let is_hearsay = self.dialect.is_sequence() && Bank::named(&member.name).is_none();
        let type_ =
            if is_hearsay { world.hearsay_type(self.bound.sight, &member.name) } else { world.type_of_member(member) };
        let own_states = type_.base.states().filter(|states| !states.span.file.is_built_in(world.db));
        let is_routine = |state: &&str| world.library.routine(state).is_some();
        if let Some(state) = own_states.and_then(|states| states.state_names().find(is_routine)) {
            let risk = format!("the compiler may refuse `{}`", member.name);
            let message = format!("its state `{state}` is named like a built-in routine, so {risk}");
            self.report(&rules::AMBIGUOUS_NAME, segment.name.range(), message);
        }
        // The library's lists are all partial, and speak for themselves.
        let sight = Sight { list: list.is_partial.then_some(list), ..world.no_sight() };
        self.access(
            Reached { owner, subject: Some(Subject::Member(list, member)), type_, sight: Some(sight) },
            segment,
            role,
        )
    }

    #[inline(never)]
    pub(super) fn access(&mut self, reached: Reached<'a>, segment: Segment<'a>, role: Role) -> ExpressionId {
        let (value, subscripts) = self.subscripted(Value::new(reached.type_, Form::Parameter), segment);
        self.add_access(reached, segment, role, value, subscripts)
    }

    #[inline(always)]
    pub(super) fn add_access(
        &mut self,
        Reached { owner, subject, type_, sight }: Reached<'a>,
        segment: Segment<'a>,
        role: Role,
        value: Value<'a>,
        subscripts: Expressions<'a>,
    ) -> ExpressionId {
        let (name, subscript) = (segment.name, value.subscript);
        let elements = matches!(owner, Owner::Bound | Owner::Tag(_)).then_some(subscript);
        subject.into_iter().for_each(|subject| self.mention(name, subject, role).elements = elements);
        let known = sight.filter(|_| role.writes()).and_then(|it| self.world.known_parameter(it, name.text()));
        let expression =
            self.add(ExpressionKind::Parameter(self.program.accesses.len().into()), segment.range(), value);
        self.program.accesses.push(Access {
            owner,
            through: &[],
            name,
            at: self.at(segment.range()),
            role,
            type_,
            subscripts,
            subscript,
            view_only: known.and_then(|(_, member)| self.world.view_only(member)),
            expression,
            statement: self.statement,
        });
        expression
    }
}
