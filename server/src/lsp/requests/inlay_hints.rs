//! Inlay hints.

use clextol_analysis::ide;
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn inlay_hints(snapshot: &Snapshot, params: &InlayHintParams) -> Option<Vec<InlayHint>> {
    let within = snapshot.span(&params.text_document.uri, params.range)?;
    let positions = snapshot.positions(within.file);
    let hints = ide::inlay_hints(&snapshot.db, within).into_iter().map(|hint| {
        let is_name = hint.kind == ide::InlayHintKind::ArgumentName;
        InlayHint {
            position: positions.position(hint.offset),
            label: hint.label.into(),
            kind: Some(if is_name { InlayHintKind::PARAMETER } else { InlayHintKind::TYPE }),
            padding_left: Some(!is_name),
            padding_right: Some(is_name),
            text_edits: None,
            tooltip: None,
            data: None,
        }
    });
    Some(hints.collect())
}
