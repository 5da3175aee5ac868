//! The rules' pages run as tests.

use clextol_analysis::{
    Diagnostic, Level, diagnostics, files,
    rules::{INCLUDED_FAULT, Page, Rule},
};

use crate::fixture::Fixture;

fn findings(page: &Page, example: &str) -> Vec<Diagnostic> {
    let db = &Fixture::parse(page.example_path, example).db;
    files(db).iter().flat_map(|&file| diagnostics(db, file)).collect()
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
        // That note exists only to point to another finding.
        let others = others.into_iter().filter(|_| page.code != INCLUDED_FAULT.code);
        let left = others.chain(findings(&page, corrected));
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

#[test]
fn every_rule_has_a_page() {
    let without: Vec<_> = Rule::all().filter(|rule| rule.pages().next().is_none()).map(|rule| rule.code).collect();
    assert!(without.is_empty(), "no page in analysis/rules for {without:?}");
}

const REFERENCE_HEAD: &str = "\
# Rules

Each code leads to a page with a failing and a corrected example, which `clextol explain CODE` prints too. The
[settings](settings.md#rules) change a rule's level or silence it for one statement.

| level | meaning |
|---|---|
| error | The vendor's compiler or linker would refuse it. Only errors make `clextol check` fail. |
| warning | It compiles and then fails or misleads, or the manuals disagree about it. |
| info | Worth knowing, and often meant. |
| hint | Tidiness. |

The tables give the usual level. A finding can have another, where its page says so. Sections are those of the CL/AM
(AM27-610), CL/APM (AP27-410) and EXTOL 1.2 reference manuals.

This file is made from the catalogue in `analysis/src/base/rules`: the tests write it anew when `UPDATE_EXPECT` is 1.
";

#[test]
fn the_rule_reference_is_current() {
    let mut reference = REFERENCE_HEAD.to_owned();
    let mut pages: Vec<_> = Page::all().collect();
    for book in pages.chunk_by_mut(|one, other| one.book == other.book) {
        book.sort_by_key(|page| page.code);
        reference += &format!("\n## {}\n\n| code | level | finds | sections |\n|---|---|---|---|\n", book[0].languages);
        for &Page { code, book, sections, .. } in &*book {
            let Rule { level, summary, .. } = Rule::with_code(code).unwrap();
            let link = format!("[`{code}`](../analysis/rules/{book}#{code})");
            reference += &format!("| {link} | {} | {summary} | {sections} |\n", level.name());
        }
    }
    expect_test::expect_file!["../../../docs/rules.md"].assert_eq(&reference);
}
