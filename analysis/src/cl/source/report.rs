//! Where the findings of a program go. The one place that decides which of them cannot be trusted.

use super::{Location, Source};
use crate::{
    Diagnostic, Level,
    base::{diagnostic, suggestions::Budget},
    rules::{self, Rule},
};

const ADVISED: Budget = Budget(500);

pub(crate) struct Report<'r> {
    source: &'r Source<'r>,
    kept: &'r mut diagnostic::Report,
    dropped: diagnostic::Report,
}

impl<'r> Report<'r> {
    pub(crate) fn new(source: &'r Source<'r>, kept: &'r mut diagnostic::Report) -> Self {
        Self { source, kept, dropped: <_>::default() }
    }

    pub(crate) fn add(&mut self, rule: &'static Rule, at: Location, message: impl Into<String>) -> &mut Diagnostic {
        let most = self.most_on(at.line);
        self.on(at.line).add(rule, at.span, message).at_most(most)
    }

    /// For where a part stands, which is judged even if the part is adrift.
    pub(crate) fn add_for_part(&mut self, rule: &'static Rule, at: Location, message: impl Into<String>) {
        if self.source.is_judged && !self.source.lines[at.line].is_spoiled {
            let most = self.most_on(at.line);
            self.kept.add(rule, at.span, message).at_most(most);
        }
    }

    /// Says that `what` belongs to the other family of dialects.
    pub(crate) fn wrong_dialect(&mut self, at: Location, what: &str) -> &mut Diagnostic {
        self.add(&rules::WRONG_DIALECT, at, self.source.dialect.lacks(what))
    }

    /// Takes the findings of one line.
    pub(crate) fn on(&mut self, line: usize) -> &mut diagnostic::Report {
        self.dropped.diagnostics.clear();
        if self.judges(line) { self.kept } else { &mut self.dropped }
    }

    /// Nothing is said of a line that could not be read, or if we do not know what it is part of.
    fn judges(&self, line: usize) -> bool {
        !self.source.is_adrift(line) && !self.source.lines[line].is_spoiled
    }

    /// A %DEBUG line breaks only the debug build.
    fn most_on(&self, line: usize) -> Level {
        if self.source.lines[line].is_debug { Level::Warning } else { Level::Error }
    }

    /// Whether to search for what was meant on this line, or for a fix.
    pub(crate) fn is_worth_advice(&self, line: usize) -> bool {
        self.judges(line) && ADVISED.allows(self.kept)
    }

    pub(crate) fn count(&self) -> usize {
        self.kept.diagnostics.len()
    }
}
