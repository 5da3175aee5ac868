//! Reads a statement by following its form in the table.

use super::{
    SyntaxKind,
    kind::Shape,
    parser::{Parser, quote},
    phrases::{Fit, is_word},
    table::{Branch, Form, Part, Slot, Verb, Want, forms_starting},
};
use crate::Fault;

impl Parser<'_> {
    /// Takes at least one token, and adds one node to the root.
    pub(super) fn statement(&mut self) {
        let mark = self.mark();
        let kind = if self.at(Shape::Dot) {
            self.label();
            SyntaxKind::Statement(Verb::Label)
        } else if let Some(form) = self.split_closer() {
            let start = self.current.start;
            self.form = Some(form);
            self.bump_as(Shape::Keyword);
            self.bump_as(Shape::Keyword);
            self.error_over(start, Fault::Unexpected, format!("`{}` is one word", form.opening.text));
            self.parts(form);
            SyntaxKind::Statement(form.verb)
        } else if let Some((form, fit)) = self.choose_form()
            && self.commits_to(form, fit)
        {
            self.form = Some(form);
            self.phrase(&form.opening);
            self.parts(form);
            SyntaxKind::Statement(form.verb)
        } else {
            self.stray();
            SyntaxKind::Plain(Shape::Skipped)
        };
        self.builder.wrap(mark, kind);
    }

    fn commits_to(&self, form: &Form, fit: Fit) -> bool {
        let is_assigned = || form.verb != Verb::Let && self.peek().shape == Shape::Equal;
        let is_only_form = || forms_starting(self.current.text).count() == 1;
        (fit.exact && form.parts.is_empty()) || (fit.is_meant() || is_only_form()) && (fit.words > 1 || !is_assigned())
    }

    // .again
    fn label(&mut self) {
        self.form = Some(Verb::Label.form());
        if !self.at_label() {
            self.error(Fault::MisplacedLabel, "the dot of a label must stand in column 1");
        }
        self.bump();
        if self.at_line_start() {
            self.missing("a name");
        } else {
            self.argument(Slot::Label);
        }
        self.skip_rest(&[]);
    }

    /// Passes over text that starts no statement.
    fn stray(&mut self) {
        let (first, next) = (self.current, self.peek());
        let mut second_words: Vec<_> =
            forms_starting(first.text).filter_map(|form| form.opening.words.get(1)).collect();
        second_words.sort_unstable();
        second_words.dedup();
        let is_remark =
            matches!((first.shape, next.shape), (Shape::Slash, Shape::Slash) | (Shape::Minus, Shape::Minus));
        let message = match (first.shape, next.shape) {
            (Shape::Name, Shape::Equal) => "an assignment starts with `let`".to_owned(),
            (Shape::Star, Shape::Slash) => "this `*/` closes no comment: comments do not nest".to_owned(),
            _ if is_remark => "a comment stands between `/*` and `*/`".to_owned(),
            _ if second_words.is_empty() => format!("expected a statement, found {}", quote(first)),
            _ => format!("expected {} after {}", one_of(second_words.into_iter().copied()), quote(first)),
        };
        self.note_at(next, |expected| expected.complete = false);
        self.bump();
        self.error_over(first.start, Fault::Unexpected, message);
        while is_remark && !self.at_line_start() && !self.at(Shape::EndOfFile) {
            self.bump();
        }
        while !self.at_recovery_point() {
            self.bump();
        }
    }

    fn parts(&mut self, form: &'static Form) {
        let (mut resume, mut has_resumed) = (false, false);
        for (index, part) in form.parts.iter().enumerate() {
            let is_introduced = std::mem::take(&mut has_resumed) && matches!(part, Part::Slot(_));
            if self.spoilt && !is_introduced {
                resume = resume || self.skip_rest(&form.parts[index..]);
                if !(resume && self.starts(part)) {
                    continue;
                }
                (resume, has_resumed) = (false, true);
            }
            self.part(part, form.parts.get(index + 1));
        }
        if is_word(self.current, "and") && is_word(self.peek(), "confirm") {
            let message = format!("`{}` takes no `and confirm in` here", form.opening.text);
            self.error(Fault::Unexpected, message);
        } else if let Some(clause) = self.misplaced_clause(form) {
            self.error(Fault::Unexpected, format!("`{clause}` cannot stand here: the syntax is `{}`", form.syntax()));
        }
        self.skip_rest(&[]);
    }

    /// The clause of a finished statement that comes too late, or a second time.
    fn misplaced_clause(&self, form: &'static Form) -> Option<&'static str> {
        if form.parts.is_empty() || !self.at(Shape::Name) || forms_starting(self.current.text).next().is_some() {
            return None;
        }
        let (next, mut found) = (self.peek(), None);
        form.visit_phrases(&mut |phrase| {
            if phrase.words.starts_with(&[self.current.text, next.text]) {
                found = Some(phrase.text);
            }
        });
        found
    }

    /// After an error, passes over tokens up to one of `parts` or the next statement. Tells whether it found a part.
    fn skip_rest(&mut self, parts: &[Part]) -> bool {
        if !self.spoilt {
            return false;
        }
        let mut mark = None;
        let found = loop {
            // An error can stand at the current token, so that token stays in this statement.
            let blamed = self.errors.last().is_some_and(|error| usize::from(error.range.start()) == self.current.start);
            if parts.iter().any(|part| self.starts(part)) {
                break true;
            } else if !blamed && self.at_recovery_point() {
                break false;
            }
            mark = mark.or_else(|| Some(self.mark()));
            self.bump();
        };
        if let Some(mark) = mark {
            self.wrap(mark, Shape::Skipped);
        }
        found
    }

    /// Whether the keywords of `part` are at the cursor.
    fn starts(&mut self, part: &Part) -> bool {
        match part {
            Part::Phrase(phrase) => self.fit(phrase).is_meant(),
            Part::Slot(_) => false,
            Part::Choice { branches, .. } => self.choose_branch(branches).is_some(),
        }
    }

    fn part(&mut self, part: &Part, following: Option<&Part>) {
        match part {
            Part::Phrase(phrase) => self.phrase(phrase),
            Part::Slot(slot) => self.argument(*slot),
            Part::Choice { branches, optional } => {
                let chosen = match branches[0].parts[0] {
                    Part::Slot(slot) => self.has_optional(slot, following).then(|| &branches[0]),
                    _ => self.choose_branch(branches),
                };
                match chosen {
                    Some(branch) => self.branch(branch),
                    None if *optional && !self.at_unknown_time_unit() => {}
                    None => self.missing(&one_of(listed(branches))),
                }
            }
        }
    }

    /// `wait` may lack its unit, but in `wait 2 hours` the word is a wrong unit and not a wrong statement.
    fn at_unknown_time_unit(&self) -> bool {
        self.form.is_some_and(|form| form.verb == Verb::Wait)
            && self.at(Shape::Name)
            && !self.at_line_start()
            && !is_word(self.current, "and")
            && forms_starting(self.current.text).next().is_none()
    }

    fn branch(&mut self, branch: &Branch) {
        let spoilt = self.spoilt;
        for part in &branch.parts {
            if self.spoilt == spoilt {
                self.part(part, None);
            }
        }
    }

    fn choose_branch<'b>(&mut self, branches: &'b [Branch]) -> Option<&'b Branch> {
        let mut best: Option<(&Branch, Fit)> = None;
        for branch in branches {
            let Some(phrase) = branch.first_phrase() else { continue };
            if !branch.listed && !self.current.text.eq_ignore_ascii_case(phrase.words[0]) {
                continue;
            }
            let fit = self.fit(phrase);
            let begun = fit.words == 1 && self.peek().shape == Shape::EndOfFile;
            if (fit.is_meant() || begun) && best.is_none_or(|(_, best)| fit > best) {
                best = Some((branch, fit));
            }
        }
        best.map(|(branch, _)| branch)
    }

    /// Whether an optional slot that no keyword introduces is filled.
    fn has_optional(&mut self, slot: Slot, following: Option<&Part>) -> bool {
        self.note(|expected| expected.slot = Some(slot));
        match slot {
            Slot::Level => self.at(Shape::Integer) || self.at_operand() && self.peek().shape == Shape::Comma,
            Slot::Columns => self.at_operand() && !self.at_type() && !is_word(self.current, "of"),
            _ => self.at_operand() && !following.is_some_and(|part| self.starts(part)),
        }
    }

    fn argument(&mut self, slot: Slot) {
        self.slot = Some(slot);
        if !self.at_item(slot) {
            return;
        }
        let mark = self.mark();
        loop {
            match slot.want() {
                Want::Name => self.bump(),
                Want::Type => self.type_(),
                _ => self.expression(),
            }
            if !(slot.is_list() && self.eat(Shape::Comma) && self.at_item(slot)) {
                break;
            }
        }
        self.builder.wrap(mark, SyntaxKind::Argument(slot));
    }

    /// Whether something that can fill `slot` is at the cursor. If not, that is an error.
    fn at_item(&mut self, slot: Slot) -> bool {
        let found = match slot.want() {
            Want::Type => return self.expect_type(),
            Want::Name => self.at_name(),
            _ => self.at_operand(),
        };
        if !found {
            self.note(|expected| expected.slot = Some(slot));
            self.missing(slot.want().describe());
        }
        found
    }
}

fn listed(branches: &[Branch]) -> impl Iterator<Item = &'static str> {
    branches.iter().filter(|branch| branch.listed).filter_map(Branch::first_phrase).map(|phrase| phrase.text)
}

/// "`a`, `b` or `c`"
fn one_of(words: impl Iterator<Item = &'static str>) -> String {
    let mut words: Vec<_> = words.map(|word| format!("`{word}`")).collect();
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} or {last}", words.join(", ")) }
}
