//! Builds rowan green trees.
//!
//! Rowan's builder looks every token and small node up in a growing hash table. This one shares short tokens, and nodes
//! of one token, through a table that forgets on a collision. That keeps most of the sharing at a fraction of the time.

use std::{cell::RefCell, ops::Range};

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::Kind;

const RECENT_BITS: u32 = 11;
/// A longer token is a comment or a string, and seldom comes twice.
const LONGEST_SHARED: usize = 14;

type RecentTokens = Box<[Recent; 1 << RECENT_BITS]>;

thread_local! {
    /// The tables of finished builders. The next text has mostly the same words.
    static SPARE: RefCell<Vec<RecentTokens>> = RefCell::default();
}

/// A place among the finished children, where a node can later be said to have begun.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

pub(crate) struct Builder {
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    recent: RecentTokens,
    /// Where the last token is in `recent`.
    last: usize,
    blank: SyntaxKind,
    /// Every third token is this one.
    space: GreenToken,
}

#[derive(Clone)]
struct Recent {
    print: Fingerprint,
    token: GreenToken,
    /// The last node that held this token and nothing else.
    parent: Option<GreenNode>,
}

/// The text, the length and the kind of a short token, as one number.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fingerprint(u128);

impl Fingerprint {
    /// No token has it, since none is empty.
    const NONE: Self = Self(0);

    /// Reads past the token and masks that off, which takes no branch on its length. Near the end of the text
    /// there is nothing to read, and a token there is not shared.
    #[inline(always)]
    fn of(kind: SyntaxKind, text: &str, Range { start, end }: Range<usize>) -> Option<Self> {
        const MASKS: [u128; LONGEST_SHARED + 1] = {
            let (mut masks, mut length) = ([0; _], 0);
            while length <= LONGEST_SHARED {
                masks[length] = (1 << (8 * length)) - 1;
                length += 1;
            }
            masks
        };
        let bytes = u128::from_le_bytes(*text.as_bytes().get(start..)?.first_chunk()?) & MASKS.get(end - start)?;
        // A kind takes ten bits at most.
        Some(Self(bytes | u128::from(kind.0 << 4 | (end - start) as u16) << (8 * LONGEST_SHARED)))
    }

    #[inline(always)]
    fn slot(self) -> usize {
        let folded = self.0 as u64 ^ ((self.0 >> 64) as u64).rotate_right(29);
        (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - RECENT_BITS)) as usize
    }
}

impl Builder {
    pub(crate) fn new(blank: impl Kind) -> Self {
        let blank = SyntaxKind(blank.to_raw());
        let space = GreenToken::new(blank, " ");
        let recent = SPARE.with_borrow_mut(Vec::pop).unwrap_or_else(|| {
            let empty = Recent { print: Fingerprint::NONE, token: space.clone(), parent: None };
            vec![empty; 1 << RECENT_BITS].try_into().unwrap_or_else(|_| unreachable!("it has that length"))
        });
        Self { children: Vec::new(), recent, last: 0, blank, space }
    }

    #[inline(always)]
    pub(crate) fn token(&mut self, kind: impl Kind, text: &str, range: Range<usize>) {
        self.add(SyntaxKind(kind.to_raw()), text, range);
    }

    /// Adds the blanks in `range`, which may be empty.
    #[inline(always)]
    pub(crate) fn blanks(&mut self, text: &str, range: Range<usize>) {
        if range.start + 1 == range.end && text.as_bytes()[range.start] == b' ' {
            self.children.push(NodeOrToken::Token(self.space.clone()));
        } else if !range.is_empty() {
            self.other_blanks(text, range);
        }
    }

    #[inline(never)]
    fn other_blanks(&mut self, text: &str, range: Range<usize>) {
        self.add(self.blank, text, range);
    }

    #[inline(always)]
    fn add(&mut self, kind: SyntaxKind, text: &str, range: Range<usize>) {
        let token = match Fingerprint::of(kind, text, range.clone()) {
            Some(print) => {
                self.last = print.slot();
                let known = &mut self.recent[self.last];
                if known.print != print {
                    *known = Recent { print, token: new_token(kind, text, range), parent: None };
                }
                known.token.clone()
            }
            None => new_token(kind, text, range),
        };
        self.children.push(NodeOrToken::Token(token));
    }

    /// Adds a part of an earlier tree as it is.
    pub(crate) fn reuse(&mut self, child: NodeOrToken<GreenNode, GreenToken>) {
        self.children.push(child);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.children.len())
    }

    /// Makes a node of all that was added since `mark`.
    #[inline]
    pub(crate) fn wrap(&mut self, mark: Mark, kind: impl Kind) {
        let (kind, known) = (SyntaxKind(kind.to_raw()), &mut self.recent[self.last]);
        if let [child] = &mut self.children[mark.0..]
            && child.as_token().is_some_and(|token| std::ptr::eq(&**token, &*known.token))
            && let Some(parent) = known.parent.as_ref().filter(|parent| parent.kind() == kind)
        {
            *child = parent.clone().into();
        } else {
            self.new_node(mark, kind);
        }
    }

    #[inline(never)]
    fn new_node(&mut self, mark: Mark, kind: SyntaxKind) {
        let known = &mut self.recent[self.last];
        let is_shared =
            matches!(&self.children[mark.0..], [NodeOrToken::Token(only)] if std::ptr::eq(&**only, &*known.token));
        // Rowan moves its iterator several times, and a reference is smaller than a `Drain`.
        let node = GreenNode::new(kind, self.children.drain(mark.0..).by_ref());
        if is_shared {
            known.parent = Some(node.clone());
        }
        self.children.push(NodeOrToken::Node(node));
    }

    /// Also call this for a tree that nobody wants, so that the next builder need not make a new table.
    pub(crate) fn finish(self, root: impl Kind) -> GreenNode {
        SPARE.with_borrow_mut(|spare| spare.push(self.recent));
        GreenNode::new(SyntaxKind(root.to_raw()), self.children)
    }
}

#[inline(never)]
fn new_token(kind: SyntaxKind, text: &str, range: Range<usize>) -> GreenToken {
    GreenToken::new(kind, &text[range])
}
