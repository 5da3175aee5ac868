//! Quick fixes.

use clextol_analysis::ide;
use tower_lsp::lsp_types::*;

use super::diagnostics;
use crate::lsp::snapshot::Snapshot;

pub(crate) fn code_action(snapshot: &Snapshot, params: &CodeActionParams) -> Option<CodeActionResponse> {
    let CodeActionParams { text_document, range, context, .. } = params;
    if context.only.as_ref().is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return None;
    }
    let actions_in = |range| Some(ide::actions(&snapshot.db, snapshot.span(&text_document.uri, range)?));
    let whole_lines = Range::new(Position::new(range.start.line, 0), Position::new(range.end.line, u32::MAX));
    // With the cursor beside the fault rather than on it, the user still means that fault.
    let actions = actions_in(*range).filter(|actions| !actions.is_empty()).or_else(|| actions_in(whole_lines))?;
    let positions = snapshot.positions(snapshot.file(&text_document.uri)?);
    let actions = actions.into_iter().map(|action| CodeAction {
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::converted(snapshot, &positions, &action.diagnostic)]),
        edit: Some(snapshot.workspace_edit(&action.fix.edits)),
        is_preferred: action.is_preferred.then_some(true),
        title: action.fix.title,
        ..CodeAction::default()
    });
    Some(actions.map(CodeActionOrCommand::from).collect())
}
