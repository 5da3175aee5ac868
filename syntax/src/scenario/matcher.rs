//! Matches the tokens of a line against forms. The longest match wins, and the furthest failure is told.

use super::{
    Argument, COMMANDS, CONDITIONS, Expectation, Failure, Form, Phrase, Piece, Slot, UNITS, Written,
    tokens::{self, Token},
};
use crate::{TextRange, TextSize};

/// How deep conditions and commands may stand in each other.
const MOST_DEPTH: usize = 8;

pub(super) struct Matcher<'t, 'a> {
    tokens: &'t [Token<'a>],
    end: TextSize,
    depth: usize,
    /// The furthest token at which some form could not go on, and what each wanted there.
    furthest: usize,
    expected: Vec<Expectation<'a>>,
}

impl<'t, 'a> Matcher<'t, 'a> {
    pub(super) fn new(tokens: &'t [Token<'a>], end: TextSize) -> Self {
        Self { tokens, end, depth: 0, furthest: 0, expected: Vec::new() }
    }

    pub(super) fn whole(mut self, forms: &'static [Form]) -> Result<Phrase<'a>, Failure<'a>> {
        match self.longest(forms, 0) {
            Some((phrase, next)) if next == self.tokens.len() => return Ok(phrase),
            Some((phrase, next)) => self.miss(next, None, &phrase),
            None => {}
        }
        let found = self.tokens.get(self.furthest).map_or("", |token| token.text);
        Err(Failure { range: self.range(self.furthest, self.furthest + 1), found, expected: self.expected })
    }

    /// What could follow all the tokens.
    pub(super) fn continuations(mut self, forms: &'static [Form]) -> Vec<Expectation<'a>> {
        self.longest(forms, 0);
        if self.furthest == self.tokens.len() { self.expected } else { Vec::new() }
    }

    fn longest(&mut self, forms: &'static [Form], start: usize) -> Option<(Phrase<'a>, usize)> {
        self.depth += 1;
        let forms = if self.depth > MOST_DEPTH { &[] } else { forms };
        let longest = forms.iter().filter_map(|form| self.form(form, start)).max_by_key(|&(_, next)| next);
        self.depth -= 1;
        longest
    }

    fn form(&mut self, form: &'static Form, start: usize) -> Option<(Phrase<'a>, usize)> {
        let (mut phrase, mut next) =
            (Phrase { form, arguments: Vec::new(), range: self.range(start, start + 1) }, start);
        for piece in form.pieces() {
            next = self.piece(piece, next, &mut phrase)?;
            while matches!(piece, Piece::List(_)) && self.tokens.get(next).is_some_and(|token| token.text == ",") {
                next = self.piece(piece, next + 1, &mut phrase)?;
            }
        }
        Some((Phrase { range: self.range(start, next), ..phrase }, next))
    }

    fn piece(&mut self, piece: Piece, at: usize, phrase: &mut Phrase<'a>) -> Option<usize> {
        let text = self.tokens.get(at).map_or("", |token| token.text);
        let (slot, found) = match piece {
            Piece::Word(word) if word.eq_ignore_ascii_case(text) => return Some(at + 1),
            Piece::Word(_) => (Slot::Word, None),
            Piece::Choice(_) => {
                let chosen = piece.words().find(|word| word.eq_ignore_ascii_case(text));
                (Slot::Word, chosen.map(|word| (Written::Word(word), at + 1)))
            }
            Piece::Slot(slot) | Piece::List(slot) => (slot, self.slot(slot, at, phrase)),
        };
        let Some((written, next)) = found else {
            self.miss(at, Some(piece), phrase);
            return None;
        };
        phrase.arguments.push(Argument { slot, written, range: self.range(at, next) });
        Some(next)
    }

    fn slot(&mut self, slot: Slot, at: usize, within: &Phrase<'a>) -> Option<(Written<'a>, usize)> {
        if let Slot::Condition | Slot::Command = slot {
            let (phrase, next) = self.longest(if slot == Slot::Command { COMMANDS } else { CONDITIONS }, at)?;
            return Some((Written::Phrase(Box::new(phrase)), next));
        }
        let token = *self.tokens.get(at)?;
        let word = || token.is_word().then_some(Written::Word(token.text));
        let text = || tokens::unquoted(token.text).map(Written::Text);
        let number = || number(token.text).map(Written::Number);
        let single = match slot {
            Slot::Duration | Slot::Value if let Some(duration) = self.duration(at) => return Some(duration),
            Slot::Duration => {
                number().inspect(|_| self.miss(at + 1, Some(Piece::Choice("ms|s|min|h|d")), within));
                None
            }
            Slot::Value => number().or_else(word).or_else(text),
            Slot::Number => number(),
            Slot::Text | Slot::Date => text(),
            Slot::Path => word().or_else(text),
            _ => word(),
        };
        single.map(|written| (written, at + 1))
    }

    fn duration(&self, mut at: usize) -> Option<(Written<'a>, usize)> {
        let mut total = None;
        while let Some((seconds, next)) = self.part_of_duration(at) {
            (total, at) = (Some(total.unwrap_or(0.0) + seconds), next);
        }
        total.map(|seconds| (Written::Duration(seconds), at))
    }

    /// `30 s`, or `30s`.
    fn part_of_duration(&self, at: usize) -> Option<(f64, usize)> {
        let text = self.tokens.get(at)?.text;
        let (amount, unit, next) = match text.split_at(text.trim_end_matches(char::is_alphabetic).len()) {
            (amount, "") => (amount, self.tokens.get(at + 1)?.text, at + 2),
            (amount, unit) => (amount, unit, at + 1),
        };
        let (_, seconds) = UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
        Some((number(amount)? * seconds, next))
    }

    fn miss(&mut self, at: usize, piece: Option<Piece>, within: &Phrase<'a>) {
        if at > self.furthest {
            (self.furthest, self.expected) = (at, Vec::new());
        }
        if at == self.furthest {
            self.expected.push(Expectation { piece, within: within.clone() });
        }
    }

    fn range(&self, first: usize, next: usize) -> TextRange {
        let ends = self.tokens.get(first).zip(self.tokens.get(next - 1));
        ends.map_or(TextRange::empty(self.end), |(first, last)| first.range.cover(last.range))
    }
}

/// Rust would take `inf` and `nan` too, which may be states.
fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}
