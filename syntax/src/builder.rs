//! Builds rowan green trees.
//!
//! Rowan's builder looks every token and small node up in a growing hash table. This one shares short tokens and nodes
//! through tables that forget on a collision. That keeps most of the sharing at a fraction of the time.

use std::{cell::RefCell, ops::Range};

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::{
    Kind,
    packing::{LONGEST_PACKED, first_bytes},
    tree::{BLANK, SPACED},
};

const RECENT_BITS: u32 = 11;

type Green = NodeOrToken<GreenNode, GreenToken>;
type Recent = Box<[(Fingerprint, Green); 1 << RECENT_BITS]>;

thread_local! {
    /// The tables of finished builders. The next text has mostly the same words.
    static SPARE: RefCell<Vec<Recent>> = RefCell::default();
}

/// A place among the finished children, where a node can later be said to have begun.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

pub(crate) struct Builder {
    children: Vec<Green>,
    recent: Recent,
    /// [`SPACED`] if the last child is, and else nothing.
    spacing: u16,
}

/// Some bytes of a text, and whether one space after them goes into the tree with them.
#[derive(Clone, Copy)]
pub(crate) struct Stretch<'a> {
    text: &'a str,
    start: usize,
    /// With that space.
    pub end: usize,
    spacing: u16,
}

impl<'a> Stretch<'a> {
    #[inline(always)]
    pub(crate) fn new(text: &'a str, Range { start, end }: Range<usize>, is_spaced: bool) -> Self {
        Self { text, start, end: end + usize::from(is_spaced), spacing: SPACED * u16::from(is_spaced) }
    }
}

/// The text, the length and the kind of a short token or node, as one number.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fingerprint(u128);

impl Fingerprint {
    /// Nothing has it, since nothing that is shared is empty.
    const NONE: Self = Self(0);

    /// A long token has none. It is a comment or a string, and seldom comes twice.
    #[inline(always)]
    fn of(raw_kind: u16, Stretch { text, start, end, spacing }: Stretch<'_>) -> Option<Self> {
        let bytes = first_bytes(text.as_bytes().get(start..)?, end - start)?;
        // A kind takes eleven bits at most.
        Some(Self(bytes | u128::from((raw_kind | spacing) << 4 | (end - start) as u16) << (8 * LONGEST_PACKED)))
    }

    #[inline(always)]
    fn slot(self) -> usize {
        let folded = self.0 as u64 ^ ((self.0 >> 64) as u64).rotate_right(29);
        (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT_BITS)) as usize
    }
}

impl Builder {
    pub(crate) fn new() -> Self {
        let recent = SPARE.with_borrow_mut(Vec::pop).unwrap_or_else(|| {
            let empty = (Fingerprint::NONE, GreenToken::new(BLANK, "").into());
            vec![empty; 1 << RECENT_BITS].try_into().unwrap_or_else(|_| unreachable!("it has that length"))
        });
        Self { children: Vec::new(), recent, spacing: 0 }
    }

    #[inline(always)]
    pub(crate) fn token(&mut self, kind: impl Kind, stretch: Stretch<'_>) {
        self.raw_token(kind.to_raw(), stretch);
    }

    /// Adds the blanks in `range`, which may be empty.
    #[inline(always)]
    pub(crate) fn blanks(&mut self, text: &str, range: Range<usize>) {
        if !range.is_empty() {
            self.raw_token(BLANK.0, Stretch::new(text, range, false));
        }
    }

    #[inline(always)]
    fn raw_token(&mut self, kind: u16, stretch: Stretch<'_>) {
        if !self.repeat_raw(kind, stretch) {
            self.new_token(kind, stretch);
        }
    }

    #[inline(never)]
    fn new_token(&mut self, kind: u16, stretch: Stretch<'_>) {
        let token = GreenToken::new(SyntaxKind(kind | stretch.spacing), &stretch.text[stretch.start..stretch.end]);
        self.children.push(token.into());
        self.spacing = stretch.spacing;
        self.remember_raw(kind, stretch);
    }

    /// Adds again the node that was remembered for this kind and text. Gives whether there is one.
    #[inline(always)]
    pub(crate) fn repeat(&mut self, kind: impl Kind, stretch: Stretch<'_>) -> bool {
        self.repeat_raw(kind.to_raw(), stretch)
    }

    #[inline(always)]
    fn repeat_raw(&mut self, kind: u16, stretch: Stretch<'_>) -> bool {
        let Some(print) = Fingerprint::of(kind, stretch) else { return false };
        let (known, green) = &self.recent[print.slot()];
        if *known == print {
            self.children.push(green.clone());
            self.spacing = stretch.spacing;
        }
        *known == print
    }

    /// Remembers the last node, whose kind and text alone must decide what it holds.
    pub(crate) fn remember(&mut self, kind: impl Kind, stretch: Stretch<'_>) {
        self.remember_raw(kind.to_raw(), stretch);
    }

    fn remember_raw(&mut self, kind: u16, stretch: Stretch<'_>) {
        if let Some((print, last)) = Fingerprint::of(kind, stretch).zip(self.children.last()) {
            self.recent[print.slot()] = (print, last.clone());
        }
    }

    /// Adds a child of an earlier tree's root as it is.
    pub(crate) fn reuse(&mut self, child: Green) {
        self.children.push(child);
    }

    pub(crate) fn last_node(&self) -> Option<&GreenNode> {
        self.children.last()?.as_node()
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.children.len())
    }

    /// Makes a node of all that was added since `mark`.
    pub(crate) fn wrap(&mut self, mark: Mark, kind: impl Kind) {
        self.new_node(mark, kind.to_raw());
    }

    #[inline(never)]
    fn new_node(&mut self, mark: Mark, kind: u16) {
        if mark.0 == self.children.len() {
            self.spacing = 0;
        }
        // Rowan moves its iterator several times, and a reference is smaller than a `Drain`.
        let node = GreenNode::new(SyntaxKind(kind | self.spacing), self.children.drain(mark.0..).by_ref());
        self.children.push(node.into());
    }

    /// Also call this for a tree that nobody wants, so that the next builder need not make a new table.
    pub(crate) fn finish(self, root: impl Kind) -> GreenNode {
        SPARE.with_borrow_mut(|spare| spare.push(self.recent));
        GreenNode::new(SyntaxKind(root.to_raw()), self.children)
    }
}
