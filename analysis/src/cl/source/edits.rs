//! Edits that add, remove or respell a declaration, and keep the comments and the layout around it.

use clextol_syntax::{
    Kind, TextRange, TypedNode,
    cl::{
        SyntaxKind, Token,
        ast::{Item, Name},
    },
};

use super::{Location, Source, SourceLine};
use crate::{Fix, TextEdit};

/// The declarations of a routine are looked for in this many lines after its heading.
const MOST_DECLARATION_LINES: usize = 1000;

impl<'a> Source<'a> {
    /// A new line after `line`, indented as `like` is unless it is a directive.
    pub(crate) fn line_after(&self, line: SourceLine<'a>, text: &str, like: SourceLine<'a>) -> TextEdit {
        let indent = if text.starts_with('%') { "" } else { self.indent(like) };
        let has_end = self.text_of(line.file)[line.node.range()].ends_with(['\n', '\r']);
        let text = if has_end { format!("{indent}{text}\n") } else { format!("\n{indent}{text}") };
        TextEdit::insert(line.file, line.node.range().end(), text)
    }

    /// Puts `text` among the declarations after the line `heading`: behind the last one that `follows` accepts.
    fn declaration_fix(&self, heading: usize, text: String, follows: fn(Item<'_>) -> bool) -> Fix {
        let (heading, lines) = (self.lines[heading], &self.lines[heading + 1..]);
        let is_declaration = |line: &&SourceLine<'_>| {
            matches!(
                line.item,
                Some(Item::Local(_) | Item::External(_) | Item::Parameter(_) | Item::Define(_) | Item::Directive(_))
            )
        };
        let declarations = lines.iter().take(MOST_DECLARATION_LINES).take_while(is_declaration);
        let own = declarations.filter(|line| line.file == heading.file && !line.is_debug);
        let last = own.filter(|line| line.item.is_some_and(follows)).last().copied();
        let edit = self.line_after(last.unwrap_or(heading), &text, last.or(lines.first().copied()).unwrap_or(heading));
        Fix { title: format!("Add `{text}`"), edits: vec![edit] }
    }

    /// Declares the point that is named `at`, under the `heading` of its block or sequence.
    pub(crate) fn external_declaration(&self, heading: usize, at: Location) -> Fix {
        let follows = |item: Item<'_>| matches!(item, Item::External(_));
        // A LOCAL can be mapped only on a point that is declared above it.
        let follows: fn(Item<'_>) -> bool =
            if matches!(self.lines[at.line].item, Some(Item::Local(_))) { |_| false } else { follows };
        self.declaration_fix(heading, format!("EXTERNAL {}", self.text(at.span)), follows)
    }

    pub(crate) fn local_declaration(&self, heading: usize, text: String) -> Fix {
        self.declaration_fix(heading, text, |item| {
            matches!(item, Item::External(_) | Item::Parameter(_) | Item::Local(_))
        })
    }

    pub(crate) fn set_inclusion(&self, heading: usize, set: &str) -> Fix {
        self.declaration_fix(heading, format!("%INCLUDE_SET {set}"), |_| false)
    }

    /// Takes the name `at` out of its declaration, and all of that if it is its only one. Comments stay.
    pub(crate) fn removal(&self, at: Location) -> Option<TextEdit> {
        let (line, name) = (self.lines[at.line], at.span.range);
        let names: Vec<_> = line.item?.node().tokens().filter_map(Name::cast).map(Name::range).collect();
        let position = names.iter().position(|&range| range == name)?;
        let (before, next) = (position.checked_sub(1).map(|before| names[before]), names.get(position + 1));
        let with_next = next.map(|next| TextRange::new(name.start(), next.start()));
        let with_earlier = before.map(|before| TextRange::new(before.end(), name.end()));
        let mut ways = with_next.into_iter().chain(with_earlier);
        let Some(first) = ways.clone().next() else { return Some(self.line_removal(line)) };
        Some(match ways.find(|&range| comments_in(line, range).next().is_none()) {
            Some(range) => TextEdit::delete(line.file.span(range)),
            None => self.removal_around_comments(line, first, name, next.is_none()),
        })
    }

    /// Leaves of a line only its comments, each on a line of its own.
    fn line_removal(&self, line: SourceLine<'a>) -> TextEdit {
        let (whole, indent) = (line.node.range(), self.indent(line));
        let kept = comments_in(line, whole).map(|comment| format!("{indent}{}\n", comment.text()));
        TextEdit::replace(line.file.span(whole), kept.collect::<String>())
    }

    fn indent(&self, line: SourceLine<'a>) -> &'a str {
        let margin =
            &self.text_of(line.file)[TextRange::new(line.node.range().start(), line.node.code_range().start())];
        if margin.trim().is_empty() { margin } else { "" }
    }

    /// Takes the name and the comma out of `range`, which goes over several lines.
    fn removal_around_comments(
        &self,
        line: SourceLine<'a>,
        range: TextRange,
        name: TextRange,
        is_last: bool,
    ) -> TextEdit {
        let tokens = line.node.node().leaves().filter(|token| range.contains_range(token.range()));
        let kept = tokens.filter(|token| token.kind() != SyntaxKind::Comma && token.range() != name);
        let mut text: String =
            kept.map(|token| if token.kind() == SyntaxKind::Newline { "\n" } else { token.text() }).collect();
        // A continuation line with no code left on it goes too.
        if is_last && line.node.code_range().end() == range.end() {
            let rest = &self.text_of(line.file)[TextRange::new(range.end(), line.node.range().end())];
            let start = text.rfind('\n').unwrap_or(text.len());
            text.truncate(if rest.trim().is_empty() { start } else { (start + 1).min(text.len()) });
        }
        TextEdit::replace(line.file.span(range), text)
    }

    pub(crate) fn label_removal(&self, line: usize) -> Option<TextEdit> {
        let line = self.lines[line];
        let (label, tokens) = (line.label?.range(), || line.node.node().leaves());
        let next = tokens().find(|token| token.range().start() >= label.end() && !token.kind().is_trivia())?.range();
        let is_commented = comments_in(line, TextRange::new(line.node.range().start(), next.start())).next().is_some();
        (!is_commented).then(|| TextEdit::delete(line.file.span(TextRange::new(label.start(), next.start()))))
    }

    /// Removes the subroutine that has this heading and name.
    pub(crate) fn routine_removal(&self, heading: usize, name: &str) -> Option<TextEdit> {
        let end = self.lines[heading..].iter().find(|line| matches!(line.item, Some(Item::End(_))))?;
        let is_own = matches!(end.item, Some(Item::End(end)) if end.name().is_some_and(|closed| closed.is(name)));
        let heading = self.lines[heading];
        (is_own && end.file == heading.file)
            .then(|| TextEdit::delete(end.file.span(heading.node.range().cover(end.node.range()))))
    }

    /// Edits that change a name all through the file of `at`, unless the program has the new name already.
    pub(crate) fn respelt(&self, at: Location, old: &str, new: &str) -> Option<Vec<TextEdit>> {
        let mut edits = Vec::new();
        for line in &self.lines {
            for name in line.node.node().leaves().filter_map(Name::cast) {
                if name.is(new) || name.is(old) && line.file != at.span.file {
                    return None;
                }
                edits.extend(name.is(old).then(|| TextEdit::replace(line.file.span(name.range()), new)));
            }
        }
        Some(edits)
    }
}

fn comments_in(line: SourceLine<'_>, range: TextRange) -> impl Iterator<Item = Token<'_>> {
    let tokens = line.node.node().leaves();
    tokens.filter(move |token| token.kind() == SyntaxKind::Comment && range.contains_range(token.range()))
}
