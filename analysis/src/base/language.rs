//! What each language gives to the rest of the crate. Everything else is written once, against this interface.

use std::{borrow::Cow, path::Path, sync::Arc};

use clextol_syntax::{Edit, Parse, TextRange, TextSize, invisible};

use crate::{
    Completions, Database, Db, Diagnostic, File, Fix, base::diagnostic::Report, cl, extol, plant, table::Table,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Cl,
    Extol,
    /// An exception-build file: points, as the control system exports them.
    Export,
    /// A listing of the vendor's CL compiler.
    Listing,
}

/// A record has three such marks, and a control system far fewer points than this allows.
const MOST_MARKS_OF_RECORDS: usize = 3_000_000;
const MOST_SETTINGS: usize = 8_000_000;

/// Gives the names of the files and folders directly in a folder. It may be asked of one folder many times.
pub type FolderListing<'a> = &'a dyn Fn(&Path) -> Vec<String>;

impl Language {
    /// The language that a file's place and name suggest. [`Language::claims`] then judges by its text.
    pub fn of_path(path: &Path, listing: FolderListing<'_>) -> Option<Self> {
        let suffix = path.extension().and_then(|suffix| suffix.to_str()).map(str::to_ascii_lowercase);
        match suffix.as_deref() {
            Some("cl") => Some(Self::Cl),
            Some("extol") => Some(Self::Extol),
            Some("eb") => Some(Self::Export),
            Some("ls" | "le") => Some(Self::Listing),
            None if extol::layout::is_source(path, listing) => Some(Self::Extol),
            Some("txt") if extol::layout::is_source_as_text(path, listing) => Some(Self::Extol),
            _ => None,
        }
    }

    /// The top of the EXTOL tree that holds `path`. A file is judged rightly only if all of its tree is loaded.
    pub fn extol_tree_of<'a>(path: &'a Path, listing: FolderListing<'_>) -> Option<&'a Path> {
        extol::layout::top_of(path, listing)
    }

    /// Whether `path` lies where an EXTOL tree has source, and has the suffix that a Windows editor adds.
    pub fn is_misnamed_extol(path: &Path, listing: FolderListing<'_>) -> bool {
        extol::layout::is_misnamed(path, listing)
    }

    /// The language that an editor means by a language id.
    pub fn of_id(id: &str) -> Option<Self> {
        match id {
            "honeywell-cl" => Some(Self::Cl),
            "extol" => Some(Self::Extol),
            "honeywell-eb" => Some(Self::Export),
            _ => None,
        }
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Cl => "honeywell-cl",
            Self::Extol => "extol",
            Self::Export => "honeywell-eb",
            Self::Listing => "honeywell-listing",
        }
    }

    /// Whether people write it. The other files come from the control system.
    pub fn is_source(self) -> bool {
        matches!(self, Self::Cl | Self::Extol)
    }

    /// Whether `text` is ours, and not in another language that has the same suffix.
    pub fn claims(self, text: &str) -> bool {
        self.frontend().claims(text)
    }

    /// Why a file of this many bytes is not read. Code takes some hundred times its size in memory, and data far less.
    pub fn refuses_size(self, bytes: u64) -> Option<String> {
        let megabytes = match self {
            Self::Cl | Self::Extol => 8,
            Self::Listing => 16,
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

    pub(crate) fn frontend(self) -> &'static dyn Frontend {
        match self {
            Self::Cl => &cl::Cl,
            Self::Extol => &extol::Extol,
            Self::Export => &plant::Export,
            Self::Listing => &plant::listing::Listing,
        }
    }
}

pub(crate) trait Frontend {
    /// Checks `program` with all that it includes. With a `table`, also records what editors ask about.
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>);

    /// The programs as part of which the text of `file` is judged, the likeliest first.
    fn programs_of(&self, _db: &dyn Db, file: File) -> Vec<File> {
        vec![file]
    }

    /// The other files whose text is part of `program`.
    fn included_files(&self, _db: &dyn Db, _program: File) -> Vec<File> {
        Vec::new()
    }

    /// The programs in which a name that is written in `file` can mean something.
    fn readers_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        self.programs_of(db, file)
    }

    /// What programs that do not hold the text of `file` can see of it. An edit that keeps this cannot concern them.
    fn interface(&self, _db: &dyn Db, _file: File) -> String {
        String::new()
    }

    /// The fixes for `found` that take too long to work out with every check, or that depend on the whole plant.
    fn further_fixes(&self, _db: &Database, _found: &Diagnostic) -> Vec<Fix> {
        Vec::new()
    }

    fn complete(&self, _db: &Database, _file: File, _offset: TextSize) -> Completions {
        Completions::default()
    }

    fn claims(&self, _text: &str) -> bool {
        true
    }

    /// A data file has no tree.
    fn parse(&self, _text: &str) -> Option<Parse> {
        None
    }

    fn reparse(&self, _old: &Parse, _edit: Edit, text: &str) -> Option<Parse> {
        self.parse(text)
    }

    /// The statement that holds `offset`.
    fn statement_at(&self, _parse: &Parse, _offset: TextSize) -> Option<TextRange> {
        None
    }

    /// `text` as a comment.
    fn comment(&self, _text: &str) -> Option<String> {
        None
    }
}
