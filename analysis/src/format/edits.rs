//! The smallest edits between a text and its formatted form, so that an editor keeps its cursor and marks.

use clextol_syntax::{TextRange, text_range};

/// `old` and `new` differ only in blanks and in the case of ASCII letters, so one walk pairs them off.
pub(super) fn between(old: &str, new: &str) -> Vec<(TextRange, String)> {
    let blanks = |text: &[u8]| text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let (old_bytes, new_bytes) = (old.as_bytes(), new.as_bytes());
    let mut edits = Vec::new();
    let (mut from, mut to) = (0, 0);
    while from < old.len() || to < new.len() {
        let (old_rest, new_rest) = (&old_bytes[from..], &new_bytes[to..]);
        let pairs = || old_rest.iter().zip(new_rest);
        let same = pairs().take_while(|(old, new)| old == new).count();
        let recased = pairs().take_while(|(old, new)| old.is_ascii_alphabetic() && old.eq_ignore_ascii_case(new));
        let (removed, added) = match (same, recased.count()) {
            (0, 0) => (blanks(old_rest), blanks(new_rest)),
            (0, letters) => (letters, letters),
            _ => {
                (from, to) = (from + same, to + same);
                continue;
            }
        };
        assert!(removed + added > 0, "the formatter changes nothing but blanks and letter case");
        match edits.last_mut() {
            // Edits that touch are joined: clients disagree on the order of two at one place.
            Some((last, text)) if usize::from(TextRange::end(*last)) == from => {
                *last = last.cover(text_range(from, from + removed));
                String::push_str(text, &new[to..to + added]);
            }
            _ => edits.push((text_range(from, from + removed), new[to..to + added].to_owned())),
        }
        (from, to) = (from + removed, to + added);
    }
    edits
}

/// Widens `range` to the start of its first line and the end of its last.
pub(super) fn whole_lines(text: &str, range: TextRange) -> TextRange {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let [start, end] = [range.start(), range.end()].map(|offset| usize::from(offset).min(text.len()));
    let start = text.as_bytes()[..start].iter().rposition(is_line_end).map_or(0, |before| before + 1);
    let end = text.as_bytes()[end..].iter().position(is_line_end).map_or(text.len(), |length| end + length);
    text_range(start, end)
}
