//! Text that names another file.

use super::table;
use crate::{Db, File, TextRange};

pub fn links(db: &dyn Db, file: File) -> Vec<(TextRange, File)> {
    let here = table(db, file).into_iter().flat_map(|table| &table.links).filter(|(span, _)| span.file == file);
    let mut links: Vec<_> = here.map(|(span, target)| (span.range, *target)).collect();
    links.sort_by_key(|(range, _)| range.start());
    links.dedup_by_key(|(range, _)| *range);
    links
}
