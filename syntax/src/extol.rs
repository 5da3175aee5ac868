//! SyCOS EXTOL: one grammar for steps, subroutines, `unitvars`, `structures` and `strings`.
//!
//! A tree is a flat list of statements, `else` and `endif` among them, so an error never spreads past its statement.
//! Directives are trivia. The tree is of the text as typed: to get the tree of what `#define` makes of it, give each
//! replacement to [`reparse_all`] as an edit.

pub mod ast;
mod directive;
mod expressions;
mod kind;
mod lexer;
mod parser;
mod phrases;
mod reparse;
mod statements;
pub mod table;
#[cfg(test)]
mod tests;
mod types;

pub use directive::Define;
pub use expressions::WORD_OPERATORS;
pub use kind::{Shape, SyntaxKind};
pub use lexer::is_name_character;
pub use parser::{Expected, expected_after, parse};
pub use reparse::{reparse, reparse_all};
pub use types::{NUMBER_TYPES, TYPE_WORDS};

pub type Node<'a> = crate::Node<'a, SyntaxKind>;
pub type Token<'a> = crate::Token<'a, SyntaxKind>;
pub type Element<'a> = crate::Element<'a, SyntaxKind>;
