//! The sample plant, which is the first thing that a newcomer runs.

use std::{
    fs,
    path::{Path, PathBuf},
};

use expect_test::expect_file;

use crate::plant::{Plant, Run};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../test-fixtures/plant")
}

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap()
}

fn run(arguments: &[&str]) -> Run {
    Plant::new(&[]).run_in(folder().to_str().unwrap(), arguments)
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

/// A program, its right text, a fault in place of that, and the line that the report must show.
const FAULTS: &[(&str, &str, &str, usize)] = &[
    ("sequences/REACT.CL", "LI101.PV >= solvent", "LI101.PV >= charge_kg", 23),
    ("sequences/REACT.CL", "MIN(degrees", "MAX(degrees", 77),
    ("sequences/DOSE.CL", "dose_done = On", "dose_done = Off", 43),
    ("sequences/WASH.CL", "rinses - 1", "rinses + 1", 28),
    ("am/JACKET.CL", "pv + lead", "pv - lead", 31),
    ("extol/subs/dose", "valve to closed", "valve to open", 17),
    ("extol/SOLV/deliver/main/pump", "to 1200", "to 120", 18),
    ("extol/BLEND/blend/main/charge", "let off_spec = YES", "let off_spec = NO", 41),
    ("extol/BLEND/blend/main/stir", "stir_minutes minutes", "stir_minutes * 60 minutes", 4),
    ("extol/BLEND/blend/hold/charge", "off_spec = YES", "off_spec = NO", 17),
    ("extol/BLEND/report/main/save", "\"/reports/%s\"", "\"/report/%s\"", 9),
];

#[test]
fn a_fault_in_any_program_fails_a_scenario_whose_report_leads_to_it() {
    let plant = Plant::new(&[]);
    copy(&folder(), &plant.folder);
    for (path, right, wrong, line) in FAULTS {
        let source = fs::read_to_string(plant.path(path)).unwrap();
        plant.write(path, source.replace(right, wrong));
        let run = plant.run(&["test"]);
        assert_eq!(run.status, 1, "{path}: {wrong}");
        let (report, place) = (run.stdout.replace('\\', "/"), format!("{path}:{line}"));
        assert!([':', ')'].iter().any(|end| report.contains(&format!("{place}{end}"))), "{place}\n{report}");
        plant.write(path, source);
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

#[test]
fn the_scenario_in_the_readme_passes() {
    let readme = read("README.md");
    let scenario = readme.split("```").find(|block| block.contains("\nscenario ")).unwrap();
    let wash = read("test-fixtures/plant/sequences/WASH.CL");
    let run = Plant::new(&[("sequences/WASH.CL", &wash), ("tests/readme.scenario", scenario)]).run(&["test"]);
    assert_eq!((run.status, &*run.stderr), (0, "Ran 1 scenario: 1 passed, 0 failed.\n"), "{}", run.stdout);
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
