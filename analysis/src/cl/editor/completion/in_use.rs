//! Completion of parameters and states: what is in use first, and nothing that would draw a warning.

use clextol_syntax::TypedNode;
use rustc_hash::{FxHashMap, FxHashSet};

use super::offers::{BUILT_IN, EXPECTED, LISTED, OWN, Offers, UNLIKELY, rank_of};
use crate::{
    Completion, CompletionKind,
    cl::{
        model::{Base, Name, Sight, Subject},
        source::{
            Draft,
            definitions::{List, Member},
            dictionary::AM_REGULATORY,
            key,
            usage::{self, Mention},
        },
    },
    table::{Role, SymbolKind},
};

/// How near to the point at hand a use of a name is. The nearest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nearness {
    Same,
    /// Of the same type, or where no export tells, with the same letters in its tag.
    Alike,
    Other,
}

impl<'a> Offers<'_, 'a> {
    /// After the dot of a tag, or with no `tag` after that of a point that we cannot see.
    pub(super) fn offer_parameters_of(&mut self, tag: Option<Name<'a>>, role: Role) {
        let sight = if tag.is_some() { self.view.sight(tag) } else { self.world.no_sight() };
        let in_use = self.in_use(tag, |mention| Some(&*mention.parameter).filter(|_| !mention.point.is_empty()));
        let (near, far): (Vec<_>, Vec<_>) = in_use.into_iter().partition(|&(_, nearness)| nearness < Nearness::Other);
        let far = far.into_iter().filter(|(name, _)| sight.list.is_none() && self.may_have(sight, name));
        let configured = sight.exported.into_iter().flat_map(|point| point.settings(self.world.db));
        let mut ranked: Vec<_> = near.into_iter().map(|(name, _)| (name, EXPECTED)).collect();
        ranked.extend(
            self.world.segments_of(sight.exported).flatten().flat_map(List::member_names).map(|name| (name, EXPECTED)),
        );
        ranked.extend(
            self.world
                .standard_list(sight)
                .members
                .iter()
                .map(|member| (&*member.name, if member.traits.is_common { OWN } else { BUILT_IN })),
        );
        ranked.extend(far.map(|(name, _)| (name, LISTED)).chain(configured.map(|setting| (setting.name, BUILT_IN))));
        ranked.sort_by_key(|&(_, rank)| rank);
        let mut seen = FxHashSet::default();
        for (name, rank) in ranked.into_iter().filter(|(name, _)| seen.insert(key(name))) {
            let known = self.world.known_parameter(sight, name);
            if self.world.parameter_fault(sight, name).is_some()
                || role.writes() && known.is_some_and(|(_, it)| it.traits.is_view_only)
            {
                continue;
            }
            match (tag, known) {
                (Some(_), _) => {
                    self.offer(Subject::Parameter(tag, known.map_or(name, |(_, member)| &member.name)), rank)
                }
                (None, Some((list, member))) => self.offer(Subject::Member(list, member), rank),
                (None, None) => {
                    self.items.push(Completion::new(name, CompletionKind::Symbol(SymbolKind::Member), rank))
                }
            }
        }
    }

    /// Whether a name that another point has is worth offering on this one.
    fn may_have(&self, sight: Sight<'a>, name: &str) -> bool {
        let is_standard = self.world.dictionary.any_point(sight.is_in_controller).member(name).is_some();
        is_standard || !sight.is_in_controller
    }

    /// The parameters of the program's own point, which stand without a dot.
    pub(super) fn offer_bound_parameters(&mut self, wanted: Base<'a>, role: Role) {
        let (bound, sight) = (self.view.bound, self.view.sight(None));
        for name in
            self.world.segments_of(sight.exported).flatten().flat_map(List::member_names).filter(|_| bound.is_open)
        {
            self.offer(Subject::Parameter(None, name), LISTED);
        }
        let of_am = || self.world.dictionary.point_type(AM_REGULATORY);
        let Some(list) = bound.list.or_else(|| bound.point.and(sight.list.or_else(of_am))) else { return };
        let used = self.world.own_mentions();
        let is_used = |member: &Member| used.iter().any(|it| it.point.is_empty() && it.parameter == key(&member.name));
        let mut members: Vec<_> =
            list.members.iter().filter(|member| !(role.writes() && member.traits.is_view_only)).collect();
        members.sort_by_key(|member| (!is_used(member), !member.traits.is_common));
        for member in members {
            let is_likely = !list.is_partial || member.traits.is_common || is_used(member);
            let rank =
                rank_of(self.world.type_of_member(member), wanted, if is_likely { LISTED } else { UNLIKELY - 1 });
            self.offer(Subject::Member(list, member), rank);
        }
    }

    /// After PARAMETER, in a block or a list. The type comes with the name, unless the line has one.
    pub(super) fn offer_declared_parameters(&mut self, sight: Sight<'a>) {
        let (line, item) = (self.hole.at.line, self.source.lines[self.hole.at.line].item);
        let is_alone = item.is_some_and(|item| item.range() == self.source.title(line).span.range);
        for custom in usage::custom_parameters(self.world.db, self.source.main) {
            self.items
                .push(Completion::new(custom, CompletionKind::Symbol(SymbolKind::Member), LISTED).detail("custom"));
        }
        let list = sight.list.unwrap_or(self.world.dictionary.any_point(false));
        for member in &list.members {
            self.offer(Subject::Member(list, member), if member.traits.is_common { OWN } else { BUILT_IN });
            let type_name = self.world.nameable_type(member).filter(|&name| is_alone && name != "NUMBER");
            if let Some((offer, type_name)) = self.items.last_mut().zip(type_name) {
                offer.snippet = Some(Completion::literal(&format!("{} : {type_name}", offer.label)));
            }
        }
    }

    /// The states that programs and exports use with the parameter that the name at the cursor goes with.
    pub(super) fn offer_states_in_use(&mut self, wanted: Base<'a>) {
        let Some(counterpart) = self.hole.counterpart.filter(|_| wanted.has_unknown_states()) else { return };
        let parameter = key(counterpart.parameter);
        // A digital point shows in its PV the states that its OP is given.
        let is_own = matches!(&*parameter, "PV" | "OP");
        let goes_with = |other: &str| other == parameter || is_own && matches!(other, "PV" | "OP");
        let mut states = self.in_use(counterpart.point, |it| Some(&*it.state).filter(|_| goes_with(&it.parameter)));
        let is_listed = wanted.states().is_some_and(|states| states.name.is_empty() && !states.states.is_empty());
        states.retain(|&(_, nearness)| nearness == Nearness::Same || !is_listed);
        let is_standard = matches!(wanted, Base::Enumeration(states) if !states.name.is_empty());
        states.extend(
            self.world.plant.exported_states(&parameter).filter(|_| is_standard).map(|state| (state, Nearness::Other)),
        );
        for (state, nearness) in states {
            let rank = if is_standard || nearness < Nearness::Other { EXPECTED } else { UNLIKELY - 1 };
            self.offer_state(state, wanted, &parameter, rank);
        }
        let has_further = parameter == "PV" && is_listed && wanted.states().is_some_and(|it| it.is_self_defining);
        if let Some(further) = self.world.further_input_states().filter(|_| has_further) {
            further.states.iter().for_each(|state| self.offer(Subject::State(further, state), LISTED));
        }
    }

    /// At the start of a statement: the states of the outputs that the program declares.
    pub(super) fn offer_state_changes(&mut self) {
        let program = self.program;
        let mut unseen = FxHashSet::default();
        for point in self.hole.visible.iter().filter_map(|&id| program[id].tag()) {
            let base = self.world.parameter_type(point, "OP").base;
            match base.states().filter(|states| !states.states.is_empty()) {
                Some(states) => {
                    let writable = states.states.iter().filter(|state| state.is_writable());
                    writable.for_each(|state| self.offer(Subject::State(states, state), BUILT_IN));
                }
                None if base.has_unknown_states() && point.sight.list.is_none_or(|it| it.member("OP").is_some()) => {
                    unseen.insert(key(point.name.text()));
                }
                None => {}
            }
        }
        let is_output = |mention: &Mention| mention.parameter == "OP" && !mention.point.is_empty();
        let mut states =
            self.in_use(None, |it| Some(&*it.state).filter(|_| is_output(it) && unseen.contains(&it.point)));
        states.extend(self.in_use(None, |it| Some(&*it.state).filter(|_| is_output(it) && !unseen.is_empty())));
        states.into_iter().for_each(|(state, _)| self.offer_state(state, Base::Unknown, "OP", BUILT_IN));
    }

    fn offer_state(&mut self, state: &str, wanted: Base<'a>, parameter: &str, rank: u8) {
        let label = self.source.dialect.as_written(state);
        let is_offered = self.items.iter().any(|offer| offer.label.eq_ignore_ascii_case(&label));
        let is_other = self.is_in_sight(state) || self.world.is_custom(&key(state));
        if !is_offered && !is_other && self.world.state_fault(state, wanted, Some(parameter)).is_none() {
            let offer = Completion::new(label, CompletionKind::Symbol(SymbolKind::State), rank);
            self.items.push(offer.detail(format!("in use with {parameter}")));
        }
    }

    /// The words that `pick` takes from the plant's programs: those near to `tag` first, then the commonest.
    fn in_use(&self, tag: Option<Name<'a>>, pick: impl Fn(&'a Mention) -> Option<&'a str>) -> Vec<(&'a str, Nearness)> {
        let own = self.world.own_mentions().iter().map(|mention| (mention, false));
        let all = own.chain(usage::elsewhere(self.world.db, self.draft.file).map(|mention| (mention, true)));
        let mut found = FxHashMap::<_, (Nearness, bool, isize, &str)>::default();
        for (mention, is_elsewhere) in all {
            let Some(word) =
                pick(mention).filter(|word| !word.is_empty() && !word.eq_ignore_ascii_case(Draft::STAND_IN))
            else {
                continue;
            };
            let nearness = self.nearness(tag, &mention.point);
            let entry = found.entry(key(word)).or_insert((nearness, is_elsewhere, 0, word));
            (entry.0, entry.1) = (entry.0, entry.1).min((nearness, is_elsewhere));
            entry.2 -= 1;
        }
        let mut found: Vec<_> = found.into_values().collect();
        found.sort_unstable();
        found.into_iter().map(|(nearness, .., word)| (word, nearness)).collect()
    }

    fn nearness(&self, tag: Option<Name<'a>>, other: &str) -> Nearness {
        let Some(tag) = tag else { return Nearness::Other };
        let letters = |tag: &'_ str| {
            key(tag
                .trim_start_matches(|it: char| it.is_ascii_digit())
                .split(|it: char| it.is_ascii_digit())
                .next()
                .unwrap_or_default())
        };
        match (self.view.exported(Some(tag)), self.world.plant.point(other)) {
            _ if tag.is(other) => Nearness::Same,
            (Some(one), Some(other)) if (&one.type_name, &one.packages) == (&other.type_name, &other.packages) => {
                Nearness::Alike
            }
            (None, _) | (_, None) if letters(tag.text()) == letters(other) => Nearness::Alike,
            _ => Nearness::Other,
        }
    }
}
