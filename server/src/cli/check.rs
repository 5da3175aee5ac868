//! `clextol check`.

mod excerpt;
mod finding;
mod formats;
mod sarif;

use std::path::{Path, PathBuf};

use clextol_analysis::{Database, Level, counted, diagnostics, prepare_index};
use rayon::prelude::*;

use self::{finding::Finding, formats::Format};
use super::{Outcome, destination::Destination, progress, selection::Selection, terminal};
use crate::{
    threads::{Interruption, contained},
    workspace::paths,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files and folders to report on [default: the current folder]
    paths: Vec<PathBuf>,
    /// How to write the findings
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    #[command(flatten)]
    destination: Destination,
}

/// The findings of one file, ready to print.
struct Checked {
    path: String,
    entries: Vec<(Level, String)>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&arguments.paths)?;
    let format = arguments.output_format;
    let mut checked = check_all(&selection, format, arguments.destination.shows_colour());
    checked.extend(
        selection
            .unread
            .iter()
            .map(|(path, reason)| unchecked(format.path(path, &selection.current_folder), reason, format)),
    );
    checked.sort_by(|first, second| first.path.cmp(&second.path));

    let entries = checked.iter().flat_map(|file| &file.entries);
    arguments
        .destination
        .write(&format.document(entries.clone().map(|(level, text)| (*level, text.as_str())).collect()))?;
    let count = |level| entries.clone().filter(|(other, _)| *other == level).count();
    terminal::tell(&summary(selection.sources.len(), count));
    Ok(if count(Level::Error) == 0 { Outcome::Clean } else { Outcome::FaultsFound })
}

fn check_all(selection: &Selection, format: Format, in_colour: bool) -> Vec<Checked> {
    let current_folder = &selection.current_folder;
    // A failure here comes again with the file that it concerns, and is told there.
    _ = contained(|| prepare_index(&selection.db));
    let sources = selection.sources.par_iter();
    let checked = sources.map_with(Database::clone(&selection.db), |db, source| {
        let path = paths::relative(&source.path, current_folder);
        check_one(path, format, || entries(db, &source.path, current_folder, format, in_colour))
    });
    progress::with_bar("Checking", selection.sources.len(), "files", |bar| checked.inspect(|_| bar.inc(1)).collect())
}

fn check_one(path: String, format: Format, entries: impl FnOnce() -> Vec<(Level, String)>) -> Checked {
    match contained(entries) {
        Ok(entries) => Checked { path, entries },
        Err(Interruption::Panicked(reason)) => unchecked(path, &reason, format),
        Err(Interruption::Cancelled) => unchecked(path, "the check was cancelled", format),
    }
}

fn entries(db: &Database, path: &Path, current_folder: &Path, format: Format, in_colour: bool) -> Vec<(Level, String)> {
    let Some(file) = db.file(path) else { return Vec::new() };
    let found = diagnostics(db, file);
    if found.is_empty() {
        return Vec::new();
    }
    let places = finding::Places::new(db, current_folder, format);
    let entry = |found| match format {
        Format::Full if excerpt::can_show(&places, found) => excerpt::render(&places, found, in_colour),
        _ => format.entry(&Finding::new(&places, found)),
    };
    found.iter().map(|found| (found.level, entry(found))).collect()
}

fn unchecked(path: String, reason: &str, format: Format) -> Checked {
    let entry = format.entry(&Finding::unchecked(path.clone(), reason));
    Checked { path, entries: vec![(Level::Error, entry)] }
}

fn summary(files: usize, count: impl Fn(Level) -> usize) -> String {
    let noun = |level: Level| if level == Level::Info { "note" } else { level.name() };
    let shown = Level::ALL.into_iter().filter(|&level| level == Level::Error || count(level) > 0);
    let counts: Vec<_> = shown.map(|level| counted(count(level), noun(level))).collect();
    format!("Checked {}: {}.", counted(files, "file"), counts.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_an_error_of_its_file() {
        let told = "A.CL:1:1: error[unchecked-file] clextol failed here, through a fault of its own: no tree\n";
        let checked = check_one("A.CL".to_owned(), Format::Concise, || panic!("no tree"));
        assert_eq!(checked.entries, [(Level::Error, told.to_owned())]);
    }
}
