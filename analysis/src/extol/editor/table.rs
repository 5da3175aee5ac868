//! Fills in the table that the editor features read.

mod calls;
mod chart;
mod doubts;
mod statements;
mod substitutions;

use clextol_syntax::{
    TextRange, TextSize,
    extol::{ast, table::Verb},
};

use super::{descriptions, symbols};
use crate::{
    Db, Span,
    extol::{
        checks::flow::Flow,
        model::{predefined::Predefined, *},
        resolve::outline::landmarks,
        source::layout::FileKind,
    },
    table::{Item, ItemId, Role, SymbolId, Table, Use},
};

pub(crate) fn fill(db: &dyn Db, program: &Program<'_>, flow: Option<Flow<'_>>, table: &mut Table) {
    let file = file_item(db, program, table);
    substitutions::record(db, program.source, file, table);
    let mut names = Names { db, program, table, item: file };
    names.labels();
    for (statement, written) in program.statements.values().zip(ast::statements(&program.source.parse)) {
        let called = names.statement(statement, file);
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

/// Records the uses of names, and the outline that their declarations make.
struct Names<'t> {
    db: &'t dyn Db,
    program: &'t Program<'t>,
    table: &'t mut Table,
    /// The item that we are in: the file's, or a structure's.
    item: Option<ItemId>,
}

impl<'t> Names<'t> {
    fn labels(&mut self) {
        for (label, name) in self.program.defined_labels() {
            self.declaration(name.range, &Meaning::Label(label.id), label, String::new());
        }
    }

    /// Gives the routines that the statement calls, each with where its name starts.
    fn statement(&mut self, statement: &Statement<'t>, file: Option<ItemId>) -> Vec<(TextSize, SymbolId)> {
        let (program, mut called) = (self.program, Vec::new());
        if let Some(structure) = self.item.filter(|_| statement.verb == Verb::End && self.item != file) {
            let extent = &mut self.table.items[structure.0].extent.range;
            *extent = extent.cover(program.span(statement.range).range);
        }
        if statement.verb == Verb::End || statement.verb == Verb::Struct && !statement.arguments.is_empty() {
            self.item = file;
        }
        for &Mention { ref meaning, role, range } in program.mentions_of(statement) {
            if role == Role::Declaration {
                self.declared(range, meaning, statement);
            } else if let Some(symbol) = self.name(range, role, meaning)
                && role == Role::Call
                && !matches!(meaning, Meaning::AbsentSubroutine(_))
            {
                called.push((range.start(), symbol));
            }
        }
        called
    }

    fn declared(&mut self, name: TextRange, meaning: &Meaning<'t>, statement: &Statement<'t>) {
        let (program, context) = (self.program, self.program.context());
        match *meaning {
            Meaning::Variable(id) => {
                let (variable, unit) =
                    (&program.variables[id], context.unit.filter(|_| context.kind == FileKind::UnitVariables));
                let meaning = unit.map_or(Meaning::Variable(id), |unit| Meaning::UnitVariable(variable, unit));
                self.declaration(name, &meaning, statement, variable.ty.to_string());
            }
            Meaning::Member(structure, id) => {
                self.declaration(name, meaning, statement, program.structures[structure].members[id].ty.to_string());
            }
            _ => self.item = self.declaration(name, meaning, statement, String::new()).or(self.item),
        }
    }

    fn declaration(
        &mut self,
        name: TextRange,
        meaning: &Meaning<'_>,
        whole: &Statement<'_>,
        detail: String,
    ) -> Option<ItemId> {
        let symbol = self.name(name, Role::Declaration, meaning)?;
        Some(add_item(self.table, symbol, self.program.span(name), self.program.span(whole.range), detail, self.item))
    }

    /// A name that a substitution brought is spelt in its definition and implied at its use.
    fn name(&mut self, range: TextRange, role: Role, meaning: &Meaning<'_>) -> Option<SymbolId> {
        let (symbol, source) = (intern(self.db, self.program, meaning, self.table)?, self.program.source);
        let (span, spelling) = (source.span(range), source.spelling(range));
        let is_implicit = !source.expansions_in(range).is_empty();
        if is_implicit && spelling != span {
            self.table.uses.push(plain_use(spelling, symbol, Role::Mention, None));
        }
        self.table.uses.push(Use {
            span,
            symbol,
            role,
            is_implicit,
            place: symbols::place(meaning),
            within: self.item,
        });
        let is_link = matches!(meaning, Meaning::Routine(_) | Meaning::Unit(_) | Meaning::Operation(_));
        let target = self.table.symbol(symbol).definition.filter(|_| is_link && !is_implicit && role == Role::Mention);
        self.table.links.extend(target.map(|target| (span, target.file)));
        Some(symbol)
    }
}
