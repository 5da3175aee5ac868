//! Fills in the table that the editor features read.

mod calls;
mod chart;
mod doubts;
mod names;
mod statements;
mod substitutions;

use clextol_syntax::{TextRange, TextSize, extol::ast};

use self::names::Names;
use super::{descriptions, symbols};
use crate::{
    Db, Span,
    extol::{
        checks::flow::Flow,
        model::{Meaning, Program, predefined::Predefined},
        resolve::outline::landmarks,
    },
    table::{Item, ItemId, Role, SymbolId, Table, Use},
};

pub(crate) fn fill(db: &dyn Db, program: &Program<'_>, flow: Option<Flow<'_>>, table: &mut Table) {
    let file = file_item(db, program, table);
    substitutions::record(db, program.source, file, table);
    let mut names = Names { db, program, table, file, structure: None };
    names.labels();
    for (statement, written) in program.statements.values().zip(ast::statements(&program.source.parse)) {
        let called = names.statement(statement);
        if !names.table.is_brief {
            statements::record(program, statement, names.table);
            calls::record(program.source, written, &called, names.table);
        }
    }
    statements::fold_blocks(program, table);
    doubts::record(program, table);
    if let Some(flow) = flow {
        chart::record(program, flow, table);
    }
}

/// The library's file is a description and no program, so all that it holds is declarations.
pub(crate) fn fill_for_library(db: &dyn Db, program: &Program<'_>, table: &mut Table) {
    for predefined in Predefined::all() {
        let Some(symbol) = intern(db, program, &Meaning::Predefined(predefined), table) else { continue };
        let span = program.context().file.span(predefined.range());
        add_item(table, symbol, span, span, predefined.ty.to_string(), None);
        table.uses.push(plain_use(span, symbol, Role::Declaration, None));
    }
}

/// A step or subroutine has no heading: its name is its file's.
fn file_item(db: &dyn Db, program: &Program<'_>, table: &mut Table) -> Option<ItemId> {
    let context = Some(program.context()).filter(|context| context.holds_code())?;
    let symbol = intern(db, program, &Meaning::Routine(context.file), table)?;
    let name = landmarks(db, context.file).begin.unwrap_or(context.file.span(TextRange::default()));
    let extent = context.file.span(TextRange::up_to(TextSize::of(program.source.typed)));
    Some(add_item(table, symbol, name, extent, descriptions::whereabouts(context), None))
}

fn intern(db: &dyn Db, program: &Program<'_>, meaning: &Meaning<'_>, table: &mut Table) -> Option<SymbolId> {
    let identity = symbols::identity(db, program, meaning)?;
    table.find(&identity).or_else(|| symbols::symbol(db, program, meaning).map(|new| table.intern(identity, |_| new)))
}

fn add_item(
    table: &mut Table,
    id: SymbolId,
    name_span: Span,
    extent: Span,
    detail: String,
    parent: Option<ItemId>,
) -> ItemId {
    let (name, kind) = (table.symbol(id).name.to_string(), table.symbol(id).kind);
    table.add_item(Item { name, kind, detail, name_span, extent, parent, symbol: Some(id) })
}

fn plain_use(span: Span, symbol: SymbolId, role: Role, within: Option<ItemId>) -> Use {
    Use { span, symbol, role, is_implicit: false, place: None, within }
}
