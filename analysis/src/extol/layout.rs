//! The source tree of the manual's Figure 1: what a file is follows from where it lies.
//!
//! ```text
//! TOP/strings    TOP/structures    TOP/subs/NAME
//! TOP/UNIT/strings    TOP/UNIT/unitvars    TOP/UNIT/OPERATION/main/STEP    TOP/UNIT/OPERATION/hold/STEP
//! ```

use std::path::Path;

use crate::file_names::{name_of, stem_of};

use crate::FolderListing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Strings,
    Structures,
    UnitVariables,
    Subroutine,
    MainStep,
    HoldStep,
    /// A file in no tree, which could be any of the others.
    Lone,
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Self {
        let is_deep = path.ancestors().nth(4).is_some();
        match (path.parent().map_or("", name_of), stem_of(path)) {
            ("main", _) if is_deep => Self::MainStep,
            ("hold", _) if is_deep => Self::HoldStep,
            ("subs", _) => Self::Subroutine,
            (_, "strings") => Self::Strings,
            (_, "structures") => Self::Structures,
            (_, "unitvars") => Self::UnitVariables,
            _ => Self::Lone,
        }
    }

    /// How many folders above such a file the top is. A unit's `strings` lie one deeper than this says.
    pub(crate) fn depth(self) -> usize {
        match self {
            Self::Strings | Self::Structures | Self::Lone => 1,
            Self::UnitVariables | Self::Subroutine => 2,
            Self::MainStep | Self::HoldStep => 4,
        }
    }
}

/// Whether a file without a suffix is EXTOL source. Backups and the usual companions of source code are not.
pub(crate) fn is_source(path: &Path, listing: FolderListing<'_>) -> bool {
    let name = name_of(path);
    let is_companion = ["readme", "makefile", "license"].iter().any(|other| name.eq_ignore_ascii_case(other));
    !(name.starts_with(['.', '#']) || name.ends_with(['~', '%']) || name.contains(',') || is_companion)
        && top_of(path, listing).is_some()
}

/// The top of the tree that holds `path`. `strings` and `main` are common names, so it takes more than one to tell.
pub(crate) fn top_of<'a>(path: &'a Path, listing: FolderListing<'_>) -> Option<&'a Path> {
    let is_unit = |folder: &Path| listing(folder).iter().any(|name| name == "unitvars");
    let is_top = |folder: &&Path| {
        let names = listing(folder);
        let fixed = names.iter().filter(|name| matches!(name.as_str(), "strings" | "structures" | "subs"));
        name_of(folder).eq_ignore_ascii_case("extol")
            || fixed.count() > 1
            || names.iter().any(|name| !name.contains('.') && is_unit(&folder.join(name)))
    };
    let above = |count| path.ancestors().nth(count);
    match FileKind::of(path) {
        FileKind::Lone => None,
        FileKind::UnitVariables => above(2),
        FileKind::Strings if is_unit(above(1)?) => above(2),
        FileKind::Strings => above(1).filter(is_top).or_else(|| above(2).filter(is_top)),
        FileKind::MainStep | FileKind::HoldStep if is_unit(above(3)?) => above(4),
        kind => above(kind.depth()).filter(is_top),
    }
}
