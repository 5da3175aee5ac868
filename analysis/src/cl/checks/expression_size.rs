//! The room that a sequence has for the code of one expression, and for constants.

use clextol_syntax::cl::SyntaxKind;
use rustc_hash::FxHashSet;

use super::Check;
use crate::{
    cl::{
        model::{
            Bank, Base, Constant, EntityKind, ExpressionId, ExpressionKind, Form, Owner, Program, StatementKind,
            Subscript, Unit,
        },
        source::{Report, system_names::is_box},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[words_of_code, constants];

const MOST_WORDS: u32 = 100;
/// The densest code is one subscript inside another, with two words for each byte of its text.
const MOST_WORDS_OF_BYTE: u32 = 2;
const MOST_NUMBERS: usize = 256;
const MOST_TIMES: usize = 255;

/// Visits the expressions that are compiled each by itself.
fn each_whole(program: &Program<'_>, unit: &Unit<'_>, mut visit: impl FnMut(ExpressionId)) {
    let mut whole = |id: ExpressionId| match program[id].kind {
        ExpressionKind::Conditional(_) => program.each_operand(id, &mut visit),
        _ => visit(id),
    };
    for statement in &program[unit.statements] {
        match statement.kind {
            StatementKind::Call(Some(call)) => program[call].arguments.iter().copied().for_each(&mut whole),
            _ => statement.each_expression(&mut whole),
        }
    }
}

fn words_of_code(program: &Program<'_>, report: &mut Report<'_>) {
    for unit in program.units.iter().filter(|_| program.is_sequence()) {
        each_whole(program, unit, |id| {
            let is_short = u32::from(program[id].at.span.range.len()) <= MOST_WORDS / MOST_WORDS_OF_BYTE;
            let words = if is_short { 0 } else { words(program, id) };
            if words > MOST_WORDS {
                let message = format!("this takes {words} words, and one expression has room for {MOST_WORDS}");
                report.add(&rules::CAPACITY, program[id].at, message);
            }
        });
    }
}

fn words(program: &Program<'_>, id: ExpressionId) -> u32 {
    let value = program.value(id);
    let is_computed = value.subscript == Subscript::Computed;
    let of_subscripts = |subscripts: &[ExpressionId]| {
        let computed = subscripts.iter().filter(|&&it| program.value(it).constant.is_none());
        computed.map(|&it| words(program, it) + 1).sum::<u32>()
    };
    match &program[id].kind {
        &ExpressionKind::Parenthesised(inner) => words(program, inner),
        _ if value.form == Form::Constant => {
            if matches!(value.base(), Base::String) {
                2
            } else {
                1
            }
        }
        ExpressionKind::Entity { id, subscripts, .. } => {
            let address = match program[*id].kind {
                EntityKind::Variable(Some(it)) => u32::from(it.point.is_some() || !it.bank.is_near() || is_computed),
                EntityKind::Argument(_) if matches!(value.subscript, Subscript::Constant(_)) => 3,
                _ => 0,
            };
            1 + address + of_subscripts(subscripts) + if is_computed { 3 } else { 0 }
        }
        &ExpressionKind::Parameter(access) => {
            let (access, bank) = (&program[access], Bank::named(program[access].name.text()));
            let is_far = match access.owner {
                // Any other parameter may be prefetched, and then takes one word.
                Owner::Tag(tag) => bank.is_some() || is_box(tag.name) || is_computed,
                _ => bank.is_some_and(|bank| !bank.is_near() || is_computed),
            };
            1 + u32::from(is_far) + of_subscripts(access.subscripts)
        }
        &ExpressionKind::Call(call) => 1 + program[call].actuals().iter().map(|&it| words(program, it)).sum::<u32>(),
        &ExpressionKind::Prefix(sign, operand) => words(program, operand) + u32::from(sign.kind != SyntaxKind::Plus),
        ExpressionKind::Arithmetic(operands) | ExpressionKind::Logical(operands) => {
            operands.iter().map(|it| words(program, it.id) + u32::from(it.operator.is_some())).sum()
        }
        ExpressionKind::Comparison(..) | ExpressionKind::RangeTest { .. } => {
            let mut total = 1;
            program.each_operand(id, |operand| total += words(program, operand));
            total
        }
        // Each unit that is left out costs a word, and so does putting them together.
        ExpressionKind::Duration(parts) => {
            5 + parts.iter().map(|part| words(program, part.0).saturating_sub(1)).sum::<u32>()
        }
        ExpressionKind::Unknown(_, held) if value.subscript != Subscript::None => 1 + of_subscripts(held),
        _ => 1,
    }
}

fn constants(program: &Program<'_>, report: &mut Report<'_>) {
    // With fewer constants than that, no table can be full.
    let count = || program.expressions.iter().filter(|it| it.value.form == Form::Constant).count();
    let may_be_full = program.is_sequence() && count() > MOST_TIMES;
    for unit in program.units.iter().filter(|_| may_be_full) {
        let (mut numbers, mut times) = (FxHashSet::default(), FxHashSet::default());
        let mut note = |id: ExpressionId| {
            let (table, amount, most, what) = match program.value(id).constant {
                Some(Constant::Number(number)) => (&mut numbers, number, MOST_NUMBERS, "numbers"),
                Some(Constant::Time(seconds)) => (&mut times, seconds, MOST_TIMES, "times"),
                _ => return,
            };
            if table.insert(amount.to_bits()) && table.len() == most + 1 {
                let message = format!("a sequence has room for {most} different constant {what}, and this is one more");
                report.add(&rules::CAPACITY, program[id].at, message);
            }
        };
        each_whole(program, unit, |id| each_stored_constant(program, id, &mut note));
    }
}

/// The compiler may fold subscripts into an address and amounts into a time, so those take no room.
fn each_stored_constant(program: &Program<'_>, id: ExpressionId, visit: &mut dyn FnMut(ExpressionId)) {
    use ExpressionKind::{Duration, Entity, Parameter, Prefix, Unknown};
    if !matches!(program[id].kind, Entity { .. } | Parameter(_) | Duration(_) | Unknown(..)) {
        program.each_operand(id, |operand| each_stored_constant(program, operand, visit));
    }
    if program.value(id).form == Form::Constant && !matches!(program[id].kind, Prefix(..)) {
        visit(id);
    }
}
