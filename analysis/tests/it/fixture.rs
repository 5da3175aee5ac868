//! Small workspaces written as text.

use std::{
    cell::RefCell,
    fmt::Write,
    path::{Path, PathBuf},
};

use clextol_analysis::{Change, Database, File, Language, RepeatSense, Root, files};

pub(crate) const ROOT: &str = "/plant";

pub(crate) fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-fixtures")
}

/// The files in one folder of the fixtures that have this suffix, in order.
pub(crate) fn fixture_files(folder: &str, suffix: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(fixtures().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|found| found == suffix)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{suffix} files in {folder}");
    paths
}

pub(crate) struct Fixture {
    pub(crate) db: Database,
}

thread_local! {
    /// Emptied databases. Each has read the library already, which takes far longer than a case does.
    static SPARE: RefCell<Vec<Database>> = RefCell::default();
}

impl Drop for Fixture {
    fn drop(&mut self) {
        let mut db = std::mem::take(&mut self.db);
        let removals: Vec<_> = files(&db).iter().map(|file| Change::Remove { path: file.path(&db).into() }).collect();
        db.apply(removals);
        SPARE.with_borrow_mut(|spare| spare.push(db));
    }
}

impl Fixture {
    /// Text in which a line `--- PATH` starts a file. What comes before the first goes to `first_path`.
    pub(crate) fn parse(first_path: &str, text: &str) -> Self {
        let mut files = vec![(first_path.to_owned(), String::new())];
        for line in text.split_inclusive('\n') {
            match line.strip_prefix("--- ") {
                Some(path) => files.push((path.trim().to_owned(), String::new())),
                None => files.last_mut().unwrap().1.push_str(line),
            }
        }
        Self::new(&files[usize::from(files[0].1.is_empty())..])
    }

    /// Each file's path and text. `library/` is an include path, and `sets/` holds include sets. Of a `clextol.toml`,
    /// only `endrepeat` is read.
    pub(crate) fn new(files: &[(String, String)]) -> Self {
        Self::within(SPARE.with_borrow_mut(Vec::pop).unwrap_or_default(), files)
    }

    pub(crate) fn within(mut db: Database, files: &[(String, String)]) -> Self {
        let root = Path::new(ROOT);
        let paths: Vec<_> = files.iter().map(|(path, _)| root.join(path)).collect();
        let listing = |folder: &Path| {
            let inside = paths.iter().filter_map(|path| path.strip_prefix(folder).ok()?.iter().next()?.to_str());
            inside.map(str::to_owned).collect()
        };
        db.set_roots(vec![Root {
            folder: root.to_owned(),
            include_paths: vec![root.join("library")],
            include_sets: vec![root.join("sets")],
            ..Root::default()
        }]);
        let settings = files.iter().find(|(path, _)| path == "clextol.toml").map_or("", |(_, text)| text);
        let is_set = |sense: &RepeatSense| settings.contains(&format!("endrepeat = \"{}\"", sense.name()));
        db.set_repeat_senses(RepeatSense::ALL.into_iter().filter(is_set).map(|it| (root.to_owned(), it)).collect());
        db.apply(paths.iter().zip(files).filter_map(|(path, (_, text))| {
            let language = Language::of_path(path, &listing).filter(|language| language.claims(text))?;
            Some(Change::Set { path: path.clone(), language, text: text.as_str().into() })
        }));
        Self { db }
    }

    pub(crate) fn file(&self, path: &str) -> Option<File> {
        self.db.file(&Path::new(ROOT).join(path))
    }
}

#[derive(Default)]
pub(crate) struct Case {
    /// The title and the remarks after it.
    pub(crate) heading: String,
    pub(crate) files: Vec<(String, String)>,
}

pub(crate) fn cases(text: &str) -> Vec<Case> {
    let mut cases = vec![Case::default()];
    for line in text.lines() {
        if line.starts_with("=== ") {
            cases.push(Case::default());
        }
        let case = cases.last_mut().unwrap();
        match (line.strip_prefix("--- "), case.files.last_mut()) {
            (Some(path), _) => case.files.push((path.to_owned(), String::new())),
            (None, None) => writeln!(case.heading, "{line}").unwrap(),
            (None, Some(_)) if line.starts_with('!') => {}
            (None, Some((_, text))) => writeln!(text, "{}", line.get(2..).unwrap_or_default()).unwrap(),
        }
    }
    cases
}
