//! Replaces the text of a file so that, whatever goes wrong, no byte is lost and the file is otherwise what it was.
//!
//! Where a draft can be given all that the file has, it takes the file's place in one step. Otherwise the file is
//! written over, which keeps its links, owner, attributes and access list on every system, while a copy lies beside it.

mod draft;

use std::{
    fs::{self, File, TryLockError},
    io::{self, Read, Seek, SeekFrom, Write},
    path::Path,
    process,
    sync::RwLock,
    thread,
    time::Duration,
};

use anyhow::{Context, anyhow, bail};

pub(crate) use self::draft::remove_stale_drafts;
use super::{Source, source::in_plain_words};

/// Each rewrite holds this for reading, so whoever holds it for writing knows that none is half done.
static UNDER_WAY: RwLock<()> = RwLock::new(());

/// What a shell reports for a command that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rewrite {
    Done,
    ReadOnly,
}

/// Makes Ctrl-C and its like wait for the files that are being written.
pub(crate) fn finish_rewrites_when_interrupted() -> anyhow::Result<()> {
    let stop = || {
        let _none_under_way = UNDER_WAY.write();
        process::exit(INTERRUPTED)
    };
    ctrlc::set_handler(stop).context("cannot prepare for an interruption")
}

impl Source {
    /// Saves `text` in the encoding that the file has. A link stays a link, and the file that it leads to changes.
    pub(crate) fn rewrite(&self, text: &str) -> anyhow::Result<Rewrite> {
        let path = dunce::canonicalize(&self.path).context("cannot find this file")?;
        if fs::metadata(&path).context("cannot read this file")?.permissions().readonly() {
            return Ok(Rewrite::ReadOnly);
        }
        let (mut file, old) = open(&path).map_err(unwritable)?;
        let new = self.form.encode(text);
        // A file that is reached by two names is met twice.
        if new.as_ref() == Some(&old) {
            return Ok(Rewrite::Done);
        }
        let Some(new) = new.filter(|_| self.form.encode(&self.text).as_ref() == Some(&old)) else {
            let encoding = self.form.encoding.name();
            bail!("left as it is: it has bytes that are not valid {encoding}, or it changed while it was being read");
        };
        let _under_way = UNDER_WAY.read();
        match draft::like(&file, &path, &new).map_err(unwritable)? {
            Some(draft) => _ = draft.persist(&path).map_err(|failure| unwritable(failure.error))?,
            None => write_over(&mut file, &path, &old, &new)?,
        }
        Ok(Rewrite::Done)
    }
}

fn unwritable(error: io::Error) -> anyhow::Error {
    anyhow!("cannot write this file: {}", in_plain_words(&error))
}

/// The file, locked, with its bytes.
fn open(path: &Path) -> io::Result<(File, Vec<u8>)> {
    const TRIES: usize = 100;
    let mut file = File::options().read(true).write(true).open(path)?;
    // We may hold the lock ourselves for a moment, under the file's other name. Some file systems have no locks.
    let is_taken = || matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    if (0..TRIES).all(|_| is_taken().then(|| thread::sleep(Duration::from_millis(20))).is_some()) {
        return Err(io::ErrorKind::WouldBlock.into());
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok((file, bytes))
}

fn write_over(file: &mut File, path: &Path, old: &[u8], new: &[u8]) -> anyhow::Result<()> {
    let copy = path.with_added_extension("clextol-old");
    match fs::read(&copy) {
        Ok(earlier) if earlier == old => {}
        Ok(_) => bail!(
            "left as it is: a run that was cut off kept its text in {}; compare them, and remove that",
            copy.display()
        ),
        Err(_) => {
            let draft = draft::holding(path, old).map_err(unwritable)?;
            draft.persist_noclobber(&copy).map_err(|failure| unwritable(failure.error))?;
        }
    }
    let written = fill(file, new);
    if written.is_err() && fill(file, old).is_err() {
        return written.map_err(unwritable).with_context(|| format!("its text is kept in {}", copy.display()));
    }
    fs::remove_file(&copy).with_context(|| format!("cannot remove {}", copy.display()))?;
    written.map_err(unwritable)
}

/// What makes the file longer goes first, so that a full disk shows before a byte is written over.
fn fill(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    let length = file.seek(SeekFrom::End(0))?;
    let (within, beyond) = bytes.split_at(bytes.len().min(length as usize));
    file.write_all(beyond)?;
    file.rewind()?;
    file.write_all(within)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
