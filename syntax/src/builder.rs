//! Builds rowan green trees.
//!
//! Rowan's builder looks every token and small node up in a growing hash table. This one shares tokens, and nodes of
//! one token, through small tables that forget on a collision. That keeps most of the sharing at a fraction of the time.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::Kind;

const MOST_RECENT: usize = 512;

/// A place among the finished children, where a node can later be said to have begun.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

pub(crate) struct Builder {
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    recent: Vec<Option<Recent>>,
    /// Where the last token is in `recent`.
    last: usize,
    /// Every third token is this one.
    space: GreenToken,
}

struct Recent {
    print: Fingerprint,
    token: GreenToken,
    /// The last node that held this token and nothing else.
    parent: Option<GreenNode>,
}

/// Tells a token of up to eight bytes from every other, in two comparisons.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fingerprint {
    ends: u64,
    kind_and_length: u64,
}

impl Fingerprint {
    const EXACT: usize = 8;

    #[inline(always)]
    fn of(kind: u16, text: &[u8]) -> Self {
        let ends = match (text.first_chunk(), text.last_chunk(), text) {
            (Some(&head), Some(&tail), _) => {
                u64::from(u32::from_le_bytes(head)) << 32 | u64::from(u32::from_le_bytes(tail))
            }
            (.., &[first, second, third]) => u32::from_le_bytes([first, second, third, 0]).into(),
            (.., &[first, second]) => u16::from_le_bytes([first, second]).into(),
            (.., &[only]) => only.into(),
            _ => 0,
        };
        Self { ends, kind_and_length: (text.len() as u64) << 16 | u64::from(kind) }
    }

    #[inline(always)]
    fn hash(self) -> usize {
        ((self.ends ^ self.ends >> 29 ^ self.kind_and_length << 8).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
    }
}

impl Builder {
    /// A builder for about `length` bytes of text.
    pub(crate) fn new(length: usize, blank: impl Kind) -> Self {
        let slots = (length / 8).clamp(1, MOST_RECENT).next_power_of_two();
        let recent = std::iter::repeat_with(|| None).take(slots).collect();
        Self { children: Vec::new(), recent, last: 0, space: GreenToken::new(SyntaxKind(blank.to_raw()), " ") }
    }

    #[inline(always)]
    pub(crate) fn token(&mut self, kind: impl Kind, text: &str) {
        let print = Fingerprint::of(kind.to_raw(), text.as_bytes());
        self.last = print.hash() & (self.recent.len() - 1);
        let token = match &self.recent[self.last] {
            Some(known) if known.print == print && (text.len() <= Fingerprint::EXACT || known.token.text() == text) => {
                known.token.clone()
            }
            _ => self.new_token(print, SyntaxKind(kind.to_raw()), text),
        };
        self.children.push(NodeOrToken::Token(token));
    }

    #[inline(never)]
    fn new_token(&mut self, print: Fingerprint, kind: SyntaxKind, text: &str) -> GreenToken {
        self.recent[self.last].insert(Recent { print, token: GreenToken::new(kind, text), parent: None }).token.clone()
    }

    /// Adds one blank.
    #[inline(always)]
    pub(crate) fn space(&mut self) {
        self.children.push(NodeOrToken::Token(self.space.clone()));
    }

    /// Adds a part of an earlier tree as it is.
    pub(crate) fn reuse(&mut self, child: NodeOrToken<GreenNode, GreenToken>) {
        self.children.push(child);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.children.len())
    }

    /// Makes a node of all that was added since `mark`.
    pub(crate) fn wrap(&mut self, mark: Mark, kind: impl Kind) {
        let kind = SyntaxKind(kind.to_raw());
        if let ([child], Some(known)) = (&mut self.children[mark.0..], &mut self.recent[self.last])
            && child.as_token().is_some_and(|token| std::ptr::eq(&**token, &*known.token))
        {
            known.parent.take_if(|parent| parent.kind() != kind);
            *child = known.parent.get_or_insert_with(|| GreenNode::new(kind, [child.clone()])).clone().into();
            return;
        }
        // Popping in reverse hands rowan a smaller iterator than a `Drain`, whose copying showed in profiles.
        let children = &mut self.children;
        children[mark.0..].reverse();
        let node = GreenNode::new(kind, (mark.0..children.len()).map(|_| children.pop().expect("one for each index")));
        self.children.push(NodeOrToken::Node(node));
    }

    pub(crate) fn finish(self, root: impl Kind) -> GreenNode {
        GreenNode::new(SyntaxKind(root.to_raw()), self.children)
    }
}
