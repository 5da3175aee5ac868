//! The variables, constants, points, functions and states that are in sight, and names that clash.

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::{
    Level, Span,
    base::caseless::Caseless,
    cl::{
        model::{Bank, Base, Entity, EntityId, EntityKind, IncludedSet, Name, Subject, Subscript, Type},
        source::{
            Location,
            definitions::{Enumeration, List, Member, State},
            naming::NameKind,
        },
    },
    rules,
    table::Role,
};

/// The package, the block or sequence, a subroutine, a function.
#[derive(Default)]
pub(super) struct Scopes<'a> {
    open: Vec<Scope<'a>>,
    /// The innermost entity of each name, so that a name is looked up once and not in each scope.
    in_sight: FxHashMap<Caseless, EntityId>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub(super) entities: FxHashMap<Caseless, EntityId>,
    states: FxHashMap<Caseless, (&'a Enumeration, &'a State)>,
    pub(super) sets: Vec<IncludedSet>,
}

#[derive(Clone, Copy)]
pub(super) enum Found<'a> {
    Entity(EntityId),
    /// A listed parameter of the bound point.
    Member(&'a List, &'a Member),
}

impl<'a> Scopes<'a> {
    pub(super) fn open(&mut self) {
        self.open.push(Scope::default());
    }

    pub(super) fn close(&mut self) {
        for name in self.open.pop().unwrap_or_default().entities.into_keys() {
            match self.open.iter().rev().find_map(|scope| scope.entities.get(&name)) {
                Some(&hidden) => self.in_sight.insert(name, hidden),
                None => self.in_sight.remove(&name),
            };
        }
    }

    pub(super) fn innermost(&mut self) -> &mut Scope<'a> {
        self.open.last_mut().expect("the package's scope is opened first and never closed")
    }

    pub(super) fn package(&self) -> &Scope<'a> {
        &self.open[0]
    }

    pub(super) fn entity(&self, name: &str) -> Option<EntityId> {
        self.in_sight.get(&Caseless::of(name)).copied()
    }

    /// Of several with one name in one scope, the first counts.
    fn add(&mut self, name: &str, id: EntityId) {
        let first = *self.innermost().entities.entry(Caseless::of(name)).or_insert(id);
        self.in_sight.insert(Caseless::of(name), first);
    }

    pub(super) fn state(&self, name: &str) -> Option<(&'a Enumeration, &'a State)> {
        let name = Caseless::of(name);
        self.open.iter().rev().find_map(|scope| scope.states.get(&name)).copied()
    }

    pub(super) fn sets(&self) -> impl Iterator<Item = &IncludedSet> {
        self.open.iter().flat_map(|scope| &scope.sets)
    }

    /// In the order of their declarations. Some may be hidden by later ones.
    pub(super) fn visible(&self) -> Vec<EntityId> {
        let mut visible: Vec<_> = self.open.iter().flat_map(|scope| scope.entities.values()).copied().collect();
        visible.sort();
        visible
    }
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn find(&self, name: &str) -> Option<Found<'a>> {
        self.scopes.entity(name).map(Found::Entity).or_else(|| {
            let list = self.bound.list?;
            Some(Found::Member(list, list.member(name)?))
        })
    }

    pub(super) fn entity_named(&self, name: Name<'_>) -> Option<EntityId> {
        self.scopes.entity(name.text())
    }

    pub(super) fn visible_entities(&self) -> impl Iterator<Item = &Entity<'a>> {
        self.scopes.visible().into_iter().map(|id| &self.program[id])
    }

    pub(super) fn base_of(&self, found: Found<'a>) -> Base<'a> {
        match found {
            Found::Entity(id) => self.program[id].type_.base,
            Found::Member(_, member) => self.world.type_of_member(member).base,
        }
    }

    pub(super) fn next_entity(&self) -> EntityId {
        self.program.entities.len().into()
    }

    pub(super) fn declare(&mut self, name: Name<'a>, kind: EntityKind<'a>, type_: Type<'a>) -> EntityId {
        let (id, at) = (self.next_entity(), self.at(name.range()));
        let name_kind = match kind {
            EntityKind::Point(_) => NameKind::Point,
            EntityKind::Parameter { is_custom: true } => NameKind::CustomParameter,
            EntityKind::Parameter { is_custom: false } => NameKind::Parameter,
            _ => NameKind::Local,
        };
        self.new_name(name, name_kind);
        let clash = self.clash(name.text());
        if let Some((first, what, level)) = clash {
            self.duplicate(name, name_kind, first, what, level);
        }
        self.program.entities.push(Entity { name, at, kind, type_, is_duplicate: clash.is_some() });
        self.scopes.add(name.text(), id);
        self.mention(name, Subject::Entity(id), Role::Declaration).elements =
            matches!(kind, EntityKind::Variable(_)).then_some(Subscript::None);
        id
    }

    /// Where the name is declared already, as what, and how sure that is.
    fn clash(&mut self, name: &str) -> Option<(Span, &'static str, Level)> {
        let (scope, key) = (self.scopes.innermost(), &Caseless::of(name));
        let (same_scope, state) = (scope.entities.get(key).copied(), scope.states.get(key).map(|(_, it)| it.span));
        let everywhere = "a parameter of the bound point, and those are in every scope";
        Some(match (same_scope, self.find(name)) {
            (Some(id), _) => (self.program[id].at.span, "declared", Level::Error),
            (_, Some(Found::Entity(id))) if self.program[id].is_parameter() => {
                (self.program[id].at.span, everywhere, Level::Error)
            }
            // The manual fixes only the storage of a process module.
            (_, Some(Found::Member(_, member))) if self.dialect.is_sequence() && Bank::named(name).is_none() => {
                (member.span, everywhere, Level::Warning)
            }
            (_, Some(Found::Member(_, member))) => (member.span, everywhere, Level::Error),
            // A custom parameter is not an object of the package's scope, so it may be named like a state.
            _ if self.scopes.open.len() == 1 => return None,
            _ => (state?, "a state in this scope", Level::Error),
        })
    }

    pub(super) fn duplicate(&mut self, name: Name<'a>, kind: NameKind, first: Span, what: &str, level: Level) {
        let message = format!("`{}` is already {what}", name.text());
        self.report_duplicate((name, kind), self.at(name.range()), first, message, level);
    }

    /// Of a name that cannot be one, nothing more is said.
    fn report_duplicate(
        &mut self,
        name: (Name<'a>, NameKind),
        at: Location,
        first: Span,
        message: String,
        level: Level,
    ) {
        if !self.source.name_faults(name.0, name.1).any(|fault| fault.is_fatal()) {
            self.report.add(&rules::DUPLICATE_NAME, at, message).related(first, "first declared here").at_most(level);
        }
    }

    /// Brings the states of a list into the innermost scope. States never clash with each other.
    pub(super) fn declare_states(&mut self, enumeration: &'a Enumeration) {
        let states = enumeration.states.iter().map(|state| (Caseless::of(&state.name), state));
        states.for_each(|(key, state)| _ = self.scopes.innermost().states.entry(key).or_insert((enumeration, state)));
    }

    /// A state in a declaration's own list.
    pub(super) fn expect_no_entity(&mut self, state: Name<'a>) {
        let Some(&id) = self.scopes.innermost().entities.get(&Caseless::of(state.text())) else { return };
        let message = format!("`{}` is already declared, so it cannot be a state too", state.text());
        let (at, first) = (self.at(state.range()), self.program[id].at.span);
        self.report_duplicate((state, NameKind::ListedState), at, first, message, Level::Error);
    }

    /// A use of a reserved word needs its own apostrophe. If the declaration has none, that was the place to say so.
    pub(super) fn reserved_use(&mut self, name: Name<'a>, declaration: Name<'a>) {
        if declaration.has_apostrophe() {
            self.reserved(name);
        }
    }

    pub(super) fn reserved(&mut self, name: Name<'a>) {
        if let Some(fault) = self.source.reserved_word(name) {
            fault.report(self.at(name.range()), &mut self.report);
        }
    }

    /// Reports what is wrong with the form of a name that nothing declares. Gives whether it could be declared.
    pub(super) fn could_be_declared(&mut self, name: Name<'a>, kind: NameKind) -> bool {
        let Some(fault) = self.source.form_fault(name, kind) else { return true };
        fault.report(self.at(name.range()), &mut self.report);
        !fault.is_fatal()
    }
}
