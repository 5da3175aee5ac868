//! What an editor can fold away.

use std::cmp::Reverse;

use clextol_syntax::text_range;

use super::table;
use crate::{Db, File, TextRange};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// Spans more than one line, and ends in text.
    pub range: TextRange,
    pub is_comment: bool,
}

/// In the order of their starts, the outer first.
pub fn folds(db: &dyn Db, file: File) -> Vec<Fold> {
    let text = file.text(db);
    let table = table(db, file);
    let spans = table.into_iter().flat_map(|table| {
        table.items.iter().filter(|item| !item.is_whole_file()).map(|item| &item.extent).chain(&table.folds)
    });
    let code = spans.filter(|span| span.file == file).map(|span| (span.range, false));
    let comments = comment_blocks(db, file).into_iter().map(|range| (range, true));
    let folds = code.chain(comments).map(|(range, is_comment)| Fold { range: trimmed(text, range), is_comment });
    let mut folds: Vec<_> = folds.filter(|fold| text[fold.range].contains(['\n', '\r'])).collect();
    folds.sort_by_key(|fold| (fold.range.start(), Reverse(fold.range.end())));
    folds.dedup();
    folds
}

/// `range` without the white space at its ends.
pub(super) fn trimmed(text: &str, range: TextRange) -> TextRange {
    let start = usize::from(range.end()) - text[range].trim_start().len();
    text_range(start, start + text[range].trim().len())
}

/// The runs of lines that hold nothing but comment.
fn comment_blocks(db: &dyn Db, file: File) -> Vec<TextRange> {
    let sample = file.frontend(db).comment("\n").unwrap_or_default();
    let Some((opener, closer)) = sample.split_once('\n').map(|(opener, closer)| (opener.trim(), closer.trim())) else {
        return Vec::new();
    };
    let text = file.text(db);
    let mut blocks = Vec::<TextRange>::new();
    let mut offset = 0;
    while offset < text.len() {
        let start = text.len() - text[offset..].trim_start().len();
        let line_end = |from: usize| text[from..].find(['\n', '\r']).map_or(text.len(), |end| from + end);
        let Some(inside) = text[start..].strip_prefix(opener) else {
            offset = line_end(start);
            continue;
        };
        // A comment that runs to the end of its line has an empty closer, which is found at once.
        offset = line_end(text.len() - inside.len() + inside.find(closer).unwrap_or(inside.len()));
        let comment = text_range(start, offset);
        match blocks.last_mut() {
            Some(block) if is_one_line_end(&text[TextRange::new(block.end(), comment.start())]) => {
                *block = block.cover(comment);
            }
            _ => blocks.push(comment),
        }
    }
    blocks
}

fn is_one_line_end(gap: &str) -> bool {
    matches!(gap.trim_end_matches([' ', '\t']), "\n" | "\r" | "\r\n")
}
