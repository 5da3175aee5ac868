//! One logical line, and places in it.

use clextol_syntax::{
    SyntaxError, TextRange, TypedNode,
    cl::{
        Token,
        ast::{self, DirectiveKind, Item, Line, Name, Statement},
    },
};

use super::Source;
use crate::{File, Span};

#[derive(Clone, Copy)]
pub(crate) struct SourceLine<'a> {
    pub(crate) file: File,
    pub(crate) node: Line<'a>,
    pub(crate) label: Option<ast::Label<'a>>,
    pub(crate) item: Option<Item<'a>>,
    pub(crate) statement: Option<Statement<'a>>,
    pub(crate) errors: &'a [SyntaxError],
    /// Its tree may not be what the author meant, so nothing more is said about it.
    pub(crate) is_spoiled: bool,
    /// The block or sequence that it belongs to is missing.
    pub(super) is_adrift: bool,
    pub(crate) is_debug: bool,
    /// A %DEBUG line includes its file.
    pub(super) is_in_debug_file: bool,
}

/// What a line holds, as far as the order of lines cares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineKind {
    Local,
    External,
    Parameter,
    Define,
    Attribute,
    Directive(Option<DirectiveKind>),
    Heading,
    End,
    /// Or a line that could not be read.
    Statement,
}

/// A text can be included twice, so a span alone does not say which line of the program is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Location {
    pub(crate) line: usize,
    pub(crate) span: Span,
}

impl Location {
    /// Another range of the same line.
    pub(crate) fn with(self, range: TextRange) -> Self {
        Self { span: self.span.file.span(range), ..self }
    }
}

impl SourceLine<'_> {
    /// Whether nothing is known of what it was meant to be.
    pub(crate) fn is_unread(&self) -> bool {
        self.is_spoiled && self.item.is_none() && self.statement.is_none()
    }

    pub(crate) fn kind(&self) -> LineKind {
        match self.item {
            Some(Item::Local(_)) => LineKind::Local,
            Some(Item::External(_)) => LineKind::External,
            Some(Item::Parameter(_)) => LineKind::Parameter,
            Some(Item::Define(_)) => LineKind::Define,
            Some(Item::Attribute(_)) => LineKind::Attribute,
            Some(Item::Directive(directive)) => LineKind::Directive(directive.kind()),
            Some(Item::End(_)) => LineKind::End,
            Some(_) => LineKind::Heading,
            None => LineKind::Statement,
        }
    }
}

impl<'a> Source<'a> {
    pub(crate) fn location(&self, line: usize, range: TextRange) -> Location {
        Location { line, span: self.lines[line].file.span(range) }
    }

    /// All of a line but its indentation and closing comment.
    pub(crate) fn code(&self, line: usize) -> Location {
        self.location(line, self.lines[line].node.code_range())
    }

    /// The first word of a heading, declaration or directive.
    pub(crate) fn keyword(&self, line: usize) -> Location {
        self.lines[line].item.map_or_else(|| self.code(line), |item| self.location(line, ast::keyword_range(item)))
    }

    /// That word, as a message has it.
    pub(crate) fn keyword_text(&self, line: usize) -> String {
        self.text(self.keyword(line).span).to_ascii_uppercase()
    }

    /// The text that describes the PARAMETER on a line.
    pub(crate) fn description(&self, line: usize) -> Option<Token<'a>> {
        if let Item::Parameter(parameter) = self.lines[line].item? { parameter.description() } else { None }
    }

    pub(crate) fn label(&self, line: usize) -> Option<Location> {
        self.lines[line].label.map(|label| self.location(line, label.range()))
    }

    /// The code of an expression or a clause, on one line and without comments.
    pub(crate) fn compact_text(&self, at: Location) -> String {
        let mut path = self.lines[at.line].node.node().path_to(at.span.range.start());
        path.find(|node| node.range() == at.span.range).map(|node| node.compact_text()).unwrap_or_default()
    }

    /// What stands for a line in a message: its keyword, with its name if it has one.
    pub(crate) fn title(&self, index: usize) -> Location {
        let line = self.lines[index];
        let Some(node) = line.item.map(TypedNode::node).or(line.statement.map(TypedNode::node)) else {
            return self.code(index);
        };
        let is_heading = line.item.is_some_and(|item| !matches!(item, Item::Attribute(_)));
        let mut tokens = node.tokens();
        let first = tokens.next().map_or(node.range(), |first| first.range());
        let name = tokens.find_map(Name::cast).filter(|_| is_heading);
        self.location(index, name.map_or(first, |name| first.cover(name.range())))
    }
}
