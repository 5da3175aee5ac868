//! The things that a name can mean, as symbols of the table.

use clextol_syntax::cl::ast::Name;
use smol_str::{SmolStr, format_smolstr};

use super::{
    Checker,
    scope::{EntityId, EntityKind},
    targets::TargetId,
};
use crate::{
    File, Span,
    cl::{
        definitions::{Definition, Enumeration, List, Member, State},
        key, library,
        routine::Routine,
        types::{Base, Type},
    },
    table::{Identity, Owner, Symbol, SymbolKind},
};

#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Entity(EntityId),
    Target(TargetId),
    Member(&'a List, &'a Member),
    State(&'a Enumeration, &'a State),
    Definition(Definition<'a>),
    /// Of the library.
    Routine(&'a Routine),
    Set(File),
    /// A tag that no EXTERNAL declares.
    Point(Name<'a>),
    /// One that no list describes, of a tag or else of the bound point.
    Parameter(Option<Name<'a>>, &'a str),
    Predefined(Base<'a>),
    /// On or Off.
    Switch(bool),
}

impl<'a> Checker<'a> {
    pub(super) fn identity(&self, subject: Subject<'a>) -> Identity {
        Identity::Named(match subject {
            _ if let Some(tag) = self.tag_of(subject) => self.point_name(tag),
            Subject::Parameter(point, name) if self.package_parameter(point, name).is_none() => {
                let point = point.or(self.names.bound.point).map(|point| self.point_name(point));
                format_smolstr!("{}.{}", point.unwrap_or_default(), key(name))
            }
            _ => match self.declaration(subject) {
                Some(span) => return Identity::Declared(span),
                None => format_smolstr!("CL {}", self.name_of(subject)),
            },
        })
    }

    pub(super) fn declaration(&self, subject: Subject<'a>) -> Option<Span> {
        match subject {
            Subject::Entity(id) => Some(self.names[id].span),
            Subject::Target(id) => Some(self.targets[id].span),
            Subject::Member(_, member) => Some(member.span),
            Subject::State(_, state) => Some(state.span),
            Subject::Definition(definition) => Some(definition.span()),
            Subject::Routine(routine) => Some(routine.span),
            Subject::Set(file) => Some(file.span(<_>::default())),
            Subject::Parameter(point, name) => self.known_parameter(point, name).map(|(_, member)| member.span),
            Subject::Point(_) | Subject::Predefined(_) | Subject::Switch(_) => None,
        }
    }

    pub(super) fn name_of(&self, subject: Subject<'a>) -> SmolStr {
        match subject {
            Subject::Entity(id) => self.names[id].name.text().into(),
            Subject::Target(id) => self.targets[id].name.text().into(),
            Subject::Member(_, member) => member.name.clone(),
            Subject::State(_, state) => state.name.clone(),
            Subject::Definition(definition) => definition.name().into(),
            Subject::Routine(routine) => routine.name.clone(),
            Subject::Set(file) => library::set_name(self.db, file).into(),
            Subject::Point(name) => name.text().into(),
            Subject::Parameter(_, name) => name.into(),
            Subject::Predefined(base) => format_smolstr!("{base}"),
            Subject::Switch(is_on) => if is_on { "On" } else { "Off" }.into(),
        }
    }

    pub(super) fn kind_of(&self, subject: Subject<'a>) -> SymbolKind {
        match subject {
            Subject::Entity(id) => match self.names[id].kind {
                EntityKind::Variable(_) => SymbolKind::Variable,
                EntityKind::Constant(_) => SymbolKind::Constant,
                EntityKind::Argument(_) => SymbolKind::Argument,
                EntityKind::Function(_) => SymbolKind::Function,
                EntityKind::Point => SymbolKind::Point,
                EntityKind::Parameter { .. } => SymbolKind::Member,
            },
            Subject::Target(id) => self.targets[id].kind,
            Subject::Member(..) | Subject::Parameter(..) => SymbolKind::Member,
            Subject::State(..) | Subject::Switch(_) => SymbolKind::State,
            Subject::Definition(Definition::Enumeration(_)) => SymbolKind::Enumeration,
            Subject::Definition(_) | Subject::Predefined(_) => SymbolKind::Type,
            Subject::Routine(routine) if routine.is_function() => SymbolKind::Function,
            Subject::Routine(_) => SymbolKind::Subroutine,
            Subject::Set(_) => SymbolKind::Module,
            Subject::Point(_) => SymbolKind::Point,
        }
    }

    pub(super) fn describe(&self, subject: Subject<'a>, identity: Identity) -> Symbol {
        let (kind, declaration) = (self.kind_of(subject), self.declaration(subject));
        let owner = match subject {
            Subject::Entity(id) if matches!(self.names[id].kind, EntityKind::Parameter { is_custom: false }) => {
                Owner::Plant
            }
            Subject::Parameter(..) => Owner::Plant,
            _ if kind == SymbolKind::Point => Owner::Plant,
            Subject::Routine(_) | Subject::Set(_) => Owner::Library,
            _ if declaration.is_none_or(|span| span.file.is_built_in(self.db)) => Owner::Library,
            _ if declaration.is_some_and(|span| !span.file.language(self.db).is_source()) => Owner::Plant,
            _ => Owner::User,
        };
        let exported = self.tag_of(subject).and_then(|tag| self.point_definition(tag));
        Symbol {
            name: self.name_of(subject),
            kind,
            identity,
            definition: exported.or(declaration),
            owner,
            description: self.description(subject),
            arguments: self.routine_of(subject).map(|routine| self.formals(routine)).unwrap_or_default(),
        }
    }

    pub(super) fn tag_of(&self, subject: Subject<'a>) -> Option<Name<'a>> {
        match subject {
            Subject::Entity(id) if self.names[id].kind.is_point() => Some(self.names[id].name),
            Subject::Point(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn routine_of(&self, subject: Subject<'a>) -> Option<&'a Routine> {
        match subject {
            Subject::Entity(id) if let EntityKind::Function(routine) = self.names[id].kind => Some(routine),
            Subject::Target(id) => self.targets[id].routine,
            Subject::Routine(routine) => Some(routine),
            _ => None,
        }
    }

    /// A few words to stand beside the name in a list.
    pub(super) fn detail(&self, subject: Subject<'a>) -> String {
        let type_ = match subject {
            Subject::Entity(id) if let EntityKind::Variable(Some(storage)) = self.names[id].kind => {
                return format!("{} AT {storage}", self.names[id].type_);
            }
            Subject::Entity(id) => self.names[id].type_,
            Subject::Member(_, member) => self.type_of_member(member),
            Subject::Parameter(point, name) => self.hearsay_type(self.sight(point), &key(name)),
            Subject::State(states, _) => return states.title(),
            Subject::Target(id) => {
                return self.targets[id].rank.map(|rank| format!("{} HANDLER", rank.word())).unwrap_or_default();
            }
            Subject::Routine(Routine { result: Some(result), span, .. }) => self.resolve(result, span.file),
            _ => Type::UNKNOWN,
        };
        if type_.base.is_unknown() { String::new() } else { type_.to_string() }
    }
}
