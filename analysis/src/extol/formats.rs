//! Holds the values of `print`, `format` and `unformat` to their format strings.

use clextol_syntax::extol::{
    ast::Statement,
    table::{Slot, Verb},
};

use super::{
    arguments::Arguments,
    checker::Checker,
    conversions::{self, Conversion},
    types::{Number, Type},
    value::{Origin, Text, Value},
};
use crate::{base::spelling::counted, rules::*, table::Role};

const MOST_VALUES: usize = 99;
const LONGEST_MESSAGE: usize = 131;

impl<'a> Checker<'a> {
    pub(super) fn formatting(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let target = arguments.get(Slot::Formatted);
        if let Some(surplus) = arguments.all(Slot::Values).nth(MOST_VALUES).filter(|_| statement.verb == Verb::Format) {
            self.add(&CAPACITY, surplus.range, format!("`format` takes at most {MOST_VALUES} values"));
        }
        let source = self.source;
        let is_target =
            |value: &&Value<'_>| target.is_some_and(|target| source.text[target.range] == source.text[value.range]);
        if let Some(value) = arguments.all(Slot::Values).find(is_target) {
            self.warn(
                &FORMAT_MISMATCH,
                value.range,
                "this is also the string that is written, so the result is undefined",
            );
        }
        let Some(format) = arguments.text(Slot::Format) else { return };
        let Some(shortest) = self.output_values(format, arguments) else { return };
        let (room, holder) = match target.map(|target| &target.ty) {
            None => (LONGEST_MESSAGE, "a message"),
            Some(&Type::Text(Some(length))) => (length as usize, "the string"),
            Some(_) => return,
        };
        if shortest > room {
            let message =
                format!("the result has at least {shortest} characters and {holder} holds {room}, so this fails");
            self.warn(&CAPACITY, arguments.get(Slot::Format).map_or(format.range(), |format| format.range), message);
        }
    }

    /// Pairs values with conversions. Gives the length of the shortest result, if they pair up.
    fn output_values(&mut self, format: Text<'a>, arguments: Arguments<'_, 'a>) -> Option<usize> {
        let (conversions, mut shortest) = conversions::for_output(format.raw);
        let mut values = arguments.all(Slot::Values);
        for conversion in conversions {
            let (text, range) = (conversion.text, format.range_of(conversion.text));
            let Some(letter) = conversion.letter.filter(|&letter| "douxXfeEgGcs".contains(letter)) else {
                self.add(&INVALID_FORMAT, range, format!("`{text}` is no conversion: write `%%` for a per cent sign"));
                return None;
            };
            if let Some(part) = undefined_part(conversion, letter) {
                self.add(&INVALID_FORMAT, range, format!("{part} has no defined effect with `%{letter}`"));
            }
            let stars = [Some(conversion.width), conversion.precision].into_iter().filter(|&count| count == Some("*"));
            let mut last = None;
            for letter in stars.map(|_| '*').chain([letter]) {
                let Some(value) = values.next() else {
                    self.add(&FORMAT_MISMATCH, range, format!("there is no value for `{text}`"));
                    return None;
                };
                self.output_value(value, letter, text);
                last = Some(value);
            }
            shortest = shortest.saturating_add(shortest_result(conversion, letter, last.and_then(Value::text)));
        }
        if let Some(surplus) = values.next() {
            self.warn(&FORMAT_MISMATCH, surplus.range, "the format has no conversion for this value");
        }
        Some(shortest)
    }

    fn output_value(&mut self, value: &Value<'a>, letter: char, conversion: &str) {
        let is_floating = "feEgG".contains(letter);
        let found = value.describe();
        match (&value.ty, letter) {
            (Type::Unknown, _) | (Type::Text(_), 's') => {}
            (Type::Pointer(target), 's') if target.agrees(&Type::Text(None)) => {
                _ = self.follow(value.clone(), Role::Read)
            }
            (ty, 's') if ty.is_array_of(&[Number::Byte, Number::Flag]) => {}
            (_, 's') => {
                let advice = if value.origin == Origin::Field { ": copy it to a string first" } else { "" };
                self.add(
                    &FORMAT_MISMATCH,
                    value.range,
                    format!("`{conversion}` takes a string, and this is {found}{advice}"),
                );
            }
            (Type::Number(Number::Any), _) => {}
            (Type::Number(number), _) if number.is_integral() != is_floating => {}
            (Type::Number(number), _) => {
                let wanted = if is_floating { "a floating-point number" } else { "a whole number" };
                let found = if *number == Number::Database {
                    "a database field counts as a `double`".to_owned()
                } else {
                    format!("this is {found}")
                };
                self.warn(&FORMAT_MISMATCH, value.range, format!("`{conversion}` takes {wanted}, and {found}"));
            }
            _ => {
                _ = self.add(
                    &FORMAT_MISMATCH,
                    value.range,
                    format!("`{conversion}` takes a number, and this is {found}"),
                )
            }
        }
    }

    pub(super) fn unformatting(&mut self, arguments: Arguments<'_, 'a>) {
        let Some(format) = arguments.text(Slot::Format) else { return };
        let mut targets = arguments.all(Slot::Targets);
        for conversion in conversions::for_input(format.raw) {
            let (text, range) = (conversion.text, format.range_of(conversion.text));
            let stored = match stored_type(conversion) {
                Ok(stored) => stored,
                Err(fault) => {
                    self.add(&INVALID_FORMAT, range, format!("`{text}` {fault}"));
                    return;
                }
            };
            if !conversion.flags.is_empty() {
                continue;
            }
            match targets.next() {
                Some(target) => self.input_target(target, conversion, &stored),
                None => {
                    self.warn(&FORMAT_MISMATCH, range, format!("there is no variable for `{text}`"));
                    return;
                }
            }
        }
        if let Some(surplus) = targets.next() {
            self.warn(&FORMAT_MISMATCH, surplus.range, "the format stores nothing in this variable");
        }
    }

    fn input_target(&mut self, target: &Value<'a>, conversion: Conversion<'_>, stored: &Type) {
        let ty = target.ty.target().unwrap_or(&target.ty);
        let is_character = conversion.letter == Some('c');
        let is_text = *stored == Type::Text(None);
        let holds_one = is_character && matches!(ty, Type::Number(Number::Flag | Number::Byte));
        let needed = conversion.width.parse::<u64>().map_or(0, |width| width.saturating_add((!is_character).into()));
        let (text, found) = (conversion.text, target.describe());
        let message = if !(ty.agrees(stored) || holds_one || is_text && ty.is_array_of(&[Number::Byte])) {
            format!("`{text}` stores {}, and this is {found}: memory can be overwritten", stored.describe())
        } else if let Some(room) = self.exact_size(ty).filter(|&room| is_text && needed > room) {
            format!(
                "`{text}` stores up to {}, and this has {room}: memory can be overwritten",
                counted(needed as usize, "byte")
            )
        } else {
            return;
        };
        self.warn(&FORMAT_MISMATCH, target.range, message);
    }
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
