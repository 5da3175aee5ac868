//! SyCOS EXTOL: one grammar for steps, subroutines, `unitvars`, `structures` and `strings`.
//!
//! A tree is a flat list of statements, `else` and `endif` among them, so an error never spreads past its statement.
//! Directives are trivia. The tree is of the text that is given: [`words`] finds what `#define` can replace, and
//! [`reparse_all`] turns the tree of the typed text into that of the result.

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

pub use directive::{Define, Word, words};
pub use expressions::word_operator;
pub use kind::{Shape, SyntaxKind};
pub use lexer::is_name_character;
pub use parser::{Expected, expected_after, parse};
pub use reparse::{reparse, reparse_all};
pub use types::{NUMBER_TYPES, TYPE_WORDS};

pub type Node<'a> = crate::Node<'a, SyntaxKind>;
pub type Token<'a> = crate::Token<'a, SyntaxKind>;
pub type Element<'a> = crate::Element<'a, SyntaxKind>;
