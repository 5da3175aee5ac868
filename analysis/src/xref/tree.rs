//! The plant as a tree: networks, nodes, programs and phases; and in EXTOL units, operations and steps.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
};

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::index::{WorkspaceSymbol, summary};
use crate::{
    Database, Db, File, Language, Root, Span, TextRange,
    base::{
        file_names::{name_of, stem_of},
        frontend::{Binding, StepKind},
        program::{all_programs, map_programs, programs_of},
    },
    plant::{CompileMark, Node, Plant, Point, point_types::Class},
    table::SymbolKind,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub name: SmolStr,
    pub kind: BranchKind,
    pub detail: String,
    pub span: Option<Span>,
    pub children: Vec<Branch>,
}

/// Branches beside each other come in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BranchKind {
    Network,
    Node,
    Unit,
    Operation,
    Folder,
    Program,
    Step,
    Phase,
    Handler,
}

impl BranchKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Node => "node",
            Self::Unit => "unit",
            Self::Operation => "operation",
            Self::Folder => "folder",
            Self::Program => "program",
            Self::Step => "step",
            Self::Phase => "phase",
            Self::Handler => "handler",
        }
    }
}

/// A program, and the way to it from the top, the innermost first.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Leaf {
    above: Vec<(BranchKind, SmolStr)>,
    branch: Branch,
}

pub fn tree(db: &Database) -> Vec<Branch> {
    let programs = all_programs(db);
    let leaves = map_programs(db, &programs, |db, program| leaves(db, program).to_vec());
    // The units of two EXTOL trees may have the same names, as may the networks of two control systems.
    let placed = programs.iter().zip(leaves).flat_map(|(&program, leaves)| {
        let is_extol = program.language(db) == Language::Extol;
        let top = program.frontend(db).top_of_tree(program.path(db));
        leaves.into_iter().map(move |leaf| (is_extol, top.unwrap_or(&Root::of(db, program).folder), leaf))
    });
    let placed: Vec<_> = placed.collect();
    let has_several = [false, true].map(|language| {
        let mut systems = placed.iter().filter(|(is_extol, ..)| *is_extol == language).map(|(_, system, _)| system);
        systems.next().is_some_and(|first| systems.any(|other| other != first))
    });
    let leaves = placed.into_iter().map(|(is_extol, system, mut leaf)| {
        if has_several[usize::from(is_extol)] && !name_of(system).is_empty() {
            leaf.above.push((BranchKind::Folder, last_two_names(system)));
        }
        leaf
    });
    grown(leaves.collect())
}

/// A number that changes with the [`tree`] and its marks, except where only its places move within their files.
pub fn tree_version(db: &Database) -> u64 {
    let of_programs = map_programs(db, &all_programs(db), |db, program| hashes(db, program).shape);
    of_programs.into_iter().fold(0, u64::wrapping_add)
}

/// A number that changes with the [`tree`], and with the file's names, the line or the column of any of its places.
pub fn tree_stamp(db: &Database) -> u64 {
    let of_programs = map_programs(db, &all_programs(db), |db, program| hashes(db, program).with_places);
    of_programs.into_iter().fold(0, u64::wrapping_add)
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Hashes {
    shape: u64,
    with_places: u64,
}

#[salsa::tracked(returns(copy))]
fn hashes(db: &dyn Db, program: File) -> Hashes {
    let (mut hasher, mut spans) = (DefaultHasher::new(), Vec::new());
    Root::of(db, program).folder.hash(&mut hasher);
    for Leaf { above, branch } in leaves(db, program) {
        (above, branch.mark(db), branch.storage_owner(db)).hash(&mut hasher);
        for Branch { name, kind, detail, span, .. } in [branch].into_iter().chain(&branch.children) {
            (name, kind, detail, span.map(|span| span.file)).hash(&mut hasher);
            spans.extend(*span);
        }
    }
    let shape = hasher.finish();
    for spans in spans.chunk_by(|one, next| one.file == next.file) {
        let (file, end) = (spans[0].file, spans.iter().map(|span| span.range.end()).max().unwrap_or_default());
        (spans, file.span(TextRange::up_to(end)).text(db)).hash(&mut hasher);
        file.paths(db).for_each(|path| path.hash(&mut hasher));
    }
    Hashes { shape, with_places: hasher.finish() }
}

fn grown(leaves: Vec<Leaf>) -> Vec<Branch> {
    let mut branches = Vec::new();
    let mut groups = FxHashMap::<_, Vec<_>>::default();
    for mut leaf in leaves {
        match leaf.above.pop() {
            Some(group) => groups.entry(group).or_default().push(leaf),
            None => branches.push(leaf.branch),
        }
    }
    let group =
        |((kind, name), leaves)| Branch { name, kind, detail: String::new(), span: None, children: grown(leaves) };
    branches.extend(groups.into_iter().map(group));
    branches.sort_by_cached_key(|branch| {
        (branch.kind, branch.detail == HOLD, branch.name.to_lowercase(), branch.name.clone())
    });
    branches
}

#[salsa::tracked(returns(deref))]
fn leaves(db: &dyn Db, program: File) -> Vec<Leaf> {
    match program.language(db) {
        Language::Cl => programs(db, program),
        Language::Extol => step(db, program).into_iter().collect(),
        Language::Export | Language::Listing | Language::Scenario => Vec::new(),
    }
}

fn programs(db: &dyn Db, main: File) -> Vec<Leaf> {
    let mut leaves = Vec::<Leaf>::new();
    for item in &summary(db, main).symbols {
        let branch = |kind| Branch::at(&item.name, kind, item.span);
        match (item.kind, leaves.last_mut()) {
            (SymbolKind::Program, _) => leaves.push(program(db, main, item)),
            (SymbolKind::Phase, Some(leaf)) => leaf.branch.children.push(branch(BranchKind::Phase)),
            (SymbolKind::Handler, Some(leaf)) => leaf.branch.children.push(branch(BranchKind::Handler)),
            _ => {}
        }
    }
    leaves
}

/// A program whose node no export tells stands under its folder.
fn program(db: &dyn Db, main: File, item: &WorkspaceSymbol) -> Leaf {
    let plant = Plant::of(db, main);
    let mut bindings = main.frontend(db).bindings(db, item.span.file).iter();
    let tag = bindings.find(|binding| binding.program == item.name).map(|binding| &binding.tag);
    let point = tag.map_or_else(|| plant.points_with(stem_of(main.path(db))).next(), |tag| plant.point(tag));
    let above = match point {
        Some(Point { node: Some(Node { network, number }), .. }) => vec![
            (BranchKind::Node, format_smolstr!("Node {number:02}")),
            (BranchKind::Network, format_smolstr!("Network {network:02}")),
        ],
        Some(point) if point.class().is_some_and(Class::is_in_application_module) => {
            vec![(BranchKind::Node, "Application Module".into())]
        }
        _ => folder_of(main.path(db)),
    };
    let detail = point.map(Point::caption).or(tag.map(ToString::to_string)).unwrap_or_default();
    Leaf { above, branch: Branch { detail, ..Branch::at(&item.name, BranchKind::Program, item.span) } }
}

const HOLD: &str = "hold";

fn step(db: &dyn Db, file: File) -> Option<Leaf> {
    let path = file.path(db);
    let folder = |levels| path.ancestors().nth(levels).map(|folder| SmolStr::from(name_of(folder)));
    let kind = file.frontend(db).step_kind(path)?;
    let above = match kind {
        StepKind::Main | StepKind::Hold => vec![(BranchKind::Operation, folder(2)?), (BranchKind::Unit, folder(3)?)],
        StepKind::Loose => folder_of(path),
    };
    let detail = if kind == StepKind::Hold { HOLD.to_owned() } else { String::new() };
    Some(Leaf {
        above,
        branch: Branch { detail, ..Branch::at(stem_of(path), BranchKind::Step, file.span(TextRange::default())) },
    })
}

fn folder_of(path: &Path) -> Vec<(BranchKind, SmolStr)> {
    let name = path.parent().map(name_of).filter(|name| !name.is_empty());
    name.map(|name| (BranchKind::Folder, name.into())).into_iter().collect()
}

/// The top of every EXTOL tree may be called `extol`.
fn last_two_names(folder: &Path) -> SmolStr {
    format_smolstr!("{}/{}", folder.parent().map_or("", name_of), name_of(folder))
}

impl Branch {
    /// How a program stands to its last compile.
    pub fn mark(&self, db: &dyn Db) -> CompileMark {
        let heading = self.span.filter(|_| self.kind == BranchKind::Program);
        let program = heading.and_then(|heading| programs_of(db, heading.file).into_iter().next());
        program.map(|program| CompileMark::of(db, program)).unwrap_or_default()
    }

    /// The box of a node or the module of a sequence, which has a [map](super::storage_maps_near).
    pub fn storage_owner(&self, db: &dyn Db) -> Option<SmolStr> {
        match self.kind {
            BranchKind::Program => {
                let (binding, _) = self.binding(db)?;
                binding.sequence_type.is_some().then(|| binding.tag.clone())
            }
            BranchKind::Node => self.children.iter().find_map(|program| {
                let (binding, file) = program.binding(db)?;
                Some(format_smolstr!("{}", Plant::of(db, file).node_of(&binding.tag)?))
            }),
            _ => None,
        }
    }

    fn binding<'db>(&self, db: &'db dyn Db) -> Option<(&'db Binding, File)> {
        let file = self.span?.file;
        Some((file.frontend(db).bindings(db, file).iter().find(|binding| binding.program == self.name)?, file))
    }

    fn at(name: &str, kind: BranchKind, span: Span) -> Self {
        Self { name: name.into(), kind, detail: String::new(), span: Some(span), children: Vec::new() }
    }
}
