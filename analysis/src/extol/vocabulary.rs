//! The names that only the running system defines, as far as the tree uses them. Only editors ask for this.

use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use clextol_syntax::{
    TextRange,
    extol::{
        ast::Statement,
        table::{Slot, Verb},
    },
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{checker::Checker, substitutions::Source, symbols::Named, tree::Context, value::Value};
use crate::{
    Db, File,
    base::{diagnostic::Report, file_names::name_of},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub kind: TermKind,
    pub name: SmolStr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum TermKind {
    Element(Option<Purpose>),
    Field(FieldOwner),
    /// With its element, where that is a constant.
    State(Option<SmolStr>),
    Prototype,
    /// A typer, a recipe, a pager group or the like, by the slot that takes it.
    Argument(Slot),
}

/// What an element is, to judge by a statement that acts on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Purpose {
    Device,
    Loop,
    Timer,
}

impl Purpose {
    pub(super) fn of(verb: Verb) -> Option<Self> {
        match verb {
            Verb::Drive => Some(Self::Device),
            Verb::Set => Some(Self::Loop),
            Verb::StartTimer | Verb::StopTimer | Verb::ResumeTimer => Some(Self::Timer),
            _ => None,
        }
    }
}

/// What is known of the block that has a field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum FieldOwner {
    Block(SmolStr, i64),
    Prototype(SmolStr),
    Unknown,
}

impl FieldOwner {
    pub(super) fn of(block: Option<(&str, i64)>, prototype: Option<&str>) -> Self {
        let block = block.map(|(element, number)| Self::Block(element.into(), number));
        block.or(prototype.map(|name| Self::Prototype(name.into()))).unwrap_or(Self::Unknown)
    }
}

impl Term {
    pub(super) fn of(named: Named<'_>) -> Option<Self> {
        let (kind, name) = match named {
            Named::Element(name) => (TermKind::Element(None), name),
            Named::Field { element, block, name } => (TermKind::Field(FieldOwner::Block(element.into(), block)), name),
            Named::IndirectField { prototype, name } => (TermKind::Field(FieldOwner::of(None, prototype)), name),
            Named::State { element, name } => (TermKind::State(element.map(SmolStr::new)), name),
            Named::Prototype(name) => (TermKind::Prototype, name),
            _ => return None,
        };
        Some(Self { kind, name: name.into() })
    }
}

/// Whether the slot takes a string that names something of the system's configuration.
pub(super) fn is_configured(slot: Slot) -> bool {
    use Slot::*;
    matches!(slot, Unit | Recipe | Right | User | Group | MessageType | Log | Host)
}

/// Each term of a file, and where it is in the typed text.
pub(super) fn gather(db: &dyn Db, file: File) -> Vec<(Term, TextRange)> {
    let context = Context::of(db, file);
    let (source, mut report) = (Source::of(db, context), Report::default());
    let mut checker = Checker::new(db, context, &source, &mut report, None);
    let (mut all, mut values) = (Vec::new(), Vec::new());
    for &statement in Rc::clone(&checker.statements).iter() {
        let is_declaration = statement.verb == Verb::Declare || statement.verb.is_short_declaration();
        checker.guessing = !is_declaration || checker.is_spoilt(statement.range());
        checker.terms = Some(Vec::new());
        values.clear();
        checker.statement(statement, &mut values);
        let mut named = checker.terms.take().unwrap_or_default();
        add_purposes(&mut named, statement);
        let terms =
            named.into_iter().chain(argument_terms(statement, &values)).filter(|(term, _)| !term.name.is_empty());
        all.extend(terms.map(|(term, range)| (term, source.span(range).range)));
    }
    all
}

/// An element is what its statement acts on, or a device if one of its states follows.
fn add_purposes(terms: &mut [(Term, TextRange)], statement: Statement<'_>) {
    let subject = statement.argument(Slot::Element).or(statement.argument(Slot::Block));
    let mut is_before_state = false;
    for (term, range) in terms.iter_mut().rev() {
        let is_subject = subject.is_some_and(|subject| subject.node.range().contains_range(*range));
        if let TermKind::Element(purpose) = &mut term.kind {
            *purpose =
                Purpose::of(statement.verb).filter(|_| is_subject).or(is_before_state.then_some(Purpose::Device));
        }
        is_before_state = matches!(term.kind, TermKind::State(Some(_)));
    }
}

fn argument_terms(statement: Statement<'_>, values: &[(Slot, Value<'_>)]) -> Vec<(Term, TextRange)> {
    let typers = statement.argument(Slot::Typers).into_iter().flat_map(|list| list.names());
    let strings = values.iter().filter(|(slot, _)| is_configured(*slot));
    let strings = strings.filter_map(|(slot, value)| value.text().map(|text| (*slot, text.raw, text.range())));
    let all = typers.map(|name| (Slot::Typers, name.text(), name.range())).chain(strings);
    all.map(|(slot, name, range)| (Term { kind: TermKind::Argument(slot), name: name.into() }, range)).collect()
}

/// It has neither offsets nor counts, so most edits leave it as it is.
#[salsa::tracked]
pub(super) fn terms(db: &dyn Db, file: File) -> FxHashSet<Term> {
    gather(db, file).into_iter().map(|(term, _)| term).collect()
}

/// What a tree does with one element or prototype.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Habits {
    pub fields: BTreeSet<SmolStr>,
    pub states: BTreeSet<SmolStr>,
    pub units: BTreeSet<SmolStr>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Vocabulary {
    pub elements: BTreeMap<SmolStr, Habits>,
    pub prototypes: BTreeMap<SmolStr, Habits>,
}

impl Vocabulary {
    pub(super) fn of<'db>(db: &'db dyn Db, context: Context<'db>) -> &'db Self {
        vocabulary(db, context.files().next().unwrap_or(context.file))
    }

    fn add(&mut self, Term { kind, name }: &Term, unit: Option<&str>) {
        match kind {
            TermKind::Element(_) => self.elements.entry(name.clone()).or_default().units.extend(unit.map(SmolStr::new)),
            TermKind::Field(FieldOwner::Block(element, block)) => {
                self.elements.entry(element.clone()).or_default().fields.insert(format!("{block}.{name}").into());
            }
            TermKind::Field(FieldOwner::Prototype(prototype)) => {
                self.prototypes.entry(prototype.clone()).or_default().fields.insert(name.clone());
            }
            TermKind::State(Some(element)) => {
                self.elements.entry(element.clone()).or_default().states.insert(name.clone());
            }
            _ => {}
        }
    }
}

/// A tree's first file stands for it, so that all its files share one answer.
#[salsa::tracked]
fn vocabulary(db: &dyn Db, first: File) -> Vocabulary {
    let mut all = Vocabulary::default();
    for file in Context::of(db, first).files() {
        let unit = Context::of(db, file).unit.map(|unit| name_of(&unit.folder));
        terms(db, file).iter().for_each(|term| all.add(term, unit));
    }
    all
}
