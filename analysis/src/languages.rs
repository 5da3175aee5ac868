//! Joins the languages to the rest of the crate. No other module names them.

mod recognition;

use std::path::Path;

use crate::{Database, FolderListing, Language, base::frontend::Frontend, cl, extol, plant, scenario};

impl Language {
    /// The language that a file's place and name suggest. [`Language::claims`] then judges by its text.
    pub fn of_path(path: &Path, listing: FolderListing<'_>) -> Option<Self> {
        let suffix = path.extension().and_then(|suffix| suffix.to_str()).map(str::to_ascii_lowercase);
        match suffix.as_deref() {
            Some("cl") => Some(Self::Cl),
            Some("extol") => Some(Self::Extol),
            Some("scenario") => Some(Self::Scenario),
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

    /// Whether `text` is ours, and not in another language that has the same suffix.
    pub fn claims(self, text: &str) -> bool {
        self.frontend().claims(text)
    }

    fn frontend(self) -> &'static dyn Frontend {
        match self {
            Self::Cl => &cl::Cl,
            Self::Extol => &extol::Extol,
            Self::Export => &plant::Export,
            Self::Listing => &plant::listing::Listing,
            Self::Scenario => &scenario::Scenarios,
        }
    }
}

impl Default for Database {
    fn default() -> Self {
        Self::with_languages(salsa::Storage::default())
    }
}

impl Database {
    /// A database that tells `observer` of each query that it runs or validates.
    pub fn observed(observer: impl Fn(salsa::Event) + Send + Sync + 'static) -> Self {
        Self::with_languages(salsa::Storage::new(Some(Box::new(observer))))
    }

    fn with_languages(storage: salsa::Storage<Self>) -> Self {
        let library = cl::LIBRARY.iter().map(|file| (Language::Cl, file)).chain([(Language::Extol, &extol::LIBRARY)]);
        Self::new(
            storage,
            Language::frontend,
            library.map(|(language, &(path, text))| (language, Path::new(path), text)),
        )
    }
}
