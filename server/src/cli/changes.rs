//! `clextol changes`.

use std::path::PathBuf;

use anyhow::bail;
use clextol_analysis::{
    File, Language, counted,
    ide::map_programs,
    plant::{Changes, Comparison, Hunk, changes},
    programs_of,
};
use clextol_syntax::lines;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{
    Outcome,
    destination::Destination,
    selection::Selection,
    terminal::{self, printable, printable_code},
    xref::json,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Programs, their listings, or folders [default: the current folder]
    paths: Vec<PathBuf>,
    /// How to write the changes
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A line for each program, and a unified diff under it
    #[default]
    Text,
    /// An array with an object for each program
    Json,
}

#[derive(Serialize)]
struct Entry<'a> {
    path: String,
    listing: String,
    compiled: Option<&'a str>,
    changed: bool,
    failed: bool,
    diff: String,
    doubts: &'a [String],
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&arguments.paths)?;
    selection.tell_of_unread();
    let (found, unlisted) = compared(&selection);
    if found.is_empty() {
        bail!("there is nothing to compare with: a CL program needs its listing (.LS) beside it, under the same name");
    }
    let entries = found.iter().map(|changes| entry(&selection, changes));
    arguments.destination.write(&match arguments.output_format {
        Format::Text => found.iter().zip(entries).map(section).collect(),
        Format::Json => json(entries),
    })?;
    if unlisted > 0 {
        terminal::tell(&format!("Not compared, for lack of a listing: {}.", counted(unlisted, "CL file")));
    }
    let is_clean = selection.unread.is_empty() && found.iter().all(|it| !it.mark.is_changed && !it.mark.has_failed);
    Ok(if is_clean { Outcome::Clean } else { Outcome::FaultsFound })
}

/// The changes in each program that was asked for or includes what was, and how many programs have no listing.
fn compared(selection: &Selection) -> (Vec<Changes>, usize) {
    let db = &*selection.db;
    let mut seen = FxHashSet::default();
    let files = selection.sources.iter().filter_map(|source| db.file(&source.path));
    let files = files.filter(|file| matches!(file.language(db), Language::Cl | Language::Listing));
    let asked: Vec<_> = files.flat_map(|file| programs_of(db, file)).filter(|&file| seen.insert(file)).collect();
    let answers = map_programs(db, &asked, |db, file| changes(db, file));
    let is_unlisted = |(file, answer): &(&File, &Option<_>)| answer.is_none() && file.language(db) == Language::Cl;
    let unlisted = asked.iter().zip(&answers).filter(is_unlisted).count();
    let mut found: Vec<_> = answers.into_iter().flatten().collect();
    found.sort_by_key(|changes| changes.program.path(db).as_os_str());
    found.dedup_by_key(|changes| changes.program);
    (found, unlisted)
}

fn entry<'a>(selection: &Selection, changes: &'a Changes) -> Entry<'a> {
    let shown = |file: File| selection.shown(file.path(&*selection.db));
    let diff = |it: &Comparison| unified(&shown(it.file), it, it.file.text(&*selection.db));
    Entry {
        path: shown(changes.program),
        listing: shown(changes.listing),
        compiled: changes.time.as_deref(),
        changed: changes.mark.is_changed,
        failed: changes.mark.has_failed,
        diff: changes.files.iter().map(diff).collect(),
        doubts: &changes.doubts,
    }
}

fn section((changes, entry): (&Changes, Entry<'_>)) -> String {
    let doubts: String = entry.doubts.iter().map(|doubt| format!("  note: {}\n", printable(doubt))).collect();
    let diff: String = entry.diff.split_terminator('\n').map(|line| format!("{}\n", printable_code(line))).collect();
    format!("{}: {}\n{doubts}{diff}", printable(&entry.path), changes.summary())
}

fn unified(path: &str, Comparison { compiled, hunks, .. }: &Comparison, text: &str) -> String {
    const CONTEXT: usize = 3;
    let current: Vec<_> = lines(text).collect();
    let mut diff = format!("--- {0}\t(as compiled)\n+++ {0}\n", printable(path));
    for near in hunks.chunk_by(|above, below| below.current.start - above.current.end <= 2 * CONTEXT) {
        let (first, last) = (&near[0], &near[near.len() - 1]);
        let (before, after) = (first.current.start.min(CONTEXT), (current.len() - last.current.end).min(CONTEXT));
        // An empty range is given by the line before it.
        let range = |start: usize, end: usize| {
            let length = end + after + before - start;
            format!("{},{length}", start - before + usize::from(length > 0))
        };
        let (old, new) = (range(first.compiled.start, last.compiled.end), range(first.current.start, last.current.end));
        diff += &format!("@@ -{old} +{new} @@\n");
        let mut done = first.current.start - before;
        for Hunk { compiled: removed, current: added } in near {
            diff.extend(current[done..added.start].iter().map(|line| format!(" {line}\n")));
            diff.extend(compiled[removed.clone()].iter().map(|line| format!("-{line}\n")));
            diff.extend(current[added.clone()].iter().map(|line| format!("+{line}\n")));
            done = added.end;
        }
        diff.extend(current[done..done + after].iter().map(|line| format!(" {line}\n")));
    }
    diff
}
