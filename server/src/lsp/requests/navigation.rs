//! Definition, references, highlights and links.

use clextol_analysis::{ide, table::Role};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn definition(snapshot: &Snapshot, params: &GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let spans = ide::definitions(&snapshot.db, snapshot.cursor(&params.text_document_position_params)?);
    (!spans.is_empty()).then(|| snapshot.locations(&spans).into())
}

pub(crate) fn references(snapshot: &Snapshot, params: &ReferenceParams) -> Option<Vec<Location>> {
    let found = ide::references(&snapshot.db, snapshot.cursor(&params.text_document_position)?);
    let wanted = found.into_iter().filter(|(_, role)| params.context.include_declaration || *role != Role::Declaration);
    Some(snapshot.locations(&wanted.map(|(span, _)| span).collect::<Vec<_>>()))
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
