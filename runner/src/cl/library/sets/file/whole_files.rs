//! What is done to a file as a whole.

use clextol_analysis::code::{PathForm, Value};

use super::{
    BAD_LENGTH, EXISTS, IS_OPEN, LONGEST_RECORD, PROTECTED, RESERVED, Refusal,
    disk::{self, Entry},
    paths,
};
use crate::cl::library::sets::{Call, replies::Reply};

/// What Copy_File says of the file at fault.
const SOURCE: usize = 0;
const DESTINATION: usize = 1;
const NEITHER: usize = 3;

pub(super) fn create(call: &mut Call<'_, '_>) -> Reply {
    let (longest, path) = (call.within(2, 1..=LONGEST_RECORD, BAD_LENGTH)?, paths::new_path(call, 3)?);
    EXISTS.unless(call.run.world.files.get(&path).is_none())?;
    make_empty(call, &path, longest)
}

pub(super) fn make_empty(call: &mut Call<'_, '_>, path: &str, longest: usize) -> Reply {
    let entry = Entry::new(call.run, longest);
    call.run.world.record(format!("creates {path}"));
    disk::put(call.run, path, entry, Vec::new())
}

pub(super) fn exists(call: &mut Call<'_, '_>) -> Reply {
    let path = paths::path(call, 2, PathForm::File)?;
    let exists = call.run.world.files.get(&path).is_some();
    Ok(call.give(3, Value::Logical(exists))?)
}

pub(super) fn copy(call: &mut Call<'_, '_>) -> Reply {
    let mut offender = SOURCE;
    let reply = copy_blaming(call, &mut offender);
    call.give_count(2, offender).and(reply)
}

fn copy_blaming(call: &mut Call<'_, '_>, offender: &mut usize) -> Reply {
    let source = paths::path(call, 3, PathForm::File)?;
    let entry = disk::entry(call.run, &source)?.clone();
    RESERVED.unless(call.run.system.sets.disk.users(&source).all(|user| user.is_shared))?;
    *offender = DESTINATION;
    let destination = paths::new_path(call, 4)?;
    IS_OPEN.unless(destination != source)?;
    if call.run.world.files.get(&destination).is_some() {
        check_removable(call, &destination, IS_OPEN)?;
    }
    *offender = NEITHER;
    let (created, text) =
        (Entry::new(call.run, 0).created, call.run.world.files.get(&source).unwrap_or_default().to_vec());
    call.run.world.record(format!("copies {source} to {destination}"));
    disk::put(call.run, &destination, Entry { created, ..entry }, text)
}

pub(super) fn rename(call: &mut Call<'_, '_>) -> Reply {
    let old = paths::path(call, 2, PathForm::File)?;
    let new = paths::sibling(call, &old, 3)?;
    check_removable(call, &old, IS_OPEN)?;
    EXISTS.unless(call.run.world.files.get(&new).is_none())?;
    move_file(call, &old, &new)
}

/// Safe_Rename: a temporary file takes the place of another.
pub(super) fn replace(call: &mut Call<'_, '_>) -> Reply {
    let replaced = paths::path(call, 2, PathForm::File)?;
    let temporary = paths::sibling(call, &replaced, 3)?;
    check_removable(call, &replaced, RESERVED)?;
    check_removable(call, &temporary, RESERVED)?;
    move_file(call, &temporary, &replaced)
}

fn move_file(call: &mut Call<'_, '_>, old: &str, new: &str) -> Reply {
    let (entry, text) = disk::remove(call.run, old)?;
    call.run.world.record(format!("renames {old} to {new}"));
    disk::put(call.run, new, entry, text)
}

pub(super) fn protect(call: &mut Call<'_, '_>) -> Reply {
    let (path, is_protected) = (paths::path(call, 2, PathForm::File)?, call.is_on(3)?);
    IS_OPEN.unless(!call.run.system.sets.disk.is_open(&path))?;
    if std::mem::replace(&mut disk::entry(call.run, &path)?.is_protected, is_protected) != is_protected {
        call.run.world.change();
    }
    Ok(())
}

pub(super) fn delete(call: &mut Call<'_, '_>) -> Reply {
    let path = paths::path(call, 2, PathForm::File)?;
    check_removable(call, &path, IS_OPEN)?;
    call.run.world.record(format!("deletes {path}"));
    disk::remove(call.run, &path).map(drop)
}

/// The file must be there, closed and unprotected.
pub(super) fn check_removable(call: &mut Call<'_, '_>, path: &str, if_open: Refusal) -> Reply {
    if_open.unless(!call.run.system.sets.disk.is_open(path))?;
    PROTECTED.unless(!disk::entry(call.run, path)?.is_protected)
}
