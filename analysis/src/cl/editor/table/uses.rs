//! The uses of symbols, each with the plant's storage that it means.

use std::ops::RangeInclusive;

use smallvec::SmallVec;
use smol_str::SmolStr;

use super::outline::Holders;
use crate::{
    cl::{
        editor::View,
        model::{Entity, Mention, Name, Subject},
    },
    table::{SymbolId, Table, Use},
};

type Places = SmallVec<[SmolStr; 1]>;

/// `symbols` has that of each mention.
pub(super) fn add(view: View<'_, '_>, symbols: &[SymbolId], mut holders: Holders, table: &mut Table) {
    table.uses.reserve(symbols.len());
    for (mention, &symbol) in view.program.mentions.iter().zip(symbols) {
        let (role, is_implicit, within) = (mention.role, mention.is_implicit, holders.of(mention.at, table));
        let mut places = places(view.at(mention.at.line), mention).unwrap_or_default();
        let place = if places.len() == 1 { places.pop() } else { None };
        let written = Use { span: mention.at.span, symbol, role, is_implicit, place, within };
        table.uses.push(written.clone());
        table.uses.extend(places.into_iter().map(|it| Use { place: Some(it), is_implicit: true, ..written.clone() }));
    }
}

fn places<'a>(view: View<'_, 'a>, mention: &Mention<'a>) -> Option<Places> {
    let index = mention.elements?.index();
    let (point, parameter) = match mention.subject {
        Subject::Entity(id) if view.program[id].is_parameter() => (None, view.program[id].name.text()),
        Subject::Entity(id) => return places_of_local(view, &view.program[id], index),
        Subject::Member(_, member) => (None, member.name.as_str()),
        Subject::Parameter(point, name) => (point, name),
        _ => return None,
    };
    Some(places_of(view, point, parameter, index.map(|index| index..=index)))
}

fn places_of_local<'a>(view: View<'_, 'a>, local: &Entity<'a>, index: Option<i64>) -> Option<Places> {
    let storage = local.storage()?;
    let elements = match local.element(index) {
        Some(element) => Some(element.first..=element.first),
        None => local.type_.length().map(|length| storage.first..=storage.plus(length as i64 - 1).first),
    };
    Some(places_of(view, storage.point_name(), storage.bank.name, elements))
}

/// `point` is none for the bound point, and a GENERIC block has as many of those as there are points with its package.
fn places_of<'a>(
    view: View<'_, 'a>,
    point: Option<Name<'a>>,
    parameter: &str,
    elements: Option<RangeInclusive<i64>>,
) -> Places {
    let place = |point: &str| view.world.plant.place(point, parameter, elements.clone());
    match point.or(view.bound.point) {
        Some(point) => [place(&view.point_name(point))].into(),
        None => view.world.hosts().map(|host| place(&host.tag)).collect(),
    }
}
