//! `clextol/chart`: the routine at a place, as a picture whose parts lead back to the source.

use clextol_analysis::chart::{Place, Unfold, routine_at};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier};

use crate::lsp::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
}

#[derive(Serialize)]
pub(crate) struct Picture {
    title: String,
    svg: String,
}

pub(crate) fn chart(snapshot: &Snapshot, params: &Params) -> Option<Picture> {
    let file = snapshot.file(&params.text_document.uri)?;
    let offset = params.position.map(|position| snapshot.positions(file).offset(position));
    let routine = routine_at(&snapshot.db, file, offset.unwrap_or_default())?;
    let chart = routine.chart(&snapshot.db, Unfold { levels: 0, around: offset.map(|offset| (file, offset)) });
    let files = chart.files().into_iter().map(|file| (file, (snapshot.uri(file), snapshot.positions(file))));
    let files: FxHashMap<_, _> = files.collect();
    let svg = chart.to_svg(&|span| {
        let (uri, positions) = &files[&span.file];
        let Position { line, character } = positions.position(span.range.start());
        let uri = uri.as_ref().map(ToString::to_string).unwrap_or_default();
        Place { uri, line: line as usize, character: character as usize }
    });
    Some(Picture { title: chart.title, svg })
}
