//! The comments that describe declarations.

use clextol_syntax::TextRange;

use crate::{Db, Span};

/// A comment is looked for no further than this many bytes from what it is about.
const FURTHEST_COMMENT: usize = 2000;

/// The comment that follows `span` on its line, or else the one that ends on the line above and stands alone.
pub(super) fn comment_on(db: &dyn Db, span: Span) -> String {
    let text = span.file.text(db);
    let after = text[span.range.end().into()..].trim_start_matches([' ', '\t']);
    comment_at_start(after).or_else(|| comment_above(text, span.range)).unwrap_or_default()
}

fn comment_above(text: &str, range: TextRange) -> Option<String> {
    let start = usize::from(range.start());
    let before = &text[text.floor_char_boundary(start.saturating_sub(FURTHEST_COMMENT))..start];
    let above = &before[..before.rfind(['\n', '\r'])?];
    let above = above.strip_suffix('\r').filter(|_| before[above.len()..].starts_with('\n')).unwrap_or(above);
    let (earlier, _) = above.trim_end_matches([' ', '\t']).strip_suffix("*/")?.rsplit_once("/*")?;
    let indentation = earlier.rsplit(['\n', '\r']).next()?;
    indentation.trim_matches([' ', '\t', '\u{FEFF}']).is_empty().then(|| comment_at_start(&above[earlier.len()..]))?
}

/// The words of the comment that `text` starts with, without the stars that frame it.
pub(super) fn comment_at_start(text: &str) -> Option<String> {
    let near = &text[..text.floor_char_boundary(FURTHEST_COMMENT)];
    let (inside, _) = near.strip_prefix("/*")?.split_once("*/").filter(|(inside, _)| !inside.contains("clextol:"))?;
    let inside = inside.replace("\r\n", "\n");
    let lines =
        inside.split(['\n', '\r']).map(|line| line.trim_matches(|edge: char| edge.is_whitespace() || edge == '*'));
    Some(lines.collect::<Vec<_>>().join("\n").trim().to_owned())
}
