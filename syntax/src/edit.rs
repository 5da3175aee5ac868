//! A change to a text, as a parser needs to know it.

use crate::{TextRange, TextSize, text_range};

/// Texts are compared this many bytes at a time, and byte by byte only where they differ.
const STRIDE: usize = 128;

/// One replacement in a text.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    /// What was replaced, in the old text.
    pub deleted: TextRange,
    /// The length of what now stands there.
    pub inserted: TextSize,
}

impl Edit {
    /// The one replacement that turns `old` into `new`.
    pub fn between(old: &str, new: &str) -> Self {
        let (ours, theirs) = (old.as_bytes(), new.as_bytes());
        let head = alike(ours.chunks(STRIDE), theirs.chunks(STRIDE));
        let head = old.floor_char_boundary(head + alike(ours[head..].chunks(1), theirs[head..].chunks(1)));
        let (ours, theirs) = (&ours[head..], &theirs[head..]);
        let tail = alike(ours.rchunks(STRIDE), theirs.rchunks(STRIDE));
        let tail = tail + alike(ours.rchunks(1).skip(tail), theirs.rchunks(1).skip(tail));
        let end = old.ceil_char_boundary(old.len() - tail);
        Self { deleted: text_range(head, end), inserted: TextSize::new((new.len() - head - (old.len() - end)) as u32) }
    }

    /// Where an offset at or after the end of the edit has moved to.
    pub(crate) fn shift(self, offset: TextSize) -> TextSize {
        offset - self.deleted.len() + self.inserted
    }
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
            let edit = Edit::between(old, new);
            assert_eq!((edit.deleted, edit.inserted), (text_range(deleted.start, deleted.end), inserted.into()));
            let far = "+".repeat(3 * STRIDE - 1);
            let within = Edit::between(&format!("{far}{old}{far}"), &format!("{far}{new}{far}"));
            assert_eq!((within.deleted - TextSize::of(&far), within.inserted), (edit.deleted, edit.inserted));
        }
    }
}
