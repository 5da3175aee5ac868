//! Builds rowan green trees.
//!
//! Rowan's builder looks every token and small node up in a growing hash table. This one shares tokens through a
//! small table that forgets on a collision, which keeps most of the sharing at a fraction of the time.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::Kind;

const RECENT_TOKENS: usize = 512;

/// A place among the finished children, where a node can later be said to have begun.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

pub(crate) struct Builder {
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    recent: Vec<Option<GreenToken>>,
}

impl Builder {
    /// A builder for about `length` bytes of text.
    pub(crate) fn new(length: usize) -> Self {
        Self { children: Vec::new(), recent: vec![None; (length / 8).clamp(1, RECENT_TOKENS).next_power_of_two()] }
    }

    pub(crate) fn token(&mut self, kind: impl Kind, text: &str) {
        let kind = SyntaxKind(kind.to_raw());
        let hash = text.bytes().take(12).fold(text.len(), |hash, byte| hash.wrapping_mul(31) + usize::from(byte));
        let slot = hash & (self.recent.len() - 1);
        let token = match &mut self.recent[slot] {
            Some(token) if token.kind() == kind && token.text() == text => token,
            other => other.insert(GreenToken::new(kind, text)),
        };
        self.children.push(NodeOrToken::Token(token.clone()));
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
        let node = GreenNode::new(SyntaxKind(kind.to_raw()), self.children.drain(mark.0..));
        self.children.push(NodeOrToken::Node(node));
    }

    pub(crate) fn finish(self, root: impl Kind) -> GreenNode {
        GreenNode::new(SyntaxKind(root.to_raw()), self.children)
    }
}
