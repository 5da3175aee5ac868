//! Groups the lines of a program into its parts, each from a heading to its END.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Item, Name},
};
use rustc_hash::FxHashMap;

use super::Checker;
use crate::{
    TextEdit,
    cl::{Key, key, splice::SourceLine},
    rules,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum PartKind {
    Package,
    Block,
    Sequence,
    Handler,
    Subroutine,
    Custom,
    List,
    /// One line, with no END.
    Enumeration,
    /// One line between the other parts: a directive, or one that could not be read.
    Directive,
    /// Code under no heading.
    #[default]
    Headless,
}

#[derive(Debug)]
pub(super) struct Part<'a> {
    pub(super) kind: PartKind,
    /// The heading, or for headless code the first line.
    pub(super) start: usize,
    pub(super) name: Option<Name<'a>>,
    /// A package's own lines are not listed: they are the parts that start before its END.
    pub(super) body: Vec<usize>,
    pub(super) end: Option<usize>,
    /// It stands inside another part, which has been reported.
    pub(super) is_nested: bool,
}

impl PartKind {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Package => "package",
            Self::Block => "block",
            Self::Sequence => "sequence",
            Self::Handler => "handler",
            Self::Subroutine => "subroutine",
            Self::Custom => "custom data segment",
            Self::List => "parameter list",
            Self::Enumeration => "enumeration",
            Self::Directive => "directive",
            Self::Headless => "program",
        }
    }
}

impl<'a> Part<'a> {
    pub(super) fn opened_by(item: Item<'a>, start: usize) -> Option<Self> {
        let (kind, name) = match item {
            Item::Package(_) => (PartKind::Package, None),
            Item::Block(heading) => (PartKind::Block, heading.name()),
            Item::Sequence(heading) => (PartKind::Sequence, heading.name()),
            Item::Handler(heading) => (PartKind::Handler, heading.name()),
            Item::Subroutine(heading) => (PartKind::Subroutine, heading.name()),
            Item::Custom(_) => (PartKind::Custom, None),
            Item::List(heading) => (PartKind::List, heading.name()),
            Item::Enumeration(definition) => (PartKind::Enumeration, definition.name()),
            _ => return None,
        };
        Some(Self { name, ..Self::new(kind, start) })
    }

    fn new(kind: PartKind, start: usize) -> Self {
        Self { kind, start, name: None, body: Vec::new(), end: None, is_nested: false }
    }

    /// What its END must say.
    pub(super) fn closing_word(&self) -> Option<&'a str> {
        match self.kind {
            PartKind::Package => Some("PACKAGE"),
            PartKind::Custom => Some("CUSTOM"),
            _ => self.name.map(Name::text),
        }
    }
}

#[derive(Default)]
struct Nest<'a> {
    parts: Vec<Part<'a>>,
    /// The parts that are not yet closed, the innermost last.
    open: Vec<usize>,
    /// The last line on which an END says each word.
    ends: FxHashMap<Key, usize>,
}

impl<'a> Nest<'a> {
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
}

/// Parts never nest legally beyond a package, so a deeper nest is a row of missing ENDs.
const DEEPEST: usize = 4;

fn closed_word(end: ast::End<'_>) -> Option<&str> {
    end.closed().map(|token| token.text().trim_start_matches('\''))
}

impl<'a> Checker<'a> {
    pub(super) fn nest(&mut self) -> Vec<Part<'a>> {
        let mut nest = Nest::default();
        for (index, line) in self.source.lines.iter().enumerate() {
            if let Some(Item::End(end)) = line.item {
                nest.ends.extend(closed_word(end).map(|word| (key(word), index)));
            }
        }
        for (index, line) in self.source.lines.iter().enumerate() {
            match (line.item, line.item.and_then(|item| Part::opened_by(item, index))) {
                (_, Some(part)) => self.open_part(&mut nest, part),
                (Some(Item::End(end)), _) => self.close_part(&mut nest, index, end),
                (item, _) => match nest.holder() {
                    Some(part) => part.body.push(index),
                    None if matches!(item, Some(Item::Directive(_))) || self.is_lone_unread_line(index) => {
                        nest.parts.push(Part::new(PartKind::Directive, index))
                    }
                    None => {
                        nest.open.push(nest.parts.len());
                        nest.parts.push(Part { body: vec![index], ..Part::new(PartKind::Headless, index) });
                    }
                },
            }
        }
        while !nest.open.is_empty() {
            self.abandon(&mut nest, None);
        }
        nest.parts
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

    fn open_part(&mut self, nest: &mut Nest<'a>, mut part: Part<'a>) {
        while let Some(outer) = nest.innermost().filter(|outer| outer.kind != PartKind::Package) {
            let is_routine = !matches!(outer.kind, PartKind::List | PartKind::Custom);
            let is_twin = outer.closing_word().map(key) == part.closing_word().map(key);
            let goes_on = nest.ends_after(outer, part.start) && !is_twin && nest.open.len() < DEEPEST;
            if goes_on || (part.kind == PartKind::Enumeration && is_routine) {
                let (inner, outer) = (part.kind.noun(), outer.kind.noun());
                let range = self.heading_range(part.start);
                self.report(&rules::MISPLACED_HEADING, range, format!("this {inner} cannot stand inside a {outer}"));
                part.is_nested = true;
                break;
            }
            self.abandon(nest, Some(part.start));
        }
        let is_repeated = part.kind == PartKind::Package && !nest.open.is_empty();
        if part.kind != PartKind::Enumeration && !is_repeated {
            nest.open.push(nest.parts.len());
        }
        nest.parts.push(part);
    }

    fn close_part(&mut self, nest: &mut Nest<'a>, index: usize, end: ast::End<'a>) {
        let word = closed_word(end);
        let is_named = |part: &Part<'_>| part.closing_word().zip(word).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
        if let Some(depth) = nest.open.iter().rposition(|&open| is_named(&nest.parts[open])) {
            while nest.open.len() > depth + 1 {
                self.abandon(nest, Some(index));
            }
        } else {
            let range = self.enter(index).item.and(end.closed()).map_or(end.range(), |token| token.range());
            let Some(part) =
                nest.innermost().filter(|part| part.kind != PartKind::Package || !nest.ends_after(part, index))
            else {
                if !self.source.is_incomplete {
                    self.report(&rules::MISMATCHED_END, end.range(), "this END closes nothing");
                }
                return;
            };
            if let Some(expected) = part.closing_word().filter(|_| !self.source.is_incomplete) {
                let written = part.name.filter(|name| name.has_apostrophe()).map_or("", |_| "'").to_owned() + expected;
                let message = format!("this closes the {}, so it must say `END {written}`", part.kind.noun());
                let edit = TextEdit::replace(self.span(range), &written);
                let heading = self.source.lines[part.start];
                self.report(&rules::MISMATCHED_END, range, message)
                    .related(heading.file.span(heading.node.code_range()), "opened here")
                    .fix(format!("Change to `END {written}`"), [edit]);
            }
        }
        if let Some(closed) = nest.open.pop() {
            nest.parts[closed].end = Some(index);
        }
    }

    /// Gives up waiting for the END of the innermost part, at the line `next` or at the end of the text.
    fn abandon(&mut self, nest: &mut Nest<'a>, next: Option<usize>) {
        let Some(part) = nest.open.pop().map(|index| &nest.parts[index]) else { return };
        let Some(word) = part.closing_word() else { return };
        let last = self.source.lines[next.unwrap_or(self.source.lines.len()) - 1];
        // A misspelt END looks like a state change, or like nothing at all.
        let may_be_end = last.is_unread();
        if self.source.is_incomplete || may_be_end {
            return;
        }
        let edit = self.line_after(last, &format!("END {word}"), self.source.lines[part.start]);
        let range = self.heading_range(part.start);
        self.report(&rules::MISSING_END, range, format!("this {} is not closed by `END {word}`", part.kind.noun()))
            .fix(format!("Add `END {word}`"), [edit]);
    }

    /// Enters a line, and gives the range that stands for it in a message: its keyword, with its name if it has one.
    pub(super) fn heading_range(&mut self, index: usize) -> clextol_syntax::TextRange {
        let line = self.enter(index);
        let Some(node) = line.item.map(TypedNode::node).or(line.statement.map(TypedNode::node)) else {
            return line.node.code_range();
        };
        let is_heading = line.item.is_some_and(|item| !matches!(item, Item::Attribute(_)));
        let mut tokens = node.tokens();
        let Some(first) = tokens.next() else { return node.range() };
        tokens
            .find_map(Name::cast)
            .filter(|_| is_heading)
            .map_or(first.range(), |name| first.range().cover(name.range()))
    }
}
