//! Reports the parser's errors, each at the level that the dialect gives it, and with its fix.

use clextol_syntax::{
    Fault, Kind, SyntaxError, TextRange, TextSize, TypedNode,
    cl::{self as syntax, LAST_COLUMN, SyntaxKind, ast::Name},
    text_range,
};
use rustc_hash::FxHashSet;

use super::{Key, Source, SourceLine, dialect::Dialect, half_typed, key, time_units};
use crate::{
    Db, Diagnostic, Level, TextEdit,
    base::{diagnostic::Report, spelling},
    rules,
};

/// Looking for a forgotten `&` means parsing again, so it is bounded: in lines, in bytes, and in tries for a program.
const MOST_JOINED: usize = 12;
const LONGEST_JOINED: u32 = 4000;
const MOST_TRIES: usize = 200;

/// Gives the names on lines that could not be read and may have been declarations.
pub(super) fn report(source: &mut Source<'_>, report: &mut Report) -> FxHashSet<Key> {
    let (db, dialect, mut doubtful) = (source.db, source.dialect, FxHashSet::default());
    let stray_words = half_typed::find(&source.lines, dialect, source.is_incomplete(), &mut doubtful);
    let (mut index, mut tries) = (0, 0);
    while let Some(&line) = source.lines.get(index) {
        if line.errors.is_empty() && !line.is_spoiled && stray_words.is_empty() {
            index += 1;
            continue;
        }
        tries += usize::from(line.is_spoiled);
        let broken = (line.is_spoiled && tries <= MOST_TRIES).then(|| broken_statement(&source.lines, index)).flatten();
        let group = &mut source.lines[broken.clone().unwrap_or(index..index + 1)];
        let stray = stray_words.binary_search_by_key(&index, |stray| stray.line).ok().filter(|_| broken.is_none());
        let stray = stray.map(|found| &stray_words[found]);
        if broken.is_some() {
            missing_continuation(group, line, report);
        } else if let Some(stray) = stray.filter(|stray| stray.explains(line)) {
            stray.report(line, report);
        } else {
            line.errors.iter().for_each(|error| syntax_error(db, line, error, dialect, report));
        }
        if stray.is_some() {
            (group[0].is_spoiled, group[0].statement) = (true, None);
        }
        if group[0].is_spoiled && group[0].statement.is_none() {
            let words = group.iter().flat_map(|line| line.node.node().leaves()).filter_map(Name::cast);
            doubtful.extend(words.map(|name| key(name.text())));
        }
        index = broken.map_or(index + 1, |lines| lines.end);
    }
    doubtful
}

/// The lines around the faulty one at `index` that would be one good statement if `&` joined them.
fn broken_statement(lines: &[SourceLine<'_>], index: usize) -> Option<std::ops::Range<usize>> {
    let is_unfinished = lines[index].errors.iter().any(|error| error.fault == Fault::Unfinished);
    let earlier = index.checked_sub(1).filter(|&earlier| !lines[earlier].is_spoiled);
    [is_unfinished.then_some(index), earlier].into_iter().flatten().find_map(|first| {
        let mut text = lines[first].node.node().to_string();
        for (next, pair) in (first + 1..).zip(lines[first..].windows(2)).take(MOST_JOINED) {
            let touches = pair[0].file == pair[1].file && pair[0].node.range().end() == pair[1].node.range().start();
            if !touches || TextSize::of(&text) + pair[1].node.range().len() > LONGEST_JOINED.into() {
                return None;
            }
            text = format!("{text}&{}", pair[1].node.node());
            match syntax::parse(&text).errors().iter().find(|error| error.fault != Fault::PastLastColumn) {
                None => return Some(first..next + 1),
                Some(error) if error.fault == Fault::Unfinished => {}
                Some(_) => return None,
            }
        }
        None
    })
}

fn missing_continuation(group: &mut [SourceLine<'_>], faulty: SourceLine<'_>, report: &mut Report) {
    let Some(error) = faulty.errors.iter().find(|error| error.fault.spoils_tree()) else { return };
    let message = if faulty.node.range() == group[0].node.range() {
        format!("{}; if the statement goes on in the next line, that line needs `&` in column 1", error.message)
    } else {
        "this line continues the statement before it, so it needs `&` in column 1".to_owned()
    };
    let edits = group[1..].iter().map(|line| {
        let start = line.node.range().start();
        let is_indented = line.node.node().leaves().next().is_some_and(|token| token.text().starts_with("  "));
        let replaced = TextRange::at(start, u32::from(is_indented).into());
        TextEdit::replace(line.file.span(replaced), if line.node.code_range().start() == start { "& " } else { "&" })
    });
    let found = report.add(&rules::BROKEN_CONTINUATION, faulty.file.span(error.range), message);
    found.fix("Add the `&`", edits).at_most(if faulty.is_debug { Level::Warning } else { Level::Error });
    group.iter_mut().for_each(|line| line.is_spoiled = true);
}

fn syntax_error(db: &dyn Db, line: SourceLine<'_>, error: &SyntaxError, dialect: Dialect, report: &mut Report) {
    let found = report.syntax_error(line.file, error);
    // The CL/AM manual forbids these two, and then does both in its own examples.
    let is_tolerated =
        !dialect.is_sequence() && matches!(error.fault, Fault::IndentedDirective | Fault::CommentLineInStatement);
    // Only a %DEBUG in column 1 hides its line from the ordinary build.
    let is_hidden = if error.fault == Fault::IndentedDirective { line.is_in_debug_file } else { line.is_debug };
    if is_hidden || is_tolerated {
        found.at_most(Level::Warning);
    }
    // Each fix takes a walk along the line.
    if line.errors.len() > MOST_TRIES {
        return;
    }
    time_units::advise(line, error, found);
    // Completion checks a draft, whose offsets are not those of the file.
    let Some(before) = line.file.text(db).get(..error.range.start().into()) else { return };
    let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let margin = line.file.span(text_range(line_start, before.len()));
    let is_first = before[line_start..].trim().is_empty();
    let whole = TextEdit::delete(found.span);
    match error.fault {
        Fault::StraySemicolon => found.fix("Remove the `;`", [whole]),
        Fault::IndentedDirective => found.fix("Move the directive to column 1", [TextEdit::delete(margin)]),
        Fault::MisplacedContinuation if is_first => {
            let moved = format!("&{}", &before[line_start..]);
            found.fix(
                "Move the `&` to column 1",
                [TextEdit::replace(line.file.span(margin.range.cover(error.range)), moved)],
            )
        }
        Fault::MisplacedContinuation => move_continuation_down(line, found),
        Fault::ContinuationAfterGap if line.node.range().start() == margin.range.start() => {
            found.fix("Remove the `&`", [TextEdit::replace(whole.span, " ")])
        }
        Fault::PastLastColumn => break_line(line, margin.range, found),
        Fault::Unexpected if opens_assignment(line, error.range.start()) => {
            found.fix("Add SET", [TextEdit::insert(line.file, error.range.start(), "SET ")])
        }
        Fault::UnknownDirective => {
            let directives =
                ["%PAGE", "%DEBUG", "%RELAX", "%INCLUDE_SET", "%INCLUDE_SOURCE", "%INCLUDE_EQUIPMENT_LIST"];
            let written = line.file.text(db).get(std::ops::Range::<usize>::from(error.range)).unwrap_or_default();
            found.suggest(spelling::closest(written, directives))
        }
        _ => found,
    };
}

/// Whether the parser has taken what starts at `offset` for a SET without its keyword.
fn opens_assignment(line: SourceLine<'_>, offset: TextSize) -> bool {
    let mut nodes = line.node.node().path_to(offset).filter(|node| node.range().start() == offset);
    nodes.any(|node| node.kind() == SyntaxKind::Set && node.token(SyntaxKind::SetWord).is_none())
}

/// Other languages put the mark at the end of the first line.
fn move_continuation_down<'d>(line: SourceLine<'_>, found: &'d mut Diagnostic) -> &'d mut Diagnostic {
    let mut after = line.node.node().leaves().skip_while(|token| token.range().start() < found.span.range.end());
    match after.find(|token| !matches!(token.kind(), SyntaxKind::Blank | SyntaxKind::Comment)) {
        Some(end) if end.kind() == SyntaxKind::Newline && end.range().end() == line.node.range().end() => {
            let edits = [TextEdit::delete(found.span), TextEdit::insert(line.file, end.range().end(), "&")];
            found.fix("Move the `&` to the next line", edits)
        }
        _ => found,
    }
}

/// Offers a break at the last blank in `kept`, the columns that the compiler reads.
fn break_line<'d>(line: SourceLine<'_>, kept: TextRange, found: &'d mut Diagnostic) -> &'d mut Diagnostic {
    let tokens = line.node.node().leaves().skip_while(|token| token.range().start() < kept.start());
    let tokens =
        tokens.skip_while(|token| token.kind().is_trivia()).take_while(|token| token.range().start() <= kept.end());
    match tokens.filter(|token| token.kind() == SyntaxKind::Blank).last() {
        Some(blank) => {
            let joint = if line.is_debug { "\n%DEBUG &    " } else { "\n&    " };
            let edit = TextEdit::replace(line.file.span(blank.range()), joint);
            found.fix(format!("Break the line before column {LAST_COLUMN}"), [edit])
        }
        None => found,
    }
}
