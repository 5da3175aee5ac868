//! Formatting of a document or a selection. There is one style, so the editor's options are not read.

use clextol_analysis::{File, FormatRefused, TextRange, format};
use tower_lsp::lsp_types::{DocumentFormattingParams, DocumentRangeFormattingParams, TextEdit};

use crate::lsp::snapshot::Snapshot;

type Answer = Option<Result<Vec<TextEdit>, FormatRefused>>;

pub(crate) fn document(snapshot: &Snapshot, params: &DocumentFormattingParams) -> Answer {
    edits(snapshot, snapshot.file(&params.text_document.uri)?, None)
}

pub(crate) fn range(snapshot: &Snapshot, params: &DocumentRangeFormattingParams) -> Answer {
    let span = snapshot.span(&params.text_document.uri, params.range)?;
    edits(snapshot, span.file, Some(span.range))
}

fn edits(snapshot: &Snapshot, file: File, range: Option<TextRange>) -> Answer {
    let positions = snapshot.positions(file);
    let edits = (!file.is_built_in(&snapshot.db)).then(|| format(&snapshot.db, file, range))?;
    Some(edits.map(|edits| edits.iter().map(|edit| positions.edit(edit)).collect()))
}
