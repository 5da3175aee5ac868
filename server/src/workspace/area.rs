//! How much of the disk is read to judge a file.

use std::path::{Path, PathBuf};

use clextol_analysis::{FolderListing, Language, scenario};

use super::Settings;

/// A file, or a folder with what is in it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Area {
    pub(crate) path: PathBuf,
    /// How many levels of folders below it belong to it.
    pub(super) depth: usize,
}

/// Enough for the steps of an EXTOL tree: `UNIT/OPERATION/main`.
const NEARBY_DEPTH: usize = 3;

impl Area {
    pub(crate) fn whole(path: &Path) -> Self {
        Self { path: path.to_owned(), depth: usize::MAX }
    }

    /// The files in the same folder as `path`.
    pub(crate) fn beside(path: &Path) -> Self {
        Self { path: path.parent().unwrap_or(path).to_owned(), depth: 0 }
    }

    /// What an editor that has `folder` open works with. It may well have been started in the home folder.
    pub(crate) fn of_open_folder(folder: &Path) -> Vec<Self> {
        let is_too_much = is_vast(folder) && Settings::folder_for(folder).is_none();
        if is_too_much { vec![Self::nearby(folder)] } else { Self::around(folder, None) }
    }

    /// A folder that nobody asked for. It may be all that the user has, so little of it is read.
    fn nearby(folder: &Path) -> Self {
        Self { path: folder.to_owned(), depth: if is_vast(folder) { 0 } else { NEARBY_DEPTH } }
    }

    /// What `path` is judged with: its root, or else the folder that the user works in, or else what is near it.
    pub(crate) fn around(path: &Path, working_folder: Option<&Path>) -> Vec<Self> {
        let working_folder = working_folder.filter(|folder| path.starts_with(folder) && !is_vast(folder));
        let outer = Settings::folder_for(path).or(working_folder).map(Self::whole);
        let own = if path.is_dir() { Some(Self::whole(path)) } else { path.parent().map(Self::nearby) };
        let own = own.filter(|own| !outer.as_ref().is_some_and(|outer| outer.covers(own)));
        outer.into_iter().chain(own).collect()
    }

    /// The folders above or beside its own that a file needs.
    pub(crate) fn needed_by(path: &Path, language: Language, text: &str, listing: FolderListing<'_>) -> Vec<Self> {
        if language == Language::Scenario {
            return Self::loaded_by(path, text, listing);
        } else if language != Language::Extol {
            return named_folders(path, text);
        }
        let top = Language::extol_tree_of(path, listing);
        top.map(|top| Self { path: top.to_owned(), depth: NEARBY_DEPTH }).into_iter().collect()
    }

    /// What the programs that a file of scenarios loads are judged with.
    pub(super) fn loaded_by(path: &Path, text: &str, listing: FolderListing<'_>) -> Vec<Self> {
        let around = |loaded: PathBuf| {
            // Each folder of a tree has its top as many levels above as a file in it would.
            let inside = ["", "unitvars", "main/step", "step"].map(|rest| loaded.join(rest));
            let top = inside.iter().find_map(|path| Language::extol_tree_of(path, listing));
            let own = top.or(if loaded.is_dir() { Some(&loaded) } else { loaded.parent() }).map(Self::nearby);
            Settings::folder_for(&loaded).map(Self::whole).or(own).filter(|area| area.path.is_dir())
        };
        scenario::loaded_paths(path, text).into_iter().filter_map(around).collect()
    }

    pub(crate) fn covers(&self, other: &Self) -> bool {
        let below = self.levels_to(&other.path);
        below.is_some_and(|below| below.saturating_add(other.depth) <= self.depth)
    }

    /// Whether a walk of this area comes to the file or folder `path`, settings aside.
    pub(crate) fn reaches(&self, path: &Path) -> bool {
        self.levels_to(path).is_some_and(|below| below.saturating_sub(1) <= self.depth)
    }

    fn levels_to(&self, path: &Path) -> Option<usize> {
        let inside = path.strip_prefix(&self.path).ok()?;
        inside.iter().all(|name| !is_skipped(&name.to_string_lossy())).then(|| inside.iter().count())
    }
}

/// Whether a walk leaves out the file or folder with this name.
pub(super) fn is_skipped(name: &str) -> bool {
    name.starts_with('.') || name == "node_modules"
}

fn is_vast(folder: &Path) -> bool {
    let shared = [dirs::home_dir(), Some(std::env::temp_dir())];
    folder.parent().is_none() || shared.into_iter().flatten().any(|shared| shared.starts_with(folder))
}

/// The folders beside that of `path` that its text names in the manner of `NET>DIR>NAME`.
fn named_folders(path: &Path, text: &str) -> Vec<Area> {
    let is_name = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_graphic());
    let names: Vec<_> = text.split('>').skip(1).filter(is_name).collect();
    let above = path.ancestors().nth(2).filter(|_| !names.is_empty());
    let beside = above.and_then(|above| above.read_dir().ok()).into_iter().flatten().flatten();
    let named = beside.filter(|entry| names.iter().any(|name| entry.file_name().eq_ignore_ascii_case(name)));
    named.map(|entry| Area { path: entry.path(), depth: 0 }).collect()
}
