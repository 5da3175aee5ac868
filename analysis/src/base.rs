//! What every language and every feature stands on: the database, files, findings, rules, the table and the flow graph.

pub(crate) mod any_kind;
pub(crate) mod caseless;
pub(crate) mod cast;
pub(crate) mod completion;
pub(crate) mod database;
pub(crate) mod diagnostic;
pub(crate) mod file_names;
pub mod flow;
pub(crate) mod frontend;
mod ignore;
pub(crate) mod language;
pub(crate) mod program;
pub mod rules;
pub(crate) mod slip;
pub(crate) mod spelling;
pub(crate) mod storage;
pub(crate) mod style;
pub(crate) mod suggestions;
pub mod table;
mod text_faults;
pub(crate) mod unreachable;
pub(crate) mod unused;
pub(crate) mod workspace;
