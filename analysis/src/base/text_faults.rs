//! Faults that a text got on its way here, whatever its language: its line ends, and characters that nobody can see.

use clextol_syntax::{DOUBLED_LINE_END, TextRange, invisible, lacks_line_ends, range_in, text_range};

use crate::{
    Db, Diagnostic, File, Language,
    base::{any_kind::AnyKind, diagnostic::Report},
    rules::{self, Rule},
};

/// How far from a finding its line is searched.
const REACH: usize = 200;

/// The rules about how a line is cut into words, which any character on it can upset.
const OF_READING: [&Rule; 9] = [
    &rules::SYNTAX,
    &rules::ILLEGAL_CHARACTER,
    &rules::UNKNOWN_DIRECTIVE,
    &rules::UNPAIRED_DIRECTIVE,
    &rules::INDENTED_DIRECTIVE,
    &rules::INDENTED_LABEL,
    &rules::BROKEN_CONTINUATION,
    &rules::BROKEN_PHRASE,
    &rules::MALFORMED_CHARACTER,
];

/// Makes the findings of `file` name such a fault, where it is their cause.
pub(crate) fn explain(db: &dyn Db, file: File, found: &mut Vec<Diagnostic>) {
    let (text, language) = (file.text(db), file.language(db));
    if !found.is_empty() && !text.is_ascii() {
        name_invisible_characters(db, file, found);
    }
    let mut report = Report::default();
    if let Some(lost) = lost_line_ends(db, file) {
        // Only EXTOL can be written on one line.
        if language != Language::Extol {
            found.clear();
        }
        found.push(lost);
    } else if language.is_source()
        && text.contains(DOUBLED_LINE_END)
        && let Some(start) = text.find(DOUBLED_LINE_END)
    {
        let message = "this file's line ends are CR CR LF, which editors count as two lines: make them CR LF";
        report.add(&rules::LINE_ENDS, file.span(text_range(start, start)), message);
    }
    found.append(&mut report.diagnostics);
}

pub(crate) fn lost_line_ends(db: &dyn Db, file: File) -> Option<Diagnostic> {
    let mut report = lacks_line_ends(file.text(db)).then(Report::default)?;
    let rule = if file.language(db) == Language::Cl { &rules::UNCHECKED_FILE } else { &rules::LINE_ENDS };
    let message = "this file has no line ends, so it is read as one line: copy it from its system again, as text";
    report.add(rule, file.span(TextRange::default()), message);
    report.diagnostics.pop()
}

fn name_invisible_characters(db: &dyn Db, file: File, found: &mut [Diagnostic]) {
    let (text, characters) = (file.text(db), invisible_in_code(db, file));
    let first_in = |range: TextRange| {
        let first = characters.partition_point(|(place, _)| place.end() < range.start());
        characters[first..].iter().take(REACH).take_while(move |(place, _)| place.start() <= range.end())
    };
    for found in found {
        let range = found.span.range;
        let cause = match OF_READING.contains(&found.rule) {
            true => first_in(range).next().or_else(|| first_in(rest_of_lines(text, range)).next()),
            false => first_in(range).find(|(_, character)| invisible::has_no_width(*character)),
        };
        if let Some(&(place, character)) = cause
            && let Some(name) = invisible::name(character)
        {
            found.message += &format!(" (the text has {name}, U+{:04X})", u32::from(character));
            found.related(file.span(place), name);
        }
    }
}

/// Those outside comments, in order.
fn invisible_in_code(db: &dyn Db, file: File) -> Vec<(TextRange, char)> {
    let text = file.text(db).trim_start_matches('\u{FEFF}');
    let is_invisible = |character| invisible::name(character).is_some();
    let Some(parse) = text.contains(is_invisible).then(|| file.passing_syntax(db)).flatten() else { return Vec::new() };
    let code =
        parse.root::<AnyKind>().leaves().filter(|token| !["--", "/*"].iter().any(|it| token.text().starts_with(it)));
    let places = code.flat_map(|token| {
        token.text().matches(is_invisible).map(move |found| range_in(token.text(), found) + token.range().start())
    });
    let characters = places.filter_map(|place| Some((place, file.text(db)[place].chars().next()?)));
    characters.filter(|&(place, character)| character != '\u{FEFF}' || place.start() > 0.into()).collect()
}

fn rest_of_lines(text: &str, range: TextRange) -> TextRange {
    let (start, end) = (usize::from(range.start()), usize::from(range.end()));
    let in_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let before = text.as_bytes()[..start].iter().rev().take(REACH).take_while(in_line).count();
    let after = text.as_bytes()[end..].iter().take(REACH).take_while(in_line).count();
    text_range(start - before, end + after)
}
