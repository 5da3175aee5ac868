//! The listings of the vendor's CL compiler: `.LS` with every line, and `.LE` with only the lines in error.
//!
//! ```text
//!  CL V41.00   FILLER                        03/02/19 08:41   Page    1
//!   Line   Loc  Source
//!
//!      4            SET level = XV9.PV
//!                               ^
//!   **ERROR   **  XV9 not found
//! ```

#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use crate::lines;

#[derive(Debug, Default)]
pub struct Listing<'a> {
    /// When it was made, as year, month, day, hour, minute and second.
    pub time: Option<[u32; 6]>,
    pub rows: Vec<Row<'a>>,
    pub messages: Vec<Message<'a>>,
    /// The closing line, which a listing that was cut short lacks.
    pub verdict: Option<Verdict<'a>>,
}

/// A line of source as the compiler saw it.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// Each use of an included file has its own number. The main file has none.
    pub file: Option<u32>,
    /// It counts from 1, and runs on through included text. It is 0 in a listing without numbers.
    pub number: u32,
    pub source: &'a str,
    /// It reaches the edge of the page, where the compiler drops the rest of a line.
    pub may_be_cut: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Message<'a> {
    pub severity: Severity,
    pub text: &'a str,
    /// How many rows come before it. It is about the last of them.
    pub rows_before: usize,
    /// The offset in that row's source that the `^` points to.
    pub mark: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Copy, Debug)]
pub struct Verdict<'a> {
    pub is_clean: bool,
    pub text: &'a str,
}

/// Whether `text` is a listing, and not something else that has the same suffix.
pub fn is_listing(text: &str) -> bool {
    let is_telling = |line| is_page_heading(line) || message(line).is_some() || verdict(line).is_some();
    lines(text).any(is_telling)
}

pub fn read(text: &str) -> Listing<'_> {
    let mut listing = Listing::default();
    let mut columns = None;
    let mut last_row = "";
    let mut marks = VecDeque::new();
    let (mut widths, mut unnumbered) = (Vec::new(), None);
    for line in lines(text).map(|line| line.trim_start_matches(['\x0C', '\0']).trim_end_matches(|end| end <= ' ')) {
        if let Some(row) = row(line, columns, listing.rows.last()) {
            listing.rows.push(row);
            widths.push(width(line));
            last_row = line;
            marks.clear();
        } else if is_page_heading(line) {
            listing.time = listing.time.or_else(|| time(line));
        } else if let Some(found) = Columns::of(line) {
            columns = Some(found);
        } else {
            // Only what follows it shows that a line without a number is source.
            let is_remark = line.trim_start().starts_with('^') || message(line).is_some();
            if !is_remark && !line.is_empty() {
                unnumbered = Some(line).filter(|_| listing.rows.last().is_none_or(|row| row.number == 0));
            } else if let Some(source) = unnumbered.take_if(|_| is_remark) {
                listing.rows.push(Row::new(None, 0, source));
                widths.push(width(source));
                last_row = source;
                marks.clear();
            }
            let pointer = line.chars().take_while(|character| matches!(character, ' ' | '\t' | '^'));
            let carets = with_columns(pointer).filter(|&(character, _)| character == '^');
            let source = listing.rows.last().map_or("", |row| row.source);
            marks.extend(carets.take(MOST_MARKS).map(|(_, column)| offset_at(last_row, source, column)));
            if let Some((severity, text)) = message(line) {
                listing.messages.push(Message {
                    severity,
                    text,
                    rows_before: listing.rows.len(),
                    mark: marks.pop_front(),
                });
            } else if let Some(verdict) = verdict(line) {
                // What follows has numbered lines too, and no source.
                listing.verdict = Some(verdict);
                break;
            }
        }
    }
    let edge = widths.iter().max().map_or(0, |widest| widest.saturating_sub(MOST_BLANKS_AT_EDGE)).max(NARROWEST);
    listing.rows.iter_mut().zip(widths).for_each(|(row, width)| row.may_be_cut = width >= edge);
    listing
}

impl<'a> Row<'a> {
    fn new(file: Option<u32>, number: u32, source: &'a str) -> Self {
        Self { file, number, source, may_be_cut: false }
    }
}

/// No page is narrower. A line that is cut among blanks seems to end before the edge.
const NARROWEST: usize = 72;
const MOST_BLANKS_AT_EDGE: usize = 8;
const MOST_MARKS: usize = 16;
/// No listing is wider, and looking no further keeps a damaged one quick.
const WIDEST: usize = 512;

/// Each character with the column, from 1, in which it ends.
fn with_columns(characters: impl Iterator<Item = char>) -> impl Iterator<Item = (char, usize)> {
    characters.take(WIDEST).scan(0, |column, character| {
        *column = if character == '\t' { (*column / 8 + 1) * 8 } else { *column + 1 };
        Some((character, *column))
    })
}

fn width(text: &str) -> usize {
    with_columns(text.chars()).last().map_or(0, |(_, column)| column)
}

/// How many columns come before `part` on its line of `text`.
pub fn column_of(text: &str, part: &str) -> usize {
    let before = &text[..crate::range_in(text, part).start().into()];
    width(before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start_matches(['\x0C', '\0']))
}

/// The offset in `source`, which ends `line`, of what stands in `column`.
fn offset_at(line: &str, source: &str, column: usize) -> usize {
    let before = with_columns(line.chars()).take_while(|&(_, end)| end < column);
    before.map(|(character, _)| character.len_utf8()).sum::<usize>().saturating_sub(line.len() - source.len())
}

fn is_page_heading(line: &str) -> bool {
    line.trim_start().strip_prefix("CL V").is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
}

/// `03/02/19 08:41`, with the month first.
fn time(heading: &str) -> Option<[u32; 6]> {
    let words = heading.split_whitespace().skip_while(|word| !word.contains('/')).take(2);
    let mut numbers = words.flat_map(|word| word.split(['/', ':'])).map(|number| number.parse::<u32>().ok());
    let [month, day, year, hour, minute, second] = std::array::from_fn(|_| numbers.next().flatten());
    let year = year.map(|year| match year {
        0..80 => year + 2000,
        80..100 => year + 1900,
        _ => year,
    });
    Some([year?, month?, day?, hour?, minute?, second.unwrap_or(0)])
}

/// `File Line Loc Text`
#[derive(Clone, Copy)]
struct Columns {
    has_file: bool,
    /// The column in which the word `Line` ends.
    line: usize,
}

impl Columns {
    fn of(line: &str) -> Option<Self> {
        let (before, after) = line.split_once("Line")?;
        let is_heading = matches!(before.trim(), "" | "File") && after.trim_start().starts_with("Loc");
        is_heading.then(|| Self { has_file: !before.trim().is_empty(), line: width(before) + "Line".len() })
    }
}

/// `[FILE] LINE [LOCATION] source`
fn row<'a>(line: &'a str, columns: Option<Columns>, previous: Option<&Row<'_>>) -> Option<Row<'a>> {
    let (first, after_first) = number(line)?;
    let Some((second, after_second)) = number(after_first) else {
        return Some(Row::new(None, first, after_first));
    };
    let third = number(after_second);
    let distance = |rest: &str, columns: Columns| width(&line[..line.len() - rest.len()]).abs_diff(columns.line);
    let is_next = |number: u32| number.checked_sub(1) == Some(previous.map_or(0, |row| row.number));
    let starts_with_file = match columns {
        Some(columns) if !columns.has_file => false,
        _ if third.is_some() => true,
        Some(columns) if distance(after_first, columns).min(distance(after_second, columns)) == 0 => {
            distance(after_second, columns) == 0
        }
        _ if is_next(first) || is_next(second) => !is_next(first),
        _ => columns.is_some_and(|columns| distance(after_second, columns) < distance(after_first, columns)),
    };
    Some(match starts_with_file {
        true => Row::new(Some(first), second, third.map_or(after_second, |(_, rest)| rest)),
        false => Row::new(None, first, after_second),
    })
}

/// The number that `text` starts with, and the rest. A name or a label may start with digits too.
fn number(text: &str) -> Option<(u32, &str)> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let number = text[..text.len() - rest.len()].parse().ok()?;
    (rest.is_empty() || rest.starts_with([' ', '\t', '&', '%'])).then_some((number, rest))
}

/// `**ERROR   **  XV9 not found`
fn message(line: &str) -> Option<(Severity, &str)> {
    let (word, text) = line.trim_start_matches([' ', '\t', '^']).strip_prefix("**")?.split_once("**")?;
    let severity = match word.trim().to_ascii_uppercase().as_str() {
        "ERROR" | "SEVERE" | "FATAL" => Severity::Error,
        "NOTE" => Severity::Note,
        // A level that we have not met is shown, and fails nothing.
        level if word.len() == "WARNING ".len() && level.starts_with(char::is_alphabetic) || level == "WARNING" => {
            Severity::Warning
        }
        _ => return None,
    };
    Some((severity, text.trim()))
}

/// `***** No errors detected`, or `Number of errors detected: 2`
fn verdict(line: &str) -> Option<Verdict<'_>> {
    let text = line.trim_matches([' ', '\t', '*']);
    let count = text.strip_prefix("Number of errors detected");
    let is_clean = text.starts_with("No errors detected") || count?.trim_start_matches([':', ' ']) == "0";
    Some(Verdict { is_clean, text })
}
