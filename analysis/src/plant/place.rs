//! The one name of a piece of storage, whatever a program calls it.
//!
//! | storage | name |
//! |---|---|
//! | a point, and its parameter | `XV101`, `XV101.OP` |
//! | elements of a process module | `REACT1.NN(5)`, `REACT1.NN(10..19)`, and `REACT1.NN` for any |
//! | an element of a box, also through a flag, numeric, timer or array point | `$NM02N07.FL(21)` |
//! | a channel: its point, or where it has none its address | `SOL7.SO`, `!DO04S09[$NM02N07].SO` |
//! | an element of a box where nothing says which node REACT1 is in | `!BOX[REACT1].FL(21)` |
//! | in EXTOL, a unit's variable, an element and its field | `T1$level`, `V101`, `V101:0.status` |

use std::ops::RangeInclusive;

use smol_str::{SmolStr, format_smolstr};

use super::{
    Node, Plant, Point,
    array::Elements,
    housing::Housing,
    key,
    point_types::{Class, PointType},
};

pub(crate) const OWN_BOX: &str = "!BOX";

/// The parameters of a timer point, and the arrays of its box that hold them.
const TIMER: [(&str, &str); 6] =
    [("COMMAND", "TMCMD"), ("SP", "TMSP"), ("PV", "TMPV"), ("RV", "TMRV"), ("SO", "TMSO"), ("STATE", "TMST")];

impl Point {
    /// The element of its box that a flag or numeric point is a name for.
    pub(crate) fn box_element(&self) -> Option<(Node, &'static str, u16)> {
        let (bank, _) = self.in_box("PV", None).filter(|(bank, _)| matches!(*bank, "FL" | "NN"))?;
        Some((self.node?, bank, self.slot?))
    }

    /// The elements of its box that a parameter, or some of its elements, are a name for.
    fn in_box(&self, parameter: &str, elements: Option<RangeInclusive<i64>>) -> Option<Elements> {
        let bank = match (self.class()?, parameter) {
            (Class::Array, _) => return self.array.as_ref()?.in_box(parameter, elements),
            (Class::BoxFlag, "PV" | "PVFL") => "FL",
            (Class::BoxNumeric, "PV" | "PVFL") => "NN",
            (Class::BoxTimer, _) => TIMER.iter().find(|names| [names.0, names.1].contains(&parameter))?.1,
            _ => return None,
        };
        self.slot.filter(|&slot| slot > 0).map(|slot| (bank, slot.into()..=slot.into()))
    }

    /// The name that a sequence has for the channel of an input or output.
    pub(super) fn channel(&self) -> Option<SmolStr> {
        let kind = match PointType::usual_name(&self.type_name) {
            "ANINNIM" => "AI",
            "ANOUTNIM" => "AO",
            "DIINNIM" => "DI",
            "DOUTNIM" => "DO",
            _ => return None,
        };
        Some(format_smolstr!("!{kind}{:02}S{:02}", self.module?, self.slot?))
    }
}

fn elements_named(owner: &str, parameter: &str, elements: Option<RangeInclusive<i64>>) -> SmolStr {
    match elements.map(RangeInclusive::into_inner) {
        None => format_smolstr!("{owner}.{parameter}"),
        Some((first, last)) if first == last => format_smolstr!("{owner}.{parameter}({first})"),
        Some((first, last)) => format_smolstr!("{owner}.{parameter}({first}..{last})"),
    }
}

impl<'db> Plant<'db> {
    /// The point that is `written` so in a program that runs on `bound`.
    pub(crate) fn point_name(self, written: &str, bound: Option<&str>) -> SmolStr {
        let written = key(written);
        let Some(bound) = bound.filter(|_| written.starts_with('!')) else {
            return Node::named(&written).map_or(written, |node| format_smolstr!("{node}"));
        };
        match self.housing_of(bound) {
            Housing::Node(node) if written == OWN_BOX => format_smolstr!("{node}"),
            Housing::Node(node) if let Some(point) = self.point_at(node, &written) => point.tag.clone(),
            Housing::Node(node) => format_smolstr!("{written}[{node}]"),
            Housing::With(tag) => format_smolstr!("{written}[{tag}]"),
        }
    }

    /// A parameter of the point with this [name](Self::point_name), or some of its elements.
    pub(crate) fn place(self, point: &str, parameter: &str, elements: Option<RangeInclusive<i64>>) -> SmolStr {
        let parameter = key(parameter);
        match self.point(point).and_then(|point| point.in_box(&parameter, elements.clone())) {
            Some((bank, elements)) => elements_named(&self.point_name(OWN_BOX, Some(point)), bank, Some(elements)),
            None => elements_named(point, &parameter, elements),
        }
    }

    /// The storage of its box that a flag, numeric, timer or array point is a name for.
    pub(crate) fn storage_of(self, point: &Point) -> Vec<SmolStr> {
        let own = TIMER.iter().filter_map(|(parameter, _)| point.in_box(parameter, None));
        let all = own.chain(point.array.iter().flat_map(|layout| layout.all_in_box()));
        let place =
            |(bank, elements)| elements_named(&self.point_name(OWN_BOX, Some(&point.tag)), bank, Some(elements));
        all.map(place).collect()
    }

    /// The place that a user or an export means by a name such as `$NM02B07.fl(021)`. A flag point means its element.
    pub(crate) fn place_meant_by(self, written: &str, bound: Option<&str>) -> SmolStr {
        let written: String = written.split_whitespace().collect();
        let Place { stem, elements } = Place::of(&written);
        match stem.split_once('.') {
            Some((point, parameter)) => self.place(&self.point_name(point, bound), parameter, elements),
            None => self.point_name(&written, bound),
        }
    }

    /// The flag, numeric or array point that has another name for a place, and that name.
    pub(crate) fn alias_of(self, place: &str) -> Option<(&'db Point, SmolStr)> {
        let Place { stem, elements } = Place::of(place);
        let ((node, bank), (first, last)) = (stem.split_once('.')?, elements?.into_inner());
        let node = Node::named(node)?;
        let single = first.try_into().ok().filter(|_| first == last).and_then(|slot| self.point_on(node, bank, slot));
        single.map(|point| (point, point.tag.clone())).or_else(|| {
            self.arrays_in(node).find_map(|point| {
                let (_, all) =
                    point.in_box(bank, None).filter(|(_, all)| all.contains(&first) && all.contains(&last))?;
                Some((point, elements_named(&point.tag, bank, Some(first - all.start() + 1..=last - all.start() + 1))))
            })
        })
    }
}

/// The point of a place, and the rest from its dot on.
pub(crate) fn split_point(place: &str) -> (&str, &str) {
    place.split_at(place.find('.').unwrap_or(place.len()))
}

/// The name of a place, taken apart.
#[derive(Clone, Debug)]
pub(crate) struct Place<'a> {
    pub(crate) stem: &'a str,
    pub(crate) elements: Option<RangeInclusive<i64>>,
}

impl<'a> Place<'a> {
    pub(crate) fn of(name: &'a str) -> Self {
        let Some((stem, index)) = name.strip_suffix(')').and_then(|name| name.split_once('(')) else {
            return Self { stem: name, elements: None };
        };
        let (first, last) = index.split_once("..").unwrap_or((index, index));
        Self { stem, elements: first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last) }
    }

    /// Whether a store into one may change the other.
    pub(crate) fn overlaps(&self, other: &Place<'_>) -> bool {
        let ((ours, our_cells), (theirs, their_cells)) = (self.memory(), other.memory());
        ours == theirs && our_cells.zip(their_cells).is_none_or(|(a, b)| a.start() <= b.end() && b.start() <= a.end())
    }

    /// Like [`Place::overlaps`], but an element that could be any is not taken for a certain one.
    pub(crate) fn is_shared_with(&self, other: &Place<'_>) -> bool {
        self.elements.is_some() == other.elements.is_some() && self.overlaps(other)
    }

    /// What all places that can overlap have in common.
    pub(crate) fn area(&self) -> &'a str {
        self.memory().0
    }

    /// STR8 to STR64 are one memory, divided in different ways.
    fn memory(&self) -> (&'a str, Option<RangeInclusive<i64>>) {
        let strings = self.stem.rsplit_once('.').and_then(|(_, parameter)| parameter.strip_prefix("STR"));
        let Some(width @ ("8" | "16" | "32" | "64")) = strings else { return (self.stem, self.elements.clone()) };
        let (memory, width) = (&self.stem[..self.stem.len() - width.len()], width.parse().unwrap_or(1));
        let cell = |element: i64| element.saturating_mul(width);
        (
            memory,
            self.elements.as_ref().map(|it| cell(it.start().saturating_sub(1))..=cell(*it.end()).saturating_sub(1)),
        )
    }

    /// Orders `NN(2)` before `NN(10)`.
    pub(crate) fn order(&self) -> (&'a str, Option<(i64, i64)>) {
        (self.stem, self.elements.clone().map(RangeInclusive::into_inner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_overlap_where_they_share_memory() {
        let pairs = [
            ("R1.NN(12)", "R1.NN(10..19)", true),
            ("R1.NN(20)", "R1.NN(10..19)", false),
            ("R1.NN(12)", "R1.NN", true),
            ("R1.NN(12)", "R1.FL(12)", false),
            ("R1.NN(12)", "R12.NN(12)", false),
            ("R1.STR16(2)", "R1.STR8(4)", true),
            ("R1.STR16(2)", "R1.STR8(5)", false),
            ("R1.STR16(2)", "R1.STR8(2)", false),
        ];
        for (first, second, overlap) in pairs {
            assert_eq!(Place::of(first).overlaps(&Place::of(second)), overlap, "{first} {second}");
            assert_eq!(Place::of(second).overlaps(&Place::of(first)), overlap, "{second} {first}");
        }
    }
}
