//! Turns text into lossless syntax trees, and reads the control system's exports and listings.
//!
//! Parsing never fails, and a tree's text is its input, byte for byte. This crate knows no database, no disk and no
//! protocol.

mod builder;
pub mod cl;
pub mod export;
pub mod extol;
pub mod listing;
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

/// Where `part`, which is a slice of `text`, stands in it.
pub fn range_in(text: &str, part: &str) -> TextRange {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    text_range(start, start + part.len())
}

/// The lines of `text` without their ends, which may be LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text.trim_start_matches('\u{FEFF}');
    std::iter::from_fn(move || {
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).or((!rest.is_empty()).then_some(rest.len()))?;
        let (line, end) = rest.split_at(length);
        rest = end.strip_prefix("\r\n").or(end.get(1..)).unwrap_or(end);
        Some(line)
    })
}
