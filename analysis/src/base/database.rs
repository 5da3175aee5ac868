//! The database and its inputs.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex},
};

use clextol_syntax::{Edit, Parse, TextRange};
use rustc_hash::FxHashMap;
use salsa::{Durability, Setter};

use crate::{
    Language, Root,
    base::{
        file_names,
        frontend::{Frontend, Frontends},
        workspace::Workspace,
    },
};

#[salsa::db]
pub trait Db: salsa::Database {
    /// For work outside any query that is spread over threads, or tried on a copy.
    fn database(&self) -> &Database;
}

/// A text that we analyse: a user's file, an unsaved buffer, or a file of the built-in library.
#[salsa::input(debug)]
pub struct File {
    /// Absolute and normalised, unless the text is on no disk.
    #[returns(deref)]
    pub path: PathBuf,
    #[returns(copy)]
    pub language: Language,
    #[returns(copy)]
    pub is_built_in: bool,
    #[returns(deref)]
    pub text: Arc<str>,
    /// The tree of a file that is being edited, kept up by reparsing only what each edit touches.
    pub(crate) edited: Option<Parse>,
}

impl File {
    pub fn name(self, db: &dyn Db) -> &str {
        file_names::name_of(self.path(db))
    }

    /// The name without its suffix.
    pub(crate) fn stem(self, db: &dyn Db) -> &str {
        file_names::stem_of(self.path(db))
    }

    pub(crate) fn frontend(self, db: &dyn Db) -> &'static dyn Frontend {
        (db.database().frontends)(self.language(db))
    }

    /// The file's tree, remembered for a while: for text that many programs or requests read.
    pub(crate) fn syntax(self, db: &dyn Db) -> Option<&Parse> {
        self.edited(db).as_ref().or_else(|| remembered_syntax(db, self).as_ref())
    }

    /// The file's tree, not remembered: checking a whole plant holds one tree for each core at a time.
    pub(crate) fn passing_syntax(self, db: &dyn Db) -> Option<Parse> {
        self.edited(db).clone().or_else(|| self.frontend(db).parse(self.text(db)))
    }

    pub(crate) fn span(self, range: TextRange) -> Span {
        Span { file: self, range }
    }
}

#[salsa::tracked(lru = 128, no_eq)]
fn remembered_syntax(db: &dyn Db, file: File) -> Option<Parse> {
    file.passing_syntax(db)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: File,
    pub range: TextRange,
}

impl Span {
    pub fn text(self, db: &dyn Db) -> &str {
        &self.file.text(db)[self.range]
    }
}

/// What has happened to one file.
#[derive(Clone, Debug)]
pub enum Change {
    Set { path: PathBuf, language: Language, text: Arc<str> },
    Remove { path: PathBuf },
}

/// A clone is a snapshot for another thread. A write cancels the snapshots' queries and waits until they are dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    frontends: Frontends,
    /// Removed files stay here, since salsa never frees an input and they often come back.
    known: Arc<FxHashMap<PathBuf, Known>>,
    /// The copy on which edits are tried, between two trials. There is none until the editor asks for an edit.
    pub(crate) spare: Arc<Mutex<Option<Database>>>,
    /// What the file that is being edited last expanded to. A query may start from its tree, and gets the same without.
    pub(crate) last_expansion: Arc<Mutex<Option<(File, String, Parse)>>>,
}

#[derive(Clone, Copy)]
struct Known {
    file: File,
    present: bool,
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn database(&self) -> &Database {
        self
    }
}

impl Database {
    /// A database that holds only the built-in `library`: the language, the path and the text of each file.
    pub(crate) fn new<'a>(
        storage: salsa::Storage<Self>,
        frontends: Frontends,
        library: impl Iterator<Item = (Language, &'a Path, &'a str)>,
    ) -> Self {
        let db =
            Self { storage, frontends, known: Arc::default(), spare: Arc::default(), last_expansion: Arc::default() };
        let built_in = library.map(|(language, path, text)| {
            File::builder(path.into(), language, true, text.into(), None).durability(Durability::HIGH).new(&db)
        });
        let workspace = Workspace::builder(Vec::new(), Vec::new(), built_in.collect());
        let _singleton = workspace.durability(Durability::MEDIUM).built_in_durability(Durability::HIGH).new(&db);
        db
    }

    /// Another database with the same languages and library, and none of the users' files.
    pub(crate) fn blank(&self) -> Self {
        let library = self.built_in_files().iter().map(|file| (file.language(self), file.path(self), file.text(self)));
        Self::new(salsa::Storage::default(), self.frontends, library)
    }

    /// The file that has this path, or has it as one of its other names.
    pub fn file(&self, path: &Path) -> Option<File> {
        self.kept_at(self.other_names().own_path(path))
    }

    fn kept_at(&self, path: &Path) -> Option<File> {
        self.known.get(path).filter(|known| known.present).map(|known| known.file)
    }

    /// The files of the built-in library. Their paths are relative, such as `sets/File.cl`.
    pub fn built_in_files(&self) -> &[File] {
        Workspace::get(self).built_in(self)
    }

    pub fn roots(&self) -> &[Root] {
        Workspace::get(self).roots(self)
    }

    pub fn set_roots(&mut self, roots: Vec<Root>) {
        if self.roots() != roots {
            Workspace::get(self).set_roots(self).to(roots);
        }
    }

    /// Give many changes at once: each call that adds or removes a file lists the workspace anew.
    pub fn apply(&mut self, changes: impl IntoIterator<Item = Change>) {
        let mut listing_changed = false;
        for change in changes {
            listing_changed |= match change {
                Change::Set { path, language, text } => self.set(path, language, language.as_read(text)),
                Change::Remove { path } => self.remove(&path),
            };
        }
        if listing_changed {
            let mut files: Vec<_> = self.known.values().filter(|known| known.present).map(|known| known.file).collect();
            files.sort_by_cached_key(|file| file.path(self).as_os_str());
            Workspace::get(self).set_files(self).to(files);
        }
    }

    /// Takes `text`, which is the file's text after `edit`, and reparses only what the edit touched.
    pub fn edit(&mut self, file: File, edit: Edit, text: Arc<str>) {
        let (frontend, text) = (file.frontend(self), file.language(self).as_read(text));
        let parse = file.passing_syntax(self).and_then(|old| frontend.reparse(&old, edit, &text));
        self.set_text(file, text, parse);
    }

    /// Says that `file` is about to be edited. Its first change would otherwise outdate all that has read it.
    pub fn expect_edits(&mut self, file: File) {
        if file.language(self).is_source() {
            self.set_text(file, file.text(self).into(), file.edited(self).clone());
        }
    }

    /// Few texts ever change, so each counts as durable until it does. Typing then asks the others little or nothing.
    /// Exports and listings stay durable.
    fn set_text(&mut self, file: File, text: Arc<str>, edited: Option<Parse>) {
        let durability = if file.language(self).is_source() { Durability::LOW } else { Durability::MEDIUM };
        file.set_text(self).with_durability(durability).to(text);
        file.set_edited(self).with_durability(durability).to(edited);
    }

    /// Gives whether the file is new to the workspace.
    fn set(&mut self, path: PathBuf, language: Language, text: Arc<str>) -> bool {
        let Some(Known { file, present }) = self.known.get(&path).copied() else {
            let file =
                File::builder(path.clone(), language, false, text, None).durability(Durability::MEDIUM).new(self);
            Arc::make_mut(&mut self.known).insert(path, Known { file, present: true });
            return true;
        };
        if file.text(self) != &*text || file.language(self) != language {
            if file.language(self) != language {
                file.set_language(self).to(language);
            }
            self.set_text(file, text, None);
        }
        if !present {
            Arc::make_mut(&mut self.known).insert(path, Known { file, present: true });
        }
        !present
    }

    /// Gives whether the file was in the workspace.
    fn remove(&mut self, path: &Path) -> bool {
        let Some(file) = self.kept_at(path) else { return false };
        self.set_text(file, "".into(), None);
        Arc::make_mut(&mut self.known).insert(path.to_owned(), Known { file, present: false });
        true
    }
}
