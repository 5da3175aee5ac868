//! What the editor can do, and what we offer it.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::requests;
use crate::workspace::ColumnUnit;

/// The few of the editor's capabilities that change what we do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Editor {
    pub(super) unit: ColumnUnit,
    /// An editor that cannot be told to pull again would miss what an edit does to other files, so it gets pushes.
    pub(super) pulls_diagnostics: bool,
    pub(super) watches_files: bool,
    pub(super) shows_progress: bool,
    pub(super) gives_configuration: bool,
    pub(super) refreshes_tokens: bool,
    pub(super) refreshes_hints: bool,
    pub(super) markdown_in_hovers: bool,
    pub(super) markdown_in_completions: bool,
    pub(super) markdown_in_signatures: bool,
    pub(super) snippets: bool,
    pub(super) nested_symbols: bool,
    pub(super) argument_offsets: bool,
    pub(super) versioned_edits: bool,
}

impl Editor {
    pub(super) fn new(capabilities: &ClientCapabilities) -> Self {
        let all = serde_json::to_value(capabilities).unwrap_or_default();
        let has = |path| all.pointer(path).is_some_and(|value| value.is_object() || *value == true);
        let lists = |path, wanted: &str| {
            all.pointer(path).and_then(Value::as_array).is_some_and(|list| list.iter().any(|item| item == wanted))
        };
        Self {
            unit: if lists("/general/positionEncodings", "utf-8") { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 },
            pulls_diagnostics: has("/textDocument/diagnostic") && has("/workspace/diagnostic/refreshSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            shows_progress: has("/window/workDoneProgress"),
            gives_configuration: has("/workspace/configuration"),
            refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            markdown_in_hovers: lists("/textDocument/hover/contentFormat", "markdown"),
            markdown_in_completions: lists("/textDocument/completion/completionItem/documentationFormat", "markdown"),
            markdown_in_signatures: lists(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
                "markdown",
            ),
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            argument_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
        }
    }
}

pub(super) fn offered_to(editor: Editor) -> ServerCapabilities {
    let each_of = |characters: &str| Some(characters.chars().map(String::from).collect());
    let is_utf8 = editor.unit == ColumnUnit::Utf8;
    ServerCapabilities {
        position_encoding: Some(if is_utf8 { PositionEncodingKind::UTF8 } else { PositionEncodingKind::UTF16 }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        })),
        diagnostic_provider: editor.pulls_diagnostics.then(|| {
            DiagnosticServerCapabilities::Options(DiagnosticOptions {
                identifier: Some("clextol".to_owned()),
                inter_file_dependencies: true,
                ..Default::default()
            })
        }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(WorkspaceFoldersServerCapabilities {
                supported: Some(true),
                change_notifications: Some(OneOf::Left(true)),
            }),
            file_operations: None,
        }),
        call_hierarchy_provider: Some(true.into()),
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..Default::default()
        })),
        completion_provider: Some(CompletionOptions { trigger_characters: each_of(".$>%#!"), ..Default::default() }),
        definition_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_link_provider: Some(DocumentLinkOptions {
            resolve_provider: None,
            work_done_progress_options: Default::default(),
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(SemanticTokensServerCapabilities::SemanticTokensOptions(
            SemanticTokensOptions {
                legend: requests::semantic_tokens::legend(),
                full: Some(SemanticTokensFullOptions::Bool(true)),
                ..Default::default()
            },
        )),
        signature_help_provider: Some(SignatureHelpOptions { trigger_characters: each_of("(,"), ..Default::default() }),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}
