//! All that the server knows, and how the editor's notifications change it.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use clextol_analysis::{Change, Database, Edit, Language};
use dashmap::DashMap;
use ropey::Rope;
use salsa::Database as _;
use serde_json::Value;
use tokio::sync::Notify;
use tower_lsp::{
    Client,
    lsp_types::{ClientCapabilities, ConfigurationItem, DidChangeTextDocumentParams, TextDocumentItem, Url},
};

use super::{
    capabilities::Editor, document::Document, library, loader::Loader, requests::plant::LastTree, snapshot::Snapshot,
    uri::path_of, workers::Workers,
};
use crate::{
    threads::contained,
    workspace::{Area, Scan, Settings, Source, language_of},
};

pub(super) struct Session {
    pub(super) client: Client,
    /// By the editor's name for them. Changed only under [`Session::write`], so what a snapshot reads here agrees with its database.
    pub(super) documents: DashMap<PathBuf, Document>,
    pub(super) loader: Loader,
    /// Wakes the publisher.
    pub(super) changed: Notify,
    pub(super) last_tree: LastTree,
    pub(super) workers: Workers,
    /// Only the main thread takes this lock: it holds it while it waits for snapshots to end.
    state: Mutex<State>,
}

pub(super) struct State {
    pub(super) db: Database,
    pub(super) setup: Arc<Setup>,
    /// Counts the writes.
    pub(super) event: u64,
    /// The event of the last edit.
    pub(super) last_edit: u64,
}

/// What changes seldom.
#[derive(Clone)]
pub(super) struct Setup {
    pub(super) editor: Editor,
    /// Diagnostics wait until a document is saved.
    pub(super) checks_on_save: bool,
    pub(super) folders: Vec<(PathBuf, Url)>,
    /// What has been read of the disk.
    pub(super) areas: Vec<Area>,
    /// In the order of their folders.
    pub(super) settings: Vec<Arc<Settings>>,
    /// See [`Names::twins`](crate::workspace::Names::twins).
    pub(super) twins: Vec<Vec<PathBuf>>,
    /// The sources that could not be read, each with the reason.
    pub(super) unread: Vec<(PathBuf, String)>,
}

impl Setup {
    pub(super) fn excludes(&self, path: &Path) -> bool {
        let nearest = self.settings.iter().rfind(|settings| path.starts_with(&settings.root.folder));
        nearest.is_some_and(|settings| settings.excludes(path, false))
    }
}

impl Session {
    pub(super) fn new(client: Client) -> Arc<Self> {
        let editor = Editor::new(&ClientCapabilities::default());
        let setup = Setup {
            editor,
            checks_on_save: false,
            folders: vec![],
            areas: vec![],
            settings: vec![],
            twins: vec![],
            unread: vec![],
        };
        let state = State { db: Database::default(), setup: Arc::new(setup), event: 0, last_edit: 0 };
        let (documents, loader, changed, last_tree, workers) = Default::default();
        Arc::new(Self { client, documents, loader, changed, last_tree, workers, state: Mutex::new(state) })
    }

    pub(super) fn read(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Cancels every snapshot and waits for it to end. The publisher looks again afterwards.
    pub(super) fn write(&self) -> MutexGuard<'_, State> {
        let mut state = self.read();
        state.db.trigger_cancellation();
        state.event += 1;
        self.changed.notify_one();
        state
    }

    pub(super) fn setup(&self) -> Arc<Setup> {
        self.read().setup.clone()
    }

    pub(super) fn change_setup(&self, change: impl FnOnce(&mut Setup)) {
        change(Arc::make_mut(&mut self.write().setup));
    }

    /// It must go to another thread before the next `.await`, since a write on this one would wait for it for ever.
    pub(super) fn snapshot(self: &Arc<Self>) -> Snapshot {
        let state = self.read();
        Snapshot::new(state.db.clone(), state.setup.clone(), self.clone())
    }

    /// Takes the editor's options, with or without the section `clextol` around them.
    /// Gives whether they held any of ours.
    pub(super) fn configure(&self, options: &Value) -> bool {
        let run = options.get("clextol").unwrap_or(options).pointer("/diagnostics/run");
        run.map(|run| self.change_setup(|setup| setup.checks_on_save = run == "onSave")).is_some()
    }

    /// Some editors say nothing of their options until they are asked.
    pub(super) async fn ask_for_options(self: Arc<Self>) {
        if self.setup().editor.gives_configuration {
            let item = ConfigurationItem { scope_uri: None, section: Some("clextol".to_owned()) };
            for options in self.client.configuration(vec![item]).await.unwrap_or_default() {
                self.configure(&options);
            }
        }
    }

    pub(super) fn open(&self, item: TextDocumentItem) {
        let path = path_of(&item.uri);
        let language = Language::of_id(&item.language_id).or_else(|| language_of(&path));
        let Some(language) = language.filter(|_| !library::is_copy(&path)) else { return };
        if language.claims(&item.text) {
            self.load_around(&path, language, &item.text);
        }
        let mut state = self.write();
        let (TextDocumentItem { uri, version, text, .. }, touched) = (item, state.event);
        let document =
            Document { uri, version, language, rope: Rope::from_str(&text), touched, has_unsaved_edits: false };
        self.documents.insert(path.clone(), document);
        state.take_text(&path, language, text.into());
        if let Some(file) = state.db.file(&path) {
            state.db.expect_edits(file);
        }
    }

    pub(super) fn edit(&self, params: &DidChangeTextDocumentParams) {
        let path = path_of(&params.text_document.uri);
        if !self.documents.contains_key(&path) {
            return;
        }
        let mut state = self.write();
        let Some(mut document) = self.documents.get_mut(&path) else { return };
        for change in &params.content_changes {
            document.apply(change, state.setup.editor.unit);
        }
        state.last_edit = state.event;
        document.touched = state.event;
        document.version = params.text_document.version;
        document.has_unsaved_edits = true;
        state.take_text(&path, document.language, String::from(&document.rope).into());
    }

    pub(super) fn save(&self, uri: &Url) {
        let (mut state, name) = (self.write(), path_of(uri));
        if let Some(mut document) = self.documents.get_mut(&name) {
            document.touched = state.event;
            document.has_unsaved_edits = false;
            state.take_text(&name, document.language, String::from(&document.rope).into());
        }
    }

    /// The file on the disk counts again.
    pub(super) fn close(&self, uri: &Url) {
        let name = path_of(uri);
        let mut state = self.write();
        let path = state.db.other_names().own_path(&name).to_owned();
        if self.documents.remove(&name).is_some() && !self.take_open_text(&mut state, &path) {
            let saved = Scan::only(path.is_absolute().then(|| Area::whole(&path)));
            state.db.apply([saved.sources.first().map_or(Change::Remove { path }, Source::to_change)]);
        }
    }

    /// The name by which the file that the database keeps at `path` is open. Of two, the one that was touched last.
    pub(super) fn open_name(&self, db: &Database, path: &Path) -> Option<PathBuf> {
        let names = [path].into_iter().chain(db.other_names().of(path).iter().map(PathBuf::as_path));
        let open = names.filter_map(|name| Some((self.documents.get(name)?.touched, name)));
        open.max().map(|(_, name)| name.to_owned())
    }

    /// Gives whether the file is open.
    pub(super) fn take_open_text(&self, state: &mut State, path: &Path) -> bool {
        let document = self.open_name(&state.db, path).and_then(|name| self.documents.get(&name));
        document.map(|open| state.take_text(path, open.language, String::from(&open.rope).into())).is_some()
    }
}

impl State {
    fn take_text(&mut self, name: &Path, language: Language, text: Arc<str>) {
        let path = self.db.other_names().own_path(name).to_owned();
        match self.db.file(&path) {
            _ if !language.claims(&text) => self.db.apply([Change::Remove { path }]),
            Some(file) if file.language(&self.db) == language => {
                let old = file.text(&self.db);
                if old != &*text {
                    let edit = Edit::between(old, &text);
                    // Should the parser fail, the text is still taken, and the failure shows as its diagnostic.
                    if contained(|| self.db.edit(file, edit, text.clone())).is_err() {
                        self.db.apply([Change::Set { path, language, text }]);
                    }
                }
            }
            _ => self.db.apply([Change::Set { path, language, text }]),
        }
    }
}
