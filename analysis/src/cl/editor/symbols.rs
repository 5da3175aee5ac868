//! The things that a name can mean, as symbols of the table.

use smol_str::{SmolStr, format_smolstr};

use super::View;
use crate::{
    Span,
    cl::{
        model::{EntityKind, Name, Subject, Type},
        source::{
            definitions::{Definition, List, Member},
            key, library,
            routine::Routine,
        },
    },
    table::{Description, Identity, Owner, Symbol, SymbolKind},
};

impl<'a> View<'_, 'a> {
    pub(super) fn identity(&self, subject: Subject<'a>) -> Identity {
        Identity::Named(match subject {
            _ if let Some(tag) = self.tag_of(subject) => self.point_name(tag),
            Subject::Parameter(point, name) if self.package_parameter(point, name).is_none() => {
                let point = point.or(self.bound.point).map(|point| self.point_name(point));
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
            Subject::Entity(id) => Some(self.program[id].at.span),
            Subject::Target(id) => Some(self.program[id].at.span),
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
            Subject::Entity(id) => self.program[id].name.text().into(),
            Subject::Target(id) => self.program[id].name.text().into(),
            Subject::Member(_, member) => member.name.clone(),
            Subject::State(_, state) => state.name.clone(),
            Subject::Definition(definition) => definition.name().into(),
            Subject::Routine(routine) => routine.name.clone(),
            Subject::Set(file) => library::set_name(self.world.db, file).into(),
            Subject::Point(name) => name.text().into(),
            Subject::Parameter(_, name) => name.into(),
            Subject::Predefined(base) => format_smolstr!("{base}"),
            Subject::Switch(is_on) => if is_on { "On" } else { "Off" }.into(),
        }
    }

    pub(super) fn kind_of(&self, subject: Subject<'a>) -> SymbolKind {
        match subject {
            Subject::Entity(id) => match self.program[id].kind {
                EntityKind::Variable(_) => SymbolKind::Variable,
                EntityKind::Constant(..) => SymbolKind::Constant,
                EntityKind::Argument(_) => SymbolKind::Argument,
                EntityKind::Function(_) => SymbolKind::Function,
                EntityKind::Point(_) => SymbolKind::Point,
                EntityKind::Parameter { .. } => SymbolKind::Member,
            },
            Subject::Target(id) => self.program[id].kind,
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

    pub(super) fn symbol(&self, subject: Subject<'a>, identity: Identity) -> Symbol {
        let arguments = self.routine_of(subject).map(|routine| self.formals(routine)).unwrap_or_default();
        Symbol { description: self.description(subject), arguments, ..self.bare_symbol(subject, identity) }
    }

    /// Without its description and its arguments.
    pub(super) fn bare_symbol(&self, subject: Subject<'a>, identity: Identity) -> Symbol {
        let (kind, declaration) = (self.kind_of(subject), self.declaration(subject));
        let owner = match subject {
            Subject::Entity(id) if matches!(self.program[id].kind, EntityKind::Parameter { is_custom: false }) => {
                Owner::Plant
            }
            Subject::Parameter(..) => Owner::Plant,
            _ if kind == SymbolKind::Point => Owner::Plant,
            Subject::Routine(_) | Subject::Set(_) => Owner::Library,
            _ if declaration.is_none_or(|span| span.file.is_built_in(self.world.db)) => Owner::Library,
            _ if declaration.is_some_and(|span| !span.file.language(self.world.db).is_source()) => Owner::Plant,
            _ => Owner::User,
        };
        let exported = self.tag_of(subject).and_then(|tag| self.exported(Some(tag))).map(|point| point.span);
        Symbol {
            name: self.name_of(subject),
            kind,
            identity,
            definition: exported.or(declaration),
            owner,
            description: Description::default(),
            arguments: Vec::new(),
        }
    }

    pub(super) fn tag_of(&self, subject: Subject<'a>) -> Option<Name<'a>> {
        match subject {
            Subject::Entity(id) if self.program[id].is_point() => Some(self.program[id].name),
            Subject::Point(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn routine_of(&self, subject: Subject<'a>) -> Option<&'a Routine> {
        match subject {
            Subject::Entity(id) if let EntityKind::Function(function) = self.program[id].kind => Some(function.routine),
            Subject::Target(id) => self.program[id].routine,
            Subject::Routine(routine) => Some(routine),
            _ => None,
        }
    }

    /// A few words to stand beside the name in a list.
    pub(super) fn detail(&self, subject: Subject<'a>) -> String {
        let type_ = match subject {
            Subject::Entity(id) if let EntityKind::Variable(Some(storage)) = self.program[id].kind => {
                return format!("{} AT {storage}", self.program[id].type_);
            }
            Subject::Entity(id) => self.program[id].type_,
            Subject::Member(_, member) => self.world.type_of_member(member),
            Subject::Parameter(point, name) => self.world.hearsay_type(self.sight(point), &key(name)),
            Subject::State(states, _) => return states.title(),
            Subject::Target(id) => {
                return self.program[id].rank.map(|rank| format!("{} HANDLER", rank.word())).unwrap_or_default();
            }
            Subject::Routine(Routine { result: Some(result), span, .. }) => self.world.type_of(result, span.file),
            _ => Type::UNKNOWN,
        };
        if type_.base.is_unknown() { String::new() } else { type_.to_string() }
    }

    pub(super) fn known_parameter(&self, point: Option<Name<'a>>, name: &str) -> Option<(&'a List, &'a Member)> {
        self.world.known_parameter(self.sight(point), &key(name))
    }

    /// The same, if a package of the point has it.
    pub(super) fn package_parameter(&self, point: Option<Name<'a>>, name: &str) -> Option<(&'a List, &'a Member)> {
        self.world.custom_parameter(self.exported(point), &key(name))
    }
}
