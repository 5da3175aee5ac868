//! Labels that an editor shows inside the text.

use super::table;
use crate::{
    Db, Span, TextSize,
    table::{CallSite, Table},
};

/// A call with fewer arguments is read at a glance.
const LONG_CALL: usize = 4;
const MOST_CHARACTERS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct InlayHint {
    pub offset: TextSize,
    pub kind: InlayHintKind,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum InlayHintKind {
    /// What the text before it stands for.
    Meaning,
    /// The name of the argument after it.
    ArgumentName,
}

pub fn inlay_hints(db: &dyn Db, within: Span) -> Vec<InlayHint> {
    let Some(table) = table(db, within.file) else { return Vec::new() };
    let meanings = table.hints.iter().filter(|hint| hint.after.file == within.file).map(|hint| InlayHint {
        offset: hint.after.range.end(),
        kind: InlayHintKind::Meaning,
        label: shortened(&hint.label),
    });
    let long_calls =
        table.calls.iter().filter(|call| call.list.file == within.file && call.arguments.len() >= LONG_CALL);
    let all = meanings.chain(long_calls.flat_map(|call| argument_names(db, table, call)));
    let mut hints: Vec<_> = all.filter(|hint| within.range.contains_inclusive(hint.offset)).collect();
    hints.retain(|hint| !hint.label.is_empty());
    hints.sort();
    hints.dedup();
    hints
}

fn argument_names(db: &dyn Db, table: &Table, call: &CallSite) -> impl Iterator<Item = InlayHint> {
    let pairs = call.arguments.iter().zip(&table.symbol(call.routine).arguments);
    let in_file = pairs.filter(|(actual, _)| actual.file == call.list.file);
    in_file.filter(move |(actual, formal)| !actual.text(db).eq_ignore_ascii_case(&formal.name)).map(
        |(actual, formal)| InlayHint {
            offset: actual.range.start(),
            kind: InlayHintKind::ArgumentName,
            label: format!("{}:", formal.name),
        },
    )
}

fn shortened(label: &str) -> String {
    let line = label.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
