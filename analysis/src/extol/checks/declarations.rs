//! The names that declarations give, and the shapes that they may have.

use clextol_syntax::extol::{
    table::{Slot, Verb, is_keyword},
    word_operator,
};

use crate::{Level, TextEdit, base::diagnostic::Report, extol::model::*, rules::*, table::Role};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    declared_names(program, report);
    arrays_of_one_dimension(program, report);
}

fn declared_names(program: &Program<'_>, report: &mut Report) {
    for declared in program.mentions.values().filter(|mention| mention.role == Role::Declaration) {
        let name = Name { text: program.text(declared.range), range: declared.range };
        first_character(program, name, report);
        let is_reserved = || is_keyword(name.text) || word_operator(name.text).is_some();
        if matches!(declared.meaning, Meaning::Variable(_)) && is_reserved() {
            let message = format!("`{}` is a keyword, and a later translator will refuse it as a name", name.text);
            report.add(&RESERVED_WORD, program.span(name.range), message).at_most(Level::Warning);
        }
    }
}

fn first_character(program: &Program<'_>, name: Name<'_>, report: &mut Report) {
    if name.text.starts_with('_') {
        report.add(&MALFORMED_NAME, program.span(name.range), "a name starts with a letter");
    }
}

/// The names of labels and subroutines are not cut to their first characters, but refused.
pub(super) fn short_name(program: &Program<'_>, name: Name<'_>, what: &str, report: &mut Report) {
    first_character(program, name, report);
    if name.text.len() > SIGNIFICANT_LENGTH {
        let message = format!("{what} has at most {SIGNIFICANT_LENGTH} characters");
        report.add(&NAME_TOO_LONG, program.span(name.range), message);
    }
}

fn arrays_of_one_dimension(program: &Program<'_>, report: &mut Report) {
    for array in program.statements_of(&[Verb::Array]) {
        if let StatementKind::Declaration(None) = array.kind
            && let (Some(rows), None) = (program.argument(array, Slot::Rows), program.argument(array, Slot::Columns))
        {
            let rows = program.span(rows.range);
            report
                .add(&INVALID_ARRAY, rows, "no step can reach a unit's array of one dimension: give it 1 column")
                .at_most(Level::Warning)
                .fix("Add the column count", [TextEdit::insert(rows.file, rows.range.end(), " 1")]);
        }
    }
}
