//! Reports a name that is declared and never used.

use crate::{Span, TextEdit, base::diagnostic::Report, rules::UNUSED_NAME};

/// `span` is the name in its declaration, and `removal` takes that declaration out, where that is safe.
pub(crate) fn report_name(name: &str, span: Span, removal: Option<TextEdit>, report: &mut Report) {
    let found = report.add(&UNUSED_NAME, span, format!("`{name}` is never used"));
    if let Some(removal) = removal {
        found.fix(format!("Remove `{name}`"), [removal]);
    }
}
