//! The parameters and states that the plant's programs use, and that its compiler has accepted.
//!
//! What the sources use only orders completion. What a clean listing has is known to be real.

use clextol_syntax::{
    Parse, TypedNode,
    cl::{
        self as syntax, Node, SyntaxKind,
        ast::{self, Expression, Item, Name, Reference, Statement},
    },
    listing,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Key, index, key};
use crate::{
    Db, File, Language, Root,
    base::workspace::{Workspace, files_in, files_on, shelves},
};

/// A parameter of a point, and perhaps a name that is stored into it or compared with it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mention {
    pub(crate) parameter: Key,
    /// As it is written. Empty where the parameter is used in another way.
    pub(crate) state: SmolStr,
    /// Empty where no dot comes before the name, which may then be a state or a type too.
    pub(crate) point: Key,
}

/// Each mention in a text once, in order. It holds no offsets, so most edits leave it as it was.
pub(crate) fn mentions(parse: &Parse) -> Vec<Mention> {
    let lines = || ast::lines(parse).filter(|line| !line.parts().is_debug);
    let declared: FxHashSet<_> = lines().filter_map(ast::Line::item).flat_map(declared_names).collect();
    let mut found = Vec::new();
    for node in lines().flat_map(|line| line.node().descendants()).filter_map(|element| element.into_node()) {
        add_mentions(node, &mut found);
    }
    found.retain(|it| !declared.contains(&key(&it.state)));
    found.retain(|it| !(it.point.is_empty() && declared.contains(&it.parameter)));
    found.sort();
    found.dedup();
    found.shrink_to_fit();
    found
}

fn declared_names(item: Item<'_>) -> Vec<Key> {
    let names: Vec<_> = match item {
        Item::Local(local) => local.names().collect(),
        Item::External(external) => external.names().collect(),
        Item::Subroutine(heading) => heading.argument_groups().flat_map(ast::ArgumentGroup::names).collect(),
        _ => Vec::new(),
    };
    names.into_iter().map(|name| key(name.text())).collect()
}

fn add_mentions(node: Node<'_>, found: &mut Vec<Mention>) {
    let bare = |name: Name<'_>| Mention { parameter: key(name.text()), state: "".into(), point: "".into() };
    match Statement::cast(node) {
        Some(Statement::Set(set)) => found.extend(set.targets().filter_map(|target| pair(target, set.value()?))),
        Some(Statement::Transfer(it)) => found.extend(it.targets().zip(it.sources()).filter_map(|(a, b)| pair(a, b))),
        Some(Statement::StateChange(change)) => found.extend(change.points().filter_map(|point| {
            let (state, point) = (change.name()?.text().into(), key(point.bare_name()?.text()));
            Some(Mention { parameter: "OP".into(), state, point })
        })),
        _ if let Some(relation) = ast::Relation::cast(node) => {
            let is_ordered = node.token(SyntaxKind::Equal).or(node.token(SyntaxKind::NotEqual)).is_none();
            if let ((Some(left), Some(right)), false) = (relation.sides(), is_ordered) {
                found.extend(pair(left, right).or_else(|| pair(right, left)));
            }
        }
        _ if let Some(reference) = Reference::cast(node) => found.extend(Mention::of(reference)),
        _ if let Some(parameter) = ast::Parameter::cast(node) => found.extend(parameter.names().map(bare)),
        _ => found.extend(ast::Type::cast(node).and_then(ast::Type::name).map(bare)),
    }
}

fn pair(parameter: Expression<'_>, state: Expression<'_>) -> Option<Mention> {
    let Expression::Reference(reference) = parameter.unwrapped() else { return None };
    Some(Mention { state: state.unwrapped().bare_name()?.text().into(), ..Mention::of(reference)? })
}

impl Mention {
    fn of(reference: Reference<'_>) -> Option<Self> {
        let names = reference.segments().map(|segment| key(segment.name.text()));
        let (point, parameter) =
            names.fold((Key::default(), None), |(_, last), name| (last.unwrap_or_default(), Some(name)));
        Some(Self { parameter: parameter?, state: "".into(), point })
    }
}

#[salsa::tracked(returns(deref))]
fn mentions_in(db: &dyn Db, file: File) -> Vec<Mention> {
    if file.language(db) == Language::Cl {
        return file.passing_syntax(db).as_ref().map(mentions).unwrap_or_default();
    }
    let listing = listing::read(file.text(db));
    if !listing.verdict.is_some_and(|verdict| verdict.is_clean) {
        return Vec::new();
    }
    mentions(&syntax::parse(&listing.rows.iter().flat_map(|row| [row.source, "\n"]).collect::<String>()))
}

/// The mentions in the other sources of the control system that `from` is in.
pub(crate) fn elsewhere(db: &dyn Db, from: File) -> impl Iterator<Item = &Mention> {
    let root = Root::of(db, from);
    let others = files_in(db, Language::Cl).filter(move |&file| file != from && root.holds(db, file));
    others.flat_map(move |file| mentions_in(db, file))
}

#[salsa::tracked(returns(deref))]
fn listings(db: &dyn Db, _workspace: Workspace) -> Vec<File> {
    files_in(db, Language::Listing).collect()
}

/// The mentions of `name`, as a parameter or with no dot, in the programs that the compiler has passed.
pub(crate) fn accepted<'a>(db: &'a dyn Db, from: File, name: &str) -> impl Iterator<Item = &'a Mention> + use<'a> {
    let (root, name) = (Root::of(db, from), key(name));
    let near = listings(db, Workspace::get(db)).iter().filter(move |&&listing| root.holds(db, listing));
    near.flat_map(move |&listing| {
        let all = mentions_in(db, listing);
        let first = all.partition_point(|mention| mention.parameter < name);
        &all[first..all.partition_point(|mention| mention.parameter <= name)]
    })
}

#[salsa::tracked(returns(deref))]
fn custom_names_on(db: &dyn Db, _workspace: Workspace, shelf: usize) -> Vec<(Key, File)> {
    let of_file = |file| index::custom_names(db, file).into_iter().flatten().map(move |name| (name.clone(), file));
    files_on(db, Language::Cl, shelf).flat_map(of_file).collect()
}

#[salsa::tracked]
fn files_by_custom_name(db: &dyn Db, workspace: Workspace) -> FxHashMap<Key, Vec<File>> {
    let mut files = FxHashMap::<_, Vec<_>>::default();
    for (name, file) in shelves(db, Language::Cl).flat_map(|shelf| custom_names_on(db, workspace, shelf)) {
        files.entry(name.clone()).or_default().push(*file);
    }
    files
}

/// Whether some custom data segment of the control system has a parameter of this name.
pub(crate) fn is_custom(db: &dyn Db, from: File, key: &str) -> bool {
    let files = files_by_custom_name(db, Workspace::get(db)).get(key);
    files.is_some_and(|files| files.iter().any(|&file| Root::of(db, from).holds(db, file)))
}

/// The names of all such parameters, in order.
pub(crate) fn custom_parameters(db: &dyn Db, from: File) -> Vec<&str> {
    let all = files_by_custom_name(db, Workspace::get(db)).keys();
    let mut names: Vec<_> = all.map(Key::as_str).filter(|name| is_custom(db, from, name)).collect();
    names.sort_unstable();
    names
}
