//! `#define`, and `#ifdef notdef` with its `#endif`. Each is one token, since it may stand inside a statement.

use super::{
    kind::Shape,
    lexer::{Flaw, Lexeme, Scanned, has_line_end, in_column_one, lex, line_end, run, word_end},
};
use crate::{Fault, TextRange, TextSize, text_range};

/// The parts of a well-formed `#define`.
#[derive(Clone, Copy, Debug)]
pub struct Define<'a> {
    pub name: &'a str,
    pub name_range: TextRange,
    /// What the name stands for, without a closing comment. It can be empty.
    pub text: &'a str,
    pub text_range: TextRange,
}

/// What substitution is concerned with.
#[derive(Clone, Copy, Debug)]
pub enum Word<'a> {
    /// A name or keyword, and where it starts.
    Plain(&'a str, TextSize),
    Define(Define<'a>),
}

/// The words and definitions of `text` that are in no string, comment or masked part. This needs no tree.
#[inline]
pub fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        loop {
            let token = lex(text, run(text, next, |byte| byte <= b' '));
            next = token.end;
            match token.shape {
                Shape::EndOfFile => return None,
                Shape::Name => return Some(Word::Plain(&text[token.start..next], TextSize::new(token.start as u32))),
                Shape::Define => return Some(Word::Define(Define::read(text, token))),
                _ => {}
            }
        }
    })
}

impl<'a> Define<'a> {
    fn read(file: &'a str, token: Lexeme) -> Self {
        let name = word_after(file, word_after(file, token.start + 1).end);
        let text = file[name.end..token.end].trim_start();
        Self {
            name_range: text_range(name.start, name.end),
            name: &file[name],
            text,
            text_range: text_range(token.end - text.len(), token.end),
        }
    }

    /// Where in `text` the words are that can themselves be replaced: those outside strings and comments.
    pub fn words(self) -> impl Iterator<Item = TextRange> {
        let words = rest_of_line(self.text, 0).filter(|token| token.shape == Shape::Name);
        words.map(|word| text_range(word.start, word.end))
    }
}

/// Reads the directive whose `#` is at `start`.
pub(super) fn scan(text: &str, start: usize) -> Scanned {
    let directive = word_after(text, start + 1);
    let argument = &text[word_after(text, directive.end)];
    let flaw = match &text[directive.clone()] {
        "ifdef" => return masked(text, start, argument),
        "define" if argument.starts_with(|first: char| first.is_ascii_alphabetic()) => None,
        "define" => Some(&Flaw(Fault::Unexpected, "`#define` needs a name that starts with a letter")),
        "endif" => Some(&Flaw(Fault::UnpairedDirective, "this `#endif` has no `#ifdef notdef` before it")),
        _ => Some(&Flaw(Fault::UnknownDirective, "the only directives are `#define`, `#ifdef notdef` and `#endif`")),
    };
    let code = rest_of_line(text, directive.end).filter(|token| !matches!(token.shape, Shape::Blank | Shape::Comment));
    let end = code.last().map_or(directive.end, |last| last.end);
    (if flaw.is_none() { Shape::Define } else { Shape::StrayDirective }, end, flaw)
}

fn word_after(text: &str, from: usize) -> std::ops::Range<usize> {
    let start = run(text, from, |byte| matches!(byte, b' ' | b'\t'));
    start..word_end(text, start)
}

fn rest_of_line(text: &str, mut next: usize) -> impl Iterator<Item = Lexeme> {
    std::iter::from_fn(move || {
        let token = match text.as_bytes().get(next)? {
            b'#' => Lexeme { shape: Shape::Illegal, start: next, end: next + 1, flaw: None },
            _ => lex(text, next),
        };
        next = token.end;
        (token.shape == Shape::String || !has_line_end(&text[token.start..token.end])).then_some(token)
    })
}

fn masked(text: &str, start: usize, condition: &str) -> Scanned {
    let mut indented = !in_column_one(text, start);
    let (mut depth, mut end) = (1, line_end(text, start));
    while depth > 0 {
        if end == text.len() {
            let flaw =
                &Flaw(Fault::UnpairedDirective, "this `#ifdef` has no `#endif`, so it hides the rest of the file");
            return (Shape::Masked, end, Some(flaw));
        }
        let first = run(text, end, |byte| byte.is_ascii_whitespace());
        let directive = text[first..].starts_with('#').then(|| word_after(text, first + 1));
        end = line_end(text, first);
        match directive.map(|word| (&text[word.clone()], word.end)) {
            Some(("ifdef", _)) => depth += 1,
            Some(("endif", word_end)) if depth == 1 => {
                indented |= !in_column_one(text, first);
                (depth, end) = (0, word_end);
            }
            Some(("endif", _)) => depth -= 1,
            _ => {}
        }
    }
    let flaw = match condition {
        "notdef" if !indented => None,
        "notdef" => {
            Some(&Flaw(Fault::IndentedDirective, "both `#ifdef notdef` and its `#endif` must start in column 1"))
        }
        _ => Some(&Flaw(Fault::UnknownDirective, "`#ifdef` tests nothing: it can only be `#ifdef notdef`")),
    };
    (Shape::Masked, end, flaw)
}
