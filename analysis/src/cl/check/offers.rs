//! Completion. The walk meets a stand-in name at the cursor, and offers what it would accept there.

use clextol_syntax::{Kind, TypedNode, cl::ast::Name};

use super::{
    Checker,
    nesting::{Part, PartKind},
    references::Owner,
    scope::EntityKind,
    subject::Subject,
    targets::Target,
    written_types::Holder,
};
use crate::{
    Completion, CompletionKind,
    cl::{
        definitions::{Definition, Enumeration, List},
        dialect::Dialect,
        index, library,
        phrases::{self, Home},
        routine::{Habitat, Routine},
        types::{Base, Type},
    },
    table::{Role, SymbolKind},
};

/// The ranks of offers: what the place calls for, the program's own names, the bound point's, the library's, the rest.
pub(super) const EXPECTED: u8 = 0;
pub(super) const OWN: u8 = 1;
pub(super) const LISTED: u8 = 2;
const BUILT_IN: u8 = 3;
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

    pub(super) fn offer_values(&mut self, name: Name<'a>, wanted: Option<Base<'a>>, role: Role) {
        if !self.is_cursor(name) {
            return;
        }
        let wanted = wanted.unwrap_or(Base::Unknown);
        let rank = |type_: Type<'_>, rank| {
            if type_.base.agrees(wanted) || !wanted.is_discrete() || matches!(wanted, Base::Logical) {
                rank
            } else {
                UNLIKELY
            }
        };
        if !role.writes() {
            self.offer_states(name, wanted);
        }
        for id in self.names.visible().into_iter().rev() {
            if !(role.writes() && matches!(self.names[id].kind, EntityKind::Constant(_) | EntityKind::Function(_))) {
                self.offer(Subject::Entity(id), rank(self.names[id].type_, OWN));
            }
        }
        self.offer_bound_parameters();
        let bound = self.names.bound;
        if let Some(list) = bound.list.or_else(|| bound.point.and_then(|point| self.parameters_of(Some(point)))) {
            list.members.iter().for_each(|member| {
                self.offer(Subject::Member(list, member), rank(self.type_of_member(member), LISTED))
            });
        }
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
    }

    pub(super) fn offer_words(&mut self, name: Name<'a>, words: &'a Enumeration) {
        if self.is_cursor(name) {
            words.states.iter().for_each(|state| self.offer(Subject::State(words, state), EXPECTED));
        }
    }

    pub(super) fn offer_parameters(&mut self, name: Name<'a>, owner: Owner<'a>) {
        let list: Option<&'a List> = match owner {
            _ if !self.is_cursor(name) => None,
            Owner::Listed(list) => Some(list),
            // What looks like a tag of digits is more often a number that is being typed.
            Owner::Tag(point)
                if point.text().bytes().all(|byte| byte.is_ascii_digit()) && self.names.entity(point).is_none() =>
            {
                None
            }
            Owner::Tag(point) => self.offer_exported_parameters(point),
            Owner::Unknown => self.parameters_of(None),
        };
        for (list, member) in list.into_iter().flat_map(|list| list.members.iter().map(move |member| (list, member))) {
            self.offer(Subject::Member(list, member), OWN);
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
        let free: Vec<_> = self.free_storage(point, type_).collect();
        for storage in free {
            let label = if is_followed {
                storage.bank.name.to_owned()
            } else {
                format!("{}({})", storage.bank.name, storage.first)
            };
            self.offers.push(
                Completion::new(label, CompletionKind::Symbol(SymbolKind::Member), EXPECTED)
                    .detail("the first that this program leaves free"),
            );
        }
        if point.is_none() {
            self.offer_points(element);
        }
    }

    pub(super) fn offer_closing_word(&mut self, name: Name<'a>, part: &Part<'a>) {
        if let Some(word) = part.closing_word().filter(|_| self.is_cursor(name)) {
            self.offers.push(Completion::new(word, CompletionKind::Keyword, EXPECTED));
        }
    }

    /// Where a statement can stand.
    pub(super) fn offer_statements(&mut self, name: Name<'a>) {
        if self.is_cursor(name) && self.place.kind != PartKind::Headless {
            self.offer_phrases(|home| home == Home::Statement);
        }
    }

    /// What can open a line in a part of this kind, if the cursor is there.
    pub(super) fn offer_line_start(&mut self, kind: PartKind) {
        let first = self.draft.and_then(|_| self.line.node.node().leaves().find(|token| !token.kind().is_trivia()));
        if !first.and_then(Name::cast).is_some_and(|name| self.is_cursor(name)) {
            return;
        }
        let may_declare = !self.place.has_begun && (!self.dialect.is_sequence() || kind == PartKind::Sequence);
        let has_heading = self.source.lines.iter().any(|line| line.item.is_some_and(index::starts_program));
        let is_restartable = kind == PartKind::Handler && !self.place.is_restart;
        self.offer_phrases(|home| match (kind, home) {
            (PartKind::Custom, _) => matches!(home, Home::Attribute | Home::Parameter),
            (PartKind::List, _) => home == Home::Parameter,
            // With no heading anywhere it is a new file, or text that will be included.
            (PartKind::Headless | PartKind::Directive, _) => home == Home::Outside || !has_heading,
            (_, Home::Declaration) => may_declare,
            (_, Home::Parameter) => may_declare && kind == PartKind::Block,
            (_, Home::Phase) => kind == PartKind::Sequence,
            (_, Home::Restart) => is_restartable,
            (_, _) => matches!(home, Home::Statement | Home::Line),
        });
        if !has_heading {
            self.offers.extend(phrases::offers(Dialect::Hpm, |home| home == Home::Outside, LISTED));
        }
        let mut headings =
            self.source.lines[..self.index].iter().rev().filter_map(|line| Part::opened_by(line.item?, 0));
        if let Some(word) = headings.find(|part| part.kind == kind).and_then(|part| part.closing_word()) {
            self.offers.push(Completion::new(format!("END {word}"), CompletionKind::Statement, BUILT_IN));
        }
    }

    fn offer_phrases(&mut self, suits: impl Fn(Home) -> bool) {
        self.offers.extend(phrases::offers(self.dialect, suits, LISTED));
    }
}
