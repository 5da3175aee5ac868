//! `#define`: expands a file's text, and maps places in the result back to what was typed.
//!
//! A file is expanded first and then parsed once. One that is being edited already has a tree of what was typed: each
//! use is an edit to that, so only the statements that hold one are parsed again.

use std::{borrow::Cow, sync::Arc};

use clextol_syntax::{
    Edit, MAX_DEPTH, Parse, TextRange, TextSize,
    extol::{self as syntax, Define, Word, reparse_all},
    text_range,
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::tree::Context;
use crate::{Db, File, Span};

pub(super) const SIGNIFICANT_LENGTH: usize = 31;
/// How much text one use may take to expand, in bytes.
pub(super) const MOST_FOR_ONE_USE: usize = 64 << 10;
/// How much all the uses in a file may take together.
pub(super) const MOST_FOR_ONE_FILE: usize = 1 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Definition {
    pub name: SmolStr,
    pub name_span: Span,
    pub text: Box<str>,
    pub text_span: Span,
    /// Where in `text` further substitutions can stand.
    pub words: Vec<TextRange>,
}

impl Definition {
    fn new(file: File, define: Define<'_>) -> Arc<Self> {
        Arc::new(Self {
            name: define.name.into(),
            name_span: file.span(define.name_range),
            text: define.text.into(),
            text_span: file.span(define.text_range),
            words: define.words().collect(),
        })
    }

    /// Where a range of `text` is in the definition's file.
    pub(super) fn span_of(&self, range: TextRange) -> Span {
        self.text_span.file.span(range + self.text_span.range.start())
    }
}

pub(super) fn key(name: &str) -> &str {
    name.get(..SIGNIFICANT_LENGTH).unwrap_or(name)
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Definitions {
    by_key: FxHashMap<SmolStr, Arc<Definition>>,
    /// A bit for each first letter in use.
    initials: u64,
}

fn initial(word: &str) -> u64 {
    1 << (word.bytes().next().unwrap_or_default() % 64)
}

impl Definitions {
    fn insert(&mut self, definition: Arc<Definition>) {
        self.initials |= initial(&definition.name);
        self.by_key.insert(key(&definition.name).into(), definition);
    }
}

#[salsa::tracked]
fn definitions(db: &dyn Db, strings: File) -> Definitions {
    let mut found = Definitions::default();
    for word in syntax::words(strings.text(db)) {
        if let Word::Define(define) = word {
            found.insert(Definition::new(strings, define));
        }
    }
    found
}

/// The substitutions that hold at one place in a file.
pub(super) struct Substitutions<'db> {
    own: Definitions,
    inherited: Vec<&'db Definitions>,
    inherited_initials: u64,
}

impl Substitutions<'_> {
    fn levels(&self) -> impl Iterator<Item = &Definitions> {
        std::iter::once(&self.own).chain(self.inherited.iter().copied())
    }

    /// Most words are keywords and most substitutions are in capitals, so the first letter spares most of the hashing.
    #[inline]
    pub(super) fn find(&self, word: &str) -> Option<&Arc<Definition>> {
        let is_candidate = (self.own.initials | self.inherited_initials) & initial(word) != 0;
        is_candidate.then(|| self.levels().find_map(|level| level.by_key.get(key(word)))).flatten()
    }

    /// Those of each level in no order, the stronger levels first.
    pub(super) fn all(&self) -> impl Iterator<Item = &Arc<Definition>> {
        self.levels().flat_map(|level| level.by_key.values())
    }

    /// What `definition` comes to, within a `budget` that this uses up.
    pub(super) fn value(&self, definition: &Arc<Definition>, budget: &mut usize) -> Result<String, Failure> {
        let mut output = Output::default();
        output.expand(self, definition, budget).map(|_| output.text)
    }
}

#[derive(Debug)]
pub(super) enum Failure {
    /// The substitutions that lead round to the first of them.
    Cycle(Vec<Arc<Definition>>),
    TooLarge,
}

/// One use of a substitution.
pub(super) struct Expansion {
    pub typed: TextRange,
    /// What stands for it in the expanded text: the name again, if it failed.
    pub expanded: TextRange,
    pub definition: Arc<Definition>,
    /// How many rounds of substitution it took.
    pub outcome: Result<usize, Failure>,
}

#[derive(Default)]
struct Output {
    text: String,
    /// Where each run of `text` that came from a definition starts, and where it came from.
    pieces: Vec<(TextSize, Span)>,
    open: Vec<Arc<Definition>>,
}

impl Output {
    fn expand(
        &mut self,
        scope: &Substitutions<'_>,
        name: &Arc<Definition>,
        budget: &mut usize,
    ) -> Result<usize, Failure> {
        let (length, pieces) = (self.text.len(), self.pieces.len());
        let allowed = MOST_FOR_ONE_USE.min(*budget);
        let mut left = allowed;
        let outcome = self.write(scope, name, &mut left);
        *budget -= allowed - left;
        if outcome.is_err() {
            self.text.truncate(length);
            self.pieces.truncate(pieces);
            self.open.clear();
        }
        outcome
    }

    fn write(&mut self, scope: &Substitutions<'_>, name: &Arc<Definition>, left: &mut usize) -> Result<usize, Failure> {
        if let Some(first) = self.open.iter().position(|open| Arc::ptr_eq(open, name)) {
            return Err(Failure::Cycle(self.open.split_off(first)));
        }
        *left = left.checked_sub(name.text.len()).filter(|_| self.open.len() < MAX_DEPTH).ok_or(Failure::TooLarge)?;
        let (mut copied, mut rounds) = (TextSize::new(0), 0);
        for &word in &name.words {
            if let Some(inner) = scope.find(&name.text[word]) {
                self.copy(name, TextRange::new(copied, word.start()));
                self.open.push(Arc::clone(name));
                rounds = rounds.max(self.write(scope, inner, left)?);
                self.open.pop();
                copied = word.end();
            }
        }
        self.copy(name, TextRange::new(copied, TextSize::of(&*name.text)));
        Ok(rounds + 1)
    }

    fn copy(&mut self, from: &Definition, range: TextRange) {
        if !range.is_empty() {
            self.pieces.push((TextSize::of(&self.text), from.span_of(range)));
            self.text.push_str(&from.text[range]);
        }
    }
}

/// A file with its substitutions made. The checker works on this, so its ranges are all in the expanded text.
pub(super) struct Source<'db> {
    pub file: File,
    pub text: Cow<'db, str>,
    pub parse: Parse,
    pub expansions: Vec<Expansion>,
    /// The file's own definitions, in order.
    pub defined: Vec<Arc<Definition>>,
    /// What holds at the end of the file.
    pub substitutions: Substitutions<'db>,
    pieces: Vec<(TextSize, Span)>,
}

impl<'db> Source<'db> {
    pub(super) fn of(db: &'db dyn Db, context: Context<'db>) -> Self {
        Self::new(db, context, context.file.text(db), context.file.edited(db).as_ref())
    }

    /// `text` is the start of the file or all of it, and `typed` is its tree if there is one yet.
    pub(super) fn new(db: &'db dyn Db, context: Context<'db>, text: &'db str, typed: Option<&Parse>) -> Self {
        let file = context.file;
        let inherited: Vec<_> = context.strings().map(|strings| definitions(db, strings)).collect();
        let inherited_initials = inherited.iter().fold(0, |all, level| all | level.initials);
        let mut substitutions = Substitutions { own: Definitions::default(), inherited, inherited_initials };
        let (mut defined, mut expansions, mut edits) = (Vec::new(), Vec::new(), Vec::new());
        let (mut output, mut copied, mut budget) = (Output::default(), 0, MOST_FOR_ONE_FILE);
        for word in syntax::words(text) {
            if let Word::Define(define) = word {
                substitutions.own.insert(Arc::clone(defined.push_mut(Definition::new(file, define))));
            } else if let Word::Plain(word, start) = word
                && let Some(definition) = substitutions.find(word)
            {
                let typed = TextRange::at(start, TextSize::of(word));
                output.text.push_str(&text[copied..typed.start().into()]);
                let start = output.text.len();
                let outcome = output.expand(&substitutions, definition, &mut budget);
                if outcome.is_err() {
                    output.text.push_str(word);
                }
                let expanded = text_range(start, output.text.len());
                edits.push(Edit { deleted: typed, inserted: expanded.len() });
                expansions.push(Expansion { typed, expanded, definition: Arc::clone(definition), outcome });
                copied = typed.end().into();
            }
        }
        let text = if edits.is_empty() { Cow::Borrowed(text) } else { Cow::Owned(output.text + &text[copied..]) };
        let parse = match typed {
            Some(typed) if edits.is_empty() => typed.clone(),
            Some(typed) => reparse_all(typed, &edits, &text),
            None => syntax::parse(&text),
        };
        Self { file, text, parse, expansions, defined, substitutions, pieces: output.pieces }
    }

    /// The typed text that `range` came from. A part of an expansion maps to the whole of the substitution's name.
    pub(super) fn span(&self, range: TextRange) -> Span {
        let place =
            |count: usize, offset: TextSize, side: fn(TextRange) -> TextSize| match self.expansions[..count].last() {
                Some(last) if offset < last.expanded.end() => side(last.typed),
                Some(last) => last.typed.end() + (offset - last.expanded.end()),
                None => offset,
            };
        let started = self.expansions.partition_point(|expansion| expansion.expanded.start() <= range.start());
        let begun = self.expansions.partition_point(|expansion| expansion.expanded.start() < range.end());
        let start = place(started, range.start(), TextRange::start);
        self.file.span(TextRange::new(start, place(begun, range.end(), TextRange::end).max(start)))
    }

    /// The expansions that have text in `range`.
    pub(super) fn expansions_in(&self, range: TextRange) -> &[Expansion] {
        let first = self.expansions.partition_point(|expansion| expansion.expanded.end() <= range.start());
        let rest = &self.expansions[first..];
        &rest[..rest.partition_point(|expansion| expansion.expanded.start() < range.end())]
    }

    /// Where the token at `range` is spelt out: in a definition, if an expansion brought it.
    pub(super) fn spelling(&self, range: TextRange) -> Span {
        let before = &self.pieces[..self.pieces.partition_point(|&(start, _)| start <= range.start())];
        match before.last() {
            Some(&(start, from)) if range.end() <= start + from.range.len() => {
                from.file.span(range - start + from.range.start())
            }
            _ => self.span(range),
        }
    }
}
