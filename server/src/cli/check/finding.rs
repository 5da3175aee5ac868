//! A diagnostic in the terms of a report: paths, lines and columns.

use std::{cell::RefCell, path::Path};

use clextol_analysis::{Database, Diagnostic, File, Level, Span, rules};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::formats::Format;
use crate::workspace::{ColumnUnit, Lines, paths};

pub(super) struct Finding<'a> {
    pub(super) place: Place,
    pub(super) level: Level,
    pub(super) code: &'static str,
    pub(super) message: &'a str,
    pub(super) related: Vec<(Place, &'a str)>,
}

/// Lines and character columns count from 1, and the end is just past the text.
#[derive(Serialize)]
pub(super) struct Place {
    pub(super) path: String,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) end_line: usize,
    pub(super) end_column: usize,
}

impl<'a> Finding<'a> {
    pub(super) fn new(places: &Places<'_>, found: &'a Diagnostic) -> Self {
        let on_disk = found.related.iter().filter(|(span, _)| !span.file.is_built_in(places.db));
        Self {
            place: places.of(found.span),
            level: found.level,
            code: found.rule.code,
            message: &found.message,
            related: on_disk.map(|(span, message)| (places.of(*span), message.as_str())).collect(),
        }
    }

    pub(super) fn unchecked(path: String, message: &'a str) -> Self {
        let place = Place { path, line: 1, column: 1, end_line: 1, end_column: 1 };
        Self { place, level: Level::Error, code: rules::UNCHECKED_FILE.code, message, related: Vec::new() }
    }
}

/// Finds the places of one file's diagnostics. A file's lines and path are worked out once, however many lead there.
pub(super) struct Places<'a> {
    pub(super) db: &'a Database,
    current_folder: &'a Path,
    format: Format,
    lines: RefCell<FxHashMap<File, Lines<'a>>>,
    paths: RefCell<FxHashMap<File, String>>,
}

impl<'a> Places<'a> {
    pub(super) fn new(db: &'a Database, current_folder: &'a Path, format: Format) -> Self {
        Self { db, current_folder, format, lines: RefCell::default(), paths: RefCell::default() }
    }

    pub(super) fn path(&self, file: File) -> String {
        let shown = || match file.is_built_in(self.db) {
            true => format!("<built-in>/{}", paths::relative(file.path(self.db), self.current_folder)),
            false => self.format.path(file.path(self.db), self.current_folder),
        };
        self.paths.borrow_mut().entry(file).or_insert_with(shown).clone()
    }

    pub(super) fn with_lines<T>(&self, file: File, read: impl FnOnce(&Lines<'_>) -> T) -> T {
        read(self.lines.borrow_mut().entry(file).or_insert_with(|| Lines::new(file.text(self.db))))
    }

    fn of(&self, span: Span) -> Place {
        let [(line, column), (end_line, end_column)] = self.with_lines(span.file, |lines| {
            let corners = [span.range.start(), span.range.end()];
            corners.map(|at| lines.line_and_column(at, ColumnUnit::Character)).map(|(line, at)| (line + 1, at + 1))
        });
        Place { path: self.path(span.file), line, column, end_line, end_column }
    }
}
