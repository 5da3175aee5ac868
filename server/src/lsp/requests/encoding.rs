//! `clextol/encoding`: how we decode a file on the disk, so that an editor which has garbled it can do the same.

use serde::Deserialize;
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::{
    lsp::{snapshot::Snapshot, uri::path_of},
    workspace::encoding_of,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
}

pub(crate) fn encoding(_: &Snapshot, params: &Params) -> Option<&'static str> {
    encoding_of(&path_of(&params.text_document.uri)).map(|encoding| encoding.name())
}
