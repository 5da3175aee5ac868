//! Borrowed views of a rowan green tree.
//!
//! Rowan's own cursors allocate for each node that they visit and cannot leave their thread. These are a pointer and
//! an offset, so a resolver walks a tree without allocating.

use std::{fmt, marker::PhantomData};

use rowan::{GreenNodeData, GreenTokenData, NodeOrToken, TextRange, TextSize};

/// The kinds of token and node of one language.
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
            fn cast(node: $crate::Node<'a, $kind>) -> Option<Self> {
                (node.kind() == $kind::$name).then_some(Self(node))
            }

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
            fn cast(node: $crate::Node<'a, $kind>) -> Option<Self> {
                match node.kind() {
                    $($kind::$node => $node::cast(node).map(Self::$variant),)*
                    _ => None,
                }
            }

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
    start: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Kind> Node<'a, K> {
    pub(crate) fn new(green: &'a GreenNodeData, start: TextSize) -> Self {
        Self { green, start, kind: PhantomData }
    }

    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0)
    }

    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// The direct children, nodes and tokens alike.
    pub fn elements(self) -> impl Iterator<Item = Element<'a, K>> + Clone {
        let mut next = self.start;
        self.green.children().map(move |child| {
            let start = next;
            next += child.text_len();
            match child {
                NodeOrToken::Node(green) => NodeOrToken::Node(Node::new(green, start)),
                NodeOrToken::Token(green) => NodeOrToken::Token(Token { green, start, kind: PhantomData }),
            }
        })
    }

    pub fn children(self) -> impl Iterator<Item = Node<'a, K>> + Clone {
        self.elements().filter_map(NodeOrToken::into_node)
    }

    /// The tokens that are direct children, without trivia.
    pub fn tokens(self) -> impl Iterator<Item = Token<'a, K>> + Clone {
        self.elements().filter_map(NodeOrToken::into_token).filter(|token| !token.kind().is_trivia())
    }

    pub fn token(self, kind: K) -> Option<Token<'a, K>> {
        self.elements().filter_map(NodeOrToken::into_token).find(|token| token.kind() == kind)
    }

    pub fn child<T: TypedNode<'a, K>>(self) -> Option<T> {
        self.children().find_map(T::cast)
    }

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
            let reached = node.children().take_while(|child| child.start <= offset).last();
            reached.filter(|child| child.range().contains_inclusive(offset))
        })
    }

    /// The token that `offset` is in or at the end of, trivia aside.
    pub fn token_at(self, offset: TextSize) -> Option<Token<'a, K>> {
        let touching = |node: Self| node.tokens().filter(|token| token.range().contains_inclusive(offset)).last();
        let found = self.path_to(offset).filter_map(touching);
        found.max_by_key(|token| token.start)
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

impl<K> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.green.fmt(f)
    }
}

/// Prints the tree's shape on one line, without trivia: `Set(SET Reference(x) = Literal(1))`.
impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}(", self.kind())?;
        let mut separator = "";
        for element in self.elements() {
            match element {
                NodeOrToken::Token(token) if token.kind().is_trivia() => continue,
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
    start: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Kind> Token<'a, K> {
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0)
    }

    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    pub fn text(self) -> &'a str {
        self.green.text()
    }
}
