//! The parser's errors.

use clextol_syntax::SyntaxError;

use crate::{base::diagnostic::Report, extol::model::Program};

/// Text is not blamed where a substitution has failed, or where one that we lack may stand.
pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let source = program.source;
    for error in source.parse.errors() {
        if !source.has_failed_expansion(program.statement_around(error.range)) && !source.may_be_substitution(error) {
            let span = program.span(error.range);
            report.syntax_error(span.file, &SyntaxError { range: span.range, ..error.clone() });
        }
    }
}
