//! Which controller a point is in, where no export says so.
//!
//! A sequence can map a LOCAL only on storage of its own node, so each AT ties another point to the sequence's own.

use std::{collections::BTreeMap, path::PathBuf};

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Node, Plant, key};
use crate::{
    Db, File, Language, Root,
    base::{
        frontend::Binding,
        workspace::{Workspace, files_in},
    },
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Housing {
    Node(Node),
    /// In the node of the point with this tag, whichever that is.
    With(SmolStr),
}

/// For each point, those that a LOCAL ties it to.
type Ties = BTreeMap<SmolStr, Vec<SmolStr>>;

/// By the folders of the roots.
#[salsa::tracked]
fn housings(db: &dyn Db, _workspace: Workspace) -> FxHashMap<PathBuf, FxHashMap<SmolStr, Housing>> {
    let mut by_root = FxHashMap::<_, (File, Ties)>::default();
    for program in files_in(db, Language::Cl) {
        let frontend = program.frontend(db);
        let [Binding { tag: bound, .. }] = frontend.bindings(db, program) else { continue };
        let (_, ties) = by_root.entry(&Root::of(db, program).folder).or_insert((program, Ties::new()));
        let files = [program].into_iter().chain(frontend.included_files(db, program));
        for other in files.flat_map(|file| frontend.mapped_points(db, file)) {
            ties.entry(bound.clone()).or_default().push(other.clone());
            ties.entry(other.clone()).or_default().push(bound.clone());
        }
    }
    by_root.into_iter().map(|(folder, (file, ties))| (folder.clone(), settled(Plant::of(db, file), &ties))).collect()
}

/// Points that are tied together share the node that one of them is known to be in, or else go by the first's tag.
fn settled(plant: Plant<'_>, ties: &Ties) -> FxHashMap<SmolStr, Housing> {
    let mut housings = FxHashMap::default();
    for first in ties.keys().filter(|tag| plant.node_of(tag).is_none()) {
        let (mut pending, mut group, mut nodes) = (vec![first], Vec::new(), Vec::new());
        while let Some(tag) = pending.pop() {
            if let Some(node) = plant.node_of(tag) {
                nodes.push(node);
            } else if !housings.contains_key(tag) {
                housings.insert(tag.clone(), Housing::With(first.clone()));
                group.push(tag);
                pending.extend(&ties[tag]);
            }
        }
        nodes.dedup();
        // With two nodes, a program or an export is wrong, and we cannot tell which.
        if let [node] = nodes[..] {
            housings.extend(group.into_iter().map(|tag| (tag.clone(), Housing::Node(node))));
        }
    }
    housings
}

impl Plant<'_> {
    pub(super) fn housing_of(self, tag: &str) -> Housing {
        let implied =
            || housings(self.db, Workspace::get(self.db)).get(&Root::of(self.db, self.from).folder)?.get(&key(tag));
        self.node_of(tag).map(Housing::Node).or_else(|| implied().cloned()).unwrap_or_else(|| Housing::With(key(tag)))
    }
}
