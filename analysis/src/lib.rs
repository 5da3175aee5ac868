//! Names, types, rules and editor answers, as queries of a salsa database.
//!
//! This crate knows no disk and no protocol: it speaks in [`File`]s and byte offsets.

mod base;
pub mod chart;
mod cl;
pub mod code;
mod extol;
mod format;
pub mod ide;
mod languages;
pub mod plant;
pub mod scenario;
pub mod xref;

pub use base::{
    completion::{Completion, CompletionKind, Completions, completions},
    database::{Change, Database, Db, File, Span},
    diagnostic::{Diagnostic, Fix, Level, TextEdit},
    flow,
    language::{FolderListing, Language},
    program::{diagnostics, prepare_index, programs_of, table_of},
    rules,
    spelling::counted,
    table,
    workspace::{OtherNames, RepeatSense, Root, files},
};
pub use cl::why_unsafe_by_name;
pub use clextol_syntax::{Edit, TextRange, TextSize};
pub use format::{FormatRefused, format};
pub use salsa::Cancelled;
