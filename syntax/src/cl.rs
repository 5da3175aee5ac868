//! Honeywell CL: one grammar for CL/AM and the sequence dialects.
//!
//! A tree is a flat list of logical lines. Blocks, phases and steps are nested later, once included text is in place,
//! so an error never spreads past its line.

pub mod ast;
mod grammar;
mod kind;
mod known_lines;
mod lexer;
mod lines;
mod parser;
mod reparse;
#[cfg(test)]
mod tests;

pub use kind::SyntaxKind;
pub use lexer::is_name_character;
pub use lines::{LAST_COLUMN, keywords_expected_at, parse, skim};
pub use reparse::reparse;

pub type Node<'a> = crate::Node<'a, SyntaxKind>;
pub type Token<'a> = crate::Token<'a, SyntaxKind>;
