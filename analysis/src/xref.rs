//! What spans the whole plant: who writes and reads each piece of storage, what each program speaks of, and where it runs.

mod accesses;
mod gaps;
pub(crate) mod index;
mod lookup;
mod reference;
mod tree;

pub use accesses::Access;
pub use gaps::Gap;
pub(crate) use lookup::named;
pub use lookup::{Answer, cross_references, look_up};
pub use reference::CrossReference;
pub use tree::{Branch, BranchKind, tree, tree_stamp, tree_version};

pub use crate::plant::Direction;
