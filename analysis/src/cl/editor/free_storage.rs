//! Finds storage for a LOCAL of a sequence that nothing in the plant uses.

use std::ops::Range;

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Item, Reference},
};

use super::{View, occupancy::Occupancy};
use crate::{
    Database,
    cl::{
        model::{BANKS, Bank, Name, Storage, Type},
        source::key,
    },
};

/// More than the longest program that a controller can hold.
const MOST_LINES_SEARCHED: usize = 10_000;

impl<'a> View<'_, 'a> {
    pub(super) fn banks_for(self, type_: Type<'a>) -> impl Iterator<Item = &'static Bank> {
        BANKS.iter().filter(move |bank| bank.fits(type_.base) && bank.exists_in(self.source.dialect))
    }

    /// For each bank that suits the type, the first free place on `point`.
    pub(super) fn free_storage(
        self,
        db: &Database,
        point: Option<Name<'a>>,
        type_: Type<'a>,
    ) -> impl Iterator<Item = Storage<'a>> {
        let count = type_.elements();
        self.banks_for(type_).filter_map(move |bank| {
            // The text at hand may be a draft, or have lines that give the cross-reference nothing.
            let taken = self.taken_cells(point, bank);
            let is_free = |first: &i64| {
                let wanted = bank.cells(*first, count);
                taken.iter().all(|cells| cells.end <= wanted.start || wanted.end <= cells.start)
            };
            let built = || self.exported(Some(point?))?.array.as_ref()?.size(bank.name);
            let last = bank.size(point).or_else(built).unwrap_or(bank.in_module) - count + 1;
            let owner = point.or(self.bound.point).map(|owner| self.point_name(owner)).unwrap_or_default();
            let first =
                Occupancy::of(db, self.source.main, owner, bank.name).first_free((1..=last).filter(is_free), count)?;
            Some(Storage {
                point: point.map(|point| self.world.tag(point)),
                bank,
                first,
                written: TextRange::default(),
            })
        })
    }

    fn taken_cells(&self, point: Option<Name<'a>>, bank: &Bank) -> Vec<Range<i64>> {
        let mut taken = Vec::new();
        for line in self.source.lines.iter().take(MOST_LINES_SEARCHED) {
            let length = match line.item {
                Some(Item::Local(local)) => literal_length(local).unwrap_or(1),
                _ => 1,
            };
            let nodes = line.node.node().descendants().filter_map(|element| element.into_node());
            for reference in nodes.filter_map(Reference::cast) {
                let Some(element) = reference.segments().last() else { continue };
                let owner = reference.segments().next().filter(|first| first.range() != element.range());
                let same_point = owner.map(|owner| key(owner.name.text())) == point.map(|point| key(point.text()));
                let other = Bank::named(element.name.text()).filter(|other| same_point && other.holds == bank.holds);
                let first = element.arguments.and_then(|arguments| arguments.items().next()?.integer());
                taken.extend(other.zip(first).map(|(other, first)| other.cells(first, length)));
            }
        }
        taken
    }
}

fn literal_length(local: ast::Local<'_>) -> Option<i64> {
    let ast::Index::Range(range) = local.type_definition()?.array()?.indexes().next()? else { return None };
    let (low, high) = range.ends();
    high?.integer()?.checked_sub(low?.integer()?)?.checked_add(1)
}
