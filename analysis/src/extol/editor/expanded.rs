//! What the formatter needs to know of a file's substitutions.

use clextol_syntax::{Parse, TextRange, TextSize};

use crate::{
    Db, File,
    extol::{
        model::predefined::Predefined,
        source::{Source, tree::Context},
    },
};

pub(super) struct Expanded<'db> {
    source: Source<'db>,
}

impl<'db> Expanded<'db> {
    pub(super) fn of(db: &'db dyn Db, file: File) -> Self {
        Self { source: Source::of(db, Context::of(db, file)) }
    }

    pub(super) fn parse(&self) -> &Parse {
        &self.source.parse
    }

    /// Where the text was typed that `range` of [`Self::parse`] came from.
    pub(super) fn typed_offset(&self, range: TextRange) -> TextSize {
        self.source.span(range).range.start()
    }

    /// Whether a `#define`, here or in a file that we lack, could have `word` or its lower case as its name.
    pub(super) fn may_be_substituted(&self, word: &str) -> bool {
        let is_defined = |word: &str| self.source.substitutions.find(word).is_some();
        let is_known = is_defined(word) || is_defined(&word.to_ascii_lowercase()) || Predefined::named(word).is_some();
        is_known || self.source.context.is_open()
    }
}
