//! `clextol/plant`: the programs of the workspace, by where they run.

use clextol_analysis::plant::{Branch, tree};
use serde::Serialize;
use serde_json::Value;
use tower_lsp::lsp_types::Location;

use crate::lsp::snapshot::Snapshot;

#[derive(Serialize)]
pub(crate) struct Node {
    name: String,
    kind: &'static str,
    detail: Option<String>,
    location: Option<Location>,
    children: Vec<Node>,
}

pub(crate) fn plant(snapshot: &Snapshot, _params: &Value) -> Vec<Node> {
    nodes(snapshot, tree(&snapshot.db))
}

fn nodes(snapshot: &Snapshot, branches: Vec<Branch>) -> Vec<Node> {
    let node = |Branch { name, kind, detail, span, children }| Node {
        name: name.into(),
        kind: kind.name(),
        detail: Some(detail).filter(|detail| !detail.is_empty()),
        location: span.and_then(|span| snapshot.location(span)),
        children: nodes(snapshot, children),
    };
    branches.into_iter().map(node).collect()
}
