//! Units of time as people write them elsewhere. CL has one spelling of each.

use clextol_syntax::{
    Fault, Kind, SyntaxError, TypedNode,
    cl::{self as syntax, SyntaxKind},
};

use super::SourceLine;
use crate::{Diagnostic, TextEdit, base::spelling};

/// CL's own spelling comes first.
const SPELLINGS: [&[&str]; 4] = [
    &["SECS", "S", "SEC", "SECOND", "SECONDS"],
    &["MINS", "M", "MIN", "MINUTE", "MINUTES"],
    &["HOURS", "H", "HR", "HRS", "HOUR"],
    &["DAYS", "D", "DAY"],
];

/// The unit that `word` is another way to write.
fn spelt_as(word: &str) -> Option<&'static str> {
    SPELLINGS.iter().find(|all| all.iter().any(|one| one.eq_ignore_ascii_case(word))).map(|all| all[0])
}

/// If `name` is such as `2MIN`: what is wrong, and what was meant.
pub(crate) fn joined(name: &str) -> Option<(&'static str, String)> {
    let (digits, word) = name.split_at(name.bytes().take_while(u8::is_ascii_digit).count());
    let unit = spelt_as(word).filter(|_| !digits.is_empty() && word.len() > 1)?;
    Some(("a time is a number, a blank, and DAYS, HOURS, MINS or SECS", format!("{digits} {unit}")))
}

fn meant_by(word: &str) -> Option<&'static str> {
    let long = SPELLINGS.into_iter().flatten().filter(|one| one.len() > 3);
    spelt_as(word).or_else(|| spelt_as(spelling::closest(word, long)?))
}

/// If the parser has stopped at a wrong word for a unit, makes `found` say so.
pub(super) fn advise(line: SourceLine<'_>, error: &SyntaxError, found: &mut Diagnostic) {
    let code = line.node.node().leaves().filter(|token| !token.kind().is_trivia());
    let rest: Vec<_> = code.skip_while(|token| token.range() != error.range).collect();
    let Some(word) = rest.first().filter(|word| error.fault == Fault::Unexpected && word.kind() == SyntaxKind::Name)
    else {
        return;
    };
    let Some(unit) = meant_by(word.text()) else { return };
    // `2 Min (a, b)` lacks an operator.
    let is_operand = match rest.iter().skip(1).take(2).map(|token| token.kind()).collect::<Vec<_>>()[..] {
        [SyntaxKind::OpenParenthesis, SyntaxKind::WhenWord] => false,
        [SyntaxKind::OpenParenthesis | SyntaxKind::Dot, ..] => true,
        _ => false,
    };
    let offset = error.range.start() - line.node.range().start();
    if is_operand
        || !syntax::keywords_expected_at(&line.node.node().to_string(), offset).contains(&SyntaxKind::MinsWord)
    {
        return;
    }
    // The parser stops at the first, and `1 HOUR 30 MIN` has two.
    let later = rest.windows(2).filter(|pair| pair[0].kind() == SyntaxKind::Number).map(|pair| pair[1]);
    let later = later.filter(|token| token.kind() == SyntaxKind::Name);
    let edits = [*word].into_iter().chain(later);
    let edits =
        edits.filter_map(|token| Some(TextEdit::replace(line.file.span(token.range()), meant_by(token.text())?)));
    found.message = format!("`{}` is not a unit of time: write {unit}", word.text());
    found.fix(format!("Change to `{unit}`"), edits);
}
