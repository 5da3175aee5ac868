//! "Who writes this?"

use super::Cursor;
use crate::{Database, Span, programs_of, table_of, xref::CrossReference};

/// The writers and readers of the point, parameter or variable under the cursor.
pub fn writers(db: &Database, cursor: Cursor) -> Option<CrossReference> {
    programs_of(db, cursor.file).into_iter().take(super::MOST_READINGS).find_map(|program| {
        let table = table_of(db, program);
        let implied = table.uses.iter().filter(|name| name.is_implicit && leads_to(db, cursor, name.span));
        table
            .use_at(cursor)
            .into_iter()
            .chain(implied)
            .find_map(|name| CrossReference::of_use(db, program, table, name))
    })
}

/// Whether the cursor is on `span` or on the word before it. The state of a state change is no storage, but the output
/// that the next word implies is.
fn leads_to(db: &Database, cursor: Cursor, span: Span) -> bool {
    let between = span.file.text(db).get(cursor.offset.into()..span.range.start().into());
    let is_of_word = |part: char| part.is_alphanumeric() || matches!(part, '_' | '$' | '\\');
    let is_next = |text: &str| text.trim_start_matches(is_of_word).trim_start_matches([' ', '\t']).is_empty();
    cursor.touches(span) || span.file == cursor.file && between.is_some_and(is_next)
}
