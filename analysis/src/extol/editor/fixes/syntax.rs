//! The fixes for the parser's errors.

use clextol_syntax::{
    Fault, SyntaxError, TextRange, TextSize,
    extol::{Expected, NUMBER_TYPES, Shape, TYPE_WORDS, expected_after, parse, table::Verb},
    text_range,
};

use super::fix;
use crate::{
    Fix, Span, TextEdit,
    base::spelling::{closest, completed},
    extol::model::Program,
};

/// No fix reads more of a line than this.
const LONGEST_LINE: usize = 500;

pub(super) fn for_error(program: &Program<'_>, error: &SyntaxError) -> Option<Fix> {
    let (written, span, typed) = (program.text(error.range), program.span(error.range), program.source.typed);
    match error.fault {
        // A comment or a directive between the words must not be lost.
        Fault::BrokenPhrase | Fault::KeywordCase if !written.contains(['/', '#']) => {
            write(span, error.message.split('`').nth(1)?)
        }
        Fault::MisplacedLabel => {
            let before = &typed[..span.range.start().into()];
            let code = before.trim_end_matches([' ', '\t']);
            let gap = span.file.span(text_range(code.len(), before.len()));
            let line_end = if code.is_empty() || code.ends_with(['\n', '\r']) { "" } else { "\n" };
            Some(fix("Move the label to column 1", TextEdit::replace(gap, line_end)))
        }
        Fault::IllegalCharacter | Fault::MalformedCharacter => other_language(span, typed),
        Fault::Unexpected if written == "<>" => write(span, "!="),
        Fault::Unexpected => unexpected_word(program, error, span),
        Fault::Unfinished => {
            let start = program.statement_around(error.range).start();
            let expected = expected_after(&program.source.text[..error.range.end().into()], start);
            let words = only_way_on(&expected)?;
            Some(fix(format!("Add `{words}`"), TextEdit::insert(span.file, span.range.end(), format!(" {words}"))))
        }
        _ => None,
    }
}

fn unexpected_word(program: &Program<'_>, error: &SyntaxError, span: Span) -> Option<Fix> {
    let (text, start) = (&*program.source.text, program.statement_around(error.range).start());
    let written = &text[error.range];
    let expected = expected_after(&text[..error.range.start().into()], start);
    let add = |words| {
        Some(fix(format!("Add `{words}`"), TextEdit::insert(span.file, span.range.start(), format!("{words} "))))
    };
    let is_assignment = || {
        text[error.range.end().into()..].trim_start().starts_with('=')
            || parse(&format!("let {}", rest_of_line(text, start))).errors().is_empty()
    };
    let (joined, words) = (written.replace(' ', ""), keywords(&expected));
    if start == error.range.start() && is_assignment() {
        add("let")
    } else if stands_for_then(program, error.range) {
        write(span, "then")
    } else if words.contains(&&*joined) {
        write(span, &joined)
    } else if let Some(near) = closest(written, &words).copied().or_else(|| unit_meant(written, &words)) {
        write(span, near)
    } else {
        let missing = only_way_on(&expected)?;
        let before = format!("{}{missing} ", &text[TextRange::new(start, error.range.start())]);
        let tried = parse(&format!("{before}{}", rest_of_line(text, error.range.start())));
        let is_in_the_way = tried.errors().iter().any(|error| error.range.start() == TextSize::of(&before));
        if is_in_the_way { in_the_place_of(span, program.source.typed, missing) } else { add(missing) }
    }
}

/// Whether the stray word at `range` stands where an `if` lacks its `then`.
fn stands_for_then(program: &Program<'_>, range: TextRange) -> bool {
    let all = program.all_statements();
    let before = all[..all.partition_point(|statement| statement.range.end() <= range.start())].last();
    let open = before.filter(|statement| statement.verb == Verb::If && !program.says(statement, "then"));
    open.and_then(|open| program.source.stray_word_after(open.range.end()))
        .is_some_and(|it| it.start() == range.start())
}

/// Writes `words` for a wrong word. Another unit of time must not pass for a mere spelling.
fn in_the_place_of(wrong: Span, typed: &str, words: &str) -> Option<Fix> {
    let written = &typed[wrong.range];
    if words != "minutes" || written.starts_with(['m', 'M']) {
        return write(wrong, words);
    }
    let before = typed[..wrong.range.start().into()].trim_end_matches([' ', '\t']);
    let rest = before.trim_end_matches(|digit: char| digit.is_ascii_digit());
    let is_plain = written.starts_with("sec") && rest.trim_end().ends_with("after");
    match before[rest.len()..].parse::<u32>() {
        Ok(seconds) if is_plain && seconds % 60 == 0 => {
            let time = wrong.file.span(text_range(rest.len(), wrong.range.end().into()));
            write(time, &format!("{} minutes", seconds / 60))
        }
        _ => Some(fix("Write `minutes`, which changes the time", TextEdit::replace(wrong, words))),
    }
}

/// The unit of time among `words` that `written` is short for. `ms` is not short for `minutes`.
fn unit_meant(written: &str, words: &[&str]) -> Option<&'static str> {
    let stem = written.strip_suffix('s').filter(|stem| stem.len() > 1).unwrap_or(written);
    completed(stem, &["seconds", "minutes", "ticks"]).filter(|unit| words.contains(unit))
}

fn write(span: Span, text: &str) -> Option<Fix> {
    Some(fix(format!("Write `{text}`"), TextEdit::replace(span, text)))
}

fn rest_of_line(text: &str, from: TextSize) -> &str {
    let rest = &text[from.into()..];
    rest[..rest.floor_char_boundary(LONGEST_LINE)].split(['\n', '\r']).next().unwrap_or_default()
}

/// Mends the signs that come from C, and the quotes that come from a word processor.
fn other_language(span: Span, typed: &str) -> Option<Fix> {
    let (start, line) = (usize::from(span.range.start()), rest_of_line(typed, span.range.start()));
    let up_to = |rest: &str| span.file.span(text_range(start, start + line.len() - rest.len()));
    let operators = [("&&", "AND"), ("||", "OR"), ("&", "BAND"), ("|", "BOR"), ("!", "NOT"), ("~", "BNOT")];
    if line.starts_with(';') {
        Some(fix("Remove the `;`", TextEdit::delete(span)))
    } else if let Some((rest, word)) = operators.iter().find_map(|(sign, word)| Some((line.strip_prefix(sign)?, word)))
    {
        let before = if typed[..start].ends_with([' ', '\t', '(']) { "" } else { " " };
        let after = if rest.starts_with([' ', '\t']) { "" } else { " " };
        Some(fix(format!("Write `{word}`"), TextEdit::replace(up_to(rest), format!("{before}{word}{after}"))))
    } else {
        let (inside, rest) = match line.strip_prefix('\'') {
            // `'\n'` is meant as a number, so a string would not do.
            Some(rest) => rest.split_once('\'').filter(|(inside, _)| !inside.starts_with('\\'))?,
            None => line.strip_prefix(['“', '”', '„'])?.split_once(['“', '”'])?,
        };
        let edit = TextEdit::replace(up_to(rest), format!("\"{inside}\""));
        (!inside.contains('"')).then(|| fix("Write straight double quotes", edit))
    }
}

/// The words that must come next, if there is no choice.
fn only_way_on(expected: &Expected) -> Option<&str> {
    match &expected.phrases[..] {
        [only] if only == "is" => Some("is true"),
        [only] if !expected.complete && expected.slot.is_none() => Some(only),
        _ => None,
    }
}

/// The words that the grammar could take next.
fn keywords(expected: &Expected) -> Vec<&str> {
    let mut words: Vec<_> = expected.phrases.iter().filter_map(|phrase| phrase.split([' ', ':']).next()).collect();
    if expected.within == Some(Shape::NumberType) {
        words.extend(NUMBER_TYPES.iter().chain(TYPE_WORDS));
    } else if expected.complete {
        words.extend(Verb::ALL.iter().map(|verb| verb.first_word()));
    }
    words
}
