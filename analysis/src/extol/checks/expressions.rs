//! Constants that an expression cannot work with.

use clextol_syntax::extol::Shape;

use crate::{
    Level,
    base::diagnostic::Report,
    extol::model::{strings::Text, *},
    rules::*,
};

const LONGEST_STRING: usize = 4000;
/// The manual says "about" 4000, so up to the next power of two we only warn.
const SURELY_TOO_LONG: usize = 4096;
const LAST_BLOCK: f64 = 9.0;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for whole in program.expressions.values() {
        match whole.kind {
            ExpressionKind::Literal if let Some(text) = whole.text() => {
                characters(program, whole, text, report);
                length(program, whole, text, report);
            }
            ExpressionKind::Binary(_, Shape::Percent, divisor) => division(program, &program[divisor], report),
            ExpressionKind::Binary(_, Shape::Slash, divisor) if whole.ty.number().is_some_and(Number::is_integral) => {
                division(program, &program[divisor], report);
            }
            ExpressionKind::Binary(_, Shape::Power, _) => power(program, whole, report),
            ExpressionKind::Call(function, [Some(argument), _]) => {
                domain(program, &program[function], &program[argument], report);
            }
            ExpressionKind::Subscripted(owner, row, column) => {
                for (position, subscript) in [row].into_iter().chain(column).enumerate() {
                    bounds(program, &program[subscript], program[owner].ty.bound(position), report);
                }
            }
            ExpressionKind::Block(_, Some(number)) => block_number(program, &program[number], report),
            _ => {}
        }
    }
}

fn characters(program: &Program<'_>, string: &Expression<'_>, text: Text<'_>, report: &mut Report) {
    if let Some(first) = text.raw.matches(|character: char| !character.is_ascii() || character == '\0').next() {
        let message = "a string can hold only ASCII characters, and no NUL";
        report.add(&NON_ASCII_STRING, program.span(text.range_of(first)), message);
    } else if text.raw.contains("\\0") && text.value().contains('\0') {
        report.add(&NON_ASCII_STRING, program.span(string.range), "this holds a NUL, which ends a string");
    }
}

fn length(program: &Program<'_>, string: &Expression<'_>, text: Text<'_>, report: &mut Report) {
    if text.raw.len() > LONGEST_STRING && text.length() > LONGEST_STRING {
        let message = format!("this string has {} characters, and about {LONGEST_STRING} fit", text.length());
        let level = if text.length() > SURELY_TOO_LONG { Level::Error } else { Level::Warning };
        report.add(&CAPACITY, program.span(string.range), message).at_most(level);
    }
}

fn division(program: &Program<'_>, divisor: &Expression<'_>, report: &mut Report) {
    if divisor.number().is_some_and(|divisor| divisor.trunc() == 0.0) {
        let message = "dividing a whole number by zero ends the operation";
        report.add(&DIVISION_BY_ZERO, program.span(divisor.range), message);
    }
}

fn power(program: &Program<'_>, power: &Expression<'_>, report: &mut Report) {
    if power.kind.operands().all(|operand| program[operand].number() == Some(0.0)) {
        let message = "`0 ^ 0` has no defined result, and nothing reports it";
        report.add(&INVALID_VALUE, program.span(power.range), message);
    }
}

fn domain(program: &Program<'_>, function: &Mention<'_>, argument: &Expression<'_>, report: &mut Report) {
    let (Meaning::Predefined(function), Some(number)) = (&function.meaning, argument.number()) else { return };
    let outside = match function.name {
        "sqrt" | "ln" | "log" | "log2" if number < 0.0 => "a negative number",
        "asin" | "acos" if number.abs() > 1.0 => "a number beyond -1 and 1",
        _ => return,
    };
    let message = format!("`{}` of {outside} is meaningless, and nothing reports it", function.name);
    report.add(&INVALID_VALUE, program.span(argument.range), message);
}

fn bounds(program: &Program<'_>, subscript: &Expression<'_>, bound: Option<u32>, report: &mut Report) {
    if let Some((number, bound)) = subscript.number().zip(bound).filter(|&(at, bound)| at < 0.0 || at >= bound.into()) {
        let message = format!("the subscripts here run from 0 to {}, so {number} ends the operation", bound - 1);
        report.add(&OUT_OF_BOUNDS, program.span(subscript.range), message).at_most(Level::Warning);
    }
}

fn block_number(program: &Program<'_>, number: &Expression<'_>, report: &mut Report) {
    if number.number().is_some_and(|number| !(0.0..=LAST_BLOCK).contains(&number)) {
        report.add(&INVALID_VALUE, program.span(number.range), "block numbers run from 0 to 9");
    }
}
