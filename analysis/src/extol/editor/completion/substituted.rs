//! Substitutions, each offered where what it comes to can stand.

use super::Offers;
use crate::{
    Completion, CompletionKind,
    extol::{
        editor::descriptions,
        model::Type,
        resolve::constant_type,
        source::substitutions::{Failure, MOST_FOR_ONE_FILE, key, shortened},
    },
    table::SymbolKind,
};

/// What a substitution comes to.
pub(super) struct Substituted<'t> {
    pub text: &'t str,
    /// Its type, if it is a constant.
    pub constant: &'t dyn Fn() -> Option<Type>,
}

impl Offers<'_> {
    /// Offers those to which `rank` gives one, the stronger levels' in place of the weaker ones'.
    pub(super) fn substitutions(&mut self, rank: impl Fn(Substituted<'_>) -> Option<u8>) {
        let (db, context, scope) = (self.db, self.context, &self.program.source.substitutions);
        let mut names: Vec<_> = scope.all().map(|definition| key(&definition.name)).collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|&name| Some(name) != self.cursor.defined.map(key));
        let mut budget = MOST_FOR_ONE_FILE;
        for definition in names.into_iter().filter_map(|name| scope.find(name)) {
            let value = match scope.value(definition, &mut budget) {
                Err(Failure::Cycle(_)) => continue,
                value => value.ok(),
            };
            let text = value.as_deref().unwrap_or(&definition.text).trim();
            let Some(rank) = rank(Substituted { text, constant: &|| constant_type(db, context, text) }) else {
                continue;
            };
            self.items.push(
                Completion::new(definition.name.as_str(), CompletionKind::Symbol(SymbolKind::Substitution), rank)
                    .detail(shortened(&definition.text, 40))
                    .description(descriptions::substitution(db, definition, value.as_deref())),
            );
        }
    }
}
