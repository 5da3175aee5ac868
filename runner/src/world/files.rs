//! Files, which exist only in memory.

use std::{borrow::Cow, collections::BTreeMap, ops::Bound};

use super::Stop;

/// All files together hold this many bytes at most.
const MOST_BYTES: usize = 64 << 20;
/// What a file counts for besides its path and its bytes, so that their number has a limit too.
const OVERHEAD: usize = 256;

/// A character is one byte, and a line ends with a line feed.
#[derive(Default)]
pub(crate) struct Files {
    by_path: BTreeMap<String, Vec<u8>>,
    size: usize,
}

impl Files {
    pub(crate) fn get(&self, path: &str) -> Option<&[u8]> {
        self.by_path.get(&*Self::key(path)).map(Vec::as_slice)
    }

    /// The one spelling of a path. Letter case does not count in those of the LCN, as `NET>DIR>NAME.XX`.
    pub(crate) fn key(path: &str) -> Cow<'_, str> {
        if path.contains('>') && !path.starts_with('/') { path.trim().to_ascii_uppercase().into() } else { path.into() }
    }

    /// What follows `start` in each path that has it, in order.
    pub(crate) fn names_after<'f>(&'f self, start: &'f str) -> impl Iterator<Item = &'f str> {
        let later = self.by_path.range::<str, _>((Bound::Included(start), Bound::Unbounded));
        later.map_while(move |(path, _)| path.strip_prefix(start))
    }

    /// Changes a file, which is made if it is not there.
    pub(crate) fn edit<T>(&mut self, path: &str, change: impl FnOnce(&mut Vec<u8>) -> T) -> Result<T, Stop> {
        let path = &*Self::key(path);
        self.size += if self.by_path.contains_key(path) { 0 } else { path.len() + OVERHEAD };
        let bytes = self.by_path.entry(path.to_owned()).or_default();
        self.size -= bytes.len();
        let result = change(bytes);
        self.size += bytes.len();
        match self.size {
            ..=MOST_BYTES => Ok(result),
            _ => Err(Stop::halt(format!("the files in memory have passed clextol's limit of {} MB", MOST_BYTES >> 20))),
        }
    }

    /// Gives whether it was there.
    pub(crate) fn remove(&mut self, path: &str) -> bool {
        let path = &*Self::key(path);
        self.by_path.remove(path).inspect(|bytes| self.size -= path.len() + OVERHEAD + bytes.len()).is_some()
    }

    /// Whether the path of some file starts so.
    pub(crate) fn has_below(&self, start: &str) -> bool {
        self.names_after(start).next().is_some()
    }

    pub(crate) fn bytes_of(text: &str) -> impl Iterator<Item = u8> {
        text.chars().map(|character| u8::try_from(character).unwrap_or(b'?'))
    }

    pub(crate) fn text_of(bytes: &[u8]) -> String {
        bytes.iter().copied().map(char::from).collect()
    }
}
