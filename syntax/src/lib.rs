//! Turns text into lossless syntax trees, and reads the control system's exports and listings.
//!
//! Parsing never fails, and a tree's text is its input, byte for byte. This crate knows no database, no disk and no
//! protocol.

mod builder;
pub mod cl;
mod edit;
pub mod export;
pub mod extol;
pub mod invisible;
pub mod listing;
mod packing;
mod parse;
pub mod scenario;
mod tree;

pub use edit::Edit;
pub use parse::{Fault, Parse, SyntaxError};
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

/// The lines of `text` without their ends, which may be LF, CRLF, CR or [`DOUBLED_LINE_END`].
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text.trim_start_matches('\u{FEFF}');
    std::iter::from_fn(move || {
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).or((!rest.is_empty()).then_some(rest.len()))?;
        let (line, end) = rest.split_at(length);
        rest = &end[line_end_length(end.as_bytes())..];
        Some(line)
    })
}

/// What a transfer in text mode makes of a CRLF that needed no converting.
pub const DOUBLED_LINE_END: &str = "\r\r\n";

/// The length of the line end that `text` starts with.
#[inline]
fn line_end_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// Whether `text` is one line that was many: records of a fixed length, with a separator of another system, or run
/// together behind a comment of CL.
pub fn lacks_line_ends(text: &str) -> bool {
    const SHORTEST_RECORD: usize = 72;
    const PADDING: &str = "        ";
    let mut lines = lines(text.trim_end_matches(|end| end <= ' '));
    let (Some(only), None) = (lines.next(), lines.next()) else { return false };
    let is_padded = only.len() > SHORTEST_RECORD && text.len() > cl::LAST_COLUMN && only.contains(PADDING);
    let is_run_together = only.starts_with("--") && only.chars().nth(2 * cl::LAST_COLUMN).is_some();
    is_padded || is_run_together || only.contains(['\0', '\u{1E}', '\u{85}', '\u{2028}'])
}
