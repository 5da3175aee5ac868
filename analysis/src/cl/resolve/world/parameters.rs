//! Which parameter a name means on a point, and what type it has: by the point's packages, its export and the dictionary.

use super::World;
use crate::{
    base::workspace::nearest,
    cl::{
        model::{Bank, Bound, Dimension, Name, Sight, Tag, Type, ViewOnly},
        source::{
            definitions::{List, Member},
            dictionary::{self, AM_REGULATORY, BOX, PROCESS_MODULE},
            index,
            system_names::{hardware_address, is_box},
            usage,
        },
    },
    plant::{Node, Point},
};

/// A parameter, and the list that has it.
pub(crate) type Listed<'a> = (&'a List, &'a Member);

impl<'a> World<'a> {
    pub(crate) fn tag(&self, name: Name<'a>) -> Tag<'a> {
        let exported = self.plant.point(name.text());
        let type_name = exported.map(|point| point.type_name.as_str()).or_else(|| type_by_name(name));
        Tag { name, sight: self.sight(exported, type_name), is_external: false }
    }

    /// Of the point in a heading, or else of the first that has the program's package.
    pub(in crate::cl::resolve) fn bound_sight(&self, point: Option<Name<'a>>, is_regulatory: bool) -> Sight<'a> {
        let exported = match point {
            Some(point) => self.plant.point(point.text()),
            None => self.hosts().next(),
        };
        let type_name = match exported {
            _ if self.is_sequence() => Some(PROCESS_MODULE),
            Some(exported) => Some(exported.type_name.as_str()),
            None => is_regulatory.then_some(AM_REGULATORY),
        };
        self.sight(exported, type_name)
    }

    /// The points that a GENERIC block runs on: those that have its package.
    pub(crate) fn hosts(&self) -> impl Iterator<Item = &'a Point> + use<'a> {
        let package = (!self.is_sequence()).then(|| self.plant.points_with(self.source.main.stem(self.db)));
        package.into_iter().flatten()
    }

    pub(in crate::cl::resolve) fn unbound(&self) -> Bound<'a> {
        Bound { point: None, sight: self.bound_sight(None, false), list: None, is_open: false, is_background: false }
    }

    fn sight(&self, exported: Option<&'a Point>, type_name: Option<&str>) -> Sight<'a> {
        let list = type_name.and_then(|name| self.dictionary.point_type(name));
        let is_in_controller = list.map_or(self.is_sequence(), |list| !dictionary::is_in_application_module(list));
        Sight { exported, list, is_in_controller }
    }

    /// Of the point behind a parameter list or an indirect reference.
    pub(crate) fn no_sight(&self) -> Sight<'a> {
        self.sight(None, None)
    }

    /// The dictionary's parameters for a point, or for any that it may be.
    pub(crate) fn standard_list(&self, sight: Sight<'a>) -> &'a List {
        sight.list.unwrap_or(self.dictionary.any_point(sight.is_in_controller))
    }

    /// The custom data segment of each of a point's packages, or none where the workspace lacks it.
    pub(crate) fn segments_of(&self, point: Option<&'a Point>) -> impl Iterator<Item = Option<&'a List>> + use<'a> {
        let (db, main) = (self.db, self.source.main);
        point.into_iter().flat_map(|point| &point.packages).map(move |package| {
            let file = nearest(db, main, index::files_named(db, &format!("{package}.CL")).iter().copied())?;
            let texts = [file].into_iter().chain(index::included_files(db, file));
            texts.into_iter().find_map(|file| index::exports(db, file).custom.as_ref())
        })
    }

    pub(crate) fn custom_parameter(&self, point: Option<&'a Point>, name: &str) -> Option<Listed<'a>> {
        self.segments_of(point).flatten().find_map(|list| Some((list, list.member(name)?)))
    }

    /// The dictionary's entry for a parameter of this point.
    pub(crate) fn standard_parameter(&self, sight: Sight<'a>, name: &str) -> Option<Listed<'a>> {
        sight.list.and_then(|list| Some((list, list.member(name)?))).or_else(|| {
            let list = self.dictionary.any_point(sight.is_in_controller);
            let member = list.member(name)?;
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
        !is_telling || self.is_custom(name)
    }

    /// Whether some custom data segment of the control system has a parameter of this name.
    pub(crate) fn is_custom(&self, key: &str) -> bool {
        usage::is_custom(self.db, self.source.main, key)
    }

    pub(crate) fn known_parameter(&self, sight: Sight<'a>, name: &str) -> Option<Listed<'a>> {
        self.parameter(sight, name).0
    }

    fn parameter(&self, sight: Sight<'a>, name: &str) -> (Option<Listed<'a>>, Type<'a>) {
        self.parameters.to(sight, name, |key| {
            let known = self.custom_parameter(sight.exported, key).or_else(|| self.standard_parameter(sight, key));
            let type_ = known.map_or(Type::UNKNOWN, |(_, member)| self.type_of_member(member));
            let size = sight.exported.and_then(|point| point.array.as_ref()?.size(key)).filter(|&size| size > 0);
            let type_ = match size.and_then(|size| size.try_into().ok()) {
                Some(size) => Type { shape: self.array(Dimension::Numbers(Some((1, size))), None), ..type_ },
                None => self.own_states(sight.exported, key, type_).unwrap_or(type_),
            };
            (known, type_)
        })
    }

    pub(in crate::cl::resolve) fn view_only(&self, member: &'a Member) -> Option<ViewOnly<'a>> {
        member.traits.is_view_only.then(|| {
            let mut named = member.instead(self.db).into_iter().flat_map(|other| self.dictionary.declarations(other));
            let other = named.find(|(_, other)| other.span.file == member.span.file).map(|(_, other)| other);
            ViewOnly { member, substitute: other.filter(|other| other.written == member.written) }
        })
    }

    /// The type of a parameter of a tag. The manuals fix only the storage of the box: all else is hearsay.
    pub(crate) fn parameter_type(&self, tag: Tag<'a>, name: &str) -> Type<'a> {
        let is_storage = is_box(tag.name) && Bank::named(name).is_some();
        match is_storage.then(|| self.standard_parameter(tag.sight, name)).flatten() {
            Some((list, member)) if list.name == BOX => self.type_of_member(member),
            _ => self.hearsay_type(tag.sight, name),
        }
    }

    /// The type that exports and the dictionary give a parameter.
    pub(crate) fn hearsay_type(&self, sight: Sight<'a>, name: &str) -> Type<'a> {
        if !self.plant.takes_hearsay() {
            return Type::UNKNOWN;
        }
        let (_, type_) = self.parameter(sight, name);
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
