//! Turns text into lossless syntax trees.
//!
//! Parsing never fails, and a tree's text is its input, byte for byte. This crate knows no database, no disk and no
//! protocol.

mod builder;
pub mod cl;
pub mod extol;
mod parse;
mod tree;

pub use parse::{Edit, Fault, Parse, SyntaxError};
pub use rowan::{TextRange, TextSize};
pub use tree::{Element, Kind, Node, Token, TypedNode};

/// How deep a parser lets constructs nest. Trees are walked and dropped by recursion, so depth is stack.
pub const MAX_DEPTH: usize = 100;

/// The range of the bytes `start..end`.
pub fn text_range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}
