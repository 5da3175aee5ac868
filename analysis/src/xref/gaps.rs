//! Why a list of writers and readers may be incomplete.

use crate::{Diagnostic, Level, Span, rules::*};

/// A place that may hold a use which is not listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub span: Span,
    pub reason: String,
    /// Something could not be read. Otherwise it was read, and only the running system knows what it reaches.
    pub is_unread: bool,
}

impl Gap {
    /// The gap that a finding shows, if it tells of text that was not read.
    pub(crate) fn of(found: &Diagnostic) -> Option<Self> {
        let unread_text =
            [&MISSING_INCLUDE, &INCLUDE_DEPTH, &TOO_COMPLEX, &DAMAGED_RECORD, &UNCHECKED_FILE, &LINE_ENDS];
        let unread_line = [
            &SYNTAX,
            &ILLEGAL_CHARACTER,
            &UNCLOSED_STRING,
            &UNCLOSED_COMMENT,
            &BROKEN_CONTINUATION,
            &BROKEN_PHRASE,
            &UNKNOWN_DIRECTIVE,
        ];
        let reason = match found.rule {
            rule if unread_text.contains(&rule) => found.message.clone(),
            rule if unread_line.contains(&rule) && found.level == Level::Error => {
                format!("this could not be read: {}", found.message)
            }
            _ => return None,
        };
        Some(Self { span: found.span, reason, is_unread: true })
    }

    /// A store into a parameter of a point that is chosen when the program is linked or run.
    pub(super) fn of_indirect_store(span: Span, parameter: &str) -> Self {
        Self {
            span,
            reason: format!("this stores into {parameter} of a point that it does not name"),
            is_unread: false,
        }
    }
}
