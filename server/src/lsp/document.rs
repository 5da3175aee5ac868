//! A text that is open in the editor.

use std::borrow::Cow;

use clextol_analysis::{Edit, Language, TextSize};
use clextol_syntax::text_range;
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

/// The one replacement that turns `old` into `new`, however many pieces the editor sent it in.
pub(super) fn edit_between(old: &str, new: &str) -> Edit {
    let same = |(ours, theirs): &(u8, u8)| ours == theirs;
    let head = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(same).count());
    let tail = old[head..].bytes().rev().zip(new[head..].bytes().rev()).take_while(same).count();
    let end = old.ceil_char_boundary(old.len() - tail);
    Edit { deleted: text_range(head, end), inserted: TextSize::new((new.len() - head - (old.len() - end)) as u32) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_is_short_and_splits_no_character() {
        let edits =
            [("SET x", "SET xy", 5..5, 1), ("aaa", "aa", 2..3, 0), ("-é-", "-è-", 1..3, 2), ("é", "©", 0..2, 2)];
        for (old, new, deleted, inserted) in edits {
            let edit = edit_between(old, new);
            assert_eq!((edit.deleted, edit.inserted), (text_range(deleted.start, deleted.end), inserted.into()));
        }
    }
}
