//! `clextol test`.

mod coverage;
mod junit;
mod text;
mod verdict;

use std::path::PathBuf;

use anyhow::{Context, bail};
use clextol_analysis::{
    Database, Language, counted,
    scenario::{Scenario, scenarios},
};
use clextol_runner::Options;
use rayon::prelude::*;

use self::verdict::Verdict;
use super::{
    Outcome,
    destination::{self, Destination},
    places::Places,
    progress,
    selection::Selection,
    terminal,
};
use crate::threads::{Interruption, contained};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files of scenarios, and folders that hold some [default: the current folder]
    paths: Vec<PathBuf>,
    /// How to write the results
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    /// Run only the scenarios whose name or path holds this text, in any letter case
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Run only the scenarios that begin on these lines
    #[arg(long, value_name = "LINE", value_delimiter = ',')]
    line: Vec<usize>,
    /// Give every event, and not only the last before a failure
    #[arg(long)]
    trace: bool,
    /// Write which statements have run to this file, as lcov
    #[arg(long, value_name = "FILE")]
    coverage: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A line for each scenario, and a report for each failure
    #[default]
    Text,
    /// An array of objects
    Json,
    /// JUnit XML, for continuous integration
    Junit,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&arguments.paths)?;
    let chosen = chosen(&selection, arguments)?;
    let options = Options { keeps_trace: arguments.trace, ..Options::default() };
    let runs: Vec<_> = progress::with_bar("Running", chosen.len(), "scenarios", |bar| {
        let run = |db: &mut Database, scenario| verdict::Run::of(db, scenario, &options, arguments.coverage.is_some());
        chosen.par_iter().map_with(Database::clone(&selection.db), run).inspect(|_| bar.inc(1)).collect()
    });
    let places = &mut Places::new(&selection);
    if let Some(file) = &arguments.coverage {
        let text = coverage::lcov(runs.iter().flat_map(|run| &run.coverage), places);
        destination::write(file, &text).with_context(|| format!("cannot write `{}`", file.display()))?;
    }
    let verdicts: Vec<_> = chosen.iter().zip(runs).map(|(scenario, run)| Verdict::new(scenario, run, places)).collect();
    arguments.destination.write(&match arguments.output_format {
        Format::Text => text::report(&verdicts, arguments.destination.shows_colour()),
        Format::Json => terminal::printable_json(&serde_json::to_string_pretty(&verdicts)?).into_owned() + "\n",
        Format::Junit => junit::report(&verdicts)?,
    })?;
    let failed = verdicts.iter().filter(|verdict| !verdict.has_passed()).count();
    terminal::tell(&format!(
        "Ran {}: {} passed, {failed} failed.",
        counted(verdicts.len(), "scenario"),
        verdicts.len() - failed
    ));
    Ok(if failed == 0 { Outcome::Clean } else { Outcome::FaultsFound })
}

/// A run that tests nothing must not pass.
fn chosen(selection: &Selection, arguments: &Arguments) -> anyhow::Result<Vec<Scenario>> {
    let is_of_scenarios =
        |path: &PathBuf| path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("scenario"));
    if let Some((path, reason)) = selection.unread.iter().find(|(path, _)| is_of_scenarios(path)) {
        bail!("{}: {reason}", selection.shown(path));
    }
    let sources = selection.sources.par_iter().filter(|source| source.language == Language::Scenario);
    let read = sources.map_with(Database::clone(&selection.db), |db, source| {
        contained(|| db.file(&source.path).map(|file| scenarios(db, file)).unwrap_or_default())
            .map_err(|failure| (&source.path, failure))
    });
    let mut all = match read.collect::<Result<Vec<_>, _>>() {
        Ok(all) => all.concat(),
        Err((path, Interruption::Panicked(reason))) => bail!("{}: {reason}", selection.shown(path)),
        Err((path, Interruption::Cancelled)) => bail!("{}: reading it was cancelled", selection.shown(path)),
    };
    let (count, filter) = (all.len(), arguments.filter.as_deref().unwrap_or_default().to_lowercase());
    let places = &mut Places::new(selection);
    all.retain(|scenario| {
        let place = places.of(scenario.span);
        [&scenario.name, &place.path].iter().any(|text| text.to_lowercase().contains(&filter))
            && (arguments.line.is_empty() || arguments.line.contains(&place.line))
    });
    match all.len() {
        _ if count == 0 => bail!("there is no file of scenarios here: its name must end in `.scenario`"),
        0 => bail!("none of the {} is among those asked for", counted(count, "scenario")),
        _ => Ok(all),
    }
}
