//! `clextol storage`.

use std::fmt::Write;

use clextol_analysis::xref::{StorageMap, Stretch, storage_maps};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{
    Outcome,
    destination::Destination,
    places::{Place, Places, tell_doubts},
    selection::Selection,
    terminal::{self, printable},
    xref::{Row, aligned, json},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A process module, or a box such as $NM02N07; !BOX for every box [default: all]
    name: Option<String>,
    /// How to write the map
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// Each range with its names, and its writers and readers under it
    #[default]
    Text,
    /// An array with an object for each box or module
    Json,
}

#[derive(Serialize)]
struct Map<'a> {
    owner: &'a str,
    ranges: Vec<Range<'a>>,
    doubts: Vec<Doubt<'a>>,
}

#[derive(Serialize)]
struct Range<'a> {
    bank: &'static str,
    first: i64,
    last: Option<i64>,
    usage: &'static str,
    names: Vec<Name<'a>>,
    accesses: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Name<'a> {
    name: &'a str,
    program: Option<&'a str>,
    storage: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct Doubt<'a> {
    reason: &'a str,
    #[serde(flatten)]
    place: Option<Place>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&[])?;
    selection.tell_of_unread();
    let maps = storage_maps(&selection.db, arguments.name.as_deref(), &selection.unread).map_err(anyhow::Error::msg)?;
    let places = &mut Places::new(&selection);
    arguments.destination.write(&match arguments.output_format {
        Format::Text => maps.iter().map(|map| section(places, map)).collect::<Vec<_>>().join("\n"),
        Format::Json => json(maps.iter().map(|map| entry(places, map))),
    })?;
    if maps.is_empty() {
        terminal::tell("No process module or box is known here.");
    }
    let mut told = FxHashSet::default();
    let doubts: Vec<_> = maps.iter().flat_map(|map| &map.doubts).filter(|&doubt| told.insert(doubt)).collect();
    tell_doubts(places, doubts.iter().map(|doubt| (doubt.span, &*doubt.reason)));
    let is_whole = selection.unread.is_empty() && !doubts.iter().any(|doubt| doubt.is_unread);
    Ok(if is_whole { Outcome::Clean } else { Outcome::FaultsFound })
}

fn section(places: &mut Places<'_>, map: &StorageMap) -> String {
    let mut text = format!("{}\n", printable(&format!("{}: {}", map.owner, map.detail)));
    let width = map.stretches.iter().map(|stretch| stretch.label().len()).max().unwrap_or_default();
    for stretch in &map.stretches {
        _ = writeln!(text, "  {:width$}  {}", stretch.label(), printable(&stretch.caption()));
        text += &aligned(&rows(places, stretch), "    ");
    }
    text
}

fn rows<'a>(places: &mut Places<'_>, stretch: &'a Stretch) -> Vec<Row<'a>> {
    stretch.accesses.iter().map(|access| Row::of(places, &access.storage, access)).collect()
}

fn entry<'a>(places: &mut Places<'_>, map: &'a StorageMap) -> Map<'a> {
    let range = |stretch: &'a Stretch| {
        let names = stretch.names.iter().map(|it| Name {
            name: &it.name,
            program: it.program.as_deref(),
            storage: &it.storage,
            place: places.of(it.span),
        });
        let Stretch { bank, first, last, usage, .. } = *stretch;
        Range { bank, first, last, usage: usage.name(), names: names.collect(), accesses: rows(places, stretch) }
    };
    let ranges = map.stretches.iter().map(range).collect();
    let doubts = map.doubts.iter().map(|it| Doubt { reason: &it.reason, place: it.span.map(|span| places.of(span)) });
    Map { owner: &map.owner, ranges, doubts: doubts.collect() }
}
