//! The sample plant, which is the first thing that a newcomer runs.

use std::path::Path;

use expect_test::expect_file;

use crate::plant::{Plant, Run};

fn run(arguments: &[&str]) -> Run {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-fixtures/plant");
    Plant::new(&[]).run_in(folder.to_str().unwrap(), arguments)
}

#[test]
fn it_has_no_errors_and_only_the_findings_that_it_is_meant_to_show() {
    let run = run(&["check", "--output-format", "concise"]);
    assert_eq!(run.status, 0, "{}", run.stdout);
    expect_file!["../../../test-fixtures/plant.findings"].assert_eq(&run.stdout.replace('\\', "/"));
}

#[test]
fn its_scenarios_pass() {
    let run = run(&["test"]);
    assert_eq!(run.status, 0, "{}", run.stdout);
}

#[test]
fn it_is_formatted() {
    let run = run(&["fmt", "--diff"]);
    assert_eq!((run.status, &*run.stdout), (0, ""));
}

#[test]
fn the_chart_in_the_docs_is_current() {
    expect_file!["../../../docs/images/chart.svg"]
        .assert_eq(&run(&["chart", "sequences/REACT.CL"]).stdout.replace('\\', "/"));
}

#[test]
fn the_readme_shows_what_slips_in_the_reactor_draw() {
    let read =
        |path: &str| std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap();
    let plant = Plant::new(&[]);
    for path in ["common/LIMITS.CL", "common/SHARED.CL"] {
        plant.write(&path["common/".len()..], read(&format!("test-fixtures/plant/{path}")));
    }
    let slips = [("MODATTR = program", "MODE = program"), ("MODE = auto", "MODE = auot"), ("TC102.SP =", "TC102.PS =")];
    let source = read("test-fixtures/plant/sequences/REACT.CL");
    plant.write("REACT.CL", slips.iter().fold(source, |source, (right, wrong)| source.replace(right, wrong)));
    let found = plant.run(&["check", "--output-format", "concise"]).stdout;
    let found: Vec<_> = found.lines().filter(|line| line.contains("[unknown-")).collect();
    assert_eq!(found.len(), slips.len(), "{found:#?}");
    assert!(read("README.md").contains(&found.join("\n")), "{}", found.join("\n"));
}
