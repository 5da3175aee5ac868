//! The source tree of the manual's Figure 1: what a file is follows from where it lies.
//!
//! ```text
//! TOP/strings    TOP/structures    TOP/subs/NAME
//! TOP/UNIT/strings    TOP/UNIT/unitvars    TOP/UNIT/OPERATION/main/STEP    TOP/UNIT/OPERATION/hold/STEP
//! ```
//!
//! A tree that has been through Windows may have these names in any letter case, and `.txt` after them.

use std::path::Path;

use smol_str::StrExt;

use crate::base::file_names::{name_of, stem_of};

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
        let by_folder = |folder: &str| match folder {
            "main" if is_deep => Some(Self::MainStep),
            "hold" if is_deep => Some(Self::HoldStep),
            "subs" => Some(Self::Subroutine),
            _ => None,
        };
        let by_name = || match stem_of(path).to_ascii_lowercase_smolstr().as_str() {
            "strings" => Some(Self::Strings),
            "structures" => Some(Self::Structures),
            "unitvars" => Some(Self::UnitVariables),
            _ => None,
        };
        // `HOLD/unitvars` belongs to a unit of that name.
        let folder = path.parent().map_or("", name_of);
        by_folder(folder)
            .or_else(by_name)
            .or_else(|| by_folder(&folder.to_ascii_lowercase_smolstr()))
            .unwrap_or(Self::Lone)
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

/// Whether a `.txt` file stands in for `unitvars`, `strings` or `structures`.
pub(crate) fn is_source_as_text(path: &Path, listing: FolderListing<'_>) -> bool {
    let Some(folder) = path.parent().filter(|_| is_misnamed(path, listing)) else { return false };
    match FileKind::of(path) {
        FileKind::UnitVariables => is_unit(folder, listing),
        FileKind::Strings | FileKind::Structures => is_unit(folder, listing) || is_top(folder, listing),
        _ => false,
    }
}

/// Whether `path` is a `.txt` file that would be source without its suffix, and is no copy of a file beside it.
pub(crate) fn is_misnamed(path: &Path, listing: FolderListing<'_>) -> bool {
    let is_in_tree = |folder: &Path| match FileKind::of(path) {
        FileKind::UnitVariables => is_unit(folder, listing) || folder.parent().is_some_and(|top| is_top(top, listing)),
        _ => is_source(&path.with_extension(""), listing),
    };
    path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("txt"))
        && path.parent().is_some_and(|folder| is_in_tree(folder) && !holds(&listing(folder), stem_of(path)))
}

/// The top of the tree that holds `path`. `strings` and `main` are common names, so it takes more than one to tell.
pub(crate) fn top_of<'a>(path: &'a Path, listing: FolderListing<'_>) -> Option<&'a Path> {
    let is_top = |folder: &&Path| is_top(folder, listing);
    let above = |count| path.ancestors().nth(count);
    match FileKind::of(path) {
        FileKind::Lone => None,
        FileKind::UnitVariables => above(2),
        FileKind::Strings if is_unit(above(1)?, listing) => above(2),
        FileKind::Strings => above(1).filter(is_top).or_else(|| above(2).filter(is_top)),
        FileKind::MainStep | FileKind::HoldStep if is_unit(above(3)?, listing) => above(4),
        kind => above(kind.depth()).filter(is_top),
    }
}

fn is_top(folder: &Path, listing: FolderListing<'_>) -> bool {
    let names = listing(folder);
    let fixed = ["strings", "structures", "subs"].into_iter();
    let fixed = fixed.filter(|name| holds(&names, name) || holds(&names, &format!("{name}.txt")));
    name_of(folder).eq_ignore_ascii_case("extol")
        || fixed.count() > 1
        || names.iter().any(|name| !name.contains('.') && is_unit(&folder.join(name), listing))
}

/// A `unitvars.txt` may be somebody's notes, so it takes an operation beside it to tell.
fn is_unit(folder: &Path, listing: FolderListing<'_>) -> bool {
    let names = listing(folder);
    let is_operation = |name: &String| holds(&listing(&folder.join(name)), "main");
    holds(&names, "unitvars") || holds(&names, "unitvars.txt") && names.iter().any(is_operation)
}

fn holds(names: &[String], wanted: &str) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(wanted))
}
