//! Open files, and the record that each has in its buffer.

use super::{
    BAD_ACCESS_CODE, BAD_FILE_NUMBER, BAD_LENGTH, BAD_RECORD_NUMBER, CUT_SHORT, LONGER_THAN_ALLOWED,
    LONGER_THAN_BUFFER, LONGEST_RECORD, LONGEST_STRING, NO_MEMORY, NOT_OWNER, ONLY_FOR_READING, PAST_LAST_RECORD,
    RESERVED, TOO_MANY_OPEN, WRONG_FILE_TYPE, WRONG_RECORD_LENGTH,
    disk::{self, OpenFile},
    paths, whole_files,
};
use crate::{
    cl::library::sets::{Call, readings, replies::Reply},
    world::Files,
};

/// How many characters the buffers of all open files can have.
const BUFFER_POOL: usize = 40_000;
const LAST_RECORD: usize = i32::MAX as usize;

/// The slot of the file whose number is in an argument.
fn slot<'c>(call: &'c mut Call<'_, '_>, position: usize) -> Reply<&'c mut Option<OpenFile>> {
    let number = call.within(position, 1..=call.run.system.sets.disk.open.len(), BAD_FILE_NUMBER)?;
    let slot = &mut call.run.system.sets.disk.open[number - 1];
    NOT_OWNER.unless(slot.as_ref().ok_or(BAD_FILE_NUMBER)?.owner == call.run.program.point)?;
    Ok(slot)
}

pub(super) fn file<'c>(call: &'c mut Call<'_, '_>, position: usize) -> Reply<&'c mut OpenFile> {
    Ok(slot(call, position)?.as_mut().ok_or(BAD_FILE_NUMBER)?)
}

pub(super) fn open(call: &mut Call<'_, '_>) -> Reply {
    let (room, is_shared) =
        (call.within(4, 1..=LONGEST_RECORD, BAD_LENGTH)?, call.within(6, 0..=1, BAD_ACCESS_CODE)? == 1);
    let (path, disk) = (paths::new_path(call, 5)?, &call.run.system.sets.disk);
    let index = disk.open.iter().position(Option::is_none).ok_or(TOO_MANY_OPEN)?;
    NO_MEMORY.unless(disk.open.iter().flatten().map(|file| file.room).sum::<usize>() + room <= BUFFER_POOL)?;
    RESERVED.unless(disk.users(&path).all(|user| user.is_shared && is_shared))?;
    if call.text(5)?.contains('?') {
        whole_files::make_empty(call, &path, room)?;
    }
    let entry = disk::entry(call.run, &path)?;
    WRONG_FILE_TYPE.unless(entry.segment.is_none())?;
    let (count, owner) = (entry.ends.len(), call.run.program.point);
    call.run.system.sets.disk.open[index] =
        Some(OpenFile { owner, path, is_shared, record: Vec::new(), room, strips_blanks: true });
    call.run.world.change();
    call.give_count(2, index + 1)?;
    call.give_count(3, count)
}

pub(super) fn close(call: &mut Call<'_, '_>) -> Reply {
    *slot(call, 2)? = None;
    call.run.world.change();
    Ok(())
}

pub(super) fn read(call: &mut Call<'_, '_>) -> Reply {
    let (path, room) = file(call, 2).map(|file| (file.path.clone(), file.room))?;
    let number = call.within(4, 1..=LAST_RECORD, BAD_RECORD_NUMBER)?;
    let range = disk::entry(call.run, &path)?.record(number - 1).ok_or(PAST_LAST_RECORD)?;
    let length = range.len();
    LONGER_THAN_BUFFER.unless(length <= room)?;
    let record = call.run.world.files.get(&path).and_then(|text| text.get(range)).ok_or(PAST_LAST_RECORD)?.to_vec();
    disk::spend(call.run, length)?;
    file(call, 2)?.record = record;
    call.give_count(3, length)
}

pub(super) fn write(call: &mut Call<'_, '_>) -> Reply {
    let (path, is_shared, record) = file(call, 2).map(|it| (it.path.clone(), it.is_shared, it.record.clone()))?;
    let number = call.within(3, 0..=LAST_RECORD, BAD_RECORD_NUMBER)?;
    let entry = disk::entry(call.run, &path)?;
    let old = number.checked_sub(1).map(|index| entry.record(index).ok_or(PAST_LAST_RECORD)).transpose()?;
    let refusal = match &old {
        _ if is_shared => Some(ONLY_FOR_READING),
        _ if record.len() > entry.longest => Some(LONGER_THAN_ALLOWED),
        _ => None,
    };
    let number = if old.is_some() { number } else { entry.ends.len() + 1 };
    if let Some(refusal) = refusal {
        return Err(call.as_read(&readings::FILE_STATUS, refusal));
    }
    WRONG_RECORD_LENGTH.unless(!record.is_empty() && old.as_ref().is_none_or(|old| old.len() == record.len()))?;
    disk::spend(call.run, 8 * record.len())?;
    let appended = call.run.world.files.edit(&path, |text| match old.and_then(|old| text.get_mut(old)) {
        Some(old) => {
            old.copy_from_slice(&record);
            None
        }
        None => {
            text.extend(record.iter().chain(b"\n"));
            Some(text.len() - 1)
        }
    })?;
    disk::entry(call.run, &path)?.ends.extend(appended);
    let start = Files::text_of(&record[..record.len().min(LONGEST_STRING)]);
    call.run.world.record(format!("writes record {number} of {path}: {start:?}"));
    call.run.world.change();
    call.give_count(3, number)
}

pub(super) fn copy(call: &mut Call<'_, '_>) -> Reply {
    let mut record = file(call, 1)?.record.clone();
    disk::spend(call.run, record.len())?;
    let destination = file(call, 2)?;
    let fits = record.len() <= destination.room;
    record.truncate(destination.room);
    destination.record = record;
    CUT_SHORT.unless(fits)
}

pub(super) fn clear(call: &mut Call<'_, '_>) -> Reply {
    file(call, 1).map(|file| file.record.clear())
}

pub(super) fn strip_blanks(call: &mut Call<'_, '_>) -> Reply {
    let strips_blanks = call.is_on(2)?;
    file(call, 1).map(|file| file.strips_blanks = strips_blanks)
}
