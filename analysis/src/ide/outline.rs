//! The tree of what a file declares.

use rustc_hash::FxHashSet;

use super::table;
use crate::{Db, File, TextRange, table::SymbolKind};

#[derive(Clone, Debug)]
pub struct OutlineItem {
    pub name: String,
    pub kind: SymbolKind,
    pub detail: String,
    pub name_range: TextRange,
    /// Holds `name_range`.
    pub extent: TextRange,
    pub children: Vec<OutlineItem>,
}

pub fn outline(db: &dyn Db, file: File) -> Vec<OutlineItem> {
    let Some(table) = table(db, file) else { return Vec::new() };
    // Children come after their parents, so from the end each is complete when it is reached.
    let mut children = vec![Vec::new(); table.items.len()];
    let mut top = Vec::new();
    for (index, item) in table.items.iter().enumerate().rev() {
        let inside = in_order(std::mem::take(&mut children[index]));
        let siblings = item.parent.map_or(&mut top, |parent| &mut children[parent.0]);
        if item.name_span.file != file || item.is_whole_file() || item.name.trim().is_empty() {
            siblings.extend(inside);
            continue;
        }
        let name_range = item.name_span.range;
        let extent = inside.iter().fold(item.extent.range.cover(name_range), |all, child| all.cover(child.extent));
        let (name, detail) = (item.name.clone(), item.detail.clone());
        siblings.push(OutlineItem { name, kind: item.kind, detail, name_range, extent, children: inside });
    }
    in_order(top)
}

/// Text that is included twice declares its items twice.
fn in_order(mut items: Vec<OutlineItem>) -> Vec<OutlineItem> {
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert((item.name_range, item.kind)));
    items.sort_by_key(|item| item.name_range.start());
    items
}
