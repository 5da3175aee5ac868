//! WAIT.

use clextol_syntax::cl::SyntaxKind::{Minus, Plus};

use super::Check;
use crate::{
    cl::{
        model::{Base, ExpressionId, ExpressionKind, Program, StatementKind},
        source::Report,
    },
    rules,
};

pub(super) const RULES: &[Check] = &[times];

fn times(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        let StatementKind::Wait { awaited, timeout } = &statement.kind else { continue };
        let delay = awaited.filter(|&id| matches!(program.value(id).base(), Base::Time));
        if let Some(timeout) = timeout.as_ref().filter(|_| delay.is_some()) {
            let message = "only a WAIT for a condition can run out of time";
            report.add(&rules::INVALID_CLAUSE, statement.at.with(timeout.clause.keywords), message);
        }
        for id in delay.into_iter().chain(timeout.as_ref().and_then(|timeout| timeout.limit)) {
            if is_date(program, id) {
                let message =
                    "this is a date, which WAIT takes as a delay of years: wait for `Date_Time >= ...` instead";
                report.add(&rules::DOUBTFUL_TIME, program[id].at, message);
            } else if program.value(id).seconds().is_some_and(|seconds| seconds < 0.0) {
                report.add(&rules::DOUBTFUL_TIME, program[id].at, "this time is negative, so there is no wait");
            }
        }
    }
}

/// Whether it is a Time that counts from the start of the calendar.
fn is_date(program: &Program<'_>, id: ExpressionId) -> bool {
    match program.inner_kind(id) {
        &ExpressionKind::Call(call) => program[call].is("Date_Time") && program[call].matched == 0,
        &ExpressionKind::Prefix(sign, operand) => sign.kind == Plus && is_date(program, operand),
        ExpressionKind::Arithmetic(operands) => operands.iter().fold(false, |so_far, operand| {
            match operand.operator.map(|operator| operator.kind) {
                None | Some(Plus) => so_far != is_date(program, operand.id),
                // A date less another Time may be the difference of two dates.
                Some(Minus) => so_far && program.value(operand.id).constant.is_some(),
                Some(_) => false,
            }
        }),
        _ => false,
    }
}
