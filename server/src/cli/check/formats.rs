//! The output formats.

use std::path::Path;

use clextol_analysis::Level;
use serde::Serialize;

use super::{
    finding::{Finding, Place},
    sarif,
};
use crate::{
    cli::terminal::{printable, printable_json},
    workspace::{devices, paths},
};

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
    /// A path as this format gives it. GitHub finds no file behind a link, so SARIF has where the links lead.
    pub(super) fn path(self, path: &Path, current_folder: &Path) -> String {
        if let Self::Sarif = self
            && devices::refusal(path).is_none()
            && let (Ok(path), Ok(current_folder)) = (dunce::canonicalize(path), dunce::canonicalize(current_folder))
        {
            return paths::relative(&path, &current_folder);
        }
        paths::relative(path, current_folder)
    }

    /// One finding. In the full format this is for a finding that has no source to show.
    pub(super) fn entry(self, finding: &Finding<'_>) -> String {
        match self {
            Self::Full => concise(finding) + "\n",
            Self::Concise => concise(finding),
            Self::Json => json_entry(finding),
            Self::Github => github(finding),
            Self::Sarif => sarif::result(finding),
        }
    }

    pub(super) fn document(self, entries: Vec<(Level, &str)>) -> String {
        let texts = || entries.iter().map(|&(_, text)| text);
        match self {
            Self::Full | Self::Concise | Self::Github => texts().collect(),
            Self::Json => json_array(&texts().collect::<Vec<_>>()) + "\n",
            Self::Sarif => sarif::log(entries),
        }
    }
}

pub(super) fn json_array(entries: &[&str]) -> String {
    if entries.is_empty() { "[]".to_owned() } else { format!("[\n{}\n]", printable_json(&entries.join(",\n"))) }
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
