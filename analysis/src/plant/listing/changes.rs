//! What has changed in a program since its listing was made.

use clextol_syntax::listing::{self as syntax, Listing as Text, Row, Severity};

use super::{
    alignment::{Alignment, code_of},
    comparison::{Comparison, Pair},
    has_every_line, listings_of, newest, source_of,
};
use crate::{Db, File, Language, base::spelling::counted, programs_of};

/// How a program stands to its last compile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CompileMark {
    /// Its code is not what the compiler saw. Comments, blanks and the letter case of names do not count.
    pub is_changed: bool,
    pub has_failed: bool,
}

#[derive(Clone, Debug)]
pub struct Changes {
    /// The main file.
    pub program: File,
    pub listing: File,
    /// When the listing was made: `2021-06-14 09:30`.
    pub time: Option<String>,
    pub mark: CompileMark,
    /// The main file and the included ones, as far as they differ from what was compiled.
    pub files: Vec<Comparison>,
    /// Why there may be other changes.
    pub doubts: Vec<String>,
}

impl CompileMark {
    /// Of the program with this main file. Without a listing it is neither changed nor failed.
    pub(crate) fn of(db: &dyn Db, program: File) -> Self {
        if listings_of(db, program).is_empty() { Self::default() } else { compile_mark(db, program) }
    }
}

/// This is asked of every program for the plant's tree, and so makes no diff.
#[salsa::tracked(returns(copy))]
fn compile_mark(db: &dyn Db, program: File) -> CompileMark {
    let Some((file, listing)) = newest(db, listings_of(db, program)) else { return CompileMark::default() };
    let is_changed = if is_complete(db, file, &listing) {
        pairs(db, program, file, &listing).0.iter().any(|pair| !pair.has_same_code())
    } else {
        let found = Alignment::of(db, program, &listing.rows, false).rows;
        listing.rows.iter().zip(found).any(|(row, found)| found.is_none() && !code_of(row.source).is_empty())
    };
    let has_errors = || listing.messages.iter().any(|message| message.severity == Severity::Error);
    CompileMark { is_changed, has_failed: listing.verdict.map_or_else(has_errors, |verdict| !verdict.is_clean) }
}

/// The changes in the program that `file` is part of, or is a listing of. None if there is no listing.
pub fn changes(db: &dyn Db, file: File) -> Option<Changes> {
    let source = if file.language(db) == Language::Listing { source_of(db, file)? } else { file };
    let has_listing = |program: &File| program.language(db) == Language::Cl && !listings_of(db, *program).is_empty();
    let program = [source].into_iter().chain(programs_of(db, source)).find(has_listing)?;
    let (listing, text) = newest(db, listings_of(db, program))?;
    let mark = compile_mark(db, program);
    let mut changes = Changes { program, listing, time: time_of(&text), mark, files: Vec::new(), doubts: Vec::new() };
    if is_complete(db, listing, &text) {
        changes.compare(db, listing, &text);
        return Some(changes);
    }
    let lack = format!("{} does not hold the whole program", listing.name(db));
    let mut complete = listings_of(db, program).to_vec();
    complete.retain(|&other| is_complete(db, other, &syntax::read(other.text(db))));
    match newest(db, &complete) {
        Some((older, text)) => {
            let time = time_of(&text).map(|time| format!(" of {time}")).unwrap_or_default();
            changes.doubts.push(format!("{lack}, so this compares with the earlier {}{time}", older.name(db)));
            changes.compare(db, older, &text);
        }
        None => changes.doubts.push(format!("{lack}, so there is no text to compare with")),
    }
    Some(changes)
}

impl Changes {
    fn compare(&mut self, db: &dyn Db, file: File, listing: &Text<'_>) {
        let (pairs, doubts) = pairs(db, self.program, file, listing);
        self.doubts.extend(doubts);
        let mut cut_lines = 0;
        for pair in pairs {
            // Text that is included twice is listed twice.
            if self.files.iter().all(|earlier| earlier.file != pair.file) {
                let comparison = pair.compared();
                cut_lines += comparison.cut_lines;
                self.files.extend(Some(comparison).filter(|it| !it.hunks.is_empty()));
            }
        }
        if cut_lines > 0 {
            let (name, lines) = (file.name(db), counted(cut_lines, "line"));
            self.doubts
                .push(format!("{name} stops at the edge of its page in {lines} of code, and the rest is not compared"));
        }
    }

    /// The answer in a line.
    pub fn summary(&self) -> String {
        let compile = self.time.as_ref().map_or("the last compile".to_owned(), |time| format!("the compile of {time}"));
        let state = match (self.mark.is_changed, self.files.is_empty(), self.doubts.is_empty()) {
            (true, ..) => "changed",
            (false, true, true) => "unchanged",
            (false, false, true) => "changed only in comments or layout",
            (false, _, false) => "no change to the code is seen",
        };
        format!("{state} since {compile}{}", if self.mark.has_failed { ", which failed" } else { "" })
    }
}

fn is_complete(db: &dyn Db, file: File, listing: &Text<'_>) -> bool {
    listing.verdict.is_some() && has_every_line(db, file, listing)
}

fn time_of(listing: &Text<'_>) -> Option<String> {
    listing.time.map(|[year, month, day, hour, minute, _]| format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"))
}

/// Each file of the program with its rows, and what cannot be paired.
fn pairs<'a>(db: &'a dyn Db, program: File, file: File, listing: &Text<'a>) -> (Vec<Pair<'a>>, Vec<String>) {
    let included = program.frontend(db).included_files(db, program);
    let pair = |source: File, rows: &[Row<'a>]| Pair::new(source, source.text(db), file.text(db), rows);
    let (mut pairs, mut doubts) = (Vec::new(), Vec::new());
    for Part { name, rows } in parts(&listing.rows) {
        let Some(name) = name else {
            pairs.extend(rows.first().is_some_and(|row| row.file.is_none()).then(|| pair(program, &rows)));
            continue;
        };
        let is_meant = |source: &&File| {
            source.paths(db).any(|path| path.file_name().is_some_and(|it| it.eq_ignore_ascii_case(&name)))
        };
        // Two folders may have a file of that name.
        match included.iter().filter(is_meant).map(|&source| pair(source, &rows)).min_by_key(|it| !it.has_same_code()) {
            Some(pair) => pairs.push(pair),
            None => {
                doubts.push(format!("{name} was compiled with it, and is not among the files that it includes now"))
            }
        }
    }
    let unlisted = included.iter().filter(|&&source| pairs.iter().all(|pair| pair.file != source));
    doubts.extend(unlisted.map(|source| format!("{} does not hold the text of {}", file.name(db), source.name(db))));
    doubts.dedup();
    (pairs, doubts)
}

/// The rows of the main file, or of one use of an included file.
struct Part<'a> {
    /// The name of the file that the row before it includes. Text that came by another directive has none.
    name: Option<String>,
    rows: Vec<Row<'a>>,
}

fn parts<'a>(rows: &[Row<'a>]) -> Vec<Part<'a>> {
    let mut parts = std::collections::BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        let name = || included_name(rows[index.checked_sub(1).filter(|_| row.file.is_some())?].source);
        parts.entry(row.file).or_insert_with(|| Part { name: name(), rows: Vec::new() }).rows.push(*row);
    }
    parts.into_values().collect()
}

/// `PARAMS.CL` for `%INCLUDE_SOURCE NET>TEST>Params`.
fn included_name(line: &str) -> Option<String> {
    let code = code_of(line).to_ascii_uppercase();
    let name = code.split_once("%INCLUDE_SOURCE")?.1.rsplit('>').next()?.trim();
    Some(if name.contains('.') { name.to_owned() } else { format!("{name}.CL") })
}
