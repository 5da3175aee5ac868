//! Colours names by what they resolve to. Keywords, strings and comments are left to the editor's grammar.

use super::table;
use crate::{
    Db, File, TextRange,
    table::{Owner, Role, SymbolKind},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    /// Not empty, and on one line.
    pub range: TextRange,
    pub kind: SymbolKind,
    pub role: Role,
    pub owner: Owner,
}

/// In order, and without overlaps.
pub fn semantic_tokens(db: &dyn Db, file: File) -> Vec<SemanticToken> {
    let Some(table) = table(db, file) else { return Vec::new() };
    let is_word = |text: &str| !text.is_empty() && !text.contains(char::is_whitespace);
    let written = table.uses_in(file).filter(|name| !name.is_implicit && is_word(name.span.text(db)));
    let tokens = written.map(|name| {
        let symbol = table.symbol(name.symbol);
        SemanticToken { range: name.span.range, kind: symbol.kind, role: name.role, owner: symbol.owner }
    });
    let mut tokens: Vec<_> = tokens.collect();
    tokens.sort_by_key(|token| (token.range.start(), token.range.end()));
    tokens.dedup_by(|next, kept| next.range.start() < kept.range.end());
    tokens
}
