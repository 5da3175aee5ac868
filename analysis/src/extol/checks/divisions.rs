//! A division of whole numbers whose result is taken for a fraction.

use std::cell::LazyCell;

use clextol_syntax::extol::{
    Shape,
    table::{Slot, Verb},
};
use rustc_hash::FxHashSet;

use crate::{TextEdit, base::diagnostic::Report, extol::model::*, rules::*};

/// How much the place of a value says that a fraction is expected.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Expected {
    Anything,
    /// As a factor, in which only a constant 0 is surely wrong.
    Factor,
    /// In the database or as a time, where an inexact constant is.
    Measure,
    Fraction,
}

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let remainders = LazyCell::new(|| divisors_of_remainders(program));
    for statement in program.statements.values() {
        let all = program.expressions_of(statement);
        if !all.iter().any(|it| whole_division(program, it).is_some()) {
            continue;
        }
        for (division, expected) in all.iter().zip(expectations(program, statement)) {
            let Some((dividend, divisor)) = whole_division(program, division) else { continue };
            let is_lossy = match (dividend.number(), divisor.number()) {
                (_, Some(by)) if by.abs() <= 1.0 => false,
                (Some(it), Some(by)) if it.abs() < by.abs() => it != 0.0 && expected >= Expected::Factor,
                (Some(it), Some(by)) => it % by != 0.0 && expected >= Expected::Measure,
                _ => division.constant.is_none() && expected == Expected::Fraction,
            };
            // Who also takes the remainder means to split the number.
            if is_lossy && !remainders.contains(program.text(divisor.range)) {
                loss(program, division, [dividend, divisor], report);
            }
        }
    }
}

fn whole_division<'p>(
    program: &'p Program<'p>,
    it: &Expression<'p>,
) -> Option<(&'p Expression<'p>, &'p Expression<'p>)> {
    let ExpressionKind::Binary(dividend, Shape::Slash, divisor) = it.kind else { return None };
    it.ty.number()?.is_integral().then(|| (&program[dividend], &program[divisor]))
}

fn divisors_of_remainders<'p>(program: &Program<'p>) -> FxHashSet<&'p str> {
    let divisor = |it: &Expression<'p>| match it.kind {
        ExpressionKind::Binary(_, Shape::Percent, divisor) => Some(program.text(program[divisor].range)),
        _ => None,
    };
    program.expressions.values().filter_map(divisor).collect()
}

/// For each expression of the statement. An operand comes before its operator, so this goes backwards.
fn expectations(program: &Program<'_>, statement: &Statement<'_>) -> Vec<Expected> {
    let all = program.expressions_of(statement);
    let (first, mut expected) = (position(statement.expressions.start()), vec![Expected::Anything; all.len()]);
    for argument in program.arguments_of(statement) {
        if let Some(value) = argument.value {
            expected[position(value) - first] = of_argument(program, statement, argument.slot);
        }
    }
    for (index, whole) in all.iter().enumerate().rev() {
        let of_operands = of_operands(program, whole, expected[index]);
        whole.kind.operands().for_each(|operand| expected[position(operand) - first] = of_operands);
    }
    expected
}

fn of_argument(program: &Program<'_>, statement: &Statement<'_>, slot: Slot) -> Expected {
    match (statement.verb, slot) {
        (Verb::Let, Slot::Value) => program.value(statement, Slot::Destination).map_or(Expected::Anything, of_partner),
        (Verb::Set | Verb::Wait | Verb::Trend, Slot::Number | Slot::Duration | Slot::Deadband) => Expected::Measure,
        _ => Expected::Anything,
    }
}

/// For a value that is stored in `partner`, or has the same type.
fn of_partner(partner: &Expression<'_>) -> Expected {
    match partner.ty.number() {
        Some(Number::Database) => Expected::Measure,
        Some(number) if number.is_floating() => Expected::Fraction,
        _ => Expected::Anything,
    }
}

fn of_operands(program: &Program<'_>, whole: &Expression<'_>, expected: Expected) -> Expected {
    let ExpressionKind::Binary(left, operator, right) = whole.kind else {
        return match whole.kind {
            ExpressionKind::Parenthesised(_) | ExpressionKind::Prefix(Shape::Minus | Shape::Plus, _) => expected,
            ExpressionKind::Call(..) => of_partner(whole),
            _ => Expected::Anything,
        };
    };
    let (left, right) = (&program[left], &program[right]);
    let beside = of_partner(left).max(of_partner(right));
    let undoes = |division, factor: &Expression<'_>| {
        let division = whole_division(program, program.without_parentheses(division));
        division.is_some_and(|(_, divisor)| program.text(divisor.range) == program.text(factor.range))
    };
    match operator {
        // `n / 10 * 10` rounds on purpose.
        Shape::Star if undoes(left, right) || undoes(right, left) => Expected::Anything,
        // The outer division is the one to report, but cannot restore a factor that is lost.
        Shape::Slash if whole_division(program, whole).is_some() => Expected::Anything,
        Shape::Star | Shape::Power => expected.max(beside).max(Expected::Factor),
        Shape::Plus | Shape::Minus | Shape::Slash => expected.max(beside),
        _ if operator.is_comparison() => beside.min(Expected::Measure),
        _ => Expected::Anything,
    }
}

fn loss(program: &Program<'_>, division: &Expression<'_>, operands: [&Expression<'_>; 2], report: &mut Report) {
    let outcome = division.number().map_or("the fraction is lost".to_owned(), |it| format!("this is {it}"));
    let message = format!("both sides are whole numbers, so {outcome}: make one a floating-point number");
    let found = report.add(&WHOLE_DIVISION, program.span(division.range), message);
    let is_decimal = |it: &&Expression<'_>| program.text(it.range).bytes().all(|byte| byte.is_ascii_digit());
    if let Some(number) = operands.into_iter().find(is_decimal) {
        let text = format!("{}.0", program.text(number.range));
        found.fix(format!("Write `{text}`"), [TextEdit::replace(program.span(number.range), text)]);
    }
}
