//! Directories, and listings of their files.

use clextol_analysis::code::{PathForm, Value};

use super::{
    BAD_LIST_NUMBER, BAD_PATH, DIRECTORY_EXISTS, LONG_DIRECTORY_NAME, NO_DIRECTORY, NO_WILDCARD, NOT_EMPTY,
    OUT_OF_RANGE, TOO_MANY_DIRECTORIES, TOO_MANY_OPEN, disk, paths,
};
use crate::{
    cl::library::sets::{Call, readings, replies::Reply},
    world::PointId,
};

const LONGEST_NAME: usize = 4;
const MOST_DIRECTORIES: usize = 63;
const BATCH: usize = 26;

pub(super) struct Listing {
    pub(super) owner: PointId,
    directory: String,
    pattern: String,
    /// The last name that it has come to.
    last: String,
    batch: Vec<Listed>,
}

#[derive(Clone)]
struct Listed {
    name: String,
    words: usize,
    created: i64,
}

/// The start of the paths on the device, and of those in the directory. A path names a directory or its volume, not both.
fn named(call: &mut Call<'_, '_>) -> Reply<(String, String)> {
    let (volume, name) = (paths::path(call, 2, PathForm::Volume)?, call.text(3)?.trim().to_ascii_uppercase());
    LONG_DIRECTORY_NAME.unless(name.chars().count() <= LONGEST_NAME)?;
    BAD_PATH.unless(PathForm::DirectoryName.fault(&name).is_none())?;
    let device = volume.trim_end_matches('>').rsplit_once('>').map_or("", |(device, _)| device);
    Ok((format!("{device}>"), format!("{device}>{name}>")))
}

pub(super) fn create(call: &mut Call<'_, '_>) -> Reply {
    let (device, directory) = named(call)?;
    DIRECTORY_EXISTS.unless(
        !call.run.world.files.has_below(&directory) && !call.run.system.sets.disk.directories.contains(&directory),
    )?;
    let all = &mut call.run.system.sets.disk.directories;
    call.run.world.spend(4 * all.len() as u64)?;
    TOO_MANY_DIRECTORIES.unless(all.iter().filter(|other| other.starts_with(&device)).count() < MOST_DIRECTORIES)?;
    all.insert(directory);
    call.run.world.change();
    Ok(())
}

pub(super) fn delete(call: &mut Call<'_, '_>) -> Reply {
    let (_, directory) = named(call)?;
    NOT_EMPTY.unless(!call.run.world.files.has_below(&directory))?;
    NO_DIRECTORY.unless(call.run.system.sets.disk.directories.remove(&directory))?;
    call.run.world.change();
    Ok(())
}

/// The position of the listing whose number is in an argument.
fn numbered(call: &mut Call<'_, '_>, position: usize) -> Reply<usize> {
    let index = call.within(position, 1..=call.run.system.sets.disk.listings.len(), BAD_LIST_NUMBER)? - 1;
    let listing = call.run.system.sets.disk.listings[index].as_ref();
    BAD_LIST_NUMBER.unless(listing.is_some_and(|it| it.owner == call.run.program.point)).map(|()| index)
}

fn listing<'c>(call: &'c mut Call<'_, '_>, index: usize) -> Reply<&'c mut Listing> {
    Ok(call.run.system.sets.disk.listings[index].as_mut().ok_or(BAD_LIST_NUMBER)?)
}

fn begin_list(call: &mut Call<'_, '_>) -> Reply<usize> {
    let (directory, pattern) = (paths::path(call, 4, PathForm::Directory)?, call.text(5)?.trim().to_ascii_uppercase());
    NO_WILDCARD.unless(pattern.contains('?'))?;
    let (owner, listings) = (call.run.program.point, &mut call.run.system.sets.disk.listings);
    let index = listings.iter().position(Option::is_none).ok_or(TOO_MANY_OPEN)?;
    listings[index] = Some(Listing { owner, directory, pattern, last: String::new(), batch: Vec::new() });
    call.run.world.change();
    Ok(index)
}

/// Gives the next batch of a listing, which begins if its number is 0.
pub(super) fn list(call: &mut Call<'_, '_>) -> Reply {
    let index = if call.number(3)? == 0.0 { begin_list(call)? } else { numbered(call, 3)? };
    let (directory, pattern, last) =
        listing(call, index).map(|it| (it.directory.clone(), it.pattern.clone(), it.last.clone()))?;
    let (mut seen, mut batch) = (0, Vec::new());
    let names = call.run.world.files.names_after(&directory).inspect(|_| seen += 1);
    let names: Vec<_> = names.filter(|&it| *it > *last && fits(it, &pattern)).take(BATCH).map(str::to_owned).collect();
    call.run.world.spend(seen)?;
    for name in names {
        let path = format!("{directory}{name}");
        let entry = disk::entry(call.run, &path)?;
        let characters = entry.ends.last().map_or(0, |end| end + 1 - entry.ends.len());
        batch.push(Listed { name, words: characters.div_ceil(2), created: entry.created });
    }
    let (count, listing) = (batch.len(), listing(call, index)?);
    listing.last = batch.last().map_or(last, |file| file.name.clone());
    listing.batch = batch;
    if count > 1 {
        call.run.world.note(&readings::LISTING);
    }
    call.give_count(2, count)?;
    call.give_count(3, index + 1)
}

/// A question mark stands for any character, or for a blank after the end of the name or of the extension.
fn fits(file: &str, pattern: &str) -> bool {
    let part_fits = |part: &str, marks: &str| {
        let padded = part.chars().chain(std::iter::repeat(' '));
        part.len() <= marks.len() && marks.chars().zip(padded).all(|(mark, own)| mark == '?' || mark == own)
    };
    let [(name, extension), marks] = [file, pattern].map(|it| it.split_once('.').unwrap_or((it, "")));
    part_fits(name, marks.0) && part_fits(extension, marks.1)
}

pub(super) fn describe(call: &mut Call<'_, '_>) -> Reply {
    let (index, number) = (numbered(call, 5)?, call.within(4, 1..=BATCH, OUT_OF_RANGE)?);
    let file = listing(call, index)?.batch.get(number - 1).ok_or(OUT_OF_RANGE)?.clone();
    call.run.world.note(&readings::FILE_SIZE);
    call.give_text(1, &file.name)?;
    call.give_count(2, file.words)?;
    Ok(call.give(3, Value::Time(file.created))?)
}

pub(super) fn end_list(call: &mut Call<'_, '_>) -> Reply {
    let index = numbered(call, 2)?;
    call.run.system.sets.disk.listings[index] = None;
    call.run.world.change();
    Ok(())
}
