//! All the points that a program can see.

use std::{collections::hash_map::Entry, path::PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Node, Point, export::points_in, key};
use crate::{
    Db, File, Language, Root,
    base::workspace::{Workspace, files_in, nearest},
};

/// An export, and a place among its points.
type Address = (File, u32);

/// The points of one control system.
#[derive(Debug, Default, PartialEq, Eq)]
struct Catalogue {
    exports: Vec<File>,
    by_tag: FxHashMap<SmolStr, Address>,
    /// For each tag that has several records, the first in each further export.
    copies: FxHashMap<SmolStr, Vec<Address>>,
    by_slot: FxHashMap<(Node, &'static str, u16), Address>,
    /// By the names that sequences have for the channels of a node, such as `!DO04S09`.
    by_channel: FxHashMap<(Node, SmolStr), Address>,
    arrays: FxHashMap<Node, Vec<Address>>,
    by_package: FxHashMap<SmolStr, Vec<Address>>,
    nodes: FxHashSet<Node>,
}

/// By the folders of their roots. A root without exports has none.
#[salsa::tracked]
fn catalogues(db: &dyn Db, workspace: Workspace) -> Vec<(PathBuf, Catalogue)> {
    let no_root = Root::default();
    let exports: Vec<_> = files_in(db, Language::Export).collect();
    let roots = workspace.roots(db).iter().chain([&no_root]);
    let held = roots.map(|root| (root, exports.iter().copied().filter(|&export| root.holds(db, export)).collect()));
    let all = held.map(|(root, exports)| (root.folder.clone(), Catalogue::of(db, exports)));
    all.filter(|(_, catalogue)| !catalogue.by_tag.is_empty()).collect()
}

impl Catalogue {
    fn of(db: &dyn Db, exports: Vec<File>) -> Self {
        let mut catalogue = Self::default();
        for &export in &exports {
            let points = &points_in(db, export).all;
            catalogue.by_tag.reserve(points.len());
            (0..).zip(points).for_each(|(index, point)| catalogue.add(point, (export, index)));
        }
        Self { exports, ..catalogue }
    }

    fn add(&mut self, point: &Point, address: Address) {
        match self.by_tag.entry(point.tag.clone()) {
            Entry::Vacant(entry) => _ = entry.insert(address),
            Entry::Occupied(first) => {
                let copies = self.copies.entry(point.tag.clone()).or_default();
                if copies.last().unwrap_or(first.get()).0 != address.0 {
                    copies.push(address);
                }
            }
        }
        if let Some(element) = point.box_element() {
            self.by_slot.entry(element).or_insert(address);
        }
        if let Some(channel) = point.node.zip(point.channel()) {
            self.by_channel.entry(channel).or_insert(address);
        }
        if let Some(node) = point.node.filter(|_| point.array.is_some()) {
            self.arrays.entry(node).or_default().push(address);
        }
        for package in &point.packages {
            self.by_package.entry(package.clone()).or_default().push(address);
        }
        self.nodes.extend(point.node);
    }
}

/// The exported points as one file sees them. Without exports it is empty.
#[derive(Clone, Copy)]
pub(crate) struct Plant<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) from: File,
    catalogue: Option<&'db Catalogue>,
    takes_hearsay: bool,
}

impl<'db> Plant<'db> {
    pub(crate) fn of(db: &'db dyn Db, from: File) -> Self {
        let mut catalogues = catalogues(db, Workspace::get(db)).iter();
        let own = catalogues.find(|(folder, _)| *folder == Root::of(db, from).folder);
        Self { db, from, catalogue: own.map(|(_, catalogue)| catalogue), takes_hearsay: true }
    }

    /// The plant as far as it is certain: without the exports, which may be old, and the second-hand dictionary.
    pub(crate) fn without_hearsay(self) -> Self {
        Self { catalogue: None, takes_hearsay: false, ..self }
    }

    pub(crate) fn takes_hearsay(self) -> bool {
        self.takes_hearsay
    }

    pub(super) fn exports(self) -> impl Iterator<Item = File> + use<'db> {
        self.catalogue.into_iter().flat_map(|catalogue| &catalogue.exports).copied()
    }

    pub(crate) fn is_empty(self) -> bool {
        self.catalogue.is_none()
    }

    /// Where several exports have the tag, the nearest wins.
    pub(crate) fn point(self, tag: &str) -> Option<&'db Point> {
        let (catalogue, tag) = (self.catalogue?, key(tag));
        let first = catalogue.by_tag.get(&tag)?;
        let Some(copies) = catalogue.copies.get(&tag) else { return Some(self.at(first)) };
        let mut all = [first].into_iter().chain(copies);
        let export = nearest(self.db, self.from, all.clone().map(|(export, _)| *export))?;
        all.find(|(other, _)| *other == export).map(|address| self.at(address))
    }

    /// Each tag once, in the order of the exports.
    pub(crate) fn points(self) -> impl Iterator<Item = &'db Point> {
        self.exports()
            .flat_map(move |export| &points_in(self.db, export).all)
            .filter(move |point| self.is_in_force(point))
    }

    /// The flag or numeric point that names an element of a box.
    pub(super) fn point_on(self, node: Node, bank: &str, element: u16) -> Option<&'db Point> {
        let bank = ["FL", "NN"].into_iter().find(|known| *known == bank)?;
        let point = self.at(self.catalogue?.by_slot.get(&(node, bank, element))?);
        self.is_in_force(point).then_some(point)
    }

    /// The input or output on the channel that a sequence in `node` calls `address`.
    pub(crate) fn point_at(self, node: Node, address: &str) -> Option<&'db Point> {
        Some(self.at(self.catalogue?.by_channel.get(&(node, address.into()))?)).filter(|point| self.is_in_force(point))
    }

    pub(crate) fn arrays_in(self, node: Node) -> impl Iterator<Item = &'db Point> {
        let addresses = self.catalogue.and_then(|catalogue| catalogue.arrays.get(&node));
        addresses.into_iter().flatten().map(move |address| self.at(address)).filter(move |it| self.is_in_force(it))
    }

    /// The points that have the custom data segment of the source file with this name.
    pub(crate) fn points_with(self, package: &str) -> impl Iterator<Item = &'db Point> + use<'db> {
        let addresses = self.catalogue.and_then(|catalogue| catalogue.by_package.get(&key(package)));
        addresses.into_iter().flatten().map(move |address| self.at(address)).filter(move |it| self.is_in_force(it))
    }

    /// The nodes that some point is in, in no order.
    pub(crate) fn nodes(self) -> impl Iterator<Item = Node> {
        self.catalogue.into_iter().flat_map(|catalogue| &catalogue.nodes).copied()
    }

    /// The node of a point, or of a box.
    pub(crate) fn node_of(self, name: &str) -> Option<Node> {
        Node::named(name).or_else(|| self.point(name)?.node)
    }

    fn is_in_force(self, point: &Point) -> bool {
        let has_copies = self.catalogue.is_some_and(|catalogue| catalogue.copies.contains_key(&point.tag));
        !has_copies || self.point(&point.tag).is_some_and(|chosen| chosen.span == point.span)
    }

    fn at(self, &(export, index): &Address) -> &'db Point {
        &points_in(self.db, export).all[index as usize]
    }
}
