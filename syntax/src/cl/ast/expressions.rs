//! Expressions and conditions.

use std::borrow::Cow;

use rowan::NodeOrToken;

use super::Name;
use crate::{
    Kind, TextRange, TypedNode,
    cl::{Node, SyntaxKind, Token},
    tree::{Stored, typed_choice, typed_nodes},
};

typed_nodes! { SyntaxKind:
    Literal,
    /// A name, perhaps with subscripts or arguments, and further such names after dots.
    Reference,
    Arguments,
    /// One expression in parentheses, or the list of a VALUE.
    Parenthesised,
    /// A sign or NOT, and its operand.
    Prefix,
    /// Operands joined by arithmetic operators of one rank.
    Arithmetic,
    /// Operands joined by AND and OR, or by XOR.
    Logical,
    Relation, RangeTest, Range,
    /// A time literal.
    Duration,
    /// `(WHEN ... : ...; WHEN OTHERS : ...)`
    Conditional,
    Branch,
}

typed_choice! {
    SyntaxKind: Expression {
        Literal(Literal),
        Reference(Reference),
        Parenthesised(Parenthesised),
        Prefix(Prefix),
        Arithmetic(Arithmetic),
        Logical(Logical),
        Relation(Relation),
        RangeTest(RangeTest),
        Duration(Duration),
        Conditional(Conditional),
    }
}

impl<'a> Expression<'a> {
    /// The expression inside any parentheses.
    #[inline]
    pub fn unwrapped(self) -> Self {
        match self {
            Self::Parenthesised(inner) if inner.items().nth(1).is_none() => {
                inner.items().next().map_or(self, Self::unwrapped)
            }
            _ => self,
        }
    }

    /// The name, if the expression is nothing else.
    #[inline]
    pub fn bare_name(self) -> Option<Name<'a>> {
        let Self::Reference(reference) = self else { return None };
        let mut elements = reference.0.stored();
        Name::cast(elements.next()?.into_token()?).filter(|_| elements.next().is_none())
    }

    /// The text between the quotation marks, if the expression is a string literal.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let Self::Literal(literal) = self else { return None };
        literal.0.token(SyntaxKind::String).map(string_value)
    }

    /// The value, if the expression is a numeric literal.
    pub fn number(self) -> Option<f64> {
        let Self::Literal(literal) = self else { return None };
        literal.0.token(SyntaxKind::Number)?.text().parse().ok()
    }

    /// The value, if the expression is nothing but digits.
    pub fn integer(self) -> Option<i64> {
        let Self::Literal(literal) = self else { return None };
        literal.0.token(SyntaxKind::Number)?.text().parse().ok()
    }
}

/// What a string token stands for.
pub fn string_value(token: Token<'_>) -> Cow<'_, str> {
    let text = &token.text()[1..];
    let text = text.strip_suffix('"').unwrap_or(text);
    if text.contains('"') { Cow::Owned(text.replace("\"\"", "\"")) } else { Cow::Borrowed(text) }
}

/// One name of a [`Reference`], with what stands in parentheses after it.
#[derive(Clone, Copy, Debug)]
pub struct Segment<'a> {
    pub name: Name<'a>,
    pub arguments: Option<Arguments<'a>>,
}

impl Segment<'_> {
    #[inline]
    pub fn range(self) -> TextRange {
        self.arguments.map_or(self.name.range(), |arguments| self.name.range().cover(arguments.range()))
    }
}

impl<'a> Reference<'a> {
    #[inline]
    pub fn segments(self) -> Segments<'a> {
        Segments { rest: self.0.stored(), is_after_dot: false }
    }
}

#[derive(Clone)]
pub struct Segments<'a> {
    rest: Stored<'a, SyntaxKind>,
    is_after_dot: bool,
}

impl Segments<'_> {
    /// Whether a dot follows the last segment that was taken. A further one may yet be missing.
    #[inline]
    pub fn is_after_dot(&self) -> bool {
        self.is_after_dot
    }
}

impl<'a> Iterator for Segments<'a> {
    type Item = Segment<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Segment<'a>> {
        let name = self.rest.find_map(|element| Name::cast(element.into_token()?))?;
        let mut arguments = None;
        self.is_after_dot = self.rest.any(|element| match element {
            NodeOrToken::Token(token) => token.kind() == SyntaxKind::Dot,
            NodeOrToken::Node(node) => {
                arguments = Arguments::cast(node);
                false
            }
        });
        Some(Segment { name, arguments })
    }
}

impl<'a> Arguments<'a> {
    #[inline]
    pub fn items(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        self.0.all()
    }
}

impl<'a> Parenthesised<'a> {
    #[inline]
    pub fn items(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        self.0.all()
    }
}

impl<'a> Prefix<'a> {
    #[inline]
    pub fn operand(self) -> Option<Expression<'a>> {
        self.0.child()
    }
}

/// Each operand of a node, with the operator that stands before it.
#[inline]
fn operands(node: Node<'_>) -> impl Iterator<Item = (Option<Token<'_>>, Expression<'_>)> + Clone {
    Operands { rest: node.stored(), operator: None }
}

#[derive(Clone)]
struct Operands<'a> {
    rest: Stored<'a, SyntaxKind>,
    operator: Option<Token<'a>>,
}

impl<'a> Iterator for Operands<'a> {
    type Item = (Option<Token<'a>>, Expression<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.rest.next()? {
                NodeOrToken::Node(node) if let Some(operand) = Expression::cast(node) => {
                    return Some((self.operator, operand));
                }
                NodeOrToken::Token(token) if !token.kind().is_trivia() => self.operator = Some(token),
                _ => {}
            }
        }
    }
}

/// The operands before and after a node's first token.
#[inline]
fn sides(node: Node<'_>) -> (Option<Expression<'_>>, Option<Expression<'_>>) {
    operands(node).fold((None, None), |(left, right), (operator, operand)| match operator {
        None => (Some(operand), right),
        Some(_) => (left, Some(operand)),
    })
}

impl<'a> Arithmetic<'a> {
    #[inline]
    pub fn operands(self) -> impl Iterator<Item = (Option<Token<'a>>, Expression<'a>)> + Clone {
        operands(self.0)
    }
}

impl<'a> Logical<'a> {
    #[inline]
    pub fn operands(self) -> impl Iterator<Item = (Option<Token<'a>>, Expression<'a>)> + Clone {
        operands(self.0)
    }
}

impl<'a> Relation<'a> {
    #[inline]
    pub fn sides(self) -> (Option<Expression<'a>>, Option<Expression<'a>>) {
        sides(self.0)
    }
}

impl<'a> RangeTest<'a> {
    #[inline]
    pub fn tested(self) -> Option<Expression<'a>> {
        self.0.child()
    }

    #[inline]
    pub fn bounds(self) -> Option<Range<'a>> {
        self.0.child()
    }
}

impl<'a> Range<'a> {
    #[inline]
    pub fn ends(self) -> (Option<Expression<'a>>, Option<Expression<'a>>) {
        sides(self.0)
    }
}

impl<'a> Duration<'a> {
    /// Each amount with its unit.
    #[inline]
    pub fn parts(self) -> impl Iterator<Item = (Expression<'a>, Token<'a>)> {
        self.0.all().zip(self.0.tokens())
    }
}

impl<'a> Conditional<'a> {
    pub fn branches(self) -> impl Iterator<Item = Branch<'a>> {
        self.0.all()
    }
}

impl<'a> Branch<'a> {
    pub fn others(self) -> Option<Token<'a>> {
        self.0.token(SyntaxKind::OthersWord)
    }

    pub fn condition(self) -> Option<Expression<'a>> {
        self.after(SyntaxKind::WhenWord)
    }

    pub fn value(self) -> Option<Expression<'a>> {
        self.after(SyntaxKind::Colon)
    }

    fn after(self, kind: SyntaxKind) -> Option<Expression<'a>> {
        operands(self.0).find(|(before, _)| before.map(Token::kind) == Some(kind)).map(|(_, operand)| operand)
    }
}
