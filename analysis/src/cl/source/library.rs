//! The built-in library and the site's include sets. Both are CL declarations, read by our own parser.

use clextol_syntax::cl::{self as syntax, ast};
use rustc_hash::FxHashMap;

use super::{
    definitions::{Definition, Definitions, Enumeration},
    dialect::Dialect,
    index::exports,
    routine::{Origin, Routine},
};
use crate::{
    Db, File, Language, Root,
    base::{
        caseless::Caseless,
        workspace::{Workspace, files_in, nearest},
    },
};

macro_rules! embedded {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!("../../../library/", $path)))),*] };
}

/// Each file's path and text.
pub(crate) const LIBRARY: &[(&str, &str)] = embedded![
    "common.cl",
    "block.cl",
    "sequence.cl",
    "enumerations.cl",
    "reg_ctl.cl",
    "dictionary/regulatory.cl",
    "dictionary/digital.cl",
    "dictionary/analog.cl",
    "dictionary/storage.cl",
    "dictionary/application.cl",
    "dictionary/any.cl",
    "dictionary/states.cl",
    "words.cl",
    "sets/File.cl",
    "sets/AMCL01.cl",
    "sets/AMCL02.cl",
    "sets/AMCL03.cl",
    "sets/AMCL04.cl",
    "sets/AMCL05.cl",
    "sets/AMCL06.cl",
    "sets/CONV.cl",
];

/// The routines of one library file.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Routines {
    pub(crate) all: Vec<Routine>,
    by_name: FxHashMap<Caseless, usize>,
}

impl Routines {
    pub(crate) fn get(&self, name: &str) -> Option<&Routine> {
        self.by_name.get(&Caseless::of(name)).map(|&index| &self.all[index])
    }
}

#[salsa::tracked]
pub(crate) fn routines(db: &dyn Db, file: File) -> Routines {
    let text = file.text(db);
    let origin = if file.is_built_in(db) && !file.path(db).starts_with("sets") { Origin::BuiltIn } else { Origin::Set };
    let parse = syntax::parse(text);
    let all: Vec<_> = ast::lines(&parse).filter_map(|line| Routine::of(file, text, line.item()?, origin)).collect();
    let by_name = all.iter().enumerate().map(|(index, routine)| (Caseless::of(&routine.name), index)).collect();
    Routines { all, by_name }
}

/// What every program of one dialect can use without asking.
#[derive(Clone, Copy)]
pub(crate) struct Library<'a> {
    db: &'a dyn Db,
    routines: [&'a Routines; 2],
    types: [&'a Definitions; 2],
    /// The enumerations that only the dictionary uses.
    dictionary_states: &'a Definitions,
    words: &'a Definitions,
}

impl<'a> Library<'a> {
    pub(crate) fn new(db: &'a dyn Db, dialect: Dialect) -> Self {
        let own = if dialect.is_sequence() { "sequence.cl" } else { "block.cl" };
        Self {
            db,
            routines: [own, "common.cl"].map(|path| routines(db, built_in(db, path))),
            types: ["enumerations.cl", "reg_ctl.cl"].map(|path| exports(db, built_in(db, path))),
            dictionary_states: exports(db, built_in(db, "dictionary/states.cl")),
            words: exports(db, built_in(db, "words.cl")),
        }
    }

    pub(crate) fn routine(self, name: &str) -> Option<&'a Routine> {
        self.routines.iter().find_map(|routines| routines.get(name))
    }

    /// The built-in routine of this name that only the other family of dialects has.
    pub(crate) fn foreign_routine(self, dialect: Dialect, name: &str) -> Option<&'a Routine> {
        routines(self.db, built_in(self.db, if dialect.is_sequence() { "block.cl" } else { "sequence.cl" })).get(name)
    }

    pub(crate) fn routines(self) -> impl Iterator<Item = &'a Routine> {
        self.routines.into_iter().flat_map(|routines| &routines.all)
    }

    pub(crate) fn definition(self, name: &str) -> Option<Definition<'a>> {
        self.types.iter().chain([&self.dictionary_states]).find_map(|types| types.get(name))
    }

    pub(crate) fn definitions(self) -> impl Iterator<Item = Definition<'a>> {
        self.types.into_iter().flat_map(Definitions::all)
    }

    /// Whether some standard enumeration, or one of the language's own sets of words, has this state.
    pub(crate) fn has_state(self, name: &str) -> bool {
        self.enumerations().chain(&self.words.enumerations).any(|enumeration| enumeration.state(name).is_some())
    }

    pub(crate) fn enumerations(self) -> impl Iterator<Item = &'a Enumeration> {
        self.types.into_iter().chain([self.dictionary_states]).flat_map(|types| &types.enumerations)
    }

    /// One of the sets of `words.cl`.
    pub(crate) fn words(self, name: &str) -> Option<&'a Enumeration> {
        self.words.enumerations.iter().find(|words| words.name == name)
    }
}

fn built_in(db: &dyn Db, path: &str) -> File {
    let index = LIBRARY.iter().position(|&(embedded, _)| embedded == path);
    Workspace::get(db).built_in(db)[index.expect("the path is one of LIBRARY")]
}

/// A set is named after its file.
pub(crate) fn set_name(db: &dyn Db, set: File) -> &str {
    set.name(db).split('.').next().unwrap_or_default()
}

/// Whether the settings say that `file` declares an include set.
pub(crate) fn is_site_set(db: &dyn Db, file: File) -> bool {
    let mut places = Workspace::get(db).roots(db).iter().flat_map(|root| &root.include_sets);
    places.any(|place| file.paths(db).any(|path| path.starts_with(place)))
}

/// Every set that a program in `from` can include. The site's come first, since they replace ours.
pub(crate) fn sets(db: &dyn Db, from: File) -> impl Iterator<Item = File> {
    let (workspace, root) = (Workspace::get(db), Root::of(db, from));
    let site = site_sets(db, workspace).iter().copied().filter(move |&set| root.holds(db, set));
    site.chain(workspace.built_in(db).iter().copied().filter(move |file| file.path(db).starts_with("sets")))
}

pub(crate) fn set(db: &dyn Db, from: File, name: &str) -> Option<File> {
    let named = || sets(db, from).filter(|&set| set_name(db, set).eq_ignore_ascii_case(name));
    nearest(db, from, named().filter(|set| !set.is_built_in(db))).or_else(|| named().next())
}

#[salsa::tracked(returns(deref))]
fn site_sets(db: &dyn Db, _workspace: Workspace) -> Vec<File> {
    files_in(db, Language::Cl).filter(|&file| is_site_set(db, file)).collect()
}
