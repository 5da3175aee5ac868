//! Holds the checker to `test-fixtures/cases`, whose format is in `test-fixtures/README.md`.

use std::fmt::Write;

use clextol_analysis::{Diagnostic, Level, diagnostics};

use crate::fixture::{Case, Fixture, cases, fixture_files};

#[test]
fn every_finding_is_recorded() {
    for path in fixture_files("cases", "cases") {
        let recorded = std::fs::read_to_string(&path).unwrap();
        let found: String = cases(&recorded).iter().map(Case::annotated).collect();
        expect_test::expect_file![path].assert_eq(&found);
    }
}

impl Case {
    /// The case as it should stand in its file: each source line followed by the findings that start on it.
    fn annotated(&self) -> String {
        let fixture = Fixture::new(&self.files);
        let mut out = self.heading.clone();
        for (path, text) in &self.files {
            writeln!(out, "--- {path}").unwrap();
            let mut found = fixture.file(path).map(|file| diagnostics(&fixture.db, file)).unwrap_or_default();
            found.retain(|found| found.level != Level::Hint || self.heading.contains("# with hints"));
            let mut found = found.iter().peekable();
            let mut start = 0;
            for line in text.split_inclusive('\n') {
                out += &if line == "\n" { line.to_owned() } else { format!("  {line}") };
                let end = start + line.len();
                let is_here = |next: &&Diagnostic| usize::from(next.span.range.start()) < end || end == text.len();
                while let Some(next) = found.next_if(is_here) {
                    out += &annotation(line.trim_end_matches('\n'), start, next);
                }
                start = end;
            }
        }
        out
    }
}

fn annotation(line: &str, line_start: usize, found: &Diagnostic) -> String {
    let [start, end] = [found.span.range.start(), found.span.range.end()].map(|at| usize::from(at) - line_start);
    let column = |offset: usize| line[..offset.min(line.len())].chars().count();
    let marks = "^".repeat((column(end) - column(start)).max(1)) + if end > line.len() { "..." } else { "" };
    let (level, code) = (found.level.name(), found.rule.code);
    format!("! {}{marks} {level}[{code}] {}\n", " ".repeat(column(start)), found.message)
}
