//! The states of digital points and of the standard enumerations, of which we know most but never all.

use super::World;
use crate::{
    Language,
    base::{
        slip::{self, Suspicion},
        spelling,
    },
    cl::{
        model::{Base, Type},
        source::{
            definitions::{Definition, Enumeration, State},
            key, usage,
        },
    },
    plant::{Point, point_types::Class},
};

/// The state of an output that has not been commanded. No export lists it, and most enumerations have it.
const NONE: &str = "NONE";

pub(crate) enum StateFault<'a> {
    Slip(&'a str),
    /// It is a state of the enumeration with this name.
    OfAnother(&'a str),
    /// The export gives all the states, and it is like none of them.
    Missing,
}

impl<'a> World<'a> {
    /// The type of a parameter whose states each point names for itself. `standard` is what the dictionary says.
    pub(crate) fn own_states(&self, point: Option<&Point>, parameter: &str, standard: Type<'a>) -> Option<Type<'a>> {
        let further = standard.base.states().filter(|states| states.is_self_defining);
        let named = point.filter(|point| !point.states.is_empty());
        let is_input = point.and_then(Point::class).is_some_and(Class::is_two_state_input);
        if further.is_none() && !(named.is_some() && (parameter == "PV" || parameter == "OP" && !is_input)) {
            return None;
        }
        let span = named.map(|point| point.span).or(further.map(|states| states.span))?;
        let states = named.into_iter().flat_map(|point| &point.states);
        // A composite's PV has states for moving and for bad inputs, which it can name as it likes.
        let is_whole = named.is_some_and(|point| point.has_all_states) && (parameter != "PV" || is_input);
        Some(Type::scalar(Base::Enumeration(self.stores.state_lists.alloc(Enumeration {
            name: "".into(),
            span,
            states: states.map(|(name, range)| State { name: name.clone(), span: span.file.span(*range) }).collect(),
            is_partial: true,
            is_unordered: true,
            is_self_defining: !is_whole,
        }))))
    }

    /// The states that the PV of any digital point may have besides its own.
    pub(crate) fn further_input_states(&self) -> Option<&'a Enumeration> {
        let Some(Definition::Enumeration(states)) = self.library.definition("$OWN_INPUT") else { return None };
        Some(states)
    }

    pub(crate) fn is_exported(&self, states: &Enumeration) -> bool {
        states.span.file.language(self.db) == Language::Export
    }

    pub(crate) fn state_fault(&self, name: &str, wanted: Base<'a>, parameter: Option<&str>) -> Option<StateFault<'a>> {
        let states = wanted.states()?;
        // The export and the program may have been read in different code pages.
        let is_plain = name.is_ascii() && states.state_names().all(str::is_ascii);
        if !is_plain || name.eq_ignore_ascii_case(NONE) || states.state(name).is_some() {
            return None;
        }
        if self.is_exported(states) {
            return self.exported_state_fault(name, states, parameter);
        }
        // Of some enumerations only a state or two is known, and the others may be those of any other.
        let is_well_known = matches!(wanted, Base::Enumeration(_)) && states.states.len() >= 2;
        let slip = slip::meant(name, Suspicion::High, states.state_names());
        let fault = slip.map(StateFault::Slip).or_else(|| self.other_enumeration(name).filter(|_| is_well_known))?;
        (states.span.file.is_built_in(self.db) && !self.is_proven_state(name, parameter)).then_some(fault)
    }

    fn exported_state_fault(
        &self,
        name: &str,
        states: &'a Enumeration,
        parameter: Option<&str>,
    ) -> Option<StateFault<'a>> {
        let is_output = parameter.is_some_and(|parameter| parameter.eq_ignore_ascii_case("OP"));
        let further = self.further_input_states().filter(|_| !is_output);
        if further.is_some_and(|further| further.state(name).is_some()) {
            return None;
        }
        let known = states.state_names().chain(further.into_iter().flat_map(Enumeration::state_names));
        let is_numbered = states.is_self_defining && name.ends_with(|last: char| last.is_ascii_digit());
        let meant = slip::meant(name, Suspicion::High, known)
            .or_else(|| spelling::closest(name, states.state_names()).filter(|_| !is_numbered));
        let fault = meant.map(StateFault::Slip).or((!states.is_self_defining).then_some(StateFault::Missing))?;
        let tag = key(states.span.text(self.db));
        let mut accepted =
            parameter.into_iter().flat_map(|parameter| usage::accepted(self.db, self.source.main, parameter));
        let is_proven =
            states.is_self_defining && accepted.any(|it| it.point == tag && it.state.eq_ignore_ascii_case(name));
        (!is_proven).then_some(fault)
    }

    fn other_enumeration(&self, name: &str) -> Option<StateFault<'a>> {
        if ["ON", "OFF"].iter().any(|switch| switch.eq_ignore_ascii_case(name)) {
            return Some(StateFault::OfAnother("LOGICAL"));
        }
        let having = self.library.enumerations().filter(|other| !other.is_self_defining && other.state(name).is_some());
        let is_common = |other: &Enumeration| {
            self.dictionary.any_point(true).member(&other.name).is_some_and(|member| member.traits.is_common)
        };
        having.min_by_key(|other| !is_common(other)).map(|other| StateFault::OfAnother(&other.name))
    }

    /// Whether an export or a clean listing gives this parameter this state.
    fn is_proven_state(&self, name: &str, parameter: Option<&str>) -> bool {
        let Some(parameter) = parameter else { return self.is_proven(&key(name)) };
        let accepted = usage::accepted(self.db, self.source.main, parameter).map(|mention| mention.state.as_str());
        self.plant.exported_states(parameter).chain(accepted).any(|state| state.eq_ignore_ascii_case(name))
    }
}
