//! What an editor asks about a scenario.

pub(super) mod completion;
pub(super) mod table;
