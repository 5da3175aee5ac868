//! The typed tree. Any part can be missing, since the text may be unfinished.

use rowan::NodeOrToken;

use super::{
    Element, Node, Shape, SyntaxKind, Token,
    table::{Slot, Verb},
};
use crate::{Parse, TextRange};

/// The statements of a file. Text that starts no statement is left out.
pub fn statements(parse: &Parse) -> impl Iterator<Item = Statement<'_>> {
    parse.root().children().filter_map(Statement::cast)
}

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub verb: Verb,
    pub node: Node<'a>,
}

impl<'a> Statement<'a> {
    pub fn cast(node: Node<'a>) -> Option<Self> {
        let SyntaxKind::Statement(verb) = node.kind() else { return None };
        Some(Self { verb, node })
    }

    pub fn range(self) -> TextRange {
        self.node.range()
    }

    /// The opening keywords: the smallest range that stands for the whole statement in a message.
    pub fn keyword_range(self) -> TextRange {
        let opening = self.node.tokens().take(self.verb.form().opening.words.len());
        opening.map(Token::range).reduce(TextRange::cover).unwrap_or(self.range())
    }

    pub fn arguments(self) -> impl Iterator<Item = Argument<'a>> {
        self.node.children().filter_map(|node| match node.kind() {
            SyntaxKind::Argument(slot) => Some(Argument { slot, node }),
            _ => None,
        })
    }

    pub fn argument(self, slot: Slot) -> Option<Argument<'a>> {
        self.arguments().find(|argument| argument.slot == slot)
    }

    /// The first name in a slot that takes names.
    pub fn name(self, slot: Slot) -> Option<Token<'a>> {
        self.argument(slot)?.names().next()
    }

    /// This keyword of the statement, in whichever letter case it is written.
    pub fn keyword(self, word: &str) -> Option<Token<'a>> {
        let mut tokens = self.node.stored().filter_map(NodeOrToken::into_token);
        tokens.find(|token| token.text().eq_ignore_ascii_case(word))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Argument<'a> {
    pub slot: Slot,
    pub node: Node<'a>,
}

impl<'a> Argument<'a> {
    pub fn expressions(self) -> impl Iterator<Item = Expression<'a>> {
        operands(self.node)
    }

    pub fn names(self) -> impl Iterator<Item = Token<'a>> {
        self.node.tokens().filter(|token| token.kind() == Shape::Name)
    }

    pub fn written_type(self) -> Option<Type<'a>> {
        self.node.children().find_map(Type::cast)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Expression<'a> {
    Name(Token<'a>),
    Literal(Token<'a>),
    /// See [`operands`] and [`operators`], for this and the next two.
    Chain(Node<'a>),
    Prefix(Node<'a>),
    Parenthesised(Node<'a>),
    Call(Call<'a>),
    Path(Path<'a>),
}

impl<'a> Expression<'a> {
    pub fn cast(element: Element<'a>) -> Option<Self> {
        match element {
            NodeOrToken::Token(token) => match token.kind().shape()? {
                Shape::Name => Some(Self::Name(token)),
                Shape::Integer | Shape::Float | Shape::Character | Shape::String => Some(Self::Literal(token)),
                _ => None,
            },
            NodeOrToken::Node(node) => match node.kind().shape()? {
                Shape::Chain => Some(Self::Chain(node)),
                Shape::Prefix => Some(Self::Prefix(node)),
                Shape::Parenthesised => Some(Self::Parenthesised(node)),
                Shape::Call => Some(Self::Call(Call(node))),
                Shape::Path => Some(Self::Path(Path(node))),
                _ => None,
            },
        }
    }

    pub fn range(self) -> TextRange {
        match self {
            Self::Name(token) | Self::Literal(token) => token.range(),
            Self::Chain(node) | Self::Prefix(node) | Self::Parenthesised(node) => node.range(),
            Self::Call(Call(node)) | Self::Path(Path(node)) => node.range(),
        }
    }
}

/// The expressions that stand directly in `node`.
pub fn operands(node: Node<'_>) -> impl Iterator<Item = Expression<'_>> {
    node.stored().filter_map(Expression::cast)
}

/// The operators that stand directly in `node`.
pub fn operators(node: Node<'_>) -> impl Iterator<Item = (Shape, Token<'_>)> {
    node.tokens().filter_map(|token| Some((token.kind().shape().filter(|shape| shape.is_operator())?, token)))
}

#[derive(Clone, Copy, Debug)]
pub struct Call<'a>(pub Node<'a>);

impl<'a> Call<'a> {
    pub fn function(self) -> Option<Token<'a>> {
        self.0.tokens().next()
    }

    pub fn arguments(self) -> impl Iterator<Item = Expression<'a>> {
        operands(self.0).skip(1)
    }

    /// The type that `sizeof` was given.
    pub fn written_type(self) -> Option<Type<'a>> {
        self.0.children().find_map(Type::cast)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Path<'a>(pub Node<'a>);

impl<'a> Path<'a> {
    /// The leading `@`. Which part of the path it follows depends on the types.
    pub fn at_sign(self) -> Option<Token<'a>> {
        self.0.tokens().next().filter(|first| first.kind() == Shape::At)
    }

    pub fn base(self) -> Option<Expression<'a>> {
        operands(self.0).next()
    }

    pub fn selectors(self) -> impl Iterator<Item = Selector<'a>> {
        self.0.children().filter_map(|node| {
            let shape = node.kind().shape().filter(|shape| (Shape::Member..=Shape::BlockNumber).contains(shape))?;
            Some(Selector { shape, node })
        })
    }
}

/// One of `.name`, `->name`, `[i, j]`, `$name` and `:n`.
#[derive(Clone, Copy, Debug)]
pub struct Selector<'a> {
    pub shape: Shape,
    pub node: Node<'a>,
}

impl<'a> Selector<'a> {
    /// The name, or the number that stands for a field's name.
    pub fn name(self) -> Option<Token<'a>> {
        self.node.tokens().nth(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Type<'a> {
    pub shape: Shape,
    pub node: Node<'a>,
}

impl<'a> Type<'a> {
    pub fn cast(node: Node<'a>) -> Option<Self> {
        Some(Self { shape: node.kind().shape().filter(|&shape| shape >= Shape::NumberType)?, node })
    }

    /// The name of a structure or prototype.
    pub fn name(self) -> Option<Token<'a>> {
        self.node.token(SyntaxKind::Plain(Shape::Name))
    }

    /// What an array holds or a pointer points to.
    pub fn inner(self) -> Option<Self> {
        self.node.children().find_map(Self::cast)
    }
}
