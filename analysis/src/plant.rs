//! The plant around the programs: its exported points, who reads and writes what, and the compiler's listings.

mod array;
mod bindings;
mod catalogue;
mod description;
mod export;
mod gaps;
mod housing;
pub(crate) mod listing;
pub(crate) mod lookup;
pub(crate) mod place;
pub(crate) mod point_types;
mod tree;
mod vocabulary;
mod wiring;
pub(crate) mod xref;

pub(crate) use catalogue::Plant;
pub(crate) use export::{Export, Node, Point};
pub use gaps::Gap;
pub use lookup::{Answer, cross_references, look_up};
use smol_str::{SmolStr, StrExt};
pub use tree::{Branch, BranchKind, tree, tree_version};
pub use xref::{Access, CrossReference, Direction};

/// A tag or a parameter in capitals, since the control system ignores letter case.
fn key(name: &str) -> SmolStr {
    name.to_ascii_uppercase_smolstr()
}
