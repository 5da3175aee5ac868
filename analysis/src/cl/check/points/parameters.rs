//! Which parameter a name means on a point, and what type it has: by the point's packages, its export and the dictionary.

use clextol_syntax::cl::{
    SyntaxKind,
    ast::{Clause, Item, Name},
};

use crate::{
    base::workspace::nearest,
    cl::{
        check::{
            Checker,
            naming::{hardware_address, is_box},
            storage::Bank,
        },
        definitions::{List, Member},
        dictionary::{self, AM_REGULATORY, BOX, PROCESS_MODULE},
        index, key,
        types::{Base, Dimension, Shape, Type},
        usage,
    },
    plant::{Node, Point},
};

/// What can be seen of the point that has a parameter.
#[derive(Clone, Copy)]
pub(in crate::cl::check) struct Sight<'a> {
    pub(super) exported: Option<&'a Point>,
    /// The dictionary's list for its type.
    pub(super) list: Option<&'a List>,
    /// It has no custom parameters, so what it has is standard.
    pub(super) is_in_controller: bool,
}

impl<'a> Checker<'a> {
    /// `point` is none for the bound point.
    pub(in crate::cl::check) fn sight(&self, point: Option<Name<'a>>) -> Sight<'a> {
        let exported = if point.is_some() { self.exported(point) } else { self.hosts().first().copied() };
        let type_name = match (point, exported) {
            (None, _) if self.dialect.is_sequence() => Some(PROCESS_MODULE),
            (_, Some(exported)) => Some(exported.type_name.as_str()),
            (Some(point), _) => type_by_name(point),
            (None, _) => self.is_at_regulatory_insertion_point().then_some(AM_REGULATORY),
        };
        let list = type_name.and_then(|name| self.dictionary.point_type(name));
        let is_of_controller = list.is_some_and(|list| !dictionary::is_in_application_module(list));
        Sight { exported, list, is_in_controller: is_of_controller || list.is_none() && self.dialect.is_sequence() }
    }

    /// The point behind a parameter list or an indirect reference.
    pub(in crate::cl::check) fn no_sight(&self) -> Sight<'a> {
        Sight { exported: None, list: None, is_in_controller: self.dialect.is_sequence() }
    }

    fn is_at_regulatory_insertion_point(&self) -> bool {
        let Some(Item::Block(heading)) = self.source.lines[self.place.position.program].item else { return false };
        let at = heading.clause(SyntaxKind::AtWord).and_then(Clause::name);
        at.is_some_and(|at| !at.is("GENERAL") && !self.place.is_background)
    }

    /// The custom data segment of each of a point's packages, or none where the workspace lacks it.
    pub(super) fn segments_of(&self, point: Option<&'a Point>) -> impl Iterator<Item = Option<&'a List>> + use<'a> {
        let (db, main) = (self.db, self.main);
        point.into_iter().flat_map(|point| &point.packages).map(move |package| {
            let file = nearest(db, main, index::files_named(db, &format!("{package}.CL")).iter().copied())?;
            let texts = [file].into_iter().chain(index::included_files(db, file));
            texts.into_iter().find_map(|file| index::exports(db, file).custom.as_ref())
        })
    }

    pub(super) fn custom_parameter_of(&self, point: Option<&'a Point>, key: &str) -> Option<(&'a List, &'a Member)> {
        self.segments_of(point).flatten().find_map(|list| Some((list, list.member(key)?)))
    }

    pub(in crate::cl::check) fn package_parameter(
        &self,
        point: Option<Name<'a>>,
        parameter: &str,
    ) -> Option<(&'a List, &'a Member)> {
        self.custom_parameter_of(self.exported(point), &key(parameter))
    }

    /// The dictionary's entry for a parameter of this point.
    pub(in crate::cl::check) fn standard_parameter(
        &self,
        sight: Sight<'a>,
        key: &str,
    ) -> Option<(&'a List, &'a Member)> {
        sight.list.and_then(|list| Some((list, list.member(key)?))).or_else(|| {
            let list = self.dictionary.any_point(sight.is_in_controller);
            let member = list.member(key)?;
            (sight.is_in_controller || !self.may_be_custom(member)).then_some((list, member))
        })
    }

    /// Whether somebody may have given the name of this standard parameter to a custom one: K1, PHASE, DAY.
    fn may_be_custom(&self, member: &Member) -> bool {
        let name = member.name.as_str();
        let is_of_am = || self.dictionary.point_type(AM_REGULATORY).is_some_and(|list| list.member(name).is_some());
        let is_telling = matches!(name, "SP" | "OP")
            || name.starts_with("PV")
            || name.len() >= 6 && member.traits.is_common
            || name.len() >= 4 && is_of_am();
        !is_telling || usage::is_custom(self.db, self.main, name)
    }

    pub(in crate::cl::check) fn known_parameter(
        &self,
        point: Option<Name<'a>>,
        parameter: &str,
    ) -> Option<(&'a List, &'a Member)> {
        let (sight, key) = (self.sight(point), key(parameter));
        self.custom_parameter_of(sight.exported, &key).or_else(|| self.standard_parameter(sight, &key))
    }

    /// Whether a bare name in a block is surely a parameter of its point, and so no state of the type `wanted`.
    pub(in crate::cl::check) fn is_bound_parameter(&self, name: Name<'a>, wanted: Option<Base<'a>>) -> bool {
        let has_point = !self.dialect.is_sequence() && self.names.bound.point.is_some();
        let known = has_point.then(|| self.known_parameter(None, name.text())).flatten();
        known.is_some_and(|(_, member)| wanted.is_none_or(|wanted| self.type_of_member(member).base.agrees(wanted)))
    }

    /// The type of a parameter of a tag. The manuals fix only the storage of the box: all else is hearsay.
    pub(in crate::cl::check) fn parameter_type(&self, point: Name<'a>, parameter: &str) -> Type<'a> {
        let (sight, key) = (self.sight(Some(point)), key(parameter));
        match self.standard_parameter(sight, &key).filter(|_| is_box(point) && Bank::named(&key).is_some()) {
            Some((list, member)) if list.name == BOX => self.type_of_member(member),
            _ => self.hearsay_type(sight, &key),
        }
    }

    /// The type that exports and the dictionary give a parameter.
    pub(in crate::cl::check) fn hearsay_type(&self, sight: Sight<'a>, key: &str) -> Type<'a> {
        if !self.plant.takes_hearsay() {
            return Type::UNKNOWN;
        }
        let known = self.custom_parameter_of(sight.exported, key).or_else(|| self.standard_parameter(sight, key));
        let type_ = known.map_or(Type::UNKNOWN, |(_, member)| self.type_of_member(member));
        let size = sight.exported.and_then(|point| point.array.as_ref()?.size(key)).filter(|&size| size > 0);
        let type_ = match size.and_then(|size| size.try_into().ok()) {
            Some(size) => Type { shape: Shape::Array(Dimension::Numbers(Some((1, size))), None), ..type_ },
            None => self.own_states(sight.exported, key, type_).unwrap_or(type_),
        };
        self.has_used_hearsay.set(self.has_used_hearsay.get() || !type_.base.is_unknown());
        type_
    }
}

/// The type that the system's own names show.
fn type_by_name(point: Name<'_>) -> Option<&'static str> {
    if is_box(point) || Node::named(point.text()).is_some() {
        return Some(BOX);
    }
    let (kind, ..) = hardware_address(point.text())?;
    let types = [("AI", "ANINNIM"), ("AO", "ANOUTNIM"), ("DI", "DIINNIM"), ("DO", "DOUTNIM")];
    types.into_iter().find(|(letters, _)| letters.eq_ignore_ascii_case(kind)).map(|(_, name)| name)
}
