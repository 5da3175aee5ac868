//! `clextol xref`.

use std::fmt::Write;

use clextol_analysis::xref::{Access, Answer, CrossReference, look_up};
use serde::Serialize;

use super::{
    Outcome,
    destination::Destination,
    places::{Place, Places, tell_doubts},
    selection::Selection,
    terminal::{self, printable, printable_json},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A point, a parameter, an element such as FIC101.SP or $NM02N07.FL(21), a LOCAL on one, or an EXTOL unit
    /// variable or element [default: all]
    name: Option<String>,
    /// How to write the table
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    output_format: Format,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// Each name with its writers and readers under it
    #[default]
    Text,
    /// An array of objects
    Json,
    /// A table for a spreadsheet
    Csv,
}

#[derive(Serialize)]
pub(super) struct Row<'a> {
    name: &'a str,
    access: &'static str,
    program: &'a str,
    place: &'a str,
    path: String,
    line: usize,
    column: usize,
    text: String,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let selection = Selection::load(&[])?;
    selection.tell_of_unread();
    let Answer { references, gaps, nearest } =
        look_up(&selection.db, arguments.name.as_deref()).map_err(anyhow::Error::msg)?;
    let mut places = Places::new(&selection);
    let rows: Vec<Vec<_>> = references
        .iter()
        .map(|found| found.accesses.iter().map(|it| Row::of(&mut places, &found.name, it)).collect())
        .collect();
    arguments.destination.write(&match arguments.output_format {
        Format::Text => references.iter().zip(&rows).map(section).collect::<Vec<_>>().join("\n"),
        Format::Json => json(rows.iter().flatten()),
        Format::Csv => csv(rows.iter().flatten()),
    })?;
    // A table that lacks a file or a line may lack the writer that is looked for.
    let is_whole = selection.unread.is_empty() && !gaps.iter().any(|gap| gap.is_unread);
    if references.is_empty() {
        let what = arguments.name.as_ref().map_or("a point or a unit variable".to_owned(), |name| format!("`{name}`"));
        let scope = if is_whole { "here" } else { "that could be read" };
        let guess = nearest.map(|nearest| format!(" Did you mean `{nearest}`?")).unwrap_or_default();
        terminal::tell(&format!("Nothing {scope} writes or reads {what}.{guess}"));
    }
    tell_doubts(&mut places, gaps.iter().map(|gap| (Some(gap.span), &*gap.reason)));
    Ok(if is_whole { Outcome::Clean } else { Outcome::FaultsFound })
}

impl<'a> Row<'a> {
    pub(super) fn of(places: &mut Places<'_>, name: &'a str, access: &'a Access) -> Self {
        let Place { path, line, column } = places.of(access.span);
        let Access { direction, program, place, .. } = access;
        Self { name, access: direction.name(), program, place, path, line, column, text: access.text(places.db()) }
    }
}

fn section((reference, rows): (&CrossReference, &Vec<Row<'_>>)) -> String {
    format!("{}\n{}", printable(&reference.title()), aligned(rows, ""))
}

/// The rows in columns, each behind `indent` and two blanks.
pub(super) fn aligned(rows: &[Row<'_>], indent: &str) -> String {
    let cells = |row: &Row<'_>| {
        let cells = [row.access, row.program, row.place, &format!("{}:{}", row.path, row.line), &row.text];
        cells.map(|cell| printable(cell).into_owned())
    };
    let mut table: Vec<_> = rows.iter().map(cells).collect();
    table.dedup();
    let widths: [_; 5] = std::array::from_fn(|column| table.iter().map(|cells| cells[column].chars().count()).max());
    let mut text = String::new();
    for cells in &table {
        text += indent;
        for (cell, width) in cells.iter().zip(widths).filter(|(_, width)| *width != Some(0)) {
            _ = write!(text, "  {cell:0$}", width.unwrap_or_default().min(u16::MAX.into()));
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}

/// An array with an entry on each line.
pub(super) fn json(rows: impl Iterator<Item = impl Serialize>) -> String {
    let entries: Vec<_> = rows.map(|row| serde_json::to_string(&row).expect("strings and numbers")).collect();
    if entries.is_empty() { "[]\n".to_owned() } else { format!("[\n{}\n]\n", printable_json(&entries.join(",\n"))) }
}

fn csv<'a>(rows: impl Iterator<Item = &'a Row<'a>>) -> String {
    let mut table = "name,access,program,place,path,line,column,text\r\n".to_owned();
    for Row { name, access, program, place, path, line, column, text } in rows {
        let [name, program, place, path, text] = [*name, program, place, path, text].map(text_cell);
        _ = write!(table, "{name},{access},{program},{place},{path},{line},{column},{text}\r\n");
    }
    // Without the mark, Excel reads the file in the system's code page.
    if table.is_ascii() { table } else { format!("\u{FEFF}{table}") }
}

/// A cell that a spreadsheet takes for text: not for a formula, and not for a number, as it would the tag `21E101`.
fn text_cell(text: &str) -> String {
    let is_formula = |text: &str| text.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let is_number = text.starts_with(|first: char| first.is_ascii_digit()) && text.parse::<f64>().is_ok();
    // Where the list separator is a semicolon, each one starts a cell.
    let text = printable(text);
    let parts =
        text.split(';').map(|part| if is_formula(part) || is_number { format!("'{part}") } else { part.to_owned() });
    format!("\"{}\"", parts.collect::<Vec<_>>().join(";").replace('"', "\"\""))
}
