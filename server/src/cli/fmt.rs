//! `clextol fmt`.

use std::{collections::BTreeSet, path::PathBuf};

use anyhow::{anyhow, bail};
use clextol_analysis::{Database, counted, format};
use clextol_syntax::lacks_line_ends;
use rayon::prelude::*;

use super::{Outcome, selection::Selection, terminal};
use crate::{
    threads::{Interruption, contained},
    workspace::{Rewrite, Source, finish_rewrites_when_interrupted, remove_stale_drafts},
};

mod diff;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files and folders to format [default: the current folder]
    paths: Vec<PathBuf>,
    /// Change nothing: list the files that would change, and exit 1 if there are any
    #[arg(long)]
    check: bool,
    /// Like --check, but show what would change
    #[arg(long)]
    diff: bool,
}

/// What has become of one file.
enum Fate {
    Unchanged,
    /// With what standard output says of it.
    Changed(String),
    ReadOnly,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&arguments.paths)?;
    let sources: Vec<_> = selection
        .sources
        .iter()
        .filter(|source| source.language.is_source() && source.language != clextol_analysis::Language::Scenario)
        .map(|source| (source, selection.shown(&source.path)))
        .collect();
    let only_looks = arguments.check || arguments.diff;
    if !only_looks {
        finish_rewrites_when_interrupted()?;
        let folders: BTreeSet<_> = sources.iter().filter_map(|(source, _)| source.path.parent()).collect();
        folders.into_iter().for_each(remove_stale_drafts);
    }
    let database = Database::clone(&selection.db);
    let fates = sources.par_iter().map_with(database, |db, (source, path)| treat(db, source, path, arguments));
    let fates = sources.iter().map(|(_, path)| path.clone()).zip(fates.collect::<Vec<_>>());
    let unread = selection.unread.iter().map(|(path, reason)| (selection.shown(path), Err(anyhow!("{reason}"))));

    let (mut changed, mut unchanged, mut failed) = (0, 0, 0);
    for (path, fate) in fates.chain(unread) {
        match fate {
            Ok(Fate::Unchanged) => unchanged += 1,
            Ok(Fate::Changed(report)) => {
                changed += 1;
                terminal::print(&report)?;
            }
            Ok(Fate::ReadOnly) => {
                unchanged += 1;
                terminal::tell(&format!("{path}: passed over: it is read-only"));
            }
            Err(error) => {
                failed += 1;
                terminal::tell(&format!("{path}: {error:#}"));
            }
        }
    }
    let verb = if only_looks { "Would format" } else { "Formatted" };
    terminal::tell(&format!("{verb} {}; {unchanged} unchanged.", counted(changed, "file")));
    if failed > 0 {
        bail!("could not format {}", counted(failed, "file"));
    }
    Ok(if only_looks && changed > 0 { Outcome::FaultsFound } else { Outcome::Clean })
}

fn treat(db: &Database, source: &Source, path: &str, arguments: &Arguments) -> anyhow::Result<Fate> {
    let Some(text) = formatted(db, source)? else { return Ok(Fate::Unchanged) };
    if arguments.diff {
        return Ok(Fate::Changed(diff::unified(path, &source.text, &text)));
    }
    if !arguments.check && source.rewrite(&text)? == Rewrite::ReadOnly {
        return Ok(Fate::ReadOnly);
    }
    Ok(Fate::Changed(format!("{}\n", terminal::printable(path))))
}

/// Gives nothing if the text is formatted already.
fn formatted(db: &Database, source: &Source) -> anyhow::Result<Option<String>> {
    let Some(file) = db.file(&source.path) else { return Ok(None) };
    if lacks_line_ends(&source.text) {
        bail!("left as it is: it has no line ends");
    }
    let edits = match contained(|| format(db, file, None)) {
        Ok(edits) => edits?,
        Err(Interruption::Panicked(reason)) => bail!(reason),
        Err(Interruption::Cancelled) => bail!("formatting was cancelled"),
    };
    let (mut text, mut copied) = (String::new(), 0);
    for edit in &edits {
        text.extend([&source.text[copied..edit.span.range.start().into()], &edit.text]);
        copied = edit.span.range.end().into();
    }
    Ok((!edits.is_empty()).then(|| text + &source.text[copied..]))
}
