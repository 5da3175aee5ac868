//! Making, finding, renaming and deleting files.

use clextol_analysis::code::extol::Slot;

use super::{Disk, Layout, Mode, Source};
use crate::{
    extol::{
        fault::{Outcome, fails, halts},
        readings,
        statement::Statement,
    },
    world::World,
};

/// What the path of a file starts with that is open and has lost its name. No string of a program holds it.
const ORPHAN: char = '\0';

impl Disk {
    fn is_directory(&self, path: &str, world: &World) -> bool {
        let start = format!("{}/", path.trim_end_matches('/'));
        let is_given = self.directories.range(start.clone()..).next().is_some_and(|it| it.starts_with(&start));
        start == "/" || is_given || world.files.has_below(&start)
    }

    /// Succeeds if a file could have this path.
    fn admit(&mut self, path: &str, world: &mut World) -> Outcome {
        match path.rsplit_once('/') {
            _ if self.is_directory(path, world) || path.ends_with('/') => {
                fails(format!("\"{path}\" is no name for a file"))
            }
            Some((directory, _)) if !self.is_directory(directory, world) => {
                world.note(&readings::NO_FILE);
                fails(format!("there is no directory \"{directory}\""))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn create(&mut self, path: String, world: &mut World) -> Outcome<String> {
        self.admit(&path, world)?;
        self.binaries.remove(&path);
        world.files.edit(&path, |bytes| *bytes = Vec::new())?;
        Ok(path)
    }

    pub(super) fn find(&self, path: String, mode: Mode, world: &mut World) -> Outcome<String> {
        let Some(bytes) = world.files.get(&path) else {
            world.note(&readings::NO_FILE);
            return fails(format!("there is no file \"{path}\""));
        };
        if !bytes.is_empty() && self.binaries.contains_key(&path) != (mode.layout == Layout::Binary) {
            return halts(format!(
                "the bytes of binary mode are not known: read \"{path}\" in the mode that it was written in"
            ));
        }
        Ok(path)
    }

    pub(super) fn delete(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (path, world) = (statement.name(Slot::Path)?, &mut *statement.world);
        if !path.is_empty() && (self.is_directory(&path, world) || self.devices.contains_key(&*path)) {
            return fails(format!("\"{path}\" is no regular file"));
        }
        world.record(format!("deletes \"{path}\""));
        self.remove(&path, world)
    }

    pub(super) fn rename(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (old, new, world) = (statement.name(Slot::Path)?, statement.name(Slot::NewPath)?, &mut *statement.world);
        if old.is_empty() || new.is_empty() || old == new {
            return Ok(());
        } else if world.files.get(&old).is_none() {
            return fails(format!("there is no regular file \"{old}\""));
        }
        self.admit(&new, world)?;
        world.record(format!("renames \"{old}\" to \"{new}\""));
        self.remove(&new, world)?;
        self.copy(&old, &new, world)?;
        self.remove(&old, world)
    }

    fn copy(&mut self, old: &str, new: &str, world: &mut World) -> Outcome {
        let contents = world.files.get(old).unwrap_or_default().to_vec();
        world.spend(contents.len() as u64 / 256)?;
        self.binaries.extend(self.binaries.get(old).cloned().map(|items| (new.to_owned(), items)));
        Ok(world.files.edit(new, |bytes| *bytes = contents)?)
    }

    /// Those who have it open keep what it held, and its directory stays.
    fn remove(&mut self, path: &str, world: &mut World) -> Outcome {
        if self.open.iter().any(|open| open.source == Source::File && open.path == path) {
            self.orphans += 1;
            let orphan = format!("{ORPHAN}{}", self.orphans);
            self.copy(path, &orphan, world)?;
            self.open.iter_mut().filter(|open| open.path == path).for_each(|open| open.path = orphan.clone());
            world.note(&readings::STILL_OPEN);
        }
        self.binaries.remove(path);
        if world.files.remove(path) {
            self.directories.extend(path.rfind('/').map(|end| path[..=end].to_owned()));
        }
        Ok(())
    }

    pub(super) fn forget_if_orphan(&mut self, path: &str, world: &mut World) {
        if path.starts_with(ORPHAN) && !self.open.iter().any(|open| open.path == path) {
            self.binaries.remove(path);
            world.files.remove(path);
        }
    }
}
