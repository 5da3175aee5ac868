//! What a parser gives, and how an edit is spliced into it.

use std::{ops::Range, sync::Arc};

use rowan::{GreenNode, TextRange};

use crate::{Edit, Kind, Node};

/// A tree with its syntax errors. It is cheap to clone, and can cross threads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parse {
    green: GreenNode,
    errors: Arc<[SyntaxError]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub fault: Fault,
    pub range: TextRange,
    pub message: String,
}

/// What kind of thing is wrong. How serious it is can depend on the dialect, which a parser does not know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Text that the grammar has no place for.
    Unexpected,
    /// The statement ends where more must follow.
    Unfinished,
    IllegalCharacter,
    UnclosedString,
    MalformedNumber,
    TooDeep,
    /// An `&` that is not in column 1.
    MisplacedContinuation,
    /// A blank line inside a statement that is not yet complete.
    BlankLineInStatement,
    /// A comment line inside a statement that is not yet complete.
    CommentLineInStatement,
    /// An `&` after a gap, where the statement before is complete.
    ContinuationAfterGap,
    StraySemicolon,
    IndentedDirective,
    UnknownDirective,
    PastLastColumn,
    UnclosedComment,
    MalformedCharacter,
    /// An `#ifdef` without its `#endif`, or the reverse.
    UnpairedDirective,
    /// Something else than spaces between the words of a keyword phrase.
    BrokenPhrase,
    KeywordCase,
    /// A label whose dot is not in column 1.
    MisplacedLabel,
}

impl Fault {
    /// Whether the tree around the fault may differ from what the author meant.
    pub fn spoils_tree(self) -> bool {
        use Fault::*;
        matches!(
            self,
            Unexpected
                | Unfinished
                | IllegalCharacter
                | UnclosedString
                | MalformedNumber
                | MalformedCharacter
                | TooDeep
        )
    }
}

impl Parse {
    pub(crate) fn new(green: GreenNode, mut errors: Vec<SyntaxError>) -> Self {
        errors.sort_by_key(|error| error.range.start());
        Self { green, errors: errors.into() }
    }

    pub fn root<K: Kind>(&self) -> Node<'_, K> {
        Node::root(&self.green)
    }

    /// Where the blanks, the comments and all other trivia stand, in order.
    pub fn trivia<K: Kind>(&self) -> Vec<TextRange> {
        self.root::<K>().leaves().filter(|token| token.kind().is_trivia()).map(|token| token.range()).collect()
    }

    pub(crate) fn green(&self) -> &GreenNode {
        &self.green
    }

    /// The errors, in the order of the text.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The errors that start in `range`.
    pub fn errors_in(&self, range: TextRange) -> &[SyntaxError] {
        let first = self.errors.partition_point(|error| error.range.start() < range.start());
        let count = self.errors[first..].partition_point(|error| error.range.start() < range.end());
        &self.errors[first..first + count]
    }

    /// Replaces the root's `children`, which covered `old` and hold the whole of `edit`, by the children of `fresh`.
    /// Every error must start inside the child that it is about.
    pub(crate) fn splice(&self, children: Range<usize>, old: TextRange, edit: Edit, fresh: &Parse) -> Parse {
        let moved = |error: &SyntaxError, range| SyntaxError { range, ..error.clone() };
        let before = self.errors.iter().filter(|error| error.range.start() < old.start()).cloned();
        let within = fresh.errors.iter().map(|error| moved(error, error.range + old.start()));
        let after = self.errors.iter().filter(|error| error.range.start() >= old.end());
        let after = after.map(|error| moved(error, TextRange::at(edit.shift(error.range.start()), error.range.len())));
        Parse {
            green: self.green.splice_children(children, fresh.green.children().map(|child| child.to_owned())),
            errors: before.chain(within).chain(after).collect(),
        }
    }

    /// How many of the root's child nodes are the very same allocations as in `other`.
    #[cfg(test)]
    pub(crate) fn nodes_shared_with(&self, other: &Parse) -> usize {
        let addresses = |parse: &Parse| -> Vec<_> {
            parse.green.children().filter_map(|child| child.into_node()).map(std::ptr::from_ref).collect()
        };
        let theirs = addresses(other);
        addresses(self).iter().filter(|address| theirs.contains(address)).count()
    }
}
