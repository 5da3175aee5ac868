//! Completion where a line or a statement starts.

use super::offers::{BUILT_IN, LISTED, OWN, Offers};
use crate::{
    Completion, CompletionKind,
    cl::{
        model::Name,
        source::{
            PartKind,
            dialect::Dialect,
            phrases::{self, Home},
        },
    },
};

impl<'a> Offers<'_, 'a> {
    pub(super) fn offer_statements(&mut self) {
        self.offer_phrases(|home| home == Home::Statement);
    }

    /// What can open a line in a part of this kind, or follow its label.
    pub(super) fn offer_line_start(&mut self, kind: PartKind, may_be_else: bool) {
        match self.source.lines[self.hole.at.line].label.and_then(|label| label.name()) {
            Some(_) if matches!(kind, PartKind::Custom | PartKind::List) => return,
            Some(label) => self.offer_after_label(label),
            None => self.offer_first_words(kind),
        }
        if !may_be_else && kind != PartKind::Headless {
            self.items.retain(|offer| offer.label != "ELSE");
        }
        self.offer_end(kind);
    }

    fn offer_after_label(&mut self, label: Name<'a>) {
        let label = Completion::literal(self.source.text(self.hole.at.with(label.range()).span));
        let loop_ = phrases::offers(self.source.dialect, |home| home == Home::Line, OWN).find(|it| it.label == "LOOP");
        let snippet = format!("LOOP FOR ${{1:i}} IN ${{2:1}}..${{3:10}}\n\t$0\nREPEAT {label}");
        self.items.extend(loop_.map(|offer| offer.snippet(snippet)));
        self.offer_phrases(|home| matches!(home, Home::Statement | Home::Line));
    }

    fn offer_first_words(&mut self, kind: PartKind) {
        let may_declare = !self.hole.has_begun && (!self.program.is_sequence() || kind == PartKind::Sequence);
        let has_heading = self.source.has_heading();
        let is_restartable = kind == PartKind::Handler && !self.hole.position.is_restart;
        let is_before_phases = may_declare && kind == PartKind::Sequence && !self.source.is_incomplete();
        // Before the first statement, a declaration is likelier than one.
        if may_declare && matches!(kind, PartKind::Block | PartKind::Sequence | PartKind::Subroutine) {
            self.offer_phrases(|home| home == Home::Declaration || home == Home::Parameter && kind == PartKind::Block);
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
            self.items.extend(phrases::offers(Dialect::Hpm, |home| home == Home::Outside, LISTED));
        }
    }

    fn offer_end(&mut self, kind: PartKind) {
        let kind = if matches!(kind, PartKind::Headless | PartKind::Directive) { PartKind::Package } else { kind };
        let open = self.source.parts.iter().rfind(|part| part.kind == kind && part.start < self.hole.at.line);
        if let Some(word) = open.and_then(|part| part.closing_word()) {
            self.items.push(Completion::new(format!("END {word}"), CompletionKind::Statement, BUILT_IN));
        }
    }

    fn offer_phrases(&mut self, suits: impl Fn(Home) -> bool) {
        self.items.extend(phrases::offers(self.source.dialect, suits, LISTED));
    }
}
