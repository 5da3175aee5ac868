//! Which trees there are, what each holds, and where one file stands in its tree.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use smol_str::SmolStr;

use super::layout::FileKind;
use crate::{
    Db, File, Language,
    base::{
        file_names::{name_of, stem_of},
        workspace::files_in,
    },
};

pub(crate) type ByName<T> = BTreeMap<SmolStr, T>;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Tree {
    pub strings: Option<File>,
    pub structures: Option<File>,
    pub subroutines: ByName<File>,
    pub units: ByName<Unit>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Unit {
    pub folder: PathBuf,
    pub strings: Option<File>,
    pub variables: Option<File>,
    pub operations: ByName<Operation>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Operation {
    pub folder: PathBuf,
    pub main: ByName<File>,
    pub hold: ByName<File>,
}

impl Tree {
    fn unit_in(&mut self, folder: &Path) -> &mut Unit {
        self.units.entry(name_of(folder).into()).or_insert_with(|| Unit { folder: folder.into(), ..Unit::default() })
    }
}

impl Unit {
    fn operation_in(&mut self, folder: &Path) -> &mut Operation {
        let operation = self.operations.entry(name_of(folder).into());
        operation.or_insert_with(|| Operation { folder: folder.into(), ..Operation::default() })
    }

    /// The file that stands for the unit in an editor.
    pub(crate) fn first_file(&self) -> Option<File> {
        self.variables.or(self.strings).or_else(|| self.operations.values().find_map(Operation::first_file))
    }
}

impl Operation {
    pub(crate) fn first_file(&self) -> Option<File> {
        self.main.values().chain(self.hold.values()).next().copied()
    }
}

fn above(path: &Path, count: usize) -> &Path {
    path.ancestors().nth(count).unwrap_or(Path::new(""))
}

/// The trees by their top folders. Only paths go into this, so no edit disturbs it.
#[salsa::tracked]
fn trees(db: &dyn Db) -> BTreeMap<PathBuf, Tree> {
    let mut trees = BTreeMap::<PathBuf, Tree>::new();
    let mut strings = Vec::new();
    for (file, path) in files_in(db, Language::Extol).flat_map(|file| file.paths(db).map(move |path| (file, path))) {
        let (kind, name) = (FileKind::of(path), stem_of(path).into());
        if matches!(kind, FileKind::Strings | FileKind::Lone) {
            strings.extend((kind == FileKind::Strings).then_some((file, path)));
            continue;
        }
        let tree = trees.entry(above(path, kind.depth()).into()).or_default();
        match kind {
            FileKind::Structures => tree.structures = Some(file),
            FileKind::UnitVariables => tree.unit_in(above(path, 1)).variables = Some(file),
            FileKind::Subroutine => _ = tree.subroutines.insert(name, file),
            _ => {
                let operation = tree.unit_in(above(path, 3)).operation_in(above(path, 2));
                if kind == FileKind::MainStep { &mut operation.main } else { &mut operation.hold }.insert(name, file);
            }
        }
    }
    for (file, path) in strings {
        let folder = above(path, 1);
        let is_top = trees.contains_key(folder);
        match trees.get_mut(above(folder, 1)).filter(|_| !is_top) {
            Some(tree) => tree.unit_in(folder).strings = Some(file),
            None => trees.entry(folder.into()).or_default().strings = Some(file),
        }
    }
    trees
}

static NO_TREE: Tree = Tree { strings: None, structures: None, subroutines: ByName::new(), units: ByName::new() };

/// Where a file stands.
#[derive(Clone, Copy)]
pub(crate) struct Context<'db> {
    pub file: File,
    pub kind: FileKind,
    pub name: &'db str,
    pub tree: &'db Tree,
    pub unit: Option<&'db Unit>,
    pub operation: Option<&'db Operation>,
}

impl<'db> Context<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: File) -> Self {
        let path = file.path(db);
        let kind = FileKind::of(path);
        let tree_at = |depth| (kind != FileKind::Lone).then(|| trees(db).get(above(path, depth))).flatten();
        let depth = if kind == FileKind::Strings && tree_at(1).is_none() { 2 } else { kind.depth() };
        let tree = tree_at(depth).unwrap_or(&NO_TREE);
        let in_unit = depth > 1 && kind != FileKind::Subroutine;
        let unit = tree.units.get(name_of(above(path, depth - 1))).filter(|_| in_unit);
        let operation = unit.filter(|_| depth == 4).and_then(|unit| unit.operations.get(name_of(above(path, 2))));
        Self { file, kind, name: stem_of(path), tree, unit, operation }
    }

    /// The `strings` files that serve this one, the stronger first.
    pub(crate) fn strings(self) -> impl Iterator<Item = File> {
        let files = self.unit.and_then(|unit| unit.strings).into_iter().chain(self.tree.strings);
        files.filter(move |&strings| strings != self.file)
    }

    /// The files of the tree that can hold declarations or code. A lone file is by itself.
    pub(crate) fn files(self) -> impl Iterator<Item = File> {
        let in_units = self.tree.units.values().flat_map(|unit| {
            let steps = unit.operations.values().flat_map(|it| it.main.values().chain(it.hold.values()));
            unit.variables.iter().chain(steps)
        });
        let in_tree = self.tree.structures.iter().chain(self.tree.subroutines.values()).chain(in_units).copied();
        in_tree.chain((self.kind == FileKind::Lone).then_some(self.file))
    }

    pub(crate) fn is_step(self) -> bool {
        matches!(self.kind, FileKind::MainStep | FileKind::HoldStep)
    }

    pub(crate) fn holds_code(self) -> bool {
        self.is_step() || matches!(self.kind, FileKind::Subroutine | FileKind::Lone)
    }

    /// Whether a name that we cannot find could be a unit variable or a substitution in a file that we lack.
    pub(crate) fn is_open(self) -> bool {
        let Tree { strings, structures, units, .. } = self.tree;
        match self.kind {
            FileKind::Lone => true,
            FileKind::MainStep | FileKind::HoldStep => self.unit.is_none_or(|unit| unit.variables.is_none()),
            FileKind::Subroutine => strings.or(*structures).is_none() && units.is_empty(),
            FileKind::Strings | FileKind::Structures | FileKind::UnitVariables => false,
        }
    }

    /// Where the `strings` files are unknown, a name in capitals may stand for any text.
    pub(crate) fn may_substitute(self, name: &str) -> bool {
        self.is_open() && !name.contains(char::is_lowercase)
    }

    /// Whether a file that we lack may declare `name`. A subroutine has no unit, so there only a substitution can.
    pub(crate) fn may_declare(self, name: &str) -> bool {
        if self.kind == FileKind::Subroutine { self.may_substitute(name) } else { self.is_open() }
    }
}
