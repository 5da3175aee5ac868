//! Keeps the database in step with the disk.

use std::{
    collections::BTreeSet,
    mem,
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::{Change, Language, files};
use rustc_hash::FxHashSet;
use serde_json::json;
use tokio::{sync::watch, task};
use tower_lsp::lsp_types::{
    notification::{DidChangeWatchedFiles, Notification, Progress},
    request::WorkDoneProgressCreate,
    *,
};

use super::{Session, uri::path_of};
use crate::workspace::{Area, Scan, Settings, Source, language_of, listing};

/// The work that waits.
#[derive(Default)]
pub(super) struct Loader(watch::Sender<Queue>);

#[derive(Default)]
struct Queue {
    everything: bool,
    files: BTreeSet<PathBuf>,
    /// The database is known to lack something, so an answer is worth holding back.
    is_behind: bool,
}

impl Queue {
    fn has_work(&self) -> bool {
        self.everything || !self.files.is_empty()
    }
}

impl Loader {
    pub(super) fn read_everything(&self) {
        self.0.send_modify(|queue| (queue.everything, queue.is_behind) = (true, true));
    }

    pub(super) async fn caught_up(&self) {
        _ = self.0.subscribe().wait_for(|queue| !queue.is_behind).await;
    }

    pub(super) fn is_behind(&self) -> bool {
        self.0.borrow().is_behind
    }

    async fn next_work(&self) -> (bool, BTreeSet<PathBuf>) {
        _ = self.0.subscribe().wait_for(Queue::has_work).await;
        let mut work = Default::default();
        self.0.send_modify(|queue| work = (mem::take(&mut queue.everything), mem::take(&mut queue.files)));
        work
    }
}

impl Session {
    /// Runs for as long as the server does.
    pub(super) async fn keep_loading(self: Arc<Self>) {
        let mut told = BTreeSet::new();
        loop {
            let (everything, changed) = self.loader.next_work().await;
            let areas =
                if everything { self.wanted_areas() } else { changed.iter().map(|path| Area::whole(path)).collect() };
            let scan = task::spawn_blocking(move || if everything { Scan::of(areas) } else { Scan::only(areas) });
            if let Ok(scan) = scan.await {
                let has_changed = if everything { self.take_everything(&scan) } else { self.take(&scan, changed) };
                if has_changed {
                    self.refresh_views();
                }
                let messages = messages(&scan);
                for (is_shown, message) in messages.difference(&told) {
                    self.tell(*is_shown, message).await;
                }
                told = if everything { messages } else { &told | &messages };
            }
            self.loader.0.send_modify(|queue| queue.is_behind &= queue.has_work());
        }
    }

    /// Reads at once the little that a file most likely needs, so that it is answered before the rest has loaded.
    pub(super) fn load_around(&self, path: &Path, language: Language, text: &str) {
        let beside = Area::beside(path);
        if path.is_relative() || self.setup().areas.iter().any(|area| area.covers(&beside)) {
            return;
        }
        let settings = Settings::folder_for(path).map(Settings::read);
        let named = settings.iter().flat_map(Settings::named_paths).map(|path| Area::whole(path));
        let scan = Scan::only([beside].into_iter().chain(Area::needed_by(path, language, text, &listing)).chain(named));
        self.take_more(&scan);
        self.loader.read_everything();
    }

    pub(super) fn files_changed(&self, events: &[FileEvent]) {
        let state = self.read();
        for event in events {
            let path = path_of(&event.uri);
            let is_seen = state.setup.areas.iter().any(|area| area.reaches(&path)) || self.loader.is_behind();
            let is_settings = path.ends_with(Settings::FILE_NAME);
            if !is_settings && (!is_seen || state.setup.excludes(&path)) {
                continue;
            }
            let is_known = state.db.file(&path).is_some();
            let is_source = is_known || path.is_file() && language_of(&path).is_some();
            let is_edit = event.typ == FileChangeType::CHANGED;
            // Files without a suffix have their language from their neighbours, so one that comes or goes changes others.
            if is_source && (is_known && is_edit || path.extension().is_some()) {
                self.loader.0.send_modify(|queue| queue.is_behind |= queue.files.insert(path));
                continue;
            }
            let held_sources = || files(&state.db).iter().any(|file| file.path(&state.db).starts_with(&path));
            if is_settings || is_source || !is_edit && (path.is_dir() || held_sources()) {
                self.loader.read_everything();
            }
        }
    }

    /// Looks at the disk again if some of it is not watched. Nothing is known to have changed, so nothing waits.
    pub(super) fn poll_disk(&self) {
        let setup = self.setup();
        let is_watched = |area: &Area| setup.folders.iter().any(|(folder, _)| area.path.starts_with(folder));
        if !setup.editor.watches_files || !setup.areas.iter().all(is_watched) {
            self.loader.0.send_modify(|queue| queue.everything = true);
        }
    }

    /// Which names are ours depends on where they are, so no narrower pattern would do.
    pub(super) async fn watch_files(self: Arc<Self>) {
        let method = DidChangeWatchedFiles::METHOD.to_owned();
        let register_options = Some(json!({ "watchers": [{ "globPattern": "**/*" }] }));
        let registration = Registration { id: method.clone(), method, register_options };
        if self.client.register_capability(vec![registration]).await.is_err() {
            self.change_setup(|setup| setup.editor.watches_files = false);
        }
    }

    pub(super) async fn show_loading(self: Arc<Self>) {
        let token = ProgressToken::String(format!("clextol/load/{}", self.read().event));
        let creation = WorkDoneProgressCreateParams { token: token.clone() };
        if self.client.send_request::<WorkDoneProgressCreate>(creation).await.is_err() {
            return;
        }
        let report = |step| {
            let value = ProgressParamsValue::WorkDone(step);
            self.client.send_notification::<Progress>(ProgressParams { token: token.clone(), value })
        };
        let title = "Reading the plant".to_owned();
        report(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, ..Default::default() })).await;
        self.loader.caught_up().await;
        report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
    }

    /// The workspace folders, and what is around each open file that they do not hold.
    fn wanted_areas(&self) -> Vec<Area> {
        let mut areas: Vec<_> =
            self.setup().folders.iter().flat_map(|(folder, _)| Area::of_open_folder(folder)).collect();
        for document in self.documents.iter().filter(|document| document.key().is_absolute()) {
            if !areas.iter().any(|area| area.reaches(document.key())) {
                areas.extend(Area::around(document.key(), None));
                areas.extend(Area::needed_by(document.key(), document.language, &document.rope.to_string(), &listing));
            }
        }
        areas
    }

    fn take_everything(&self, scan: &Scan) -> bool {
        // More has been wanted since this scan began, so what it lacks need not be gone.
        if self.loader.0.borrow().everything {
            return self.take_more(scan);
        }
        let known: Vec<_> = {
            let db = &self.read().db;
            files(db).iter().map(|file| file.path(db).to_owned()).collect()
        };
        Arc::make_mut(&mut self.read().setup).areas.clone_from(&scan.areas);
        self.take_settings(scan.settings.values().cloned().collect()) | self.take(scan, known)
    }

    /// Takes what `scan` has found, and forgets nothing.
    fn take_more(&self, scan: &Scan) -> bool {
        let mut settings = scan.settings.clone();
        for known in &self.setup().settings {
            settings.entry(known.root.folder.clone()).or_insert_with(|| known.clone());
        }
        self.take_settings(settings.into_values().collect()) | self.take(scan, [])
    }

    fn take_settings(&self, settings: Vec<Arc<Settings>>) -> bool {
        if self.setup().settings == settings {
            return false;
        }
        self.write().db.set_roots(settings.iter().map(|settings| settings.root.clone()).collect());
        self.change_setup(|setup| setup.settings = settings);
        true
    }

    /// Takes the sources of `scan`, and forgets those of `sought` that it did not find. An open document stays as it
    /// is. Gives whether anything has changed; if nothing has, no answer is cancelled.
    fn take(&self, scan: &Scan, sought: impl IntoIterator<Item = PathBuf>) -> bool {
        let changes: Vec<_> = {
            let db = &self.read().db;
            let is_closed = |path: &Path| !self.documents.contains_key(path);
            let is_same = |source: &Source| {
                db.file(&source.path)
                    .is_some_and(|file| file.language(db) == source.language && file.text(db) == &*source.text)
            };
            let found: FxHashSet<_> = scan.sources.iter().map(|source| source.path.as_os_str()).collect();
            let gone = sought.into_iter().filter(|path| !found.contains(path.as_os_str()) && db.file(path).is_some());
            let fresh = scan.sources.iter().filter(|source| is_closed(&source.path) && !is_same(source));
            fresh
                .map(Source::to_change)
                .chain(gone.filter(|path| is_closed(path)).map(|path| Change::Remove { path }))
                .collect()
        };
        let has_changed = !changes.is_empty();
        if has_changed {
            self.write().db.apply(changes);
        }
        has_changed
    }

    async fn tell(&self, is_shown: bool, message: &str) {
        match is_shown {
            true => self.client.show_message(MessageType::WARNING, message).await,
            false => self.client.log_message(MessageType::WARNING, message).await,
        }
    }
}

/// What the user should hear of a scan, and whether it is to be shown or only logged.
fn messages(scan: &Scan) -> BTreeSet<(bool, String)> {
    let faults = scan.settings.values().filter_map(|settings| {
        let fault = settings.fault.as_ref()?;
        Some((true, format!("{}: {fault}. The default settings hold until this is mended.", settings.path().display())))
    });
    let doubts =
        scan.settings.values().filter_map(|it| Some((true, format!("{}: {}.", it.path().display(), it.doubt()?))));
    faults
        .chain(doubts)
        .chain(scan.problems.iter().map(|(path, problem)| (false, format!("{}: {problem}", path.display()))))
        .collect()
}
