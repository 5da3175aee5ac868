//! Finds the lines of a listing in the source. Blanks, letter case and comments may have changed, but not the code.

use std::collections::{BTreeMap, BTreeSet};

use clextol_syntax::{lines, listing::Row, range_in};
use imara_diff::{Algorithm, Diff, InternedInput};
use rustc_hash::FxHashSet;

use crate::{Db, File, Span};

pub(super) struct Alignment {
    /// For each row, its code in the source if it is still there.
    pub(super) rows: Vec<Option<Span>>,
    /// The code that the listing lacks.
    pub(super) new_lines: Vec<Span>,
    pub(super) is_current: bool,
}

/// A line with code on it.
struct Line<T> {
    essence: String,
    number: i64,
    origin: T,
}

impl Alignment {
    /// A listing that `is_whole` has the lines around those with messages too.
    pub(super) fn of(db: &dyn Db, program: File, rows: &[Row<'_>], is_whole: bool) -> Self {
        let main = Source::of(db, program);
        let included = program.frontend(db).included_files(db, program);
        let included: Vec<_> = included.into_iter().map(|file| Source::of(db, file)).collect();
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        for (index, row) in rows.iter().enumerate() {
            let Some(mut line) = Line::new(row.source, row.number.into(), index) else { continue };
            let sources = || [&main].into_iter().chain(&included);
            if row.may_be_cut && !sources().any(|source| source.has(&line)) {
                line.essence = sources().find_map(|source| source.uncut(&line)).map_or(line.essence, str::to_owned);
            }
            // Without numbers, only its text tells which file a line is from.
            let holder = || included.iter().position(|source| source.has(&line)).filter(|_| !main.has(&line));
            let file = row.file.or_else(|| holder().filter(|_| row.number == 0).map(|position| position as u32));
            by_file.entry(file).or_default().push(line);
        }

        let mut alignment = Self { rows: vec![None; rows.len()], new_lines: Vec::new(), is_current: true };
        let mut seen = FxHashSet::default();
        for (number, listed) in &by_file {
            let source = if number.is_none() { Some(&main) } else { likeliest(&included, listed) };
            let found = source.map(|source| if is_whole { source.compared(listed) } else { source.searched(listed) });
            let found = found.unwrap_or_else(|| vec![None; listed.len()]);
            alignment.is_current &= found.iter().all(Option::is_some) && found.is_sorted();
            for (line, found) in listed.iter().zip(found) {
                alignment.rows[line.origin] = source.zip(found).map(|(source, index)| source.lines[index].origin);
                seen.extend(alignment.rows[line.origin]);
            }
        }
        let all = included.iter().chain([&main]).flat_map(|source| &source.lines);
        alignment.new_lines = all.map(|line| line.origin).filter(|line| !seen.contains(line)).collect();
        alignment.is_current &= alignment.new_lines.is_empty();
        alignment
    }
}

/// The included file that has most of these lines, and fewest others. A listing's own table of files is often absent.
fn likeliest<'a>(included: &'a [Source], listed: &[Line<usize>]) -> Option<&'a Source> {
    let shared = |source: &Source| listed.iter().filter(|line| source.has(line)).count();
    included.iter().min_by_key(|source| (listed.len() - shared(source), source.lines.len()))
}

struct Source {
    lines: Vec<Line<Span>>,
    /// The numbers and places of the lines with each text.
    by_essence: BTreeMap<String, BTreeSet<(i64, usize)>>,
}

impl Source {
    fn of(db: &dyn Db, file: File) -> Self {
        let text = file.text(db);
        let line = |(number, line)| Line::new(line, number, file.span(range_in(text, code_of(line))));
        let lines: Vec<_> = (1..).zip(lines(text)).filter_map(line).collect();
        let mut by_essence = BTreeMap::<_, BTreeSet<_>>::new();
        for (index, line) in lines.iter().enumerate() {
            by_essence.entry(line.essence.clone()).or_default().insert((line.number, index));
        }
        Self { lines, by_essence }
    }

    fn has(&self, line: &Line<usize>) -> bool {
        self.by_essence.contains_key(&line.essence)
    }

    /// The whole of a line that the page has cut: of those that start so, the nearest by number.
    fn uncut(&self, line: &Line<usize>) -> Option<&str> {
        const MOST_TRIED: usize = 100;
        // The cut may part the two dashes of a comment.
        let start = line.essence.trim_end_matches('-');
        let longer = self.by_essence.range(start.to_owned()..).take_while(|(essence, _)| essence.starts_with(start));
        let distance =
            |places: &BTreeSet<(i64, usize)>| places.iter().take(MOST_TRIED).map(|it| it.0.abs_diff(line.number)).min();
        longer.take(MOST_TRIED).min_by_key(|(_, places)| distance(places)).map(|(essence, _)| essence.as_str())
    }

    /// Where each line of a whole listing is.
    fn compared(&self, listed: &[Line<usize>]) -> Vec<Option<usize>> {
        let mut input = InternedInput::default();
        input.update_before(listed.iter().map(|line| line.essence.as_str()));
        input.update_after(self.lines.iter().map(|line| line.essence.as_str()));
        let diff = Diff::compute(Algorithm::Histogram, &input);
        let mut kept = (0..self.lines.len()).filter(|&index| !diff.is_added(index as u32));
        // A line that is like no other can be followed when it has been moved.
        let moved = |line: &Line<usize>| {
            let &(_, index) = self.by_essence.get(&line.essence).filter(|alike| alike.len() == 1)?.first()?;
            diff.is_added(index as u32).then_some(index)
        };
        (0..).zip(listed).map(|(index, line)| if diff.is_removed(index) { moved(line) } else { kept.next() }).collect()
    }

    /// Where each of a few lines is: of those with its text, the nearest to where the line before it leads us.
    fn searched(&self, listed: &[Line<usize>]) -> Vec<Option<usize>> {
        let mut free = self.by_essence.clone();
        let mut shift = 0;
        let find = |line: &Line<usize>| {
            let (alike, expected) = (free.get_mut(&line.essence)?, line.number + shift);
            let around = [alike.range((expected, 0)..).next(), alike.range(..(expected, 0)).next_back()];
            let found = *around.into_iter().flatten().min_by_key(|(number, _)| number.abs_diff(expected))?;
            alike.remove(&found);
            shift = found.0 - line.number;
            Some(found.1)
        };
        listed.iter().map(find).collect()
    }
}

impl<T> Line<T> {
    fn new(text: &str, number: i64, origin: T) -> Option<Self> {
        // The listing and the source may have been read in different code pages.
        let plain = |character: char| if character.is_ascii() { character.to_ascii_uppercase() } else { '?' };
        let essence: String = code_of(&clextol_syntax::invisible::as_seen(text))
            .chars()
            .filter(|&character| character > ' ')
            .map(plain)
            .collect();
        (!essence.is_empty()).then_some(Self { essence, number, origin })
    }
}

/// A line of CL without its comment and the blanks around it.
pub(super) fn code_of(line: &str) -> &str {
    let mut is_in_string = false;
    let comment = line.bytes().enumerate().position(|(offset, byte)| {
        is_in_string ^= byte == b'"';
        !is_in_string && line.as_bytes()[offset..].starts_with(b"--")
    });
    line[..comment.unwrap_or(line.len())].trim_matches(|blank| blank <= ' ')
}
