//! A text that is open in the editor.

use std::borrow::Cow;

use clextol_analysis::{Edit, Language, TextSize};
use clextol_syntax::text_range;
use ropey::Rope;
use tower_lsp::lsp_types::{Position, TextDocumentContentChangeEvent, Url};

use crate::workspace::ColumnUnit;

/// Texts are compared this many bytes at a time, and byte by byte only where they differ.
const STRIDE: usize = 128;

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
    let (ours, theirs) = (old.as_bytes(), new.as_bytes());
    let head = alike(ours.chunks(STRIDE), theirs.chunks(STRIDE));
    let head = old.floor_char_boundary(head + alike(ours[head..].chunks(1), theirs[head..].chunks(1)));
    let (ours, theirs) = (&ours[head..], &theirs[head..]);
    let tail = alike(ours.rchunks(STRIDE), theirs.rchunks(STRIDE));
    let tail = tail + alike(ours.rchunks(1).skip(tail), theirs.rchunks(1).skip(tail));
    let end = old.ceil_char_boundary(old.len() - tail);
    Edit { deleted: text_range(head, end), inserted: TextSize::new((new.len() - head - (old.len() - end)) as u32) }
}

/// How many bytes there are in the first pieces that are the same.
fn alike<'a>(ours: impl Iterator<Item = &'a [u8]>, theirs: impl Iterator<Item = &'a [u8]>) -> usize {
    ours.zip(theirs).take_while(|(ours, theirs)| ours == theirs).map(|(ours, _)| ours.len()).sum()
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
            let far = "+".repeat(3 * STRIDE - 1);
            let within = edit_between(&format!("{far}{old}{far}"), &format!("{far}{new}{far}"));
            assert_eq!((within.deleted - TextSize::of(&far), within.inserted), (edit.deleted, edit.inserted));
        }
    }
}
