//! The other uses, in the same file, of the name under the cursor.

use super::{Cursor, references::Target, table};
use crate::{Db, TextRange, table::Role};

pub fn highlights(db: &dyn Db, cursor: Cursor) -> Vec<(TextRange, Role)> {
    let Some(table) = table(db, cursor.file) else { return Vec::new() };
    let Some(name) = table.use_at(cursor) else { return Vec::new() };
    let mut target = Target::default();
    target.add_use(table, name);
    let here = target.uses(table).filter(|name| name.span.file == cursor.file);
    let mut found: Vec<_> = here.map(|name| (name.span.range, name.role)).collect();
    found.sort_by_key(|(range, role)| (range.start(), range.end(), !role.writes()));
    found.dedup_by_key(|(range, _)| *range);
    found
}
