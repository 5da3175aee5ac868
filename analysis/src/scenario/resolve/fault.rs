//! Why a line cannot be resolved. A typed line stands in no file, so this is not yet a finding.

use clextol_syntax::TextRange;

use crate::{Diagnostic, File, base::diagnostic::Report, rules::Rule};

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    rule: &'static Rule,
    range: TextRange,
    message: String,
    meant: Option<String>,
    /// It may only follow from a fault in a `load`, or in the program, which has been reported.
    is_doubtful: bool,
}

impl Fault {
    pub(crate) fn new(rule: &'static Rule, range: TextRange, message: impl Into<String>) -> Self {
        Self { rule, range, message: message.into(), meant: None, is_doubtful: false }
    }

    pub(crate) fn suggest(self, meant: Option<impl Into<String>>) -> Self {
        Self { meant: meant.map(Into::into), ..self }
    }

    pub(super) fn doubt(self, is_doubtful: bool) -> Self {
        Self { is_doubtful, ..self }
    }

    pub(crate) fn told(self) -> String {
        match self.meant {
            Some(meant) => format!("{}; did you mean `{meant}`?", self.message),
            None => self.message,
        }
    }

    /// Gives the finding, and adds it to the report unless it is doubtful.
    pub(crate) fn report(self, file: File, report: &mut Report) -> Diagnostic {
        let mut unheard = Report::default();
        let report = if self.is_doubtful { &mut unheard } else { report };
        report.add(self.rule, file.span(self.range), self.message).suggest(self.meant).clone()
    }
}
