//! The dictionary of point types: the parameters of each, from the library and from the site's own files.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Key, comments,
    definitions::{List, Member},
    index, key,
};
use crate::{Db, File, Root, base::workspace::Workspace, plant::point_types::PointType};

/// The names that may be on any point, since no source says which types have them.
const UNASSIGNED: &str = "$UNASSIGNED";
pub(crate) const BOX: &str = "BOX";
pub(crate) const PROCESS_MODULE: &str = "PRMODNIM";
pub(crate) const AM_REGULATORY: &str = "REGAM";

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Dictionary {
    /// Each with the parameters of the groups that it includes, the common ones first.
    types: Vec<List>,
    by_name: FxHashMap<Key, usize>,
    unassigned: List,
    /// What holds for a parameter whichever type the point has: of those in a controller, and of all.
    in_controllers: List,
    anywhere: List,
}

/// Whether the opening comment of a file says that it adds to the dictionary.
pub(crate) fn is_site_dictionary(text: &str) -> bool {
    comments::tag(&comments::header(text), "dictionary").is_some()
}

#[salsa::tracked(returns(deref))]
fn site_files(db: &dyn Db, _workspace: Workspace) -> Vec<File> {
    index::dictionaries(db).collect()
}

#[salsa::tracked]
fn built_in(db: &dyn Db, workspace: Workspace) -> Dictionary {
    Dictionary::new(db, library_files(db, workspace))
}

/// By the folders of the roots that have files of their own.
#[salsa::tracked(returns(deref))]
fn extended(db: &dyn Db, workspace: Workspace) -> Vec<(PathBuf, Dictionary)> {
    let no_root = Root::default();
    let of_root = |root: &Root| {
        let mut own = site_files(db, workspace).iter().copied().filter(|&file| root.holds(db, file)).peekable();
        own.peek()?;
        Some((root.folder.clone(), Dictionary::new(db, own.chain(library_files(db, workspace)))))
    };
    workspace.roots(db).iter().chain([&no_root]).filter_map(of_root).collect()
}

fn library_files(db: &dyn Db, workspace: Workspace) -> impl Iterator<Item = File> {
    let is_part = |file: &File| file.path(db).starts_with("dictionary") || file.name(db) == "reg_ctl.cl";
    workspace.built_in(db).iter().copied().filter(is_part)
}

impl Dictionary {
    pub(crate) fn of(db: &dyn Db, from: File) -> &Self {
        let workspace = Workspace::get(db);
        let own = extended(db, workspace).iter().find(|(folder, _)| *folder == Root::of(db, from).folder);
        own.map_or_else(|| built_in(db, workspace), |(_, dictionary)| dictionary)
    }

    /// Where several files declare one parameter of a type, the earliest counts.
    fn new(db: &dyn Db, files: impl Iterator<Item = File>) -> Self {
        let written: Vec<_> = files.flat_map(|file| &index::exports(db, file).lists).collect();
        let mut seen = FxHashSet::default();
        let named = written.iter().filter(|list| !list.name.starts_with('$') && seen.insert(type_key(&list.name)));
        let types: Vec<_> = named.map(|list| flattened(list, &written)).collect();
        let unassigned = written.iter().find(|list| key(&list.name) == UNASSIGNED).expect("the library has this list");
        let unassigned = flattened(unassigned, &written);
        let is_in_controller = |list: &&List| !is_in_application_module(list);
        Self {
            by_name: types.iter().enumerate().map(|(index, list)| (list.name.clone(), index)).collect(),
            in_controllers: merged(types.iter().filter(is_in_controller), &unassigned),
            anywhere: merged(types.iter(), &unassigned),
            types,
            unassigned,
        }
    }

    /// The parameters of the type that an export calls `name`.
    pub(crate) fn point_type(&self, name: &str) -> Option<&List> {
        self.by_name.get(PointType::usual_name(name)).map(|&index| &self.types[index])
    }

    /// The parameters of a point whose type is not known.
    pub(crate) fn any_point(&self, is_in_controller: bool) -> &List {
        if is_in_controller { &self.in_controllers } else { &self.anywhere }
    }

    /// Whether a point of any type may have this parameter.
    pub(crate) fn is_unassigned(&self, key: &str) -> bool {
        self.unassigned.member(key).is_some()
    }

    pub(crate) fn unassigned_names(&self) -> impl Iterator<Item = &str> {
        self.unassigned.member_names()
    }

    /// The types that have this parameter, each with its own declaration of it.
    pub(crate) fn declarations(&self, name: &str) -> impl Iterator<Item = (&List, &Member)> {
        self.types.iter().filter_map(move |list| Some((list, list.member(name)?)))
    }
}

fn type_key(name: &str) -> Key {
    PointType::usual_name(&key(name)).into()
}

pub(crate) fn is_in_application_module(list: &List) -> bool {
    PointType::named(&list.name).is_some_and(|known| known.class.is_in_application_module())
}

/// The parameters of all lists that are named like `list`, then those of the groups that they include.
fn flattened(list: &List, written: &[&List]) -> List {
    let (mut pending, mut seen, mut members) = (vec![type_key(&list.name)], FxHashSet::default(), Vec::new());
    while let Some(name) = pending.pop() {
        let parts = written.iter().filter(|part| type_key(&part.name) == name);
        if seen.insert(name.clone()) {
            members.extend(parts.clone().flat_map(|part| &part.members));
            pending.extend(parts.flat_map(|part| &part.includes).rev().map(|group| type_key(group)));
        }
    }
    seen.clear();
    members.retain(|member| seen.insert(key(&member.name)));
    members.sort_by_key(|member| !member.traits.is_common);
    List::of_members(type_key(&list.name), list.span, members.into_iter().cloned())
}

/// Each parameter of `types` once, with what all its declarations agree on.
fn merged<'a>(types: impl Iterator<Item = &'a List>, unassigned: &'a List) -> List {
    let (mut declared, mut groups) = (FxHashMap::default(), Vec::<Vec<&Member>>::new());
    for member in types.flat_map(|list| &list.members) {
        let group = *declared.entry(key(&member.name)).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(member);
    }
    groups.sort_by_key(|group| !group.iter().any(|member| member.traits.is_common));
    let others = unassigned.members.iter().filter(|member| !declared.contains_key(&key(&member.name)));
    List::of_members("".into(), unassigned.span, groups.iter().map(|group| agreed(group)).chain(others.cloned()))
}

fn agreed(declarations: &[&Member]) -> Member {
    let likeliest = declarations.iter().min_by_key(|member| (!member.traits.is_common, member.written.is_unknown()));
    let mut member = Member::clone(likeliest.unwrap_or(&declarations[0]));
    let (written, traits) = (&member.written, &mut member.traits);
    traits.varies = declarations.iter().any(|other| other.written.name != written.name);
    traits.may_be_array =
        declarations.iter().any(|other| other.traits.may_be_array || other.written.indexes != written.indexes);
    traits.is_view_only = declarations.iter().all(|other| other.traits.is_view_only);
    member
}
