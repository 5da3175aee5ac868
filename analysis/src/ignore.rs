//! Comments that silence rules for one statement: `clextol: ignore[code, code]`.

use clextol_syntax::{TextRange, TextSize, text_range};

use crate::{
    Db, Diagnostic, File, Fix, TextEdit,
    diagnostic::Report,
    rules::{self, Rule},
    spelling,
};

const MARKER: &str = "clextol:";

/// Removes from `found` what the comments of `file` silence, and adds what is wrong with those comments.
pub(crate) fn apply(db: &dyn Db, file: File, found: &mut Vec<Diagnostic>) {
    let text = file.text(db);
    let mut report = Report::default();
    let mut silenced = Vec::new();
    for (start, _) in text.match_indices(MARKER) {
        let Some(codes) = codes_after(text, start + MARKER.len()) else { continue };
        let Some(parse) = file.syntax(db) else { return };
        let frontend = file.language(db).frontend();
        let Some(statement) = frontend.commented_statement(parse, TextSize::new(start as u32)) else { continue };
        for range in codes {
            match Rule::with_code(&text[range]) {
                Some(rule) => silenced.push((statement, rule)),
                None => unknown_code(db, file, range, &mut report),
            }
        }
    }
    found.retain(|found| {
        let start = found.span.range.start();
        !silenced.iter().any(|&(statement, rule)| rule == found.rule && statement.contains(start))
    });
    if !report.diagnostics.is_empty() {
        found.append(&mut report.diagnostics);
        found.sort_by_key(|found| found.span.range.start());
    }
}

/// The ranges of the codes in the `ignore[...]` that follows `offset`.
fn codes_after(text: &str, offset: usize) -> Option<impl Iterator<Item = TextRange>> {
    let list = text[offset..].trim_start_matches([' ', '\t']).strip_prefix("ignore[")?;
    let end = list.find([']', '\n', '\r']).filter(|&end| list[end..].starts_with(']'))?;
    let codes = list[..end].split(',').map(str::trim).filter(|code| !code.is_empty());
    Some(codes.map(|code| {
        let start = code.as_ptr().addr() - text.as_ptr().addr();
        text_range(start, start + code.len())
    }))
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
        let frontend = file.language(db).frontend();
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
