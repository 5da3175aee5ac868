//! The text of `format` and `print`, as C's `printf` makes it.

use clextol_analysis::code::extol::{Conversion, Count, Piece, Slot};

use super::{
    datum::{Datum, Place},
    fault::{Fault, Outcome, fails, halts},
    memory::is_bytes,
    readings,
    statement::{Item, Statement},
};

/// The greatest precision of a floating number.
const MOST_DIGITS: usize = 2000;

pub(super) fn format(statement: &mut Statement<'_>, pieces: &[Piece]) -> Outcome {
    let (values, target) = (statement.items(Slot::Values)?, statement.place(Slot::Formatted)?);
    let is_target = |it: &Place| (it.region, it.leaf, &it.type_) == (target.region, target.leaf, &target.type_);
    if values.iter().any(|value| matches!(value, Item::Place(place) if is_target(place))) {
        return halts("the result of formatting a string into itself is not defined: format into a second string");
    }
    let room = statement.memory.room(&target, statement.world)?;
    let Some(text) = printed(statement, pieces, values, room)? else {
        statement.world.note(&readings::KEPT_TARGET);
        return fails(format!("the formatted text is longer than the {room} characters that its string has room for"));
    };
    statement.memory.put_characters(&target, text.chars().chain(['\0']), statement.world)
}

/// `None` if it has more than `room` characters.
pub(super) fn printed(
    statement: &mut Statement<'_>,
    pieces: &[Piece],
    values: Vec<Item>,
    room: usize,
) -> Outcome<Option<String>> {
    let (mut text, mut length, mut values) = (String::new(), 0, values.into_iter());
    for piece in pieces {
        let part = match piece {
            Piece::Text(plain) => Some(plain.clone()),
            Piece::Conversion(conversion) => converted(statement, conversion, &mut values, room)?,
        };
        let Some(part) = part else { return Ok(None) };
        statement.world.spend(1 + part.len() as u64 / 16)?;
        length += part.chars().count();
        if length > room {
            return Ok(None);
        }
        text.push_str(&part);
    }
    Ok(Some(text))
}

fn converted(
    statement: &mut Statement<'_>,
    conversion: &Conversion,
    values: &mut impl Iterator<Item = Item>,
    room: usize,
) -> Outcome<Option<String>> {
    let Conversion { text: written, flags, .. } = conversion;
    let mut take = || match values.next() {
        Some(Item::Place(place)) if is_bytes(&place.type_) => statement.memory.bytes_as_text(&place, statement.world),
        Some(field @ Item::Field(_)) => statement.load(field)?.real().map(Datum::Real),
        Some(item) => statement.load(item),
        None => halts(format!("there is no value for `{written}`")),
    };
    let mut count = |count: Option<Count>| match count {
        None => Ok::<_, Fault>(None),
        Some(Count::Given(count)) => Ok(Some(count)),
        Some(Count::Taken) => match take()? {
            Datum::Whole(count) => Ok(Some(count)),
            other => halts(format!("the `*` of `{written}` needs a whole number, and is given {other}")),
        },
    };
    let width = count(conversion.width)?.unwrap_or(0);
    let precision = count(conversion.precision)?.and_then(|count| usize::try_from(count).ok());
    let (is_left, width) = (flags.contains('-') || width < 0, width.unsigned_abs() as usize);
    let Some(letter) = conversion.letter.filter(|&letter| "douxXfeEgGcs".contains(letter)) else {
        return halts(format!("`{written}` is no conversion that the manual defines"));
    };
    if width > room || precision.is_some_and(|precision| precision > room) && !"sgGc".contains(letter) {
        return Ok(None);
    }
    let (prefix, body, takes_zeros) = match (letter, take()?) {
        ('s', text @ Datum::Text(_)) => {
            ("", text.into_text()?.chars().take(precision.unwrap_or(usize::MAX)).collect(), false)
        }
        ('c', Datum::Whole(code)) => ("", char::from(code as u8).to_string(), false),
        ('d' | 'o' | 'u' | 'x' | 'X', Datum::Whole(number)) => {
            if number < 0 && letter != 'd' {
                statement.world.note(&readings::NEGATIVE_BITS);
            }
            let (prefix, digits) = whole(number, letter, conversion, precision);
            (prefix, digits, precision.is_none())
        }
        ('f' | 'e' | 'E' | 'g' | 'G', Datum::Real(number)) if !number.is_finite() => {
            statement.world.note(&readings::NOT_FINITE);
            (sign(number < 0.0, flags), if number.is_nan() { "NaN" } else { "Inf" }.to_owned(), false)
        }
        ('f' | 'e' | 'E', _) if precision > Some(MOST_DIGITS) => {
            return halts(format!("`{written}` asks for more than clextol's limit of {MOST_DIGITS} digits"));
        }
        ('f' | 'e' | 'E' | 'g' | 'G', Datum::Real(number)) => {
            // In binary as in decimal, a tie has just one digit more than the precision.
            if letter == 'f' && (number * 2_f64.powi(precision.unwrap_or(6) as i32)).fract().abs() == 0.5 {
                statement.world.note(&readings::TIE);
            }
            let digits = real(number.abs(), letter, precision.unwrap_or(6).min(MOST_DIGITS), flags.contains('#'));
            (sign(number.is_sign_negative(), flags), digits, true)
        }
        (_, Datum::Real(number)) => return misfit(written, format!("the floating number {}", Datum::Real(number))),
        (_, Datum::Whole(number)) => return misfit(written, format!("the whole number {number}")),
        (_, other) => return misfit(written, other.to_string()),
    };
    let gap = width.saturating_sub(prefix.len() + body.chars().count());
    Ok(Some(match (is_left, takes_zeros && flags.contains('0')) {
        (true, _) => format!("{prefix}{body}{}", " ".repeat(gap)),
        (_, true) => format!("{prefix}{}{body}", "0".repeat(gap)),
        _ => format!("{}{prefix}{body}", " ".repeat(gap)),
    }))
}

fn misfit<T>(conversion: &str, value: String) -> Outcome<T> {
    halts(format!(
        "`{conversion}` is given {value}, and what a controller prints for that is not defined: write `%d` for a whole \
         number, `%f` for a floating one and `%s` for a string"
    ))
}

fn sign(is_negative: bool, flags: &str) -> &'static str {
    if is_negative { "-" } else { ["+", " "].into_iter().find(|sign| flags.contains(sign)).unwrap_or_default() }
}

/// What stands before the digits, and the digits.
fn whole(number: i32, letter: char, conversion: &Conversion, precision: Option<usize>) -> (&'static str, String) {
    let is_short = conversion.size == Some('h');
    let (signed, bits) =
        if is_short { ((number as i16).into(), (number as u16).into()) } else { (number, number as u32) };
    let digits = match letter {
        _ if bits == 0 && precision == Some(0) => String::new(),
        'd' => signed.unsigned_abs().to_string(),
        'u' => bits.to_string(),
        'o' => format!("{bits:o}"),
        'x' => format!("{bits:x}"),
        _ => format!("{bits:X}"),
    };
    let digits = "0".repeat(precision.unwrap_or(0).saturating_sub(digits.len())) + &digits;
    let prefix = match (letter, conversion.flags.contains('#')) {
        ('d', _) => sign(signed < 0, &conversion.flags),
        ('o', true) if !digits.starts_with('0') => "0",
        ('x', true) if bits != 0 => "0x",
        ('X', true) if bits != 0 => "0X",
        _ => "",
    };
    (prefix, digits)
}

/// The digits of a number that is finite and not negative.
fn real(number: f64, letter: char, precision: usize, keeps_point: bool) -> String {
    let scientific = |precision: usize| {
        let text = format!("{number:.precision$e}");
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        (digits.to_owned(), exponent.parse::<i32>().ok())
    };
    let fixed = |precision: usize| (format!("{number:.precision$}"), None);
    let (mut digits, exponent) = match letter {
        'f' => fixed(precision),
        'e' | 'E' => scientific(precision),
        _ => match (precision.saturating_sub(1), scientific(precision.saturating_sub(1))) {
            (after_first, (_, Some(exponent))) if (-4..=after_first as i32).contains(&exponent) => {
                fixed((after_first as i32 - exponent) as usize)
            }
            (_, scientific) => scientific,
        },
    };
    if keeps_point && !digits.contains('.') {
        digits.push('.');
    } else if !keeps_point && digits.contains('.') && matches!(letter, 'g' | 'G') {
        digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
    }
    let mark = if letter.is_ascii_uppercase() { 'E' } else { 'e' };
    exponent.map_or(digits.clone(), |exponent| format!("{digits}{mark}{exponent:+03}"))
}
