//! Completion. The walk meets a stand-in name at the cursor, and offers what it would accept there.

use clextol_syntax::cl::ast::Name;

use super::{
    Checker, nesting::Part, references::Owner, scope::EntityKind, subject::Subject, targets::Target,
    written_types::Holder,
};
use crate::{
    Completion, CompletionKind,
    cl::{
        definitions::{Definition, Enumeration},
        index, library,
        routine::{Habitat, Routine},
        types::{Base, Type},
    },
    table::{Role, SymbolKind},
};

/// The ranks of offers: what the place calls for, the program's own names, the bound point's, the library's, the rest.
pub(super) const EXPECTED: u8 = 0;
pub(super) const OWN: u8 = 1;
pub(super) const LISTED: u8 = 2;
pub(super) const BUILT_IN: u8 = 3;
pub(super) const UNLIKELY: u8 = 5;

impl<'a> Checker<'a> {
    pub(super) fn is_cursor(&self, name: Name<'a>) -> bool {
        self.draft.is_some_and(|draft| draft.cursor == name.range().start() && draft.file == self.line.file)
    }

    pub(super) fn offer(&mut self, subject: Subject<'a>, rank: u8) {
        let name = self.name_of(subject);
        let is_after_dot = self.draft.is_some_and(|draft| draft.text[..draft.cursor.into()].ends_with('.'));
        let label = if self.dialect.reserves(&name)
            && !is_after_dot
            && !matches!(subject, Subject::State(words, _) if words.name.starts_with('$'))
        {
            format!("'{name}")
        } else {
            name.to_string()
        };
        let mut offer = Completion::new(label, CompletionKind::Symbol(self.kind_of(subject)), rank);
        let is_followed = self
            .draft
            .is_some_and(|draft| draft.text[draft.end().into()..].trim_start_matches([' ', '\t']).starts_with('('));
        if let Some(routine) = self.routine_of(subject).filter(|routine| !routine.formals.is_empty() && !is_followed) {
            let stops = routine
                .formals
                .iter()
                .zip(1..)
                .map(|(formal, stop)| format!("${{{stop}:{}}}", Completion::literal(&formal.name)));
            let snippet = format!("{} ({})", Completion::literal(&offer.label), stops.collect::<Vec<_>>().join(", "));
            offer = offer.snippet(snippet);
        }
        self.offers.push(offer.detail(self.detail(subject)).description(self.description(subject)));
    }

    /// `rank`, unless a value of this type is of no use where a state is wanted.
    pub(super) fn rank_of(&self, type_: Type<'a>, wanted: Base<'a>, rank: u8) -> u8 {
        let may_hold_state = type_.base.agrees(wanted) || matches!(type_.base, Base::Point(_));
        if may_hold_state || !matches!(wanted, Base::Enumeration(_)) { rank } else { UNLIKELY }
    }

    pub(super) fn offer_values(&mut self, name: Name<'a>, wanted: Option<Base<'a>>, role: Role) {
        if !self.is_cursor(name) {
            return;
        }
        let wanted = wanted.unwrap_or(Base::Unknown);
        if !role.writes() {
            self.offer_states(name, wanted);
        }
        for id in self.names.visible().into_iter().rev() {
            if !(role.writes() && matches!(self.names[id].kind, EntityKind::Constant(_) | EntityKind::Function(_))) {
                self.offer(Subject::Entity(id), self.rank_of(self.names[id].type_, wanted, OWN));
            }
        }
        self.offer_bound_parameters(wanted, role);
        let functions: Vec<_> =
            self.library_routines().filter(|routine| routine.is_function() && !role.writes()).collect();
        for function in functions {
            self.offer(Subject::Routine(function), if wanted.states().is_some() { UNLIKELY } else { BUILT_IN });
        }
        if !role.writes() && wanted.states().is_none() {
            self.offer_from_other_sets(Routine::is_function);
        }
    }

    pub(super) fn offer_states(&mut self, name: Name<'a>, base: Base<'a>) {
        match base.states() {
            _ if !self.is_cursor(name) => {}
            Some(states) => self.offer_words(name, states),
            None if matches!(base, Base::Logical) => {
                [true, false].into_iter().for_each(|is_on| self.offer(Subject::Switch(is_on), OWN))
            }
            None if base.is_unknown() => {
                [true, false].into_iter().for_each(|is_on| self.offer(Subject::Switch(is_on), BUILT_IN))
            }
            None => {}
        }
        if self.is_cursor(name) {
            self.offer_states_in_use(name, base);
        }
    }

    pub(super) fn offer_words(&mut self, name: Name<'a>, words: &'a Enumeration) {
        if self.is_cursor(name) {
            let writable = words.states.iter().filter(|state| state.is_writable());
            writable.for_each(|state| self.offer(Subject::State(words, state), EXPECTED));
        }
    }

    pub(super) fn offer_parameters(&mut self, name: Name<'a>, owner: Owner<'a>, role: Role) {
        match owner {
            _ if !self.is_cursor(name) => {}
            Owner::Listed(list) => {
                let usable = list.members.iter().filter(|member| !(role.writes() && member.traits.is_view_only));
                usable.for_each(|member| self.offer(Subject::Member(list, member), OWN));
            }
            // What looks like a tag of digits is more often a number that is being typed.
            Owner::Tag(point)
                if point.text().bytes().all(|byte| byte.is_ascii_digit()) && self.names.entity(point).is_none() => {}
            Owner::Tag(point) => self.offer_parameters_of(Some(point), role),
            Owner::Unknown => self.offer_parameters_of(None, role),
        }
    }

    pub(super) fn offer_points(&mut self, name: Name<'a>) {
        if self.is_cursor(name) {
            let points =
                self.names.visible().into_iter().filter(|&id| matches!(self.names[id].type_.base, Base::Point(_)));
            points.collect::<Vec<_>>().into_iter().for_each(|id| self.offer(Subject::Entity(id), OWN));
        }
    }

    pub(super) fn offer_box(&mut self, name: Name<'a>) {
        if self.is_cursor(name) && self.dialect.is_sequence() {
            self.offers.push(Completion::new("!BOX", CompletionKind::Symbol(SymbolKind::Point), LISTED));
        }
    }

    pub(super) fn offer_targets(&mut self, name: Name<'a>, kind: SymbolKind, suits: impl Fn(&Target<'a>) -> bool) {
        if self.is_cursor(name) {
            let in_reach = self.targets.of_kind(kind).filter(|&id| self.targets.is_in_reach(id, self.place.position));
            let offered: Vec<_> = in_reach.filter(|&id| suits(&self.targets[id])).collect();
            offered.into_iter().for_each(|id| self.offer(Subject::Target(id), EXPECTED));
        }
    }

    pub(super) fn offer_subroutines(&mut self, name: Name<'a>) {
        self.offer_targets(name, SymbolKind::Subroutine, |_| true);
        if self.is_cursor(name) {
            let routines: Vec<_> = self.library_subroutines().collect();
            for routine in routines {
                let is_barred = routine.habitat == Habitat::Background && !self.place.is_background;
                self.offer(Subject::Routine(routine), if is_barred { UNLIKELY } else { BUILT_IN });
            }
            self.offer_from_other_sets(|routine| !routine.is_function());
        }
    }

    pub(super) fn offer_sets(&mut self, name: Name<'a>) {
        if self.is_cursor(name) {
            library::sets(self.db, self.main).for_each(|set| self.offer(Subject::Set(set), EXPECTED));
        }
    }

    pub(super) fn offer_types(&mut self, name: Name<'a>, holder: Holder) {
        if self.is_cursor(name) {
            [Base::Number, Base::Logical, Base::Time, Base::String]
                .into_iter()
                .for_each(|base| self.offer(Subject::Predefined(base), OWN));
            let takes_lists = matches!(holder, Holder::Parameter | Holder::SharedParameter);
            self.offer_definitions(|definition| takes_lists || matches!(definition, Definition::Enumeration(_)));
        }
    }

    pub(super) fn offer_lists(&mut self, name: Name<'a>) {
        if self.is_cursor(name) {
            self.offer_definitions(|definition| matches!(definition, Definition::List(_)));
        }
    }

    fn offer_definitions(&mut self, suits: impl Fn(Definition<'a>) -> bool) {
        let own = self.own.all().map(|definition| (definition, OWN));
        let elsewhere = index::definitions(self.db, self.main).into_iter().map(|definition| (definition, LISTED));
        let all = own.chain(elsewhere).chain(self.library.definitions().map(|definition| (definition, BUILT_IN)));
        all.filter(|&(definition, _)| suits(definition))
            .for_each(|(definition, rank)| self.offer(Subject::Definition(definition), rank));
    }

    /// After AT, or after the dot of the point that follows it.
    pub(super) fn offer_storage(&mut self, point: Option<Name<'a>>, element: Name<'a>, type_: Type<'a>) {
        if !self.is_cursor(element) {
            return;
        }
        let is_followed = self.draft.is_some_and(|draft| draft.text[draft.end().into()..].starts_with('('));
        let free: Vec<_> = if is_followed { Vec::new() } else { self.free_storage(point, type_).collect() };
        let offers = self.banks_for(type_).filter(|bank| bank.size(point) != Some(0)).map(|bank| {
            let (label, detail) = match free.iter().find(|storage| storage.bank == bank) {
                Some(storage) => {
                    (format!("{}({})", bank.name, storage.first), "the first that nothing in the workspace uses")
                }
                None => (bank.name.to_owned(), if is_followed { "" } else { "no element is sure to be free" }),
            };
            Completion::new(label, CompletionKind::Symbol(SymbolKind::Member), EXPECTED).detail(detail)
        });
        let offers: Vec<_> = offers.collect();
        self.offers.extend(offers);
        if point.is_none() {
            self.offer_points(element);
        }
    }

    pub(super) fn offer_closing_word(&mut self, name: Name<'a>, part: &Part<'a>) {
        if let Some(word) = part.closing_word().filter(|_| self.is_cursor(name)) {
            self.offers.push(Completion::new(word, CompletionKind::Keyword, EXPECTED));
        }
    }
}
