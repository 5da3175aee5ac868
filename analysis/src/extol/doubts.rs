//! Records the names whose meaning the checker cannot tell, so that a rename does not pass them over.

use clextol_syntax::{
    Fault, TextRange,
    extol::{Shape, SyntaxKind, ast::Statement, table::Slot},
};

use super::{arguments::Arguments, checker::Checker};
use crate::table::{Doubt, DoubtKind, SymbolKind, words_in};

impl<'a> Checker<'a> {
    /// Each word in `range` of the expanded text, at the place where this file has it or its substitution.
    pub(super) fn doubt_words(&mut self, range: TextRange, kind: DoubtKind) {
        let source = self.source;
        if let Some(table) = &mut self.table {
            let words = words_in(&source.text, range, &[]);
            table.doubts.extend(words.map(|(range, name)| Doubt { span: source.span(range), name: name.into(), kind }));
        }
    }

    pub(super) fn record_unread_text(&mut self) {
        let source = self.source;
        let Some(table) = &mut self.table else { return };
        let failed = source.expansions.iter().filter(|expansion| expansion.outcome.is_err()).map(|it| it.expanded);
        let hides_text = |fault| matches!(fault, Fault::UnclosedComment | Fault::UnpairedDirective | Fault::TooDeep);
        let hidden = source.parse.errors().iter().filter(|error| hides_text(error.fault)).map(|error| error.range);
        table.doubts.extend(failed.chain(hidden).map(|range| Doubt::unread_text(source.span(range))));

        let nodes = source.parse.root::<SyntaxKind>().children();
        let broken: Vec<_> =
            nodes.filter(|node| node.kind() == Shape::Skipped || self.is_spoilt(node.range())).collect();
        for token in broken.into_iter().flat_map(|node| node.leaves()).filter(|token| !token.text().starts_with("/*")) {
            self.doubt_words(token.range(), DoubtKind::UnreadStatement);
        }
    }

    /// The label at which an operation is entered, where we cannot tell which step's it is.
    pub(super) fn doubt_entry(&mut self, arguments: Arguments<'_, 'a>) {
        if let Some(label) = arguments.text(Slot::Entry) {
            self.doubt_words(label.range(), DoubtKind::AtRunTime(SymbolKind::Label));
        }
    }

    /// The variable of a `get` or `put` and its members, where the unit or the name is chosen when the step runs.
    pub(super) fn doubt_remote(&mut self, statement: Statement<'_>, has_constant_name: bool) {
        if self.table.is_none() {
            return;
        }
        let tokens: Vec<_> = match statement.argument(Slot::Remote).or(statement.argument(Slot::RemoteName)) {
            Some(argument) if has_constant_name => argument.node.leaves().collect(),
            // Any string of the file may become the name.
            _ => {
                self.source.parse.root::<SyntaxKind>().leaves().filter(|token| token.kind() == Shape::String).collect()
            }
        };
        let mut is_first = true;
        for token in tokens.into_iter().filter(|token| token.kind() == Shape::String || token.kind() == Shape::Name) {
            is_first |= token.kind() == Shape::String;
            for (range, _) in words_in(&self.source.text, token.range(), &[]) {
                let before = &self.source.text[..range.start().into()];
                if before.trim_end().ends_with('.') {
                    self.doubt_words(range, DoubtKind::AtRunTime(SymbolKind::Member));
                } else if is_first {
                    self.doubt_words(range, DoubtKind::AtRunTime(SymbolKind::Variable));
                }
                is_first = false;
            }
        }
    }
}
