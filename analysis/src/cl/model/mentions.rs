//! Each name in the text, with what it means.

use super::{Base, BodyId, EntityId, Name, Subscript, TargetId};
use crate::{
    File,
    cl::source::{
        Location,
        definitions::{Definition, Enumeration, List, Member, State},
        routine::Routine,
    },
    table::Role,
};

/// A thing that a name can mean.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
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

#[derive(Clone, Copy)]
pub(crate) struct Mention<'a> {
    pub(crate) at: Location,
    pub(crate) subject: Subject<'a>,
    pub(crate) role: Role,
    /// The text does not spell it: it is the OP of a state change.
    pub(crate) is_implicit: bool,
    /// Which of its elements are meant, if it stands for a value and we know on which point.
    pub(crate) elements: Option<Subscript>,
}

/// A use of a name that nothing declares.
pub(crate) struct Undeclared<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) at: Location,
    /// The type that its place calls for.
    pub(crate) wanted: Base<'a>,
    /// If a LOCAL would do, the body that it is used in.
    pub(crate) body: Option<BodyId>,
}
