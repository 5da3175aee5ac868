//! Finds the storage that a user means by a name, and who writes and reads it.

use smol_str::{SmolStr, format_smolstr};

use super::{
    Access, CrossReference, Gap,
    accesses::{accesses, gaps, gathered, overlapping},
};
use crate::{
    Database, File, Language, Root,
    base::program::{all_programs, map_programs},
    plant::{
        Plant,
        export::points_in,
        place::{OWN_BOX, Place, split_point},
    },
};

#[derive(Clone, Debug)]
pub struct Answer {
    /// One for each piece of storage that the name covers.
    pub references: Vec<CrossReference>,
    pub gaps: Vec<Gap>,
    /// Where nothing knows the name, the one that is most like it.
    pub nearest: Option<SmolStr>,
}

/// Like [`cross_references`], and says what may be missing. Gives the reason if `name` cannot be the name of anything.
pub fn look_up(db: &Database, name: Option<&str>) -> Result<Answer, String> {
    let (references, name) = (cross_references(db, name), name.map(str::trim));
    let unknown = name.filter(|_| references.is_empty());
    if let Some(fault) = unknown.and_then(flaw) {
        return Err(fault);
    }
    // A name is of one language, and a gap in the other hides nothing of it.
    let is_extol = |file: File| file.language(db) == Language::Extol;
    let origins = || references.iter().flat_map(|found| &found.accesses).map(|access| is_extol(access.origin));
    let languages =
        [false, true].map(|language| name.is_none() || unknown.is_some() || origins().any(|it| it == language));
    let mut programs = all_programs(db);
    programs.retain(|&program| languages[usize::from(is_extol(program))]);
    let asked = name.map(SmolStr::from);
    let places = references.iter().map(|found| &found.name).chain(&asked).filter(|_| name.is_some());
    let gaps = gaps(db, &programs, places);
    Ok(Answer { nearest: unknown.and_then(|name| nearest(db, &programs, name)), references, gaps })
}

/// What is known of `name`: one entry for each piece of storage that it covers. Without a name, the whole table.
pub fn cross_references(db: &Database, name: Option<&str>) -> Vec<CrossReference> {
    let programs = all_programs(db);
    let found = match name.map(str::trim) {
        None => gathered(db, &programs, |_| true),
        Some(name) => named(db, &programs, name),
    };
    // Another control system has its own FIC101.
    let system = |access: &Access| (&Root::of(db, access.origin).folder, access.origin.language(db) == Language::Extol);
    let mut keyed: Vec<_> = found.into_iter().map(|access| (system(&access), access)).collect();
    keyed.sort_by(|(ours, a), (theirs, b)| {
        (ours, Place::of(&a.storage).order()).cmp(&(theirs, Place::of(&b.storage).order()))
    });
    let groups = keyed.chunk_by(|(ours, a), (theirs, b)| ours == theirs && a.storage == b.storage);
    let reference = |group: &[(_, Access)]| {
        let Access { storage, origin, .. } = &group[0].1;
        CrossReference::new(db, *origin, storage.clone(), group.iter().map(|(_, access)| access.clone()).collect())
    };
    groups.map(reference).collect()
}

/// A name is first taken for the plant's, and then for one that programs give to storage.
pub(crate) fn named(db: &Database, programs: &[File], name: &str) -> Vec<Access> {
    let found = map_programs(db, programs, |db, program| -> Vec<_> {
        let accesses = accesses(db, program).iter();
        if program.language(db) == Language::Extol {
            return accesses.filter(|access| is_part_of(&access.storage, name, &['$', ':', '.'])).cloned().collect();
        }
        let meanings = meanings(Plant::of(db, program), name);
        accesses.filter(|access| meanings.iter().any(|wanted| covers(wanted, &access.storage))).cloned().collect()
    });
    let found: Vec<_> = found.into_iter().flatten().collect();
    if !found.is_empty() {
        return found;
    }
    let is_named = |variable: &SmolStr| variable.eq_ignore_ascii_case(name);
    let own = gathered(db, programs, |access| access.variable.as_ref().is_some_and(is_named));
    let mut places: Vec<_> = own.into_iter().map(|access| access.storage).collect();
    places.sort();
    places.dedup();
    overlapping(db, programs, &places)
}

/// The places that a name stands for. A point stands for its storage too, and an address for that channel of each node.
fn meanings(plant: Plant<'_>, name: &str) -> Vec<SmolStr> {
    let wanted = plant.place_meant_by(name, None);
    let (point, parameter) = split_point(&wanted);
    let mut all = plant.point(&wanted).map(|point| plant.storage_of(point)).unwrap_or_default();
    match point.strip_suffix(']').and_then(|point| point.split_once('[')) {
        Some((address, bound)) => all.push(format_smolstr!("{}{parameter}", plant.point_name(address, Some(bound)))),
        None if point.starts_with('!') => {
            let on_channel = plant.nodes().filter_map(|node| plant.point_at(node, point));
            all.extend(on_channel.map(|point| format_smolstr!("{}{parameter}", point.tag)));
        }
        None => {}
    }
    all.push(wanted);
    all
}

/// Whether a user who asks about `wanted` wants to hear of `storage`. `!BOX` stands for every box.
fn covers(wanted: &str, storage: &str) -> bool {
    let (point, parameter) = split_point(storage);
    let any_node = match point.split_once('[') {
        _ if !wanted.starts_with('!') || wanted.contains('[') => None,
        Some((written, _)) => Some(format_smolstr!("{written}{parameter}")),
        None => point.starts_with("$NM").then(|| format_smolstr!("{OWN_BOX}{parameter}")),
    };
    let storage = any_node.as_deref().unwrap_or(storage);
    is_part_of(storage, wanted, &['.']) || Place::of(wanted).overlaps(&Place::of(storage))
}

fn is_part_of(storage: &str, whole: &str, separators: &[char]) -> bool {
    let Some((start, rest)) = storage.split_at_checked(whole.len()) else { return false };
    start.eq_ignore_ascii_case(whole) && (rest.is_empty() || rest.starts_with(separators))
}

/// Why `name` cannot be a name. Most such come from a shell.
fn flaw(name: &str) -> Option<String> {
    let count = |mark| name.matches(mark).count();
    let has_index = name.ends_with(')') && Place::of(&name.replace(' ', "")).elements.is_some();
    let cause = match name {
        _ if name.contains(['\'', '"', '‘', '’', '“', '”', '`']) => {
            "it holds a quotation mark; cmd.exe passes single quotes on, so use double ones there"
        }
        _ if name.is_empty() || name.starts_with(['.', '(']) => {
            "it lacks its point; in a Unix shell or PowerShell, a name with `$` needs single quotes"
        }
        _ if name.contains(['*', '?']) => "there are no wildcards; a point alone stands for all that it holds",
        _ if count('(') + count(')') > 0 && !(has_index && count('(') == 1) => {
            "an element has one number or range in parentheses, as `NN(5)` or `NN(10..19)`"
        }
        _ if name.ends_with('.') || name.contains(['=', ',', ';', '<', '>', '|', '^']) => {
            "give one point, parameter, element or variable, such as `FIC101.SP`"
        }
        _ => return None,
    };
    Some(format!("`{name}` cannot be a name: {cause}"))
}

fn nearest(db: &Database, programs: &[File], name: &str) -> Option<SmolStr> {
    const LONGEST: usize = 100;
    let wanted = Some(name.to_uppercase()).filter(|name| name.len() <= LONGEST)?;
    let found = map_programs(db, programs, |db, program| {
        let used = accesses(db, program).iter().flat_map(|access| {
            let whole = &access.storage[..access.storage.find(['.', ':']).unwrap_or(access.storage.len())];
            [access.storage.as_str(), Place::of(&access.storage).stem, whole]
                .into_iter()
                .chain(access.variable.as_deref())
        });
        let points = (program.language(db) == Language::Export).then(|| &points_in(db, program).all);
        let known = used.chain(points.into_iter().flatten().map(|point| point.tag.as_str()));
        known.map(|known| (strsim::osa_distance(&wanted, &known.to_uppercase()), SmolStr::from(known))).min()
    });
    // A name that is known and unused needs no other.
    found
        .into_iter()
        .flatten()
        .min()
        .filter(|(distance, _)| (1..=wanted.len() / 3 + 1).contains(distance))
        .map(|it| it.1)
}
