//! Replaces the text of a file so that, whatever goes wrong, the file is either all old or all new.

use std::{
    fs::{self, Metadata},
    io::{self, Write},
    path::Path,
};

use anyhow::{Context, bail};

use super::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rewrite {
    Done,
    ReadOnly,
}

impl Source {
    /// Saves `text` in the encoding that the file has. A link stays a link, and the file that it leads to changes.
    pub(crate) fn rewrite(&self, text: &str) -> anyhow::Result<Rewrite> {
        let path = dunce::canonicalize(&self.path).context("cannot find this file")?;
        let metadata = fs::metadata(&path).context("cannot read this file")?;
        if metadata.permissions().readonly() {
            return Ok(Rewrite::ReadOnly);
        }
        let on_disk = Some(fs::read(&path).context("cannot read this file")?);
        let new = self.form.encode(text);
        // A file that is reached by two names is met twice.
        if on_disk == new {
            return Ok(Rewrite::Done);
        }
        let Some(new) = new.filter(|_| on_disk == self.form.encode(&self.text)) else {
            let encoding = self.form.encoding.name();
            bail!("left as it is: it has bytes that are not valid {encoding}, or it changed while it was being read");
        };
        replace(&path, &metadata, &new).context("cannot write this file")?;
        Ok(Rewrite::Done)
    }
}

fn replace(path: &Path, old: &Metadata, bytes: &[u8]) -> io::Result<()> {
    // Renaming asks only the folder's leave, so the file's own is asked here.
    fs::OpenOptions::new().write(true).open(path)?;
    let mut new = tempfile::Builder::new().prefix(".clextol-").tempfile_in(path.parent().unwrap_or(path))?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away, but anyone may keep a group that they belong to.
        _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new.as_file(), None, Some(old.gid())));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}
