//! The signature of the call that the cursor is in.

use std::ops::Range;

use super::{Cursor, tables};
use crate::Db;

#[derive(Clone, Debug)]
pub struct Signature {
    pub label: String,
    pub prose: String,
    /// Each formal argument: its bytes in `label`, and its description.
    pub arguments: Vec<(Range<usize>, String)>,
    /// Past the last argument where the call has too many.
    pub active: usize,
}

pub fn signature(db: &dyn Db, cursor: Cursor) -> Option<Signature> {
    let (call, routine) = tables(db, cursor.file).find_map(|table| {
        let around = table.calls.iter().filter(|call| cursor.touches(call.list));
        around.min_by_key(|call| call.list.range.len()).map(|call| (call, table.symbol(call.routine)))
    })?;
    let mut label = format!("{} (", routine.name);
    let mut arguments = Vec::new();
    for argument in &routine.arguments {
        label += if arguments.is_empty() { "" } else { ", " };
        arguments.push((label.len()..label.len() + argument.declaration.len(), argument.prose.clone()));
        label += &argument.declaration;
    }
    label.push(')');
    let active = call.separators.iter().filter(|&&separator| separator < cursor.offset).count();
    Some(Signature { label, prose: routine.description.prose.clone(), arguments, active })
}
