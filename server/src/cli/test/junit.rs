//! JUnit XML: a suite for each file, and a case for each scenario.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{text, verdict::Verdict};
use crate::cli::terminal::printable;

pub(super) fn report(verdicts: &[Verdict]) -> anyhow::Result<String> {
    let mut report = Report::new("clextol");
    for of_file in verdicts.chunk_by(|first, second| first.path == second.path) {
        let mut suite = TestSuite::new(&*printable(&of_file[0].path));
        suite.add_test_cases(of_file.iter().map(case));
        report.add_test_suite(suite);
    }
    Ok(report.to_string()?)
}

fn case(verdict: &Verdict) -> TestCase {
    let (details, readings) = (text::details(verdict), verdict.readings.join("\n"));
    let (status, output) = if verdict.has_passed() {
        (TestCaseStatus::success(), details + &readings)
    } else {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(&*printable(&verdict.message)).set_description(details);
        (status, readings)
    };
    let (mut case, path) = (TestCase::new(&*printable(&verdict.name), status), printable(&verdict.path));
    case.set_classname(&*path).set_time(verdict.took);
    case.extra.extend([("file".into(), (*path).into()), ("line".into(), verdict.line.to_string().into())]);
    if !output.is_empty() {
        case.set_system_out(output);
    }
    case
}
