//! Hidden files that take a text until it is whole. A draft never holds the only copy of anything.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::Path,
};

use tempfile::NamedTempFile;

const PREFIX: &str = ".clextol-draft-";

/// A draft beside `path`. It is locked for as long as it is in use.
pub(super) fn holding(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new().prefix(PREFIX).tempfile_in(path.parent().unwrap_or(path))?;
    _ = draft.as_file().try_lock();
    draft.as_file().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// Removes the drafts in `folder` that a run has left because it was killed.
pub(crate) fn remove_stale_drafts(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    for entry in entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)) {
        let is_file = entry.file_type().is_ok_and(|kind| kind.is_file());
        if is_file && File::open(entry.path()).is_ok_and(|draft| draft.try_lock().is_ok()) {
            _ = fs::remove_file(entry.path());
        }
    }
}

/// A draft that differs from `file` in nothing but its bytes, if there can be one.
#[cfg(target_os = "linux")]
pub(super) fn like(file: &File, path: &Path, bytes: &[u8]) -> io::Result<Option<NamedTempFile>> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let metadata = file.metadata()?;
    if metadata.nlink() > 1 {
        return Ok(None);
    }
    let draft = holding(path, bytes)?;
    // Only the superuser may give a file away.
    let dressed = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()))
        .and_then(|()| copy_attributes(file, draft.as_file()))
        .and_then(|()| draft.as_file().set_permissions(metadata.permissions()));
    Ok(dressed.is_ok().then_some(draft))
}

/// Other systems keep access lists and attributes where we cannot copy them.
#[cfg(not(target_os = "linux"))]
pub(super) fn like(_: &File, _: &Path, _: &[u8]) -> io::Result<Option<NamedTempFile>> {
    Ok(None)
}

/// The access list is one of them. A new file may have got one from its folder that the old one lacks.
#[cfg(target_os = "linux")]
fn copy_attributes(from: &File, to: &File) -> io::Result<()> {
    use xattr::FileExt;

    for name in from.list_xattr()?.chain(to.list_xattr()?) {
        match from.get_xattr(&name)? {
            value if value == to.get_xattr(&name)? => {}
            Some(value) => to.set_xattr(&name, &value)?,
            None => to.remove_xattr(&name)?,
        }
    }
    Ok(())
}
