//! Leads from a line of a listing to the source, as that stands today.

use clextol_syntax::{
    lines,
    listing::{self as syntax, Row},
    range_in,
};

use super::{
    alignment::{Alignment, code_of},
    has_every_line, remark, source_of, word_at,
};
use crate::{Db, File, Span, TextRange, TextSize};

/// A line of source leads to the same word, a message to what it marks, and any other line to the start of the source.
pub(crate) fn origin(db: &dyn Db, file: File, offset: TextSize) -> Option<Span> {
    let (program, text) = (source_of(db, file)?, file.text(db));
    let listing = syntax::read(text);
    let alignment = Alignment::of(db, program, &listing.rows, has_every_line(db, file, &listing));
    let line = range_in(text, lines(text).find(|line| range_in(text, line).end() >= offset)?);
    let before = listing.rows.partition_point(|row| range_in(text, row.source).start() <= line.end());
    let top = program.span(TextRange::default());
    let Some(index) = before.checked_sub(1) else { return Some(top) };

    let source = range_in(text, listing.rows[index].source);
    let found = if source.start() >= line.start() {
        let passed = &text[TextRange::new(source.start(), offset.clamp(source.start(), source.end()))];
        let word = |code: Span| Some(code.file.span(word_at(code.text(db), passed)? + code.range.start()));
        alignment.rows[index].and_then(word)
    } else {
        let mut messages = listing.messages.iter().filter(|message| message.rows_before == before);
        let Some(message) = messages.find(|it| range_in(text, it.text).end() >= line.start()) else { return Some(top) };
        remark(db, file, &listing, &alignment, message).map(|remark| remark.diagnostic.span)
    };
    Some(found.or_else(|| place_between(db, &listing.rows, &alignment, index)).unwrap_or(top))
}

/// Where a row without code, or one that has been changed, would be by its distance from the rows that are found.
fn place_between(db: &dyn Db, rows: &[Row<'_>], alignment: &Alignment, index: usize) -> Option<Span> {
    let found = |other: usize| Some((other, alignment.rows[other].filter(|_| rows[other].file == rows[index].file)?));
    let (above, below) = ((0..index).rev().find_map(found), (index..rows.len()).find_map(found));
    let file = above.or(below)?.1.file;
    let all: Vec<_> = lines(file.text(db)).collect();
    let line_of = |span: Span| all.partition_point(|line| range_in(file.text(db), line).end() < span.range.start());
    // The numbers run on through included text.
    let distance = |from: usize, to: usize| {
        let included = rows[from..to].iter().filter(|row| row.file != rows[index].file).count();
        (rows[to].number.saturating_sub(rows[from].number) as usize).saturating_sub(included)
    };
    let line = match (above, below) {
        (Some((row, span)), _) => {
            let next = below.map(|(_, next)| line_of(next)).filter(|&next| next > line_of(span));
            (line_of(span) + distance(row, index)).min(next.unwrap_or(usize::MAX))
        }
        (None, Some((row, span))) => line_of(span).saturating_sub(distance(index, row)),
        (None, None) => return None,
    };
    let line = all.get(line).or(all.last())?;
    let code = Some(code_of(line)).filter(|code| !code.is_empty());
    Some(file.span(range_in(file.text(db), code.unwrap_or(line.trim()))))
}
