//! Holds the formatter to `test-fixtures/format`, and to its promises on every other fixture, however it is laid out.

use std::fmt::Write;

use clextol_analysis::{TextEdit, TextRange, TextSize, diagnostics, format};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use rayon::prelude::*;

use crate::fixture::{Case, Fixture, cases, fixture_files};

type Files = Vec<(String, String)>;

#[test]
fn every_result_is_recorded() {
    for path in fixture_files("format", "cases") {
        let mut out = String::new();
        for Case { heading, files } in cases(&std::fs::read_to_string(&path).unwrap()) {
            out += &heading;
            for ((path, before), (_, after)) in files.iter().zip(formatted(&files)) {
                writeln!(out, "--- {path}").unwrap();
                before
                    .lines()
                    .for_each(|line| out += &if line.is_empty() { "\n".into() } else { format!("  {line}\n") });
                let changed = after.lines().filter(|_| after != *before);
                changed.for_each(|line| out += &if line.is_empty() { "!\n".into() } else { format!("! {line}\n") });
            }
        }
        expect_test::expect_file![path].assert_eq(&out);
    }
}

#[test]
fn the_promises_hold_for_every_fixture() {
    workspaces().par_iter().for_each(assert_promises);
}

#[test]
fn the_promises_hold_however_a_fixture_is_laid_out() {
    let workspaces = workspaces();
    let config = Config { cases: 400, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() };
    let changes = prop::collection::vec((any::<prop::sample::Index>(), 0..DISTURBANCES.len()), 1..40);
    proptest!(config, |(chosen in 0..workspaces.len(), changes in changes)| {
        let mut files = workspaces[chosen].clone();
        for (_, text) in &mut files {
            for (place, change) in &changes {
                let blanks: Vec<_> = text.match_indices([' ', '\n']).map(|(offset, _)| offset + 1).collect();
                if !blanks.is_empty() {
                    text.insert_str(*place.get(&blanks), DISTURBANCES[*change]);
                }
            }
        }
        assert_promises(&files);
    });
}

const DISTURBANCES: &[&str] =
    &[" ", " ", " ", "  ", "   ", "       ", "\t", "\t\t", "\n", "\r", "\n& ", "\x0C", "-- é\n", "/* é\n */", FAR];
const FAR: &str =
    "                                                                                                    ";

#[test]
fn line_ends_marks_and_padding_are_kept() {
    let saved = [
        ("\u{FEFF}set a=1 \r\nset b=2\rexit\n", "\u{FEFF}    SET a = 1\r\n    SET b = 2\r    EXIT\n"),
        ("exit\r \nexit", "    EXIT\r \n    EXIT"),
        ("exit\n\x1A\0\0\0", "    EXIT\n\x1A\0\0\0"),
        ("exit \x1A", "    EXIT \x1A"),
        ("\x0Cexit\n\x0C\n\texit\t\n", "\x0Cexit\n\x0C\n    EXIT\n"),
        ("", ""),
    ];
    for (before, after) in saved {
        assert_eq!(formatted(&[("A.CL".into(), before.into())])[0].1, after);
    }
}

#[test]
fn edits_are_small() {
    let fixture = Fixture::parse("A.CL", "  set total=1\n");
    let edits = format(&fixture.db, fixture.file("A.CL").unwrap(), None).unwrap();
    let edits: Vec<_> = edits.iter().map(|edit| format!("{:?} {:?}", edit.span.range, edit.text)).collect();
    assert_eq!(edits, [r#"2..5 "  SET""#, r#"11..11 " ""#, r#"12..12 " ""#]);
}

#[test]
fn a_range_takes_the_statements_that_it_touches() {
    let text = "set a=1\nset b=\n&2\nset c=3\nset d=4\n";
    let fixture = Fixture::parse("A.CL", text);
    let within = |start: u32, end: u32| {
        let range = TextRange::new(TextSize::new(start), TextSize::new(end));
        applied(text, &format(&fixture.db, fixture.file("A.CL").unwrap(), Some(range)).unwrap())
    };
    assert_eq!(within(16, 16), "set a=1\n    SET b =\n&     2\nset c=3\nset d=4\n");
    assert_eq!(within(18, 26), "set a=1\nset b=\n&2\n    SET c = 3\nset d=4\n");
    assert_eq!(within(90, 99), text);
}

fn workspaces() -> Vec<Files> {
    let paths = ["format", "cases"].into_iter().flat_map(|folder| fixture_files(folder, "cases"));
    let all = paths.flat_map(|path| cases(&std::fs::read_to_string(path).unwrap()));
    all.map(|case| case.files).filter(|files| !files.is_empty()).collect()
}

/// Only blanks and letter case change, no code passes column 132, the findings stay, and a second run changes nothing.
fn assert_promises(before: &Files) {
    let old = Fixture::new(before);
    let after = formatted_in(&old, before);
    let new = Fixture::new(&after);
    for ((_, before), (_, after)) in before.iter().zip(&after) {
        let essence = |text: &str| text.replace([' ', '\t'], "").to_ascii_uppercase();
        assert_eq!(essence(before), essence(after));
    }
    assert_eq!(findings(&old, before), findings(&new, &after), "{before:#?}");
    assert_eq!(formatted_in(&new, &after), after);
}

/// Each finding with its place, which is counted in characters other than blanks.
fn findings(fixture: &Fixture, files: &Files) -> Vec<String> {
    let found = files.iter().filter_map(|(path, _)| fixture.file(path)).flat_map(|file| diagnostics(&fixture.db, file));
    let described = found.map(|found| {
        let before = &found.span.file.text(&fixture.db)[..found.span.range.start().into()];
        let place = before.chars().filter(|character| !matches!(character, ' ' | '\t')).count();
        format!("{} {place} {:?} {}", found.span.file.name(&fixture.db), found.level, found.rule.code)
    });
    described.collect()
}

fn formatted(files: &[(String, String)]) -> Files {
    formatted_in(&Fixture::new(files), files)
}

fn formatted_in(fixture: &Fixture, files: &[(String, String)]) -> Files {
    let edits = |path, text| match fixture.file(path) {
        Some(file) => format(&fixture.db, file, None).unwrap_or_else(|_| panic!("refused: {text:?}")),
        None => Vec::new(),
    };
    files.iter().map(|(path, text)| (path.clone(), applied(text, &edits(path, text)))).collect()
}

fn applied(text: &str, edits: &[TextEdit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(std::ops::Range::<usize>::from(edit.span.range), &edit.text));
    text
}
