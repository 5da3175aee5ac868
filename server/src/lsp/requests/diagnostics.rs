//! Diagnostics, whether they are pushed or pulled.

use clextol_analysis::{self as analysis, Level, rules};
use tower_lsp::lsp_types::*;

use crate::{
    lsp::{
        snapshot::{Positions, Snapshot},
        uri::path_of,
    },
    threads::Interruption,
};

/// An editor grows slow long before anybody has read so many.
const MOST_SHOWN: usize = 2000;

pub(crate) fn pull(snapshot: &Snapshot, params: &DocumentDiagnosticParams) -> DocumentDiagnosticReportResult {
    // A report is cheap, so it is withheld only to wait for a save, and its id says nothing.
    let (uri, result_id) = (&params.text_document.uri, "last".to_owned());
    let report = if snapshot.setup.checks_on_save && snapshot.has_unsaved_edits(uri) {
        let unchanged_document_diagnostic_report = UnchangedDocumentDiagnosticReport { result_id };
        RelatedUnchangedDocumentDiagnosticReport { related_documents: None, unchanged_document_diagnostic_report }
            .into()
    } else {
        let items = of_document(snapshot, uri);
        let full_document_diagnostic_report = FullDocumentDiagnosticReport { result_id: Some(result_id), items };
        RelatedFullDocumentDiagnosticReport { related_documents: None, full_document_diagnostic_report }.into()
    };
    DocumentDiagnosticReportResult::Report(report)
}

pub(crate) fn of_document(snapshot: &Snapshot, uri: &Url) -> Vec<Diagnostic> {
    let db = &snapshot.db;
    if let Some(newer) = snapshot.overtaken_by(&path_of(uri)) {
        let message = format!("this file is also open as {}, and is checked as it is there", newer.display());
        return vec![plain(&rules::UNCHECKED_FILE, Level::Info, Range::default(), message)];
    }
    let Some(file) = snapshot.file(uri).filter(|file| !snapshot.setup.excludes(file.path(db))) else {
        return Vec::new();
    };
    let mut found = analysis::diagnostics(db, file);
    if found.is_empty() {
        return Vec::new();
    } else if found.len() > MOST_SHOWN {
        found.sort_by_key(|found| found.level);
        found.truncate(MOST_SHOWN);
    }
    let positions = snapshot.positions(file);
    found.iter().map(|found| converted(snapshot, &positions, found)).collect()
}

/// What a document shows when it could not be checked.
pub(crate) fn of_failure(cause: Interruption) -> Vec<Diagnostic> {
    let Interruption::Panicked(message) = cause else { return Vec::new() };
    vec![plain(&rules::UNCHECKED_FILE, Level::Error, Range::default(), message)]
}

/// `positions` are those of the diagnostic's file.
pub(super) fn converted(snapshot: &Snapshot, positions: &Positions<'_>, found: &analysis::Diagnostic) -> Diagnostic {
    let related = found.related.iter().filter_map(|(span, message)| {
        let range = if span.file == found.span.file { positions.range(span.range) } else { snapshot.range(*span) };
        let location = Location { uri: snapshot.uri(span.file)?, range };
        Some(DiagnosticRelatedInformation { location, message: message.clone() })
    });
    Diagnostic {
        related_information: (snapshot.editor.related_information && !found.related.is_empty())
            .then(|| related.collect()),
        tags: (snapshot.editor.fades_diagnostics && found.rule.fades()).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..plain(found.rule, found.level, positions.range(found.span.range), found.message.clone())
    }
}

fn plain(rule: &rules::Rule, level: Level, range: Range, message: String) -> Diagnostic {
    let severity = match level {
        Level::Error => DiagnosticSeverity::ERROR,
        Level::Warning => DiagnosticSeverity::WARNING,
        Level::Info => DiagnosticSeverity::INFORMATION,
        Level::Hint => DiagnosticSeverity::HINT,
    };
    Diagnostic {
        range,
        severity: Some(severity),
        code: Some(NumberOrString::String(rule.code.to_owned())),
        source: Some("clextol".to_owned()),
        message,
        ..Diagnostic::default()
    }
}
