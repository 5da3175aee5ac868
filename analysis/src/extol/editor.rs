//! What editors are told, all of it read from the model.

mod comments;
pub(super) mod completion;
mod descriptions;
mod expanded;
pub(super) mod fixes;
pub(super) mod style;
mod symbols;
pub(super) mod table;
mod vocabulary;
