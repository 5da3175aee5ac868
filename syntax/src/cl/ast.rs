//! The typed tree. Any part can be missing, since the text may be unfinished.

mod declarations;
mod expressions;
mod statements;

pub use declarations::*;
pub use expressions::*;
pub use statements::*;

use rowan::NodeOrToken;

use super::{Node, SyntaxKind, Token};
use crate::{
    Parse, TextRange, TypedNode,
    tree::{typed_choice, typed_nodes},
};

typed_nodes! { SyntaxKind:
    /// A statement, heading, declaration or directive, with its continuation lines and its line end.
    Line,
    Label,
}

typed_choice! {
    /// What a logical line holds, other than a [`Statement`].
    SyntaxKind: Item {
        Package(PackageHeading),
        Block(BlockHeading),
        Subroutine(SubroutineHeading),
        Custom(CustomHeading),
        List(ListHeading),
        Sequence(SequenceHeading),
        Phase(PhaseHeading),
        Step(StepHeading),
        Handler(HandlerHeading),
        Restart(RestartHeading),
        End(End),
        Enumeration(Enumeration),
        Local(Local),
        External(External),
        Parameter(Parameter),
        Define(Define),
        Attribute(Clause),
        Directive(Directive),
    }
}

/// The logical lines of a CL file.
pub fn lines(parse: &Parse) -> impl Iterator<Item = Line<'_>> {
    parse.root().all()
}

/// All that a [`Line`] holds.
#[derive(Clone, Copy, Default)]
pub struct Parts<'a> {
    /// It starts with `%DEBUG`, and so is compiled only on request.
    pub is_debug: bool,
    pub label: Option<Label<'a>>,
    pub item: Option<Item<'a>>,
    pub statement: Option<Statement<'a>>,
}

impl<'a> Line<'a> {
    #[inline]
    pub fn parts(self) -> Parts<'a> {
        let mut parts = Parts::default();
        for element in self.0.stored() {
            match element {
                NodeOrToken::Token(token) => {
                    parts.is_debug |= token.kind() == SyntaxKind::Debug && parts.label.is_none()
                }
                NodeOrToken::Node(node) if node.kind() == SyntaxKind::Label => parts.label = Label::cast(node),
                NodeOrToken::Node(node) => {
                    return Parts { item: Item::cast(node), statement: Statement::cast(node), ..parts };
                }
            }
        }
        parts
    }
    pub fn item(self) -> Option<Item<'a>> {
        self.0.child()
    }

    /// The line without its indentation, closing comment and line end.
    pub fn code_range(self) -> TextRange {
        self.0.children().map(Node::range).reduce(TextRange::cover).unwrap_or(self.0.range())
    }
}

/// A name as it is written. A leading apostrophe marks a name but is not part of it.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a>(Token<'a>);

impl<'a> Name<'a> {
    #[inline]
    pub fn cast(token: Token<'a>) -> Option<Self> {
        (token.kind() == SyntaxKind::Name).then_some(Self(token))
    }

    #[inline]
    pub fn text(self) -> &'a str {
        let text = self.0.text();
        text.strip_prefix('\'').unwrap_or(text)
    }

    #[inline]
    pub fn is(self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word)
    }

    #[inline]
    pub fn has_apostrophe(self) -> bool {
        self.0.text().starts_with('\'')
    }

    /// The range of the name with its apostrophe.
    #[inline]
    pub fn range(self) -> TextRange {
        self.0.range()
    }
}

#[inline]
fn names(node: Node<'_>) -> impl Iterator<Item = Name<'_>> + Clone {
    node.stored().filter_map(|element| Name::cast(element.into_token()?))
}

/// Gives each of these nodes a `name`: the first that stands directly in it.
macro_rules! named {
    ($($node:ident),*) => {$(
        impl<'a> $node<'a> {
            #[inline]
            pub fn name(self) -> Option<Name<'a>> {
                names(self.node()).next()
            }
        }
    )*};
}

named!(Label, BlockHeading, SubroutineHeading, ListHeading, SequenceHeading, PhaseHeading, StepHeading);
named!(HandlerHeading, End, Clause, Enumeration, Define, Type, Goto, Repeat, Call, Initiate, Resume, StateChange);

/// The first token of any node, which for most is its keyword.
#[inline]
pub fn keyword<'a>(node: impl TypedNode<'a, SyntaxKind>) -> Option<Token<'a>> {
    node.node().tokens().next()
}

/// The range of a node's keyword: the smallest range that stands for the whole node in a message.
#[inline]
pub fn keyword_range<'a>(node: impl TypedNode<'a, SyntaxKind>) -> TextRange {
    keyword(node).map_or(node.range(), Token::range)
}
