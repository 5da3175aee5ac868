//! Holds the values of `print` and `format` to their format strings.

use clextol_syntax::extol::table::{Slot, Verb};

use crate::{
    Level,
    base::diagnostic::Report,
    extol::model::{
        conversions::{self, Conversion},
        strings::Text,
        *,
    },
    rules::*,
};

const MOST_VALUES: usize = 99;
const LONGEST_MESSAGE: usize = 131;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements_of(&[Verb::Print, Verb::Format]) {
        if statement.verb == Verb::Format {
            too_many_values(program, statement, report);
            target_among_values(program, statement, report);
        }
        if let Some(shortest) = conversions_and_values(program, statement, report) {
            room_for_result(program, statement, shortest, report);
        }
    }
}

fn too_many_values(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    if let Some(surplus) = program.values(statement, Slot::Values).nth(MOST_VALUES) {
        report.add(&CAPACITY, program.span(surplus.range), format!("`format` takes at most {MOST_VALUES} values"));
    }
}

fn target_among_values(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let target = program.value(statement, Slot::Formatted).map(|target| program.text(target.range));
    if let Some(value) = program.values(statement, Slot::Values).find(|it| Some(program.text(it.range)) == target) {
        let message = "this is also the string that is written, so the result is undefined";
        report.add(&FORMAT_MISMATCH, program.span(value.range), message).at_most(Level::Warning);
    }
}

fn room_for_result(program: &Program<'_>, statement: &Statement<'_>, shortest: usize, report: &mut Report) {
    let (room, holder) = match program.value(statement, Slot::Formatted).map(|target| &target.ty) {
        None => (LONGEST_MESSAGE, "a message"),
        Some(&Type::Text(Some(length))) => (length as usize, "the string"),
        Some(_) => return,
    };
    if let Some(format) = program.value(statement, Slot::Format).filter(|_| shortest > room) {
        let message = format!("the result has at least {shortest} characters and {holder} holds {room}, so this fails");
        report.add(&CAPACITY, program.span(format.range), message).at_most(Level::Warning);
    }
}

/// Pairs values with conversions. Gives the length of the shortest result, if they pair up.
fn conversions_and_values(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) -> Option<usize> {
    let format = program.string(statement, Slot::Format)?;
    let (conversions, mut shortest) = conversions::for_output(format.raw);
    let mut values = program.values(statement, Slot::Values);
    for conversion in conversions {
        let (text, span) = (conversion.text, || program.span(format.range_of(conversion.text)));
        let Some(letter) = conversion.output_letter() else {
            report.add(&INVALID_FORMAT, span(), format!("`{text}` is no conversion: write `%%` for a per cent sign"));
            return None;
        };
        if let Some(part) = undefined_part(conversion, letter) {
            report.add(&INVALID_FORMAT, span(), format!("{part} has no defined effect with `%{letter}`"));
        }
        let mut constant = None;
        for letter in conversion.takes() {
            let Some(value) = values.next() else {
                report.add(&FORMAT_MISMATCH, span(), format!("there is no value for `{text}`"));
                return None;
            };
            if let Some((level, fault)) = value_fault(value, letter) {
                report
                    .add(&FORMAT_MISMATCH, program.span(value.range), format!("`{text}` takes {fault}"))
                    .at_most(level);
            }
            constant = value.text();
        }
        shortest = shortest.saturating_add(shortest_result(conversion, letter, constant));
    }
    if let Some(surplus) = values.next() {
        let message = "the format has no conversion for this value";
        report.add(&FORMAT_MISMATCH, program.span(surplus.range), message).at_most(Level::Warning);
    }
    Some(shortest)
}

/// What the conversion with this letter takes, if `value` is something else.
fn value_fault(value: &Expression<'_>, letter: char) -> Option<(Level, String)> {
    let is_floating = "feEgG".contains(letter);
    let wanted = if is_floating { "a floating-point number" } else { "a whole number" };
    Some(match (&value.ty, letter) {
        (Type::Unknown, _) | (Type::Text(_), 's') => return None,
        (ty, 's') if ty.is_array_of(&[Number::Byte, Number::Flag]) => return None,
        (_, 's') => {
            let advice = if value.origin == Origin::Field { ": copy it to a string first" } else { "" };
            (Level::Error, format!("a string, and this is {}{advice}", value.describe()))
        }
        (&Type::Number(number), _) if number == Number::Any || number.is_integral() != is_floating => return None,
        (Type::Number(Number::Database), _) => {
            (Level::Warning, format!("{wanted}, and a database field counts as a `double`"))
        }
        (Type::Number(_), _) => (Level::Warning, format!("{wanted}, and this is {}", value.describe())),
        _ => (Level::Error, format!("a number, and this is {}", value.describe())),
    })
}

fn undefined_part(conversion: Conversion<'_>, letter: char) -> Option<&'static str> {
    match letter {
        'c' | 's' if conversion.flags.contains('0') => Some("the flag `0`"),
        'd' | 'u' | 'c' | 's' if conversion.flags.contains('#') => Some("the flag `#`"),
        'c' if conversion.precision.is_some() => Some("a precision"),
        _ => None,
    }
}

fn shortest_result(conversion: Conversion<'_>, letter: char, constant: Option<Text<'_>>) -> usize {
    let precision = conversion.precision.map(|digits| digits.parse::<usize>().unwrap_or(0));
    let fraction = precision.map_or(7, |digits| digits.saturating_add(usize::from(digits > 0)));
    let content = match letter {
        's' => constant.map_or(0, Text::length).min(precision.unwrap_or(usize::MAX)),
        'f' => fraction.saturating_add(1),
        'e' | 'E' => fraction.saturating_add("0e+00".len()),
        'g' | 'G' | 'c' => 1,
        _ => precision.unwrap_or(1),
    };
    content.max(conversion.width.parse().unwrap_or(0))
}
