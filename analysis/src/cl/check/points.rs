//! What is known of the plant's points, which no source file declares. The rest of the checker asks only here.
//!
//! This module gives a parameter its type and its place. Those under it hold the rules that an export can decide.

mod editor;
mod kinds;
mod prefetch;
mod reach;
mod states;
mod tag_offers;
mod tags;

use std::ops::RangeInclusive;

use clextol_syntax::{
    TextRange,
    cl::ast::{Name, Segment},
};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use smol_str::SmolStr;

pub(super) use self::prefetch::Prefetches;
use super::{Checker, naming::is_box, storage::Storage};
use crate::{
    Db, File, Level,
    cl::{
        definitions::{List, Member},
        index, key,
        types::{Base, Shape, Type},
    },
    diagnostic::Report,
    plant::{Node, Plant, Point, point_types::Class},
    table::{Role, Table},
    workspace::nearest,
};

/// Checks a program with the exports that it can see.
///
/// An export may be old, so it proves no error. Its types reach many rules, and so rather than have each of them ask,
/// a program with errors is checked again without it.
pub(in crate::cl) fn analyse(db: &dyn Db, main: File, report: &mut Report, table: Option<&mut Table>) {
    let (plant, wants_findings) = (Plant::of(db, main), table.is_none());
    super::program(db, main, plant, report, table, None);
    let mut errors = report.diagnostics.iter_mut().filter(|found| found.level == Level::Error).peekable();
    if wants_findings && !plant.is_empty() && errors.peek().is_some() {
        let mut certain = Report::default();
        super::program(db, main, plant.without_exports(), &mut certain, None, None);
        let certain = certain.diagnostics.iter().filter(|found| found.level == Level::Error);
        let certain: FxHashSet<_> = certain.map(|found| found.span).collect();
        errors.filter(|found| !certain.contains(&found.span)).for_each(|found| found.level = Level::Warning);
    }
}

impl<'a> Checker<'a> {
    /// The export's record of `point`, which is none for the bound point.
    fn exported(&self, point: Option<Name<'a>>) -> Option<&'a Point> {
        self.plant.point(point.or(self.names.bound.point)?.text())
    }

    /// The points that the program runs on: the one in its heading, or else those that have its package.
    fn hosts(&self) -> SmallVec<[&'a Point; 1]> {
        match self.names.bound.point {
            None if !self.dialect.is_sequence() => self.plant.points_with(self.main.stem(self.db)).collect(),
            _ => self.exported(None).into_iter().collect(),
        }
    }

    /// The standard parameters that `point` has or may have.
    pub(super) fn parameters_of(&self, point: Option<Name<'a>>) -> Option<&'a List> {
        let class = point.and_then(|point| self.plant.point(point.text())?.class());
        self.library.point_list(match point {
            Some(point) if is_box(point) || Node::named(point.text()).is_some() => "$BOX",
            _ if class == Some(Class::ProcessModule) => "$PROCESS_MODULE",
            _ => "$ANY_POINT",
        })
    }

    /// The custom data segments of a point's packages, as far as the workspace has them.
    fn segments_of(&self, point: Option<Name<'a>>) -> impl Iterator<Item = &'a List> + use<'a> {
        let (db, main) = (self.db, self.main);
        self.exported(point).into_iter().flat_map(|point| &point.packages).filter_map(move |package| {
            let file = nearest(db, main, index::files_named(db, &format!("{package}.CL")).iter().copied())?;
            let texts = [file].into_iter().chain(index::included_files(db, file));
            texts.into_iter().find_map(|file| index::exports(db, file).custom.as_ref())
        })
    }

    pub(super) fn package_parameter(&self, point: Option<Name<'a>>, parameter: &str) -> Option<(&'a List, &'a Member)> {
        self.segments_of(point).find_map(|list| Some((list, list.member(&key(parameter))?)))
    }

    pub(super) fn known_parameter(&self, point: Option<Name<'a>>, parameter: &str) -> Option<(&'a List, &'a Member)> {
        let standard = [self.parameters_of(point), self.parameters_of(None).filter(|_| !point.is_some_and(is_box))];
        let standard = || standard.into_iter().flatten().find_map(|list| Some((list, list.member(&key(parameter))?)));
        self.package_parameter(point, parameter).or_else(standard)
    }

    /// Whether a bare name in a block is surely a parameter of its point, and so no state.
    pub(super) fn is_bound_parameter(&self, name: Name<'a>) -> bool {
        let has_point = !self.dialect.is_sequence() && self.names.bound.point.is_some();
        has_point && self.known_parameter(None, name.text()).is_some()
    }

    pub(super) fn parameter_type(&self, point: Name<'a>, parameter: &str) -> Type<'a> {
        if let Some(type_) = self.exported_type(point, parameter) {
            return type_;
        }
        match self.known_parameter(Some(point), parameter).map(|(_, member)| self.type_of_member(member)) {
            Some(type_) if is_box(point) => type_,
            Some(Type { base: Base::Enumeration(states), .. }) => {
                Type { base: Base::Probably(states), ..Type::UNKNOWN }
            }
            _ => Type::UNKNOWN,
        }
    }

    fn exported_type(&self, tag: Name<'a>, parameter: &str) -> Option<Type<'a>> {
        let point = self.plant.point(tag.text())?;
        if let Some((_, member)) = self.package_parameter(Some(tag), parameter) {
            return Some(self.type_of_member(member));
        }
        let parameter = key(parameter);
        if let Some(type_) = self.discrete_type(point, &parameter) {
            return Some(type_);
        }
        let point_type = point.point_type().filter(|known| known.parameters().any(|own| own == parameter))?;
        if matches!(&*parameter, "PV" | "SP" | "OP") {
            return point_type.class.has_numeric_values().then(|| Type::scalar(Base::Number));
        }
        if point_type.class == Class::Array {
            let element = self.type_of_member(self.library.point_list("$PROCESS_MODULE")?.member(&parameter)?);
            return Some(Type { shape: Shape::Unknown, ..element });
        }
        // The states of a standard enumeration differ between nodes and releases.
        Some(self.type_of_member(self.known_parameter(Some(tag), &parameter)?.1))
            .filter(|it| it.base.states().is_none())
    }

    /// The one name of a point in the whole plant.
    pub(super) fn point_name(&self, point: Name<'a>) -> SmolStr {
        self.plant.point_name(point.text(), self.names.bound.point.map(Name::text))
    }

    /// The one name of a parameter, or of some of its elements. `point` is none for the bound point, and a GENERIC
    /// block has as many of those as there are points with its package.
    pub(super) fn places(
        &self,
        point: Option<Name<'a>>,
        parameter: &str,
        elements: Option<RangeInclusive<i64>>,
    ) -> SmallVec<[SmolStr; 1]> {
        let place = |point: &str| self.plant.place(point, parameter, elements.clone());
        match point.or(self.names.bound.point) {
            Some(point) => [place(&self.point_name(point))].into(),
            None => self.hosts().iter().map(|host| place(&host.tag)).collect(),
        }
    }

    /// A tag in an EXTERNAL or in the program's heading.
    pub(super) fn point_named(&mut self, point: Name<'a>) {
        self.offer_tags(point);
        self.hint_descriptor(point, point.range());
        if self.names.bound.point.is_some_and(|bound| bound.is(point.text())) {
            self.expect_host(point);
        } else {
            self.expect_built(point);
            self.expect_same_network(point);
        }
    }

    /// One point of a state change.
    pub(super) fn state_changed(&mut self, point: Name<'a>) {
        self.hint_descriptor(point, point.range());
        if self.expect_same_node(point, "WRITE its OP instead") {
            self.expect_switchable(point);
        }
    }

    /// The process module of an INITIATE.
    pub(super) fn module_initiated(&mut self, point: Name<'a>) {
        self.hint_descriptor(point, point.range());
        self.expect_class(point, &[Class::ProcessModule], "only a process module can be initiated");
    }

    /// The `count` elements that a LOCAL is mapped on, which are written at `location`.
    pub(super) fn storage_reached(&mut self, location: TextRange, storage: Storage<'a>, count: i64) {
        let Some(point) = storage.point else { return };
        if self.expect_same_node(point, "a LOCAL can be mapped only on storage of its own node") {
            self.expect_storage(point, location, storage, count);
        }
    }

    /// A use of `point.parameter`.
    pub(super) fn parameter_reached(&mut self, point: Name<'a>, parameter: Segment<'a>, role: Role) {
        self.hint_descriptor(point, parameter.range());
        if self.dialect.is_sequence() && self.exported(None).is_some() && self.expect_in_reach(point, role) {
            self.prefetch(point, parameter.name, role);
            self.expect_none_in_argument(point, parameter.name);
        }
    }
}
