//! Names, types, rules and editor answers, as queries of a salsa database.
//!
//! This crate knows no disk and no protocol: it speaks in [`File`]s and byte offsets.

mod any_kind;
pub mod chart;
mod cl;
mod completion;
mod database;
mod diagnostic;
mod extol;
mod file_names;
pub mod flow;
mod format;
pub mod ide;
mod ignore;
mod language;
pub mod plant;
mod program;
mod recognition;
pub mod rules;
mod slip;
mod spelling;
pub mod table;
mod text_faults;
mod workspace;

pub use cl::linked::why_unsafe_by_name;
pub use clextol_syntax::{Edit, TextRange, TextSize};
pub use completion::{Completion, CompletionKind, Completions, completions};
pub use database::{Change, Database, Db, File, Span};
pub use diagnostic::{Diagnostic, Fix, Level, TextEdit};
pub use format::{FormatRefused, format};
pub use language::{FolderListing, Language};
pub use program::{diagnostics, programs_of, table_of};
pub use salsa::Cancelled;
pub use spelling::counted;
pub use workspace::{OtherNames, Root, files};
