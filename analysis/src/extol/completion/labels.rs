//! The labels of this file.

use clextol_syntax::{
    TextRange, TextSize,
    extol::{
        ast,
        table::{Slot, Verb},
    },
};

use super::{FITTING, Offers};
use crate::{
    base::diagnostic::Report,
    extol::{checker::Checker, shared, substitutions::Source, symbols::Named},
    rules::*,
};

/// How much text is checked to try the labels out, in bytes. Those that it does not reach are offered untried.
const MOST_TRIED: usize = 2 << 20;

impl Offers<'_> {
    pub(super) fn labels(&mut self) {
        let (db, file) = (self.checker.db, self.checker.context.file);
        let labels = &shared::landmarks(db, file).labels;
        if self.expected.verb == Some(Verb::Label) {
            let jumps = ast::statements(self.typed).filter(|it| matches!(it.verb, Verb::Goto | Verb::Gosub));
            let is_taken = |name: &str| {
                labels.iter().any(|(label, at)| label == name && !at.range.contains_inclusive(self.cursor.offset))
            };
            let missing: Vec<_> =
                jumps.filter_map(|it| it.name(Slot::Label)).filter(|it| !is_taken(it.text())).collect();
            return missing.iter().for_each(|name| _ = self.add(Named::LabelIn(file, name.text()), FITTING));
        }
        for (index, (name, span)) in labels.iter().enumerate() {
            if index * self.cursor.text.len() > MOST_TRIED || !self.jump_fails(name) {
                self.add(Named::Label(name, *span), FITTING);
            }
        }
    }

    /// Whether the checker would fault the jump at the cursor if it led to `label`.
    fn jump_fails(&self, label: &str) -> bool {
        let (db, context, word) = (self.checker.db, self.checker.context, self.cursor.word);
        let text = [&self.cursor.text[..word.start().into()], label, &self.cursor.text[word.end().into()..]].concat();
        let (source, mut report) = (Source::new(db, context, &text, None), Report::default());
        Checker::new(db, context, &source, &mut report, None).check();
        let written = TextRange::at(word.start(), TextSize::of(label));
        let jump = self.whole.map_or(written, |jump| written.cover_offset(jump.range().start()));
        let mut here = report.diagnostics.iter().filter(|found| jump.contains_range(found.span.range));
        here.any(|found| [&JUMP_INTO_BRANCH, &UNBALANCED_GOSUB].contains(&found.rule))
    }
}
