//! `clextol.toml`.

use std::{
    collections::BTreeMap,
    ops::Range,
    path::{Path, PathBuf},
};

use clextol_analysis::{Language, Level, Root, TextSize, rules::Rule};
use encoding_rs::Encoding;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;
use toml::Spanned;

use super::{Lines, language_of, paths, source};

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) root: Root,
    /// The code page of the files that are not Unicode.
    pub(crate) encoding: Option<&'static Encoding>,
    /// What is wrong with the file, in one line. The settings are then the defaults.
    pub(crate) fault: Option<String>,
    exclude: Gitignore,
    text: String,
}

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        (&self.root, &self.text) == (&other.root, &other.text)
    }
}

impl Settings {
    pub(crate) const FILE_NAME: &str = "clextol.toml";

    /// The nearest folder at or above `path` that has settings.
    pub(crate) fn folder_for(path: &Path) -> Option<&Path> {
        path.ancestors().find(|folder| folder.join(Self::FILE_NAME).is_file())
    }

    pub(crate) fn read(folder: &Path) -> Self {
        let text = source::read_text(&folder.join(Self::FILE_NAME), None).map_err(|problem| problem.to_string());
        text.and_then(|(text, _)| Self::parse(folder, &text)).unwrap_or_else(|fault| Self {
            root: Root { folder: folder.to_owned(), ..Root::default() },
            encoding: None,
            fault: Some(fault),
            exclude: Gitignore::empty(),
            text: String::new(),
        })
    }

    pub(crate) fn path(&self) -> PathBuf {
        self.root.folder.join(Self::FILE_NAME)
    }

    /// Whether `exclude` names `path`, or a folder that it is in.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let inside = path.strip_prefix(&self.root.folder);
        inside.is_ok_and(|inside| self.exclude.matched_path_or_any_parents(inside, is_folder).is_ignore())
    }

    /// The files and folders that the settings name. They may be outside the root.
    pub(crate) fn named_paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.root.include_paths.iter().chain(&self.root.include_sets).chain(&self.root.points)
    }

    fn parse(folder: &Path, text: &str) -> Result<Self, String> {
        // TOML knows neither the line ends nor the padding of older systems.
        let text = text.trim_end_matches(['\0', '\x1A']).replace("\r\n", "\n").replace('\r', "\n");
        let written = toml::from_str::<Written>(&text).map_err(|error| Fault {
            place: error.span().unwrap_or_default(),
            message: in_plain_words(error.message()),
        });
        written.and_then(|written| written.checked(folder, &text)).map_err(|Fault { place, message }| {
            let lines = Lines::new(&text);
            let line = lines.line_of(TextSize::new(place.start as u32));
            // Text pasted from a web page or a mail brings them, and nobody can see them.
            let cause =
                if text[lines.range(line)].contains('\u{A0}') { " (the line has a no-break space)" } else { "" };
            format!("line {}: {message}{cause}", line + 1)
        })
    }
}

/// The deserialiser speaks of Rust's types.
fn in_plain_words(message: &str) -> String {
    let words =
        [("unknown field", "unknown setting"), ("a sequence", "a list in [ ]"), ("i64", "a number"), ("\n", "; ")];
    words.iter().fold(message.to_owned(), |message, (theirs, ours)| message.replace(theirs, ours))
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Written {
    exclude: Vec<Spanned<String>>,
    encoding: Option<Spanned<String>>,
    cl: WrittenCl,
    rules: BTreeMap<Spanned<String>, Spanned<String>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case", expecting = "a table")]
struct WrittenCl {
    include_paths: Vec<Spanned<String>>,
    include_sets: Vec<Spanned<String>>,
    points: Vec<Spanned<String>>,
    tag_length: Option<Spanned<i64>>,
}

struct Fault {
    place: Range<usize>,
    message: String,
}

impl Fault {
    fn at<T>(value: &Spanned<T>, message: String) -> Self {
        Self { place: value.span(), message }
    }
}

impl Written {
    fn checked(&self, folder: &Path, text: &str) -> Result<Settings, Fault> {
        let paths = |written: &[_]| written.iter().map(|path| existing(folder, path)).collect::<Result<_, _>>();
        let levels = self.rules.iter().map(|(code, name)| Ok((rule(code)?.code, level(name)?)));
        let mut root = Root {
            folder: folder.to_owned(),
            include_paths: paths(&self.cl.include_paths)?,
            include_sets: paths(&self.cl.include_sets)?,
            points: self.cl.points.iter().map(|path| exports(folder, path)).collect::<Result<_, _>>()?,
            tag_length: self.cl.tag_length.as_ref().map(tag_length).transpose()?,
            levels: levels.collect::<Result<_, _>>()?,
        };
        for path in root.include_paths.iter_mut().chain(&mut root.include_sets).chain(&mut root.points) {
            *path = paths::as_listed(path, folder);
        }
        let encoding = self.encoding.as_ref().map(encoding).transpose()?;
        Ok(Settings { root, encoding, fault: None, exclude: patterns(&self.exclude)?, text: text.to_owned() })
    }
}

/// Settings travel between Windows and other systems, so either slash parts a path.
fn with_forward_slashes(written: &Spanned<String>) -> String {
    written.get_ref().replace('\\', "/")
}

fn existing(folder: &Path, written: &Spanned<String>) -> Result<PathBuf, Fault> {
    let path = paths::normalised(&folder.join(with_forward_slashes(written)));
    if !path.exists() {
        return Err(Fault::at(written, format!("there is no file or folder `{}`", written.get_ref())));
    }
    Ok(path)
}

fn exports(folder: &Path, written: &Spanned<String>) -> Result<PathBuf, Fault> {
    let path = existing(folder, written)?;
    if !path.is_dir() && language_of(&path) != Some(Language::Export) {
        return Err(Fault::at(
            written,
            format!("`{}` is not read as points: its name must end in .EB", written.get_ref()),
        ));
    }
    Ok(path)
}

fn patterns(written: &[Spanned<String>]) -> Result<Gitignore, Fault> {
    let mut builder = GitignoreBuilder::new("");
    for pattern in written {
        let line = with_forward_slashes(pattern);
        let line = line.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(&line);
        let added = builder.case_insensitive(true).and_then(|builder| builder.add_line(None, line));
        added.map_err(|error| Fault::at(pattern, error.to_string()))?;
    }
    builder.build().map_err(|error| Fault { place: 0..0, message: error.to_string() })
}

fn encoding(label: &Spanned<String>) -> Result<&'static Encoding, Fault> {
    Encoding::for_label_no_replacement(label.get_ref().as_bytes()).ok_or_else(|| {
        Fault::at(label, format!("unknown encoding `{}`; write a name such as `windows-1251`", label.get_ref()))
    })
}

fn tag_length(length: &Spanned<i64>) -> Result<usize, Fault> {
    match *length.get_ref() {
        known @ (8 | 16) => Ok(known as usize),
        other => Err(Fault::at(length, format!("`tag-length` is 8 or 16, not {other}"))),
    }
}

fn rule(code: &Spanned<String>) -> Result<&'static Rule, Fault> {
    rule_with_code(code.get_ref()).map_err(|message| Fault::at(code, message))
}

/// The rule that a user means, or what to tell them.
pub(crate) fn rule_with_code(code: &str) -> Result<&'static Rule, String> {
    Rule::with_code(code).ok_or_else(|| match Rule::near(code) {
        Some(near) => format!("there is no rule `{code}`; did you mean `{near}`?"),
        None => format!("there is no rule `{code}`; `clextol explain` lists them"),
    })
}

fn level(written: &Spanned<String>) -> Result<Option<Level>, Fault> {
    let name = written.get_ref();
    match Level::ALL.into_iter().find(|level| level.name() == name) {
        None if name != "off" => {
            Err(Fault::at(written, format!("a level is `off`, `hint`, `info`, `warning` or `error`, not `{name}`")))
        }
        level => Ok(level),
    }
}
