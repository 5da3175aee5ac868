//! Comments that silence rules for one statement: `clextol: ignore[code, code]`.

use std::collections::BTreeMap;

use clextol_syntax::{Node, TextRange, TextSize, Token, invisible, text_range};

use crate::{
    Db, Diagnostic, File, Fix, TextEdit,
    base::{any_kind::AnyKind, diagnostic::Report, spelling},
    rules::{self, Rule},
};

const MARKER: &str = "clextol:";

/// Removes from `found` what the comments of `file` silence, and adds what is wrong with those comments.
pub(crate) fn apply(db: &dyn Db, file: File, found: &mut Vec<Diagnostic>) {
    if !file.text(db).contains(MARKER) {
        return;
    }
    let mut report = Report::default();
    // By a rule's code and the start of a statement, the end of that statement.
    let mut silenced = BTreeMap::new();
    for (comment, statement) in marked_comments(db, file) {
        for range in codes_in(comment) {
            match Rule::with_code(&invisible::as_seen(file.span(range).text(db))) {
                Some(rule) => _ = silenced.insert((rule.code, statement.start()), statement.end()),
                None => unknown_code(db, file, range, &mut report),
            }
        }
    }
    found.retain(|found| {
        let (code, start) = (found.rule.code, found.span.range.start());
        let nearest = silenced.range((code, TextSize::new(0))..=(code, start)).next_back();
        nearest.is_none_or(|(_, &end)| end <= start)
    });
    if !report.diagnostics.is_empty() {
        found.append(&mut report.diagnostics);
        found.sort_by_key(|found| found.span.range.start());
    }
}

/// Each comment that holds the marker, with the code that it is about: what is on its line, or else the next statement.
fn marked_comments(db: &dyn Db, file: File) -> Vec<(Token<'_, AnyKind>, TextRange)> {
    let Some((parse, sample)) = file.syntax(db).zip(file.frontend(db).comment("")) else {
        return Vec::new();
    };
    let opener = sample.split(' ').next().unwrap_or_default();
    let is_comment = |token: &Token<'_, AnyKind>| token.text().starts_with(opener);
    let is_code = |token: &Token<'_, AnyKind>| !is_comment(token) && !token.text().chars().all(is_blank);

    let (mut marked, mut waiting, mut on_line) = (Vec::new(), Vec::new(), None::<TextRange>);
    for element in parse.root::<AnyKind>().elements() {
        let tokens = || element.into_node().into_iter().flat_map(Node::leaves).chain(element.into_token());
        let Some((first, last)) = tokens().next().zip(tokens().last()) else { continue };
        let range = first.range().cover(last.range());
        if tokens().any(|token| is_code(&token)) {
            on_line = Some(on_line.map_or(range, |earlier| earlier.cover(range)));
        }
        waiting.extend(tokens().filter(|token| is_comment(token) && token.text().contains(MARKER)));
        if let Some(code) = on_line {
            marked.extend(waiting.drain(..).map(|comment| (comment, code)));
        }
        on_line = on_line.filter(|_| !last.text().contains(['\n', '\r']));
    }
    marked
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character.is_control() || invisible::has_no_width(character)
}

/// The ranges of the codes in each `ignore[...]` of a comment.
fn codes_in(comment: Token<'_, AnyKind>) -> impl Iterator<Item = TextRange> {
    let lists = comment.text().split(MARKER).skip(1).filter_map(|rest| {
        let (list, _) = rest
            .trim_start_matches(is_blank)
            .strip_prefix("ignore")?
            .trim_start_matches(is_blank)
            .strip_prefix('[')?
            .split_once(']')?;
        Some(list)
    });
    let codes =
        lists.flat_map(|list| list.split(',')).map(|code| code.trim_matches(is_blank)).filter(|code| !code.is_empty());
    codes.map(move |code| {
        let start = code.as_ptr().addr() - comment.text().as_ptr().addr();
        text_range(start, start + code.len()) + comment.range().start()
    })
}

fn unknown_code(db: &dyn Db, file: File, range: TextRange, report: &mut Report) {
    let code = file.span(range).text(db);
    report
        .add(&rules::UNKNOWN_RULE, file.span(range), format!("there is no rule `{code}`, so this ignores nothing"))
        .suggest(spelling::closest(code, Rule::all().map(|rule| rule.code)));
}

impl Diagnostic {
    /// The fix of last resort: a comment above the statement that silences this finding.
    pub fn ignoring_fix(&self, db: &dyn Db) -> Option<Fix> {
        let file = self.span.file;
        let frontend = file.frontend(db);
        let statement = frontend.statement_at(file.syntax(db)?, self.span.range.start())?;
        let text = file.text(db);
        let before = &text[..statement.start().into()];
        let first_line = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
        let line = before.rfind(['\n', '\r']).map_or(first_line, |end| end + 1);
        let indentation = &text[line..text.len() - text[line..].trim_start_matches([' ', '\t']).len()];
        let comment = frontend.comment(&format!("{MARKER} ignore[{}]", self.rule.code))?;
        let edit = TextEdit::insert(file, TextSize::new(line as u32), format!("{indentation}{comment}\n"));
        Some(Fix { title: format!("Ignore `{}` here", self.rule.code), edits: vec![edit] })
    }
}
