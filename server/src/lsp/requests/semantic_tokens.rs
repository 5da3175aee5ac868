//! Semantic tokens. All types and modifiers are standard ones, so every theme has colours for them.

use clextol_analysis::{
    ide,
    table::{Owner, Role, SymbolKind},
};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

const TYPES: &[(SemanticTokenType, &[SymbolKind])] = {
    use SymbolKind::*;
    &[
        (SemanticTokenType::NAMESPACE, &[Program, Module]),
        (SemanticTokenType::FUNCTION, &[Subroutine, Function, Handler]),
        (SemanticTokenType::new("label"), &[Phase, Step, Label]),
        (SemanticTokenType::VARIABLE, &[Variable, Constant]),
        (SemanticTokenType::PARAMETER, &[Argument]),
        (SemanticTokenType::CLASS, &[Point]),
        (SemanticTokenType::PROPERTY, &[Member]),
        (SemanticTokenType::ENUM, &[Enumeration]),
        (SemanticTokenType::ENUM_MEMBER, &[State]),
        (SemanticTokenType::TYPE, &[Type]),
        (SemanticTokenType::MACRO, &[Substitution]),
    ]
};

type Applies = fn(&ide::SemanticToken) -> bool;

const MODIFIERS: &[(SemanticTokenModifier, Applies)] = &[
    (SemanticTokenModifier::DECLARATION, |token| token.role == Role::Declaration),
    (SemanticTokenModifier::READONLY, |token| token.kind == SymbolKind::Constant),
    (SemanticTokenModifier::MODIFICATION, |token| token.role.writes()),
    (SemanticTokenModifier::DEFAULT_LIBRARY, |token| token.owner == Owner::Library),
];

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.iter().map(|(name, _)| name.clone()).collect(),
        token_modifiers: MODIFIERS.iter().map(|(name, _)| name.clone()).collect(),
    }
}

pub(crate) fn semantic_tokens(snapshot: &Snapshot, params: &SemanticTokensParams) -> Option<SemanticTokensResult> {
    let file = snapshot.file(&params.text_document.uri)?;
    let positions = snapshot.positions(file);
    let mut previous = Position::default();
    let data = ide::semantic_tokens(&snapshot.db, file).into_iter().filter_map(|token| {
        let token_type = TYPES.iter().position(|(_, kinds)| kinds.contains(&token.kind))? as u32;
        let Range { start, end } = positions.range(token.range);
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: (0..)
                .zip(MODIFIERS)
                .map(|(bit, (_, applies))| u32::from(applies(&token)) << bit)
                .sum(),
        })
    });
    Some(SemanticTokens { result_id: None, data: data.collect() }.into())
}
