//! Quick fixes.

use clextol_analysis::ide;
use tower_lsp::lsp_types::*;

use super::diagnostics;
use crate::lsp::snapshot::Snapshot;

/// The command that stands for a fix where the editor takes no edit in an action. Its argument is the edit.
pub(crate) const APPLY_FIX: &str = "clextol.applyFix";

pub(crate) fn code_action(snapshot: &Snapshot, params: &CodeActionParams) -> Option<CodeActionResponse> {
    let CodeActionParams { text_document, range, context, .. } = params;
    let editor = snapshot.editor;
    let holds_fixes = |kind: &CodeActionKind| [CodeActionKind::EMPTY, CodeActionKind::QUICKFIX].contains(kind);
    let is_wanted = context.only.as_ref().is_none_or(|kinds| kinds.iter().any(holds_fixes));
    if !is_wanted || !(editor.action_literals || editor.applies_edits) {
        return None;
    }
    let actions_in = |range| Some(ide::actions(&snapshot.db, snapshot.span(&text_document.uri, range)?));
    let whole_lines = Range::new(Position::new(range.start.line, 0), Position::new(range.end.line, u32::MAX));
    // With the cursor beside the fault rather than on it, the user still means that fault.
    let actions = actions_in(*range).filter(|actions| !actions.is_empty()).or_else(|| actions_in(whole_lines))?;
    let positions = snapshot.positions(snapshot.file(&text_document.uri)?);
    let actions = actions.into_iter().filter_map(|action| {
        let edit = snapshot.workspace_edit(&action.fix.edits, &text_document.uri);
        if !editor.action_literals {
            let arguments = vec![serde_json::to_value(edit.ok()?).ok()?];
            return Some(Command::new(action.fix.title, APPLY_FIX.to_owned(), Some(arguments)).into());
        }
        let action = CodeAction {
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostics::converted(snapshot, &positions, &action.diagnostic)]),
            is_preferred: (action.is_preferred && editor.preferred_actions && edit.is_ok()).then_some(true),
            title: action.fix.title,
            disabled: edit.as_ref().err().map(|reason| CodeActionDisabled { reason: reason.clone() }),
            edit: edit.ok(),
            ..CodeAction::default()
        };
        (action.edit.is_some() || editor.disabled_actions).then(|| action.into())
    });
    Some(actions.collect())
}

pub(crate) fn edit_of(params: ExecuteCommandParams) -> Option<WorkspaceEdit> {
    let argument = params.arguments.into_iter().next().filter(|_| params.command == APPLY_FIX)?;
    serde_json::from_value(argument).ok()
}
