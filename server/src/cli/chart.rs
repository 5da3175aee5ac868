//! `clextol chart`.

use std::path::PathBuf;

use anyhow::{Context, bail};
use clextol_analysis::{
    Span,
    chart::{Chart, Place, Routine, Unfold, routines},
};
use rustc_hash::FxHashMap;

use super::{Outcome, destination::Destination, selection::Selection, terminal, wildcards};
use crate::workspace::{ColumnUnit, Lines, devices};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The program to draw
    file: PathBuf,
    /// How to write the chart
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    #[command(flatten)]
    destination: Destination,
    /// The block, sequence or subroutine to draw [default: the first in the file]
    #[arg(long, value_name = "NAME")]
    routine: Option<String>,
    /// Open EXTOL's `pap box` statements down to this level
    #[arg(long, default_value_t = 0, value_name = "LEVEL")]
    unfold: usize,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Svg,
    Mermaid,
    Dot,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let asked = arguments.file.display();
    let files = wildcards::expanded(&arguments.file)?;
    match &files[..] {
        [one] if devices::refusal(one).is_none() && one.is_dir() => {
            bail!("`{asked}` is a folder: name the file to draw")
        }
        [_] => {}
        several => bail!("`{asked}` matches {} files: name the one to draw", several.len()),
    }
    let selection = Selection::load(&files)?;
    if let Some((_, reason)) = selection.unread.first() {
        bail!("{asked}: {reason}");
    }
    let db = &*selection.db;
    let file = selection.sources.first().and_then(|source| db.file(&source.path));
    let routines = file.map(|file| routines(db, file)).unwrap_or_default();
    let routine = choose(&routines, arguments.routine.as_deref()).with_context(|| format!("cannot draw `{asked}`"))?;
    let chart = routine.chart(db, Unfold { levels: arguments.unfold, around: None });
    arguments.destination.write(&match arguments.output_format {
        Format::Svg => svg(&chart, &selection),
        Format::Mermaid => chart.to_mermaid(),
        Format::Dot => chart.to_dot(),
    })?;
    Ok(Outcome::Clean)
}

fn choose<'db>(routines: &[Routine<'db>], wanted: Option<&str>) -> anyhow::Result<Routine<'db>> {
    let names = |routines: &[Routine<'_>]| routines.iter().map(|routine| routine.name()).collect::<Vec<_>>().join(", ");
    let Some((&first, others)) = routines.split_first() else {
        bail!("it has no block, sequence, subroutine or step, or its structure is broken: see `clextol check`");
    };
    let Some(wanted) = wanted else {
        if !others.is_empty() {
            terminal::tell(&format!("This is {}. With --routine you can choose: {}.", first.name(), names(others)));
        }
        return Ok(first);
    };
    let found = routines.iter().find(|routine| routine.name().eq_ignore_ascii_case(wanted));
    found.copied().with_context(|| format!("it has no routine `{wanted}`, only {}", names(routines)))
}

/// Its elements name their files as results do, so that a saved picture does not tell where it was made.
fn svg(chart: &Chart, selection: &Selection) -> String {
    let db = &*selection.db;
    let files = chart.files().into_iter().map(|file| (file, Lines::new(file.text(db))));
    let lines: FxHashMap<_, _> = files.collect();
    chart.to_svg(&|Span { file, range }| {
        let (line, character) = lines[&file].line_and_column(range.start(), ColumnUnit::Character);
        Place { uri: selection.shown(file.path(db)), line, character }
    })
}
