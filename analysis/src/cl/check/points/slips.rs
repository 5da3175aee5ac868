//! Names that the dictionary shows to be very probably wrong, and stores that it shows to be refused.
//!
//! The dictionary is incomplete, so a name that it lacks is no fault in itself.

use std::{cell::RefCell, ptr};

use clextol_syntax::cl::ast::{Item, Name};
use rustc_hash::FxHashMap;

use super::parameters::Sight;
use crate::{
    Level, TextEdit,
    base::{
        slip::{self, Suspicion},
        spelling,
    },
    cl::{
        Key,
        check::{Checker, naming::SHORT, scope::EntityKind},
        definitions::{List, Member},
        dictionary, index, key,
        types::{Base, Type},
        usage,
    },
    plant::{Point, point_types::PointType},
    rules,
};

#[derive(Clone, Copy)]
pub(super) enum ParameterFault<'a> {
    Slip(&'a str),
    /// The point's type does not have it, nor anything like it.
    Foreign,
}

/// A name, and which point and list it was seen with.
type Search = (Key, Option<*const Point>, Option<*const List>, bool);

/// A search goes through every name that we know, and a program uses the same few names again and again.
#[derive(Default)]
pub(in crate::cl::check) struct SlipSearches<'a>(RefCell<FxHashMap<Search, Option<ParameterFault<'a>>>>);

impl<'a> Checker<'a> {
    /// Checks the name of a parameter. Gives whether it may be right.
    pub(in crate::cl::check) fn expect_parameter(&mut self, sight: Sight<'a>, name: Name<'a>) -> bool {
        let fault = self.is_worth_advice().then(|| self.parameter_fault(sight, name.text())).flatten();
        let fault = fault.filter(|_| !self.doubtful.contains(&key(name.text())));
        let Some(fault) = fault else { return true };
        let title = sight.list.and_then(|list| PointType::named(&list.name)).map(|known| known.title);
        let owner = match (sight.exported, title, sight.list) {
            (Some(point), Some(title), _) => Some(format!("{}, {title},", point.tag)),
            (None, Some(title), _) => Some(title.to_owned()),
            (.., list) => list.map(|list| format!("a point of the type {}", list.name)),
        };
        let (message, meant) = match (fault, owner) {
            (ParameterFault::Foreign, Some(owner)) => {
                (format!("{owner} has no parameter `{}`", name.text()), self.counterpart_on(sight, name.text()))
            }
            (ParameterFault::Slip(meant), _) => (format!("no parameter `{}` is known", name.text()), Some(meant)),
            (ParameterFault::Foreign, None) => return true,
        };
        let found = self.report(&rules::UNKNOWN_PARAMETER, name.range(), message).suggest(meant);
        sight.exported.map(|point| found.related(point.span, "exported here"));
        false
    }

    pub(super) fn parameter_fault(&self, sight: Sight<'a>, name: &str) -> Option<ParameterFault<'a>> {
        let key = key(name);
        let is_own = sight.list.is_some_and(|list| list.member(&key).is_some());
        if is_own || name.len() > SHORT {
            return None;
        }
        let everywhere = self.dictionary.any_point(false);
        // Too little is known of the AM's own points to say what they lack.
        let closed = sight.list.filter(|_| sight.is_in_controller);
        if everywhere.member(&key).is_some() {
            let list = closed.filter(|_| !self.dictionary.is_unassigned(&key))?;
            return (!self.is_proven_on(list, &key)).then_some(ParameterFault::Foreign);
        }
        let search = (key, sight.exported.map(ptr::from_ref), sight.list.map(ptr::from_ref), sight.is_in_controller);
        *self
            .slip_searches
            .0
            .borrow_mut()
            .entry(search)
            .or_insert_with_key(|(key, ..)| self.unlisted_fault(sight, name, key))
    }

    /// For a name that the dictionary does not have at all.
    fn unlisted_fault(&self, sight: Sight<'a>, name: &str, key: &Key) -> Option<ParameterFault<'a>> {
        if usage::is_custom(self.db, self.main, key) {
            return None;
        }
        let fault = self.likely_parameter(sight, name).map(ParameterFault::Slip).or_else(|| {
            sight.list.filter(|_| sight.is_in_controller)?;
            slip::meant(name, Suspicion::Low, self.dictionary.any_point(false).member_names())?;
            Some(ParameterFault::Foreign)
        });
        fault.filter(|_| !self.is_proven(key))
    }

    pub(in crate::cl::check) fn is_slip_from(&self, written: &str, standard: &str) -> bool {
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
            .or_else(|| slip::meant(name, Suspicion::Low, usage::custom_parameters(self.db, self.main)))
    }

    /// What a point has in the place of a parameter of another type: a slip away, or with the same states.
    fn counterpart_on(&self, sight: Sight<'a>, name: &str) -> Option<&'a str> {
        let list = sight.list?;
        let (_, foreign) = self.dictionary.declarations(&key(name)).next()?;
        let is_alike = |member: &&Member| member.traits.is_common && member.written.name == foreign.written.name;
        let has_states = self.type_of_member(foreign).base.states().is_some_and(|states| !states.is_self_defining);
        let alike = list.members.iter().find(is_alike).filter(|_| has_states).map(|member| member.name.as_str());
        alike.or_else(|| slip::meant(name, Suspicion::Low, list.member_names()))
    }

    /// Whether an export or a clean listing has this name.
    pub(super) fn is_proven(&self, key: &str) -> bool {
        self.plant.has_setting(key, None) || usage::accepted(self.db, self.main, key).next().is_some()
    }

    /// Whether one of them has it on a point of this type.
    fn is_proven_on(&self, list: &List, key: &str) -> bool {
        let is_of_type = |tag: &str| match self.plant.point(tag) {
            Some(point) => PointType::usual_name(&point.type_name) == list.name,
            None if tag.is_empty() => list.name == dictionary::PROCESS_MODULE,
            None => tag.starts_with(['!', '$']) && list.name == dictionary::BOX,
        };
        self.plant.has_setting(key, Some(&list.name))
            || usage::accepted(self.db, self.main, key).any(|mention| is_of_type(&mention.point))
    }

    /// Whether a name that a sequence does not declare is known to be a parameter of process modules.
    pub(in crate::cl::check) fn is_proven_on_module(&self, name: Name<'a>) -> bool {
        let is_standard = || self.dictionary.any_point(true).member(&key(name.text())).is_some();
        self.plant.has_setting(name.text(), Some(dictionary::PROCESS_MODULE))
            || is_standard() && self.names.bound.list.is_some_and(|list| self.is_proven_on(list, &key(name.text())))
    }

    /// A name in a POINT block that nothing declares, and that the compiler will look for on the point.
    pub(in crate::cl::check) fn expect_bound_parameter(&mut self, name: Name<'a>) -> bool {
        !self.is_slip_from_declared(name, Suspicion::High, |_| true) && self.expect_parameter(self.sight(None), name)
    }

    /// Reports a slip from a name that the program declares with a type that `suits`.
    pub(in crate::cl::check) fn is_slip_from_declared(
        &mut self,
        name: Name<'a>,
        suspicion: Suspicion,
        suits: impl Fn(Base<'a>) -> bool,
    ) -> bool {
        let key = key(name.text());
        let is_standard = self.dictionary.any_point(false).member(&key).is_some() || self.library.has_state(&key);
        if is_standard || !self.is_worth_advice() || usage::is_custom(self.db, self.main, &key) {
            return false;
        }
        let declared = self.names.visible().into_iter().map(|id| &self.names[id]);
        let declared = declared.filter(|entity| !matches!(entity.kind, EntityKind::Point) && suits(entity.type_.base));
        let names = declared.map(|entity| entity.name.text()).filter(|known| known.len() >= 3);
        let Some(meant) = slip::meant(name.text(), suspicion, names).filter(|_| !self.is_proven(&key)) else {
            return false;
        };
        // The variable that was meant seems to lack this store.
        self.place.has_missed_target = true;
        let meant = self.as_written(meant);
        let message = format!("`{}` is not declared", name.text());
        self.report(&rules::UNDEFINED_NAME, name.range(), message).at_most(Level::Warning).suggest(Some(meant));
        true
    }

    /// The name of a type that no file defines. The system may have it, unless it is a slip from one that we know.
    pub(in crate::cl::check) fn unknown_type(&mut self, name: Name<'a>) {
        if !self.is_worth_advice() || self.may_be_declared(name) {
            return;
        }
        let defined = self.own.all().chain(self.library.definitions()).chain(index::definitions(self.db, self.main));
        let defined = defined.map(|definition| definition.name()).filter(|known| known.len() >= 4).chain(["TIME"]);
        let meant = spelling::closest(name.text(), ["NUMBER", "LOGICAL", "STRING"])
            .or_else(|| slip::meant(name.text(), Suspicion::High, defined));
        // The system names most of its enumerations after a parameter.
        let is_real = |key: &str| self.dictionary.any_point(false).member(key).is_some() || self.is_proven(key);
        if meant.is_some() && !is_real(&key(name.text())) {
            let message = format!("no type `{}` is known here", name.text());
            self.report(&rules::UNDEFINED_NAME, name.range(), message).at_most(Level::Warning).suggest(meant);
        }
    }

    /// A PARAMETER of a block or a list, which names what the point has already.
    pub(in crate::cl::check) fn parameter_declared(&mut self, sight: Sight<'a>, name: Name<'a>, declared: Type<'a>) {
        self.offer_declared_parameters(sight, name);
        let key = key(name.text());
        let is_custom = self.custom_parameter_of(sight.exported, &key).is_some();
        if self.dialect.is_sequence() || !self.expect_parameter(sight, name) || is_custom {
            return;
        }
        let Some((_, member)) = self.standard_parameter(sight, &key) else { return };
        let standard = self.type_of_member(member).base;
        if !standard.agrees(declared.base) && !standard.states().is_some_and(|states| states.is_self_defining) {
            let message = format!("the standard parameter {} is {standard}, not {}", member.name, declared.base);
            let edit = self.retyping(name, member);
            let found = self.report(&rules::TYPE_MISMATCH, name.range(), message).at_most(Level::Warning);
            edit.map(|edit| found.fix(format!("Declare it as {standard}"), [edit]));
        }
    }

    /// Gives the only name of the declaration on this line the type of `member`.
    fn retyping(&self, name: Name<'a>, member: &'a Member) -> Option<TextEdit> {
        let Some(Item::Parameter(parameter)) = self.line.item else { return None };
        let type_name = self.nameable_type(member).filter(|_| parameter.names().count() == 1)?;
        Some(match parameter.type_definition() {
            Some(written) => TextEdit::replace(self.span(written.name()?.range()), type_name),
            None => TextEdit::insert(self.line.file, name.range().end(), format!(" : {type_name}")),
        })
    }

    /// The type of a standard parameter, if a program can write its name.
    pub(super) fn nameable_type(&self, member: &'a Member) -> Option<&'a str> {
        let is_plain = !member.traits.varies && !member.written.is_unknown() && member.written.indexes.is_empty();
        member.written.name.as_deref().filter(|name| is_plain && !name.starts_with('$') && !self.dialect.reserves(name))
    }

    /// A store into the standard parameter `member`.
    pub(in crate::cl::check) fn expect_storable(&mut self, name: Name<'a>, member: &'a Member) {
        if !member.traits.is_view_only {
            return;
        }
        let instead = member.tag(self.db, "view-only").filter(|other| !other.is_empty());
        let advice = instead.map(|other| format!(": store into {other}")).unwrap_or_default();
        let message = format!("{} can be read, but not stored into{advice}", member.name);
        // The value that is stored must suit the other parameter too.
        let other = instead
            .and_then(|other| self.dictionary.declarations(other).find(|(_, it)| it.span.file == member.span.file));
        let edit = other.filter(|(_, other)| other.written == member.written).map(|(_, other)| &other.name);
        let span = self.span(name.range());
        let found = self.report(&rules::VIEW_ONLY_PARAMETER, name.range(), message);
        edit.map(|other| found.fix(format!("Change to `{other}`"), [TextEdit::replace(span, other.as_str())]));
    }
}
