//! Finds a declaration anywhere in the workspace by a part of its name.

use super::reading_order;
use crate::{
    Database,
    base::program::{all_programs, map_programs},
    xref::index::{WorkspaceSymbol, summary},
};

const MOST_RESULTS: usize = 256;

/// The best matches first.
pub fn workspace_symbols(db: &Database, query: &str) -> Vec<WorkspaceSymbol> {
    let query = query.trim().to_ascii_lowercase();
    let found = map_programs(db, &all_programs(db), |db, program| -> Vec<_> {
        let own = summary(db, program).symbols.iter().filter(|symbol| !symbol.span.file.is_built_in(db));
        own.filter_map(|symbol| Some((likeness(&symbol.name, &query)?, symbol.clone()))).collect()
    });
    let mut found: Vec<_> = found.into_iter().flatten().collect();
    found.sort_by_cached_key(|(likeness, symbol)| (*likeness, symbol.name.len(), reading_order(db, symbol.span)));
    found.dedup_by(|(_, next), (_, first)| next.span == first.span && next.name == first.name);
    found.into_iter().take(MOST_RESULTS).map(|(_, symbol)| symbol).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Start,
    Part,
    /// The query's characters come in order, with others between them.
    Scattered,
}

fn likeness(name: &str, query: &str) -> Option<Likeness> {
    let mut rest = name.chars().map(|character| character.to_ascii_lowercase());
    query.chars().all(|wanted| rest.any(|character| character == wanted)).then(|| {
        match name.to_ascii_lowercase().find(query) {
            Some(0) => Likeness::Start,
            Some(_) => Likeness::Part,
            None => Likeness::Scattered,
        }
    })
}
