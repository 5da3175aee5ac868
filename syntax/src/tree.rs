//! Borrowed views of a rowan green tree.
//!
//! Rowan's own cursors allocate for each node that they visit and cannot leave their thread. These are a pointer and
//! a range, so a resolver walks a tree without allocating.

use std::{fmt, marker::PhantomData, sync::LazyLock};

use rowan::{GreenNodeData, GreenToken, GreenTokenData, NodeOrToken, SyntaxKind, TextRange, TextSize};

/// The raw kind of white space, in every language.
pub(crate) const BLANK: SyntaxKind = SyntaxKind(0);

/// Added to the raw kind of a token or node whose green text ends in a space that is not its own. Every third token
/// would be that space, and rowan counts each token atomically. The views show it as a token all the same.
pub(crate) const SPACED: u16 = 1 << 10;

static SPACE: LazyLock<GreenToken> = LazyLock::new(|| GreenToken::new(BLANK, " "));

/// The kinds of token and node of one language. The raw ones are below 1024, and 0 is white space.
pub trait Kind: Copy + Eq + fmt::Debug + 'static {
    fn from_raw(raw: u16) -> Self;
    fn to_raw(self) -> u16;
    /// Blanks, comments and whatever else the grammar does not see.
    fn is_trivia(self) -> bool;
}

/// Declares an enum that can serve as a [`Kind`], with `ALL` listing its variants in order.
macro_rules! kinds {
    ($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum $name { $($(#[$variant_meta])* $variant,)* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }
    };
}
pub(crate) use kinds;

/// A node whose kind is known, with a method for each of its parts.
pub trait TypedNode<'a, K: Kind>: Copy {
    fn cast(node: Node<'a, K>) -> Option<Self>;
    fn node(self) -> Node<'a, K>;

    #[inline]
    fn range(self) -> TextRange {
        self.node().range()
    }
}

/// Declares one [`TypedNode`] for each of the named variants of a [`Kind`].
macro_rules! typed_nodes {
    ($kind:ident: $($(#[$meta:meta])* $name:ident,)*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'a>($crate::Node<'a, $kind>);

        impl<'a> $crate::TypedNode<'a, $kind> for $name<'a> {
            #[inline]
            fn cast(node: $crate::Node<'a, $kind>) -> Option<Self> {
                (node.kind() == $kind::$name).then_some(Self(node))
            }

            #[inline]
            fn node(self) -> $crate::Node<'a, $kind> {
                self.0
            }
        }
    )*};
}
pub(crate) use typed_nodes;

/// Declares a [`TypedNode`] that is one of several others.
macro_rules! typed_choice {
    ($(#[$meta:meta])* $kind:ident: $name:ident { $($variant:ident($node:ident),)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        pub enum $name<'a> { $($variant($node<'a>),)* }

        impl<'a> $crate::TypedNode<'a, $kind> for $name<'a> {
            #[inline]
            fn cast(node: $crate::Node<'a, $kind>) -> Option<Self> {
                match node.kind() {
                    $($kind::$node => $node::cast(node).map(Self::$variant),)*
                    _ => None,
                }
            }

            #[inline]
            fn node(self) -> $crate::Node<'a, $kind> {
                match self { $(Self::$variant(inner) => inner.node(),)* }
            }
        }
    };
}
pub(crate) use typed_choice;

pub type Element<'a, K> = NodeOrToken<Node<'a, K>, Token<'a, K>>;

#[derive(Clone, Copy)]
pub struct Node<'a, K> {
    green: &'a GreenNodeData,
    range: TextRange,
    kind: PhantomData<K>,
}

impl<'a, K: Kind> Node<'a, K> {
    pub(crate) fn root(green: &'a GreenNodeData) -> Self {
        Self { green, range: TextRange::up_to(green.text_len()), kind: PhantomData }
    }

    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0 & !SPACED)
    }

    #[inline]
    pub fn range(self) -> TextRange {
        self.range
    }

    /// The children that the green node holds, in which a single space after a token is no child.
    #[inline]
    pub(crate) fn stored(self) -> Stored<'a, K> {
        Stored { children: self.green.children(), next: self.range.start().into(), kind: PhantomData }
    }

    /// The direct children, nodes and tokens alike.
    pub fn elements(self) -> impl Iterator<Item = Element<'a, K>> + Clone {
        let (mut stored, mut next) = (self.stored().peekable(), self.range.start());
        std::iter::from_fn(move || {
            let element = stored.peek()?;
            let element = match range_of(element).start() > next {
                true => NodeOrToken::Token(Token::space_at(next)),
                false => stored.next()?,
            };
            next = range_of(&element).end();
            Some(element)
        })
    }

    /// The direct children, without trivia.
    #[inline]
    pub fn code(self) -> impl Iterator<Item = Element<'a, K>> + Clone {
        self.stored().filter(|element| element.as_token().is_none_or(|token| !token.kind().is_trivia()))
    }

    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'a, K>> + Clone {
        self.stored().filter_map(NodeOrToken::into_node)
    }

    /// The last child, if that is a node.
    #[inline]
    pub(crate) fn closing_node(self) -> Option<Self> {
        let green = self.green.children().next_back()?.into_node()?;
        let length = green.text_len() - TextSize::new((green.kind().0 / SPACED).into());
        Some(Node { green, range: TextRange::at(self.range.end() - length, length), kind: PhantomData })
    }

    /// The tokens that are direct children, without trivia.
    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = Token<'a, K>> + Clone {
        self.stored().filter_map(NodeOrToken::into_token).filter(|token| !token.kind().is_trivia())
    }

    #[inline]
    pub fn token(self, kind: K) -> Option<Token<'a, K>> {
        let wanted =
            |element: Element<'a, K>| element.into_token().filter(|it| it.green.kind().0 & !SPACED == kind.to_raw());
        if kind.to_raw() == BLANK.0 { self.elements().find_map(wanted) } else { self.stored().find_map(wanted) }
    }

    #[inline]
    pub fn child<T: TypedNode<'a, K>>(self) -> Option<T> {
        self.children().find_map(T::cast)
    }

    #[inline]
    pub fn all<T: TypedNode<'a, K>>(self) -> impl Iterator<Item = T> + Clone {
        self.children().filter_map(T::cast)
    }

    /// Every token below this node, trivia included, in order.
    pub fn leaves(self) -> impl Iterator<Item = Token<'a, K>> {
        self.descendants().filter_map(NodeOrToken::into_token)
    }

    /// Everything below this node, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Element<'a, K>> {
        let mut stack = vec![self.elements()];
        std::iter::from_fn(move || {
            loop {
                let Some(element) = stack.last_mut()?.next() else {
                    stack.pop();
                    continue;
                };
                if let NodeOrToken::Node(node) = element {
                    stack.push(node.elements());
                }
                return Some(element);
            }
        })
    }

    /// The nodes that hold `offset`, from this one inwards. A node holds its own end unless another starts there.
    pub fn path_to(self, offset: TextSize) -> impl Iterator<Item = Node<'a, K>> {
        std::iter::successors(Some(self), move |node| {
            let reached = node.children().take_while(|child| child.range.start() <= offset).last();
            reached.filter(|child| child.range().contains_inclusive(offset))
        })
    }

    /// The token that `offset` is in or at the end of, trivia aside.
    pub fn token_at(self, offset: TextSize) -> Option<Token<'a, K>> {
        let touching = |node: Self| node.tokens().filter(|token| token.range().contains_inclusive(offset)).last();
        let found = self.path_to(offset).filter_map(touching);
        found.max_by_key(|token| token.range.start())
    }

    /// The code of this node on one line: every run of trivia becomes one blank.
    pub fn compact_text(self) -> String {
        let mut text = String::new();
        let mut gap = false;
        for token in self.leaves() {
            if token.kind().is_trivia() {
                gap = !text.is_empty();
                continue;
            }
            if std::mem::take(&mut gap) {
                text.push(' ');
            }
            text.push_str(token.text());
        }
        text
    }
}

#[derive(Clone)]
pub(crate) struct Stored<'a, K> {
    children: rowan::Children<'a>,
    /// Where the next child starts.
    next: u32,
    kind: PhantomData<K>,
}

impl<K> Stored<'_, K> {
    #[inline(always)]
    fn pass(&mut self, kind: SyntaxKind, length: u32) -> TextRange {
        let start = self.next;
        self.next += length;
        // The maximum changes nothing, and spares the range its assertion.
        TextRange::new(start.into(), start.max(self.next - u32::from(kind.0 / SPACED)).into())
    }
}

impl<'a, K> Iterator for Stored<'a, K> {
    type Item = Element<'a, K>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.children.next()? {
            NodeOrToken::Node(green) => {
                let range = self.pass(green.kind(), green.text_len().into());
                NodeOrToken::Node(Node { green, range, kind: PhantomData })
            }
            NodeOrToken::Token(green) => {
                let range = self.pass(green.kind(), green.text().len() as u32);
                NodeOrToken::Token(Token { green, range, kind: PhantomData })
            }
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.children.size_hint()
    }
}

pub(crate) fn range_of<K>(element: &Element<'_, K>) -> TextRange {
    match element {
        NodeOrToken::Node(node) => node.range,
        NodeOrToken::Token(token) => token.range,
    }
}

impl<K> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.green.to_string()[TextRange::up_to(self.range.len())])
    }
}

/// Prints the tree's shape on one line, without trivia: `Set(SET Reference(x) = Literal(1))`.
impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}(", self.kind())?;
        let mut separator = "";
        for element in self.code() {
            match element {
                NodeOrToken::Token(token) => write!(f, "{separator}{}", token.text())?,
                NodeOrToken::Node(node) => write!(f, "{separator}{node:?}")?,
            }
            separator = " ";
        }
        f.write_str(")")
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a, K> {
    green: &'a GreenTokenData,
    range: TextRange,
    kind: PhantomData<K>,
}

impl<'a, K: Kind> Token<'a, K> {
    fn space_at(start: TextSize) -> Self {
        Self { green: &SPACE, range: TextRange::at(start, TextSize::of(' ')), kind: PhantomData }
    }

    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0 & !SPACED)
    }

    #[inline]
    pub fn range(self) -> TextRange {
        self.range
    }

    #[inline]
    pub fn text(self) -> &'a str {
        &self.green.text()[..self.range.len().into()]
    }
}
