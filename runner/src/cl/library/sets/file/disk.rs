//! What the file manager knows besides the files' text: their records and attributes, and who has them open.

use std::{collections::BTreeSet, ops::Range, sync::Arc};

use clextol_analysis::code::Value;
use rustc_hash::FxHashMap;

use super::{LONGEST_RECORD, NO_FILE, directories::Listing};
use crate::{
    cl::{
        library::{
            EPOCH,
            sets::{replies::Reply, segments::Snapshot},
        },
        thread::Run,
    },
    world::{Files, PointId},
};

/// Of files, and of listings.
const MOST_OPEN: usize = 10;
/// As many characters are copied in about the time of a statement.
const CHARACTERS_IN_STATEMENT: usize = 64;

#[derive(Default)]
pub(in crate::cl::library::sets) struct Disk {
    /// A file that the scenario has given gets its entry when it is first used.
    entries: FxHashMap<String, Entry>,
    /// By their numbers, from 1.
    pub(super) open: [Option<OpenFile>; MOST_OPEN],
    pub(super) listings: [Option<Listing>; MOST_OPEN],
    /// Those that programs have made, each as the start of its files' paths.
    pub(super) directories: BTreeSet<String>,
}

#[derive(Clone)]
pub(super) struct Entry {
    /// Where each record ends, before its line feed. A record can hold line feeds too.
    pub(super) ends: Vec<usize>,
    pub(super) longest: usize,
    pub(super) is_protected: bool,
    /// As Date_Time gives it.
    pub(super) created: i64,
    /// If CDS_Write has made the file.
    pub(super) segment: Option<Arc<Snapshot>>,
}

pub(super) struct OpenFile {
    pub(super) owner: PointId,
    pub(super) path: String,
    pub(super) is_shared: bool,
    /// The current record, and how long it may be.
    pub(super) record: Vec<u8>,
    pub(super) room: usize,
    pub(super) strips_blanks: bool,
}

impl Disk {
    /// Gives whether the point had anything open.
    pub(in crate::cl::library::sets) fn release(&mut self, point: PointId) -> bool {
        let files = self.open.iter_mut().filter_map(|slot| slot.take_if(|it| it.owner == point)).count();
        files + self.listings.iter_mut().filter_map(|slot| slot.take_if(|it| it.owner == point)).count() > 0
    }

    pub(in crate::cl::library::sets) fn forget(&mut self, path: &str) {
        self.entries.remove(&*Files::key(path));
    }

    pub(super) fn users(&self, path: &str) -> impl Iterator<Item = &OpenFile> {
        self.open.iter().flatten().filter(move |file| file.path == path)
    }

    pub(super) fn is_open(&self, path: &str) -> bool {
        self.users(path).next().is_some()
    }
}

impl Entry {
    /// Of an empty file that is made now.
    pub(super) fn new(run: &mut Run<'_>, longest: usize) -> Self {
        Self::made_at(run.world.read_clock() / Value::SECOND, longest)
    }

    fn made_at(seconds: i64, longest: usize) -> Self {
        let created = (seconds - EPOCH) * Value::SECOND;
        Self { ends: Vec::new(), longest, is_protected: false, created, segment: None }
    }

    /// Where a record is in the file's text.
    pub(super) fn record(&self, index: usize) -> Option<Range<usize>> {
        let end = *self.ends.get(index)?;
        Some(index.checked_sub(1).map_or(0, |earlier| self.ends[earlier] + 1)..end)
    }
}

pub(super) fn entry<'r>(run: &'r mut Run<'_>, path: &str) -> Reply<&'r mut Entry> {
    let text = run.world.files.get(path).ok_or(NO_FILE)?;
    Ok(run.system.sets.disk.entries.entry(path.to_owned()).or_insert_with(|| Entry {
        ends: (0..text.len()).filter(|&position| text[position] == b'\n').collect(),
        ..Entry::made_at(run.world.settings.date, LONGEST_RECORD)
    }))
}

/// Makes a file, in the place of any that is there.
pub(super) fn put(run: &mut Run<'_>, path: &str, entry: Entry, text: Vec<u8>) -> Reply {
    spend(run, text.len())?;
    run.world.files.edit(path, |own| *own = text)?;
    run.system.sets.disk.entries.insert(path.to_owned(), entry);
    run.world.change();
    Ok(())
}

pub(super) fn remove(run: &mut Run<'_>, path: &str) -> Reply<(Entry, Vec<u8>)> {
    let entry = entry(run, path)?.clone();
    let text = run.world.files.get(path).unwrap_or_default().to_vec();
    spend(run, text.len())?;
    run.world.files.remove(path);
    run.system.sets.disk.forget(path);
    run.world.change();
    Ok((entry, text))
}

pub(super) fn spend(run: &mut Run<'_>, characters: usize) -> Reply {
    Ok(run.world.spend((characters / CHARACTERS_IN_STATEMENT) as u64)?)
}
