//! Names of parameters that the dictionary shows to be very probably wrong.
//!
//! The dictionary is incomplete, so a name that it lacks is no fault in itself.

use super::World;
use crate::{
    base::slip::{self, Suspicion},
    cl::{
        model::Sight,
        source::{
            definitions::{List, Member},
            dictionary,
            naming::SHORT,
            usage,
        },
    },
    plant::point_types::PointType,
};

#[derive(Clone, Copy)]
pub(crate) enum ParameterFault<'a> {
    Slip(&'a str),
    /// The point's type does not have it, nor anything like it.
    Foreign,
}

impl<'a> World<'a> {
    pub(crate) fn parameter_fault(&self, sight: Sight<'a>, name: &str) -> Option<ParameterFault<'a>> {
        self.slips.to(sight, name, |key| self.fault_of(sight, name, key))
    }

    fn fault_of(&self, sight: Sight<'a>, name: &str, key: &str) -> Option<ParameterFault<'a>> {
        let is_own = sight.list.is_some_and(|list| list.member(key).is_some());
        if is_own || name.len() > SHORT {
            return None;
        }
        let everywhere = self.dictionary.any_point(false);
        // Too little is known of the AM's own points to say what they lack.
        let closed = sight.list.filter(|_| sight.is_in_controller);
        if everywhere.member(key).is_some() {
            let list = closed.filter(|_| !self.dictionary.is_unassigned(key))?;
            return (!self.is_proven_on(list, key)).then_some(ParameterFault::Foreign);
        }
        self.unlisted_fault(sight, name, key)
    }

    /// For a name that the dictionary does not have at all.
    fn unlisted_fault(&self, sight: Sight<'a>, name: &str, key: &str) -> Option<ParameterFault<'a>> {
        if self.is_custom(key) {
            return None;
        }
        let fault = self.likely_parameter(sight, name).map(ParameterFault::Slip).or_else(|| {
            sight.list.filter(|_| sight.is_in_controller)?;
            slip::meant(name, Suspicion::Low, self.dictionary.any_point(false).member_names())?;
            Some(ParameterFault::Foreign)
        });
        fault.filter(|_| !self.is_proven(key))
    }

    pub(crate) fn is_slip_from(&self, written: &str, standard: &str) -> bool {
        let fault = self.parameter_fault(self.no_sight(), written);
        matches!(fault, Some(ParameterFault::Slip(meant)) if meant.eq_ignore_ascii_case(standard))
    }

    fn likely_parameter(&self, sight: Sight<'a>, name: &str) -> Option<&'a str> {
        let any = self.dictionary.any_point(sight.is_in_controller);
        let custom = || self.segments_of(sight.exported).flatten().flat_map(List::member_names);
        let has_seen_all =
            sight.list.and(sight.exported).is_some() && self.segments_of(sight.exported).all(|it| it.is_some());
        if sight.is_in_controller || has_seen_all {
            let standard = sight.list.unwrap_or(any).member_names().chain(self.dictionary.unassigned_names());
            return slip::meant(name, Suspicion::High, custom().chain(standard));
        }
        let is_telling = |member: &&Member| member.traits.is_common || member.name.len() >= 6;
        let standard = sight.list.into_iter().chain([any]).flat_map(|list| &list.members).filter(is_telling);
        slip::meant(name, Suspicion::High, custom())
            .or_else(|| slip::meant(name, Suspicion::Low, standard.map(|member| member.name.as_str())))
            .or_else(|| slip::meant(name, Suspicion::Low, usage::custom_parameters(self.db, self.source.main)))
    }

    /// What a point has in the place of a parameter of another type: a slip away, or with the same states.
    pub(crate) fn counterpart_on(&self, sight: Sight<'a>, name: &str) -> Option<&'a str> {
        let list = sight.list?;
        let (_, foreign) = self.dictionary.declarations(name).next()?;
        let is_alike = |member: &&Member| member.traits.is_common && member.written.name == foreign.written.name;
        let has_states = self.type_of_member(foreign).base.states().is_some_and(|states| !states.is_self_defining);
        let alike = list.members.iter().find(is_alike).filter(|_| has_states).map(|member| member.name.as_str());
        alike.or_else(|| slip::meant(name, Suspicion::Low, list.member_names()))
    }

    /// Whether an export or a clean listing has this name.
    pub(crate) fn is_proven(&self, key: &str) -> bool {
        self.plant.has_setting(key, None) || usage::accepted(self.db, self.source.main, key).next().is_some()
    }

    /// Whether one of them has it on a point of this type.
    fn is_proven_on(&self, list: &List, key: &str) -> bool {
        let is_of_type = |tag: &str| match self.plant.point(tag) {
            Some(point) => PointType::usual_name(&point.type_name) == list.name,
            None if tag.is_empty() => list.name == dictionary::PROCESS_MODULE,
            None => tag.starts_with(['!', '$']) && list.name == dictionary::BOX,
        };
        self.plant.has_setting(key, Some(&list.name))
            || usage::accepted(self.db, self.source.main, key).any(|mention| is_of_type(&mention.point))
    }

    /// Whether a name that a sequence does not declare is known to be a parameter of process modules.
    pub(crate) fn is_proven_on_module(&self, key: &str) -> bool {
        let module = self.dictionary.point_type(dictionary::PROCESS_MODULE);
        let is_standard = || self.dictionary.any_point(true).member(key).is_some();
        self.plant.has_setting(key, Some(dictionary::PROCESS_MODULE))
            || is_standard() && module.is_some_and(|list| self.is_proven_on(list, key))
    }
}
