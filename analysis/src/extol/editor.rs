//! What editors are told, all of it read from the model.

mod comments;
pub(super) mod completion;
mod descriptions;
pub(super) mod expanded;
pub(super) mod fixes;
mod symbols;
pub(super) mod table;
mod vocabulary;
