//! Between byte offsets, and lines with columns. LF, CRLF and a lone CR each end a line, and nothing else does.

use std::ops::Range;

use clextol_analysis::TextSize;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnUnit {
    Character,
}

impl ColumnUnit {
    fn width(self, text: &str) -> usize {
        match self {
            Self::Character => text.chars().count(),
        }
    }
}

/// Lines and columns count from 0.
pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&end| !bytes[end..].starts_with(b"\r\n"));
        Self { text, starts: [0].into_iter().chain(ends.map(|end| end + 1)).collect() }
    }

    pub(crate) fn line_of(&self, offset: TextSize) -> usize {
        self.starts.partition_point(|&start| start <= offset.into()) - 1
    }

    /// The bytes of a line without its end. A line past the last is empty, at the end of the text.
    pub(crate) fn range(&self, line: usize) -> Range<usize> {
        let [start, next] = [line, line + 1].map(|line| self.starts.get(line).copied().unwrap_or(self.text.len()));
        start..start + self.text[start..next].trim_end_matches(['\n', '\r']).len()
    }

    pub(crate) fn line_and_column(&self, offset: TextSize, unit: ColumnUnit) -> (usize, usize) {
        let line = self.line_of(offset);
        let Range { start, end } = self.range(line);
        (line, unit.width(&self.text[start..self.text.floor_char_boundary(end.min(offset.into()))]))
    }
}
