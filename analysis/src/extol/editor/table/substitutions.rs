//! The definitions and uses of substitutions, and the hints that show what they come to.

use rustc_hash::FxHashSet;

use super::{add_item, plain_use};
use crate::{
    Db,
    extol::{
        editor::descriptions,
        source::{
            Source,
            substitutions::{Definition, MOST_FOR_ONE_FILE, shortened},
        },
    },
    table::{Hint, Identity, ItemId, Owner, Role, Symbol, SymbolId, SymbolKind, Table},
};

const LONGEST_HINT: usize = 32;

/// `file` is the item of the whole file.
pub(super) fn record(db: &dyn Db, source: &Source<'_>, file: Option<ItemId>, table: &mut Table) {
    let mut budget = MOST_FOR_ONE_FILE;
    for expansion in &source.expansions {
        let span = source.context.file.span(expansion.typed);
        let value = expansion.outcome.is_ok().then_some(&source.text[expansion.expanded]);
        let symbol = intern(db, &expansion.definition, value, table);
        table.uses.push(plain_use(span, symbol, Role::Read, file));
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            table.hints.push(Hint { after: span, label: format!("= {}", shortened(value, LONGEST_HINT)) });
        }
    }
    for definition in &source.defined {
        let symbol = intern(db, definition, source.substitutions.value(definition, &mut budget).ok().as_deref(), table);
        table.uses.push(plain_use(definition.name_span, symbol, Role::Declaration, file));
        add_item(
            table,
            symbol,
            definition.name_span,
            definition.extent(),
            shortened(&definition.text, LONGEST_HINT),
            file,
        );
    }
    inner_uses(db, source, file, &mut budget, table);
}

/// What the words of a definition mean depends on who uses it: a unit can define one of them anew.
fn inner_uses(db: &dyn Db, source: &Source<'_>, file: Option<ItemId>, budget: &mut usize, table: &mut Table) {
    let mut seen = FxHashSet::default();
    let mut pending: Vec<_> = source.expansions.iter().map(|it| &it.definition).chain(&source.defined).collect();
    while let Some(definition) = pending.pop() {
        if !seen.insert(definition.name_span) {
            continue;
        }
        for &word in &definition.words {
            let Some(inner) = source.substitutions.find(&definition.text[word]) else { continue };
            let symbol = intern(db, inner, source.substitutions.value(inner, budget).ok().as_deref(), table);
            let span = definition.span_of(word);
            table.uses.push(plain_use(span, symbol, Role::Read, file.filter(|_| span.file == source.context.file)));
            pending.push(inner);
        }
    }
}

fn intern(db: &dyn Db, definition: &Definition, value: Option<&str>, table: &mut Table) -> SymbolId {
    table.intern(Identity::Declared(definition.name_span), |identity| Symbol {
        name: definition.name.clone(),
        kind: SymbolKind::Substitution,
        identity,
        definition: Some(definition.name_span),
        owner: Owner::User,
        description: descriptions::substitution(db, definition, value),
        arguments: Vec::new(),
    })
}
