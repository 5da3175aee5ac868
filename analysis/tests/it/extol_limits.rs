//! EXTOL's limits that take more text to reach than a case should hold.

use clextol_analysis::{Level, diagnostics};

use crate::fixture::Fixture;

/// The code and the marked text of each error and warning in a step.
fn findings(step: &str) -> Vec<(&'static str, String)> {
    let fixture = Fixture::parse("dose.extol", step);
    let found = diagnostics(&fixture.db, fixture.file("dose.extol").unwrap());
    let serious = found.iter().filter(|found| found.level <= Level::Warning);
    serious.map(|found| (found.rule.code, found.span.text(&fixture.db).to_owned())).collect()
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

#[test]
fn a_step_has_256_labels() {
    let labels = |count| lines(count, |number| format!(".l{number}"));
    assert_eq!(findings(&labels(256)), []);
    assert_eq!(findings(&labels(300)), [("capacity", "l257".to_owned())]);
}

#[test]
fn a_substitution_that_doubles_each_round_is_cut_off() {
    let doubling = |rounds| {
        let definitions = lines(rounds, |round| format!("#define D{round} D{0} + D{0}", round - 1));
        format!("#define D0 1\n{definitions}wait D{rounds} ticks\n")
    };
    assert_eq!(findings(&doubling(10)), []);
    assert_eq!(findings(&doubling(60)), [("too-complex", "D60".to_owned())]);
}

#[test]
fn a_file_whose_uses_add_up_to_too_much_gets_one_error() {
    let uses = |count| format!("#define TEXT \"{}\"\n{}", "x".repeat(3000), "attach to TEXT\n".repeat(count));
    assert_eq!(findings(&uses(300)), []);
    assert_eq!(findings(&uses(400)), [("too-complex", "TEXT".to_owned())]);
}
