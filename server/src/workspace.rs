//! The disk: which files there are, their text, and their settings. Nothing else in the project reads it.

mod area;
pub(crate) mod devices;
mod encoding;
mod identity;
mod lines;
mod memory;
pub(crate) mod paths;
mod rewrite;
mod scan;
mod settings;
mod source;

pub(crate) use area::Area;
pub(crate) use identity::{Names, unread_place};
pub(crate) use lines::{ColumnUnit, Lines};
pub(crate) use memory::Memory;
pub(crate) use rewrite::{Rewrite, finish_rewrites_when_interrupted, remove_stale_drafts};
pub(crate) use scan::{Interest, Problem, Scan, language_of, listing};
pub(crate) use settings::{Settings, rule_with_code};
pub(crate) use source::{Source, encoding_of, why_misnamed};
