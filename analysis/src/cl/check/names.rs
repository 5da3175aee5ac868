//! What a name means when no dot stands before it.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Expression, Mode, Name, Segment},
};

use super::{
    Checker,
    custom::LONGEST_CUSTOM_STRING,
    flow::Event,
    scope::{EntityId, EntityKind, Found},
    storage::Bank,
    subject::Subject,
    value::{Form, Subscript, Value},
};
use crate::{
    Level,
    cl::{
        definitions::{Enumeration, List, Member, State},
        key,
        routine::Routine,
        types::Base,
    },
    rules,
    table::Role,
};

const CERTAIN: u8 = 3;

impl<'a> Checker<'a> {
    pub(super) fn name(&mut self, segment: Segment<'a>, wanted: Option<Base<'a>>, role: Role) -> Value<'a> {
        let (name, key) = (segment.name, key(segment.name.text()));
        self.offer_values(name, wanted, role);
        let is_bare = segment.arguments.is_none();
        let states = wanted.and_then(Base::states).filter(|_| is_bare);
        let state = states.and_then(|states| Some((states, states.state(name.text())?)));
        // A parameter can be named like a state of another, and then the type decides.
        let suits = |found| state.is_none() || wanted.is_some_and(|wanted| self.base_of(found).agrees(wanted));
        if let Some(found) = self.names.find(&key).filter(|&found| suits(found)) {
            return self.found(found, segment, role);
        }
        let routine = self.library.routine(&key);
        let is_hidden = |states: &Enumeration| routine.is_some() && states.span.file.is_built_in(self.db);
        if let Some((states, state)) = state.filter(|(states, _)| !is_hidden(states)) {
            self.use_state(name, states, state);
            return Value::state(wanted.unwrap_or(Base::Unknown));
        }
        if is_bare && (key == "ON" || key == "OFF") {
            self.record(name.range(), Subject::Switch(key == "ON"), Role::Mention);
            return self.other_state(name, Base::Logical, wanted);
        }
        match (routine, self.names.state(&key).filter(|_| is_bare)) {
            (Some(routine), _)
                if is_bare && !routine.formals.is_empty() && wanted.is_some_and(Base::has_unknown_states) =>
            {
                self.routine_as_state(name, routine)
            }
            (Some(routine), state) if state.is_none() || routine.formals.is_empty() => {
                self.function_call(routine, segment)
            }
            // It is a state of the plant's, which the program's own list only happens to share.
            (_, Some(_)) if wanted.is_some_and(Base::has_unknown_states) => {
                self.reserved(name);
                self.other_state(name, Base::Unknown, wanted)
            }
            (_, Some((states, state))) => {
                self.use_state(name, states, state);
                self.other_state(name, Base::Enumeration(states), wanted)
            }
            _ if let Some(value) = self.set_function(segment, &key) => value,
            _ => self.unknown_name(segment, wanted, role),
        }
    }

    /// A state that we know, though not as one of `wanted`.
    fn other_state(&mut self, name: Name<'a>, base: Base<'a>, wanted: Option<Base<'a>>) -> Value<'a> {
        self.foreign_state(name, wanted.unwrap_or(Base::Unknown));
        Value::state(base)
    }

    pub(super) fn is_less_certain(&self, one: Expression<'a>, other: Expression<'a>) -> bool {
        let certainty = self.certainty(one);
        certainty < CERTAIN && certainty < self.certainty(other)
    }

    /// How well an operand's type is known without the other side of its comparison: a known state least.
    fn certainty(&self, operand: Expression<'a>) -> u8 {
        let Some(name) = operand.unwrapped().bare_name() else { return CERTAIN };
        let key = key(name.text());
        match self.names.find(&key) {
            Some(_) => CERTAIN,
            None if self.is_cursor(name) || key == "ON" || key == "OFF" || self.names.state(&key).is_some() => 0,
            None if self.library.routine(&key).is_some_and(|routine| routine.formals.is_empty()) => CERTAIN,
            None if self.library.has_state(&key) => 1,
            None => 2,
        }
    }

    pub(super) fn base_of(&self, found: Found<'a>) -> Base<'a> {
        match found {
            Found::Entity(id) => self.names[id].type_.base,
            Found::Member(_, member) => self.type_of_member(member).base,
        }
    }

    pub(super) fn use_state(&mut self, name: Name<'a>, states: &'a Enumeration, state: &'a State) {
        self.record(name.range(), Subject::State(states, state), Role::Mention);
        // A declaration that lacks the apostrophe has been reported.
        if !name.has_apostrophe() && state.span.range.len() > name.range().len() {
            self.reserved(name);
        }
    }

    fn routine_as_state(&mut self, name: Name<'a>, routine: &'a Routine) -> Value<'a> {
        let message = format!("`{}` is a built-in routine, so no state of that name can be written", routine.name);
        if self.library.has_state(name.text()) {
            self.report(&rules::ARGUMENT_COUNT, name.range(), message);
        } else {
            self.report(&rules::AMBIGUOUS_NAME, name.range(), message);
        }
        Value::UNKNOWN
    }

    pub(super) fn found(&mut self, found: Found<'a>, segment: Segment<'a>, role: Role) -> Value<'a> {
        match found {
            Found::Entity(id) => self.entity(id, segment, role),
            Found::Member(list, member) => {
                self.reserved(segment.name);
                self.bound_member(list, member, segment, role)
            }
        }
    }

    fn bound_member(&mut self, list: &'a List, member: &'a Member, segment: Segment<'a>, role: Role) -> Value<'a> {
        let mut value = self.member(list, member, segment, role);
        self.locate(None, &member.name, value.subscript.index());
        if let Some(bank) = Bank::named(&member.name).filter(|_| self.dialect.is_sequence()) {
            value.capacity = bank.characters;
            value.words += u32::from(!bank.is_near() || value.subscript == Subscript::Computed);
        }
        value
    }

    /// A parameter that a list describes. Its use is the last that this records.
    pub(super) fn member(&mut self, list: &'a List, member: &'a Member, segment: Segment<'a>, role: Role) -> Value<'a> {
        // The manual fixes only the storage of a process module.
        let is_hearsay = self.dialect.is_sequence() && Bank::named(&member.name).is_none();
        let type_ =
            if is_hearsay { self.hearsay_type(self.sight(None), &member.name) } else { self.type_of_member(member) };
        let value = self.subscripted(Value::new(type_, Form::Parameter), segment);
        self.record(segment.name.range(), Subject::Member(list, member), role);
        self.parameter_access(segment.name, role, |checker| match list.is_partial {
            true => Some((list, member)),
            false => checker.standard_parameter(checker.no_sight(), &key(&member.name)),
        });
        let own_states = type_.base.states().filter(|states| !states.span.file.is_built_in(self.db));
        let is_routine = |state: &&str| self.library.routine(&key(state)).is_some();
        if let Some(state) = own_states.and_then(|states| states.state_names().find(is_routine)) {
            let message = format!(
                "its state `{state}` is named like a built-in routine, so the compiler may refuse `{}`",
                member.name
            );
            self.report(&rules::AMBIGUOUS_NAME, segment.name.range(), message);
        }
        value
    }

    fn entity(&mut self, id: EntityId, segment: Segment<'a>, role: Role) -> Value<'a> {
        self.use_entity(id, segment.name, role);
        let (kind, type_) = (self.names[id].kind, self.names[id].type_);
        let value = match kind {
            EntityKind::Function(routine) => {
                self.record(segment.name.range(), Subject::Entity(id), Role::Call);
                return self.function_result(routine, Subject::Entity(id), type_, segment);
            }
            EntityKind::Constant(constant) => Value::of_constant(type_.base, constant),
            EntityKind::Point => Value::new(type_, Form::Point),
            EntityKind::Parameter { is_custom } => {
                Value { capacity: is_custom.then_some(LONGEST_CUSTOM_STRING), ..Value::new(type_, Form::Parameter) }
            }
            EntityKind::Variable(_) | EntityKind::Argument(_) => Value::new(type_, Form::Variable(id)),
        };
        let value = self.subscripted(value, segment);
        self.record(segment.name.range(), Subject::Entity(id), if kind.is_point() { Role::Mention } else { role });
        match value.form {
            Form::Variable(_) => return self.variable(id, value, segment, role),
            Form::Parameter => {
                self.locate(None, segment.name.text(), value.subscript.index());
                let is_standard = matches!(kind, EntityKind::Parameter { is_custom: false });
                let known = |checker: &Self| checker.known_parameter(None, segment.name.text()).filter(|_| is_standard);
                self.parameter_access(segment.name, role, known);
            }
            _ => {}
        }
        value
    }

    pub(super) fn use_entity(&mut self, id: EntityId, name: Name<'a>, role: Role) {
        let entity = &mut self.names[id];
        entity.is_used = true;
        entity.is_read |= role != Role::Write;
        let (declaration, line, span, kind) = (entity.name, entity.line, entity.span, entity.kind);
        self.reserved_use(name, Some(declaration));
        let is_later = self.evaluation.function.is_some_and(|function| line > self.names[function].line);
        if is_later && !matches!(kind, EntityKind::Function(_)) {
            let message = format!("`{}` must be declared before the function that uses it", name.text());
            self.report(&rules::USED_BEFORE_DECLARED, name.range(), message).related(span, "declared here");
        }
    }

    fn variable(&mut self, id: EntityId, mut value: Value<'a>, segment: Segment<'a>, role: Role) -> Value<'a> {
        let is_computed = value.subscript == Subscript::Computed;
        match self.names[id].kind {
            EntityKind::Variable(Some(storage)) => {
                value.capacity = storage.bank.characters;
                value.words += u32::from(storage.point.is_some() || !storage.bank.is_near() || is_computed);
                self.locate_variable(id, value.subscript.index(), Some(segment.range()));
            }
            EntityKind::Argument(mode) => {
                value.words += if matches!(value.subscript, Subscript::Constant(_)) { 3 } else { 0 };
                if mode == Mode::Out && role.reads() {
                    let message =
                        format!("`{}` is an OUT argument, which cannot be read: make it IN OUT", segment.name.text());
                    let level = if self.dialect.is_sequence() { Level::Warning } else { Level::Error };
                    self.report(&rules::OUT_ARGUMENT_READ, segment.name.range(), message).at_most(level);
                }
            }
            _ if id.0 < self.flow.first_entity => self.event(Event::Shares(id)),
            _ => {}
        }
        value.words += if is_computed { 3 } else { 0 };
        if role.reads() && matches!(value.base(), Base::Number) && !self.evaluation.guarded.contains(&id) {
            self.evaluation.carried.push((id, segment.name.range()));
            value.sweep = self.sweep_of(id);
        }
        if role != Role::Read {
            self.doubt_sweep(id);
            self.event(Event::Stores(id));
        }
        value
    }

    /// Gives whether `value` can be stored into. `level` is the most that a fault weighs.
    pub(super) fn expect_target(&mut self, target: Expression<'a>, value: Value<'a>, level: Level) -> bool {
        let what = match value.form {
            Form::Variable(id) if matches!(self.names[id].kind, EntityKind::Argument(Mode::In)) => {
                "an IN argument: make it IN OUT to store into it"
            }
            Form::Unknown | Form::Variable(_) | Form::Parameter => return true,
            Form::Constant => "a constant, and cannot be stored into",
            Form::State => "a state, and cannot be stored into",
            Form::Point => "a point: name the parameter to store into, such as `.OP`",
            Form::Computed | Form::Condition => "no variable or parameter, and cannot be stored into",
        };
        let message = format!("{} is {what}", self.quote(target.range()));
        self.report(&rules::INVALID_TARGET, target.range(), message).at_most(level);
        false
    }
}
