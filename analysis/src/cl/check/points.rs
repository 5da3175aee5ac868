//! What is known of the plant's points, which no source file declares. The rest of the checker asks only here.
//!
//! This module gives a parameter its place. Those under it give its type, and hold the rules that exports and the
//! dictionary can decide.

mod arrays;
mod editor;
mod kinds;
mod offers;
mod parameters;
mod prefetch;
mod reach;
mod slips;
mod states;
mod tag_offers;
mod tags;

use std::{cell::Cell, ops::RangeInclusive};

use clextol_syntax::{
    TextRange,
    cl::ast::{Name, Segment},
};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use smol_str::SmolStr;

pub(super) use self::{prefetch::Prefetches, slips::SlipSearches};
use super::{Checker, storage::Storage};
use crate::{
    Db, File, Level,
    base::diagnostic::Report,
    plant::{Plant, Point, point_types::Class},
    table::{Role, Table},
};

/// Checks a program with the exports that it can see.
///
/// An export may be old and the dictionary is second-hand, so they prove no error. Their types reach many rules, and so
/// rather than have each of them ask, a program with errors is checked again without them.
pub(in crate::cl) fn analyse(db: &dyn Db, main: File, report: &mut Report, table: Option<&mut Table>) {
    let (plant, wants_findings) = (Plant::of(db, main), table.is_none());
    let has_used_hearsay = Cell::new(!plant.is_empty());
    super::walk(db, main, plant, report, table, None, &has_used_hearsay);
    let mut errors = report.diagnostics.iter_mut().filter(|found| found.level == Level::Error).peekable();
    if wants_findings && has_used_hearsay.get() && errors.peek().is_some() {
        let mut certain = Report::default();
        super::program(db, main, plant.without_hearsay(), &mut certain, None, None);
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
