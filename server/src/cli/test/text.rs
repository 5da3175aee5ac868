//! The report that people read.

use anstream::adapter::strip_str;

use super::verdict::{Event, Line, Remark, Verdict};
use crate::cli::terminal::printable;

const WIDTH: usize = 110;

pub(super) fn report(verdicts: &[Verdict], in_colour: bool) -> String {
    let mut text = String::new();
    for verdict in verdicts {
        let mark = if verdict.has_passed() { "\x1b[32mpass\x1b[0m" } else { "\x1b[1;31mFAIL\x1b[0m" };
        let (path, name) = (printable(&verdict.path), printable(&verdict.name));
        text += &format!("{mark}  {path}:{}  {name}  ({})\n", verdict.line, verdict.end);
        let details = details(verdict);
        if !details.is_empty() {
            text += &textwrap::indent(&format!("{details}\n"), "      ");
        }
    }
    text += &readings(verdicts);
    if in_colour { text } else { strip_str(&text).to_string() }
}

/// Why it has failed, which programs have, and the events that were asked for.
pub(super) fn details(verdict: &Verdict) -> String {
    let mut lines = Vec::new();
    if let Some(command) = &verdict.command {
        lines.extend([quoted(command), format!("  {}", verdict.message)]);
    }
    lines.extend(verdict.origin.iter().chain(&verdict.programs).flat_map(remark));
    for fault in &verdict.faults {
        lines.push(format!("A program has failed: {}", fault.sentence()));
        lines.extend(fault.place.iter().map(|line| format!("  {}", quoted(line))));
    }
    if verdict.lost_events > 0 {
        lines.push(format!("The trace has had no room for {} earlier events.", verdict.lost_events));
    }
    let heading = if verdict.is_traced { "Events:" } else { "The last changes, and the last other events:" };
    lines.extend(verdict.events.first().map(|_| heading.to_owned()));
    let widest = |width: fn(&Event) -> usize| verdict.events.iter().map(width).max().unwrap_or(0);
    let (times, names) = (widest(|event| event.time.to_string().len()), widest(|event| event.who().len()));
    lines.extend(verdict.events.iter().map(|event| {
        let place = event.place.as_ref().map(|line| format!("  ({}:{})", line.path, line.line)).unwrap_or_default();
        format!("  {:times$}  {:names$}  {}{place}", event.time, event.who(), event.text)
    }));
    lines.iter().map(|line| printable(line) + "\n").collect()
}

fn quoted(Line { path, line, text }: &Line) -> String {
    format!("{path}:{line}: {}", text.replace('\t', " "))
}

fn remark(remark: &Remark) -> impl Iterator<Item = String> {
    [remark.text.clone()].into_iter().chain(remark.lines.iter().map(|line| format!("  {}", quoted(line))))
}

/// Each once, with the scenarios that it bears on.
fn readings(verdicts: &[Verdict]) -> String {
    const MOST_NAMED: usize = 3;
    let (mut text, mut told) = (String::new(), Vec::new());
    for &reading in verdicts.iter().flat_map(|verdict| &verdict.readings) {
        if told.contains(&reading) {
            continue;
        } else if told.is_empty() {
            text.truncate(text.trim_end().len());
            text += "\n\nThe manuals leave these points open, and another reading could change a result:\n";
        }
        told.push(reading);
        let concerned: Vec<_> = verdicts.iter().filter(|verdict| verdict.readings.contains(&reading)).collect();
        let mut named: Vec<_> =
            concerned.iter().take(MOST_NAMED).map(|it| format!("{}:{}", printable(&it.path), it.line)).collect();
        named.extend((concerned.len() > MOST_NAMED).then(|| format!("and {} more", concerned.len() - MOST_NAMED)));
        text += &textwrap::fill(reading, textwrap::Options::new(WIDTH).initial_indent("- ").subsequent_indent("  "));
        text += &format!("\n  In {}\n", named.join(", "));
    }
    text
}
