//! LOCALs of a sequence that share storage.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Check;
use crate::{
    Level,
    cl::{
        model::{Entity, Program},
        source::{Report, key},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[overlaps];

/// Where each LOCAL on one kind of memory starts, where it ends, and which it is.
type Pieces<'p, 'a> = BTreeMap<i64, (i64, &'p Entity<'a>)>;

fn overlaps(program: &Program<'_>, report: &mut Report<'_>) {
    for unit in &program.units {
        let mut memories = FxHashMap::<_, Pieces<'_, '_>>::default();
        for (local, storage) in program[unit.entities].iter().filter_map(|local| Some((local, local.storage()?))) {
            let point = storage.point_name().map(|point| key(point.text())).unwrap_or_default();
            let taken = memories.entry((point, storage.bank.holds)).or_default();
            if let Some(other) = take(taken, storage.bank.cells(storage.first, local.type_.elements()), local) {
                let (ours, theirs) = (local.name.text(), other.name.text());
                let message = format!("`{ours}` shares storage with `{theirs}`, so storing into one changes the other");
                // Giving an element of an array a name of its own is a common and deliberate thing.
                let is_alias = other.storage().is_some_and(|their| their.bank == storage.bank)
                    && local.type_.is_array() != other.type_.is_array();
                let found = report.add(&rules::OVERLAPPING_STORAGE, local.at, message);
                found.related(other.at.span, "mapped there first").at_most(if is_alias {
                    Level::Hint
                } else {
                    Level::Warning
                });
            }
        }
    }
}

/// Gives a LOCAL that has some of `cells` already. The pieces stay disjoint, so one look is enough.
fn take<'p, 'a>(
    taken: &mut Pieces<'p, 'a>,
    cells: std::ops::Range<i64>,
    local: &'p Entity<'a>,
) -> Option<&'p Entity<'a>> {
    let before = taken.range(..cells.end).next_back().map(|(&start, &(end, other))| (start, end, other));
    let Some((start, end, other)) = before.filter(|&(_, end, _)| end > cells.start) else {
        taken.insert(cells.start, (cells.end, local));
        return None;
    };
    if cells.start < start && cells.end >= end && taken.range(cells.start..start).next().is_none() {
        taken.remove(&start);
        taken.insert(cells.start, (cells.end, local));
    }
    Some(other)
}
