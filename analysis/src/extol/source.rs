//! A file with its substitutions made, and the way back from there to what was typed.
//!
//! A file is expanded first and then parsed once. One that is being edited already has a tree of what was typed: each
//! use is an edit to that, so only the statements that hold one are parsed again. From then on, each expansion is an
//! edit to the one before.

mod faults;
pub(crate) mod layout;
pub(super) mod substitutions;
pub(super) mod tree;

use std::{
    borrow::Cow,
    sync::{Arc, PoisonError},
};

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize,
    extol::{self as syntax, Node, Word, reparse_all},
    text_range,
};

use self::{
    substitutions::{Definition, Expansion, MOST_FOR_ONE_FILE, Output, Substitutions},
    tree::Context,
};
use crate::{Db, File, Span};

/// The path and text of the file that declares what is predefined.
pub(crate) static LIBRARY: (&str, &str) = ("predefined.extol", include_str!("../../library/predefined.extol"));

/// Every [`TextRange`] of a model is in `text`. A [`Span`] is in what was typed.
pub(crate) struct Source<'db> {
    pub context: Context<'db>,
    pub typed: &'db str,
    pub text: Cow<'db, str>,
    pub parse: Parse,
    pub expansions: Vec<Expansion>,
    /// The file's own definitions, in order.
    pub defined: Vec<Arc<Definition>>,
    /// What holds at the end of the file.
    pub substitutions: Substitutions<'db>,
    /// Whether every statement was read as its author meant it.
    pub is_sound: bool,
    pieces: Vec<(TextSize, Span)>,
}

impl<'db> Source<'db> {
    pub(crate) fn of(db: &'db dyn Db, context: Context<'db>) -> Self {
        let file = context.file;
        Self::expanded(db, context, file.text(db), file.edited(db).as_ref(), |tree, uses, text| {
            after_keystroke(db, file, text, || reparse_all(tree, uses, text))
        })
    }

    /// `typed` is the text of the file or a draft of it, and `tree` is its tree if there is one yet.
    pub(crate) fn new(db: &'db dyn Db, context: Context<'db>, typed: &'db str, tree: Option<&Parse>) -> Self {
        Self::expanded(db, context, typed, tree, reparse_all)
    }

    /// `reparse` gets `tree`, the uses of substitutions as edits to it, and the text that they make.
    fn expanded(
        db: &'db dyn Db,
        context: Context<'db>,
        typed: &'db str,
        tree: Option<&Parse>,
        reparse: impl FnOnce(&Parse, &[Edit], &str) -> Parse,
    ) -> Self {
        let mut substitutions = Substitutions::inherited(db, context);
        let (mut defined, mut expansions, mut edits) = (Vec::new(), Vec::new(), Vec::new());
        let (mut output, mut copied, mut budget) = (Output::default(), 0, MOST_FOR_ONE_FILE);
        for word in syntax::words(typed) {
            if let Word::Define(define) = word {
                substitutions.define(defined.push_mut(Definition::new(context.file, define)));
            } else if let Word::Plain(word, start) = word
                && let Some(definition) = substitutions.find(word)
            {
                let name = TextRange::at(start, TextSize::of(word));
                output.text.reserve(typed.len() - copied);
                output.text.push_str(&typed[copied..name.start().into()]);
                let start = output.text.len();
                let outcome = output.expand(&substitutions, definition, &mut budget);
                if outcome.is_err() {
                    output.text.push_str(word);
                }
                let expanded = text_range(start, output.text.len());
                edits.push(Edit { deleted: name, inserted: expanded.len() });
                expansions.push(Expansion { typed: name, expanded, definition: Arc::clone(definition), outcome });
                copied = name.end().into();
            }
        }
        let text = if edits.is_empty() { Cow::Borrowed(typed) } else { Cow::Owned(output.text + &typed[copied..]) };
        let parse = match tree {
            Some(tree) if edits.is_empty() => tree.clone(),
            Some(tree) => reparse(tree, &edits, &text),
            None => syntax::parse(&text),
        };
        let is_sound = faults::is_sound(&parse, &expansions);
        Self { context, typed, text, parse, expansions, defined, substitutions, is_sound, pieces: output.pieces }
    }

    /// The statements, and between them the text that starts none.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.parse.root().children()
    }

    /// The typed text that `range` came from. A part of an expansion maps to the whole of the substitution's name.
    pub(crate) fn span(&self, range: TextRange) -> Span {
        let place =
            |count: usize, offset: TextSize, side: fn(TextRange) -> TextSize| match self.expansions[..count].last() {
                Some(last) if offset < last.expanded.end() => side(last.typed),
                Some(last) => last.typed.end() + (offset - last.expanded.end()),
                None => offset,
            };
        let started = self.expansions.partition_point(|expansion| expansion.expanded.start() <= range.start());
        let begun = self.expansions.partition_point(|expansion| expansion.expanded.start() < range.end());
        let start = place(started, range.start(), TextRange::start);
        self.context.file.span(TextRange::new(start, place(begun, range.end(), TextRange::end).max(start)))
    }

    /// The typed text that came to just `range`: `None` if that starts or ends inside an expansion.
    pub(crate) fn exact_span(&self, range: TextRange) -> Option<Span> {
        self.expansions_in(range).iter().all(|it| range.contains_range(it.expanded)).then(|| self.span(range))
    }

    /// The expansions that have text in `range`.
    pub(crate) fn expansions_in(&self, range: TextRange) -> &[Expansion] {
        let first = self.expansions.partition_point(|expansion| expansion.expanded.end() <= range.start());
        let rest = &self.expansions[first..];
        &rest[..rest.partition_point(|expansion| expansion.expanded.start() < range.end())]
    }

    /// The uses of substitutions that reach into a range of the typed text.
    pub(crate) fn expansions_at(&self, typed: TextRange) -> &[Expansion] {
        let rest = &self.expansions[self.expansions.partition_point(|it| it.typed.end() <= typed.start())..];
        &rest[..rest.partition_point(|it| it.typed.start() < typed.end())]
    }

    /// Where the token at `range` is spelt out: in a definition, if an expansion brought it.
    pub(crate) fn spelling(&self, range: TextRange) -> Span {
        let before = &self.pieces[..self.pieces.partition_point(|&(start, _)| start <= range.start())];
        match before.last() {
            Some(&(start, from)) if range.end() <= start + from.range.len() => {
                from.file.span(range - start + from.range.start())
            }
            _ => self.span(range),
        }
    }
}

/// The tree of `text`, which `file` expands to: from that of its last expansion, or else `afresh`.
fn after_keystroke(db: &dyn Db, file: File, text: &str, afresh: impl FnOnce() -> Parse) -> Parse {
    let last = || db.database().last_expansion.lock().unwrap_or_else(PoisonError::into_inner);
    let earlier = last().take().filter(|(earlier, ..)| *earlier == file);
    let parse = match earlier {
        Some((_, before, tree)) if before == text => tree,
        Some((_, before, tree)) => syntax::reparse(&tree, Edit::between(&before, text), text),
        None => afresh(),
    };
    *last() = Some((file, text.to_owned(), parse.clone()));
    parse
}
