//! Which names lead to one file: symbolic and hard links, linked folders, and letter case where the disk ignores it.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs, io,
    path::{Path, PathBuf},
};

use clextol_analysis::{Language, OtherNames};

use super::{Settings, Source, listing, memory::Stamp};

/// A file as it was met under one name.
pub(super) struct Sighting {
    pub(super) source: Source,
    pub(super) stamp: Option<Stamp>,
    /// How many links the walk has passed. None if no walk has met this name: it is only an editor's spelling.
    pub(super) links: Option<usize>,
}

/// The files that have several names.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Names {
    pub(crate) others: OtherNames,
    /// Sources that are one file, but mean something else in each place: a step of two units, or a program of two
    /// control systems. Each is judged by itself, and an edit must suit them all.
    pub(crate) twins: Vec<Vec<PathBuf>>,
}

impl Names {
    /// Gives one source for each file, by the name that is nearest to what the user has `asked` for.
    pub(super) fn join(&mut self, mut sightings: Vec<Sighting>, asked: &[PathBuf]) -> Vec<Source> {
        // Asking the system who a file is can mean opening it, so only those that look alike are asked.
        let mut stamps: Vec<_> = sightings.iter().filter_map(|sighting| sighting.stamp).collect();
        stamps.sort_unstable();
        let alike: Vec<_> = stamps.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        let is_alike = |sighting: &mut Sighting| sighting.stamp.is_some_and(|it| alike.binary_search(&it).is_ok());
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        for sighting in sightings.extract_if(.., is_alike) {
            let file = number_of(&sighting.source.path).ok_or_else(|| resolved(&sighting.source.path));
            by_file.entry((sighting.stamp, file)).or_default().push(sighting);
        }
        for names in by_file.into_values() {
            sightings.extend(if names.len() == 1 { names } else { self.join_one_file(names, asked) });
        }
        sightings.into_iter().filter(|sighting| sighting.links.is_some()).map(|sighting| sighting.source).collect()
    }

    fn join_one_file(&mut self, names: Vec<Sighting>, asked: &[PathBuf]) -> Vec<Sighting> {
        let mut names: Vec<_> = names.into_iter().map(|name| (Place::of(&name.source), name)).collect();
        names.sort_by_cached_key(|(place, Sighting { source, links, .. })| {
            let is_asked = asked.iter().any(|asked| source.path.starts_with(asked));
            (links.is_none(), place.root.is_none(), !is_asked, *links, source.path.clone())
        });
        let mut kept: Vec<(Place, Sighting)> = Vec::new();
        for (place, name) in names {
            match kept.iter().find(|(first, it)| first.takes_in(&place) && it.source.text == name.source.text) {
                Some((_, first)) => self.others.add(&first.source.path, &name.source.path),
                None => kept.push((place, name)),
            }
        }
        if kept.len() > 1 {
            self.twins.push(kept.iter().map(|(_, name)| name.source.path.clone()).collect());
        }
        kept.into_iter().map(|(_, name)| name).collect()
    }
}

/// What a name adds to the meaning of a text.
struct Place {
    language: Language,
    root: Option<PathBuf>,
    /// An EXTOL file's tree, and its way down from there.
    in_tree: Option<(PathBuf, String)>,
}

impl Place {
    fn of(Source { path, language, .. }: &Source) -> Self {
        let top = (*language == Language::Extol).then(|| Language::extol_tree_of(path, &listing)).flatten();
        let in_tree = top.map(|top| (resolved(top), super::paths::relative(path, top).to_lowercase()));
        Self { language: *language, root: Settings::folder_for(path).map(resolved), in_tree }
    }

    fn takes_in(&self, other: &Self) -> bool {
        self.language == other.language
            && (other.root.is_none() || self.root == other.root)
            && (other.in_tree.is_none() || self.in_tree == other.in_tree)
    }
}

fn resolved(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// The volume, and the file's number on it. Some network drives have none, and say 0 or all ones.
fn number_of(path: &Path) -> Option<(u64, u64)> {
    #[cfg(unix)]
    let number = {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).map(|metadata| (metadata.dev(), metadata.ino()))
    };
    #[cfg(windows)]
    let number = fs::File::open(path)
        .and_then(winapi_util::file::information)
        .map(|information| (information.volume_serial_number(), information.file_index()));
    number.ok().filter(|&(_, number)| number != 0 && number != u64::MAX)
}

/// Where else the file with these `names` lies, if we have not read that folder. Programs there may use it too.
pub(crate) fn unread_place(names: &[&Path]) -> Option<String> {
    let real = dunce::canonicalize(names.first()?).ok()?;
    if !names.iter().any(|name| name.parent().map(resolved).as_deref() == real.parent()) {
        return Some(real.parent()?.display().to_string());
    }
    let entries: BTreeSet<_> = names.iter().map(|name| resolved(name)).collect();
    (hard_links(&real).ok()? > entries.len() as u64).then(|| "the folder of another hard link".to_owned())
}

fn hard_links(path: &Path) -> io::Result<u64> {
    #[cfg(unix)]
    let count = std::os::unix::fs::MetadataExt::nlink(&fs::metadata(path)?);
    #[cfg(windows)]
    let count = winapi_util::file::information(fs::File::open(path)?)?.number_of_links();
    Ok(count)
}
