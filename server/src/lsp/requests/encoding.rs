//! `clextol/encoding`: how we decode a file on the disk, so that an editor can read and save it alike.

use serde::Deserialize;
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::{
    lsp::{snapshot::Snapshot, uri::path_of},
    workspace::{Settings, encoding_of},
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: TextDocumentIdentifier,
    /// Asks for an answer even if the file is yet to be saved.
    #[serde(default)]
    may_be_new: bool,
}

pub(crate) fn encoding(_: &Snapshot, params: &Params) -> Option<&'static str> {
    let path = path_of(&params.text_document.uri);
    if path.exists() || !params.may_be_new {
        return encoding_of(&path).map(|encoding| encoding.name());
    }
    // A new file belongs in the site's code page, as an empty one does.
    let code_page = Settings::read(Settings::folder_for(&path)?).encoding;
    code_page.filter(|page| page.is_ascii_compatible()).map(|page| page.name())
}
