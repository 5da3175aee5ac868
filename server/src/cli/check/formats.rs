//! The output formats.

use clextol_analysis::{Level, rules::Rule};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use super::finding::{Finding, Place};
use crate::cli::terminal::{printable, printable_json};

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub(super) enum Format {
    /// Each finding with its source
    #[default]
    Full,
    /// One line a finding
    Concise,
    /// An array of objects
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

impl Format {
    /// One finding. In the full format this is for a finding that has no source to show.
    pub(super) fn entry(self, finding: &Finding<'_>) -> String {
        match self {
            Self::Full => concise(finding) + "\n",
            Self::Concise => concise(finding),
            Self::Json => json_entry(finding),
            Self::Github => github(finding),
            Self::Sarif => sarif_result(finding).to_string(),
        }
    }

    pub(super) fn document(self, entries: Vec<&str>) -> String {
        let array = || match entries.is_empty() {
            true => "[]".to_owned(),
            false => format!("[\n{}\n]", printable_json(&entries.join(",\n"))),
        };
        match self {
            Self::Full | Self::Concise | Self::Github => entries.concat(),
            Self::Json => array() + "\n",
            Self::Sarif => sarif_log(&array()),
        }
    }
}

fn concise(finding: &Finding<'_>) -> String {
    let Finding { place: Place { path, line, column, .. }, level, code, message, .. } = finding;
    format!("{}:{line}:{column}: {}[{code}] {}\n", printable(path), level.name(), printable(message))
}

fn json_entry(finding: &Finding<'_>) -> String {
    #[derive(Serialize)]
    struct Entry<'a> {
        #[serde(flatten)]
        place: &'a Place,
        severity: &'a str,
        code: &'a str,
        message: &'a str,
    }
    let Finding { place, level, code, message, .. } = finding;
    serde_json::to_string(&Entry { place, severity: level.name(), code, message }).expect("strings and numbers")
}

fn github(finding: &Finding<'_>) -> String {
    let data = |text: &str| printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned();
    let Finding { place: Place { path, line, column, end_line, end_column }, code, .. } = finding;
    let command = match finding.level {
        Level::Error => "error",
        Level::Warning => "warning",
        Level::Info | Level::Hint => "notice",
    };
    let file = data(path).replace(':', "%3A").replace(',', "%2C");
    // GitHub takes columns only within one line.
    let columns = if line == end_line { format!(",col={column},endColumn={end_column}") } else { String::new() };
    let message = data(finding.message);
    format!("::{command} title=clextol ({code}),file={file},line={line},endLine={end_line}{columns}::{message}\n")
}

fn sarif_log(results: &str) -> String {
    let rule = |rule: &Rule| {
        json!({
            "id": rule.code,
            "shortDescription": { "text": rule.summary },
            "defaultConfiguration": { "level": sarif_level(rule.level) },
        })
    };
    let rules: Vec<_> = Rule::all().map(rule).collect();
    let tool = json!({ "driver": { "name": "clextol", "version": env!("CARGO_PKG_VERSION"), "rules": rules } });
    let run = format!(r#"{{"tool":{tool},"columnKind":"unicodeCodePoints","results":{results}}}"#);
    format!(r#"{{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{run}]}}"#) + "\n"
}

fn sarif_result(finding: &Finding<'_>) -> Value {
    let related = finding.related.iter().enumerate().map(|(id, (place, message))| {
        json!({ "id": id, "physicalLocation": sarif_location(place), "message": sarif_message(message) })
    });
    json!({
        "ruleId": finding.code,
        "level": sarif_level(finding.level),
        "message": sarif_message(finding.message),
        "locations": [{ "physicalLocation": sarif_location(&finding.place) }],
        "relatedLocations": related.collect::<Vec<_>>(),
    })
}

/// In SARIF, brackets make a link and braces a placeholder.
fn sarif_message(text: &str) -> Value {
    let text = text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}");
    json!({ "text": text })
}

fn sarif_location(place: &Place) -> Value {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    json!({
        "artifactLocation": { "uri": utf8_percent_encode(&place.path, ESCAPED).to_string() },
        "region": {
            "startLine": place.line,
            "startColumn": place.column,
            "endLine": place.end_line,
            "endColumn": place.end_column,
        },
    })
}

fn sarif_level(level: Level) -> &'static str {
    match level {
        Level::Error => "error",
        Level::Warning => "warning",
        Level::Info | Level::Hint => "note",
    }
}
