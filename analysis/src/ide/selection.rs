//! The ranges that "expand selection" steps through.

use super::{Cursor, folding::trimmed, table};
use crate::{Db, TextRange, TextSize, base::any_kind::AnyKind};

/// From the innermost to the whole file. Each holds the cursor and the one before it.
pub fn selection_ranges(db: &dyn Db, cursor: Cursor) -> Vec<TextRange> {
    let text = cursor.file.text(db);
    let mut candidates = Vec::new();
    if let Some(root) = cursor.file.syntax(db).map(|parse| parse.root::<AnyKind>()) {
        candidates.extend(root.path_to(cursor.offset).map(|node| node.range()));
        // Before white space, the word that ends at the cursor is meant.
        let offsets = [Some(cursor.offset), cursor.offset.checked_sub(1.into())].into_iter().flatten();
        let mut tokens = offsets.filter_map(|offset| root.token_at(offset));
        candidates.extend(tokens.find(|token| !token.text().trim().is_empty()).map(|token| token.range()));
    }
    if let Some(table) = table(db, cursor.file) {
        let name = table.use_at(cursor).map(|name| &name.span);
        let spans = table.items.iter().map(|item| &item.extent).chain(&table.folds).chain(name);
        candidates.extend(spans.filter(|&&span| cursor.touches(span)).map(|span| span.range));
    }
    let mut candidates: Vec<_> = candidates.into_iter().map(|range| trimmed(text, range)).collect();
    candidates.retain(|range| !range.is_empty() && range.contains_inclusive(cursor.offset));
    candidates.sort_by_key(|range| range.len());

    let mut chain = Vec::<TextRange>::new();
    for range in candidates.into_iter().chain([TextRange::up_to(TextSize::of(text))]) {
        if chain.last().is_none_or(|&inner| range != inner && range.contains_range(inner)) {
            chain.push(range);
        }
    }
    chain
}
