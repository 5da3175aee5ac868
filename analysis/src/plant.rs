//! The plant around the programs: its exported points, the one name of each piece of storage, and the compiler's listings.

mod array;
pub(crate) mod atlas;
mod bindings;
mod catalogue;
mod description;
pub(crate) mod export;
mod housing;
pub(crate) mod listing;
pub(crate) mod memory;
pub(crate) mod place;
pub(crate) mod point_types;
mod vocabulary;
pub(crate) mod wiring;

pub(crate) use catalogue::Plant;
pub(crate) use export::{Export, Node, Point};
pub use listing::{Changes, Comparison, CompileMark, Hunk, changes};
use smol_str::{SmolStr, StrExt};
pub use wiring::Direction;

// Other crates know these by this path too.
pub use crate::xref::{
    Access, Answer, Branch, BranchKind, CrossReference, Gap, cross_references, look_up, tree, tree_version,
};

/// A tag or a parameter in capitals, since the control system ignores letter case.
pub(crate) fn key(name: &str) -> SmolStr {
    name.to_ascii_uppercase_smolstr()
}
