//! Which files there are, and which of them can see each other.

mod other_names;
mod repeat_sense;

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    ops::Range,
    path::{Path, PathBuf},
};

pub use other_names::OtherNames;
pub use repeat_sense::RepeatSense;
use rustc_hash::FxHashMap;

use crate::{Db, File, Language, Level};

#[salsa::input(singleton)]
pub(crate) struct Workspace {
    /// The users' files, in the order of their paths.
    #[returns(deref)]
    pub(crate) files: Vec<File>,
    #[returns(deref)]
    pub(crate) roots: Vec<Root>,
    #[returns(deref)]
    pub(crate) built_in: Vec<File>,
    #[default]
    #[returns(ref)]
    pub(crate) other_names: OtherNames,
    #[default]
    #[returns(deref)]
    pub(crate) repeat_senses: Vec<(PathBuf, RepeatSense)>,
}

/// A folder that a `clextol.toml` marks as one control system, with its settings. All paths are absolute.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Root {
    pub folder: PathBuf,
    pub include_paths: Vec<PathBuf>,
    /// Files, or folders of files, that declare the site's own include sets.
    pub include_sets: Vec<PathBuf>,
    /// Files, or folders of files, that export points.
    pub points: Vec<PathBuf>,
    pub tag_length: Option<usize>,
    /// The level of a rule, by its code; `None` switches it off.
    pub levels: BTreeMap<&'static str, Option<Level>>,
}

/// Every file that is under no root is under this one.
static NO_ROOT: Root = Root {
    folder: PathBuf::new(),
    include_paths: Vec::new(),
    include_sets: Vec::new(),
    points: Vec::new(),
    tag_length: None,
    levels: BTreeMap::new(),
};

impl Root {
    pub fn of(db: &dyn Db, file: File) -> &Root {
        Self::at(db, file.path(db))
    }

    fn at<'a>(db: &'a dyn Db, path: &Path) -> &'a Root {
        let around = Workspace::get(db).roots(db).iter().filter(|root| path.starts_with(&root.folder));
        around.max_by_key(|root| root.folder.as_os_str().len()).unwrap_or(&NO_ROOT)
    }

    /// Whether `file` is part of this control system: under its folder, or named by its settings.
    pub fn holds(&self, db: &dyn Db, file: File) -> bool {
        let named = || self.include_paths.iter().chain(&self.include_sets).chain(&self.points);
        file.paths(db)
            .any(|name| Root::at(db, name).folder == self.folder || named().any(|path| name.starts_with(path)))
    }
}

/// The users' files, in the order of their paths.
pub fn files(db: &dyn Db) -> &[File] {
    Workspace::get(db).files(db)
}

pub(crate) fn files_in(db: &dyn Db, language: Language) -> impl Iterator<Item = File> {
    files_by_language(db, Workspace::get(db)).get(&language).into_iter().flatten().copied()
}

/// So an index depends on one list, and an edit does not make it ask every file for its language again.
#[salsa::tracked]
fn files_by_language(db: &dyn Db, workspace: Workspace) -> FxHashMap<Language, Vec<File>> {
    let mut files = FxHashMap::<_, Vec<_>>::default();
    workspace.files(db).iter().for_each(|&file| files.entry(file.language(db)).or_default().push(file));
    files
}

/// An index asks shelf by shelf, and a query for each shelf asks its files. After an edit, salsa then verifies the files
/// of one shelf and not all of them.
const FILES_ON_SHELF: usize = 48;

pub(crate) fn shelves(db: &dyn Db, language: Language) -> Range<usize> {
    0..files_in(db, language).count().div_ceil(FILES_ON_SHELF)
}

pub(crate) fn files_on(db: &dyn Db, language: Language, shelf: usize) -> impl Iterator<Item = File> {
    files_in(db, language).skip(shelf * FILES_ON_SHELF).take(FILES_ON_SHELF)
}

/// The candidate that `from` should use. Plant folders hold copies and backups, so the nearest in the tree wins.
pub(crate) fn nearest(db: &dyn Db, from: File, candidates: impl IntoIterator<Item = File>) -> Option<File> {
    let root = Root::of(db, from);
    let visible = candidates.into_iter().filter(|&candidate| root.holds(db, candidate));
    visible.min_by_key(|candidate| candidate.paths(db).map(|path| distance(path, from.path(db))).min())
}

/// The name by which `from` most likely reaches `file`.
pub(crate) fn nearest_name(db: &dyn Db, from: File, file: File) -> &Path {
    let mut names = file.paths(db);
    match names.clone().nth(1) {
        Some(_) if file != from => names.min_by_key(|path| distance(path, from.path(db))),
        _ => names.next(),
    }
    .expect("a file has a name")
}

fn distance(path: &Path, from: &Path) -> (Reverse<usize>, usize) {
    let shared = path.components().zip(from.components()).take_while(|(ours, theirs)| ours == theirs).count();
    (Reverse(shared), path.components().count())
}
