//! Completion where a line or a statement starts.

use clextol_syntax::{
    Kind, TypedNode,
    cl::ast::{Item, Name},
};

use super::{
    Checker,
    body::Otherwise,
    nesting::{Part, PartKind},
    offers::{BUILT_IN, LISTED, OWN},
};
use crate::{
    Completion, CompletionKind,
    cl::{
        dialect::Dialect,
        index,
        phrases::{self, Home},
    },
};

impl<'a> Checker<'a> {
    /// Where a statement can stand.
    pub(super) fn offer_statements(&mut self, name: Name<'a>) {
        if self.is_cursor(name) && self.place.kind != PartKind::Headless {
            self.offer_phrases(|home| home == Home::Statement);
        }
    }

    /// What can open a line in a part of this kind, or follow its label, if the cursor is there.
    pub(super) fn offer_line_start(&mut self, kind: PartKind) {
        if self.draft.is_none() {
            return;
        }
        let label = self.line.label.and_then(|label| label.name());
        let mut code = self.line.node.node().leaves().filter(|token| !token.kind().is_trivia());
        if !code.nth(if label.is_some() { 2 } else { 0 }).and_then(Name::cast).is_some_and(|name| self.is_cursor(name))
        {
            return;
        }
        match label {
            Some(_) if matches!(kind, PartKind::Custom | PartKind::List) => return,
            Some(label) => self.offer_after_label(label),
            None => self.offer_first_words(kind),
        }
        if self.place.otherwise == Otherwise::No && kind != PartKind::Headless {
            self.offers.retain(|offer| offer.label != "ELSE");
        }
        self.offer_end(kind);
    }

    fn offer_after_label(&mut self, label: Name<'a>) {
        let label = Completion::literal(&self.text_of(self.line.file)[label.range()]);
        let is_loop = |offer: &Completion| offer.label == "LOOP";
        let loop_ = phrases::offers(self.dialect, |home| home == Home::Line, OWN).find(is_loop);
        let snippet = format!("LOOP FOR ${{1:i}} IN ${{2:1}}..${{3:10}}\n\t$0\nREPEAT {label}");
        self.offers.extend(loop_.map(|offer| offer.snippet(snippet)));
        self.offer_phrases(|home| matches!(home, Home::Statement | Home::Line));
    }

    fn offer_first_words(&mut self, kind: PartKind) {
        let may_declare = !self.place.has_begun && (!self.dialect.is_sequence() || kind == PartKind::Sequence);
        let has_heading = self.source.lines.iter().any(|line| line.item.is_some_and(index::starts_program));
        let is_restartable = kind == PartKind::Handler && !self.place.is_restart;
        let is_before_phases = may_declare && kind == PartKind::Sequence && !self.source.is_incomplete;
        // Before the first statement, a declaration is likelier than one.
        if may_declare && matches!(kind, PartKind::Block | PartKind::Sequence | PartKind::Subroutine) {
            let is_declaration = |home| home == Home::Declaration || home == Home::Parameter && kind == PartKind::Block;
            self.offer_phrases(is_declaration);
        }
        self.offer_phrases(|home| match (kind, home) {
            (PartKind::Custom, _) => matches!(home, Home::Attribute | Home::Parameter),
            (PartKind::List, _) => home == Home::Parameter,
            // With no heading anywhere it is a new file, or text that will be included.
            (PartKind::Headless | PartKind::Directive, _) => home == Home::Outside || !has_heading,
            (_, Home::Phase) => kind == PartKind::Sequence,
            (_, Home::Restart) => is_restartable,
            (_, _) => matches!(home, Home::Statement | Home::Line | Home::Step) && !is_before_phases,
        });
        if !has_heading {
            self.offers.extend(phrases::offers(Dialect::Hpm, |home| home == Home::Outside, LISTED));
        }
    }

    fn offer_end(&mut self, kind: PartKind) {
        let is_between = matches!(kind, PartKind::Headless | PartKind::Directive);
        let kind = if is_between { PartKind::Package } else { kind };
        let items = self.source.lines[..self.index].iter().rev().filter_map(|line| line.item);
        let mut headings = items.filter_map(|item: Item<'a>| Part::opened_by(item, 0));
        if let Some(word) = headings.find(|part| part.kind == kind).and_then(|part| part.closing_word()) {
            self.offers.push(Completion::new(format!("END {word}"), CompletionKind::Statement, BUILT_IN));
        }
    }

    fn offer_phrases(&mut self, suits: impl Fn(Home) -> bool) {
        self.offers.extend(phrases::offers(self.dialect, suits, LISTED));
    }
}
