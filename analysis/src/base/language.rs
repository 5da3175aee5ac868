//! The kinds of file that we read, and how much of each.

use std::{borrow::Cow, path::Path, sync::Arc};

use clextol_syntax::invisible;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Cl,
    Extol,
    /// An exception-build file: points, as the control system exports them.
    Export,
    /// A listing of the vendor's CL compiler.
    Listing,
    /// Stories about the plant, which `clextol test` runs.
    Scenario,
}

/// A record has three such marks, and a control system far fewer points than this allows.
const MOST_MARKS_OF_RECORDS: usize = 3_000_000;
const MOST_SETTINGS: usize = 8_000_000;

/// Gives the names of the files and folders directly in a folder. It may be asked of one folder many times.
pub type FolderListing<'a> = &'a dyn Fn(&Path) -> Vec<String>;

impl Language {
    /// The language that an editor means by a language id.
    pub fn of_id(id: &str) -> Option<Self> {
        match id {
            "honeywell-cl" => Some(Self::Cl),
            "extol" => Some(Self::Extol),
            "honeywell-eb" => Some(Self::Export),
            "honeywell-listing" => Some(Self::Listing),
            "clextol-scenario" => Some(Self::Scenario),
            _ => None,
        }
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Cl => "honeywell-cl",
            Self::Extol => "extol",
            Self::Export => "honeywell-eb",
            Self::Listing => "honeywell-listing",
            Self::Scenario => "clextol-scenario",
        }
    }

    /// Whether people write it. The other files come from the control system.
    pub fn is_source(self) -> bool {
        matches!(self, Self::Cl | Self::Extol | Self::Scenario)
    }

    /// Why a file of this many bytes is not read. Code takes some hundred times its size in memory, and data far less.
    pub fn refuses_size(self, bytes: u64) -> Option<String> {
        let megabytes = match self {
            Self::Cl | Self::Extol => 8,
            Self::Listing => 16,
            Self::Scenario => 1,
            Self::Export => 64,
        };
        (bytes > megabytes << 20).then(|| format!("this file is larger than clextol's limit of {megabytes} MB"))
    }

    /// Why `text` is not read.
    pub fn refuses(self, text: &str) -> Option<String> {
        let exceeds =
            |marks: &[u8], most| text.len() > most && text.bytes().filter(|it| marks.contains(it)).count() > most;
        if self == Self::Export && (exceeds(b"&{", MOST_MARKS_OF_RECORDS) || exceeds(b"=", MOST_SETTINGS)) {
            return Some("this export is past clextol's limit of a million records or 8 million settings".to_owned());
        }
        // A letter of a code page can take three bytes here, but is one in the file.
        self.refuses_size(text.len() as u64).and_then(|_| self.refuses_size(text.chars().count() as u64))
    }

    /// Exports and listings are never edited or compiled, so they are read as they look.
    pub fn as_read(self, text: Arc<str>) -> Arc<str> {
        match (!self.is_source()).then(|| invisible::as_seen(&text)) {
            Some(Cow::Owned(seen)) => seen.into(),
            _ => text,
        }
    }
}
