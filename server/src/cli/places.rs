//! Places in files as results give them.

use clextol_analysis::{Database, File, Span, counted};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{selection::Selection, terminal};
use crate::workspace::{ColumnUnit, Lines};

/// Both count from 1.
#[derive(Serialize)]
pub(super) struct Place {
    pub(super) path: String,
    pub(super) line: usize,
    pub(super) column: usize,
}

/// Counts the lines of each file once.
pub(super) struct Places<'a> {
    selection: &'a Selection,
    files: FxHashMap<File, (String, Lines<'a>)>,
}

impl<'a> Places<'a> {
    pub(super) fn new(selection: &'a Selection) -> Self {
        Self { selection, files: FxHashMap::default() }
    }

    pub(super) fn db(&self) -> &'a Database {
        &self.selection.db
    }

    fn file(&mut self, file: File) -> &(String, Lines<'a>) {
        let (db, selection) = (self.db(), self.selection);
        self.files.entry(file).or_insert_with(|| (selection.shown(file.path(db)), Lines::new(file.text(db))))
    }

    /// The text of the line on which a span starts.
    pub(super) fn line_at(&mut self, Span { file, range }: Span) -> &'a str {
        let (text, (_, lines)) = (file.text(self.db()), self.file(file));
        &text[lines.range(lines.line_of(range.start()))]
    }

    pub(super) fn of(&mut self, Span { file, range }: Span) -> Place {
        let (path, lines) = self.file(file);
        let (line, column) = lines.line_and_column(range.start(), ColumnUnit::Character);
        Place { path: path.clone(), line: line + 1, column: column + 1 }
    }
}

/// Says on standard error why an answer is not certain, if there is any reason.
pub(super) fn tell_doubts<'a>(places: &mut Places<'_>, doubts: impl ExactSizeIterator<Item = (Option<Span>, &'a str)>) {
    const MOST_SHOWN: usize = 10;
    let count = doubts.len();
    if count > 0 {
        terminal::tell("The answer may be incomplete:");
    }
    for (span, reason) in doubts.take(MOST_SHOWN) {
        let place = span.map(|span| places.of(span)).map(|Place { path, line, .. }| format!("{path}:{line}: "));
        terminal::tell(&format!("  {}{reason}", place.unwrap_or_default()));
    }
    if count > MOST_SHOWN {
        terminal::tell(&format!("  and {}", counted(count - MOST_SHOWN, "more place")));
    }
}
