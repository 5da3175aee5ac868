//! "Who writes this?"

use super::Cursor;
use crate::{Database, plant::CrossReference, programs_of, table_of};

/// The writers and readers of the point, parameter or variable under the cursor.
pub fn writers(db: &Database, cursor: Cursor) -> Option<CrossReference> {
    programs_of(db, cursor.file).into_iter().take(super::MOST_READINGS).find_map(|program| {
        let table = table_of(db, program);
        // The state of a state change is no storage, but the output that it implies is.
        let implied = table.uses.iter().filter(|name| name.is_implicit && cursor.touches(name.span));
        table
            .use_at(cursor)
            .into_iter()
            .chain(implied)
            .find_map(|name| CrossReference::of_use(db, program, table, name))
    })
}
