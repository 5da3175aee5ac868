//! What the editor can do, and what we offer it.

use serde::Serialize;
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
    pub(super) applies_edits: bool,
    pub(super) action_literals: bool,
    pub(super) preferred_actions: bool,
    pub(super) disabled_actions: bool,
    pub(super) prepares_renames: bool,
    pub(super) related_information: bool,
    pub(super) fades_diagnostics: bool,
    pub(super) active_argument_in_signature: bool,
    pub(super) comment_folds: bool,
    pub(super) most_folds: usize,
    pub(super) completion_kinds: Kinds,
    pub(super) document_symbol_kinds: Kinds,
    pub(super) workspace_symbol_kinds: Kinds,
}

/// The kinds of symbol or completion that an editor knows, a bit for each number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kinds(u64);

impl Kinds {
    /// An editor that lists none knows those of the protocol's first version.
    fn listed(list: Option<&Value>) -> Self {
        let add = |bits: u64, number: u64| bits | 1 << number.min(63);
        Self(match list.and_then(Value::as_array) {
            Some(list) => list.iter().filter_map(Value::as_u64).fold(0, add),
            None => (1..=18).fold(0, add),
        })
    }

    pub(super) fn has(self, kind: impl Serialize) -> bool {
        serde_json::json!(kind).as_u64().is_some_and(|number| self.0 >> number & 1 == 1)
    }
}

impl Editor {
    pub(super) fn new(capabilities: &ClientCapabilities) -> Self {
        let all = serde_json::to_value(capabilities).unwrap_or_default();
        let has = |path| all.pointer(path).is_some_and(|value| value.is_object() || *value == true);
        let lists = |path, wanted: &str| {
            all.pointer(path).and_then(Value::as_array).is_some_and(|list| list.iter().any(|item| item == wanted))
        };
        // Formats are listed in the order of preference.
        let prefers_markdown = |path| all.pointer(path).is_some_and(|formats| formats[0] == "markdown");
        let tags = all.pointer("/textDocument/publishDiagnostics/tagSupport/valueSet").and_then(Value::as_array);
        let fold_kinds = "/textDocument/foldingRange/foldingRangeKind/valueSet";
        let most_folds = all.pointer("/textDocument/foldingRange/rangeLimit").and_then(Value::as_u64);
        Self {
            unit: if lists("/general/positionEncodings", "utf-8") { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 },
            pulls_diagnostics: has("/textDocument/diagnostic") && has("/workspace/diagnostic/refreshSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            shows_progress: has("/window/workDoneProgress"),
            gives_configuration: has("/workspace/configuration"),
            refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            markdown_in_hovers: prefers_markdown("/textDocument/hover/contentFormat"),
            markdown_in_completions: prefers_markdown("/textDocument/completion/completionItem/documentationFormat"),
            markdown_in_signatures: prefers_markdown(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
            ),
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            argument_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            applies_edits: has("/workspace/applyEdit"),
            action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            preferred_actions: has("/textDocument/codeAction/isPreferredSupport"),
            disabled_actions: has("/textDocument/codeAction/disabledSupport"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            fades_diagnostics: tags.is_some_and(|tags| tags.contains(&serde_json::json!(DiagnosticTag::UNNECESSARY))),
            active_argument_in_signature: has(
                "/textDocument/signatureHelp/signatureInformation/activeParameterSupport",
            ),
            comment_folds: all.pointer(fold_kinds).is_none() || lists(fold_kinds, "comment"),
            most_folds: most_folds.map_or(usize::MAX, |most| most as usize),
            completion_kinds: Kinds::listed(all.pointer("/textDocument/completion/completionItemKind/valueSet")),
            document_symbol_kinds: Kinds::listed(all.pointer("/textDocument/documentSymbol/symbolKind/valueSet")),
            workspace_symbol_kinds: Kinds::listed(all.pointer("/workspace/symbol/symbolKind/valueSet")),
        }
    }
}

pub(super) fn offered_to(editor: Editor) -> ServerCapabilities {
    let each_of = |characters: &str| Some(characters.chars().map(String::from).collect());
    let is_utf8 = editor.unit == ColumnUnit::Utf8;
    let fixes_by_command = !editor.action_literals && editor.applies_edits;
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
        code_action_provider: Some(match editor.action_literals {
            true => CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() }
                .into(),
            false => fixes_by_command.into(),
        }),
        execute_command_provider: fixes_by_command.then(|| ExecuteCommandOptions {
            commands: vec![requests::code_action::APPLY_FIX.to_owned()],
            ..Default::default()
        }),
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
        rename_provider: Some(match editor.prepares_renames {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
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
