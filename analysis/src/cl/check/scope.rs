//! The variables, constants, points and functions that are in sight, and the rules against clashes.

use std::ops::{Index, IndexMut};

use clextol_syntax::cl::ast::{Mode, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Checker,
    storage::{Bank, Storage},
    subject::Subject,
    value::Constant,
};
use crate::{
    Diagnostic, File, Level, Span,
    cl::{
        Key,
        definitions::{Enumeration, List, Member, State},
        key,
        routine::Routine,
        types::Type,
    },
    rules,
    table::Role,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct EntityId(pub(super) usize);

/// Something that the program declares and that an expression can name.
pub(super) struct Entity<'a> {
    pub(super) name: Name<'a>,
    pub(super) span: Span,
    pub(super) line: usize,
    pub(super) kind: EntityKind<'a>,
    pub(super) type_: Type<'a>,
    pub(super) is_used: bool,
    pub(super) is_read: bool,
    /// The first call that stores its status here.
    pub(super) status_of: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) enum EntityKind<'a> {
    Variable(Option<Storage<'a>>),
    Constant(Constant<'a>),
    Argument(Mode),
    Function(&'a Routine),
    Point,
    /// Of the bound point.
    Parameter {
        is_custom: bool,
    },
}

impl EntityKind<'_> {
    pub(super) fn is_point(self) -> bool {
        matches!(self, Self::Point)
    }
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub(super) entities: FxHashMap<Key, EntityId>,
    pub(super) states: FxHashMap<Key, (&'a Enumeration, &'a State)>,
    /// The include sets in force, each with its declarations if we have them.
    pub(super) sets: Vec<(Key, Option<File>)>,
}

/// The point that the program runs on.
#[derive(Clone, Copy, Default)]
pub(super) struct Bound<'a> {
    pub(super) point: Option<Name<'a>>,
    pub(super) list: Option<&'a List>,
    /// The program may use parameters of it that nothing in the source lists.
    pub(super) is_open: bool,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    pub(super) entities: Vec<Entity<'a>>,
    /// The package, the block or sequence, a subroutine, a function.
    pub(super) scopes: Vec<Scope<'a>>,
    pub(super) bound: Bound<'a>,
    /// The first entity that belongs to the current block or sequence.
    pub(super) first_of_program: usize,
    /// The names that the program uses after a dot.
    pub(super) parameters_used: FxHashSet<Key>,
    /// The declarations whose names cannot be names. That is all there is to say about them.
    pub(super) refused: FxHashSet<Span>,
}

#[derive(Clone, Copy)]
pub(super) enum Found<'a> {
    Entity(EntityId),
    /// A listed parameter of the bound point.
    Member(&'a List, &'a Member),
}

impl<'a> Index<EntityId> for Names<'a> {
    type Output = Entity<'a>;

    fn index(&self, id: EntityId) -> &Entity<'a> {
        &self.entities[id.0]
    }
}

impl<'a> IndexMut<EntityId> for Names<'a> {
    fn index_mut(&mut self, id: EntityId) -> &mut Entity<'a> {
        &mut self.entities[id.0]
    }
}

impl<'a> Names<'a> {
    pub(super) fn find(&self, key: &str) -> Option<Found<'a>> {
        let entity = self.scopes.iter().rev().find_map(|scope| scope.entities.get(key));
        entity.map(|&id| Found::Entity(id)).or_else(|| {
            let list = self.bound.list?;
            Some(Found::Member(list, list.member(key)?))
        })
    }

    pub(super) fn entity(&self, name: Name<'_>) -> Option<EntityId> {
        if let Some(Found::Entity(id)) = self.find(&key(name.text())) { Some(id) } else { None }
    }

    pub(super) fn state(&self, key: &str) -> Option<(&'a Enumeration, &'a State)> {
        self.scopes.iter().rev().find_map(|scope| scope.states.get(key)).copied()
    }

    /// The entities in sight, in the order of their declarations. Some may be hidden by later ones.
    pub(super) fn visible(&self) -> Vec<EntityId> {
        let mut visible: Vec<_> = self.scopes.iter().flat_map(|scope| scope.entities.values()).copied().collect();
        visible.sort();
        visible
    }

    pub(super) fn innermost(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the package's scope is opened first and never closed")
    }

    pub(super) fn of_program(&self) -> impl Iterator<Item = EntityId> + use<> {
        (self.first_of_program..self.entities.len()).map(EntityId)
    }

    pub(super) fn leave_program(&mut self) {
        self.scopes.pop();
        self.bound = Bound::default();
        self.parameters_used.clear();
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, name: Name<'a>, kind: EntityKind<'a>, type_: Type<'a>) -> EntityId {
        let (key, id, span) = (key(name.text()), EntityId(self.names.entities.len()), self.span(name.range()));
        let clashes = self.clash(name, &key);
        // The second of two declarations is at fault, and that is all there is to say about it.
        let entity =
            Entity { name, span, line: self.index, kind, type_, is_used: clashes, is_read: false, status_of: None };
        self.names.entities.push(entity);
        self.names.innermost().entities.entry(key).or_insert(id);
        self.record(name.range(), Subject::Entity(id), Role::Declaration);
        id
    }

    fn clash(&mut self, name: Name<'a>, key: &str) -> bool {
        let scope = self.names.innermost();
        let (same_scope, state) =
            (scope.entities.get(key).copied(), scope.states.get(key).map(|(_, state)| state.span));
        let is_parameter = |entity: &Entity<'_>| matches!(entity.kind, EntityKind::Parameter { .. });
        let everywhere = "a parameter of the bound point, and those are in every scope";
        let (first, what) = match (same_scope, self.names.find(key)) {
            (Some(id), _) => (self.names[id].span, "declared"),
            (_, Some(Found::Entity(id))) if is_parameter(&self.names[id]) => (self.names[id].span, everywhere),
            // The manual fixes only the storage of a process module.
            (_, Some(Found::Member(_, member))) if self.dialect.is_sequence() && Bank::named(key).is_none() => {
                self.duplicate(name, member.span, everywhere).at_most(Level::Warning);
                return true;
            }
            (_, Some(Found::Member(_, member))) => (member.span, everywhere),
            // A custom parameter is not an object of the package's scope, so it may be named like a state.
            _ if self.names.scopes.len() == 1 => return false,
            _ => match state {
                Some(state) => (state, "a state in this scope"),
                None => return false,
            },
        };
        self.duplicate(name, first, what);
        true
    }

    pub(super) fn duplicate(&mut self, name: Name<'a>, first: Span, what: &str) -> &mut Diagnostic {
        let message = format!("`{}` is already {what}", name.text());
        self.report_duplicate(self.span(name.range()), first, message)
    }

    fn report_duplicate(&mut self, span: Span, first: Span, message: String) -> &mut Diagnostic {
        if self.names.refused.contains(&span) {
            return self.discarded.add(&rules::DUPLICATE_NAME, span, message);
        }
        self.report_at(&rules::DUPLICATE_NAME, span, message).related(first, "first declared here")
    }

    /// Brings the states of a list into the innermost scope. States never clash with each other.
    pub(super) fn declare_states(&mut self, enumeration: &'a Enumeration) {
        for state in &enumeration.states {
            let key = key(&state.name);
            let scope = self.names.innermost();
            let entity = scope.entities.get(&key).copied();
            scope.states.entry(key).or_insert((enumeration, state));
            if let Some(first) = entity.map(|id| self.names[id].span) {
                let message = format!("`{}` is already declared, so it cannot be a state too", state.name);
                self.report_duplicate(state.span, first, message);
            }
        }
    }

    pub(super) fn unused_entities(&mut self) {
        for id in self.names.of_program() {
            let Entity { name, span, line, kind, is_used, is_read, status_of, .. } = self.names[id];
            self.enter(line);
            // An included file serves many programs, each of which uses a part.
            if !is_used && span.file == self.main {
                let removal = if matches!(kind, EntityKind::Argument(_)) { None } else { self.removal(name) };
                let found = self.report(&rules::UNUSED_NAME, name.range(), format!("`{}` is never used", name.text()));
                removal.map(|edit| found.fix(format!("Remove `{}`", name.text()), [edit]));
            } else if let Some(call) = status_of.filter(|_| !is_read && matches!(kind, EntityKind::Variable(_))) {
                let message = format!("the status in `{}` is never read, so a failure goes unnoticed", name.text());
                self.report_at(&rules::UNREAD_STATUS, call, message);
            }
        }
    }

    /// The sequence compiler can take `point.name` for a LOCAL of that name.
    pub(super) fn shadowed_parameters(&mut self) {
        for id in self.names.of_program() {
            let Entity { name, line, kind, .. } = self.names[id];
            if matches!(kind, EntityKind::Variable(Some(_))) && self.names.parameters_used.contains(&key(name.text())) {
                self.enter(line);
                let message = format!(
                    "`{}` is also a parameter that this program uses, and the compiler may mix up their types",
                    name.text()
                );
                self.report(&rules::AMBIGUOUS_NAME, name.range(), message).at_most(Level::Warning);
            }
        }
    }
}
