//! What earlier scans have read, so that another look at the disk costs only a size and a time for each file.

use std::{
    fs,
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use clextol_analysis::Language;
use dashmap::DashMap;
use encoding_rs::Encoding;

use super::{Problem, Source, devices};

/// The coarsest clock of a file system, FAT's. Within one tick a file can change and keep its time.
const TICK: Duration = Duration::from_secs(2);

/// What shows that a file has changed. All names of one file have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// A copy may keep the time of its original, but not this, where the system has it.
    status_changed: (i64, i64),
}

impl Stamp {
    pub(super) fn of(path: &Path) -> Option<Self> {
        let metadata = devices::refusal(path).is_none().then(|| fs::metadata(path).ok())??;
        #[cfg(unix)]
        let status_changed = {
            use std::os::unix::fs::MetadataExt;
            (metadata.ctime(), metadata.ctime_nsec())
        };
        #[cfg(not(unix))]
        let status_changed = (0, 0);
        Some(Self { size: metadata.len(), modified: metadata.modified().ok(), status_changed })
    }

    /// Whether the next change is sure to show. A server's clock may run ahead of ours.
    fn is_settled(self) -> bool {
        self.modified.is_some_and(|time| time.elapsed().unwrap_or_else(|ahead| ahead.duration()) > TICK)
    }
}

/// All that the outcome of reading a path depends on.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Reading {
    pub(super) stamp: Option<Stamp>,
    pub(super) language: Language,
    pub(super) code_page: Option<&'static Encoding>,
}

/// Its texts are shared with the database, not copied.
#[derive(Default)]
pub(crate) struct Memory(DashMap<PathBuf, (Option<Reading>, Option<Source>)>);

impl Memory {
    /// Reads `path` unless `earlier` has it as it is now.
    pub(super) fn read(&self, earlier: &Self, path: &Path, reading: Reading) -> Result<Option<Source>, Problem> {
        let settled = Some(reading).filter(|reading| reading.stamp.is_some_and(Stamp::is_settled));
        let (then, known) = earlier.0.get(path).map(|known| known.clone()).unwrap_or_default();
        let source = if then == Some(reading) {
            known
        } else {
            let mut fresh = Source::read(path, reading.language, reading.code_page)?;
            // After a checkout every file is read again, and we would hold the whole plant twice.
            if let Some((fresh, known)) = fresh.as_mut().zip(known).filter(|(fresh, known)| fresh.text == known.text) {
                fresh.text = known.text;
            }
            fresh
        };
        self.0.insert(path.to_owned(), (settled, source.clone()));
        Ok(source)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    #[test]
    fn a_file_is_read_again_only_if_it_may_have_changed() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("A.CL");
        let write = |text: &str, age: u64| {
            fs::write(&path, text).unwrap();
            let file = fs::File::options().write(true).open(&path).unwrap();
            file.set_modified(SystemTime::now() - Duration::from_secs(age)).unwrap();
        };
        let mut earlier = Memory::default();
        let mut look = || {
            let (memory, stamp) = (Memory::default(), Stamp::of(&path));
            let source = memory.read(&earlier, &path, Reading { stamp, language: Language::Cl, code_page: None });
            earlier = memory;
            source.unwrap().unwrap().text
        };
        write("LOCAL a\n", 600);
        assert!(Arc::ptr_eq(&look(), &look()));
        write("LOCAL b\n", 300);
        assert_eq!(&*look(), "LOCAL b\n");
    }
}
