//! When to look for what was meant. That takes a search, and a file full of faults must stay quick.

use crate::base::{diagnostic::Report, spelling};

/// How many findings of a program get a suggestion, or a fix that takes a search. With 0, nothing is searched for.
#[derive(Clone, Copy)]
pub(crate) struct Budget(pub(crate) usize);

impl Budget {
    /// Whether the next finding of `report` is among them.
    pub(crate) fn allows(self, report: &Report) -> bool {
        report.diagnostics.len() < self.0
    }

    /// What `word` was probably meant to be, for [`Diagnostic::suggest`](crate::Diagnostic::suggest).
    pub(crate) fn meant<T: AsRef<str>>(
        self,
        report: &Report,
        word: &str,
        candidates: impl IntoIterator<Item = T>,
    ) -> Option<T> {
        self.allows(report).then(|| spelling::closest(word, candidates)).flatten()
    }
}
