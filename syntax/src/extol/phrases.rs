//! Recognises keyword phrases. EXTOL reserves no word, so where a word stands decides whether it is a keyword.

use super::{
    expressions::{binary_operator, word_operator},
    kind::Shape,
    lexer::{has_line_end, in_column_one},
    parser::{Parser, Seen},
    table::{Form, Part, Phrase, Slot, Verb, Want, forms_starting},
};
use crate::Fault;

/// How well the tokens at the cursor spell a phrase. A better fit is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    /// Every word is there, in the right letter case.
    pub exact: bool,
    /// How many words are there, in any letter case.
    pub words: usize,
    pub whole: bool,
}

impl Fit {
    /// Whether the author must have meant the phrase. Two words are enough, which bounds the parser's look ahead.
    pub(super) fn is_meant(self) -> bool {
        self.whole || self.words >= 2
    }
}

/// Whether `token` is the one-word keyword `word`, in lower case or in capitals.
#[inline]
pub(super) fn is_word(token: Seen<'_>, word: &str) -> bool {
    spelling(token, word).is_some_and(|spelling| spelling != Spelling::Mixed)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    AsListed,
    Capitals,
    Mixed,
}

impl Spelling {
    fn suits(self, phrase: &Phrase) -> bool {
        self == Self::AsListed || self == Self::Capitals && phrase.only_word().is_some()
    }
}

/// How `token` spells `word`, if it does. Words are short, so a plain loop beats a call of `memcmp`.
#[inline]
fn spelling(token: Seen<'_>, word: &str) -> Option<Spelling> {
    if token.text.len() != word.len() {
        None
    } else if token.text.bytes().zip(word.bytes()).all(|(written, listed)| written == listed) {
        Some(Spelling::AsListed)
    } else {
        other_spelling(token.text, word)
    }
}

fn other_spelling(written: &str, word: &str) -> Option<Spelling> {
    let has_lower_case = || written.bytes().any(|byte| byte.is_ascii_lowercase());
    written.eq_ignore_ascii_case(word).then(|| if has_lower_case() { Spelling::Mixed } else { Spelling::Capitals })
}

impl Parser<'_> {
    pub(super) fn fit(&mut self, phrase: &Phrase) -> Fit {
        let (mut token, mut exact) = (self.current, true);
        for (index, word) in phrase.words.iter().enumerate() {
            if index > 0 {
                token = self.after(token);
            }
            let Some(spelling) = spelling(token, word) else {
                self.note_at(token, |expected| {
                    expected.phrases.push(phrase.words[index..].join(" ").replace(" :", ":"))
                });
                return Fit { exact: false, words: index, whole: false };
            };
            exact &= spelling.suits(phrase);
        }
        Fit { exact, words: phrase.words.len(), whole: true }
    }

    /// Takes as much of a phrase as is there, and reports what is wrong with it.
    pub(super) fn phrase(&mut self, phrase: &Phrase) {
        let start = self.current.start;
        let (mut exact, mut spaced) = (true, true);
        for (index, word) in phrase.words.iter().enumerate() {
            let Some(spelling) = spelling(self.current, word) else {
                let rest = phrase.words[index..].join(" ").replace(" :", ":");
                self.note(|expected| expected.phrases.push(rest.clone()));
                return self.missing(&format!("`{rest}`"));
            };
            exact &= spelling.suits(phrase);
            if self.at(Shape::Name) {
                spaced &= index == 0 || self.after_one_space() || self.gap().bytes().all(|byte| byte == b' ');
                self.bump_as(Shape::Keyword);
            } else {
                self.bump();
            }
        }
        if !spaced {
            let message = format!("only spaces may separate the words of `{}`: keep them on one line", phrase.text);
            self.error_over(start, Fault::BrokenPhrase, message);
        } else if !exact {
            self.error_over(start, Fault::KeywordCase, format!("wrong letter case: write `{}`", phrase.text));
        }
    }

    /// The statement that the current word opens, even if the rest of its opening is missing.
    pub(super) fn choose_form(&mut self) -> Option<(&'static Form, Fit)> {
        let mut best: Option<(&'static Form, Fit)> = None;
        let mut longest = best;
        for form in forms_starting(self.current.text) {
            let fit = self.fit(&form.opening);
            if best.is_none_or(|(_, best)| fit > best) {
                best = Some((form, fit));
            }
            if longest.is_none_or(|(_, longest)| fit.words > longest.words) {
                longest = Some((form, fit));
            }
        }
        // In `get Variable of unit`, the word after `get` is a name although a longer opening goes on with it.
        let ((form, fit), (_, longer)) = (best?, longest?);
        let argument = usize::from(matches!(form.parts.first(), Some(Part::Slot(_))));
        if longer.words > fit.words + argument { longest } else { best }
    }

    /// The statement that is meant by `end if` and its like.
    pub(super) fn split_closer(&self) -> Option<&'static Form> {
        let next = is_word(self.current, "end").then(|| self.peek())?;
        let closer =
            forms_starting(next.text).filter(|form| form.verb != Verb::Struct).find_map(|form| form.verb.closer());
        closer.filter(|_| &self.text[self.current.end()..next.start] == " ").map(Verb::form)
    }

    /// Whether the current token is a dot that starts a label.
    pub(super) fn at_label(&self) -> bool {
        self.at(Shape::Dot) && in_column_one(self.text, self.current.start)
    }

    /// The statement that the next two tokens surely start.
    fn opening_here(&self) -> Option<&'static Form> {
        let mut next = None;
        forms_starting(self.current.text).find(|form| {
            let second = form.opening.words.get(1);
            is_word(self.current, form.opening.words[0])
                && second.is_none_or(|word| is_word(*next.get_or_insert_with(|| self.peek()), word))
        })
    }

    /// Whether a statement that has gone wrong should end here. In the middle of a line only the statements that give
    /// a program its shape count, since a word like `format` may be the rest of the wrong one.
    pub(super) fn at_recovery_point(&self) -> bool {
        let shapes_program =
            |verb: Verb| !verb.is_short_declaration() && verb.closer().or(verb.opener()).or(verb.branch_of()).is_some();
        self.at(Shape::EndOfFile)
            || self.at_label()
            || self.opening_here().is_some_and(|form| self.at_line_start() || shapes_program(form.verb))
            || self.at_line_start() && self.at_faulty_statement()
    }

    /// Whether the line that starts here reads better as a wrong statement of its own than as the rest of this one.
    fn at_faulty_statement(&self) -> bool {
        let next = self.peek();
        if !self.at(Shape::Name) || self.ends_line(next) {
            return false;
        } else if next.shape == Shape::Equal {
            return !self.form.is_some_and(|form| matches!(form.verb, Verb::If | Verb::While | Verb::EndRepeat));
        }
        let belongs_here = match self.form {
            Some(form) => {
                let mut found = word_operator(self.current.text).is_some() || self.at_type();
                let is_clause = |phrase| !std::ptr::eq(phrase, &form.opening);
                form.visit_phrases(&mut |phrase| {
                    found |= is_clause(phrase) && phrase.words.iter().any(|word| spelling(self.current, word).is_some())
                });
                found
            }
            // Text that is no statement may be prose, which would get an error a line.
            None => forms_starting(self.current.text).next().is_none(),
        };
        !(belongs_here || next.shape == Shape::OpenParenthesis || self.continues_argument(next))
    }

    /// Whether the current token, which `next` follows, is the last on its line.
    pub(super) fn ends_line(&self, next: Seen<'_>) -> bool {
        has_line_end(&self.text[self.current.end()..next.start]) || next.shape == Shape::EndOfFile
    }

    /// Whether the current word can be an argument. It cannot if it reads better as the start of the next statement,
    /// which is what an unfinished statement runs into.
    pub(super) fn at_name(&self) -> bool {
        if !self.at(Shape::Name) || self.at_later_clause() {
            return false;
        }
        let closes =
            matches!(self.current.text, "else" | "endif" | "endwhile" | "endrepeat" | "endswitch" | "endopdec");
        let Some(form) = (closes || self.at_line_start()).then(|| self.opening_here()).flatten() else { return true };
        let among_declarations = self.form.is_some_and(|own| own.verb.is_short_declaration());
        if form.verb.is_short_declaration() && !among_declarations {
            return true;
        }
        let next = self.peek();
        if self.ends_line(next) {
            return matches!(form.parts.first(), Some(Part::Slot(_))) && form.opening.words.len() == 1;
        }
        self.continues_argument(next) && form.opening.words.len() == 1
    }

    /// Whether the next two words are those of a clause, so that the argument before it has been left out.
    fn at_later_clause(&self) -> bool {
        match (self.current.text, self.form) {
            ("is", _) => matches!(self.peek().text, "true" | "false"),
            ("of" | "on" | "in" | "as" | "at" | "with" | "using" | "and", Some(form)) => {
                let (words, mut found) = ([self.current.text, self.peek().text], false);
                form.visit_phrases(&mut |phrase| found |= phrase.words.starts_with(&words));
                found
            }
            _ => false,
        }
    }

    fn continues_argument(&self, token: Seen<'_>) -> bool {
        use Shape::*;
        let mut in_form = false;
        if let Some(form) = self.form {
            form.visit_phrases(&mut |phrase| {
                in_form |= !std::ptr::eq(phrase, &form.opening) && is_word(token, phrase.words[0])
            });
        }
        in_form
            || binary_operator(token).is_some()
            || matches!(
                token.shape,
                Dot | Arrow | Dollar | Colon | Comma | OpenBracket | CloseBracket | CloseParenthesis
            )
    }

    /// Whether the current `and` opens a clause and so is no operator.
    pub(super) fn at_clause(&mut self) -> bool {
        let next = self.peek();
        match next.text.to_ascii_lowercase().as_str() {
            "confirm" | "return" => {
                let third = self.after(next);
                let ends_phrase = ["in", "value", "count", "position"].iter().any(|word| is_word(third, word));
                ends_phrase || third.shape == Shape::EndOfFile
            }
            "cycle" => self.form.is_some_and(|form| form.verb == Verb::Trend),
            // At the end of the text, guess what completion should offer.
            "" => self.slot.is_some_and(|slot| slot.want() != Want::Number && slot != Slot::Value),
            _ => false,
        }
    }
}
