//! Between byte offsets, and lines with columns. LF, CRLF and a lone CR each end a line, and nothing else does.

use std::{ops::Range, sync::OnceLock};

use clextol_analysis::TextSize;

/// In a line that is longer than this many bytes, a column is not counted from the start.
const STRETCH: usize = 1024;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnUnit {
    Character,
    Utf8,
    Utf16,
}

impl ColumnUnit {
    pub(crate) fn width(self, text: &str) -> usize {
        match self {
            Self::Character => text.chars().count(),
            Self::Utf8 => text.len(),
            Self::Utf16 if text.is_ascii() => text.len(),
            Self::Utf16 => text.encode_utf16().count(),
        }
    }

    /// How many bytes of `line` come before `column`. Past the end is the end, and inside a character is its start.
    pub(crate) fn offset_in(self, line: &str, column: usize) -> usize {
        let mut passed = 0;
        let mut ends = line.char_indices().map(|(offset, character)| {
            passed += self.width(&line[offset..offset + character.len_utf8()]);
            (offset, passed)
        });
        ends.find(|&(_, end)| end > column).map_or(line.len(), |(offset, _)| offset)
    }
}

/// Lines and columns count from 0.
pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    /// Then a column is a byte, and a very long line need not be counted for each place in it.
    is_ascii: bool,
    /// For each [`ColumnUnit`], the width of the text before each [`STRETCH`].
    milestones: [OnceLock<Vec<usize>>; 3],
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&end| !bytes[end..].starts_with(b"\r\n"));
        Self {
            text,
            starts: [0].into_iter().chain(ends.map(|end| end + 1)).collect(),
            is_ascii: text.is_ascii(),
            milestones: Default::default(),
        }
    }

    pub(crate) fn line_of(&self, offset: TextSize) -> usize {
        self.starts.partition_point(|&start| start <= offset.into()) - 1
    }

    /// The bytes of a line without its end. A line past the last is empty, at the end of the text.
    pub(crate) fn range(&self, line: usize) -> Range<usize> {
        let [start, next] = [line, line + 1].map(|line| self.starts.get(line).copied().unwrap_or(self.text.len()));
        start..start + self.text[start..next].trim_end_matches(['\n', '\r']).len()
    }

    pub(crate) fn offset(&self, line: usize, column: usize, unit: ColumnUnit) -> TextSize {
        let range = self.range(line);
        TextSize::new((range.start + unit.offset_in(&self.text[range], column)) as u32)
    }

    /// What ends the first line, and so should end a new one.
    pub(crate) fn line_end(&self) -> &'a str {
        self.starts.get(1).map_or("\n", |&second| &self.text[self.range(0).end..second])
    }

    pub(crate) fn line_and_column(&self, offset: TextSize, unit: ColumnUnit) -> (usize, usize) {
        let line = self.line_of(offset);
        let Range { start, end } = self.range(line);
        let place = self.text.floor_char_boundary(end.min(offset.into()));
        let column = match place - start {
            bytes if self.is_ascii => bytes,
            ..STRETCH => unit.width(&self.text[start..place]),
            _ => self.width_before(place, unit) - self.width_before(start, unit),
        };
        (line, column)
    }

    fn width_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let start_of = |stretch: usize| self.text.floor_char_boundary(stretch * STRETCH);
        let milestones = self.milestones[unit as usize].get_or_init(|| {
            let widths =
                (0..=self.text.len() / STRETCH).map(|it| unit.width(&self.text[start_of(it)..start_of(it + 1)]));
            widths.scan(0, |before, width| Some(std::mem::replace(before, *before + width))).collect()
        });
        milestones[offset / STRETCH] + unit.width(&self.text[start_of(offset / STRETCH)..offset])
    }
}

#[cfg(test)]
mod tests {
    use super::{ColumnUnit::*, *};

    const TEXT: &str = "a\r\nb\x0C\u{2028}\ré😀z\n";

    #[test]
    fn an_offset_gives_a_line_and_a_column_and_back() {
        let (lines, z) = (Lines::new(TEXT), TextSize::new(TEXT.find('z').unwrap() as u32));
        for (unit, column) in [(Character, 2), (Utf8, 6), (Utf16, 3)] {
            assert_eq!(lines.line_and_column(z, unit), (2, column));
            assert_eq!(lines.offset(2, column, unit), z);
        }
        assert_eq!(lines.line_end(), "\r\n");
    }

    #[test]
    fn a_column_far_along_a_line_is_exact() {
        let text = format!("é\n{}", "a😀é".repeat(1000));
        let lines = Lines::new(&text);
        for (unit, width) in [(Character, 3), (Utf8, 7), (Utf16, 4)] {
            for count in 0..=1000 {
                assert_eq!(lines.line_and_column(TextSize::new(3 + 7 * count as u32), unit), (1, width * count));
            }
        }
    }

    #[test]
    fn a_place_that_is_not_there_gives_the_nearest() {
        let offset = |line, column| usize::from(Lines::new(TEXT).offset(line, column, Utf16));
        assert_eq!([offset(0, 99), offset(2, 2), offset(99, 0)], [1, TEXT.find('😀').unwrap(), TEXT.len()]);
    }
}
