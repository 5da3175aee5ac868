//! The `full` format: a finding with the source around it.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Renderer, Snippet};
use clextol_analysis::{Diagnostic, Level, Span};

use super::finding::Places;
use crate::cli::terminal::{is_obeyed, printable};

/// Marks that start no further apart than this many bytes share an excerpt.
const NEAR: u32 = 4000;

/// Nobody wrote a line of more bytes than this, and drawing it for each of its findings would take long.
const LONGEST_LINE: usize = 1000;

struct Mark<'a> {
    span: Span,
    kind: AnnotationKind,
    label: Option<&'a str>,
}

pub(super) fn can_show(places: &Places<'_>, found: &Diagnostic) -> bool {
    found.related.iter().map(|(span, _)| span).chain([&found.span]).all(|Span { file, range }| {
        let is_short = |at| places.with_lines(*file, |lines| lines.range(lines.line_of(at)).len() <= LONGEST_LINE);
        is_short(range.start()) && is_short(range.end())
    })
}

pub(super) fn render(places: &Places<'_>, found: &Diagnostic, in_colour: bool) -> String {
    let level = match found.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
        Level::Info => annotate_snippets::Level::INFO,
        Level::Hint => annotate_snippets::Level::HELP.with_name("hint"),
    };
    let title = level.primary_title(printable(&found.message)).id(found.rule.code);
    let excerpts = marks_by_excerpt(found).into_iter().map(|marks| excerpt(places, &marks));
    let help = found.fixes.first().map(|fix| annotate_snippets::Level::HELP.message(printable(&fix.title)));
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[Group::with_title(title).elements(excerpts).elements(help)]) + "\n\n"
}

fn marks_by_excerpt(found: &Diagnostic) -> Vec<Vec<Mark<'_>>> {
    let mut excerpts = vec![vec![Mark { span: found.span, kind: AnnotationKind::Primary, label: None }]];
    for (span, label) in &found.related {
        let mark = Mark { span: *span, kind: AnnotationKind::Context, label: Some(label) };
        let distance = |other: Span| u32::from(other.range.start()).abs_diff(span.range.start().into());
        match excerpts.iter_mut().find(|marks| marks[0].span.file == span.file && distance(marks[0].span) <= NEAR) {
            Some(marks) => marks.push(mark),
            None => excerpts.push(vec![mark]),
        }
    }
    excerpts
}

fn excerpt<'a>(places: &Places<'_>, marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let Span { file, range } = marks[0].span;
    let marked = marks.iter().fold(range, |marked, mark| marked.cover(mark.span.range));
    let (first_line, Range { start, end }) = places.with_lines(file, |lines| {
        let [first, last] = [marked.start(), marked.end()].map(|offset| lines.line_of(offset));
        (first, lines.range(first).start..lines.range(last).end)
    });
    let annotations = marks.iter().map(|mark| {
        let [from, to] = [mark.span.range.start(), mark.span.range.end()].map(|at| end.min(at.into()) - start);
        mark.kind.span(from..to).label(mark.label.map(printable))
    });
    let path = printable(&places.path(file)).into_owned();
    Snippet::source(tamed(&file.text(places.db)[start..end]))
        .path(path)
        .line_start(first_line + 1)
        .annotations(annotations)
}

/// `source` with the same offsets, and without what the renderer would pass to the terminal. The renderer itself
/// shows ASCII's control characters as pictures, but does not take a lone CR for a line end.
fn tamed(source: &str) -> String {
    let tame = |(offset, character): (usize, char)| match character {
        '\r' if !source[offset..].starts_with("\r\n") => '\n',
        _ if character.is_ascii() || !is_obeyed(character) => character,
        _ if character.len_utf8() == '¿'.len_utf8() => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    source.char_indices().map(tame).collect()
}
