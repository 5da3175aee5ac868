//! The plant's points, which no source file declares, as a program sees them.

use super::Name;
use crate::{
    cl::source::definitions::List,
    plant::{Node, Point, point_types::Class},
};

/// What can be seen of the point that has a parameter.
#[derive(Clone, Copy)]
pub(crate) struct Sight<'a> {
    pub(crate) exported: Option<&'a Point>,
    /// The dictionary's list for its type.
    pub(crate) list: Option<&'a List>,
    /// It has no custom parameters, so what it has is standard.
    pub(crate) is_in_controller: bool,
}

/// A point where the program names it.
#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) sight: Sight<'a>,
    /// An EXTERNAL has it.
    pub(crate) is_external: bool,
}

/// The point that a block or sequence runs on.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    pub(crate) point: Option<Name<'a>>,
    /// For a GENERIC block, of the first point that has its package.
    pub(crate) sight: Sight<'a>,
    /// The parameters that are in every scope.
    pub(crate) list: Option<&'a List>,
    /// The program may use parameters of it that nothing in the source lists.
    pub(crate) is_open: bool,
    /// The block may run in the background.
    pub(crate) is_background: bool,
}

/// The point whose parameter is meant.
#[derive(Clone, Copy)]
pub(crate) enum Owner<'a> {
    Bound,
    Tag(Tag<'a>),
    /// A parameter holds the point, and the list tells of it.
    Listed(&'a List),
    Unknown,
}

impl Tag<'_> {
    pub(crate) fn node(&self) -> Option<Node> {
        Node::named(self.name.text()).or_else(|| self.sight.exported?.node)
    }

    pub(crate) fn class(&self) -> Option<Class> {
        self.sight.exported?.class()
    }
}

impl<'a> Bound<'a> {
    /// The point in the heading.
    pub(crate) fn tag(&self) -> Option<Tag<'a>> {
        self.point.map(|name| Tag { name, sight: self.sight, is_external: false })
    }

    /// The export's record of the point in the heading.
    pub(crate) fn exported(&self) -> Option<&'a Point> {
        self.point.and(self.sight.exported)
    }

    pub(crate) fn is_named(&self, name: Name<'_>) -> bool {
        self.point.is_some_and(|point| point.is(name.text()))
    }
}
