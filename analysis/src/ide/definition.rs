//! Go to definition.

use super::{Cursor, tables};
use crate::{Db, Language, Span, TextRange, plant::listing, table::Table};

/// Where the name under the cursor is declared. In included text, each includer may declare it for itself.
/// A listing leads to its source.
pub fn definitions(db: &dyn Db, cursor: Cursor) -> Vec<Span> {
    if cursor.file.language(db) == Language::Listing {
        return Vec::from_iter(listing::origin(db, cursor.file, cursor.offset));
    }
    let mut found = Vec::new();
    for definition in tables(db, cursor.file).filter_map(|table| definition(table, cursor)) {
        if !found.contains(&definition) {
            found.push(definition);
        }
    }
    found
}

fn definition(table: &Table, cursor: Cursor) -> Option<Span> {
    let declared = table.use_at(cursor).and_then(|name| table.symbol(name.symbol).definition);
    let linked = || table.links.iter().find(|(span, _)| cursor.touches(*span));
    declared.or_else(|| linked().map(|(_, file)| file.span(TextRange::default())))
}
