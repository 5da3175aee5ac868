//! The headings of blocks and sequences.

use rustc_hash::FxHashMap;

use super::Check;
use crate::{
    cl::{
        model::{Insertion, Name, Program},
        source::{Report, key, naming::NameKind},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[distant_host, insertion_order, shared_slot, mixed_insertion_points];

fn distant_host(program: &Program<'_>, report: &mut Report<'_>) {
    for (unit, point) in program.units.iter().filter_map(|unit| Some((unit, unit.bound.point?))) {
        if point.text().contains(['\\', '!']) && program.source.is_well_formed(point, NameKind::Point) {
            let message = "a program runs on a point of its own LCN, named by its tag";
            report.add(&rules::INVALID_HEADING, program.source.location(unit.head.start, point.range()), message);
        }
    }
}

fn insertion_order(program: &Program<'_>, report: &mut Report<'_>) {
    for (at, number) in program.units.iter().filter_map(|unit| unit.insertion?.order) {
        if number.is_none_or(|number| number < 1.0 || number.fract() != 0.0) {
            report.add(&rules::INVALID_HEADING, at, "the order at an insertion point is a whole number from 1");
        }
    }
}

fn insertions<'a>(program: &Program<'a>) -> impl Iterator<Item = (Insertion<'a>, Name<'a>)> {
    program.units.iter().filter_map(|unit| unit.insertion.zip(unit.insertion?.point))
}

/// All blocks of a package are linked to one point.
fn shared_slot(program: &Program<'_>, report: &mut Report<'_>) {
    let mut slots = FxHashMap::default();
    for (insertion, point) in insertions(program) {
        let Some((_, Some(order))) = insertion.order else { continue };
        if let Some(other) = slots.insert((key(point.text()), order.to_bits()), insertion.at.span) {
            let message = "another block of this package has the same insertion point and order";
            report.add(&rules::CONFLICTING_BLOCKS, insertion.at, message).related(other, "the other block");
        }
    }
}

fn mixed_insertion_points(program: &Program<'_>, report: &mut Report<'_>) {
    let mut foreground = insertions(program).filter(|(_, point)| !point.is("BACKGRND"));
    let Some((first, kind)) = foreground.next() else { return };
    for (insertion, _) in foreground.filter(|(_, point)| point.is("GENERAL") != kind.is("GENERAL")) {
        let message = "no point has both General and the regulatory insertion points, so this package cannot be linked";
        report.add(&rules::CONFLICTING_BLOCKS, insertion.at, message).related(first.at.span, "the other block");
    }
}
