//! What the vendor's compiler said of a program, on the lines as they stand today.
//!
//! A listing holds the source that it was made from. Comparing that with the file tells where each line has gone,
//! whether it was edited here, elsewhere or years ago.

mod alignment;
mod changes;
mod comparison;
mod merge;
mod origin;

use std::path::{Path, PathBuf};

use clextol_syntax::{
    lines,
    listing::{self as syntax, Listing as Text, Message, Severity},
    range_in,
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use self::alignment::Alignment;
pub use self::{
    changes::{Changes, CompileMark, changes},
    comparison::{Comparison, Hunk},
};
pub(crate) use self::{merge::merge, origin::origin};
use super::key;
use crate::{
    Db, Diagnostic, File, Language, Span, TextRange,
    base::{
        diagnostic::Report,
        file_names::stem_of,
        frontend::Frontend,
        workspace::{Workspace, files_in},
    },
    rules,
    table::Table,
};

/// More than a long comment has.
const MOST_ROWS_WITHOUT_CODE: usize = 500;

pub(crate) struct Listing;

impl Frontend for Listing {
    /// Its messages are shown in the source. Here is said only what keeps them from being shown.
    fn analyse(&self, db: &dyn Db, file: File, report: &mut Report, _: Option<&mut Table>) {
        let source = source_of(db, file);
        if let Some((source, (place, fault))) = source.and_then(|source| Some((source, defect(file.text(db))?))) {
            let message = format!("{fault}, so what the compiler said of {} is not shown in full", source.name(db));
            report.add(&rules::UNREADABLE_LISTING, file.span(range_in(file.text(db), place)), message);
        }
    }

    /// LiveScript has the same suffix. Any other text is kept, since it may be a listing that we cannot read.
    fn claims(&self, text: &str) -> bool {
        syntax::is_listing(text) || !text.contains("->")
    }
}

/// What keeps a listing from being read, and where.
fn defect(text: &str) -> Option<(&str, &'static str)> {
    let listing = syntax::read(text);
    let has_code = listing.rows.iter().any(|row| !alignment::code_of(row.source).is_empty());
    let has_errors = listing.messages.iter().any(|message| message.severity == Severity::Error);
    Some(match (listing.messages.first(), listing.verdict) {
        _ if !syntax::is_listing(text) => (&text[..0], "this does not read as a listing of the CL compiler"),
        (Some(message), _) if !has_code => (message.text, "no line of source stands with this message"),
        (_, Some(verdict)) if !verdict.is_clean && !has_errors => (verdict.text, "none of these errors can be read"),
        (None, None) => (lines(text.trim_end()).last()?.trim(), "the listing breaks off here"),
        _ => return None,
    })
}

/// The folder and the name that a source and its listings share.
fn pairing(path: &Path) -> (PathBuf, SmolStr) {
    (path.with_file_name(""), key(stem_of(path)))
}

#[salsa::tracked]
fn sources(db: &dyn Db, _workspace: Workspace) -> FxHashMap<(PathBuf, SmolStr), File> {
    let has_suffix = |file: &File| file.path(db).extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("cl"));
    let mut sources = FxHashMap::default();
    for source in files_in(db, Language::Cl).filter(has_suffix) {
        sources.entry(pairing(source.path(db))).or_insert(source);
    }
    sources
}

#[salsa::tracked]
fn listings(db: &dyn Db, _workspace: Workspace) -> FxHashMap<(PathBuf, SmolStr), Vec<File>> {
    let mut listings = FxHashMap::<_, Vec<_>>::default();
    for listing in files_in(db, Language::Listing) {
        listing.paths(db).for_each(|path| listings.entry(pairing(path)).or_default().push(listing));
    }
    listings
}

fn listings_of(db: &dyn Db, program: File) -> &[File] {
    let all = Some(listings(db, Workspace::get(db))).filter(|all| !all.is_empty());
    all.and_then(|all| program.paths(db).find_map(|path| all.get(&pairing(path)))).map_or(&[], Vec::as_slice)
}

fn source_of(db: &dyn Db, listing: File) -> Option<File> {
    listing.paths(db).find_map(|path| sources(db, Workspace::get(db)).get(&pairing(path))).copied()
}

/// A compilation need not remove the listing of the one before.
fn newest<'a>(db: &'a dyn Db, listings: &[File]) -> Option<(File, Text<'a>)> {
    let read = listings.iter().map(|&file| (file, syntax::read(file.text(db))));
    read.max_by_key(|(file, listing)| (listing.time, is_whole(db, *file)))
}

/// Whether it is of the kind that has the lines without errors too.
fn is_whole(db: &dyn Db, listing: File) -> bool {
    listing.path(db).extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("ls"))
}

/// Whether its numbers bear that out.
fn has_every_line(db: &dyn Db, file: File, listing: &Text<'_>) -> bool {
    let numbers = 1..listing.rows.len() * 2;
    is_whole(db, file) && listing.rows.last().is_some_and(|last| numbers.contains(&(last.number as usize)))
}

/// The last compilation of a program.
#[derive(Debug, PartialEq, Eq)]
struct Compilation {
    /// Those on lines that are still there.
    messages: Vec<Remark>,
    /// The closing line of a listing that has every line, and whether it says that there were no errors.
    verdict: Option<(Span, bool)>,
    /// The lines of code that the compiler did not see as they are now, and those in which it found errors.
    unproven: Vec<Span>,
    /// Whether the code is today what the compiler saw.
    is_current: bool,
}

#[derive(Debug, PartialEq, Eq)]
struct Remark {
    diagnostic: Diagnostic,
    /// The compiler's own words.
    text: String,
    /// It is about its line, and no one word of it.
    is_vague: bool,
}

#[salsa::tracked]
fn compilation(db: &dyn Db, program: File) -> Option<Compilation> {
    let (file, listing) = newest(db, listings_of(db, program))?;
    let alignment = Alignment::of(db, program, &listing.rows, has_every_line(db, file, &listing));
    let messages: Vec<_> =
        listing.messages.iter().filter_map(|it| remark(db, file, &listing, &alignment, it)).collect();
    let errors = messages.iter().map(|remark| &remark.diagnostic).filter(|found| found.rule == &rules::COMPILER_ERROR);
    let verdict = listing.verdict.filter(|_| is_whole(db, file));
    Some(Compilation {
        verdict: verdict.map(|verdict| (file.span(range_in(file.text(db), verdict.text)), verdict.is_clean)),
        is_current: alignment.is_current,
        unproven: errors.map(|found| found.span).chain(alignment.new_lines).collect(),
        messages,
    })
}

fn remark(db: &dyn Db, file: File, listing: &Text<'_>, alignment: &Alignment, message: &Message<'_>) -> Option<Remark> {
    // A message after a comment or a blank line, or before all code, is about the nearest code.
    let is_code = |&row: &usize| !alignment::code_of(listing.rows[row].source).is_empty();
    let rows = (0..message.rows_before).rev().chain(message.rows_before..listing.rows.len());
    let row = rows.take(MOST_ROWS_WITHOUT_CODE).find(is_code)?;
    let line = alignment.rows[row]?;
    let mark = message.mark.filter(|_| row + 1 == message.rows_before);
    let word = mark.and_then(|mark| word_at(line.text(db), &listing.rows[row].source[..mark]));
    let span = word.map_or(line, |word| line.file.span(word + line.range.start()));
    let rule = match message.severity {
        Severity::Error => &rules::COMPILER_ERROR,
        Severity::Warning => &rules::COMPILER_WARNING,
        Severity::Note => &rules::COMPILER_NOTE,
    };
    let mut report = Report::default();
    let origin = file.span(range_in(file.text(db), message.text));
    report.add(rule, span, format!("{}: {}", file.name(db), message.text)).related(origin, "in the compiler's listing");
    let diagnostic = report.diagnostics.pop()?;
    Some(Remark { diagnostic, text: message.text.to_owned(), is_vague: span.range.start() == line.range.start() })
}

/// The word or symbol of `code` that follows the text `before`, which may be spaced in another way.
fn word_at(code: &str, before: &str) -> Option<TextRange> {
    let passed = before.chars().filter(|&character| character > ' ').count();
    let visible = code.char_indices().filter(|&(_, character)| character > ' ');
    let (start, first) = visible.take(passed + 1).last()?;
    let is_of_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '$' | '!' | '%');
    if !is_of_word(first) {
        return Some(range_in(code, &code[start..start + first.len_utf8()]));
    }
    let end = code.len() - code[start..].trim_start_matches(is_of_word).len();
    Some(range_in(code, &code[code[..start].trim_end_matches(is_of_word).len()..end]))
}
