//! The labels of this file.

use clextol_syntax::{
    TextRange, TextSize,
    extol::{
        ast,
        table::{Slot, Verb},
    },
};
use rustc_hash::FxHashMap;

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
            return self.missing_labels();
        }
        for (index, name) in outline::outline(db, file).labels.iter().enumerate() {
            if index * self.cursor.text.len() > MOST_TRIED || !self.jump_fails(name) {
                self.add(Meaning::LabelIn(file, name), FITTING);
            }
        }
    }

    /// Those that the file jumps to and does not have, but for the one that is being typed.
    fn missing_labels(&mut self) {
        let (file, mut counts) = (self.context.file, FxHashMap::<&str, usize>::default());
        outline::outline(self.db, file).labels.iter().for_each(|name| *counts.entry(name).or_default() += 1);
        let places = &outline::landmarks(self.db, file).labels;
        for jump in ast::statements(self.typed).filter(|it| matches!(it.verb, Verb::Goto | Verb::Gosub)) {
            let Some(name) = jump.name(Slot::Label).map(|name| name.text()) else { continue };
            if places.get(name).is_none_or(|at| at.range.contains_inclusive(self.cursor.offset) && counts[name] == 1) {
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
        checks::run(&program, Flow::of(&program).as_ref(), Report::default(), &mut report);
        let written = TextRange::at(word.start(), TextSize::of(label));
        let jump = self.whole.map_or(written, |jump| written.cover_offset(jump.range().start()));
        let mut here = report.diagnostics.iter().filter(|found| jump.contains_range(found.span.range));
        here.any(|found| [&JUMP_INTO_BRANCH, &UNBALANCED_GOSUB].contains(&found.rule))
    }
}
