//! `clextol/storage`: the map of a box or a process module.

use clextol_analysis::xref::{StorageDoubt, StorageMap, StorageName, Stretch, storage_maps_near};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{Location, TextDocumentIdentifier};

use super::xref::{Access, MOST_GAPS, accesses};
use crate::lsp::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    /// It tells the control system, and without a name the sequence whose module and box are meant.
    text_document: TextDocumentIdentifier,
    name: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Map {
    owner: String,
    detail: String,
    ranges: Vec<Range>,
    doubts: Vec<Doubt>,
}

#[derive(Serialize)]
struct Range {
    label: String,
    usage: &'static str,
    caption: String,
    names: Vec<Name>,
    accesses: Vec<Access>,
}

#[derive(Serialize)]
struct Name {
    name: String,
    program: Option<String>,
    location: Option<Location>,
}

#[derive(Serialize)]
struct Doubt {
    reason: String,
    location: Option<Location>,
}

pub(crate) fn storage(snapshot: &Snapshot, params: &Params) -> Result<Vec<Map>, String> {
    let file = snapshot.file(&params.text_document.uri).ok_or("this is no file of the plant")?;
    let maps = storage_maps_near(&snapshot.db, file, params.name.as_deref(), &snapshot.setup.unread)?;
    Ok(maps.iter().map(|map| converted(snapshot, map)).collect())
}

fn converted(snapshot: &Snapshot, map: &StorageMap) -> Map {
    let name = |StorageName { name, program, span, .. }: &StorageName| Name {
        name: name.to_string(),
        program: program.as_ref().map(ToString::to_string),
        location: snapshot.location(*span),
    };
    let range = |stretch: &Stretch| Range {
        label: stretch.label(),
        usage: stretch.usage.name(),
        caption: stretch.caption(),
        names: stretch.names.iter().map(name).collect(),
        accesses: accesses(snapshot, &stretch.accesses),
    };
    let doubt = |StorageDoubt { reason, span, .. }: &StorageDoubt| Doubt {
        reason: reason.clone(),
        location: span.and_then(|span| snapshot.location(span)),
    };
    Map {
        owner: map.owner.to_string(),
        detail: map.detail.clone(),
        ranges: map.stretches.iter().map(range).collect(),
        doubts: map.doubts.iter().take(MOST_GAPS).map(doubt).collect(),
    }
}
