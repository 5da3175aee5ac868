//! `clextol/changes`: a program's files as they were compiled, for the editor's own diff.

use clextol_analysis::plant::{self, Comparison};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use crate::lsp::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
}

#[derive(Serialize)]
pub(crate) struct Answer {
    summary: String,
    /// Those that differ.
    files: Vec<CompiledFile>,
    /// Why there may be other changes.
    doubts: Vec<String>,
}

#[derive(Serialize)]
struct CompiledFile {
    uri: Url,
    compiled: String,
}

pub(crate) fn changes(snapshot: &Snapshot, params: &Params) -> Option<Answer> {
    let db = &snapshot.db;
    let changes = plant::changes(db, snapshot.file(&params.text_document.uri)?)?;
    let file = |Comparison { file, compiled, .. }: &Comparison| {
        // A listing does not show whether the last line had an end.
        let end = if file.text(db).ends_with(['\n', '\r']) { "\n" } else { "" };
        Some(CompiledFile { uri: snapshot.uri(*file)?, compiled: compiled.join("\n") + end })
    };
    Some(Answer {
        summary: format!("{}: {}", changes.program.name(db), changes.summary()),
        files: changes.files.iter().filter_map(file).collect(),
        doubts: changes.doubts,
    })
}
