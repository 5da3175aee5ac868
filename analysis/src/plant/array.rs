//! How an array point is built: how many elements it has of each kind, and where they lie.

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

    pub(crate) fn is_serial(&self, bank: &str) -> bool {
        self.serial.is_some() && self.serial == part_of(bank)
    }
}

fn string_width(bank: &str) -> Option<i64> {
    bank.strip_prefix("STR")?.parse().ok().filter(|width| [8, 16, 32, 64].contains(width))
}

fn part_of(bank: &str) -> Option<usize> {
    let name = if string_width(bank).is_some() { "STR" } else { bank };
    PARTS.iter().position(|[own, ..]| *own == name)
}
