//! Tries a rename on a copy of the workspace. The checker then judges the new name, so no rule is stated twice.

use std::path::PathBuf;

use clextol_syntax::text_range;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Change, Database, Db, Diagnostic, File, Level, Span, TextRange, TextSize, diagnostics, files,
    ide::map_programs,
    rules,
    table::{Symbol, Table},
};

/// Refuses if writing `new_name` at `spans`, which are in order, brings a fault or changes what a name means.
pub(super) fn judge(
    db: &Database,
    spans: &[Span],
    old_name: &str,
    new_name: &str,
    programs: &[File],
) -> Result<(), String> {
    let renaming = Renaming::new(spans, new_name);
    let mut seen = FxHashSet::default();
    let mut concerned: Vec<_> = spans.iter().map(|span| span.file).chain(programs.iter().copied()).collect();
    concerned.retain(|&file| !file.is_built_in(db) && seen.insert(file));

    let scratch = renaming.applied_to(db);
    let copies: Vec<_> = concerned.iter().filter_map(|file| scratch.file(file.path(db))).collect();
    let before = map_programs(db, &concerned, |db, file| Reading::of(db, file, |span| renaming.moved(span)));
    let after = map_programs(&scratch, &copies, |db, file| Reading::of(db, file, |span| span.range));

    let readings = || concerned.iter().zip(before.iter().zip(&after));
    let mut changed = readings().filter(|(_, (before, after))| before.meanings != after.meanings);
    // A clash brings faults too, but they would not name it.
    if let Some((file, _)) = changed.clone().find(|(file, _)| is_taken(db, **file, old_name, new_name)) {
        return Err(format!("`{new_name}` already means something else in {}", file.name(db)));
    }
    for (&file, (before, after)) in readings() {
        if let Some(fault) = after.fault_not_in(before) {
            return Err(format!("`{new_name}` would bring a fault into {}: {}", file.name(db), fault.message));
        }
        if before.faults.iter().any(|(_, fault)| renaming.misses_a_name_at(db, fault, old_name)) {
            return Err(format!(
                "a statement with a syntax error in {} holds `{old_name}`; mend it first",
                file.name(db)
            ));
        }
    }
    match changed.next() {
        Some((file, _)) => Err(format!(
            "`{new_name}` would change what a name in {} means: it is in use there, or is not a name",
            file.name(db)
        )),
        None => Ok(()),
    }
}

fn is_taken(db: &dyn Db, file: File, old_name: &str, new_name: &str) -> bool {
    let is_new_name = |symbol: &Symbol| symbol.name.eq_ignore_ascii_case(new_name);
    !old_name.eq_ignore_ascii_case(new_name) && Table::of(db, file).symbols.iter().any(is_new_name)
}

struct Renaming<'a> {
    /// What is replaced in each file, in order, each with the length of all that is replaced up to its end.
    ranges: FxHashMap<File, Vec<(TextRange, TextSize)>>,
    new_name: &'a str,
}

impl<'a> Renaming<'a> {
    fn new(spans: &[Span], new_name: &'a str) -> Self {
        let mut ranges = FxHashMap::<_, Vec<(_, TextSize)>>::default();
        for &Span { file, range } in spans {
            let earlier = ranges.entry(file).or_default();
            earlier.push((range, earlier.last().map_or(range.len(), |&(_, length)| length + range.len())));
        }
        Self { ranges, new_name }
    }

    fn ranges_in(&self, file: File) -> &[(TextRange, TextSize)] {
        self.ranges.get(&file).map(Vec::as_slice).unwrap_or_default()
    }

    fn applied_to(&self, db: &Database) -> Database {
        let mut scratch = Database::default();
        scratch.set_roots(db.roots().to_vec());
        scratch.set_other_names(db.other_names().clone());
        scratch.apply(files(db).iter().map(|&file| {
            let mut text = file.text(db).to_owned();
            for &(range, _) in self.ranges_in(file).iter().rev() {
                text.replace_range(std::ops::Range::<usize>::from(range), self.new_name);
            }
            Change::Set { path: file.path(db).to_owned(), language: file.language(db), text: text.into() }
        }));
        scratch
    }

    /// Where the text of `span` is after the rename.
    fn moved(&self, span: Span) -> TextRange {
        let moved = |offset: TextSize| {
            let ranges = self.ranges_in(span.file);
            let earlier = &ranges[..ranges.partition_point(|(range, _)| range.end() <= offset)];
            let inserted = TextSize::new((earlier.len() * self.new_name.len()) as u32);
            earlier.last().map_or(offset, |&(_, deleted)| offset + inserted - deleted)
        };
        let start = moved(span.range.start());
        TextRange::new(start, moved(span.range.end()).max(start))
    }

    /// The checker cannot see every name in a statement that it cannot parse.
    fn misses_a_name_at(&self, db: &dyn Db, fault: &Diagnostic, old_name: &str) -> bool {
        let file = fault.span.file;
        if fault.rule != &rules::SYNTAX || self.ranges_in(file).is_empty() {
            return false;
        }
        let frontend = file.language(db).frontend();
        let statement = file.syntax(db).and_then(|parse| frontend.statement_at(parse, fault.span.range.start()));
        let text = file.text(db);
        let mut words = text[statement.unwrap_or_default()].split(|part: char| !part.is_alphanumeric() && part != '_');
        words.any(|word| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            let is_it = |(range, _): &(TextRange, _)| *range == text_range(start, start + word.len());
            word.eq_ignore_ascii_case(old_name) && !self.ranges_in(file).iter().any(is_it)
        })
    }
}

/// A place that can be compared between two databases.
type Place = (PathBuf, TextSize, TextSize);

/// What the checker makes of one file, with all offsets as they are after the rename.
struct Reading {
    /// Errors and warnings, each with its start.
    faults: Vec<(TextSize, Diagnostic)>,
    /// For each symbol, its definition and its uses.
    meanings: Vec<(Option<Place>, Vec<Place>)>,
}

impl Reading {
    fn of(db: &dyn Db, file: File, moved: impl Fn(Span) -> TextRange) -> Self {
        let serious = diagnostics(db, file).into_iter().filter(|found| found.level <= Level::Warning);
        let faults = serious.map(|found| (moved(found.span).start(), found)).collect();

        let place = |span: Span| (span.file.path(db).to_owned(), moved(span).start(), moved(span).end());
        let table = Table::of(db, file);
        let mut meanings: Vec<_> =
            table.symbols.iter().map(|symbol| (symbol.definition.map(place), Vec::new())).collect();
        for name in &table.uses {
            meanings[name.symbol.0].1.push(place(name.span));
        }
        meanings.retain(|(_, uses)| !uses.is_empty());
        meanings.iter_mut().for_each(|(_, uses)| uses.sort());
        meanings.sort();
        Self { faults, meanings }
    }

    /// A fault that has only moved, as the last column does within a line, is not new.
    fn fault_not_in(&self, before: &Self) -> Option<&Diagnostic> {
        let mut growth = FxHashMap::<_, isize>::default();
        for (reading, step) in [(self, 1), (before, -1)] {
            reading.faults.iter().for_each(|(_, fault)| *growth.entry(fault.rule.code).or_default() += step);
        }
        let old: FxHashSet<_> = before.faults.iter().map(|(start, fault)| (*start, fault.rule.code)).collect();
        let fresh = self.faults.iter().filter(|(start, fault)| !old.contains(&(*start, fault.rule.code)));
        let added = fresh.map(|(_, fault)| fault).filter(|fault| growth[fault.rule.code] > 0);
        added.min_by_key(|fault| fault.level)
    }
}
