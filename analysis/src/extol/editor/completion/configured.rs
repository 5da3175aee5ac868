//! What only the running system defines: elements, fields, states, prototypes, typers. We offer what the tree uses.

use std::cmp::Reverse;

use clextol_syntax::extol::{is_name_character, table::Slot};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{DECLARED, FITTING, Offers, PREDEFINED, STATEMENT};
use crate::{
    Completion, CompletionKind,
    extol::{
        editor::vocabulary::{self, Purpose, Term, TermKind},
        model::{FieldOwner, Meaning, predefined::Predefined},
        source::tree::Context,
    },
    table::SymbolKind,
};

/// The typers that the manual takes for granted.
const USUAL_TYPERS: [&str; 2] = ["_CONSOLE", "BHF"];

impl Offers<'_> {
    /// The names of the terms to which `rank` gives one. Within a rank, this file's come first, then this unit's,
    /// and among those the most used.
    fn used(&self, rank: impl Fn(&TermKind) -> Option<u8>) -> Vec<(SmolStr, u8)> {
        let (db, context, cursor) = (self.db, self.context, self.cursor);
        let mut found = FxHashMap::<SmolStr, (u8, u8, Reverse<usize>)>::default();
        let mut add = |term: &Term, distance: u8| {
            let Some(rank) = rank(&term.kind) else { return };
            let best = found.entry(term.name.clone()).or_insert((rank, distance, Reverse(0)));
            *best = (best.0.min(rank), best.1.min(distance), Reverse(best.2.0 + 1));
        };
        // The word that is being typed is no evidence, nor is a word of the next line that stands in for it.
        let next = cursor.text.len() - cursor.text[cursor.offset.into()..].trim_start().len();
        for (term, range) in vocabulary::gather(db, context.file) {
            if range.end() < cursor.offset || usize::from(range.start()) > next {
                add(&term, 0);
            }
        }
        for file in context.files().filter(|&file| file != context.file) {
            let is_near = Context::of(db, file).unit.is_some_and(|unit| self.is_own(unit));
            vocabulary::terms(db, file).iter().for_each(|term| add(term, if is_near { 1 } else { 2 }));
        }
        // A half-typed definition has already reached the statements that use it.
        if cursor.defined.is_some() {
            found.remove(&cursor.text[cursor.string.unwrap_or(cursor.word)]);
        }
        let mut found: Vec<_> = found.into_iter().map(|(name, order)| (order, name)).collect();
        found.sort();
        found.into_iter().map(|((rank, ..), name)| (name, rank)).collect()
    }

    /// Those that are known to serve the `purpose` come first. Without one, those that have fields in use do.
    pub(super) fn elements(&mut self, purpose: Option<Purpose>) {
        let rank = |kind: &TermKind| match kind {
            TermKind::Element(used) => Some(if *used == purpose { FITTING } else { DECLARED }),
            _ => None,
        };
        self.used(rank).iter().for_each(|(name, rank)| _ = self.add(Meaning::Element(name), *rank));
    }

    /// The block's own fields come first, then those of other elements' blocks with its number.
    pub(super) fn fields(&mut self, owner: &FieldOwner) {
        let rank = |kind: &TermKind| match (kind, owner) {
            (TermKind::Field(other), _) if other == owner => Some(FITTING),
            (TermKind::Field(FieldOwner::Block(_, other)), FieldOwner::Block(_, own)) if other == own => Some(DECLARED),
            (TermKind::Field(_), _) => Some(STATEMENT),
            _ => None,
        };
        for (name, rank) in self.used(rank).iter().filter(|(name, _)| !name.starts_with(char::is_numeric)) {
            let owner = if *rank == FITTING { owner.clone() } else { FieldOwner::Unknown };
            self.add(Meaning::Field(owner, name), *rank);
        }
    }

    /// The fields of a block that a string names, as in `"TT1:0.MEAS"`.
    pub(super) fn linked_fields(&mut self, block: &str) {
        let block = block
            .split_once(':')
            .and_then(|(element, number)| Some(FieldOwner::Block(element.into(), number.parse().ok()?)));
        self.fields(&block.unwrap_or(FieldOwner::Unknown));
    }

    /// Each device names its own states, so those of others are offered only while none of its own is known.
    pub(super) fn states(&mut self, element: Option<&str>) {
        let is_own = |kind: &TermKind| matches!(kind, TermKind::State(Some(other)) if Some(&**other) == element);
        let own = self.used(|kind| is_own(kind).then_some(FITTING));
        own.iter().for_each(|(name, rank)| _ = self.add(Meaning::State { element, name }, *rank));
        if own.is_empty() {
            let all = self.used(|kind| matches!(kind, TermKind::State(_)).then_some(FITTING));
            all.iter().for_each(|(name, rank)| _ = self.add(Meaning::State { element: None, name }, *rank));
        }
    }

    /// The tree's, and then the manual's. `suffix` is inserted after the name.
    pub(super) fn prototypes(&mut self, rank: u8, suffix: &str) {
        let used = self.used(|kind| (*kind == TermKind::Prototype).then_some(rank));
        for name in used.iter().map(|(name, _)| name.as_str()).chain(Predefined::prototypes().map(|it| it.name)) {
            if let Some(item) = self.add(Meaning::Prototype(name.into()), rank).filter(|_| !suffix.is_empty()) {
                item.snippet = Some(format!("{name}{suffix}"));
            }
        }
    }

    pub(super) fn typers(&mut self) {
        let listed = self.listed(Slot::Typers);
        self.configured(Slot::Typers, FITTING, |name| !listed.contains(&name));
        self.items
            .extend(USUAL_TYPERS.into_iter().filter(|name| !listed.contains(name)).map(|name| constant(name, FITTING)));
        let is_name = |word: &str| {
            word.starts_with(|first: char| !first.is_numeric())
                && word.chars().all(is_name_character)
                && Predefined::named(word).is_none()
        };
        // Of a substitution for one name that no `print` uses, we cannot tell whether it means a typer.
        let known: Vec<_> = self.items.iter().map(|item| item.label.clone()).collect();
        self.substitutions(|value| {
            let names = || value.text.split(',').map(str::trim);
            let rank = if names().any(|name| known.iter().any(|typer| typer == name)) { FITTING } else { PREDEFINED };
            names().all(is_name).then_some(rank)
        });
    }

    /// The names that the tree has in `slot`.
    pub(super) fn configured(&mut self, slot: Slot, rank: u8, is_wanted: impl Fn(&str) -> bool) {
        let used = self.used(|kind| (*kind == TermKind::Argument(slot)).then_some(rank));
        self.items.extend(used.iter().filter(|(name, _)| is_wanted(name)).map(|(name, _)| constant(name, rank)));
    }
}

fn constant(name: &str, rank: u8) -> Completion {
    Completion::new(name, CompletionKind::Symbol(SymbolKind::Constant), rank)
}
