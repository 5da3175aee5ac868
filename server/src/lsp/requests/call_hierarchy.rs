//! Call hierarchy.

use clextol_analysis::{
    File,
    ide::{self, Calls, Cursor, Routine},
};
use tower_lsp::lsp_types::*;

use super::symbols::symbol_kind;
use crate::lsp::snapshot::Snapshot;

pub(crate) fn prepare(snapshot: &Snapshot, params: &CallHierarchyPrepareParams) -> Option<Vec<CallHierarchyItem>> {
    let routine = ide::routine_at(&snapshot.db, snapshot.cursor(&params.text_document_position_params)?)?;
    Some(vec![item(snapshot, &routine)?])
}

pub(crate) fn incoming(
    snapshot: &Snapshot,
    params: &CallHierarchyIncomingCallsParams,
) -> Option<Vec<CallHierarchyIncomingCall>> {
    let callers = ide::incoming_calls(&snapshot.db, anchor(snapshot, &params.item)?).into_iter().filter_map(|calls| {
        let from_ranges = sites_in(snapshot, &calls, calls.routine.name_span.file);
        Some(CallHierarchyIncomingCall { from: item(snapshot, &calls.routine)?, from_ranges })
    });
    Some(callers.collect())
}

pub(crate) fn outgoing(
    snapshot: &Snapshot,
    params: &CallHierarchyOutgoingCallsParams,
) -> Option<Vec<CallHierarchyOutgoingCall>> {
    let anchor = anchor(snapshot, &params.item)?;
    let called = ide::outgoing_calls(&snapshot.db, anchor).into_iter().filter_map(|calls| {
        let from_ranges = sites_in(snapshot, &calls, anchor.file);
        Some(CallHierarchyOutgoingCall { to: item(snapshot, &calls.routine)?, from_ranges })
    });
    Some(called.collect())
}

fn item(snapshot: &Snapshot, routine: &Routine) -> Option<CallHierarchyItem> {
    let (file, Cursor { file: anchor_file, offset }) = (routine.name_span.file, routine.anchor);
    let document = TextDocumentIdentifier::new(snapshot.uri(anchor_file)?);
    let anchor = TextDocumentPositionParams::new(document, snapshot.positions(anchor_file).position(offset));
    let positions = snapshot.positions(file);
    Some(CallHierarchyItem {
        name: routine.name.clone(),
        kind: symbol_kind(routine.kind, snapshot.editor.document_symbol_kinds),
        tags: None,
        detail: Some(file.name(&snapshot.db).to_owned()),
        uri: snapshot.uri(file)?,
        range: positions.range(routine.extent),
        selection_range: positions.range(routine.name_span.range),
        data: serde_json::to_value(anchor).ok(),
    })
}

fn anchor(snapshot: &Snapshot, item: &CallHierarchyItem) -> Option<Cursor> {
    let kept = item.data.clone().and_then(|data| serde_json::from_value(data).ok());
    let heading =
        TextDocumentPositionParams::new(TextDocumentIdentifier::new(item.uri.clone()), item.selection_range.start);
    snapshot.cursor(&kept.unwrap_or(heading))
}

/// The protocol has no room for a call in text that the caller includes.
fn sites_in(snapshot: &Snapshot, calls: &Calls, file: File) -> Vec<Range> {
    let positions = snapshot.positions(file);
    calls.sites.iter().filter(|site| site.file == file).map(|site| positions.range(site.range)).collect()
}
