//! The controller's numerics, flags, times and strings, on which a sequence's LOCALs are mapped.

use std::{fmt, mem::discriminant, ops::Range};

use clextol_syntax::TextRange;

use super::{Base, Name, Tag};
use crate::{
    cl::source::{dialect::Dialect, system_names::is_box},
    plant::memory::Memory,
};

/// One of the arrays that a LOCAL can be mapped on.
#[derive(PartialEq, Eq)]
pub(crate) struct Bank {
    pub(crate) name: &'static str,
    /// The type that it stores.
    pub(crate) holds: &'static str,
    pub(crate) in_module: i64,
    in_box: i64,
    /// The characters of one element. The banks of strings are the same memory, divided differently.
    pub(crate) characters: Option<u8>,
}

const STRINGS: i64 = Memory::Strings.in_module();

pub(crate) static BANKS: [Bank; 7] = [
    Bank { name: "NN", holds: "NUMBER", in_module: Memory::Numerics.in_module(), in_box: 16384, characters: None },
    Bank { name: "FL", holds: "LOGICAL", in_module: Memory::Flags.in_module(), in_box: 16384, characters: None },
    Bank { name: "TIME", holds: "TIME", in_module: Memory::Times.in_module(), in_box: 4096, characters: None },
    Bank { name: "STR8", holds: "STRING", in_module: STRINGS, in_box: 16384, characters: Some(8) },
    Bank { name: "STR16", holds: "STRING", in_module: STRINGS / 2, in_box: 0, characters: Some(16) },
    Bank { name: "STR32", holds: "STRING", in_module: STRINGS / 4, in_box: 0, characters: Some(32) },
    Bank { name: "STR64", holds: "STRING", in_module: STRINGS / 8, in_box: 0, characters: Some(64) },
];

impl Bank {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        BANKS.iter().find(|bank| bank.name.eq_ignore_ascii_case(name))
    }

    /// Whether one word of code addresses an element of the bound module.
    pub(crate) fn is_near(&self) -> bool {
        matches!(self.name, "NN" | "FL")
    }

    /// A Process Manager has no times or strings.
    pub(crate) fn exists_in(&self, dialect: Dialect) -> bool {
        dialect != Dialect::Pm || self.is_near()
    }

    pub(crate) fn fits(&self, base: Base<'_>) -> bool {
        match base {
            Base::Unknown => true,
            Base::Enumeration(_) => self.name == "FL",
            other => Base::predefined(self.holds).is_some_and(|held| discriminant(&held) == discriminant(&other)),
        }
    }

    /// The memory that some of its elements take, in units that all banks on that memory share.
    pub(crate) fn cells(&self, first: i64, count: i64) -> Range<i64> {
        let width = i64::from(self.characters.unwrap_or(1));
        (first - 1).saturating_mul(width)..(first - 1).saturating_add(count).saturating_mul(width)
    }

    /// How many elements `point` has; the bound module is no point. Another point may be an array point of any size.
    pub(crate) fn size(&self, point: Option<Name<'_>>) -> Option<i64> {
        point.map_or(Some(self.in_module), |point| is_box(point).then_some(self.in_box))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Storage<'a> {
    /// None for the bound module.
    pub(crate) point: Option<Tag<'a>>,
    pub(crate) bank: &'static Bank,
    pub(crate) first: i64,
    /// Where it is named, in the line of its LOCAL.
    pub(crate) written: TextRange,
}

impl<'a> Storage<'a> {
    pub(crate) fn point_name(&self) -> Option<Name<'a>> {
        self.point.map(|point| point.name)
    }

    /// The element this many further on.
    pub(crate) fn plus(self, count: i64) -> Self {
        Self { first: self.first.saturating_add(count), ..self }
    }
}

impl fmt::Display for Storage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.point.iter().try_for_each(|point| write!(f, "{}.", point.name.text()))?;
        write!(f, "{}({})", self.bank.name, self.first)
    }
}
