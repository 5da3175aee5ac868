//! The names that only the running system defines, as far as the tree uses them. Only editors ask for this.

use std::collections::{BTreeMap, BTreeSet};

use clextol_syntax::{
    TextRange,
    extol::table::{Slot, Verb},
};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::{
    Db, File,
    base::file_names::name_of,
    extol::{
        model::{FieldOwner, Meaning, Program, Statement},
        resolve,
        source::{Source, tree::Context},
    },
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

impl Term {
    fn of(meaning: &Meaning<'_>) -> Option<Self> {
        let (kind, name) = match meaning {
            Meaning::Element(name) => (TermKind::Element(None), *name),
            Meaning::Field(owner, name) => (TermKind::Field(owner.clone()), *name),
            Meaning::State { element, name } => (TermKind::State(element.map(SmolStr::new)), *name),
            Meaning::Prototype(name) => (TermKind::Prototype, name.as_str()),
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
    let source = Source::of(db, Context::of(db, file));
    let (program, mut all) = (resolve::model(db, &source), Vec::new());
    for statement in program.statements.values() {
        let terms = mentioned_terms(&program, statement).into_iter().chain(argument_terms(&program, statement));
        all.extend(
            terms.filter(|(term, _)| !term.name.is_empty()).map(|(term, range)| (term, source.span(range).range)),
        );
    }
    all
}

/// An element is what its statement acts on, or a device if one of its states follows.
fn mentioned_terms(program: &Program<'_>, statement: &Statement<'_>) -> Vec<(Term, TextRange)> {
    let mentions = program.mentions_of(statement).iter();
    let mut terms: Vec<_> = mentions.filter_map(|mention| Some((Term::of(&mention.meaning)?, mention.range))).collect();
    let subject = program.argument(statement, Slot::Element).or(program.argument(statement, Slot::Block));
    let mut is_before_state = false;
    for (term, range) in terms.iter_mut().rev() {
        let is_subject = subject.is_some_and(|subject| subject.range.contains_range(*range));
        if let TermKind::Element(purpose) = &mut term.kind {
            *purpose =
                Purpose::of(statement.verb).filter(|_| is_subject).or(is_before_state.then_some(Purpose::Device));
        }
        is_before_state = matches!(term.kind, TermKind::State(Some(_)));
    }
    terms
}

fn argument_terms<'a>(program: &Program<'a>, statement: &Statement<'a>) -> impl Iterator<Item = (Term, TextRange)> {
    program.arguments_of(statement).iter().filter_map(|argument| {
        let range = match argument.slot {
            Slot::Typers => argument.range,
            slot if is_configured(slot) => program[argument.value?].text()?.range(),
            _ => return None,
        };
        Some((Term { kind: TermKind::Argument(argument.slot), name: program.text(range).into() }, range))
    })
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
