//! Rename. A refusal is a sentence for the user.

mod doubts;
mod verdict;

use rustc_hash::FxHashSet;

use self::doubts::Doubts;
use super::{Cursor, map_programs, reading_order, references::Target, tables};
use crate::{
    Database, Db, File, Language, Span, TextEdit,
    base::workspace::files_in,
    table::{Owner, Symbol, SymbolId, Table},
    table_of,
};

/// The name that a rename at the cursor would replace.
pub fn prepare_rename(db: &dyn Db, cursor: Cursor) -> Result<Span, String> {
    renamed_at(db, cursor).map(|(_, _, span)| span)
}

pub fn rename(db: &Database, cursor: Cursor, new_name: &str) -> Result<Vec<TextEdit>, String> {
    let (table, symbol, old) = renamed_at(db, cursor)?;
    let new_name = new_name.trim();
    if new_name.is_empty() || new_name.contains(|character: char| character.is_whitespace() || character.is_control()) {
        return Err(format!("`{}` is not one name", new_name.escape_debug()));
    }
    let mut target = Target::default();
    target.add_symbol(table, symbol);
    let kind = table.symbol(symbol).kind;
    let (spans, programs) = spellings(db, &mut target, cursor.file)?;
    let mut edits: Vec<_> = spans.iter().map(|&span| TextEdit::replace(span, new_name)).collect();
    edits.sort_by_key(|edit| reading_order(db, edit.span));
    let doubts = Doubts::new(db, old, &spans, target.is_shared().then_some(kind));
    verdict::judge(db, &edits, programs, doubts)?;
    Ok(edits)
}

fn renamed_at(db: &dyn Db, cursor: Cursor) -> Result<(&Table, SymbolId, Span), String> {
    // A word in a shared `#define` has a meaning only where that is used.
    let readers = cursor.file.frontend(db).readers_of(db, cursor.file).into_iter();
    let mut all = tables(db, cursor.file).chain(readers.skip(1).map(|reader| table_of(db, reader)));
    let named = all.find_map(|table| Some((table, table.use_at(cursor)?)));
    let (table, name) = named.filter(|(_, name)| !name.is_implicit).ok_or("there is no name here to rename")?;
    owned_by_user(db, table.symbol(name.symbol))?;
    Ok((table, name.symbol, name.span))
}

fn owned_by_user(db: &dyn Db, symbol: &Symbol) -> Result<(), String> {
    let name = &symbol.name;
    match symbol.owner {
        Owner::User if !symbol.definition.is_some_and(|span| span.file.is_built_in(db)) => Ok(()),
        Owner::User | Owner::Library => Err(format!("`{name}` belongs to the library, so it cannot be renamed")),
        Owner::Plant => Err(format!("the plant knows `{name}` by this name, so it cannot be renamed here")),
    }
}

/// Where the target is written, and the programs that hold those places.
///
/// Included text or a `#define` that names one program's variable also names the others', so the target grows until
/// it is closed.
fn spellings(db: &Database, target: &mut Target, origin: File) -> Result<(FxHashSet<Span>, Vec<File>), String> {
    loop {
        let written = map_programs(db, &target.programs(db, origin), |db, program| -> Vec<_> {
            let table = Table::of_names(db, program);
            target.uses(&table).filter(|name| !name.is_implicit).map(|name| name.span).collect()
        });
        let spans: FxHashSet<_> = written.into_iter().flatten().collect();
        let mut holders: Vec<_> = spans.iter().chain(target.definitions()).map(|span| span.file).collect();
        holders.sort_by_key(|file| file.path(db).as_os_str());
        holders.dedup();
        let readers = holders.into_iter().flat_map(|file| file.frontend(db).readers_of(db, file));
        let mut seen = FxHashSet::default();
        let mut programs: Vec<_> = readers.filter(|&program| seen.insert(program)).collect();

        let mut has_grown = false;
        for &program in &programs {
            let table = Table::of_names(db, program);
            for name in table.uses.iter().filter(|name| !name.is_implicit && spans.contains(&name.span)) {
                owned_by_user(db, table.symbol(name.symbol))?;
                has_grown |= target.add_symbol(&table, name.symbol);
            }
        }
        if !has_grown {
            programs.extend(target.programs(db, origin).into_iter().chain(files_in(db, Language::Scenario)));
            return Ok((spans, programs));
        }
    }
}
