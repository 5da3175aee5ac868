//! The parts of a program, each from a heading to its END.

use clextol_syntax::cl::ast::{Item, Name};

use super::Source;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PartKind {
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
pub(crate) struct Part<'a> {
    pub(crate) kind: PartKind,
    /// The heading, or for headless code the first line.
    pub(crate) start: usize,
    pub(crate) name: Option<Name<'a>>,
    /// A package's own lines are not listed: they are the parts that start before its END.
    pub(crate) body: Vec<usize>,
    pub(crate) end: Option<usize>,
    /// It stands inside another part, which has been reported.
    pub(crate) is_nested: bool,
}

impl PartKind {
    pub(crate) fn noun(self) -> &'static str {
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
    pub(crate) fn opened_by(item: Item<'a>, start: usize) -> Option<Self> {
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

    pub(super) fn new(kind: PartKind, start: usize) -> Self {
        Self { kind, start, name: None, body: Vec::new(), end: None, is_nested: false }
    }

    /// What its END must say.
    pub(crate) fn closing_word(&self) -> Option<&'a str> {
        match self.kind {
            PartKind::Package => Some("PACKAGE"),
            PartKind::Custom => Some("CUSTOM"),
            _ => self.name.map(Name::text),
        }
    }

    /// Its heading, its body and its END.
    pub(crate) fn lines(&self) -> impl Iterator<Item = usize> {
        let heading = (self.kind != PartKind::Headless).then_some(self.start);
        heading.into_iter().chain(self.body.iter().copied()).chain(self.end)
    }
}

impl<'a> Source<'a> {
    /// Each block or sequence, with the handlers and subroutines after it. In a faulty program the first may be missing.
    pub(crate) fn units(&self) -> Vec<Vec<&Part<'a>>> {
        let mut units: Vec<Vec<_>> = Vec::new();
        for part in &self.parts {
            match (part.kind, units.last_mut()) {
                (PartKind::Handler | PartKind::Subroutine, Some(unit)) => unit.push(part),
                (PartKind::Handler | PartKind::Subroutine | PartKind::Block | PartKind::Sequence, _) => {
                    units.push(vec![part])
                }
                (PartKind::Headless, _) => units.push(vec![part]),
                _ => {}
            }
        }
        units
    }

    pub(crate) fn package(&self) -> Option<&Part<'a>> {
        self.parts.iter().find(|part| part.kind == PartKind::Package)
    }

    /// The custom data segments, and the parameter lists that have a name.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = &Part<'a>> {
        self.parts
            .iter()
            .filter(|part| part.kind == PartKind::Custom || part.kind == PartKind::List && part.name.is_some())
    }

    pub(super) fn mark_lines_adrift(&mut self) {
        let head = if self.dialect.is_sequence() { PartKind::Sequence } else { PartKind::Block };
        let headless = self.units().into_iter().filter(|parts| parts[0].kind != head).flatten();
        let lines: Vec<_> = headless.flat_map(Part::lines).collect();
        lines.into_iter().for_each(|line| self.lines[line].is_adrift = true);
    }
}
