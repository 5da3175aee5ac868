//! Fills in the table that the editor features read. Without a table, all of this returns at once.

use std::path::Path;

use clextol_syntax::{
    TextRange, TextSize,
    extol::{
        Node, Shape,
        ast::{Expression, Statement},
        table::Verb,
    },
};
use smol_str::{SmolStr, format_smolstr};

use super::{
    checker::Checker,
    descriptions,
    layout::FileKind,
    nesting::Block,
    predefined::{Meaning, Predefined},
    shared,
    tree::{Operation, Unit},
    types::{Variable, key},
    vocabulary::Term,
};
use crate::{
    File, Span,
    base::file_names::name_of,
    table::{CallSite, Description, Identity, Item, ItemId, Owner, Role, Symbol, SymbolId, SymbolKind, Use},
};

/// Something that a name can mean.
#[derive(Clone, Copy)]
pub(super) enum Named<'n> {
    StepVariable(&'n Variable),
    UnitVariable(&'n Variable, Option<&'n Unit>),
    /// A variable of a unit whose `unitvars` we lack.
    AbsentVariable {
        unit: &'n str,
        name: &'n str,
    },
    Member(&'n Variable),
    Structure(&'n str),
    Label(&'n str, Span),
    /// A label of another step.
    LabelIn(File, &'n str),
    /// A step or a subroutine.
    Routine(File),
    AbsentSubroutine(&'n str),
    Unit(&'n Unit),
    Operation(&'n Operation),
    Element(&'n str),
    Field {
        element: &'n str,
        block: i64,
        name: &'n str,
    },
    /// A field of a block that is chosen when the step runs.
    IndirectField {
        prototype: Option<&'n str>,
        name: &'n str,
    },
    State {
        element: Option<&'n str>,
        name: &'n str,
    },
    Prototype(&'n str),
    Predefined(&'static Predefined),
}

pub(super) fn declared_symbol(name: &str, kind: SymbolKind, span: Span, description: Description) -> Symbol {
    let (identity, definition) = (Identity::Declared(span), Some(span));
    Symbol { name: name.into(), kind, identity, definition, owner: Owner::User, description, arguments: Vec::new() }
}

/// The names of this language's things are apart from those of CL's.
fn identity(name: impl std::fmt::Display) -> Identity {
    Identity::Named(format_smolstr!("extol {name}"))
}

impl<'a> Checker<'a> {
    /// Records a use at a range of the expanded text. A name that a substitution brought is spelt in its definition
    /// and implied at its use.
    pub(super) fn mention(&mut self, range: TextRange, role: Role, named: Named<'_>) -> Option<SymbolId> {
        if let Some(terms) = &mut self.terms {
            terms.extend(Term::of(named).map(|term| (term, range)));
        }
        self.table.as_ref()?;
        let symbol = self.symbol(named)?;
        let (span, spelling, place) = (self.source.span(range), self.source.spelling(range), place_of(named));
        let (within, table) = (self.item, self.table.as_deref_mut()?);
        let is_implicit = !self.source.expansions_in(range).is_empty();
        if is_implicit && spelling != span {
            table.uses.push(Use {
                span: spelling,
                symbol,
                role: Role::Mention,
                is_implicit: false,
                place: None,
                within: None,
            });
        }
        table.uses.push(Use { span, symbol, role, is_implicit, place, within });
        let linked = matches!(named, Named::Routine(_) | Named::Unit(_) | Named::Operation(_));
        let target = table.symbol(symbol).definition.filter(|_| linked && !is_implicit && role == Role::Mention);
        table.links.extend(target.map(|target| (span, target.file)));
        Some(symbol)
    }

    fn symbol(&mut self, named: Named<'_>) -> Option<SymbolId> {
        let db = self.db;
        let in_folder = |folder: &Path| identity(folder.display());
        let identity = match named {
            Named::StepVariable(variable) | Named::UnitVariable(variable, _) | Named::Member(variable) => {
                Identity::Declared(variable.span)
            }
            Named::Structure(name) => Identity::Declared(self.structure_anywhere(name)?.span),
            Named::Label(_, span) => Identity::Declared(span),
            Named::LabelIn(step, name) => {
                let (_, span) = shared::landmarks(db, step).labels.iter().find(|(label, _)| label == name)?;
                return self.symbol(Named::Label(name, *span));
            }
            Named::Routine(file) => in_folder(file.path(db)),
            Named::Unit(Unit { folder, .. }) | Named::Operation(Operation { folder, .. }) => in_folder(folder),
            Named::AbsentSubroutine(name) => identity(format_args!("subroutine {name}")),
            Named::Element(_) | Named::Field { .. } => identity(format_args!("element {}", place_of(named)?)),
            Named::IndirectField { prototype, name } => {
                identity(format_args!("field {}->{name}", prototype.unwrap_or_default()))
            }
            Named::State { element, name } => identity(format_args!("state {}:{name}", element.unwrap_or_default())),
            Named::Prototype(name) => identity(format_args!("prototype {name}")),
            Named::Predefined(Predefined { name, .. }) => identity(name),
            Named::AbsentVariable { .. } => identity(place_of(named)?),
        };
        if let Some(known) = self.table.as_ref()?.find(&identity) {
            return Some(known);
        }
        let symbol = self.new_symbol(named, identity.clone())?;
        Some(self.table.as_deref_mut()?.intern(identity, |_| symbol))
    }

    pub(super) fn structure_anywhere(&self, name: &str) -> Option<&'a super::types::Structure> {
        let file =
            self.context.tree.structures.or((self.context.kind == FileKind::Lone).then_some(self.context.file))?;
        shared::structures(self.db, file).get(key(name))
    }

    pub(super) fn new_symbol(&self, named: Named<'_>, identity: Identity) -> Option<Symbol> {
        use SymbolKind as Kind;
        let start_of = |file: Option<File>| file.map(|file| file.span(TextRange::default()));
        let (name, kind, owner, definition) = match named {
            Named::StepVariable(it) | Named::UnitVariable(it, _) => {
                (it.name.as_str(), Kind::Variable, Owner::User, Some(it.span))
            }
            Named::Member(member) => (member.name.as_str(), Kind::Member, Owner::User, Some(member.span)),
            Named::Structure(name) => {
                let structure = self.structure_anywhere(name)?;
                (structure.name.as_str(), Kind::Type, Owner::User, Some(structure.span))
            }
            Named::Label(name, span) => (name, Kind::Label, Owner::User, Some(span)),
            Named::LabelIn(_, name) => (name, Kind::Label, Owner::User, None),
            Named::Routine(file) => {
                let begin = shared::landmarks(self.db, file).begin;
                let is_subroutine = begin.is_some() || FileKind::of(file.path(self.db)) == FileKind::Subroutine;
                let kind = if is_subroutine { Kind::Subroutine } else { Kind::Program };
                (file.stem(self.db), kind, Owner::Plant, begin.or(start_of(Some(file))))
            }
            Named::AbsentSubroutine(name) => (name, Kind::Subroutine, Owner::Plant, None),
            Named::Unit(unit) => (name_of(&unit.folder), Kind::Module, Owner::Plant, start_of(unit.first_file())),
            Named::Operation(it) => (name_of(&it.folder), Kind::Module, Owner::Plant, start_of(it.first_file())),
            Named::Element(name) => (name, Kind::Point, Owner::Plant, None),
            Named::Field { name, .. } | Named::IndirectField { name, .. } => (name, Kind::Member, Owner::Plant, None),
            Named::State { name, .. } => (name, Kind::State, Owner::Plant, None),
            Named::Prototype(name) => {
                (name, Kind::Type, Owner::Plant, Predefined::prototype(name).and_then(|it| it.definition(self.db)))
            }
            Named::AbsentVariable { name, .. } => (name, Kind::Variable, Owner::Plant, None),
            Named::Predefined(predefined) => {
                let kind = match predefined.meaning {
                    Meaning::Variable => Kind::Variable,
                    Meaning::Constant(_) => Kind::Constant,
                    Meaning::Function(_) => Kind::Function,
                    Meaning::Prototype => Kind::Type,
                };
                (predefined.name, kind, Owner::Library, predefined.definition(self.db))
            }
        };
        let (description, arguments) = (self.describe(named), descriptions::arguments(self.db, named));
        Some(Symbol { name: name.into(), kind, identity, definition, owner, description, arguments })
    }

    pub(super) fn add_item(
        &mut self,
        symbol: Option<SymbolId>,
        name_span: Span,
        extent: Span,
        detail: String,
    ) -> Option<ItemId> {
        let table = self.table.as_deref_mut()?;
        let (name, kind) =
            symbol.map(|symbol| table.symbol(symbol)).map(|symbol| (symbol.name.to_string(), symbol.kind))?;
        Some(table.add_item(Item { name, kind, detail, name_span, extent, parent: self.item, symbol }))
    }

    pub(super) fn extend_item(&mut self, to: TextRange) {
        if let Some((table, item)) = self.table.as_deref_mut().zip(self.item) {
            let extent = &mut table.items[item.0].extent.range;
            *extent = extent.cover(self.source.span(to).range);
        }
    }

    /// A step or subroutine has no heading: its name is its file's.
    pub(super) fn record_file(&mut self) {
        let (db, file) = (self.db, self.context.file);
        if self.table.is_none() || !self.context.holds_code() {
            return;
        }
        let symbol = self.symbol(Named::Routine(file));
        let name_span = shared::landmarks(db, file).begin.unwrap_or(file.span(TextRange::default()));
        let extent = file.span(TextRange::up_to(TextSize::of(file.text(db))));
        self.item = self.add_item(symbol, name_span, extent, descriptions::whereabouts(self.context));
    }

    /// The library's file is a description and no program, so all that it holds is declarations.
    pub(super) fn record_library(mut self) {
        for predefined in Predefined::all() {
            let (Some(symbol), span) =
                (self.symbol(Named::Predefined(predefined)), self.context.file.span(predefined.range()))
            else {
                return;
            };
            self.add_item(Some(symbol), span, span, predefined.ty.to_string());
            let name = Use { span, symbol, role: Role::Declaration, is_implicit: false, place: None, within: None };
            if let Some(table) = &mut self.table {
                table.uses.push(name);
            }
        }
    }

    pub(super) fn record_statement(&mut self, statement: Statement<'a>) {
        let Some(table) = self.table.as_deref_mut() else { return };
        let keywords =
            statement.node.tokens().filter(|token| token.kind() == Shape::Keyword).map(|token| token.range());
        let mut phrases = Vec::<TextRange>::new();
        for keyword in keywords.filter(|&keyword| self.source.expansions_in(keyword).is_empty()) {
            match phrases.last_mut() {
                Some(phrase)
                    if self.source.text[TextRange::new(phrase.end(), keyword.start())].trim_matches(' ').is_empty() =>
                {
                    *phrase = phrase.cover(keyword);
                }
                _ => phrases.push(keyword),
            }
        }
        let notes =
            phrases.into_iter().map(|phrase| (self.source.span(phrase), descriptions::statement(statement.verb)));
        table.notes.extend(notes);
        if statement.verb.closer().is_none() && statement.verb != Verb::Declare {
            table.folds.push(self.source.span(statement.range()));
        }
    }

    /// Each branch folds by itself, and the keyword that ends it stays in sight.
    pub(super) fn record_block(&mut self, block: &Block) {
        let Some(table) = self.table.as_deref_mut().filter(|_| block.verb != Verb::Struct) else { return };
        let starts = || [block.open].into_iter().chain(block.branches.iter().copied());
        let ends = block.branches.iter().copied().chain([block.close]);
        let whole = (block.verb != Verb::If).then_some((block.open, block.close));
        for (start, end) in starts().zip(ends).chain(whole).filter(|(start, end)| start < end) {
            let range = TextRange::new(self.statements[start].range().start(), self.statements[end].range().start());
            table.folds.push(self.source.span(range));
        }
    }

    /// `commas` is the node that the commas between the arguments stand in.
    pub(super) fn record_call(
        &mut self,
        routine: SymbolId,
        list: TextRange,
        commas: Node<'a>,
        arguments: impl Iterator<Item = Expression<'a>>,
    ) {
        let source = self.source;
        let commas = commas.tokens().filter(|token| token.kind() == Shape::Comma);
        let separators = commas.map(|comma| source.span(comma.range()).range.start()).collect();
        let arguments = arguments.map(|argument| source.span(argument.range())).collect();
        if let Some(table) = self.table.as_deref_mut() {
            table.calls.push(CallSite { routine, list: source.span(list), separators, arguments });
        }
    }

    /// The end of the blanks that follow `offset` on its line, where the next argument is about to be typed.
    pub(super) fn end_of_blanks(&self, offset: TextSize) -> TextSize {
        let text = &*self.source.text;
        TextSize::of(text) - TextSize::of(text[offset.into()..].trim_start_matches([' ', '\t']))
    }
}

/// The one name that the plant's storage has in every file.
fn place_of(named: Named<'_>) -> Option<SmolStr> {
    match named {
        Named::UnitVariable(variable, Some(unit)) => {
            Some(format_smolstr!("{}${}", name_of(&unit.folder), variable.name))
        }
        Named::AbsentVariable { unit, name } => Some(format_smolstr!("{unit}${name}")),
        Named::Element(name) => Some(name.into()),
        Named::Field { element, block, name } => Some(format_smolstr!("{element}:{block}.{name}")),
        _ => None,
    }
}
