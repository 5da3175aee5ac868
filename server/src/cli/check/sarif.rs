//! SARIF 2.1.0, within what GitHub's code scanning takes. It rejects the whole file for going past a limit.

use clextol_analysis::{Level, counted, rules::Rule};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::{
    finding::{Finding, Place},
    formats::json_array,
};
use crate::cli::{explain, terminal};

const MOST_RESULTS: usize = 25_000;
/// GitHub takes 10 MB once it is compressed, and results compress to far less than a quarter.
const MOST_BYTES: usize = 40_000_000;
/// GitHub shows 100 locations of a result, of which one is its own.
const MOST_RELATED: usize = 99;
const LONGEST_DESCRIPTION: usize = 1000;

pub(super) fn log(mut results: Vec<(Level, &str)>) -> String {
    // A file with two names has the same results under each, once the links are resolved.
    let mut seen = FxHashSet::default();
    results.retain(|&(_, text)| seen.insert(text));
    let kept = most_serious(&results);
    let mut invocation = json!({ "executionSuccessful": true });
    if kept.len() < results.len() {
        let text = format!(
            "To stay within GitHub's limits, this report has the {} most serious findings and leaves out {}. The other formats have all.",
            kept.len(),
            counted(results.len() - kept.len(), "finding"),
        );
        terminal::tell(&text);
        invocation["toolExecutionNotifications"] = json!([{ "level": "warning", "message": { "text": text } }]);
    }
    let rules: Vec<_> = Rule::all().map(rule).collect();
    let tool = json!({ "driver": { "name": "clextol", "version": env!("CARGO_PKG_VERSION"), "rules": rules } });
    let results = json_array(&kept);
    let run = format!(
        r#"{{"tool":{tool},"invocations":[{invocation}],"columnKind":"unicodeCodePoints","results":{results}}}"#
    );
    format!(r#"{{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{run}]}}"#) + "\n"
}

/// As many as fit, in the order that they had.
fn most_serious<'a>(results: &[(Level, &'a str)]) -> Vec<&'a str> {
    let mut order: Vec<_> = (0..results.len()).collect();
    order.sort_by_key(|&index| results[index].0);
    let mut bytes = 0;
    let fitting = order.iter().take(MOST_RESULTS).take_while(|&&index| {
        bytes += results[index].1.len();
        bytes <= MOST_BYTES
    });
    order.truncate(fitting.count());
    order.sort_unstable();
    order.into_iter().map(|index| results[index].1).collect()
}

fn rule(rule: &Rule) -> Value {
    let paragraph = rule.pages().next().and_then(|page| page.explanation.split("\n\n").next());
    let description: String =
        paragraph.unwrap_or(rule.summary).replace('\n', " ").chars().take(LONGEST_DESCRIPTION).collect();
    // Its examples are indented, so the text is Markdown too.
    let help = explain::explanation(rule);
    json!({
        "id": rule.code,
        "shortDescription": { "text": rule.summary },
        "fullDescription": { "text": description },
        "help": { "text": help, "markdown": help },
        "defaultConfiguration": { "level": level(rule.level) },
    })
}

pub(super) fn result(finding: &Finding<'_>) -> String {
    let related = finding.related.iter().take(MOST_RELATED).enumerate();
    // GitHub shows a related place only where the message links to it.
    let links: String = related.clone().map(|(id, (_, label))| format!("\n[{}]({id})", escaped(label))).collect();
    let related = related.map(|(id, (place, label))| {
        json!({ "id": id, "physicalLocation": location(place), "message": { "text": escaped(label) } })
    });
    let result = json!({
        "ruleId": finding.code,
        "level": level(finding.level),
        "message": { "text": escaped(finding.message) + &links },
        "locations": [{ "physicalLocation": location(&finding.place) }],
        "relatedLocations": related.collect::<Vec<_>>(),
    });
    result.to_string()
}

/// In SARIF, brackets make a link and braces a placeholder.
fn escaped(text: &str) -> String {
    text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")
}

fn location(place: &Place) -> Value {
    json!({
        "artifactLocation": { "uri": uri(&place.path) },
        "region": {
            "startLine": place.line,
            "startColumn": place.column,
            "endLine": place.end_line,
            "endColumn": place.end_column,
        },
    })
}

/// A path is absolute only on Windows, where no way leads to another drive or to a share.
fn uri(path: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let encoded = |part| utf8_percent_encode(part, ESCAPED);
    let local = path.strip_prefix("//?/").unwrap_or(path);
    match (local.split_once(":/"), path.strip_prefix("//?/UNC/").or(path.strip_prefix("//"))) {
        (Some((drive, rest)), _) if drive.len() == 1 => format!("file:///{drive}:/{}", encoded(rest)),
        (_, Some(share)) => format!("file://{}", encoded(share)),
        _ => encoded(path).to_string(),
    }
}

fn level(level: Level) -> &'static str {
    match level {
        Level::Error => "error",
        Level::Warning => "warning",
        Level::Info | Level::Hint => "note",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_on_another_drive_or_a_share_is_a_file_uri() {
        assert_eq!(uri("../am/A 1.CL"), "../am/A%201.CL");
        assert_eq!(uri("C:/am/A 1.CL"), "file:///C:/am/A%201.CL");
        assert_eq!(uri("//?/D:/A.CL"), "file:///D:/A.CL");
        assert_eq!(uri("//lcn/plant/A.CL"), "file://lcn/plant/A.CL");
        assert_eq!(uri("//?/UNC/lcn/plant/A.CL"), "file://lcn/plant/A.CL");
    }

    #[test]
    fn the_most_serious_results_are_kept_and_the_rest_are_counted() {
        let texts: Vec<_> = (0..MOST_RESULTS + 2).map(|number| number.to_string()).collect();
        let mut results: Vec<_> = texts.iter().map(|text| (Level::Hint, text.as_str())).collect();
        results.push((Level::Error, "\"last\""));
        let run = &serde_json::from_str::<Value>(&log(results)).unwrap()["runs"][0];
        let kept = run["results"].as_array().unwrap();
        assert_eq!((kept.len(), &kept[0], &kept[MOST_RESULTS - 1]), (MOST_RESULTS, &json!(0), &json!("last")));
        let told = &run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"];
        assert!(told.as_str().unwrap().contains("leaves out 3 findings"), "{told}");
    }

    #[test]
    fn large_results_are_kept_as_far_as_they_fit() {
        let large = "x".repeat(MOST_BYTES / 2);
        assert_eq!(most_serious(&[(Level::Error, large.as_str()); 3]).len(), 2);
    }
}
