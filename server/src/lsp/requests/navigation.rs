//! Definition, references, highlights and links.

use clextol_analysis::{counted, ide, table::Role, xref::Gap};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn definition(snapshot: &Snapshot, params: &GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let spans = ide::definitions(&snapshot.db, snapshot.cursor(&params.text_document_position_params)?);
    (!spans.is_empty()).then(|| snapshot.locations(&spans).into())
}

/// Also gives the words for the user, if there may be more.
pub(crate) fn references(snapshot: &Snapshot, params: &ReferenceParams) -> Option<(Vec<Location>, Option<String>)> {
    let cursor = snapshot.cursor(&params.text_document_position)?;
    let found = ide::references(&snapshot.db, cursor);
    let wanted = found.into_iter().filter(|(_, role)| params.context.include_declaration || *role != Role::Declaration);
    Some((snapshot.locations(&wanted.map(|(span, _)| span).collect::<Vec<_>>()), doubt(snapshot, cursor)))
}

fn doubt(snapshot: &Snapshot, cursor: ide::Cursor) -> Option<String> {
    if let Some((path, reason)) = snapshot.unread_users(cursor).first() {
        return Some(format!("The references may be incomplete. {}: {reason}", path.display()));
    }
    let gaps = ide::gaps_in_references(&snapshot.db, cursor);
    let (Gap { span, reason, .. }, others) = gaps.split_first()?;
    let line = snapshot.positions(span.file).range(span.range).start.line + 1;
    let more =
        if others.is_empty() { String::new() } else { format!(" (and {})", counted(others.len(), "more place")) };
    Some(format!("The references may be incomplete. {}:{line}: {reason}{more}", span.file.name(&snapshot.db)))
}

pub(crate) fn highlights(snapshot: &Snapshot, params: &DocumentHighlightParams) -> Option<Vec<DocumentHighlight>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let positions = snapshot.positions(cursor.file);
    let highlights = ide::highlights(&snapshot.db, cursor).into_iter().map(|(range, role)| {
        let kind = match role {
            Role::Write | Role::ReadWrite => DocumentHighlightKind::WRITE,
            Role::Read => DocumentHighlightKind::READ,
            Role::Declaration | Role::Call | Role::Mention => DocumentHighlightKind::TEXT,
        };
        DocumentHighlight { range: positions.range(range), kind: Some(kind) }
    });
    Some(highlights.collect())
}

pub(crate) fn links(snapshot: &Snapshot, params: &DocumentLinkParams) -> Option<Vec<DocumentLink>> {
    let file = snapshot.file(&params.text_document.uri)?;
    let positions = snapshot.positions(file);
    let links = ide::links(&snapshot.db, file).into_iter().filter_map(|(range, target)| {
        Some(DocumentLink {
            range: positions.range(range),
            target: Some(snapshot.uri(target)?),
            tooltip: None,
            data: None,
        })
    });
    Some(links.collect())
}
