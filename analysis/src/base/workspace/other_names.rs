//! The further names that links give a file. It is one file, which can be found by any of them.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use salsa::Setter;

use super::Workspace;
use crate::{Database, Db, File};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OtherNames {
    by_own_path: BTreeMap<PathBuf, Vec<PathBuf>>,
    own_paths: BTreeMap<PathBuf, PathBuf>,
}

impl OtherNames {
    pub fn add(&mut self, own_path: &Path, other: &Path) {
        self.by_own_path.entry(own_path.to_owned()).or_default().push(other.to_owned());
        self.own_paths.insert(other.to_owned(), own_path.to_owned());
    }

    pub fn of(&self, own_path: &Path) -> &[PathBuf] {
        self.by_own_path.get(own_path).map_or(&[], Vec::as_slice)
    }

    /// The path under which the database keeps the file that `name` leads to.
    pub fn own_path<'a>(&'a self, name: &'a Path) -> &'a Path {
        self.own_paths.get(name).map_or(name, PathBuf::as_path)
    }
}

impl File {
    /// Every name of the file, [`File::path`] first.
    pub fn paths(self, db: &dyn Db) -> impl Iterator<Item = &Path> + Clone {
        let others = Workspace::get(db).other_names(db).of(self.path(db));
        [self.path(db)].into_iter().chain(others.iter().map(PathBuf::as_path))
    }
}

impl Database {
    pub fn other_names(&self) -> &OtherNames {
        Workspace::get(self).other_names(self)
    }

    pub fn set_other_names(&mut self, names: OtherNames) {
        if *self.other_names() != names {
            Workspace::get(self).set_other_names(self).to(names);
        }
    }
}
