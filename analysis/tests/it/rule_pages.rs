//! The rules' pages run as tests.

use clextol_analysis::{
    Diagnostic, Level, diagnostics, files,
    rules::{Page, Rule},
};

use crate::fixture::Fixture;

fn findings(page: &Page, example: &str) -> Vec<Diagnostic> {
    let Fixture { db } = Fixture::parse(page.example_path, example);
    files(&db).iter().flat_map(|&file| diagnostics(&db, file)).collect()
}

#[test]
fn a_failing_example_shows_its_rule_and_a_corrected_one_is_clean() {
    let mut wrong = Vec::new();
    for page in Page::all() {
        assert!(Rule::with_code(page.code).is_some(), "{} has a page and is no rule", page.code);
        let Some((failing, corrected)) = page.failing.zip(page.corrected) else { continue };
        let (own, others): (Vec<_>, Vec<_>) =
            findings(&page, failing).into_iter().partition(|found| found.rule.code == page.code);
        if own.is_empty() {
            wrong.push(format!("{} in {}: the failing example does not fail", page.code, page.languages));
        }
        let left = others.into_iter().chain(findings(&page, corrected));
        let left = left.filter(|found| found.level <= Level::Warning || found.rule.code == page.code);
        wrong.extend(left.map(|found| format!("{} in {}: {}", page.code, page.languages, found.message)));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn codes_are_unique_and_kebab_case() {
    for rule in Rule::all() {
        assert_eq!(Rule::all().filter(|other| other.code == rule.code).count(), 1, "{}", rule.code);
        assert!(rule.code.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-'), "{}", rule.code);
    }
}
