//! Rename. An error is the reason for a refusal.

use clextol_analysis::ide;
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn prepare(
    snapshot: &Snapshot,
    at: &TextDocumentPositionParams,
) -> Option<Result<PrepareRenameResponse, String>> {
    let name = ide::prepare_rename(&snapshot.db, snapshot.cursor(at)?);
    Some(name.map(|name| PrepareRenameResponse::Range(snapshot.range(name))))
}

pub(crate) fn rename(snapshot: &Snapshot, params: &RenameParams) -> Option<Result<WorkspaceEdit, String>> {
    let asked = &params.text_document_position.text_document.uri;
    let cursor = snapshot.cursor(&params.text_document_position)?;
    let edits = ide::rename(&snapshot.db, cursor, &params.new_name).and_then(|edits| {
        snapshot.unread_users(cursor).first().map_or(Ok(edits), |(path, reason)| {
            Err(format!("{} may use this name ({reason}); mend that, or exclude it in clextol.toml", path.display()))
        })
    });
    Some(edits.and_then(|edits| snapshot.workspace_edit(&edits, asked)))
}
