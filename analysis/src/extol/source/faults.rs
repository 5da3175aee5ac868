//! Where the tree is a guess, and what the text that could not be read may have meant.

use clextol_syntax::{
    Fault, Parse, SyntaxError, TextRange, TextSize,
    extol::{
        Node, Shape, SyntaxKind, Token, is_name_character,
        table::{Verb, is_keyword},
    },
};

use super::{Source, layout::FileKind, substitutions::Expansion};
use crate::base::spelling::closest;

pub(super) fn is_sound(parse: &Parse, expansions: &[Expansion]) -> bool {
    expansions.iter().all(|expansion| expansion.outcome.is_ok())
        && parse.errors().iter().all(|error| !error.fault.spoils_tree() && error.fault != Fault::UnclosedComment)
}

impl Source<'_> {
    /// Whether the tree of the text at `range` is a guess.
    pub(crate) fn is_spoilt(&self, range: TextRange) -> bool {
        let has_error = || self.parse.errors_in(range).iter().any(|error| error.fault.spoils_tree());
        !self.is_sound && (has_error() || self.has_failed_expansion(range))
    }

    pub(crate) fn has_failed_expansion(&self, range: TextRange) -> bool {
        self.expansions_in(range).iter().any(|expansion| expansion.outcome.is_err())
    }

    /// Whether text that we could not read, or could not see, may open or close a block.
    pub(crate) fn may_lack_structure(&self) -> bool {
        let hides = |error: &SyntaxError| error.fault == Fault::UnclosedComment || self.may_be_substitution(error);
        let shaping = || Verb::ALL.iter().filter(|verb| verb.closer().or(verb.opener()).is_some());
        let is_slip = |first: Token<'_>| closest(first.text(), shaping().map(|verb| verb.first_word())).is_some();
        let strays = self.nodes().filter(|node| node.kind() == Shape::Skipped);
        !self.is_sound
            && (self.parse.errors().iter().any(hides)
                || self.may_lack_struct_or_end()
                || strays.filter_map(|stray| stray.tokens().next()).any(is_slip))
    }

    /// Whether a half-typed word in `structures` is on its way to `struct` or `end`, or past `struct` to `structure`.
    pub(crate) fn may_lack_struct_or_end(&self) -> bool {
        let is_begun = |word: &str| "struct".starts_with(word) || "end".starts_with(word);
        let is_stray = |node: Node<'_>| node.kind() == Shape::Skipped;
        let is_struct = |node: Node<'_>| node.kind() == SyntaxKind::Statement(Verb::Struct);
        let is_half_typed = |node: Node<'_>| {
            is_stray(node) && node.tokens().next().is_some_and(|first| is_begun(first.text()))
                || is_struct(node) && self.is_spoilt(node.range())
        };
        let mut pairs = self.nodes().zip(self.nodes().skip(1));
        !self.is_sound
            && self.context.kind == FileKind::Structures
            && (self.nodes().any(is_half_typed) || pairs.any(|(a, b)| is_struct(a) && is_stray(b)))
    }

    /// Where the `strings` files are unknown, a word in capitals that stops the parser may stand for any text.
    pub(crate) fn may_be_substitution(&self, error: &SyntaxError) -> bool {
        let is_candidate = |text: &str| {
            let rest = text.trim_start_matches(is_name_character);
            let word = &text[..text.len() - rest.len()];
            word.starts_with(char::is_uppercase)
                && !word.contains(char::is_lowercase)
                && !is_keyword(word)
                && !rest.trim_start().starts_with('=')
        };
        let next = || self.text[error.range.end().into()..].trim_start();
        self.context.is_open()
            && matches!(error.fault, Fault::Unexpected | Fault::Unfinished)
            && (is_candidate(&self.text[error.range.start().into()..])
                || error.fault == Fault::Unfinished && is_candidate(next()))
    }

    /// The end of the blanks that follow `offset` on its line.
    pub(crate) fn end_of_blanks(&self, offset: TextSize) -> TextSize {
        TextSize::of(&*self.text) - TextSize::of(self.text[offset.into()..].trim_start_matches([' ', '\t']))
    }

    /// A word behind `end` on its line that starts no statement, and so stands for one that is missing there.
    pub(crate) fn stray_word_after(&self, end: TextSize) -> Option<TextRange> {
        let next = self.end_of_blanks(end);
        let rest = &self.text[next.into()..];
        let word = TextRange::at(next, TextSize::of(rest) - TextSize::of(rest.trim_start_matches(is_name_character)));
        let is_stray = self.parse.errors_in(word).iter().any(|error| error.range.start() == next);
        (is_stray && self.expansions_in(word).is_empty() && rest.starts_with(char::is_alphabetic)).then_some(word)
    }
}
