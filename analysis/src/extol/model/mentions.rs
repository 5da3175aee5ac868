//! Each place where a name stands, in code or inside a string, and what it means there.

use clextol_syntax::TextRange;
use la_arena::Idx;
use smol_str::SmolStr;

use super::{StatementId, StructureId, Variable, VariableId, predefined::Predefined};
use crate::{
    File,
    base::file_names::name_of,
    extol::source::tree::{Operation, Unit},
    table::Role,
};

pub(crate) type MentionId<'a> = Idx<Mention<'a>>;

pub(crate) struct Mention<'a> {
    pub meaning: Meaning<'a>,
    pub role: Role,
    pub range: TextRange,
}

#[derive(Clone)]
pub(crate) enum Meaning<'a> {
    /// One of the program's own.
    Variable(VariableId),
    UnitVariable(&'a Variable, &'a Unit),
    /// A variable of a unit whose `unitvars` we lack.
    AbsentVariable {
        unit: &'a str,
        name: &'a str,
    },
    /// A variable that was not found.
    Unknown(Absence),
    Member(StructureId, VariableId),
    /// By its name, since a pointer can lead to one that is defined further down.
    Structure(&'a str),
    Label(StatementId<'a>),
    /// A label of another step.
    LabelIn(File, &'a str),
    /// A step or a subroutine.
    Routine(File),
    AbsentSubroutine(&'a str),
    Unit(&'a Unit),
    Operation(&'a Operation),
    Element(&'a str),
    Field(FieldOwner, &'a str),
    State {
        element: Option<&'a str>,
        name: &'a str,
    },
    Prototype(SmolStr),
    Predefined(&'static Predefined),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Absence {
    /// A file that we lack, or a declaration that could not be read, may declare it.
    Unseen,
    /// It belongs further down, or to another unit.
    Elsewhere,
    Undeclared,
}

/// What is known of the block that has a field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FieldOwner {
    /// An element and a block number.
    Block(SmolStr, i64),
    Prototype(SmolStr),
    Unknown,
}

/// The unit that a statement or a `$` is about.
#[derive(Clone, Copy)]
pub(crate) enum Whose<'a> {
    InTree(&'a Unit),
    Absent(&'a str),
    /// It is chosen when the step runs.
    Unknown,
}

impl<'a> Whose<'a> {
    pub(crate) fn in_tree(self) -> Option<&'a Unit> {
        if let Self::InTree(unit) = self { Some(unit) } else { None }
    }

    pub(crate) fn name(self) -> Option<&'a str> {
        match self {
            Self::InTree(unit) => Some(name_of(&unit.folder)),
            Self::Absent(name) => Some(name),
            Self::Unknown => None,
        }
    }
}
