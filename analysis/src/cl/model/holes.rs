//! What may stand in the place of a draft's stand-in name.

use super::{Base, EntityId, Name, Owner, Position, Rank, Sight, Type};
use crate::{
    File,
    cl::source::{Key, Location, PartKind, definitions::Enumeration, routine::Formal},
    table::{Role, SymbolKind},
};

/// One reading of the stand-in. It can have several: a word that opens a line may be a keyword or a state.
pub(crate) struct Hole<'a> {
    pub(crate) at: Location,
    pub(crate) expected: Expected<'a>,
    pub(crate) position: Position,
    /// The declarations are over.
    pub(crate) has_begun: bool,
    /// The entities in sight, in the order of their declarations. Some may be hidden by later ones.
    pub(crate) visible: Vec<EntityId>,
    pub(crate) sets: Vec<IncludedSet>,
    pub(crate) counterpart: Option<Counterpart<'a>>,
}

/// An include set in force, with its declarations if we have them.
pub(crate) type IncludedSet = (Key, Option<File>);

#[derive(Clone, Copy)]
pub(crate) enum Expected<'a> {
    /// What can open a line in a part of this kind, or follow its label.
    Line {
        kind: PartKind,
        may_be_else: bool,
    },
    Statement,
    /// The state of a state change that has no points yet.
    LoneState,
    /// A state of this type.
    State(Base<'a>),
    /// One of the language's own words, such as an insertion point.
    Word(&'a Enumeration),
    Value(Base<'a>, Role),
    Argument(&'a Formal),
    Parameter(Owner<'a>, Role),
    /// A parameter that the point has already, where it is declared.
    DeclaredParameter(Sight<'a>),
    /// A point where it is first named.
    Tag,
    /// A point that is declared.
    Point,
    Storage(Option<Name<'a>>, Type<'a>),
    Target(SymbolKind),
    Loop,
    Handler(Rank),
    Subroutine,
    Set,
    Type {
        may_be_list: bool,
    },
    List,
    ClosingWord(&'a str),
}

/// The parameter that a state is stored into or compared with.
#[derive(Clone, Copy)]
pub(crate) struct Counterpart<'a> {
    pub(crate) point: Option<Name<'a>>,
    pub(crate) parameter: &'a str,
    /// The parameter's name, if the state goes with nothing else.
    pub(crate) written: Option<Name<'a>>,
}
