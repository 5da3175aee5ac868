//! Edits that add or remove a declaration.

use clextol_syntax::{
    Kind, TextRange, TypedNode,
    cl::{
        SyntaxKind, Token,
        ast::{self, Item, Name},
    },
};

use super::Checker;
use crate::{
    Fix, TextEdit,
    cl::{splice::SourceLine, types::Base},
};

/// The declarations of a routine are looked for in this many lines after its heading.
const MOST_DECLARATION_LINES: usize = 1000;

impl<'a> Checker<'a> {
    /// A new line after `line`, indented as `like` is unless it is a directive.
    pub(super) fn line_after(&self, line: SourceLine<'a>, text: &str, like: SourceLine<'a>) -> TextEdit {
        let margin =
            &self.text_of(like.file)[TextRange::new(like.node.range().start(), like.node.code_range().start())];
        let indent = if margin.trim().is_empty() && !text.starts_with('%') { margin } else { "" };
        let has_end = self.text_of(line.file)[line.node.range()].ends_with(['\n', '\r']);
        let text = if has_end { format!("{indent}{text}\n") } else { format!("\n{indent}{text}") };
        TextEdit::insert(line.file, line.node.range().end(), text)
    }

    /// Puts `text` among the declarations after the line `heading`: behind the last one that `follows` accepts.
    fn declaration_fix(&self, heading: usize, text: String, follows: fn(Item<'_>) -> bool) -> Fix {
        let (heading, lines) = (self.source.lines[heading], &self.source.lines[heading + 1..]);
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

    pub(super) fn external_declaration(&self, name: Name<'a>) -> Option<Fix> {
        let text = format!("EXTERNAL {}", &self.text_of(self.line.file)[name.range()]);
        let follows = |item: Item<'_>| matches!(item, Item::External(_));
        // A LOCAL can be mapped only on a point that is declared above it.
        let follows: fn(Item<'_>) -> bool =
            if matches!(self.line.item, Some(Item::Local(_))) { |_| false } else { follows };
        self.is_worth_advice().then(|| self.declaration_fix(self.place.position.program, text, follows))
    }

    pub(super) fn local_declaration(&self, heading: usize, text: String) -> Fix {
        self.declaration_fix(heading, text, |item| {
            matches!(item, Item::External(_) | Item::Parameter(_) | Item::Local(_))
        })
    }

    /// What could stand in the place of a literal that is not of the type `wanted`.
    pub(super) fn literal_fixes(&self, literal: ast::Expression<'a>, wanted: Base<'a>) -> Vec<Fix> {
        let (text, number) = (literal.string(), literal.number());
        let text = text.as_deref().map(str::trim);
        let is_plain = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let meant = match (wanted, wanted.states()) {
            (_, Some(states)) if let Some(state) = text.and_then(|text| states.state(text)) => {
                Some(self.as_written(&state.name))
            }
            (_, Some(states)) if text.is_some() || number.is_some() => {
                return self.state_fixes(literal.range(), states);
            }
            (Base::Number, _) => {
                text.filter(is_plain).and_then(|text| text.parse::<f64>().ok()).map(|it| it.to_string())
            }
            (Base::Logical, _) => {
                let is_written = |&(state, amount): &(&str, f64)| {
                    number == Some(amount) || text.is_some_and(|it| it.eq_ignore_ascii_case(state))
                };
                [("Off", 0.0), ("On", 1.0)].into_iter().find(is_written).map(|(state, _)| state.to_owned())
            }
            _ => None,
        };
        meant.into_iter().map(|meant| Fix::change(self.span(literal.range()), meant)).collect()
    }

    pub(super) fn set_inclusion(&self, set: &str) -> Fix {
        self.declaration_fix(self.place.position.program, format!("%INCLUDE_SET {set}"), |_| false)
    }

    /// Takes a name out of the declaration on the current line, and all of it if that is its only one. Comments stay.
    pub(super) fn removal(&self, name: Name<'a>) -> Option<TextEdit> {
        let declaration = self.line.item.filter(|_| self.is_worth_advice())?.node();
        let names: Vec<_> = declaration.tokens().filter_map(Name::cast).map(Name::range).collect();
        let position = names.iter().position(|&range| range == name.range())?;
        let (before, next) = (position.checked_sub(1).map(|before| names[before]), names.get(position + 1));
        let with_next = next.map(|next| TextRange::new(name.range().start(), next.start()));
        let with_earlier = before.map(|before| TextRange::new(before.end(), name.range().end()));
        let mut ways = with_next.into_iter().chain(with_earlier);
        let Some(first) = ways.clone().next() else { return Some(self.line_removal()) };
        Some(match ways.find(|&range| self.comments_in(range).next().is_none()) {
            Some(range) => TextEdit::delete(self.span(range)),
            None => self.removal_around_comments(first, name, next.is_none()),
        })
    }

    fn comments_in(&self, range: TextRange) -> impl Iterator<Item = Token<'a>> {
        let tokens = self.line.node.node().leaves();
        tokens.filter(move |token| token.kind() == SyntaxKind::Comment && range.contains_range(token.range()))
    }

    /// Leaves of the current line only its comments, each on a line of its own.
    fn line_removal(&self) -> TextEdit {
        let (whole, text) = (self.line.node.range(), self.text_of(self.line.file));
        let margin = &text[TextRange::new(whole.start(), self.line.node.code_range().start())];
        let indent = if margin.trim().is_empty() { margin } else { "" };
        let kept = self.comments_in(whole).map(|comment| format!("{indent}{}\n", comment.text()));
        TextEdit::replace(self.span(whole), kept.collect::<String>())
    }

    /// Takes the name and the comma out of `range`, which goes over several lines.
    fn removal_around_comments(&self, range: TextRange, name: Name<'a>, is_last: bool) -> TextEdit {
        let tokens = self.line.node.node().leaves().filter(|token| range.contains_range(token.range()));
        let kept = tokens.filter(|token| token.kind() != SyntaxKind::Comma && token.range() != name.range());
        let mut text: String =
            kept.map(|token| if token.kind() == SyntaxKind::Newline { "\n" } else { token.text() }).collect();
        // A continuation line with no code left on it goes too.
        if is_last && self.line.node.code_range().end() == range.end() {
            let rest = &self.text_of(self.line.file)[TextRange::new(range.end(), self.line.node.range().end())];
            let start = text.rfind('\n').unwrap_or(text.len());
            text.truncate(if rest.trim().is_empty() { start } else { (start + 1).min(text.len()) });
        }
        TextEdit::replace(self.span(range), text)
    }

    pub(super) fn label_removal(&self, line: SourceLine<'a>) -> Option<TextEdit> {
        let label = line.label?.range();
        let next = line
            .node
            .node()
            .leaves()
            .find(|token| token.range().start() >= label.end() && !token.kind().is_trivia())?;
        let is_commented = line
            .node
            .node()
            .leaves()
            .any(|token| token.kind() == SyntaxKind::Comment && token.range().end() <= next.range().start());
        (!is_commented).then(|| TextEdit::delete(line.file.span(TextRange::new(label.start(), next.range().start()))))
    }

    /// Removes the subroutine whose heading is the current line.
    pub(super) fn routine_removal(&self, name: Name<'a>) -> Option<TextEdit> {
        let end = self.source.lines[self.index..].iter().find(|line| matches!(line.item, Some(Item::End(_))))?;
        let is_own =
            matches!(end.item, Some(Item::End(end)) if end.name().is_some_and(|closed| closed.is(name.text())));
        (is_own && end.file == self.line.file)
            .then(|| TextEdit::delete(self.span(self.line.node.range().cover(end.node.range()))))
    }
}
