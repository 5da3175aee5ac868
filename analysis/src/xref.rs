//! What spans the whole plant: who writes and reads each piece of storage, what each program speaks of, and where it runs.

mod accesses;
mod gaps;
pub(crate) mod index;
mod lookup;
mod names;
mod reference;
mod storage;
mod tree;

pub use accesses::Access;
pub use gaps::Gap;
pub(crate) use lookup::named;
pub use lookup::{Answer, cross_references, look_up};
pub use names::StorageName;
pub use reference::CrossReference;
pub(crate) use storage::names_elsewhere;
pub use storage::{StorageDoubt, StorageMap, Stretch, Unread, Usage, storage_maps, storage_maps_near};
pub use tree::{Branch, BranchKind, tree, tree_stamp, tree_version};

pub use crate::plant::Direction;
