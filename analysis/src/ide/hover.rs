//! Hover.

use super::{Cursor, tables};
use crate::{
    Db, Span,
    plant::Plant,
    table::{Description, Table, Use},
};

/// The text under the cursor, and what is known of it.
pub fn hover(db: &dyn Db, cursor: Cursor) -> Option<(Span, Description)> {
    tables(db, cursor.file).find_map(|table| {
        let name = table.use_at(cursor).map(|name| (name.is_implicit, name.span, described(db, table, name)));
        let notes = table.notes.iter().filter(|(span, _)| cursor.touches(*span));
        let candidates = name.into_iter().chain(notes.map(|(span, note)| (false, *span, note.clone())));
        let telling = candidates.filter(|(_, _, description)| *description != Description::default());
        let (_, span, description) =
            telling.min_by_key(|(is_implicit, span, _)| (*is_implicit, cursor.distance(*span)))?;
        Some((span, description))
    })
}

/// The symbol's description, and the storage that this use of it means.
fn described(db: &dyn Db, table: &Table, name: &Use) -> Description {
    let mut description = table.symbol(name.symbol).description.clone();
    let is_news = |place: &&str| !description.to_plain_text().to_lowercase().contains(&place.to_lowercase());
    if let Some(place) = name.place.as_deref().filter(is_news) {
        description.fact("In the plant", place);
    }
    if let Some((point, alias)) = name.place.as_deref().and_then(|place| Plant::of(db, name.span.file).alias_of(place))
    {
        description.fact("Its point", point.caption().replacen(&*point.tag, &alias, 1));
    }
    // A note of facts alone, such as the meaning of a status, adds to what the name says.
    let remarks =
        table.notes.iter().filter(|(span, note)| *span == name.span && note.code.is_empty() && note.prose.is_empty());
    description.facts.extend(remarks.flat_map(|(_, note)| note.facts.clone()));
    description
}
