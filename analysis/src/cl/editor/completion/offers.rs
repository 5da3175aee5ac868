//! Turns what the resolver expected in the place of the stand-in into offers.

use crate::{
    Completion, CompletionKind, Database,
    cl::{
        editor::View,
        model::{Base, EntityKind, Expected, Hole, Name, Owner, Program, Subject, Target, Type},
        resolve::World,
        source::{
            Draft, Source,
            definitions::{Definition, Enumeration},
            index, library,
            routine::Routine,
        },
    },
    table::{Role, SymbolKind},
};

/// The ranks of offers: what the place calls for, the program's own names, the bound point's, the library's, the rest.
pub(super) const EXPECTED: u8 = 0;
pub(super) const OWN: u8 = 1;
pub(super) const LISTED: u8 = 2;
pub(super) const BUILT_IN: u8 = 3;
pub(super) const UNLIKELY: u8 = 5;

pub(super) struct Offers<'v, 'a> {
    pub(super) view: View<'v, 'a>,
    pub(super) program: &'v Program<'a>,
    pub(super) world: &'v World<'a>,
    pub(super) source: &'a Source<'a>,
    pub(super) draft: Draft<'v>,
    pub(super) hole: &'v Hole<'a>,
    pub(super) items: Vec<Completion>,
}

pub(super) fn for_holes(db: &Database, view: View<'_, '_>, draft: Draft<'_>) -> Vec<Completion> {
    let View { program, world, source, .. } = view;
    let mut items = program.holes.iter().fold(Vec::new(), |items, hole| {
        let mut offers = Offers { view: view.at(hole.at.line), program, world, source, draft, hole, items };
        offers.fill(db);
        offers.items
    });
    items.extend(super::library::status_codes(program));
    items
}

/// `rank`, unless a value of this type is of no use where a state is wanted.
pub(super) fn rank_of(type_: Type<'_>, wanted: Base<'_>, rank: u8) -> u8 {
    let may_hold_state = type_.base.agrees(wanted) || matches!(type_.base, Base::Point(_));
    if may_hold_state || !matches!(wanted, Base::Enumeration(_)) { rank } else { UNLIKELY }
}

impl<'a> Offers<'_, 'a> {
    fn fill(&mut self, db: &Database) {
        match self.hole.expected {
            Expected::Line { kind, may_be_else } => self.offer_line_start(kind, may_be_else),
            Expected::Statement => self.offer_statements(),
            Expected::LoneState => self.offer_state_changes(),
            Expected::State(base) if base.is_discrete() || base.states().is_some() => self.offer_states(base),
            Expected::State(base) => self.offer_states_in_use(base),
            Expected::Word(words) => self.offer_words(words),
            Expected::Value(wanted, role) => self.offer_values(wanted, role),
            Expected::Argument(formal) => self.offer_allowed_values(formal),
            Expected::Parameter(owner, role) => self.offer_parameters(owner, role),
            Expected::DeclaredParameter(sight) => self.offer_declared_parameters(sight),
            Expected::Tag => self.offer_tags(),
            Expected::Point => self.offer_points(),
            Expected::Storage(point, type_) => self.offer_storage(db, point, type_),
            Expected::Target(kind) => self.offer_targets(|target| target.kind == kind),
            Expected::Loop => self.offer_targets(|target| target.loop_.is_some()),
            Expected::Handler(rank) => self.offer_targets(|it| it.kind == SymbolKind::Handler && it.rank == Some(rank)),
            Expected::Subroutine => {
                self.offer_targets(|target| target.kind == SymbolKind::Subroutine);
                self.offer_library_subroutines();
            }
            Expected::Set => {
                library::sets(self.world.db, self.source.main).for_each(|it| self.offer(Subject::Set(it), EXPECTED))
            }
            Expected::Type { may_be_list } => {
                for base in [Base::Number, Base::Logical, Base::Time, Base::String] {
                    self.offer(Subject::Predefined(base), OWN);
                }
                self.offer_definitions(|definition| may_be_list || matches!(definition, Definition::Enumeration(_)));
            }
            Expected::List => self.offer_definitions(|definition| matches!(definition, Definition::List(_))),
            Expected::ClosingWord(word) => self.items.push(Completion::new(word, CompletionKind::Keyword, EXPECTED)),
        }
    }

    pub(super) fn offer(&mut self, subject: Subject<'a>, rank: u8) {
        let (view, Draft { text, cursor, .. }) = (self.view, self.draft);
        let name = view.name_of(subject);
        let is_word = matches!(subject, Subject::State(words, _) if words.name.starts_with('$'));
        let label = match is_word || text[..cursor.into()].ends_with('.') {
            true => name.to_string(),
            false => self.source.dialect.as_written(&name),
        };
        let mut offer = Completion::new(label, CompletionKind::Symbol(view.kind_of(subject)), rank);
        let is_followed = text[self.draft.end().into()..].trim_start_matches([' ', '\t']).starts_with('(');
        if let Some(routine) = view.routine_of(subject).filter(|routine| !routine.formals.is_empty() && !is_followed) {
            let stop = |(formal, number): (&str, u32)| format!("${{{number}:{}}}", Completion::literal(formal));
            let stops: Vec<_> = routine.formals.iter().map(|formal| formal.name.as_str()).zip(1..).map(stop).collect();
            offer.snippet = Some(format!("{} ({})", Completion::literal(&offer.label), stops.join(", ")));
        }
        self.items.push(offer.detail(view.detail(subject)).description(view.description(subject)));
    }

    /// Whether the name means an entity or a listed parameter here.
    pub(super) fn is_in_sight(&self, name: &str) -> bool {
        self.hole.visible.iter().any(|&id| self.program[id].name.is(name))
            || self.view.bound.list.is_some_and(|list| list.member(name).is_some())
    }

    fn offer_values(&mut self, wanted: Base<'a>, role: Role) {
        if !role.writes() {
            self.offer_states(wanted);
        }
        for &id in self.hole.visible.iter().rev() {
            if !(role.writes() && matches!(self.program[id].kind, EntityKind::Constant(..) | EntityKind::Function(_))) {
                self.offer(Subject::Entity(id), rank_of(self.program[id].type_, wanted, OWN));
            }
        }
        self.offer_bound_parameters(wanted, role);
        for function in self.world.routines(self.hole.sets.iter()).filter(|it| it.is_function() && !role.writes()) {
            self.offer(Subject::Routine(function), if wanted.states().is_some() { UNLIKELY } else { BUILT_IN });
        }
        if !role.writes() && wanted.states().is_none() {
            self.offer_from_other_sets(Routine::is_function);
        }
    }

    fn offer_states(&mut self, base: Base<'a>) {
        match base.states() {
            Some(states) => self.offer_words(states),
            None if matches!(base, Base::Logical) || base.is_unknown() => {
                let rank = if base.is_unknown() { BUILT_IN } else { OWN };
                [true, false].into_iter().for_each(|is_on| self.offer(Subject::Switch(is_on), rank))
            }
            None => {}
        }
        self.offer_states_in_use(base);
    }

    fn offer_words(&mut self, words: &'a Enumeration) {
        let writable = words.states.iter().filter(|state| state.is_writable());
        writable.for_each(|state| self.offer(Subject::State(words, state), EXPECTED));
    }

    fn offer_parameters(&mut self, owner: Owner<'a>, role: Role) {
        match owner {
            Owner::Listed(list) => {
                let usable = list.members.iter().filter(|member| !(role.writes() && member.traits.is_view_only));
                usable.for_each(|member| self.offer(Subject::Member(list, member), OWN));
            }
            // What looks like a tag of digits is more often a number that is being typed.
            Owner::Tag(tag) if !tag.is_external && tag.name.text().bytes().all(|byte| byte.is_ascii_digit()) => {}
            Owner::Tag(tag) => self.offer_parameters_of(Some(tag.name), role),
            Owner::Bound | Owner::Unknown => self.offer_parameters_of(None, role),
        }
    }

    fn offer_points(&mut self) {
        let program = self.program;
        let points = self.hole.visible.iter().filter(|&&id| matches!(program[id].type_.base, Base::Point(_)));
        points.for_each(|&id| self.offer(Subject::Entity(id), OWN));
    }

    fn offer_targets(&mut self, suits: impl Fn(&Target<'a>) -> bool) {
        let (program, hole) = (self.program, self.hole);
        let all = program.unit_at(hole.at.line).into_iter().flat_map(|unit| unit.targets.ids());
        let offered = all.filter(|&id| suits(&program[id]) && program[id].is_in_reach(hole.position));
        offered.for_each(|id| self.offer(Subject::Target(id), EXPECTED));
    }

    fn offer_definitions(&mut self, suits: impl Fn(Definition<'a>) -> bool) {
        let own = self.source.own.all().map(|definition| (definition, OWN));
        let elsewhere = index::definitions(self.world.db, self.source.main).into_iter().map(|it| (it, LISTED));
        let all = own.chain(elsewhere).chain(self.world.library.definitions().map(|it| (it, BUILT_IN)));
        all.filter(|&(it, _)| suits(it)).for_each(|(it, rank)| self.offer(Subject::Definition(it), rank));
    }

    /// After AT, or after the dot of the point that follows it.
    fn offer_storage(&mut self, db: &Database, point: Option<Name<'a>>, type_: Type<'a>) {
        let is_followed = self.draft.text[self.draft.end().into()..].starts_with('(');
        let free: Vec<_> = if is_followed { Vec::new() } else { self.view.free_storage(db, point, type_).collect() };
        for bank in self.view.banks_for(type_).filter(|bank| bank.size(point) != Some(0)) {
            let (label, detail) = match free.iter().find(|storage| storage.bank == bank) {
                Some(free) => {
                    (format!("{}({})", bank.name, free.first), "the first that nothing in the workspace uses")
                }
                None => (bank.name.to_owned(), if is_followed { "" } else { "no element is sure to be free" }),
            };
            self.items
                .push(Completion::new(label, CompletionKind::Symbol(SymbolKind::Member), EXPECTED).detail(detail));
        }
        if point.is_none() {
            self.offer_points();
        }
    }
}
