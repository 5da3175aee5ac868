//! Headings, declarations and directives.

use super::{Expression, Name, Range, Reference, keyword, names};
use crate::{
    cl::{SyntaxKind, Token},
    tree::{typed_choice, typed_nodes},
};

typed_nodes! { SyntaxKind:
    PackageHeading, BlockHeading, SubroutineHeading, CustomHeading, ListHeading, SequenceHeading, PhaseHeading,
    StepHeading, HandlerHeading, RestartHeading, End,
    /// A keyword with at most a name and a value: a part of a heading or of ENB, or an attribute.
    Clause,
    Directive, Enumeration, Local, External, Parameter, Define,
    /// Formal arguments that share a mode and a type.
    ArgumentGroup,
    Type, StateList, ArrayShape,
    /// The AT clause of a LOCAL.
    Storage,
}

typed_choice! {
    /// One dimension of an array.
    SyntaxKind: Index { Range(Range), Type(Type), }
}

impl<'a> BlockHeading<'a> {
    pub fn clause(self, keyword: SyntaxKind) -> Option<Clause<'a>> {
        self.0.all::<Clause<'a>>().find(|clause| clause.keyword() == keyword)
    }
}

impl<'a> SubroutineHeading<'a> {
    pub fn argument_groups(self) -> impl Iterator<Item = ArgumentGroup<'a>> {
        self.0.all()
    }
}

impl<'a> CustomHeading<'a> {
    pub fn attributes(self) -> impl Iterator<Item = Clause<'a>> {
        self.0.all()
    }
}

impl<'a> SequenceHeading<'a> {
    /// APM, HPM, PM or MC.
    pub fn program_type(self) -> Option<Name<'a>> {
        names(self.0).nth(1)
    }

    pub fn point(self) -> Option<Name<'a>> {
        self.0.child::<Clause<'a>>()?.name()
    }
}

impl<'a> PhaseHeading<'a> {
    pub fn clauses(self) -> impl Iterator<Item = Clause<'a>> + Clone {
        self.0.all()
    }
}

impl<'a> HandlerHeading<'a> {
    pub fn event(self) -> Option<Expression<'a>> {
        self.0.child::<Clause<'a>>()?.value()
    }

    /// What to do when the event cannot be read, such as FAIL_IF_ERROR.
    pub fn option(self) -> Option<Name<'a>> {
        names(self.0).nth(1)
    }
}

impl<'a> End<'a> {
    /// A name, CUSTOM or PACKAGE.
    pub fn closed(self) -> Option<Token<'a>> {
        self.0.tokens().nth(1)
    }
}

impl<'a> Clause<'a> {
    /// The keyword that says which clause this is; for NOT BLD_VISIBLE that is the second word.
    pub fn keyword(self) -> SyntaxKind {
        match keyword(self).map_or(SyntaxKind::EndOfLine, Token::kind) {
            SyntaxKind::NotWord => SyntaxKind::BldVisibleWord,
            kind => kind,
        }
    }

    pub fn is_negated(self) -> bool {
        self.0.token(SyntaxKind::NotWord).is_some()
    }

    pub fn value(self) -> Option<Expression<'a>> {
        self.0.child()
    }

    pub fn string(self) -> Option<Token<'a>> {
        self.0.token(SyntaxKind::String)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveKind {
    Page,
    Relax,
    IncludeSet,
    IncludeSource,
    IncludeEquipmentList,
}

impl<'a> Directive<'a> {
    pub fn kind(self) -> Option<DirectiveKind> {
        match keyword(self)?.text().to_ascii_uppercase().as_str() {
            "%PAGE" => Some(DirectiveKind::Page),
            "%RELAX" => Some(DirectiveKind::Relax),
            "%INCLUDE_SET" => Some(DirectiveKind::IncludeSet),
            "%INCLUDE_SOURCE" => Some(DirectiveKind::IncludeSource),
            "%INCLUDE_EQUIPMENT_LIST" => Some(DirectiveKind::IncludeEquipmentList),
            _ => None,
        }
    }

    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        names(self.0)
    }

    pub fn file_name(self) -> Option<Token<'a>> {
        self.0.token(SyntaxKind::Text)
    }
}

impl<'a> Enumeration<'a> {
    pub fn states(self) -> Option<StateList<'a>> {
        self.0.child()
    }
}

impl<'a> Local<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        names(self.0)
    }

    pub fn type_definition(self) -> Option<Type<'a>> {
        self.0.child()
    }

    pub fn is_constant(self) -> bool {
        self.0.token(SyntaxKind::Equal).is_some()
    }

    pub fn value(self) -> Option<Expression<'a>> {
        self.0.child()
    }

    pub fn storage(self) -> Option<Storage<'a>> {
        self.0.child()
    }
}

impl<'a> Storage<'a> {
    pub fn location(self) -> Option<Reference<'a>> {
        self.0.child()
    }
}

impl<'a> External<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        names(self.0)
    }
}

impl<'a> Parameter<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        names(self.0)
    }

    pub fn type_definition(self) -> Option<Type<'a>> {
        self.0.child()
    }

    pub fn description(self) -> Option<Token<'a>> {
        self.0.token(SyntaxKind::String)
    }
}

impl<'a> Define<'a> {
    pub fn result_type(self) -> Option<Type<'a>> {
        self.0.child()
    }

    pub fn argument_groups(self) -> impl Iterator<Item = ArgumentGroup<'a>> {
        self.0.all()
    }

    pub fn value(self) -> Option<Expression<'a>> {
        self.0.child()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    In,
    Out,
    InOut,
}

impl Mode {
    pub fn text(self) -> &'static str {
        match self {
            Self::In => "IN",
            Self::Out => "OUT",
            Self::InOut => "IN OUT",
        }
    }
}

impl<'a> ArgumentGroup<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        names(self.0)
    }

    pub fn mode(self) -> Mode {
        match (self.0.token(SyntaxKind::InWord), self.0.token(SyntaxKind::OutWord)) {
            (_, None) => Mode::In,
            (None, Some(_)) => Mode::Out,
            (Some(_), Some(_)) => Mode::InOut,
        }
    }

    pub fn type_definition(self) -> Option<Type<'a>> {
        self.0.child()
    }
}

impl<'a> Type<'a> {
    pub fn states(self) -> Option<StateList<'a>> {
        self.0.child()
    }

    pub fn array(self) -> Option<ArrayShape<'a>> {
        self.0.child()
    }
}

impl<'a> StateList<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> + Clone {
        names(self.0)
    }
}

impl<'a> ArrayShape<'a> {
    pub fn indexes(self) -> impl Iterator<Item = Index<'a>> {
        self.0.all()
    }
}
