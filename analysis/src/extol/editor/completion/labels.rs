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
    extol::{
        checks::{self, flow::Flow},
        model::Meaning,
        resolve::{self, outline},
        source::Source,
    },
    rules::*,
};

/// How much text is checked to try the labels out, in bytes. Those that it does not reach are offered untried.
const MOST_TRIED: usize = 2 << 20;

impl Offers<'_> {
    pub(super) fn labels(&mut self) {
        let (db, file) = (self.db, self.context.file);
        if self.expected.verb == Some(Verb::Label) {
            let jumps = ast::statements(self.typed).filter(|it| matches!(it.verb, Verb::Goto | Verb::Gosub));
            let places = &outline::landmarks(db, file).labels;
            let is_taken =
                |name: &str| places.get(name).is_some_and(|at| !at.range.contains_inclusive(self.cursor.offset));
            let missing: Vec<_> =
                jumps.filter_map(|it| it.name(Slot::Label)).filter(|it| !is_taken(it.text())).collect();
            return missing.iter().for_each(|name| _ = self.add(Meaning::LabelIn(file, name.text()), FITTING));
        }
        for (index, name) in outline::outline(db, file).labels.iter().enumerate() {
            if index * self.cursor.text.len() > MOST_TRIED || !self.jump_fails(name) {
                self.add(Meaning::LabelIn(file, name), FITTING);
            }
        }
    }

    /// Whether the jump at the cursor would draw a finding if it led to `label`.
    fn jump_fails(&self, label: &str) -> bool {
        let (db, context, word) = (self.db, self.context, self.cursor.word);
        let text = [&self.cursor.text[..word.start().into()], label, &self.cursor.text[word.end().into()..]].concat();
        let (source, mut report) = (Source::new(db, context, &text, None), Report::default());
        let program = resolve::model(db, &source);
        checks::check(&program, Flow::of(&program).as_ref(), Report::default(), &mut report);
        let written = TextRange::at(word.start(), TextSize::of(label));
        let jump = self.whole.map_or(written, |jump| written.cover_offset(jump.range().start()));
        let mut here = report.diagnostics.iter().filter(|found| jump.contains_range(found.span.range));
        here.any(|found| [&JUMP_INTO_BRANCH, &UNBALANCED_GOSUB].contains(&found.rule))
    }
}
