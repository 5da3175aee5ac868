//! Signature help.

use clextol_analysis::ide::{self, Signature};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn signature_help(snapshot: &Snapshot, params: &SignatureHelpParams) -> Option<SignatureHelp> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let Signature { label, prose, arguments, active } = ide::signature(&snapshot.db, cursor)?;
    let editor = snapshot.editor;
    let documentation = |prose: &str| match prose {
        "" => None,
        _ if editor.markdown_in_signatures => {
            let value = ide::markdown_prose(prose);
            Some(Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value }))
        }
        _ => Some(Documentation::String(prose.to_owned())),
    };
    // To the protocol, a place past the last argument means the first. A variadic routine repeats its last.
    let active_parameter = arguments.len().checked_sub(1).map(|last| active.min(last) as u32);
    let parameters = arguments.into_iter().map(|(bytes, prose)| {
        let offsets = [bytes.start, bytes.end].map(|end| editor.unit.width(&label[..end]) as u32);
        let label = match editor.argument_offsets {
            true => ParameterLabel::LabelOffsets(offsets),
            false => ParameterLabel::Simple(label[bytes].to_owned()),
        };
        ParameterInformation { label, documentation: documentation(&prose) }
    });
    let parameters = Some(parameters.collect());
    let signature = SignatureInformation {
        documentation: documentation(&prose),
        label,
        parameters,
        active_parameter: active_parameter.filter(|_| editor.active_argument_in_signature),
    };
    Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter })
}
