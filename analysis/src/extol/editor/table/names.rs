//! The uses of names, and the outline that their declarations make.

use clextol_syntax::{TextRange, TextSize, extol::table::Verb};

use super::{add_item, intern, plain_use};
use crate::{
    Db,
    extol::{editor::symbols, model::*, source::layout::FileKind},
    table::{ItemId, Role, SymbolId, Table, Use},
};

pub(super) struct Names<'t> {
    pub db: &'t dyn Db,
    pub program: &'t Program<'t>,
    pub table: &'t mut Table,
    /// The items of the whole file, and of the structure that is open.
    pub file: Option<ItemId>,
    pub structure: Option<ItemId>,
}

impl<'t> Names<'t> {
    pub(super) fn labels(&mut self) {
        for (label, name) in self.program.defined_labels() {
            self.declaration(name.range, &Meaning::Label(label.id), label, None);
        }
    }

    /// Gives the routines that the statement calls, each with where its name starts.
    pub(super) fn statement(&mut self, statement: &Statement<'t>) -> Vec<(TextSize, SymbolId)> {
        if let Some(structure) = self.structure.take_if(|_| statement.verb == Verb::End) {
            let extent = &mut self.table.items[structure.0].extent.range;
            *extent = extent.cover(self.program.span(statement.range).range);
        } else if statement.verb == Verb::Struct && !statement.arguments.is_empty() {
            self.structure = None;
        }
        let mut called = Vec::new();
        for &Mention { ref meaning, role, range } in self.program.mentions_of(statement) {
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
                let unit = context.unit.filter(|_| context.kind == FileKind::UnitVariables);
                let meaning =
                    unit.map_or(Meaning::Variable(id), |unit| Meaning::UnitVariable(&program.variables[id], unit));
                self.declaration(name, &meaning, statement, Some(&program.variables[id].ty));
            }
            Meaning::Member(structure, id) => {
                self.declaration(name, meaning, statement, Some(&program.structures[structure].members[id].ty));
            }
            _ => self.structure = self.declaration(name, meaning, statement, None),
        }
    }

    fn declaration(
        &mut self,
        name: TextRange,
        meaning: &Meaning<'_>,
        whole: &Statement<'_>,
        ty: Option<&Type>,
    ) -> Option<ItemId> {
        let (symbol, detail) =
            (self.name(name, Role::Declaration, meaning)?, ty.map(Type::to_string).unwrap_or_default());
        let (name, extent) = (self.program.span(name), self.program.span(whole.range));
        Some(add_item(self.table, symbol, name, extent, detail, self.structure.or(self.file)))
    }

    /// A name that a substitution brought is spelt in its definition and implied at its use.
    fn name(&mut self, range: TextRange, role: Role, meaning: &Meaning<'_>) -> Option<SymbolId> {
        let (symbol, source) = (intern(self.db, self.program, meaning, self.table)?, self.program.source);
        let (span, spelling) = (source.span(range), source.spelling(range));
        let is_implicit = !source.expansions_in(range).is_empty();
        if is_implicit && spelling != span {
            self.table.uses.push(plain_use(spelling, symbol, Role::Mention, None));
        }
        let (place, within) = (symbols::place(meaning), self.structure.or(self.file));
        self.table.uses.push(Use { span, symbol, role, is_implicit, place, within });
        let is_link = matches!(meaning, Meaning::Routine(_) | Meaning::Unit(_) | Meaning::Operation(_));
        let target = self.table.symbol(symbol).definition.filter(|_| is_link && !is_implicit && role == Role::Mention);
        self.table.links.extend(target.map(|target| (span, target.file)));
        Some(symbol)
    }
}
