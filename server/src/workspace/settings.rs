//! `clextol.toml`.

mod spelling;

use std::{
    collections::BTreeMap,
    ffi::OsStr,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::{Database, Language, Level, RepeatSense, Root, TextSize, rules::Rule};
use clextol_syntax::{lacks_line_ends, lines};
use encoding_rs::Encoding;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;
use toml::Spanned;

use super::{Lines, language_of, paths, source};

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) root: Root,
    repeat_sense: Option<RepeatSense>,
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
    /// Windows finds the file in any letter case. The usual ones work everywhere, so that a gate on Linux agrees.
    const FILE_NAMES: [&str; 4] = ["clextol.toml", "CLEXTOL.TOML", "CLEXTOL.toml", "Clextol.toml"];

    pub(crate) fn is_file_name(name: &OsStr) -> bool {
        name.eq_ignore_ascii_case(Self::FILE_NAMES[0])
    }

    pub(super) fn file_in(folder: &Path) -> Option<PathBuf> {
        Self::FILE_NAMES.iter().map(|name| folder.join(name)).find(|path| path.is_file())
    }

    fn path_in(folder: &Path) -> PathBuf {
        Self::file_in(folder).unwrap_or_else(|| folder.join(Self::FILE_NAMES[0]))
    }

    /// The nearest folder at or above `path` that has settings.
    pub(crate) fn folder_for(path: &Path) -> Option<&Path> {
        path.ancestors().find(|folder| Self::file_in(folder).is_some())
    }

    pub(crate) fn read(folder: &Path) -> Self {
        let text = source::read_text(&Self::path_in(folder), None).map_err(|problem| problem.to_string());
        text.and_then(|(text, _)| Self::parse(folder, &text)).unwrap_or_else(|fault| Self {
            root: Root { folder: folder.to_owned(), ..Root::default() },
            repeat_sense: None,
            encoding: None,
            fault: Some(fault),
            exclude: Gitignore::empty(),
            text: String::new(),
        })
    }

    /// Makes `all` the settings of `db`.
    pub(crate) fn put_in_force<'a>(all: impl Iterator<Item = &'a Arc<Self>> + Clone, db: &mut Database) {
        db.set_roots(all.clone().map(|it| it.root.clone()).collect());
        db.set_repeat_senses(all.filter_map(|it| Some((it.root.folder.clone(), it.repeat_sense?))).collect());
    }

    pub(crate) fn path(&self) -> PathBuf {
        Self::path_in(&self.root.folder)
    }

    /// Whether `exclude` names `path`, or a folder that it is in.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        if self.exclude.is_empty() {
            return false;
        }
        let inside = path.strip_prefix(&self.root.folder);
        inside.is_ok_and(|inside| {
            let inside = spelling::folded(&inside.to_string_lossy());
            self.exclude.matched_path_or_any_parents(inside, is_folder).is_ignore()
        })
    }

    /// What the user should know of settings that could be read.
    pub(crate) fn doubt(&self) -> Option<&'static str> {
        let hides_settings = self.text.split_once('#').is_some_and(|(_, comment)| comment.contains('='));
        (hides_settings && lacks_line_ends(&self.text))
            .then_some("the file has no line ends, so all after its first `#` is a comment")
    }

    /// The files and folders that the settings name. They may be outside the root.
    pub(crate) fn named_paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.root.include_paths.iter().chain(&self.root.include_sets).chain(&self.root.points)
    }

    fn parse(folder: &Path, text: &str) -> Result<Self, String> {
        // TOML knows neither the line ends nor the padding of older systems.
        let text = lines(text.trim_end_matches(['\0', '\x1A'])).collect::<Vec<_>>().join("\n");
        let written = toml::from_str::<Written>(&text).map_err(|error| Fault {
            place: error.span().unwrap_or_default(),
            message: in_plain_words(error.message()),
        });
        let is_malformed = written.is_err() && text.parse::<toml::Table>().is_err();
        written.and_then(|written| written.checked(folder, &text)).map_err(|Fault { place, message }| {
            let lines = Lines::new(&text);
            let line = lines.line_of(TextSize::new(place.start as u32));
            let cause = spelling::likely_cause(&text[lines.range(line)], is_malformed);
            format!("line {}: {message}{}", line + 1, cause.map(|cause| format!(" ({cause})")).unwrap_or_default())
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
    extol: WrittenExtol,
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

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a table")]
struct WrittenExtol {
    endrepeat: Option<Spanned<String>>,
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
        let paths = |written: &[_]| written.iter().map(|path| existing(folder, path, text)).collect::<Result<_, _>>();
        let levels = self.rules.iter().map(|(code, name)| Ok((rule(code)?.code, level(name)?)));
        let mut root = Root {
            folder: folder.to_owned(),
            include_paths: paths(&self.cl.include_paths)?,
            include_sets: paths(&self.cl.include_sets)?,
            points: self.cl.points.iter().map(|path| exports(folder, path, text)).collect::<Result<_, _>>()?,
            tag_length: self.cl.tag_length.as_ref().map(tag_length).transpose()?,
            levels: levels.collect::<Result<_, _>>()?,
        };
        for path in root.include_paths.iter_mut().chain(&mut root.include_sets).chain(&mut root.points) {
            *path = paths::as_listed(path, folder);
        }
        let encoding = self.encoding.as_ref().map(encoding).transpose()?;
        let repeat_sense = self.extol.endrepeat.as_ref().map(repeat_sense).transpose()?;
        let exclude = patterns(&self.exclude, text)?;
        Ok(Settings { root, repeat_sense, encoding, fault: None, exclude, text: text.to_owned() })
    }
}

fn existing(folder: &Path, written: &Spanned<String>, text: &str) -> Result<PathBuf, Fault> {
    let meant = spelling::path_meant(written, text);
    let readings = [&written.get_ref().replace('\\', "/"), &meant].map(|path| paths::normalised(&folder.join(path)));
    let found = readings.into_iter().find(|path| path.exists());
    found.ok_or_else(|| Fault::at(written, format!("there is no file or folder `{meant}`")))
}

fn exports(folder: &Path, written: &Spanned<String>, text: &str) -> Result<PathBuf, Fault> {
    let path = existing(folder, written, text)?;
    if !path.is_dir() && language_of(&path) != Some(Language::Export) {
        return Err(Fault::at(
            written,
            format!("`{}` is not read as points: its name must end in .EB", written.get_ref()),
        ));
    }
    Ok(path)
}

fn patterns(written: &[Spanned<String>], text: &str) -> Result<Gitignore, Fault> {
    let mut builder = GitignoreBuilder::new("");
    for pattern in written {
        let line = spelling::path_meant(pattern, text);
        let line = line.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(&line);
        let mut add = |line: &str| builder.case_insensitive(true)?.add_line(None, line).map(drop);
        // Folding can turn a range of letters round.
        let added = add(&spelling::folded(line)).or_else(|_| add(line));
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

fn repeat_sense(written: &Spanned<String>) -> Result<RepeatSense, Fault> {
    let name = written.get_ref();
    let sense = RepeatSense::ALL.into_iter().find(|sense| sense.name() == name);
    sense.ok_or_else(|| Fault::at(written, format!("`endrepeat` is `while` or `until`, not `{name}`")))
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
