//! Tells the editor when the diagnostics of an open document change.
//!
//! It runs whenever no message waits, so a burst of edits is checked once and a single edit at once.

use std::{cmp::Reverse, path::PathBuf, sync::Arc};

use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::{Session, requests::diagnostics};

/// What the editor has for a document.
struct Published {
    uri: Url,
    touched: u64,
    diagnostics: Vec<Diagnostic>,
}

pub(super) struct Publisher {
    session: Arc<Session>,
    published: FxHashMap<PathBuf, Published>,
}

impl Publisher {
    /// Runs for as long as the server does.
    pub(super) async fn run(session: Arc<Session>) {
        let mut publisher = Self { session, published: FxHashMap::default() };
        loop {
            publisher.session.changed.notified().await;
            publisher.clear_closed().await;
            publisher.update_open().await;
        }
    }

    async fn clear_closed(&mut self) {
        let closed: Vec<_> = self.published.extract_if(|path, _| !self.session.documents.contains_key(path)).collect();
        for (_, Published { uri, .. }) in closed {
            if !self.session.setup().editor.pulls_diagnostics {
                self.session.client.publish_diagnostics(uri, Vec::new(), None).await;
            }
        }
    }

    /// The document that was touched last comes first. A further change ends the round, and starts the next.
    async fn update_open(&mut self) {
        let session = self.session.clone();
        let (event, last_edit, setup) = {
            let state = session.read();
            (state.event, state.last_edit, state.setup.clone())
        };
        let due = session.documents.iter().filter(|document| !(setup.checks_on_save && document.has_unsaved_edits));
        let mut due: Vec<_> = due.map(|document| (document.touched, document.key().clone())).collect();
        due.sort_by_key(|(touched, _)| Reverse(*touched));

        for (touched, path) in due {
            let Some((uri, version)) = session.documents.get(&path).map(|open| (open.uri.clone(), open.version)) else {
                continue;
            };
            let checked = uri.clone();
            let found = session.compute(move |snapshot| diagnostics::of_document(snapshot, &checked)).await;
            if session.read().event != event {
                return;
            }
            let diagnostics = found.unwrap_or_else(diagnostics::of_failure);
            let earlier = self.published.get(&path);
            if earlier.is_some_and(|earlier| earlier.touched == touched && earlier.diagnostics == diagnostics) {
                continue;
            }
            self.published.insert(path, Published { uri: uri.clone(), touched, diagnostics: diagnostics.clone() });
            if !setup.editor.pulls_diagnostics {
                session.client.publish_diagnostics(uri, diagnostics, Some(version)).await;
            } else if (touched, last_edit) != (event, event) {
                // The editor pulls unasked only for the document that it has just edited.
                session.ask_for_pull();
            }
        }
    }
}

/// No handler waits for the editor's reply to one of these: a reply to a request that was dropped would panic.
impl Session {
    fn ask_for_pull(&self) {
        let client = self.client.clone();
        tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
    }

    /// Has the editor ask again for what it shows inside the text.
    pub(super) fn refresh_views(&self) {
        let (editor, for_tokens, for_hints) = (self.setup().editor, self.client.clone(), self.client.clone());
        if editor.refreshes_tokens {
            tokio::spawn(async move { for_tokens.semantic_tokens_refresh().await });
        }
        if editor.refreshes_hints {
            tokio::spawn(async move { for_hints.inlay_hint_refresh().await });
        }
    }
}
