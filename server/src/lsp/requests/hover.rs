//! Hover.

use clextol_analysis::{Language, ide, table::Description};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn hover(snapshot: &Snapshot, params: &HoverParams) -> Option<Hover> {
    let (span, description) = ide::hover(&snapshot.db, snapshot.cursor(&params.text_document_position_params)?)?;
    let contents = markup(&description, span.file.language(&snapshot.db), snapshot.editor.markdown_in_hovers);
    Some(Hover { contents: HoverContents::Markup(contents), range: Some(snapshot.range(span)) })
}

pub(super) fn markup(description: &Description, language: Language, as_markdown: bool) -> MarkupContent {
    match as_markdown {
        true => MarkupContent { kind: MarkupKind::Markdown, value: description.to_markdown(language) },
        false => MarkupContent { kind: MarkupKind::PlainText, value: description.to_plain_text() },
    }
}
