//! Holds the runner to `test-fixtures/runs`, whose format is in `test-fixtures/README.md`.

use std::fmt::Write;

use clextol_analysis::{
    Database, Span,
    scenario::{Scenario, scenarios},
};
use clextol_runner::{Options, Progress, Session};

use crate::fixture::{Case, Fixture, cases, fixture_files};

#[test]
fn every_result_is_recorded() {
    for path in fixture_files("runs", "runs") {
        let recorded = std::fs::read_to_string(&path).unwrap();
        let found: String = cases(&recorded).iter().map(annotated).collect();
        expect_test::expect_file![path].assert_eq(&found);
    }
}

/// The case as it should stand in its file: each line of a scenario followed by what the run says of it.
fn annotated(case: &Case) -> String {
    let (fixture, mut out) = (Fixture::new(&case.files), case.heading.clone());
    for (path, text) in &case.files {
        writeln!(out, "--- {path}").unwrap();
        let all = fixture.file(path).filter(|_| path.ends_with(".scenario")).map(|file| scenarios(&fixture.db, file));
        let remarks: Vec<_> = all.iter().flatten().flat_map(|it| remarks(&fixture.db, it, &case.heading)).collect();
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            out += &if line == "\n" { line.to_owned() } else { format!("  {line}") };
            let here =
                remarks.iter().filter(|(span, _)| (start..start + line.len()).contains(&span.range.start().into()));
            here.for_each(|(_, remark)| writeln!(out, "! {remark}").unwrap());
            start += line.len();
        }
    }
    out
}

/// A scenario's name says whether it should fail, so that recording the results anew cannot hide a change.
fn remarks(db: &Database, scenario: &Scenario, heading: &str) -> Vec<(Span, String)> {
    let should_fail = ["wrong:", "fails:"].iter().any(|start| scenario.name.starts_with(start));
    if let Some((line, error)) = &scenario.refusal {
        assert!(should_fail, "{heading}{}: {}", scenario.name, error.message);
        return vec![(*line, format!("refused: {}", error.message))];
    }
    let mut session = Session::new(db, &scenario.commands, &Options::default());
    let failure = if let Progress::Failed(failure) = session.run() { Some(failure) } else { None };
    assert_eq!(failure.is_some(), should_fail, "{heading}{}: {failure:?}", scenario.name);
    let notes = session.notes().iter().filter(|_| heading.contains("# with readings"));
    let first_sentence = |text: &'static str| text.split_once(". ").map_or(text, |(first, _)| first);
    let notes = notes.map(|note| (scenario.span, format!("reading: {}", first_sentence(note.text))));
    notes.chain(failure.map(|failure| (failure.command.unwrap(), format!("fails: {}", failure.message)))).collect()
}
