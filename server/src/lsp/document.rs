//! A text that is open in the editor.

use std::borrow::Cow;

use clextol_analysis::Language;
use ropey::Rope;
use tower_lsp::lsp_types::{Position, TextDocumentContentChangeEvent, Url};

use crate::workspace::ColumnUnit;

pub(super) struct Document {
    /// As the editor spells it.
    pub(super) uri: Url,
    pub(super) version: i32,
    /// What it is if its text does not turn out to be foreign.
    pub(super) language: Language,
    pub(super) rope: Rope,
    /// The number of the event that last opened, edited or saved it.
    pub(super) touched: u64,
    pub(super) has_unsaved_edits: bool,
}

impl Document {
    pub(super) fn apply(&mut self, change: &TextDocumentContentChangeEvent, unit: ColumnUnit) {
        let Some(range) = change.range else {
            self.rope = Rope::from_str(&change.text);
            return;
        };
        let [start, end] = [range.start, range.end].map(|position| self.character_at(position, unit));
        self.rope.remove(start.min(end)..start.max(end));
        self.rope.insert(start.min(end), &change.text);
    }

    fn character_at(&self, position: Position, unit: ColumnUnit) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_chars() };
        let within = unit.offset_in(Cow::from(line).trim_end_matches(['\n', '\r']), position.character as usize);
        self.rope.line_to_char(position.line as usize) + line.byte_to_char(within)
    }
}
