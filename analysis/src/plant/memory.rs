//! The kinds of memory that a box or a process module has, and how many elements of each.

use std::ops::RangeInclusive;

use smol_str::SmolStr;

use super::{
    Node, Plant, Point,
    place::{OWN_BOX, Place},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Memory {
    Numerics,
    Flags,
    Times,
    /// Counted in strings of 8 characters.
    Strings,
    Timers,
}

/// Each parameter, its memory, and how many elements of that memory one of its own takes.
const PARAMETERS: [(&str, Memory, i64); 14] = [
    ("NN", Memory::Numerics, 1),
    ("FL", Memory::Flags, 1),
    ("TIME", Memory::Times, 1),
    ("STR8", Memory::Strings, 1),
    ("STR16", Memory::Strings, 2),
    ("STR32", Memory::Strings, 4),
    ("STR64", Memory::Strings, 8),
    ("TMCMD", Memory::Timers, 1),
    ("TMSP", Memory::Timers, 1),
    ("TMPV", Memory::Timers, 1),
    ("TMRV", Memory::Timers, 1),
    ("TMSO", Memory::Timers, 1),
    ("TMST", Memory::Timers, 1),
    ("TMTB", Memory::Timers, 1),
];

impl Memory {
    pub(crate) const ALL: [Self; 5] = [Self::Numerics, Self::Flags, Self::Times, Self::Strings, Self::Timers];

    /// The memory that a place lies in, and its elements there unless a computed subscript may mean any.
    pub(crate) fn of(place: &str) -> Option<(Self, Option<RangeInclusive<i64>>)> {
        let Place { stem, elements } = Place::of(place);
        let (_, parameter) = stem.split_once('.')?;
        let (_, memory, each) = PARAMETERS.into_iter().find(|(name, ..)| *name == parameter)?;
        // Far beyond every size, and so small that nothing overflows.
        let end_of = |element: i64| element.clamp(i32::MIN.into(), i32::MAX.into()) * each;
        Some((memory, elements.map(|it| end_of(*it.start()) - each + 1..=end_of(*it.end()))))
    }

    /// A timer has several parameters, and no one name in CL.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Numerics => "NN",
            Self::Flags => "FL",
            Self::Times => "TIME",
            Self::Strings => "STR8",
            Self::Timers => "timer",
        }
    }

    /// The parameters through which it is reached.
    pub(crate) fn parameters(self) -> impl Iterator<Item = &'static str> {
        PARAMETERS.into_iter().filter(move |(_, memory, _)| *memory == self).map(|(name, ..)| name)
    }

    pub(crate) const fn in_module(self) -> i64 {
        match self {
            Self::Numerics => 80,
            Self::Flags => 127,
            Self::Times => 4,
            Self::Strings => 16,
            Self::Timers => 0,
        }
    }

    /// The setting of a box that says how many it was built with.
    pub(crate) fn size_setting(self) -> &'static str {
        match self {
            Self::Numerics => "NNUMERIC",
            Self::Flags => "NFLAG",
            Self::Times => "NTIME",
            Self::Strings => "NSTRING",
            Self::Timers => "NTIMER",
        }
    }
}

/// Whether this is the one name of a box.
pub(crate) fn is_box(point: &str) -> bool {
    point.starts_with(OWN_BOX) || Node::named(point).is_some()
}

/// A box whose node no export gives may be any other.
pub(crate) fn may_be_one(ours: &str, theirs: &str) -> bool {
    ours == theirs || is_box(ours) && is_box(theirs) && (ours.starts_with(OWN_BOX) || theirs.starts_with(OWN_BOX))
}

impl<'db> Plant<'db> {
    /// The box that the point `tag` is in.
    pub(crate) fn box_of(self, tag: &str) -> SmolStr {
        self.point_name(OWN_BOX, Some(tag))
    }

    /// The record of a box itself, under either of its names.
    pub(crate) fn box_record(self, node: Node) -> Option<&'db Point> {
        let in_blocks = || format!("$NM{:02}B{:02}", node.network, node.number);
        self.point(&node.to_string()).or_else(|| self.point(&in_blocks()))
    }
}
