//! What a program declares: variables, constants, points, parameters and functions, and custom data segments.

use clextol_syntax::cl::Token;

use super::{Constant, EntityId, ExpressionId, Expressions, Mode, Name, Run, Sight, Storage, Tag, Type};
use crate::cl::source::{Location, naming::NameKind, routine::Routine};

/// The characters that a custom parameter holds.
pub(crate) const LONGEST_CUSTOM_STRING: u8 = 40;
pub(crate) const MOST_CUSTOM_PARAMETERS: usize = 225;

/// Something that the program declares and that an expression can name.
#[derive(Clone, Copy)]
pub(crate) struct Entity<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) at: Location,
    pub(crate) kind: EntityKind<'a>,
    pub(crate) type_: Type<'a>,
    /// Something earlier has its name.
    pub(crate) is_duplicate: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum EntityKind<'a> {
    Variable(Option<Storage<'a>>),
    /// With the expression that it was worked out from.
    Constant(Constant<'a>, Option<ExpressionId>),
    Argument(Mode),
    Function(Function<'a>),
    Point(Sight<'a>),
    /// Of the bound point.
    Parameter {
        is_custom: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Function<'a> {
    pub(crate) routine: &'a Routine,
    pub(crate) arguments: Run<EntityId>,
    pub(crate) value: Option<ExpressionId>,
}

impl<'a> Entity<'a> {
    pub(crate) fn is_point(&self) -> bool {
        matches!(self.kind, EntityKind::Point(_))
    }

    pub(crate) fn tag(&self) -> Option<Tag<'a>> {
        let EntityKind::Point(sight) = self.kind else { return None };
        Some(Tag { name: self.name, sight, is_external: true })
    }

    pub(crate) fn is_parameter(&self) -> bool {
        matches!(self.kind, EntityKind::Parameter { .. })
    }

    pub(crate) fn is_local(&self) -> bool {
        matches!(self.kind, EntityKind::Variable(_))
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(self.kind, EntityKind::Function(_))
    }

    pub(crate) fn storage(&self) -> Option<Storage<'a>> {
        if let EntityKind::Variable(storage) = self.kind { storage } else { None }
    }

    /// The storage of a mapped LOCAL, or of its element with this index, if that is one element.
    pub(crate) fn element(&self, index: Option<i64>) -> Option<Storage<'a>> {
        let offset = match self.type_.dimensions().next() {
            Some(dimension) => index?.saturating_sub(dimension.bounds()?.0.into()),
            None => 0,
        };
        Some(self.storage()?.plus(offset))
    }
}

/// A name where it is given to something.
#[derive(Clone, Copy)]
pub(crate) struct NewName<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) line: usize,
    pub(crate) kind: NameKind,
}

/// A custom data segment.
pub(crate) struct Segment<'a> {
    /// Those of the heading.
    pub(crate) defaults: Vec<Attribute<'a>>,
    pub(crate) groups: Vec<CustomGroup<'a>>,
}

/// One PARAMETER line with its attributes. Attributes after a line that could not be read make a group of their own.
pub(crate) struct CustomGroup<'a> {
    pub(crate) parameters: Run<EntityId>,
    pub(crate) type_: Type<'a>,
    /// Where its ARRAY is written.
    pub(crate) array: Option<Location>,
    pub(crate) attributes: Vec<Attribute<'a>>,
    /// No line after it may be meant as a further attribute.
    pub(crate) is_complete: bool,
}

pub(crate) struct Attribute<'a> {
    pub(crate) keyword: Location,
    pub(crate) kind: AttributeKind<'a>,
}

pub(crate) enum AttributeKind<'a> {
    Visible(bool),
    Access(Option<Name<'a>>),
    Class(Option<Name<'a>>),
    Units(Option<Token<'a>>),
    Value(Option<InitialValue<'a>>),
}

pub(crate) struct InitialValue<'a> {
    pub(crate) at: Location,
    pub(crate) items: Expressions<'a>,
    /// Of its text, without blanks.
    pub(crate) characters: usize,
}

impl AttributeKind<'_> {
    pub(crate) fn word(&self) -> &'static str {
        match self {
            Self::Visible(_) => "BLD_VISIBLE",
            Self::Access(_) => "ACCESS",
            Self::Class(_) => "CLASS",
            Self::Units(_) => "EU",
            Self::Value(_) => "VALUE",
        }
    }
}
