//! Groups the lines of a program into its parts, each from a heading to its END.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Item, Name},
};
use rustc_hash::FxHashMap;

use super::{Key, Part, PartKind, Report, Source, SourceLine, key};
use crate::{TextEdit, rules};

struct Nest<'n, 'r, 'a> {
    source: &'n Source<'a>,
    report: &'n mut Report<'r>,
    parts: Vec<Part<'a>>,
    /// The parts that are not yet closed, the innermost last.
    open: Vec<usize>,
    /// The last line on which an END says each word.
    ends: FxHashMap<Key, usize>,
}

/// Parts never nest legally beyond a package, so a deeper nest is a row of missing ENDs.
const DEEPEST: usize = 4;

fn closed_word(end: ast::End<'_>) -> Option<&str> {
    end.closed().map(|token| token.text().trim_start_matches('\''))
}

/// Reports each END that is missing or wrong, and each part that stands inside another.
pub(super) fn parts<'a>(source: &Source<'a>, report: &mut Report<'_>) -> Vec<Part<'a>> {
    let end = |(index, line): (usize, &SourceLine<'_>)| match line.item? {
        Item::End(end) => Some((key(closed_word(end)?), index)),
        _ => None,
    };
    let ends = source.lines.iter().enumerate().filter_map(end).collect();
    let mut nest = Nest { source, report, parts: Vec::new(), open: Vec::new(), ends };
    (0..source.lines.len()).for_each(|index| nest.line(index));
    while !nest.open.is_empty() {
        nest.abandon(None);
    }
    nest.parts
}

impl<'a> Nest<'_, '_, 'a> {
    fn line(&mut self, index: usize) {
        let item = self.source.lines[index].item;
        match (item, item.and_then(|item| Part::opened_by(item, index))) {
            (_, Some(part)) => self.open_part(part),
            (Some(Item::End(end)), _) => self.close_part(index, end),
            _ if let Some(part) = self.holder() => part.body.push(index),
            _ if matches!(item, Some(Item::Directive(_))) || self.is_lone_unread_line(index) => {
                self.parts.push(Part::new(PartKind::Directive, index))
            }
            _ => {
                self.open.push(self.parts.len());
                self.parts.push(Part { body: vec![index], ..Part::new(PartKind::Headless, index) });
            }
        }
    }

    fn innermost(&self) -> Option<&Part<'a>> {
        self.open.last().map(|&index| &self.parts[index])
    }

    /// The innermost open part that can hold lines of its own.
    fn holder(&mut self) -> Option<&mut Part<'a>> {
        self.open.last().map(|&index| &mut self.parts[index]).filter(|part| part.kind != PartKind::Package)
    }

    fn ends_after(&self, part: &Part<'_>, line: usize) -> bool {
        part.closing_word().and_then(|word| self.ends.get(&key(word))).is_some_and(|&end| end > line)
    }

    /// Whether the line could not be read, and is not the heading of the lines after it.
    fn is_lone_unread_line(&self, index: usize) -> bool {
        let opens_nothing = |next: &SourceLine<'a>| match next.item {
            Some(Item::Directive(_)) => {
                self.source.lines[index].node.node().leaves().filter_map(Name::cast).count() < 2
            }
            Some(Item::End(end)) => closed_word(end).is_some_and(|word| word.eq_ignore_ascii_case("PACKAGE")),
            Some(item) => Part::opened_by(item, 0).is_some(),
            None => next.is_unread(),
        };
        self.source.lines[index].is_unread() && self.source.lines.get(index + 1).is_none_or(opens_nothing)
    }

    fn open_part(&mut self, mut part: Part<'a>) {
        while let Some(outer) = self.innermost().filter(|outer| outer.kind != PartKind::Package) {
            let is_routine = !matches!(outer.kind, PartKind::List | PartKind::Custom);
            let is_twin = outer.closing_word().map(key) == part.closing_word().map(key);
            let goes_on = self.ends_after(outer, part.start) && !is_twin && self.open.len() < DEEPEST;
            if goes_on || (part.kind == PartKind::Enumeration && is_routine) {
                let (inner, outer) = (part.kind.noun(), outer.kind.noun());
                let message = format!("this {inner} cannot stand inside a {outer}");
                self.report.add(&rules::MISPLACED_HEADING, self.source.title(part.start), message);
                part.is_nested = true;
                break;
            }
            self.abandon(Some(part.start));
        }
        let is_repeated = part.kind == PartKind::Package && !self.open.is_empty();
        if part.kind != PartKind::Enumeration && !is_repeated {
            self.open.push(self.parts.len());
        }
        self.parts.push(part);
    }

    fn close_part(&mut self, index: usize, end: ast::End<'a>) {
        let word = closed_word(end);
        let is_named = |part: &Part<'_>| part.closing_word().zip(word).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
        if let Some(depth) = self.open.iter().rposition(|&open| is_named(&self.parts[open])) {
            while self.open.len() > depth + 1 {
                self.abandon(Some(index));
            }
        } else {
            let at = self.source.location(index, end.closed().map_or(end.range(), |token| token.range()));
            let Some(part) =
                self.innermost().filter(|part| part.kind != PartKind::Package || !self.ends_after(part, index))
            else {
                if !self.source.is_incomplete() {
                    self.report.add(&rules::MISMATCHED_END, at.with(end.range()), "this END closes nothing");
                }
                return;
            };
            if let Some(expected) = part.closing_word().filter(|_| !self.source.is_incomplete()) {
                let written = part.name.filter(|name| name.has_apostrophe()).map_or("", |_| "'").to_owned() + expected;
                let message = format!("this closes the {}, so it must say `END {written}`", part.kind.noun());
                let edit = TextEdit::replace(at.span, &written);
                let heading = self.source.code(part.start).span;
                self.report
                    .add(&rules::MISMATCHED_END, at, message)
                    .related(heading, "opened here")
                    .fix(format!("Change to `END {written}`"), [edit]);
            }
        }
        if let Some(closed) = self.open.pop() {
            self.parts[closed].end = Some(index);
        }
    }

    /// Gives up waiting for the END of the innermost part, at the line `next` or at the end of the text.
    fn abandon(&mut self, next: Option<usize>) {
        let Some(part) = self.open.pop().map(|index| &self.parts[index]) else { return };
        let Some(word) = part.closing_word() else { return };
        let last = self.source.lines[next.unwrap_or(self.source.lines.len()) - 1];
        // A misspelt END looks like a state change, or like nothing at all.
        let may_be_end = last.is_unread();
        if self.source.is_incomplete() || may_be_end {
            return;
        }
        let edit = self.source.line_after(last, &format!("END {word}"), self.source.lines[part.start]);
        let message = format!("this {} is not closed by `END {word}`", part.kind.noun());
        self.report
            .add(&rules::MISSING_END, self.source.title(part.start), message)
            .fix(format!("Add `END {word}`"), [edit]);
    }
}
