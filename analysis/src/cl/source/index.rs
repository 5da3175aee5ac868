//! What the CL files of a workspace offer each other: named types, and text to include.
//!
//! It is built from outlines, which hold no offsets, so typing in a body leaves it and every other file untouched.

use std::path::Path;

use clextol_syntax::{
    Parse, TypedNode,
    cl::{
        self as syntax,
        ast::{self, DirectiveKind, Item},
    },
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{
    Key,
    definitions::{Definition, Definitions},
    dictionary::is_site_dictionary,
    key,
};
use crate::{
    Db, File, Language, Root,
    base::{
        file_names::name_of,
        workspace::{Workspace, files_in, files_on, nearest, nearest_name, shelves},
    },
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outline {
    types: Vec<Key>,
    includes: Vec<SmolStr>,
    is_program: bool,
    /// The parameters of its custom data segment, if it has one.
    custom_names: Option<Vec<Key>>,
    is_dictionary: bool,
}

pub(crate) fn starts_program(item: Item<'_>) -> bool {
    matches!(item, Item::Package(_) | Item::Block(_) | Item::Sequence(_))
}

#[salsa::tracked]
pub(crate) fn outline(db: &dyn Db, file: File) -> Outline {
    let wanted = |word: &[u8]| {
        matches!(word, b"ENUMERATION" | b"PARAM_LIST" | b"CUSTOM" | b"PACKAGE" | b"BLOCK" | b"SEQUENCE")
            || matches!(word, b"PARAMETER" | b"END" | b"%INCLUDE_SOURCE" | b"%DEBUG")
    };
    let mut outline = Outline { is_dictionary: is_site_dictionary(file.text(db)), ..Outline::default() };
    let mut is_in_custom = false;
    for item in ast::lines(&syntax::skim(file.text(db), wanted)).filter_map(ast::Line::item) {
        is_in_custom &= !matches!(item, Item::Custom(_) | Item::List(_) | Item::End(_) | Item::Block(_));
        match item {
            Item::Enumeration(node) => outline.types.extend(node.name().map(|name| key(name.text()))),
            Item::Custom(_) if outline.custom_names.is_none() => {
                (outline.custom_names, is_in_custom) = (Some(Vec::new()), true)
            }
            Item::Parameter(node) if is_in_custom => {
                outline.custom_names.get_or_insert_default().extend(node.names().map(|name| key(name.text())));
            }
            // The lists of a dictionary are types of point, which a program cannot name.
            Item::List(_) if outline.is_dictionary => {}
            Item::List(node) => outline.types.extend(node.name().map(|name| key(name.text()))),
            Item::Directive(node) if node.kind() == Some(DirectiveKind::IncludeSource) => {
                outline.includes.extend(node.file_name().map(|name| name.text().into()));
            }
            other => outline.is_program |= starts_program(other),
        }
    }
    outline.includes.sort();
    outline.includes.dedup();
    outline
}

#[salsa::tracked(returns(deref))]
fn outlines_on(db: &dyn Db, _workspace: Workspace, shelf: usize) -> Vec<(File, Outline)> {
    let offering = files_on(db, Language::Cl, shelf).map(|file| (file, outline(db, file)));
    offering.filter(|(_, it)| it.is_dictionary || !it.types.is_empty()).map(|(file, it)| (file, it.clone())).collect()
}

/// Those of the files that define a type or are dictionaries.
fn outlines(db: &dyn Db) -> impl Iterator<Item = &(File, Outline)> {
    shelves(db, Language::Cl).flat_map(move |shelf| outlines_on(db, Workspace::get(db), shelf))
}

/// The site's own files of the dictionary of point types.
pub(crate) fn dictionaries(db: &dyn Db) -> impl Iterator<Item = File> {
    outlines(db).filter(|(_, outline)| outline.is_dictionary).map(|&(file, _)| file)
}

/// The enumerations, parameter lists and custom data segment that stand in the text of `file`.
#[salsa::tracked]
pub(crate) fn exports(db: &dyn Db, file: File) -> Definitions {
    Definitions::of(db, ast::lines(&exporting_lines(db, file)).filter_map(|line| Some((file, line.item()?))))
}

fn exporting_lines(db: &dyn Db, file: File) -> Parse {
    let wanted =
        |word: &[u8]| matches!(word, b"ENUMERATION" | b"PARAM_LIST" | b"CUSTOM" | b"PARAMETER" | b"END" | b"BLOCK");
    syntax::skim(file.text(db), wanted)
}

/// The text from which the [`exports`] of `file` come.
pub(crate) fn exported_text(db: &dyn Db, file: File) -> String {
    let Outline { types, custom_names, .. } = outline(db, file);
    let lines = (custom_names.is_some() || !types.is_empty()).then(|| exporting_lines(db, file));
    let items = lines.iter().flat_map(ast::lines).filter_map(ast::Line::item);
    items.map(|item| item.node().to_string() + "\n").collect()
}

type FilesByKey = FxHashMap<Key, Vec<File>>;

#[salsa::tracked]
fn files_by_type(db: &dyn Db, _workspace: Workspace) -> FilesByKey {
    let mut index = FilesByKey::default();
    for (file, outline) in outlines(db) {
        for name in &outline.types {
            index.entry(name.clone()).or_default().push(*file);
        }
    }
    index
}

#[salsa::tracked]
fn files_by_name(db: &dyn Db, _workspace: Workspace) -> FilesByKey {
    let mut index = FilesByKey::default();
    for file in files_in(db, Language::Cl) {
        for path in file.paths(db) {
            let files = index.entry(key(name_of(path))).or_default();
            files.extend((files.last() != Some(&file)).then_some(file));
        }
    }
    index
}

/// The nearest definition of a type in the workspace.
pub(crate) fn definition<'a>(db: &'a dyn Db, from: File, key: &str) -> Option<Definition<'a>> {
    let files = files_by_type(db, Workspace::get(db)).get(key)?;
    exports(db, nearest(db, from, files.iter().copied())?).get(key)
}

pub(crate) fn definitions(db: &dyn Db, from: File) -> Vec<Definition<'_>> {
    let mut names: Vec<_> = files_by_type(db, Workspace::get(db)).keys().collect();
    names.sort();
    names.into_iter().filter_map(|name| definition(db, from, name)).collect()
}

/// The files of this name, in any letter case.
pub(crate) fn files_named<'a>(db: &'a dyn Db, name: &str) -> &'a [File] {
    files_by_name(db, Workspace::get(db)).get(&key(name)).map_or(&[], Vec::as_slice)
}

/// The file that `%INCLUDE_SOURCE written` means in `includer`, as part of `program`.
pub(crate) fn included(db: &dyn Db, program: File, includer: File, written: &str) -> Option<File> {
    // A link to a program may stand alone, with what the program includes beside another of its names.
    let mut names = [nearest_name(db, program, includer)]
        .into_iter()
        .chain(includer.paths(db).skip(1).filter(|_| includer == program));
    names.find_map(|name| included_at(db, program, includer, name, written))
}

/// The same, where `includer` is reached by the name `reached`.
pub(crate) fn included_at(db: &dyn Db, program: File, includer: File, reached: &Path, written: &str) -> Option<File> {
    let mut parts = written.rsplit('>');
    let name = parts.next()?;
    let name = if name.contains('.') { name.to_owned() } else { format!("{name}.CL") };
    let candidates = files_named(db, &name).iter().copied();
    let folders_of =
        |file: File| file.paths(db).filter(|path| name_of(path).eq_ignore_ascii_case(&name)).filter_map(Path::parent);
    // `DEVICE>DIR>NAME` names a folder, which copies of a plant's disks put at any depth.
    if let (Some(directory), Some(_device)) = (parts.next(), parts.next()) {
        let is_inside = |file: &File| folders_of(*file).any(|folder| name_of(folder).eq_ignore_ascii_case(directory));
        return nearest(db, includer, candidates.filter(is_inside));
    }
    let main = if includer == program { reached } else { program.path(db) };
    let configured = Root::of(db, program).include_paths.iter().map(|path| path.as_path());
    let mut folders = [reached, main].into_iter().filter_map(Path::parent).chain(configured);
    folders.find_map(|wanted| candidates.clone().find(|&file| folders_of(file).any(|folder| folder == wanted)))
}

/// What the `%INCLUDE_SOURCE` lines of `file` name.
pub(crate) fn includes(db: &dyn Db, file: File) -> &[SmolStr] {
    &outline(db, file).includes
}

/// How deep includes may nest below the main file.
pub(crate) const DEEPEST_INCLUDE: usize = 5;

/// Each file that includes others, whether it is a program, and all that it reaches.
#[salsa::tracked(returns(deref))]
fn reaches_on(db: &dyn Db, _workspace: Workspace, shelf: usize) -> Vec<(File, bool, Vec<File>)> {
    let including = files_on(db, Language::Cl, shelf).filter(|&file| !outline(db, file).includes.is_empty());
    including.map(|file| (file, is_program(db, file), included_files(db, file))).collect()
}

/// For each file that is included, the main files that reach it.
#[salsa::tracked]
fn includers(db: &dyn Db, workspace: Workspace) -> FxHashMap<File, Vec<File>> {
    let mut reaches: Vec<_> = shelves(db, Language::Cl).flat_map(|shelf| reaches_on(db, workspace, shelf)).collect();
    let included: FxHashSet<File> = reaches.iter().flat_map(|(.., reached)| reached).copied().collect();
    // A file that is included is no main file, unless nothing else judges it: it may be part of a ring.
    reaches.sort_by_key(|(file, is_program, _)| (included.contains(file), !is_program));
    let mut includers = FxHashMap::<File, Vec<File>>::default();
    let mut main_files = FxHashSet::default();
    for &(file, _, ref reached) in reaches {
        if !includers.contains_key(&file) {
            main_files.insert(file);
            for &other in reached.iter().filter(|other| !main_files.contains(other)) {
                includers.entry(other).or_default().push(file);
            }
        }
    }
    includers
}

pub(crate) fn included_files(db: &dyn Db, program: File) -> Vec<File> {
    let mut reached = vec![program];
    let mut seen = FxHashSet::from_iter([program]);
    let mut level = 0..1;
    for _ in 0..DEEPEST_INCLUDE {
        for index in level.clone() {
            let includer = reached[index];
            let named = outline(db, includer).includes.iter().filter_map(|name| included(db, program, includer, name));
            reached.extend(named.filter(|&file| seen.insert(file)));
        }
        level = level.end..reached.len();
    }
    reached.split_off(1)
}

pub(crate) fn programs_of(db: &dyn Db, file: File) -> Vec<File> {
    includers(db, Workspace::get(db)).get(&file).cloned().unwrap_or_else(|| vec![file])
}

/// Whether the file has a heading of its own, which text that is meant for inclusion seldom has.
pub(crate) fn is_program(db: &dyn Db, file: File) -> bool {
    outline(db, file).is_program
}

pub(crate) fn custom_names(db: &dyn Db, file: File) -> Option<&[Key]> {
    outline(db, file).custom_names.as_deref()
}

/// Whether it is one of the site's own files of the dictionary of point types.
pub(crate) fn is_dictionary(db: &dyn Db, file: File) -> bool {
    outline(db, file).is_dictionary
}
