//! A map of the storage of a box or a process module: what is in use, under which names, and what is free.

mod certainty;
mod owners;
mod stretches;
mod survey;

use std::{ops::RangeInclusive, path::PathBuf};

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

pub(crate) use self::owners::names_elsewhere;
use self::{
    stretches::{Bank, stretches},
    survey::Survey,
};
use super::{Access, StorageName};
use crate::{
    Database, File, Language, Root, Span,
    base::program::all_programs,
    plant::{Plant, memory::Memory},
    programs_of,
};

#[derive(Clone, Debug)]
pub struct StorageMap {
    /// The one name of the box or the module.
    pub owner: SmolStr,
    /// What that is, in words.
    pub detail: String,
    /// Every element once, in order: numerics, flags, times, strings and timers.
    pub stretches: Vec<Stretch>,
    /// Why some elements are only perhaps free, or may have further users.
    pub doubts: Vec<StorageDoubt>,
}

/// Neighbouring elements of which all is the same.
#[derive(Clone, Debug)]
pub struct Stretch {
    /// `NN`, `FL`, `TIME`, `STR8` or `timer`.
    pub bank: &'static str,
    pub first: i64,
    /// None if it runs to an end that is not known.
    pub last: Option<i64>,
    pub usage: Usage,
    pub names: Vec<StorageName>,
    /// The writers and then the readers.
    pub accesses: Vec<Access>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Used,
    Free,
    /// No use is known, but one of the map's doubts bears on it.
    PerhapsFree,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StorageDoubt {
    pub span: Option<Span>,
    pub reason: String,
    /// Something could not be read.
    pub is_unread: bool,
}

/// The files that could not be read, each with the reason.
pub type Unread<'a> = &'a [(PathBuf, String)];

/// The map of the box or the module `name` in each control system that has it. Without a name, of every one.
pub fn storage_maps(db: &Database, name: Option<&str>, unread: Unread<'_>) -> Result<Vec<StorageMap>, String> {
    let mut roots = FxHashSet::default();
    let mut files = all_programs(db);
    files.retain(|&file| is_on_lcn(file.language(db)) && roots.insert(&Root::of(db, file).folder));
    let (mut maps, mut refusal) = (Vec::new(), None);
    for survey in files.into_iter().map(|file| Survey::of(db, file, unread)) {
        match name.map_or_else(|| Ok(survey.owners()), |name| survey.owners_meant_by(name)) {
            Ok(owners) => maps.extend(owners.iter().map(|owner| survey.map(owner))),
            Err(reason) => _ = refusal.get_or_insert(reason),
        }
    }
    match (name, refusal) {
        (Some(name), refusal) if maps.is_empty() => Err(refusal.unwrap_or_else(|| owners::unknown(name))),
        _ => Ok(maps),
    }
}

/// The same in the control system of `file`. Without a name, the maps of the module and the box of its sequence.
pub fn storage_maps_near(
    db: &Database,
    file: File,
    name: Option<&str>,
    unread: Unread<'_>,
) -> Result<Vec<StorageMap>, String> {
    let survey = Survey::of(db, file, unread);
    let owners = match name {
        Some(name) => survey.owners_meant_by(name)?,
        None => {
            let module = programs_of(db, file).into_iter().find_map(|program| owners::modules_of(db, program).next());
            let module = module.ok_or("this file is part of no sequence, so name a process module or a box")?;
            vec![module.tag.clone(), Plant::of(db, file).box_of(&module.tag)]
        }
    };
    Ok(owners.iter().map(|owner| survey.map(owner)).collect())
}

fn is_on_lcn(language: Language) -> bool {
    matches!(language, Language::Cl | Language::Export)
}

impl Survey<'_> {
    fn map(&self, owner: &SmolStr) -> StorageMap {
        let (mut all, mut doubts) = (Vec::new(), Vec::new());
        for memory in Memory::ALL {
            let (size, claims) = (self.size(owner, memory), Vec::from_iter(self.claims_on(owner, memory)));
            if size != Some(0) || !claims.is_empty() {
                let (doubtful, reasons): (_, Vec<_>) = self.threats(owner, memory).into_iter().unzip();
                all.extend(stretches(self.db, &Bank { memory, size, claims, doubtful }));
                doubts.extend(reasons);
            }
        }
        all.iter_mut().for_each(|stretch| self.name_array_elements(owner, stretch));
        doubts.extend(self.doubt_of_size(owner));
        let mut told = FxHashSet::default();
        doubts.retain(|doubt| told.insert(doubt.clone()));
        StorageMap { owner: owner.clone(), detail: self.detail(owner), stretches: all, doubts }
    }

    /// An array point counts its elements from 1: `RCP7.NN(3)` is the name of one.
    fn name_array_elements(&self, owner: &str, stretch: &mut Stretch) {
        let (bank, first, last, here) = (stretch.bank, stretch.first, stretch.last, stretch.label());
        let is_array = |tag: &str| self.plant.point(tag).is_some_and(|point| point.array.is_some());
        for name in stretch.names.iter_mut().filter(|it| it.program.is_none() && is_array(&it.name)) {
            let (Some((_, Some(all))), Some(last)) = (Memory::of(&name.storage), last) else { continue };
            let own = first - all.start() + 1..=last - all.start() + 1;
            name.name = format_smolstr!("{}.{}", name.name, elements_named(bank, &own));
            name.storage = format_smolstr!("{owner}.{here}");
        }
    }
}

impl Stretch {
    /// `NN(5)`, `NN(10..19)`, or `NN(21..)` where the end is not known.
    pub fn label(&self) -> String {
        match self.last {
            Some(last) => elements_named(self.bank, &(self.first..=last)),
            None => format!("{}({}..)", self.bank, self.first),
        }
    }

    /// Its names on one line, or else whether it is free.
    pub fn caption(&self) -> String {
        match self.usage {
            Usage::Used if self.names.is_empty() => "no name".to_owned(),
            Usage::Used => StorageName::listed(&self.names, &self.label()),
            unused => unused.name().to_owned(),
        }
    }
}

fn elements_named(bank: &str, elements: &RangeInclusive<i64>) -> String {
    match (elements.start(), elements.end()) {
        (first, last) if first == last => format!("{bank}({first})"),
        (first, last) => format!("{bank}({first}..{last})"),
    }
}

impl Usage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Used => "used",
            Self::Free => "free",
            Self::PerhapsFree => "perhaps free",
        }
    }
}
