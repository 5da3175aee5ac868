//! The labels that a file defines.

use clextol_syntax::extol::table::{Slot, Verb};

use super::declarations::short_name;
use crate::{
    base::diagnostic::Report,
    extol::model::{MOST_LABELS, Program},
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    if !program.labels.is_empty() {
        repeated(program, report);
        too_many(program, report);
        program.defined_labels().for_each(|(_, name)| short_name(program, name, "a label", report));
    }
}

fn repeated(program: &Program<'_>, report: &mut Report) {
    for label in program.statements_of(&[Verb::Label]) {
        let Some(name) = program.name(label, Slot::Label) else { continue };
        if let Some(&first) = program.labels.get(name.text).filter(|&&first| first != label.id) {
            report
                .add(&DUPLICATE_NAME, program.span(name.range), format!("there is already a label `{}`", name.text))
                .related(program.span(program.label_name(first)), "first defined here");
        }
    }
}

fn too_many(program: &Program<'_>, report: &mut Report) {
    if let Some((_, surplus)) = program.defined_labels().nth(MOST_LABELS) {
        report.add(&CAPACITY, program.span(surplus.range), format!("a step has at most {MOST_LABELS} labels"));
    }
}
