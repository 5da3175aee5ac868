//! Keeps the database in step with the disk.

use std::{
    collections::BTreeSet,
    mem,
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::{Language, files};
use serde_json::json;
use tokio::{sync::watch, task};
use tower_lsp::lsp_types::{
    notification::{DidChangeWatchedFiles, Notification, Progress},
    request::WorkDoneProgressCreate,
    *,
};

use super::{Session, uri::path_of};
use crate::workspace::{Area, Interest, Memory, Scan, Settings, language_of, listing};

/// The work that waits.
#[derive(Default)]
pub(super) struct Loader(watch::Sender<Queue>);

#[derive(Default)]
struct Queue {
    everything: bool,
    /// Nothing is known to have changed, but something may have.
    another_look: bool,
    files: BTreeSet<PathBuf>,
    /// The database is known to lack something, so an answer is worth holding back.
    is_behind: bool,
}

impl Queue {
    fn has_work(&self) -> bool {
        self.another_look || self.has_urgent_work()
    }

    fn has_urgent_work(&self) -> bool {
        self.everything || !self.files.is_empty()
    }
}

impl Loader {
    pub(super) fn read_everything(&self) {
        self.0.send_modify(|queue| (queue.everything, queue.is_behind) = (true, true));
    }

    /// No watcher sees all: some editors report only their own writes, and few follow links. No answer waits for this.
    pub(super) fn look_again(&self) {
        self.0.send_modify(|queue| queue.another_look = true);
    }

    pub(super) fn wants_everything(&self) -> bool {
        self.0.borrow().everything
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
        self.0.send_modify(|queue| {
            work = (mem::take(&mut queue.everything) | mem::take(&mut queue.another_look), mem::take(&mut queue.files));
        });
        work
    }
}

impl Session {
    /// Runs for as long as the server does.
    pub(super) async fn keep_loading(self: Arc<Self>) {
        let (mut told, mut memory) = (BTreeSet::new(), Memory::default());
        loop {
            let (everything, changed) = self.loader.next_work().await;
            let areas =
                if everything { self.wanted_areas() } else { changed.iter().map(|path| Area::whole(path)).collect() };
            let interest = everything.then(|| self.interest(mem::take(&mut memory)));
            let scan = task::spawn_blocking(move || match interest {
                Some(interest) => Scan::of(areas, interest),
                None => Scan::only(areas),
            });
            if let Ok(scan) = scan.await {
                let has_changed = if everything { self.take_everything(&scan) } else { self.take_some(&scan, changed) };
                if has_changed {
                    self.refresh_views();
                }
                let messages = messages(&scan);
                for (is_shown, message) in messages.difference(&told) {
                    self.tell(*is_shown, message).await;
                }
                (told, memory) = if everything { (messages, scan.memory) } else { (&told | &messages, memory) };
            }
            self.loader.0.send_modify(|queue| queue.is_behind &= queue.has_urgent_work());
        }
    }

    /// Reads at once the little that a file most likely needs, so that it is answered before the rest has loaded.
    pub(super) fn load_around(&self, path: &Path, language: Language, text: &str) {
        let beside = Area::beside(path);
        if path.is_relative() || self.setup().areas.iter().any(|area| area.covers(&beside)) {
            // It may be a new name for a file that we have, such as one in another letter case.
            if self.read().db.file(path).is_none() && path.is_file() {
                self.loader.read_everything();
            }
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
            let is_settings = path.file_name().is_some_and(Settings::is_file_name);
            if !is_settings && (!is_seen || state.setup.excludes(&path)) {
                continue;
            }
            let is_known = state.db.file(&path).is_some();
            let is_source = is_known || path.is_file() && language_of(&path).is_some();
            let is_edit = event.typ == FileChangeType::CHANGED;
            let has_one_name = state.db.file(&path).is_some_and(|file| file.paths(&state.db).count() == 1);
            // A file that comes or goes may be a link to another, or give its neighbours their language.
            if is_edit && has_one_name && !state.setup.twins.iter().flatten().any(|twin| *twin == path) {
                self.loader.0.send_modify(|queue| queue.is_behind |= queue.files.insert(path));
                continue;
            }
            let held_sources = || files(&state.db).iter().any(|file| file.path(&state.db).starts_with(&path));
            if is_settings || is_source || !is_edit && (path.is_dir() || held_sources()) {
                self.loader.read_everything();
            }
        }
    }

    /// Which names are ours depends on where they are, so no narrower pattern would do.
    pub(super) async fn watch_files(self: Arc<Self>) {
        let method = DidChangeWatchedFiles::METHOD.to_owned();
        let register_options = Some(json!({ "watchers": [{ "globPattern": "**/*" }] }));
        let registration = Registration { id: method.clone(), method, register_options };
        _ = self.client.register_capability(vec![registration]).await;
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

    fn interest(&self, earlier: Memory) -> Interest {
        let asked = self.setup().folders.iter().map(|(folder, _)| folder.clone()).collect();
        let open = self.documents.iter().map(|document| document.key().clone());
        Interest { asked, spellings: open.filter(|path| path.is_absolute()).collect(), earlier: Some(earlier) }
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
