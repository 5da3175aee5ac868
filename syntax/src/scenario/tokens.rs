//! The words, strings and marks of one line.

use crate::{TextRange, TextSize, invisible};

pub(super) const COMMENT: &str = "--";

/// The longer first.
const MARKS: [&str; 8] = ["+-", "<>", "<=", ">=", "<", ">", "=", ","];

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) range: TextRange,
}

impl Token<'_> {
    pub(super) fn is_mark(self) -> bool {
        MARKS.contains(&self.text)
    }

    pub(super) fn is_word(self) -> bool {
        !self.is_mark() && !self.text.starts_with('"')
    }
}

/// The tokens of `line`, which begins at `start`, up to its comment.
pub(super) fn of(line: &str, start: TextSize) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start_matches(is_blank));
    while !rest.is_empty() && !rest.starts_with(COMMENT) {
        let (text, after) = rest.split_at(length(rest));
        let range = TextRange::at(start + TextSize::of(line) - TextSize::of(rest), TextSize::of(text));
        tokens.push(Token { text, range });
        rest = after.trim_start_matches(is_blank);
    }
    tokens
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character.is_control() || invisible::has_no_width(character)
}

fn length(text: &str) -> usize {
    match MARKS.iter().find(|mark| text.starts_with(**mark)) {
        Some(mark) => mark.len(),
        None if text.starts_with('"') => string_length(text).unwrap_or(text.len()),
        None => word_length(text),
    }
}

/// Inside a string, a quotation mark is written twice.
fn string_length(text: &str) -> Option<usize> {
    let mut quotes = text.match_indices('"').map(|(offset, _)| offset + 1).skip(1);
    loop {
        let end = quotes.next()?;
        if !text[end..].starts_with('"') {
            return Some(end);
        }
        quotes.next();
    }
}

pub(super) fn unquoted(token: &str) -> Option<String> {
    let length = string_length(token).filter(|_| token.starts_with('"'))?;
    Some(token[1..length - 1].replace("\"\"", "\""))
}

/// A subscript is part of its name, with any blanks and commas in it.
fn word_length(text: &str) -> usize {
    let mut depth = 0_usize;
    let ends_word = |&(offset, character): &(usize, char)| {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let starts_mark = || MARKS.iter().any(|mark| text[offset..].starts_with(mark));
        matches!(character, '"' | '=' | '<' | '>') || depth == 0 && (is_blank(character) || starts_mark())
    };
    text[..text.char_indices().find(ends_word).map_or(text.len(), |(offset, _)| offset)].trim_end().len()
}
