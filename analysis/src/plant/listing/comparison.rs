//! Compares one file with its text in a listing.
//!
//! A listing does not keep the blanks of a line, its end if that is past the page, or always its code page. So a line
//! that differs in nothing else is given as it stands today, and an editor's own diff shows only true changes.

use std::ops::Range;

use clextol_syntax::{
    invisible, lines,
    listing::{Row, column_of},
};
use imara_diff::{Algorithm, Diff, InternedInput};
use rustc_hash::FxHashSet;

use super::alignment::code_of;
use crate::File;

#[derive(Clone, Debug)]
pub struct Comparison {
    pub file: File,
    /// Its lines as they were compiled.
    pub compiled: Vec<String>,
    pub hunks: Vec<Hunk>,
    /// How many lines have code that the page has cut off.
    pub(super) cut_lines: usize,
}

/// Some of the compiled lines, and those that stand in their place today. Both count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hunk {
    pub compiled: Range<usize>,
    pub current: Range<usize>,
}

/// A file, and its rows in a listing.
pub(super) struct Pair<'a> {
    pub(super) file: File,
    current: Vec<&'a str>,
    listing: &'a str,
    rows: Vec<Row<'a>>,
    /// Whether letters beyond ASCII can be compared.
    shares_code_page: bool,
}

impl<'a> Pair<'a> {
    pub(super) fn new(file: File, text: &'a str, listing: &'a str, rows: &[Row<'a>]) -> Self {
        let beyond_ascii = |text: &'a str| if text.is_ascii() { "" } else { text }.chars().filter(|it| !it.is_ascii());
        let ours: FxHashSet<_> = beyond_ascii(text).collect();
        let (shared, other): (Vec<_>, _) =
            rows.iter().flat_map(|row| beyond_ascii(row.source)).partition(|it| ours.contains(it));
        Self {
            file,
            current: lines(text).collect(),
            listing,
            rows: rows.to_vec(),
            shares_code_page: shared.len() > other.len(),
        }
    }

    pub(super) fn has_same_code(&self) -> bool {
        // Most of a plant is as it was compiled, letter for letter.
        if self.rows.iter().map(|row| row.source.trim_ascii()).eq(self.current.iter().map(|line| line.trim_ascii())) {
            return true;
        }
        let mut current = self.current.iter().map(|line| self.code(line)).filter(|code| !code.is_empty());
        let mut listed = self.rows.iter().map(|row| (row, self.code(row.source))).filter(|(_, code)| !code.is_empty());
        // The cut may part the two dashes of a comment.
        let is_same = |(row, listed): (&Row<'_>, String), now: String| {
            let has_comment = code_of(row.source).len() < row.source.trim().len();
            now == listed || row.may_be_cut && !has_comment && now.starts_with(listed.trim_end_matches('-'))
        };
        listed.all(|row| current.next().is_some_and(|now| is_same(row, now))) && current.next().is_none()
    }

    pub(super) fn compared(&self) -> Comparison {
        let mut current: Vec<_> = self.current.iter().map(|line| self.look(line)).collect();
        let mut listed: Vec<_> = self.rows.iter().map(|row| self.look(row.source)).collect();
        for looks in [&mut current, &mut listed] {
            looks.truncate(looks.iter().rposition(|look| !look.is_empty()).map_or(0, |last| last + 1));
        }
        let cut_lines = self.complete_cut_lines(&mut listed, &current);
        let mut input = InternedInput::default();
        input.update_before(listed.iter().map(String::as_str));
        input.update_after(current.iter().map(String::as_str));
        let diff = Diff::compute(Algorithm::Histogram, &input);

        let margin = self.margin();
        let mut kept =
            (0..).zip(&self.current).filter(|(index, _)| *index as usize >= current.len() || !diff.is_added(*index));
        let line = |(index, row): (u32, &Row<'_>)| match diff.is_removed(index) {
            true => self.without_margin(row, margin),
            false => kept.next().map(|(_, line)| (*line).to_owned()).unwrap_or_default(),
        };
        let mut compiled: Vec<_> = (0..).zip(&self.rows[..listed.len()]).map(line).collect();
        compiled.extend(self.current[current.len()..].iter().map(|&blank| blank.to_owned()));
        let widened = |lines: Range<u32>| lines.start as usize..lines.end as usize;
        let hunks = diff.hunks().map(|hunk| Hunk { compiled: widened(hunk.before), current: widened(hunk.after) });
        Comparison { file: self.file, compiled, hunks: hunks.collect(), cut_lines }
    }

    /// Takes each row that may be cut for today's line that starts so, the nearest to where the last one leads us.
    /// Gives how many of them lack code.
    fn complete_cut_lines(&self, listed: &mut [String], current: &[String]) -> usize {
        const MOST_TRIED: usize = 100;
        let mut sorted: Vec<_> = current.iter().zip(0usize..).collect();
        sorted.sort();
        let (mut cut_lines, mut shift) = (0, 0);
        for (index, (look, row)) in listed.iter_mut().zip(&self.rows).enumerate() {
            let longer = sorted[sorted.partition_point(|(other, _)| **other < *look)..].iter().take(MOST_TRIED);
            let alike =
                longer.take_while(|(other, _)| if row.may_be_cut { other.starts_with(&*look) } else { *other == look });
            let Some(&(whole, line)) = alike.min_by_key(|(_, line)| line.abs_diff(index.saturating_add_signed(shift)))
            else {
                continue;
            };
            shift = line as isize - index as isize;
            if whole != look {
                cut_lines += usize::from(self.code(self.current[line]).len() > self.code(row.source).len());
                look.clone_from(whole);
            }
        }
        cut_lines
    }

    /// How many columns the numbers take, if the file is indented no less than it was.
    fn margin(&self) -> usize {
        let indented =
            |text: &str, line: &str| Some(column_of(text, line.trim_start())).filter(|_| !line.trim().is_empty());
        let listed = self.rows.iter().filter_map(|row| indented(self.listing, row.source)).min();
        let current = self.current.iter().filter_map(|line| indented(line, line)).min();
        listed.unwrap_or(0).saturating_sub(current.unwrap_or(0))
    }

    fn without_margin(&self, row: &Row<'_>, margin: usize) -> String {
        let text = row.source.trim_start();
        let indent = if text.is_empty() { 0 } else { column_of(self.listing, text).saturating_sub(margin) };
        format!("{}{text}", " ".repeat(indent))
    }

    /// All of a line but its blanks.
    fn look(&self, line: &str) -> String {
        self.squeezed(&invisible::as_seen(line), |character| character)
    }

    /// What the compiler makes something of.
    fn code(&self, line: &str) -> String {
        self.squeezed(code_of(&invisible::as_seen(line)), |character| character.to_ascii_uppercase())
    }

    /// A string keeps its blanks and its letter case.
    fn squeezed(&self, line: &str, outside_strings: fn(char) -> char) -> String {
        let (mut is_in_string, mut code_left) = (false, line.len() - line.trim_start().len() + code_of(line).len());
        let kept = line.trim_end().chars().filter_map(|character| {
            let is_code = code_left > 0;
            code_left = code_left.saturating_sub(character.len_utf8());
            is_in_string = is_code && is_in_string ^ (character == '"');
            match character {
                _ if !character.is_ascii() && !self.shares_code_page => Some('?'),
                ' ' if is_in_string => Some(' '),
                ..=' ' => None,
                _ => Some(if is_in_string { character } else { outside_strings(character) }),
            }
        });
        kept.collect()
    }
}
