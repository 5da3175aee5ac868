//! Puts what a scan has found into the database. Each function gives whether anything has changed; if nothing has, no
//! answer is cancelled.

use std::{path::PathBuf, ptr, sync::Arc};

use clextol_analysis::{Change, OtherNames, files};
use rustc_hash::FxHashSet;

use super::Session;
use crate::workspace::{Scan, Settings, Source};

impl Session {
    pub(super) fn take_everything(&self, scan: &Scan) -> bool {
        // More has been wanted since this scan began, so what it lacks need not be gone.
        if self.loader.wants_everything() {
            return self.take_more(scan);
        }
        let known: Vec<_> = {
            let db = &self.read().db;
            files(db).iter().map(|file| file.path(db).to_owned()).collect()
        };
        Arc::make_mut(&mut self.read().setup).areas.clone_from(&scan.areas);
        Arc::make_mut(&mut self.read().setup).twins.clone_from(&scan.names.twins);
        Arc::make_mut(&mut self.read().setup).unread = scan.unread().collect();
        self.take_settings(scan.settings.values().cloned().collect()) | self.take(scan, &scan.names.others, known)
    }

    /// Takes what `scan` has found, and forgets nothing.
    pub(super) fn take_more(&self, scan: &Scan) -> bool {
        let mut settings = scan.settings.clone();
        for known in &self.setup().settings {
            settings.entry(known.root.folder.clone()).or_insert_with(|| known.clone());
        }
        self.take_settings(settings.into_values().collect()) | self.take_some(scan, [])
    }

    /// Takes a scan of a part of the disk, which cannot know all names of a file that we have.
    pub(super) fn take_some(&self, scan: &Scan, sought: impl IntoIterator<Item = PathBuf>) -> bool {
        let mut names = self.read().db.other_names().clone();
        for source in &scan.sources {
            let others = scan.names.others.of(&source.path);
            let own_path = names.own_path(&source.path).to_owned();
            for other in others.iter().filter(|other| self.read().db.file(other).is_none()) {
                names.add(&own_path, other);
            }
        }
        self.take(scan, &names, sought)
    }

    fn take_settings(&self, settings: Vec<Arc<Settings>>) -> bool {
        if self.setup().settings == settings {
            return false;
        }
        Settings::put_in_force(settings.iter(), &mut self.write().db);
        self.change_setup(|setup| setup.settings = settings);
        true
    }

    /// Takes the sources of `scan`, and forgets those of `sought` that it did not find. An open document stays as it is.
    fn take(&self, scan: &Scan, names: &OtherNames, sought: impl IntoIterator<Item = PathBuf>) -> bool {
        let open: FxHashSet<_> = self.documents.iter().map(|open| names.own_path(open.key()).to_owned()).collect();
        let has_new_names = self.read().db.other_names() != names;
        if has_new_names {
            self.write().db.set_other_names(names.clone());
        }
        let changes: Vec<_> = {
            let db = &self.read().db;
            let is_same = |source: &Source| {
                let text =
                    db.file(&source.path).filter(|file| file.language(db) == source.language).map(|it| it.text(db));
                text.is_some_and(|text| ptr::eq(text, &*source.text) || text == &*source.text)
            };
            let own = || scan.sources.iter().filter(|source| names.own_path(&source.path) == source.path);
            let found: FxHashSet<_> = own().map(|source| source.path.as_os_str()).collect();
            let gone = sought.into_iter().filter(|path| !found.contains(path.as_os_str()) && !open.contains(path));
            let fresh = own().filter(|source| !is_same(source) && !open.contains(&source.path));
            fresh.map(Source::to_change).chain(gone.map(|path| Change::Remove { path })).collect()
        };
        let has_changed = has_new_names || !changes.is_empty();
        if has_changed {
            let mut state = self.write();
            state.db.apply(changes);
            if has_new_names {
                open.iter().for_each(|path| _ = self.take_open_text(&mut state, path));
            }
        }
        has_changed
    }
}
