//! How an array point is built: how many elements it has of each kind, and where they lie.

use std::ops::RangeInclusive;

use clextol_syntax::export::Setting;

use super::export::value_of;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ArrayLayout {
    /// For NN, FL, TIME and the strings.
    parts: [Part; 4],
    /// The characters of one string.
    string_length: Option<u16>,
    /// The part that a serial interface feeds.
    serial: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Part {
    /// The element of the box at which it starts.
    start: Option<u16>,
    count: Option<u16>,
}

/// For each part: its bank, the settings that give its start and its count, and the EXTDATA that makes it serial.
const PARTS: [[&str; 4]; 4] = [
    ["NN", "NNSTIX", "NNUMERIC", "IO_NN"],
    ["FL", "FLSTIX", "NFLAG", "IO_FL"],
    ["TIME", "TIMESTIX", "NTIME", ""],
    ["STR", "STRSTIX", "NSTRING", "IO_STR"],
];

const BOX_BANKS: [&str; 4] = ["NN", "FL", "TIME", "STR8"];

/// A bank of a box, and some of its elements.
pub(super) type Elements = (&'static str, RangeInclusive<i64>);

impl ArrayLayout {
    pub(super) fn of(settings: &[Setting<'_>]) -> Self {
        let number = |name| value_of(settings, name)?.parse().ok();
        let source = value_of(settings, "EXTDATA");
        Self {
            parts: PARTS.map(|[_, start, count, _]| Part { start: number(start), count: number(count) }),
            string_length: number("STRLEN"),
            serial: source.and_then(|source| PARTS.iter().position(|[.., serial]| source.eq_ignore_ascii_case(serial))),
        }
    }

    /// How many elements the point has under the name `bank`, if the export says so.
    pub(crate) fn size(&self, bank: &str) -> Option<i64> {
        let count = i64::from(self.parts[part_of(bank)?].count?);
        match string_width(bank) {
            // The strings can be divided in any of the four ways.
            Some(width) if count > 0 => Some(count * i64::from(self.string_length?) / width),
            _ => Some(count),
        }
    }

    /// The bank and the elements of the box that some elements of `bank` are, or with none given all of them.
    pub(super) fn in_box(&self, bank: &str, elements: Option<RangeInclusive<i64>>) -> Option<Elements> {
        let part = part_of(bank).filter(|_| !self.is_serial(bank))?;
        let start = i64::from(self.parts[part].start.filter(|&start| start > 0)?);
        let (first, last) = elements.or_else(|| Some(1..=self.size(bank).filter(|&size| size > 0)?))?.into_inner();
        // The box has only strings of 8 characters.
        let each = string_width(bank).map_or(1, |width| width / 8);
        let before = |element: i64| element.saturating_sub(1).saturating_mul(each).saturating_add(start);
        Some((BOX_BANKS[part], before(first)..=before(last).saturating_add(each - 1)))
    }

    /// All the elements of the box that the point is a name for.
    pub(super) fn all_in_box(&self) -> impl Iterator<Item = Elements> {
        BOX_BANKS.into_iter().filter_map(|bank| self.in_box(bank, None))
    }

    /// Whether it has elements of the box under the name `bank`, and the export does not say which.
    pub(crate) fn is_unplaced(&self, bank: &str) -> bool {
        let has_some = |Part { start, count }| count.or(start).is_some_and(|number| number > 0);
        part_of(bank).is_some_and(|part| has_some(self.parts[part]))
            && !self.is_serial(bank)
            && self.in_box(bank, None).is_none()
    }

    pub(crate) fn is_serial(&self, bank: &str) -> bool {
        self.serial.is_some() && self.serial == part_of(bank)
    }
}

fn string_width(bank: &str) -> Option<i64> {
    bank.strip_prefix("STR")?.parse().ok().filter(|width| [8, 16, 32, 64].contains(width))
}

fn part_of(bank: &str) -> Option<usize> {
    let name = if string_width(bank).is_some() { "STR" } else { bank.strip_suffix("SECS").unwrap_or(bank) };
    PARTS.iter().position(|[own, ..]| *own == name)
}
