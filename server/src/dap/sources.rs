//! Between the editor's paths, lines and columns, and our spans.

use std::path::{Path, PathBuf};

use clextol_analysis::{Database, File, Span, TextSize, files};
use emmy_dap_types::types::Source;

use crate::workspace::{ColumnUnit, Lines, paths};

pub(super) struct Sources {
    /// What the editor counts from.
    first_line: i64,
    first_column: i64,
    /// The editor's own spelling of the paths that it has named, so that it opens no file twice.
    spellings: Vec<(PathBuf, String)>,
}

/// A file, in which lines have been counted.
pub(super) struct Counted<'c> {
    sources: &'c Sources,
    lines: Lines<'c>,
}

impl Default for Sources {
    fn default() -> Self {
        Self::new(true, true)
    }
}

impl Sources {
    pub(super) fn new(lines_start_at_1: bool, columns_start_at_1: bool) -> Self {
        Self { first_line: lines_start_at_1.into(), first_column: columns_start_at_1.into(), spellings: Vec::new() }
    }

    pub(super) fn note_spelling(&mut self, own: &Path, spelled: &str) {
        if Path::new(spelled).is_absolute() && self.spellings.iter().all(|(other, _)| other != own) {
            self.spellings.push((own.to_owned(), spelled.to_owned()));
        }
    }

    pub(super) fn source(&self, db: &Database, file: File) -> Source {
        let spelled = self.spellings.iter().find(|(own, _)| own == file.path(db)).map(|(_, spelled)| spelled.clone());
        let path = spelled.unwrap_or_else(|| file.path(db).display().to_string());
        Source { name: Some(file.name(db).to_owned()), path: Some(path), ..Source::default() }
    }

    pub(super) fn counted<'c>(&'c self, db: &'c Database, file: File) -> Counted<'c> {
        Counted { sources: self, lines: Lines::new(file.text(db)) }
    }

    /// How many bytes of a line that is being typed come before a column.
    pub(super) fn offset_in(&self, line: &str, column: i64) -> usize {
        ColumnUnit::Utf16.offset_in(line, column.saturating_sub(self.first_column).try_into().unwrap_or(0))
    }
}

impl Counted<'_> {
    pub(super) fn line_and_column(&self, offset: TextSize) -> (i64, i64) {
        let (line, column) = self.lines.line_and_column(offset, ColumnUnit::Utf16);
        (line as i64 + self.sources.first_line, column as i64 + self.sources.first_column)
    }
}

/// The file that a path leads to, by whichever of its names.
pub(super) fn file_at(db: &Database, path: &Path) -> Option<File> {
    let written = paths::normalised(&std::path::absolute(path).ok()?);
    db.file(&written).or_else(|| {
        let real = dunce::canonicalize(&written).ok()?;
        let is_it = |file: &File| dunce::canonicalize(file.path(db)).is_ok_and(|other| other == real);
        db.file(&real).or_else(|| files(db).iter().copied().find(is_it))
    })
}

/// From 1.
pub(super) fn line_of(db: &Database, span: Span) -> usize {
    Lines::new(span.file.text(db)).line_of(span.range.start()) + 1
}

/// For a message.
pub(super) fn shown(db: &Database, span: Span) -> String {
    format!("{}:{}", span.file.name(db), line_of(db, span))
}
