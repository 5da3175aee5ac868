//! Operators that group otherwise than they read.

use std::cell::LazyCell;

use clextol_syntax::{TextRange, extol::Shape};
use rustc_hash::FxHashSet;

use crate::{Diagnostic, TextEdit, base::diagnostic::Report, extol::model::*, rules::*};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let chained = LazyCell::new(|| operands_of_bit_operators(program));
    for (id, whole) in program.expressions.iter() {
        let ExpressionKind::Binary(left, operator, right) = whole.kind else { continue };
        let (left, right) = (&program[left], &program[right]);
        if let ExpressionKind::Prefix(prefix, operand) = left.kind {
            prefixed(program, (prefix, &program[operand]), (left, operator, right), report);
        } else if is_for_bits(operator)
            && let Some(meant) = meant_bits(program, left, right)
        {
            let sign = program.operator_between(left, right);
            let message = format!("the comparison is made first, so `{}` works on its 0 or 1", program.text(sign));
            let found = report.add(&SURPRISING_PRECEDENCE, program.span(sign), message);
            // In a longer chain it is not clear how far the parentheses should reach.
            if !chained.contains(&id) {
                offer_parentheses(program, meant, found);
            }
        }
    }
}

fn operands_of_bit_operators<'p>(program: &Program<'p>) -> FxHashSet<ExpressionId<'p>> {
    let is_of_bits = |kind: &ExpressionKind<'_>| matches!(*kind, ExpressionKind::Binary(_, it, _) if is_for_bits(it));
    program.expressions.values().map(|it| it.kind).filter(is_of_bits).flat_map(ExpressionKind::operands).collect()
}

fn is_for_bits(operator: Shape) -> bool {
    matches!(operator, Shape::BitAnd | Shape::BitOr | Shape::BitXor)
}

/// What should be in parentheses, if one operand of a bit operator is a comparison and the other is bits.
fn meant_bits(program: &Program<'_>, left: &Expression<'_>, right: &Expression<'_>) -> Option<TextRange> {
    let (comparison, operator, near, far, bits) = match (left.kind, right.kind) {
        (_, ExpressionKind::Binary(near, it, far)) if it.is_comparison() => (right, it, near, far, left),
        (ExpressionKind::Binary(far, it, near), _) if it.is_comparison() => (left, it, near, far, right),
        _ => return None,
    };
    let (near, far) = (&program[near], &program[far]);
    // `ready BAND level > 80` joins two truths, and does what it says.
    let is_mask_test = matches!(operator, Shape::Equal | Shape::NotEqual)
        && bits.ty != Type::Number(Number::Flag)
        && (far.number() == Some(0.0) || program.text(far.range) == program.text(near.range));
    let is_meant = comparison.constant.is_some() || bits.constant.is_some() || is_mask_test;
    (is_meant && near.is_number() && !is_truth(program, bits)).then(|| bits.range.cover(near.range))
}

/// Whether the value is the outcome of a test, or ends in one.
fn is_truth(program: &Program<'_>, value: &Expression<'_>) -> bool {
    let is_test = |value| match program.without_parentheses(value).kind {
        ExpressionKind::Binary(_, Shape::And | Shape::Nand | Shape::Or | Shape::Nor, _) => true,
        ExpressionKind::Binary(_, operator, _) => operator.is_comparison(),
        kind => matches!(kind, ExpressionKind::Prefix(Shape::Not, _)),
    };
    match program.without_parentheses(value).kind {
        ExpressionKind::Binary(left, it, right) if is_for_bits(it) => {
            is_test(&program[left]) || is_test(&program[right])
        }
        _ => is_test(value),
    }
}

/// `NOT` and the minus sign bind tighter than any operator with two operands.
fn prefixed(
    program: &Program<'_>,
    (prefix, operand): (Shape, &Expression<'_>),
    (left, operator, right): (&Expression<'_>, Shape, &Expression<'_>),
    report: &mut Report,
) {
    let is_equality = matches!(operator, Shape::Equal | Shape::NotEqual);
    let is_flag = |it: &Expression<'_>| it.ty == Type::Number(Number::Flag);
    let message = match prefix {
        // These come to the same either way.
        Shape::Not if is_equality && (right.number() == Some(0.0) || is_truth(program, right)) => return,
        Shape::Not if is_equality && is_flag(operand) && (is_flag(right) || right.number() == Some(1.0)) => return,
        Shape::Not if operator.is_comparison() => "`NOT` takes only the operand next to it, and not the comparison",
        Shape::Not if operator == Shape::BitAnd && right.constant.is_some() => {
            "`NOT` takes only the operand next to it, so the mask works on its 0 or 1"
        }
        Shape::Minus if operator == Shape::Power => "the sign is applied first, so it is raised to the power too",
        _ => return,
    };
    let sign = TextRange::new(left.range.start(), operand.range.start());
    let sign = program.trimmed(sign);
    let found = report.add(&SURPRISING_PRECEDENCE, program.span(sign), message);
    offer_parentheses(program, operand.range.cover(right.range), found);
}

fn offer_parentheses(program: &Program<'_>, range: TextRange, found: &mut Diagnostic) {
    if let Some(span) = program.source.exact_span(range) {
        let edits = [(span.range.start(), "("), (span.range.end(), ")")];
        found.fix("Add parentheses", edits.map(|(offset, text)| TextEdit::insert(span.file, offset, text)));
    }
}
