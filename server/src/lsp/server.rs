//! Which function answers which message.
//!
//! A request is a file in `requests/`, a method here, and a line in `capabilities.rs`. A request of our own has a line
//! in [`Server::with_own_requests`] in place of the last.

use std::{sync::Arc, time::Duration};

use tower_lsp::{
    LanguageServer, LspServiceBuilder,
    jsonrpc::{Error, ErrorCode, Result},
    lsp_types::*,
};

use super::{
    Session,
    capabilities::{self, Editor},
    publisher::Publisher,
    requests::*,
    snapshot::Snapshot,
    uri::path_of,
};
use crate::threads::Interruption;

/// How long a question about one file waits for the workspace to load. Then it is answered from what is there.
const PATIENCE: Duration = Duration::from_millis(500);
const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub(super) struct Server {
    session: Arc<Session>,
    last_doubt: tokio::sync::Mutex<Option<String>>,
}

/// What an answer rests on.
#[derive(Clone, Copy)]
enum Needs {
    /// A place in a file, which an edit makes meaningless.
    Place,
    /// A place, and every file: half an answer would mislead.
    PlaceAndPlant,
    /// A file as it is by then.
    File,
    /// Every file as it is by then.
    Plant,
    /// Only what has loaded so far.
    Nothing,
}

impl Server {
    pub(super) fn new(session: Arc<Session>) -> Self {
        Self { session, last_doubt: <_>::default() }
    }

    pub(super) fn with_own_requests(service: LspServiceBuilder<Self>) -> LspServiceBuilder<Self> {
        service
            .custom_method("clextol/encoding", Self::encoding)
            .custom_method("clextol/chart", Self::chart)
            .custom_method("clextol/xref", Self::xref)
            .custom_method("clextol/plant", Self::plant)
            .custom_method("clextol/plantVersion", Self::plant_version)
            .custom_method("clextol/storage", Self::storage)
            .custom_method("clextol/changes", Self::changes)
    }

    async fn xref(&self, params: TextDocumentPositionParams) -> Result<Option<xref::Answer>> {
        self.answer(Needs::PlaceAndPlant, params, xref::xref).await
    }

    async fn plant(&self, params: serde_json::Value) -> Result<super::transport::Written> {
        self.answer(Needs::Plant, params, plant::plant).await
    }

    async fn plant_version(&self, params: serde_json::Value) -> Result<String> {
        self.answer(Needs::Plant, params, plant::version).await
    }

    async fn storage(&self, params: storage::Params) -> Result<Vec<storage::Map>> {
        self.answer(Needs::Plant, params, storage::storage).await?.map_err(|refusal| failure(REQUEST_FAILED, refusal))
    }

    async fn changes(&self, params: changes::Params) -> Result<Option<changes::Answer>> {
        // No watcher sees everything, and a listing comes from another machine.
        self.session.loader.read_everything();
        self.answer(Needs::Plant, params, changes::changes).await
    }

    async fn chart(&self, params: chart::Params) -> Result<Option<chart::Picture>> {
        self.answer(Needs::File, params, chart::chart).await
    }

    async fn encoding(&self, params: encoding::Params) -> Result<Option<&'static str>> {
        self.answer(Needs::Nothing, params, encoding::encoding).await
    }

    async fn answer<P, T>(&self, needs: Needs, params: P, handler: fn(&Snapshot, &P) -> T) -> Result<T>
    where
        P: Send + Sync + 'static,
        T: Send + 'static,
    {
        let (session, params) = (&self.session, Arc::new(params));
        let last_edit = session.read().last_edit;
        match needs {
            Needs::Plant | Needs::PlaceAndPlant => session.loader.caught_up().await,
            Needs::Place | Needs::File if session.loader.is_behind() => {
                _ = tokio::time::timeout(PATIENCE, session.loader.caught_up()).await
            }
            _ => {}
        }
        loop {
            if matches!(needs, Needs::Place | Needs::PlaceAndPlant) && session.read().last_edit != last_edit {
                return Err(Error::content_modified());
            }
            let params = params.clone();
            match session.compute(move |snapshot| handler(snapshot, &params)).await {
                Ok(answer) => return Ok(answer),
                Err(Interruption::Panicked(reason)) => return Err(failure(ErrorCode::InternalError, reason)),
                Err(Interruption::Cancelled) => {}
            }
        }
    }

    fn load_folders(&self) {
        self.session.loader.read_everything();
        if self.session.setup().editor.shows_progress {
            tokio::spawn(self.session.clone().show_loading());
        }
    }
}

fn failure(code: ErrorCode, message: String) -> Error {
    Error { code, message: message.into(), data: None }
}

fn on_disk(folders: impl IntoIterator<Item = Url>) -> impl Iterator<Item = (std::path::PathBuf, Url)> {
    folders.into_iter().map(|uri| (path_of(&uri), uri)).filter(|(path, _)| path.is_absolute())
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let editor = Editor::new(&params.capabilities);
        let folders = params.workspace_folders.map(|folders| folders.into_iter().map(|folder| folder.uri).collect());
        self.session.change_setup(|setup| {
            setup.editor = editor;
            setup.folders = on_disk(folders.unwrap_or_else(|| Vec::from_iter(params.root_uri))).collect();
        });
        self.session.configure(&params.initialization_options.unwrap_or_default());
        tokio::spawn(self.session.clone().keep_loading());
        tokio::spawn(Publisher::run(self.session.clone()));
        let server_info =
            ServerInfo { name: "clextol".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult { capabilities: capabilities::offered_to(editor), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.load_folders();
        tokio::spawn(self.session.clone().ask_for_options());
        if self.session.setup().editor.watches_files {
            tokio::spawn(self.session.clone().watch_files());
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session.open(params.text_document);
        self.session.loader.look_again();
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.edit(&params);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.session.save(&params.text_document.uri);
        self.session.loader.look_again();
        self.session.refresh_views();
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.close(&params.text_document.uri);
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.session.files_changed(&params.changes);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let WorkspaceFoldersChangeEvent { added, removed } = params.event;
        self.session.change_setup(|setup| {
            setup.folders.retain(|(path, _)| removed.iter().all(|folder| path_of(&folder.uri) != *path));
            setup.folders.extend(on_disk(added.into_iter().map(|folder| folder.uri)));
        });
        self.load_folders();
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        // Some editors only say that something has changed, and wait to be asked what.
        if !self.session.configure(&params.settings) {
            tokio::spawn(self.session.clone().ask_for_options());
        }
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<serde_json::Value>> {
        let edit = code_action::edit_of(params).filter(|_| self.session.setup().editor.applies_edits);
        let edit = edit.ok_or_else(|| Error::invalid_params("this is no command that clextol has offered"))?;
        let client = self.session.client.clone();
        tokio::spawn(async move { client.apply_edit(edit).await });
        Ok(None)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(Needs::Place, params, code_action::code_action).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer(Needs::Place, params, completion::completion).await
    }

    async fn diagnostic(&self, params: DocumentDiagnosticParams) -> Result<DocumentDiagnosticReportResult> {
        self.answer(Needs::Nothing, params, diagnostics::pull).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer(Needs::Place, params, navigation::highlights).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.answer(Needs::File, params, navigation::links).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(Needs::File, params, symbols::of_document).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(Needs::File, params, structure::folding_ranges).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let answer = self.answer(Needs::PlaceAndPlant, params, formatting::document).await?;
        answer.transpose().map_err(|refusal| failure(REQUEST_FAILED, refusal.to_string()))
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.answer(Needs::Place, params, navigation::definition).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer(Needs::Place, params, hover::hover).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        self.answer(Needs::PlaceAndPlant, params, call_hierarchy::incoming).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer(Needs::Place, params, inlay_hints::inlay_hints).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        self.answer(Needs::Place, params, call_hierarchy::outgoing).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        self.answer(Needs::Place, params, call_hierarchy::prepare).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        let answer = self.answer(Needs::Place, params, rename::prepare).await?;
        answer.transpose().map_err(|refusal| failure(REQUEST_FAILED, refusal))
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let answer = self.answer(Needs::PlaceAndPlant, params, formatting::range).await?;
        answer.transpose().map_err(|refusal| failure(REQUEST_FAILED, refusal.to_string()))
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let Some((found, doubt)) = self.answer(Needs::PlaceAndPlant, params, navigation::references).await? else {
            return Ok(None);
        };
        // The answer has no room for it. The same words are not shown twice running.
        if *self.last_doubt.lock().await != doubt {
            self.last_doubt.lock().await.clone_from(&doubt);
            if let Some(doubt) = doubt {
                self.session.client.show_message(MessageType::WARNING, doubt).await;
            }
        }
        Ok(Some(found))
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        // An edit for a closed file that has changed unseen would land in the wrong place.
        self.session.loader.read_everything();
        let answer = self.answer(Needs::PlaceAndPlant, params, rename::rename).await?;
        answer.transpose().map_err(|refusal| failure(REQUEST_FAILED, refusal))
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        self.answer(Needs::Place, params, structure::selection_ranges).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.answer(Needs::Place, params, semantic_tokens::semantic_tokens).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.answer(Needs::Place, params, signature_help::signature_help).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<Vec<SymbolInformation>>> {
        self.answer(Needs::Plant, params, symbols::of_workspace).await
    }
}

#[cfg(test)]
mod tests {
    use tower_lsp::LspService;

    use super::*;

    #[tokio::test]
    async fn a_panic_fails_its_own_request_and_no_other() {
        let (service, _socket) = LspService::new(|client| Server::new(Session::new(client)));
        let server = service.inner();
        let failed = server.answer(Needs::Nothing, (), |_, ()| -> usize { panic!("no tree") }).await.unwrap_err();
        assert!(failed.code == ErrorCode::InternalError && failed.message.ends_with("no tree"), "{failed}");

        // A write would wait for ever for a snapshot that the panic had not let go.
        let uri = Url::parse("untitled:1").unwrap();
        server.session.open(TextDocumentItem::new(uri.clone(), "extol".to_owned(), 1, "exit\n".to_owned()));
        assert_eq!(server.answer(Needs::Nothing, uri, |snapshot, uri| snapshot.file(uri).is_some()).await, Ok(true));
    }
}
