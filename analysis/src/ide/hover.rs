//! Hover.

use super::{Cursor, MOST_READINGS};
use crate::{
    Db, File, Language, Span,
    plant::{Plant, place::split_point},
    programs_of,
    table::{Description, SymbolKind, Table, Use},
    table_of,
    xref::{StorageName, names_elsewhere},
};

/// The text under the cursor, and what is known of it.
pub fn hover(db: &dyn Db, cursor: Cursor) -> Option<(Span, Description)> {
    programs_of(db, cursor.file).into_iter().take(MOST_READINGS).find_map(|program| {
        let table = table_of(db, program);
        let name = table.use_at(cursor).map(|name| (name.is_implicit, name.span, described(db, program, table, name)));
        let notes = table.notes.iter().filter(|(span, _)| cursor.touches(*span));
        let candidates = name.into_iter().chain(notes.map(|(span, note)| (false, *span, note.clone())));
        let telling = candidates.filter(|(_, _, description)| *description != Description::default());
        let (_, span, description) =
            telling.min_by_key(|(is_implicit, span, _)| (*is_implicit, cursor.distance(*span)))?;
        Some((span, description))
    })
}

/// The symbol's description, and the storage that this use of it means.
fn described(db: &dyn Db, program: File, table: &Table, name: &Use) -> Description {
    let mut description = table.symbol(name.symbol).description.clone();
    let is_news = |place: &&str| !description.to_plain_text().to_lowercase().contains(&place.to_lowercase());
    if let Some(place) = name.place.as_deref().filter(is_news) {
        description.fact("In the plant", place);
    }
    if let Some((point, alias)) = name.place.as_deref().and_then(|place| Plant::of(db, name.span.file).alias_of(place))
    {
        description.fact("Its point", point.caption().replacen(&*point.tag, &alias, 1));
    }
    let is_local = table.symbol(name.symbol).kind == SymbolKind::Variable && program.language(db) == Language::Cl;
    if let Some(names) = name.place.as_deref().filter(|_| is_local).and_then(|place| other_names(db, program, place)) {
        description.fact("In other programs", names);
    }
    // A note of facts alone, such as the meaning of a status, adds to what the name says.
    let remarks =
        table.notes.iter().filter(|(span, note)| *span == name.span && note.code.is_empty() && note.prose.is_empty());
    description.facts.extend(remarks.flat_map(|(_, note)| note.facts.clone()));
    description
}

/// The LOCALs that other programs have on the same storage.
fn other_names(db: &dyn Db, program: File, place: &str) -> Option<String> {
    // A hover should fit on the screen.
    const MOST_LISTED: usize = 20;
    let names = Some(names_elsewhere(db, program, place)).filter(|names| !names.is_empty())?;
    let (shown, rest) = names.split_at(names.len().min(MOST_LISTED));
    let more = if rest.is_empty() { String::new() } else { format!(", and {} more", rest.len()) };
    Some(StorageName::listed(shown, split_point(place).1.trim_start_matches('.')) + &more)
}
