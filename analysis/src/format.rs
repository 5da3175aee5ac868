//! The formatter. It changes blanks and the case of keywords, and never adds, removes or joins a line.
//!
//! A language describes its tokens as [`Word`](crate::base::style::Word)s. Everything after that is written once: cutting them into lines,
//! finding what the author aligned, choosing columns, and proving that the tokens are still the same.

mod alignment;
mod comments;
mod edits;
mod layout;
mod sheet;

use std::fmt;

use clextol_syntax::{TextRange, TextSize, lacks_line_ends};

use crate::{Db, File, TextEdit, base::style::Reading};
use sheet::Sheet;

/// Moving text can bring two columns into line by chance, which the next pass then sees. Two passes are the rule.
const MOST_PASSES: usize = 8;

/// The edits that format `file`, or the statements that `range` touches. They are in order, and as small as can be.
pub fn format(db: &dyn Db, file: File, range: Option<TextRange>) -> Result<Vec<TextEdit>, FormatRefused> {
    let text = file.text(db);
    // The padding of records is all that tells where their lines were.
    if lacks_line_ends(text) || file.language(db).refuses(text).is_some() {
        return Ok(Vec::new());
    }
    let Some(read) = file.frontend(db).style(db, file) else { return Ok(Vec::new()) };
    let formatted = settle(text, read)?;
    let wanted = range.map(|range| whole_statements(db, file, range));
    let edits = edits::between(text, &formatted).into_iter();
    let edits = edits.filter(|(place, _)| wanted.is_none_or(|wanted| wanted.contains_range(*place)));
    Ok(edits.map(|(place, new)| TextEdit::replace(file.span(place), new)).collect())
}

/// The formatter could not prove its result right, and changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FormatRefused;

impl fmt::Display for FormatRefused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("left as it is, because formatting would change how it is read; mend its syntax errors first")
    }
}

impl std::error::Error for FormatRefused {}

/// Lays `text` out until nothing moves, so that formatting twice equals formatting once.
fn settle(text: &str, read: impl Fn(&str) -> Reading) -> Result<String, FormatRefused> {
    let first = read(text);
    let original = Sheet::new(text, &first.words);
    let mut current = layout::render(&original);
    if current == text {
        return Ok(current);
    }
    for _ in 1..MOST_PASSES {
        let reading = read(&current);
        let sheet = Sheet::new(&current, &reading.words);
        if reading.faults != first.faults || !sheet.has_same_tokens(&original) {
            break;
        }
        let next = layout::render(&sheet);
        if next == current {
            return Ok(next);
        }
        current = next;
    }
    Err(FormatRefused)
}

/// Widens `range` to whole statements and lines. A selection that ends at the start of a line leaves that line out.
fn whole_statements(db: &dyn Db, file: File, range: TextRange) -> TextRange {
    let text = file.text(db);
    let without_line_end = |range: TextRange| {
        let inside = text.get(std::ops::Range::from(range)).unwrap_or_default();
        TextRange::at(range.start(), TextSize::of(inside.trim_end_matches(['\n', '\r'])))
    };
    let range = without_line_end(range);
    let statement_at = |offset| file.frontend(db).statement_at(file.syntax(db)?, offset);
    let statements = [range.start(), range.end()].into_iter().filter_map(statement_at).map(without_line_end);
    edits::whole_lines(text, statements.fold(range, TextRange::cover))
}
