//! Operators that need parentheses, and constants whose value is of no use.

use clextol_syntax::cl::SyntaxKind::{ModWord, NotWord, Power, Slash, XorWord};

use super::Check;
use crate::{
    TextEdit,
    cl::{
        model::{Constant, ExpressionId, ExpressionKind, Operand, Operator, Program, Range, StatementKind, TIME_UNITS},
        source::{Location, Report},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[expressions, ranges_of_loops];

const TOO_LONG: &str = "a Time holds 2**31 - 1 seconds at most, about 68 years";

fn expressions(program: &Program<'_>, report: &mut Report<'_>) {
    for expression in &program.expressions {
        let at = expression.at;
        match &expression.kind {
            &ExpressionKind::Prefix(sign, operand) if sign.kind != NotWord => {
                sign_after_operator(program, operand, report)
            }
            ExpressionKind::Arithmetic(operands) => {
                operands
                    .iter()
                    .filter(|it| it.operator.is_some())
                    .for_each(|it| sign_after_operator(program, it.id, report));
                chained_power(operands, at, report);
                operands.windows(2).for_each(|pair| constant_operation(program, &pair[0], &pair[1], at, report));
            }
            ExpressionKind::Logical(operands) => mixed_joints(program, operands, at, report),
            &ExpressionKind::RangeTest { range: Some(range), .. } => reversed_range(program, range, at, report),
            ExpressionKind::Duration(parts) => {
                order_of_units(parts, at, report);
                if is_too_long(expression.value.constant) {
                    report.add(&rules::DOUBTFUL_TIME, at, TOO_LONG);
                }
            }
            _ => {}
        }
    }
}

fn ranges_of_loops(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in &program.statements {
        if let StatementKind::Loop(it) = statement.kind {
            it.range.into_iter().for_each(|range| reversed_range(program, range, statement.at, report));
        }
    }
}

/// `operand` stands after an operator.
fn sign_after_operator(program: &Program<'_>, operand: ExpressionId, report: &mut Report<'_>) {
    match &program[operand].kind {
        ExpressionKind::Prefix(sign, _) if sign.kind != NotWord => {
            let (at, span) = (program[operand].at, program[operand].at.span);
            let edits = [(span.range.start(), "("), (span.range.end(), ")")];
            let message = "a sign cannot follow an operator: put it and its operand in parentheses";
            let found = report.add(&rules::MISSING_PARENTHESES, at.with(sign.range), message);
            found.fix("Add parentheses", edits.map(|(offset, text)| TextEdit::insert(span.file, offset, text)));
        }
        ExpressionKind::Arithmetic(inner) if let Some(first) = inner.first() => {
            sign_after_operator(program, first.id, report)
        }
        _ => {}
    }
}

fn chained_power(operands: &[Operand<'_>], at: Location, report: &mut Report<'_>) {
    if let Some(power) = operands.get(2).and_then(|third| third.operator).filter(|operator| operator.kind == Power) {
        let message = "`**` does not chain: parentheses must say which power comes first";
        report.add(&rules::MISSING_PARENTHESES, at.with(power.range), message);
    }
}

fn constant_operation(
    program: &Program<'_>,
    left: &Operand<'_>,
    right: &Operand<'_>,
    at: Location,
    report: &mut Report<'_>,
) {
    let (Some(operator), value) = (right.operator, program.value(right.id)) else { return };
    let what = match (left.so_far, operator.kind, value.number()) {
        (_, ModWord, Some(0.0)) => Some("MOD by zero"),
        (Some(Constant::Number(0.0)), Slash, Some(0.0)) => Some("zero divided by zero"),
        _ => None,
    };
    what.map(|what| report.add(&rules::BAD_VALUE, at.with(operator.range), format!("{what} gives a bad value")));
    if is_too_long(right.so_far) && !is_too_long(left.so_far) && !is_too_long(value.constant) {
        report.add(&rules::DOUBTFUL_TIME, at.with(operator.range), TOO_LONG);
    }
}

fn is_too_long(constant: Option<Constant<'_>>) -> bool {
    matches!(constant, Some(Constant::Time(seconds)) if seconds.abs() > i32::MAX.into())
}

fn mixed_joints(program: &Program<'_>, operands: &[Operand<'_>], at: Location, report: &mut Report<'_>) {
    let Some(joint) = operands.iter().find_map(|operand| operand.operator).map(|first| first.kind) else { return };
    let other = |operand: &Operand<'_>| {
        let inner = || bare_exclusive(program, operand.id).filter(|_| joint != XorWord);
        operand.operator.filter(|operator| operator.kind != joint).or_else(inner)
    };
    if let Some(other) = operands.iter().find_map(other) {
        let message = "AND, OR and XOR have no order among them: parentheses must say which comes first";
        report.add(&rules::MISSING_PARENTHESES, at.with(other.range), message);
    }
}

/// The XOR of an operand that has no parentheses around it.
fn bare_exclusive(program: &Program<'_>, operand: ExpressionId) -> Option<Operator> {
    match &program[operand].kind {
        ExpressionKind::Logical(inner) => inner.iter().find_map(|operand| operand.operator),
        &ExpressionKind::Prefix(operator, inner) if operator.kind == NotWord => bare_exclusive(program, inner),
        _ => None,
    }
}

fn reversed_range(program: &Program<'_>, range: Range, at: Location, report: &mut Report<'_>) {
    if matches!(range.ends.map(|end| program.value(end?).number()), [Some(low), Some(high)] if low > high) {
        report.add(&rules::REVERSED_RANGE, at.with(range.written), "a range goes upwards: its lower end comes first");
    }
}

fn order_of_units(parts: &[(ExpressionId, Operator)], at: Location, report: &mut Report<'_>) {
    let rank = |unit: Operator| TIME_UNITS.iter().position(|&(kind, _)| kind == unit.kind);
    for pair in parts.windows(2).filter(|pair| rank(pair[1].1) <= rank(pair[0].1)) {
        let message = "the units go DAYS, HOURS, MINS, SECS, each at most once";
        report.add(&rules::TIME_UNIT_ORDER, at.with(pair[1].1.range), message);
    }
}
