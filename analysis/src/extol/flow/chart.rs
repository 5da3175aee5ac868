//! The `pap` statements: their rules, and what they ask of a flow chart.

use std::rc::Rc;

use clextol_syntax::{
    TextRange,
    extol::{
        ast::{Expression, Statement},
        table::{Slot, Verb},
    },
};

use super::graph::Flow;
use crate::{
    base::spelling::closest,
    extol::{checker::Checker, nesting::Nesting, value::Text},
    flow::{Caption, Group},
    rules::*,
};

/// A `pap box` or `pap literal` that is not closed yet.
struct Open {
    index: usize,
    level: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn chart(&mut self, flow: &mut Flow<'_, 'a>, nesting: &Nesting) {
        let (mut boxes, mut literals) = (Vec::<Open>::new(), Vec::new());
        let mut filters = Vec::<(&str, TextRange)>::new();
        for (index, &statement) in Rc::clone(&self.statements).iter().enumerate() {
            match statement.verb {
                Verb::PapTitle => flow.graph.name = title(statement),
                Verb::PapBox => {
                    let written = statement
                        .argument(Slot::Level)
                        .and_then(|level| self.source.text[level.node.range()].parse().ok());
                    boxes.push(Open {
                        index,
                        level: written.unwrap_or(boxes.last().map_or(1, |outer| outer.level.saturating_add(1))),
                    });
                }
                Verb::PapLiteral => literals.push(Open { index, level: 0 }),
                Verb::PapEndBox => self.close_group(boxes.pop(), index, flow, nesting),
                Verb::PapEndLiteral => self.close_group(literals.pop(), index, flow, nesting),
                Verb::PapReplace if index > 0 => {
                    // After `endif`, the statement before is the whole `if`.
                    let closed = nesting.block_of(index - 1).filter(|block| block.close == index - 1);
                    self.group(
                        closed.map_or(index - 1, |block| block.open),
                        index - 1,
                        Caption::Text(title(statement)),
                        flow,
                    );
                }
                Verb::PapFilter | Verb::PapNoFilter => self.filter(statement, &mut filters),
                verb if filters.iter().any(|(keywords, _)| is_named_by(verb, keywords)) => {
                    let opened = nesting.block_of(index).filter(|block| block.open == index);
                    self.group(index, opened.map_or(index, |block| block.close), Caption::Hidden, flow);
                }
                _ => {}
            }
        }
        flow.graph.groups.sort_by_key(|group| group.span.range.len());
        for unclosed in boxes.iter().chain(&literals).map(|open| self.statements[open.index]).collect::<Vec<_>>() {
            let end = if unclosed.verb == Verb::PapBox { Verb::PapEndBox } else { Verb::PapEndLiteral };
            self.add(&UNPAIRED_PAP, unclosed.keyword_range(), format!("this has no `{}`", end.name()));
        }
        for (keywords, range) in filters {
            self.add(
                &UNPAIRED_PAP,
                range,
                format!("no `pap nofilter` undoes this, so the next file's chart lacks `{keywords}` too"),
            );
        }
    }

    fn close_group(&mut self, open: Option<Open>, index: usize, flow: &mut Flow<'_, 'a>, nesting: &Nesting) {
        let end = self.statements[index];
        let Some(open) = open else {
            let start = if end.verb == Verb::PapEndBox { Verb::PapBox } else { Verb::PapLiteral };
            self.add(&UNPAIRED_PAP, end.keyword_range(), format!("this has no `{}` before it", start.name()));
            return;
        };
        let start = self.statements[open.index];
        if nesting.list_of(open.index) != nesting.list_of(index) {
            let opened = self.source.span(start.keyword_range());
            let message = format!("this must be in the same list of statements as its `{}`", start.verb.name());
            self.add(&UNPAIRED_PAP, end.keyword_range(), message).related(opened, "opened here");
            return;
        }
        let caption = match title(start) {
            _ if start.verb == Verb::PapLiteral => Caption::Source,
            title if title.is_empty() => Caption::Hidden,
            title => Caption::Folded { title, level: open.level },
        };
        let is_literal = caption == Caption::Source;
        self.group(open.index, index, caption, flow);
        if let Some(group) = flow.graph.groups.last_mut().filter(|_| is_literal) {
            group.span = self.source.span(TextRange::new(start.range().end(), end.range().start()));
        }
        let fold = self.source.span(start.range().cover(end.range()));
        self.table.iter_mut().for_each(|table| table.folds.push(fold));
    }

    fn group(&self, first: usize, last: usize, caption: Caption, flow: &mut Flow<'_, 'a>) {
        let nodes = flow.node(first).index()..flow.node(last + 1).index();
        let span = self.source.span(self.statements[first].range().cover(self.statements[last].range()));
        flow.graph.groups.push(Group { nodes, span, caption });
    }

    fn filter(&mut self, statement: Statement<'a>, filters: &mut Vec<(&'a str, TextRange)>) {
        let Some(list) = constant(statement, Slot::Keywords) else { return };
        for keywords in list.raw.split(',').map(str::trim).filter(|keywords| !keywords.is_empty()) {
            filters.retain(|(other, _)| *other != keywords);
            if !Verb::ALL.iter().any(|&verb| is_named_by(verb, keywords)) {
                self.add(&INVALID_VALUE, list.range_of(keywords), format!("no statement starts with `{keywords}`"))
                    .suggest(closest(keywords, Verb::ALL.iter().map(|verb| verb.name())));
            } else if statement.verb == Verb::PapFilter {
                filters.push((keywords, list.range_of(keywords)));
            }
        }
    }
}

/// Whether `keywords` are the first words of a statement.
fn is_named_by(verb: Verb, keywords: &str) -> bool {
    let opening = if verb == Verb::Label { &["label"][..] } else { &verb.form().opening.words };
    let mut pairs = keywords.trim_end_matches(':').split_whitespace().zip(opening).peekable();
    pairs.peek().is_some() && pairs.all(|(written, word)| written.eq_ignore_ascii_case(word))
}

fn constant(statement: Statement<'_>, slot: Slot) -> Option<Text<'_>> {
    match statement.argument(slot)?.expressions().next()? {
        Expression::Literal(token) if token.text().starts_with('"') => Some(Text::new(token)),
        _ => None,
    }
}

fn title(statement: Statement<'_>) -> String {
    constant(statement, Slot::Title).map(|title| title.value().into_owned()).unwrap_or_default()
}
