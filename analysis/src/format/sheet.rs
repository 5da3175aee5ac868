//! A text as lines of pieces, each with the column where its author put it.

use std::{borrow::Cow, ops::Range};

use crate::base::style::{Case, Role, Word};

/// The terminals that this code was written on had a tab stop at every eighth column.
const TAB_WIDTH: usize = 8;

/// The only characters that the formatter adds or removes.
pub(super) const BLANKS: [char; 2] = [' ', '\t'];

pub(super) struct Sheet<'a> {
    pub text: &'a str,
    pub lines: Vec<Line>,
    pub pieces: Vec<Piece<'a>>,
}

/// The part of a word that is on one line. Columns count from 0.
pub(super) struct Piece<'a> {
    pub word: &'a Word,
    pub text: &'a str,
    pub line: usize,
    pub column: usize,
    pub width: usize,
    /// The width of the blanks before it.
    pub gap: usize,
}

pub(super) struct Line {
    /// Without a byte-order mark and the line end.
    pub content: Range<usize>,
    /// Where the last piece ends.
    pub tail: usize,
    pub pieces: Range<usize>,
    /// The first piece that is not in the margin.
    pub lead: usize,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Blank,
    /// Not one byte of it may change.
    Frozen,
    /// Nothing but a label or the like, and perhaps a comment.
    Margin,
    /// Starts a statement at this column.
    Opening(usize),
    Continuation,
    Comment,
    /// A further line of the comment that starts with this piece.
    InComment(usize),
}

impl<'a> Sheet<'a> {
    pub(super) fn new(text: &'a str, words: &'a [Word]) -> Self {
        let mut sheet = Self { text, lines: Vec::new(), pieces: Vec::with_capacity(words.len()) };
        let mut start = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
        let mut words = words;
        let mut open_word = 0;
        // What follows a Ctrl-Z that starts a line is what the disk block held before.
        while start < text.len() && !text[start..].starts_with('\u{1A}') {
            let end = text[start..].find(['\n', '\r']).map_or(text.len(), |length| start + length);
            words = &words[words.iter().take_while(|word| usize::from(word.range.end()) <= start).count()..];
            let here = &words[..words.iter().take_while(|word| usize::from(word.range.start()) < end).count()];
            sheet.add_line(start..end, here, open_word);
            if here.last().is_some_and(|word| usize::from(word.range.start()) >= start) {
                open_word = sheet.pieces.len().saturating_sub(1);
            }
            start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
        }
        sheet
    }

    /// `open_word` is the piece that starts the word, if there is one, that reaches into this line from above.
    fn add_line(&mut self, content: Range<usize>, words: &'a [Word], open_word: usize) {
        let first = self.pieces.len();
        let (mut offset, mut column) = (content.start, 0);
        let mut frozen = words.iter().any(|word| word.frozen);
        for word in words {
            let start = usize::from(word.range.start()).max(content.start);
            let whole = &self.text[start..usize::from(word.range.end()).min(content.end)];
            let text = whole.trim_matches(BLANKS);
            if text.is_empty() {
                continue;
            }
            let start = start + whole.len() - whole.trim_start_matches(BLANKS).len();
            let blanks = &self.text[offset..start];
            // A form feed or a NUL between two words is not ours to remove.
            frozen |= !blanks.trim_matches(BLANKS).is_empty();
            let gap = advance(column, blanks) - column;
            let width = advance(column + gap, text) - column - gap;
            self.pieces.push(Piece { word, text, line: self.lines.len(), column: column + gap, width, gap });
            (offset, column) = (start + text.len(), column + gap + width);
        }
        let pieces = &self.pieces[first..];
        let margin = pieces.iter().take_while(|piece| piece.word.role == Role::Margin).count();
        let from_above = words.first().is_some_and(|word| usize::from(word.range.start()) < content.start);
        let only_comments = pieces[margin..].iter().all(Piece::is_comment);
        let shape = match pieces.get(margin).map(|lead| lead.word.role) {
            _ if frozen => Shape::Frozen,
            _ if pieces.is_empty() => Shape::Blank,
            // A `#` in column 1 may mean something to a preprocessor, even in a comment.
            _ if from_above && only_comments && !pieces[0].text.starts_with('#') => Shape::InComment(open_word),
            _ if from_above => Shape::Frozen,
            _ if only_comments && margin > 0 => Shape::Margin,
            _ if only_comments => Shape::Comment,
            Some(Role::Opening(column)) => Shape::Opening(column),
            Some(Role::Inner) => Shape::Continuation,
            _ => Shape::Frozen,
        };
        self.lines.push(Line { content, tail: offset, pieces: first..self.pieces.len(), lead: first + margin, shape });
    }

    /// Whether every line holds the same tokens as in `other`, but for the case of keywords.
    pub(super) fn has_same_tokens(&self, other: &Self) -> bool {
        let tokens = |sheet: &Self, index: usize| {
            let piece = &sheet.pieces[index];
            (piece.line, piece.word.kind, piece.spelling())
        };
        self.pieces.len() == other.pieces.len()
            && (0..self.pieces.len()).all(|index| tokens(self, index) == tokens(other, index))
    }
}

impl<'a> Piece<'a> {
    pub(super) fn is_comment(&self) -> bool {
        self.word.role == Role::Comment
    }

    pub(super) fn end(&self) -> usize {
        self.column + self.width
    }

    pub(super) fn spelling(&self) -> Cow<'a, str> {
        match self.word.case {
            Case::AsWritten => self.text.into(),
            Case::Upper => self.text.to_ascii_uppercase().into(),
            Case::Lower => self.text.to_ascii_lowercase().into(),
        }
    }
}

/// The column after `text`, which starts at `column`.
fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, |at, character| if character == '\t' { at + TAB_WIDTH - at % TAB_WIDTH } else { at + 1 })
}
