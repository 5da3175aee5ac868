//! `#define`: which substitutions hold in a file, and what each comes to.

use std::sync::Arc;

use clextol_syntax::{
    MAX_DEPTH, TextRange, TextSize,
    extol::{self as syntax, Define, Word},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::tree::Context;
use crate::{Db, File, Span};

pub(crate) const SIGNIFICANT_LENGTH: usize = 31;
/// How much text one use may take to expand, in bytes.
pub(crate) const MOST_FOR_ONE_USE: usize = 64 << 10;
/// How much all the uses in a file may take together.
pub(crate) const MOST_FOR_ONE_FILE: usize = 1 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Definition {
    pub name: SmolStr,
    pub name_span: Span,
    pub text: Box<str>,
    pub text_span: Span,
    /// Where in `text` further substitutions can stand.
    pub words: Vec<TextRange>,
}

impl Definition {
    pub(super) fn new(file: File, define: Define<'_>) -> Arc<Self> {
        Arc::new(Self {
            name: define.name.into(),
            name_span: file.span(define.name_range),
            text: define.text.into(),
            text_span: file.span(define.text_range),
            words: define.words().collect(),
        })
    }

    /// From the name to the end of the text.
    pub(crate) fn extent(&self) -> Span {
        self.name_span.file.span(self.name_span.range.cover(self.text_span.range))
    }

    /// Where a range of `text` is in the definition's file.
    pub(crate) fn span_of(&self, range: TextRange) -> Span {
        self.text_span.file.span(range + self.text_span.range.start())
    }
}

pub(crate) fn key(name: &str) -> &str {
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
pub(crate) struct Substitutions<'db> {
    own: Definitions,
    inherited: Vec<&'db Definitions>,
    inherited_initials: u64,
}

impl<'db> Substitutions<'db> {
    /// Those that hold at the start of a file.
    pub(super) fn inherited(db: &'db dyn Db, context: Context<'db>) -> Self {
        let inherited: Vec<_> = context.strings().map(|strings| definitions(db, strings)).collect();
        let inherited_initials = inherited.iter().fold(0, |all, level| all | level.initials);
        Self { own: Definitions::default(), inherited, inherited_initials }
    }

    pub(super) fn define(&mut self, definition: &Arc<Definition>) {
        self.own.insert(Arc::clone(definition));
    }

    fn levels(&self) -> impl Iterator<Item = &Definitions> {
        std::iter::once(&self.own).chain(self.inherited.iter().copied())
    }

    /// Most words are keywords and most substitutions are in capitals, so the first letter spares most of the hashing.
    #[inline]
    pub(crate) fn find(&self, word: &str) -> Option<&Arc<Definition>> {
        let is_candidate = (self.own.initials | self.inherited_initials) & initial(word) != 0;
        is_candidate.then(|| self.levels().find_map(|level| level.by_key.get(key(word)))).flatten()
    }

    /// Those of each level in no order, the stronger levels first.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Arc<Definition>> {
        self.levels().flat_map(|level| level.by_key.values())
    }

    /// What `definition` comes to, within a `budget` that this uses up.
    pub(crate) fn value(&self, definition: &Arc<Definition>, budget: &mut usize) -> Result<String, Failure> {
        let mut output = Output::default();
        output.expand(self, definition, budget).map(|_| output.text)
    }
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// The substitutions that lead round to the first of them.
    Cycle(Vec<Arc<Definition>>),
    TooLarge,
}

/// One use of a substitution.
pub(crate) struct Expansion {
    pub typed: TextRange,
    /// What stands for it in the expanded text: the name again, if it failed.
    pub expanded: TextRange,
    pub definition: Arc<Definition>,
    /// How many rounds of substitution it took.
    pub outcome: Result<usize, Failure>,
}

#[derive(Default)]
pub(super) struct Output {
    pub text: String,
    /// Where each run of `text` that came from a definition starts, and where it came from.
    pub pieces: Vec<(TextSize, Span)>,
    open: Vec<Arc<Definition>>,
}

impl Output {
    pub(super) fn expand(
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

/// `text` on one line, cut after `length` characters.
pub(crate) fn shortened(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    let start: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() { start + "..." } else { start }
}
