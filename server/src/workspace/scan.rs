//! Walks folders and reads what is ours, on all cores.

use std::{
    collections::BTreeMap,
    fmt, fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::Language;
use dashmap::DashMap;
use encoding_rs::Encoding;
use rayon::prelude::*;

use super::{
    Area, Memory, Names, Settings, Source,
    area::is_skipped,
    devices,
    identity::Sighting,
    memory::{Reading, Stamp},
};

/// How many links to folders one path may lead through. Folders that all link to each other have countless paths.
const MOST_LINKS: usize = 3;

/// What some areas of the disk hold.
#[derive(Default)]
pub(crate) struct Scan {
    /// What was walked.
    pub(crate) areas: Vec<Area>,
    /// One for each file, in the order of their paths.
    pub(crate) sources: Vec<Source>,
    pub(crate) names: Names,
    /// For the next scan, if this one was given an earlier memory.
    pub(crate) memory: Memory,
    sightings: Vec<Sighting>,
    /// By the folder that they mark.
    pub(crate) settings: BTreeMap<PathBuf, Arc<Settings>>,
    pub(crate) problems: BTreeMap<PathBuf, Problem>,
}

/// What the user has in mind.
#[derive(Default)]
pub(crate) struct Interest {
    /// Of a file's names, one at or under these paths is preferred.
    pub(crate) asked: Vec<PathBuf>,
    /// The open documents, whose names a walk may not meet.
    pub(crate) spellings: Vec<PathBuf>,
    pub(crate) earlier: Option<Memory>,
}

/// Why a file or folder was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    /// It is no source, as far as we can tell.
    PassedOver(String),
    /// It is a source, so a check without it is incomplete.
    Unchecked(String),
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PassedOver(reason) => write!(f, "passed over: {reason}"),
            Self::Unchecked(reason) => f.write_str(reason),
        }
    }
}

impl Scan {
    /// Reads `areas`, and then what their settings name and what their files need.
    pub(crate) fn of(areas: impl IntoIterator<Item = Area>, interest: Interest) -> Self {
        let mut scan = Self::default();
        let disk = Disk { earlier: interest.earlier, ..Disk::default() };
        scan.extend(&disk, areas.into_iter().collect());
        // A root is complete in itself, and only a file near the top of an area can need what is outside it.
        let loose =
            scan.sightings.iter().map(|it| &it.source).filter(|source| scan.settings_for(&source.path).is_none());
        let outermost = loose.filter(|source| scan.areas.iter().any(|area| may_reach_out(source, area)));
        let listing = |folder: &Path| disk.listing(folder);
        let needed =
            outermost.flat_map(|source| Area::needed_by(&source.path, source.language, &source.text, &listing));
        let named = scan.settings.values().flat_map(|settings| settings.named_paths()).map(|path| Area::whole(path));
        let scenarios = scan.sightings.iter().map(|it| &it.source).filter(|it| it.language == Language::Scenario);
        let loaded = scenarios.flat_map(|source| Area::loaded_by(&source.path, &source.text, &listing));
        let further = needed.chain(named).chain(loaded).collect();
        scan.extend(&disk, further);
        for path in &interest.spellings {
            let code_page = scan.settings_for(path).and_then(|settings| settings.encoding);
            let found =
                Language::of_path(path, &listing).and_then(|language| disk.read(path, language, code_page, None));
            if let Some(Found::Source(sighting)) = found {
                scan.sightings.push(sighting);
            }
        }
        scan.memory = disk.memory;
        scan.in_order(&interest.asked)
    }

    /// Reads `areas` and no more.
    pub(crate) fn only(areas: impl IntoIterator<Item = Area>) -> Self {
        let mut scan = Self::default();
        scan.extend(&Disk::default(), areas.into_iter().collect());
        scan.in_order(&[])
    }

    fn in_order(mut self, asked: &[PathBuf]) -> Self {
        let mut sightings = std::mem::take(&mut self.sightings);
        // The sort is stable, so a name that a walk has met stays in place of the same name as a spelling.
        sightings.par_sort_by(|first, second| first.source.path.as_os_str().cmp(second.source.path.as_os_str()));
        sightings.dedup_by(|next, first| next.source.path.as_os_str() == first.source.path.as_os_str());
        self.sources = self.names.join(sightings, asked);
        self.sources.sort_by(|first, second| first.path.as_os_str().cmp(second.path.as_os_str()));
        self
    }

    /// Every name of `source`, its own first.
    pub(crate) fn names_of<'a>(&'a self, source: &'a Source) -> impl Iterator<Item = &'a PathBuf> {
        [&source.path].into_iter().chain(self.names.others.of(&source.path))
    }

    /// The sources that could not be read, each with the reason.
    pub(crate) fn unread(&self) -> impl Iterator<Item = (PathBuf, String)> {
        self.problems.iter().filter_map(|(path, problem)| match problem {
            Problem::Unchecked(reason) => Some((path.clone(), reason.clone())),
            Problem::PassedOver(_) => None,
        })
    }

    pub(crate) fn settings_for(&self, path: &Path) -> Option<&Settings> {
        // Of the folders that hold a path, the innermost sorts last.
        self.settings.values().rfind(|settings| path.starts_with(&settings.root.folder)).map(|settings| &**settings)
    }

    fn extend(&mut self, disk: &Disk, mut areas: Vec<Area>) {
        areas.sort();
        for area in areas {
            if self.areas.iter().any(|walked| walked.covers(&area)) {
                continue;
            }
            for found in disk.area(&area) {
                match found {
                    Found::Source(sighting) => self.sightings.push(sighting),
                    Found::Settings(settings) => _ = self.settings.insert(settings.root.folder.clone(), settings),
                    Found::Problem(path, problem) => _ = self.problems.insert(path, problem),
                }
            }
            self.areas.push(area);
        }
    }
}

fn may_reach_out(source: &Source, area: &Area) -> bool {
    let levels = if source.language == Language::Extol { 3 } else { 1 };
    source.path.ancestors().take(levels + 1).any(|above| above.as_os_str() == area.path.as_os_str())
}

enum Found {
    Source(Sighting),
    Settings(Arc<Settings>),
    Problem(PathBuf, Problem),
}

/// The disk during one scan, in which a folder's names are listed once.
#[derive(Default)]
struct Disk {
    listings: DashMap<PathBuf, Vec<String>>,
    earlier: Option<Memory>,
    memory: Memory,
}

/// What a walk carries down into a folder.
#[derive(Clone)]
struct Descent {
    settings: Option<Arc<Settings>>,
    depth_left: usize,
    /// The real folders that hold the links which led here.
    linked_from: Vec<PathBuf>,
}

impl Descent {
    fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.settings.as_ref().is_some_and(|settings| settings.excludes(path, is_folder))
    }
}

impl Disk {
    fn area(&self, area: &Area) -> Vec<Found> {
        let settings = Settings::folder_for(&area.path).map(|folder| Arc::new(Settings::read(folder)));
        let descent = Descent { settings: settings.clone(), depth_left: area.depth, linked_from: Vec::new() };
        let mut found = match devices::refusal(&area.path).is_none() && area.path.is_dir() {
            true => self.folder(&area.path, descent),
            false => self.file(&area.path, &descent, false).into_iter().collect(),
        };
        found.extend(settings.map(Found::Settings));
        found
    }

    fn folder(&self, folder: &Path, mut descent: Descent) -> Vec<Found> {
        let entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
            Ok(entries) => entries,
            Err(error) => return passed_over(folder, format!("cannot read this folder: {error}")),
        };
        // Build tools mark their output folders so.
        if entries.iter().any(|entry| entry.file_name() == "CACHEDIR.TAG") {
            return Vec::new();
        }
        let has_settings = entries.iter().any(|entry| Settings::is_file_name(&entry.file_name()));
        let own_settings =
            (has_settings && Settings::file_in(folder).is_some()).then(|| Arc::new(Settings::read(folder)));
        descent.settings = own_settings.clone().or(descent.settings);
        let inside = entries.par_iter().flat_map_iter(|entry| self.entry(entry, &descent));
        inside.chain(own_settings.map(Found::Settings)).collect()
    }

    fn entry(&self, entry: &fs::DirEntry, descent: &Descent) -> Vec<Found> {
        let (path, Ok(kind)) = (entry.path(), entry.file_type()) else { return Vec::new() };
        if is_skipped(&entry.file_name().to_string_lossy()) {
            return Vec::new();
        }
        let device = devices::refusal(&path);
        if !(kind.is_dir() || kind.is_symlink() && device.is_none() && path.is_dir()) {
            return self.file(&path, descent, kind.is_symlink()).into_iter().collect();
        }
        if descent.depth_left == 0 || descent.excludes(&path, true) {
            return Vec::new();
        }
        if let Some(reason) = device {
            return passed_over(&path, reason);
        }
        let inner = Descent { depth_left: descent.depth_left - 1, ..descent.clone() };
        if kind.is_symlink() { self.linked_folder(&path, inner) } else { self.folder(&path, inner) }
    }

    fn linked_folder(&self, link: &Path, mut descent: Descent) -> Vec<Found> {
        descent.linked_from.extend(link.parent().and_then(|folder| folder.canonicalize().ok()));
        let target = link.canonicalize().unwrap_or_default();
        if descent.linked_from.iter().any(|from| from.starts_with(&target)) {
            return passed_over(link, "it links to a folder that it is in".to_owned());
        }
        if descent.linked_from.len() > MOST_LINKS {
            return passed_over(link, format!("the way to it leads through more than {MOST_LINKS} links"));
        }
        self.folder(link, descent)
    }

    fn file(&self, path: &Path, descent: &Descent, is_link: bool) -> Option<Found> {
        let listing = |folder: &Path| self.listing(folder);
        let Some(language) = Language::of_path(path, &listing) else {
            let is_misnamed = Language::is_misnamed_extol(path, &listing) && !descent.excludes(path, false);
            let reason = "the sources of an EXTOL tree have no suffix; if this is one, rename it";
            return is_misnamed.then(|| Found::Problem(path.to_owned(), Problem::PassedOver(reason.to_owned())));
        };
        if descent.excludes(path, false) {
            return None;
        }
        let code_page = descent.settings.as_ref().and_then(|settings| settings.encoding);
        self.read(path, language, code_page, Some(descent.linked_from.len() + usize::from(is_link)))
    }

    fn read(
        &self,
        path: &Path,
        language: Language,
        code_page: Option<&'static Encoding>,
        links: Option<usize>,
    ) -> Option<Found> {
        let stamp = Stamp::of(path);
        let read = match &self.earlier {
            Some(earlier) => self.memory.read(earlier, path, Reading { stamp, language, code_page }),
            None => Source::read(path, language, code_page),
        };
        match read {
            Ok(source) => source.map(|source| Found::Source(Sighting { source, stamp, links })),
            Err(problem) => Some(Found::Problem(path.to_owned(), problem)),
        }
    }

    fn listing(&self, folder: &Path) -> Vec<String> {
        let known = self.listings.get(folder).map(|names| names.clone());
        known.unwrap_or_else(|| self.listings.entry(folder.to_owned()).or_insert_with(|| listing(folder)).clone())
    }
}

/// The language that the place and the name of a file suggest.
pub(crate) fn language_of(path: &Path) -> Option<Language> {
    Language::of_path(path, &listing)
}

/// The names of the files and folders directly in `folder`.
pub(crate) fn listing(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
}

fn passed_over(path: &Path, reason: String) -> Vec<Found> {
    vec![Found::Problem(path.to_owned(), Problem::PassedOver(reason))]
}
