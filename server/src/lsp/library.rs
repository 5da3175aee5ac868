//! Read-only copies of the built-in library, since every editor can open a file and few can open anything else.

use std::{
    fs,
    hash::BuildHasher,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::OnceLock,
};

use clextol_analysis::{Database, File};
use rustc_hash::FxBuildHasher;

/// The start of the name of a folder of copies. A hash of the texts follows, so that versions can live side by side.
const PREFIX: &str = "clextol-library-";

/// Where `file` can be opened. A copy that is missing or altered is written anew.
pub(super) fn copy_of(db: &Database, file: File) -> Option<PathBuf> {
    static SPARE: OnceLock<Option<PathBuf>> = OnceLock::new();
    let install_in = |folder: &Path| {
        let path = folder.join(folder_name(db)).join(file.path(db));
        let installed = install(&path, file.text(db));
        installed.inspect_err(|error| tracing::warn!("cannot write {}: {error}", path.display())).ok().map(|()| path)
    };
    let spare = || SPARE.get_or_init(|| tempfile::tempdir().ok().map(tempfile::TempDir::keep)).as_deref();
    dirs::cache_dir().and_then(|cache| install_in(&cache.join("clextol"))).or_else(|| install_in(spare()?))
}

/// Whether `path` is a copy that this or another version has made.
pub(super) fn is_copy(path: &Path) -> bool {
    path.iter().any(|name| name.as_encoded_bytes().starts_with(PREFIX.as_bytes()))
}

pub(super) fn original_of(db: &Database, copy: &Path) -> Option<File> {
    let folder = PathBuf::from(folder_name(db));
    db.built_in_files().iter().copied().find(|file| copy.ends_with(folder.join(file.path(db))))
}

fn folder_name(db: &Database) -> String {
    let texts: Vec<_> = db.built_in_files().iter().map(|file| file.text(db)).collect();
    format!("{PREFIX}{:016x}", FxBuildHasher.hash_one(texts))
}

fn install(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    // Another editor may be reading the copy, so it appears whole or not at all.
    let mut draft = tempfile::NamedTempFile::new_in(folder)?;
    draft.write_all(text.as_bytes())?;
    let mut permissions = draft.persist(path)?.metadata()?.permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions)
}
