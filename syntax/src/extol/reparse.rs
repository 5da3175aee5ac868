//! Reparses only the statements around an edit.
//!
//! A statement's tree depends on its own text, on the character before it and on the next [`TOKENS_AHEAD`] tokens.
//! So parsing starts again far enough before an edit, and stops at the first statement after it that starts where an
//! old one did.

use std::ops::Range;

use rowan::NodeOrToken;

use super::{Element, lexer::BYTES_AHEAD, parser::Parser};
use crate::{Edit, Kind, Parse, SyntaxError, TextRange, TextSize, text_range, tree::range_of};

const TOKENS_AHEAD: usize = 2;

/// The parse of `text`, which is the text of `old` after `edit`. It equals `parse(text)`.
pub fn reparse(old: &Parse, edit: Edit, text: &str) -> Parse {
    reparse_all(old, &[edit], text)
}

/// As [`reparse`], for edits that are in order and do not overlap. Their ranges are all in the old text.
pub fn reparse_all(old: &Parse, mut edits: &[Edit], text: &str) -> Parse {
    let children = old.root().stored().collect();
    let mut splicer = Splicer { old, children, next: 0, growth: 0, parser: Parser::new(text) };
    while let Some(edit) = edits.first().filter(|_| splicer.next <= splicer.children.len()) {
        splicer.keep(splicer.next..splicer.restart_before(edit.deleted.start()).max(splicer.next));
        splicer.parse_past(&mut edits);
    }
    if splicer.next < splicer.children.len() {
        splicer.keep(splicer.next..splicer.children.len());
    }
    splicer.parser.finish()
}

struct Splicer<'a> {
    old: &'a Parse,
    children: Vec<Element<'a>>,
    /// The first old child that is neither kept nor replaced yet. It is past the end once the text is used up.
    next: usize,
    /// How much longer the text has become by the edits that are behind us.
    growth: isize,
    parser: Parser<'a>,
}

impl Splicer<'_> {
    /// The last child at which parsing can start, so that no child before it has looked as far as `offset`.
    fn restart_before(&self, offset: TextSize) -> usize {
        let count = self.children.partition_point(|child| range_of(child).start() < offset);
        let mut tokens = 0;
        for (index, child) in self.children[..count].iter().enumerate().skip(self.next).rev() {
            let NodeOrToken::Node(statement) = child else { continue };
            let code = statement.leaves().filter(|token| !token.kind().is_trivia()).take(TOKENS_AHEAD);
            tokens += code.filter(|token| usize::from(token.range().end()) + BYTES_AHEAD <= offset.into()).count();
            if tokens >= TOKENS_AHEAD {
                return index;
            }
        }
        self.next
    }

    fn keep(&mut self, kept: Range<usize>) {
        for child in self.old.green().children().skip(kept.start).take(kept.len()) {
            self.parser.builder.reuse(child.to_owned());
        }
        for error in self.old.errors_in(TextRange::new(self.start_of(kept.start), self.start_of(kept.end))) {
            let range = text_range(self.moved(error.range.start()), self.moved(error.range.end()));
            self.parser.errors.push(SyntaxError { range, ..error.clone() });
        }
        self.next = kept.end;
    }

    /// Parses past the first of `edits`, and any that follow closely, until the old statements are met again.
    fn parse_past(&mut self, edits: &mut &[Edit]) {
        let count = edits.len();
        self.parser.seek(self.moved(self.start_of(self.next)));
        while let Some(offset) = self.parser.next_statement() {
            while let [edit, rest @ ..] = *edits
                && self.moved(edit.deleted.start()) + usize::from(edit.inserted) < offset
            {
                self.growth += usize::from(edit.inserted).cast_signed() - usize::from(edit.deleted.len()).cast_signed();
                *edits = rest;
            }
            let in_edit = edits.first().is_some_and(|edit| self.moved(edit.deleted.start()) <= offset);
            if edits.len() < count
                && !in_edit
                && let Ok(index) = self.children[self.next..]
                    .binary_search_by_key(&offset.saturating_add_signed(-self.growth), |child| {
                        range_of(child).start().into()
                    })
                && self.children[self.next + index].as_node().is_some()
            {
                self.next += index;
                return;
            }
            self.parser.statement();
        }
        self.next = usize::MAX;
    }

    fn start_of(&self, child: usize) -> TextSize {
        self.children.get(child).map_or(self.old.green().text_len(), |child| range_of(child).start())
    }

    fn moved(&self, offset: TextSize) -> usize {
        usize::from(offset).saturating_add_signed(self.growth)
    }
}
