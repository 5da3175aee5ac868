//! Who calls a routine, and what it calls.

use super::{Cursor, map_programs, reading_order, references::Target, table, tables};
use crate::{
    Database, Db, File, Span, TextRange, TextSize,
    table::{Item, Role, SymbolId, SymbolKind, Table, Use},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Routine {
    pub name: String,
    pub kind: SymbolKind,
    pub name_span: Span,
    /// Holds `name_span`.
    pub extent: TextRange,
    /// Where to ask about this routine again: its heading, or else a call of it.
    pub anchor: Cursor,
}

/// A routine at the other end of some calls, and the names in those calls.
#[derive(Clone, Debug)]
pub struct Calls {
    pub routine: Routine,
    pub sites: Vec<Span>,
}

/// The routine whose name the cursor is on.
pub fn routine_at(db: &dyn Db, cursor: Cursor) -> Option<Routine> {
    tables(db, cursor.file).find_map(|table| match heading_at(table, cursor) {
        Some(item) => Some(Routine::of_item(item)),
        None => Routine::named_by(db, table, table.use_at(cursor)?),
    })
}

pub fn incoming_calls(db: &Database, anchor: Cursor) -> Vec<Calls> {
    let mut target = Target::default();
    for table in tables(db, anchor.file) {
        if let Some(symbol) = symbol_at(table, anchor) {
            target.add_symbol(table, symbol);
        }
    }
    let calls = map_programs(db, &target.programs(db, anchor.file), |db, program| -> Vec<_> {
        let table = Table::of_names(db, program);
        let caller = |call: &Use| table.routine_around(call.within).map(Routine::of_item);
        let calls = target.uses(&table).filter(|name| name.role == Role::Call);
        calls.map(|call| (caller(call).unwrap_or_else(|| Routine::of_file(db, program)), call.span)).collect()
    });
    grouped(db, calls.into_iter().flatten().collect())
}

pub fn outgoing_calls(db: &dyn Db, anchor: Cursor) -> Vec<Calls> {
    let Some(table) = table(db, anchor.file) else { return Vec::new() };
    let heading = heading_at(table, anchor).map(|item| item.name_span);
    if heading.is_none() && anchor != Routine::of_file(db, anchor.file).anchor {
        return Vec::new();
    }
    let is_inside = |call: &&Use| table.routine_around(call.within).map(|item| item.name_span) == heading;
    let calls = table.uses.iter().filter(|name| name.role == Role::Call).filter(is_inside);
    grouped(db, calls.filter_map(|call| Some((Routine::named_by(db, table, call)?, call.span))).collect())
}

impl Routine {
    fn of_item(item: &Item) -> Self {
        let Item { kind, name_span, .. } = *item;
        let extent = item.extent.range.cover(name_span.range);
        Self { name: item.name.clone(), kind, name_span, extent, anchor: Cursor::at_start_of(name_span) }
    }

    /// Stands for code that is in no routine.
    fn of_file(db: &dyn Db, file: File) -> Self {
        let (name_span, extent) = (file.span(TextRange::default()), TextRange::up_to(TextSize::of(file.text(db))));
        let anchor = Cursor::at_start_of(name_span);
        Self { name: file.name(db).to_owned(), kind: SymbolKind::Program, name_span, extent, anchor }
    }

    fn named_by(db: &dyn Db, caller: &Table, name: &Use) -> Option<Self> {
        let symbol =
            Some(caller.symbol(name.symbol)).filter(|symbol| symbol.kind.is_routine() || name.role == Role::Call)?;
        let name_span = symbol.definition.unwrap_or(name.span);
        let is_it = |item: &&Item| item.kind.is_routine() && item.name_span == name_span;
        let elsewhere = || {
            let home = table(db, Some(name_span.file).filter(|file| !file.is_built_in(db))?)?;
            let own = home.find(&symbol.identity);
            home.items.iter().find(|item| is_it(item) || own.is_some() && item.symbol == own)
        };
        Some(caller.items.iter().find(is_it).or_else(elsewhere).map(Self::of_item).unwrap_or_else(|| Self {
            name: symbol.name.to_string(),
            kind: symbol.kind,
            name_span,
            extent: name_span.range,
            anchor: Cursor::at_start_of(name.span),
        }))
    }
}

fn heading_at(table: &Table, cursor: Cursor) -> Option<&Item> {
    table.items.iter().rfind(|item| item.kind.is_routine() && cursor.touches(item.name_span))
}

fn symbol_at(table: &Table, cursor: Cursor) -> Option<SymbolId> {
    heading_at(table, cursor).and_then(|item| item.symbol).or_else(|| table.use_at(cursor).map(|name| name.symbol))
}

fn grouped(db: &dyn Db, mut calls: Vec<(Routine, Span)>) -> Vec<Calls> {
    calls.sort_by_key(|(routine, site)| (reading_order(db, routine.name_span), reading_order(db, *site)));
    calls.dedup();
    let groups = calls.chunk_by(|(first, _), (second, _)| first.name_span == second.name_span);
    groups
        .map(|group| Calls { routine: group[0].0.clone(), sites: group.iter().map(|(_, site)| *site).collect() })
        .collect()
}
