//! What an editor asks, answered from a program's [`Table`] and so alike for every language.

mod actions;
mod call_hierarchy;
mod definition;
mod folding;
mod highlights;
mod hover;
mod inlay_hints;
mod links;
mod markup;
mod outline;
mod references;
mod rename;
mod selection;
mod semantic_tokens;
mod signature;
mod trial;
mod workspace_symbols;
mod writers;

pub use actions::{Action, actions};
pub use call_hierarchy::{Calls, Routine, incoming_calls, outgoing_calls, routine_at};
pub use definition::definitions;
pub use folding::{Fold, folds};
pub use highlights::highlights;
pub use hover::hover;
pub use inlay_hints::{InlayHint, InlayHintKind, inlay_hints};
pub use links::links;
pub use markup::markdown_prose;
pub use outline::{OutlineItem, outline};
pub use references::{gaps_in_references, is_in_reach_of_others, references};
pub use rename::{prepare_rename, rename};
pub use selection::selection_ranges;
pub use semantic_tokens::{SemanticToken, semantic_tokens};
pub use signature::{Signature, signature};
pub use workspace_symbols::workspace_symbols;
pub use writers::writers;

use crate::{
    Db, File, Span, TextSize, programs_of,
    table::{Item, Table, Use},
    table_of,
};
pub use crate::{
    base::program::{all_programs, map_programs},
    xref::index::WorkspaceSymbol,
};

/// A place between two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub file: File,
    pub offset: TextSize,
}

impl Cursor {
    pub fn at_start_of(span: Span) -> Self {
        Self { file: span.file, offset: span.range.start() }
    }

    fn touches(self, span: Span) -> bool {
        span.file == self.file && span.range.contains_inclusive(self.offset)
    }

    /// Orders what the cursor touches: what it is in before what it is just behind, and then the shortest.
    fn distance(self, span: Span) -> (bool, TextSize) {
        (span.range.end() == self.offset, span.range.len())
    }
}

/// Text that hundreds of programs include is judged as part of this many, which keeps an answer quick.
const MOST_READINGS: usize = 8;

/// The tables of the programs that `file` is part of, the likeliest first.
fn tables(db: &dyn Db, file: File) -> impl Iterator<Item = &Table> {
    programs_of(db, file).into_iter().take(MOST_READINGS).map(|program| table_of(db, program))
}

fn table(db: &dyn Db, file: File) -> Option<&Table> {
    tables(db, file).next()
}

impl Table {
    /// The name under the cursor. One that is written there comes before one that is only implied.
    fn use_at(&self, cursor: Cursor) -> Option<&Use> {
        let touched = self.uses.iter().filter(|name| cursor.touches(name.span));
        touched.min_by_key(|name| (name.is_implicit, cursor.distance(name.span)))
    }

    fn uses_in(&self, file: File) -> impl Iterator<Item = &Use> {
        self.uses.iter().filter(move |name| name.span.file == file)
    }
}

impl Item {
    /// An EXTOL step has its name from its file, and no heading for an outline or a fold to start from.
    fn is_whole_file(&self) -> bool {
        self.name_span.range.is_empty()
    }
}

/// Orders spans as a user reads them: by path, and then by place.
fn reading_order(db: &dyn Db, span: Span) -> impl Ord {
    (span.file.path(db).as_os_str(), span.range.start(), span.range.end())
}
