//! Holds the variables of `unformat` to its format string.

use clextol_syntax::extol::table::{Slot, Verb};

use crate::{
    Level,
    base::{diagnostic::Report, spelling::counted},
    extol::model::{
        conversions::{self, Conversion},
        *,
    },
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    program.statements_of(&[Verb::Unformat]).for_each(|statement| conversions_and_targets(program, statement, report));
}

fn conversions_and_targets(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let Some(format) = program.string(statement, Slot::Format) else { return };
    let mut targets = program.values(statement, Slot::Targets);
    for conversion in conversions::for_input(format.raw) {
        let (text, span) = (conversion.text, || program.span(format.range_of(conversion.text)));
        let stored = match stored_type(conversion) {
            Ok(_) if !conversion.flags.is_empty() => continue,
            Ok(stored) => stored,
            Err(fault) => {
                report.add(&INVALID_FORMAT, span(), format!("`{text}` {fault}"));
                return;
            }
        };
        let Some(target) = targets.next() else {
            report.add(&FORMAT_MISMATCH, span(), format!("there is no variable for `{text}`")).at_most(Level::Warning);
            return;
        };
        if let Some(fault) = target_fault(target, conversion, &stored) {
            let message = format!("`{text}` stores {fault}: memory can be overwritten");
            report.add(&FORMAT_MISMATCH, program.span(target.range), message).at_most(Level::Warning);
        }
    }
    if let Some(surplus) = targets.next() {
        let message = "the format stores nothing in this variable";
        report.add(&FORMAT_MISMATCH, program.span(surplus.range), message).at_most(Level::Warning);
    }
}

/// What the conversion stores, if `target` cannot hold that.
fn target_fault(target: &Expression<'_>, conversion: Conversion<'_>, stored: &Type) -> Option<String> {
    let ty = target.ty.target().unwrap_or(&target.ty);
    let (is_character, is_text) = (conversion.letter == Some('c'), *stored == Type::Text(None));
    let holds_one = is_character && matches!(ty, Type::Number(Number::Flag | Number::Byte));
    if !(ty.agrees(stored) || holds_one || is_text && ty.is_array_of(&[Number::Byte])) {
        return Some(format!("{}, and this is {}", stored.describe(), target.describe()));
    }
    let needed = conversion.width.parse::<u64>().map_or(0, |width| width.saturating_add((!is_character).into()));
    let room = ty.exact_size().filter(|&room| is_text && needed > room)?;
    Some(format!("up to {}, and this has {room}", counted(needed as usize, "byte")))
}

/// What a conversion of `unformat` stores, or what is wrong with it.
fn stored_type(conversion: Conversion<'_>) -> Result<Type, &'static str> {
    if conversion.width.parse() == Ok(0) {
        return Err("has a width of zero");
    }
    match (conversion.size, conversion.letter.unwrap_or_default()) {
        ("" | "h", 'd' | 'o' | 'x' | 'X' | 'n') => Ok(Type::INTEGER),
        ("l", 'd' | 'i' | 'o' | 'x' | 'X' | 'n') => Ok(Type::LONG),
        ("", 'e' | 'E' | 'f' | 'g' | 'G') => Ok(Type::Number(Number::Float)),
        ("l", 'e' | 'E' | 'f' | 'g' | 'G') => Ok(Type::DOUBLE),
        ("", 's' | '[' | 'c') => Ok(Type::Text(None)),
        (_, 'i' | 'u') | ("L", 'e' | 'f' | 'g') => Err("matches none of the language's types"),
        _ if conversion.text.contains('[') => Err("lacks its `]`"),
        _ => Err("is no conversion of `unformat`"),
    }
}
