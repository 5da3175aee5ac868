//! SET, READ and WRITE, and texts that do not fit where they go.

use super::Check;
use crate::{
    cl::{
        model::{Base, ExpressionId, ExpressionKind, MOST_ITEMS, Owner, Program, StatementKind},
        source::{Report, system_names::is_digital_input},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[strings_in_set, transfers, long_literals];

fn strings_in_set(program: &Program<'_>, report: &mut Report<'_>) {
    let is_string = |id: &&ExpressionId| matches!(program.value(**id).base(), Base::String);
    for statement in &program.statements {
        let StatementKind::Set { targets, value } = &statement.kind else { continue };
        let targets = &targets[..targets.len().min(MOST_ITEMS + 1)];
        if let Some(&second) = targets.iter().filter(is_string).nth(1) {
            report.add(&rules::CAPACITY, program[second].at, "one SET stores into one string only");
        }
        let Some(value) = *value else { continue };
        for source in program.alternatives(value).filter(|source| is_string(&source)) {
            targets.iter().for_each(|&target| fit_into(program, source, target, report));
            if source != value && program.value(source).is_stored() && !program.is_sequence() {
                let message = "a conditional SET cannot copy a string variable: use IF and a plain SET";
                report.add(&rules::INVALID_CONDITIONAL, program[source].at, message);
            }
        }
    }
}

fn transfers(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        let StatementKind::Transfer(transfer) = &statement.kind else { continue };
        let (targets, sources) = (transfer.targets.len(), transfer.sources.len());
        if let Some(from) = transfer.from.filter(|_| targets != sources) {
            let message = format!(
                "there must be as many items after FROM as before it, not {targets} before and {sources} after"
            );
            report.add(&rules::INVALID_TRANSFER, statement.at.with(from), message);
        }
        transfer.pairs().for_each(|(target, source)| fit_into(program, source, target, report));
        for access in transfer.targets.iter().filter(|_| transfer.is_read).filter_map(|&id| program.access_of(id)) {
            if matches!(access.owner, Owner::Tag(tag) if is_digital_input(tag.name.text())) {
                let message = "READ cannot store into a digital input";
                report.add(&rules::INVALID_TRANSFER, program[access.expression].at, message);
            }
        }
    }
}

fn long_literals(program: &Program<'_>, report: &mut Report<'_>) {
    let longest = program.dialect.longest_string();
    for expression in program.expressions.iter().filter(|it| usize::from(it.at.span.range.len()) > longest) {
        let ExpressionKind::Literal(literal) = expression.kind else { continue };
        if literal.text().is_some_and(|text| text.chars().count() > longest) {
            let message = format!("a string holds {longest} characters, and the compiler cuts or refuses a longer one");
            report.add(&rules::TRUNCATED_TEXT, expression.at, message);
        }
    }
}

fn fit_into(program: &Program<'_>, source: ExpressionId, target: ExpressionId, report: &mut Report<'_>) {
    let target = program.value(target);
    if let Some(capacity) = target.capacity.filter(|_| target.type_.agrees(program.value(source).type_)) {
        fit_text(program, source, capacity, report);
    }
}

/// Warns if a constant string is cut where it goes. One that fits nowhere has been reported where it is written.
pub(super) fn fit_text(program: &Program<'_>, id: ExpressionId, capacity: u8, report: &mut Report<'_>) {
    let text = program.value(id).text().filter(|text| text.chars().count() <= program.dialect.longest_string());
    if let Some(length) = text.map(|text| text.trim_end().chars().count()).filter(|&length| length > capacity.into()) {
        let message = format!("this text has {length} characters, and only {capacity} are kept");
        report.add(&rules::TRUNCATED_TEXT, program[id].at, message);
    }
}
