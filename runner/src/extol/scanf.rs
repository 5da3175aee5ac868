//! `unformat`, which reads as C's `scanf` does.

use clextol_analysis::code::extol::{Conversion, Count, Number, Piece, Processor, Slot, Type};

use super::{
    datum::{Datum, Place, View},
    fault::{Outcome, halts},
    memory::is_bytes,
    readings,
    statement::{Item, Statement},
};

pub(super) fn unformat(statement: &mut Statement<'_>, pieces: &[Piece]) -> Outcome {
    let text: Vec<char> = statement.text(Slot::Text)?.chars().collect();
    let (mut targets, mut rest, mut count) = (statement.items(Slot::Targets)?.into_iter(), &text[..], 0);
    statement.world.spend((text.len() / 16 + pieces.len()) as u64)?;
    for piece in pieces {
        let (conversion, found) = match piece {
            Piece::Text(plain) if plain.chars().all(|wanted| passes(&mut rest, wanted)) => continue,
            Piece::Conversion(it) if it.letter == Some('n') => (it, Datum::Whole((text.len() - rest.len()) as i32)),
            Piece::Conversion(it) if let Some(found) = scanned(it, &mut rest)? => (it, found),
            _ => {
                if statement.has(Slot::Confirmation) {
                    statement.world.note(&readings::MISMATCH);
                }
                break;
            }
        };
        if conversion.flags.is_empty() {
            let Some(Item::Place(target)) = targets.next() else {
                return halts(format!("there is no variable for `{}`", conversion.text));
            };
            store(statement, conversion, target, found)?;
            count += i32::from(conversion.letter != Some('n'));
        }
    }
    statement.give(Slot::CountRead, Datum::Whole(count))
}

fn is_blank(character: char) -> bool {
    character.is_ascii_whitespace() || character == '\x0b'
}

fn take<'t>(rest: &mut &'t [char], most: usize, test: impl Fn(char) -> bool) -> &'t [char] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().take(most).take_while(|&&character| test(character)).count());
    taken
}

/// A blank of the format stands for any number of them.
fn passes(rest: &mut &[char], wanted: char) -> bool {
    if is_blank(wanted) || wanted == '%' {
        take(rest, usize::MAX, is_blank);
    }
    is_blank(wanted) || !take(rest, 1, |character| character == wanted).is_empty()
}

/// `None` if the text does not match.
fn scanned(conversion: &Conversion, rest: &mut &[char]) -> Outcome<Option<Datum>> {
    let letter = conversion.letter.unwrap_or_default();
    let width = match conversion.width {
        Some(Count::Given(width @ 1..)) => width as usize,
        _ if letter == 'c' => 1,
        _ => usize::MAX,
    };
    if !matches!(letter, 'c' | '[') {
        take(rest, usize::MAX, is_blank);
    }
    let limit = width.min(rest.len());
    let mut field = &rest[..limit];
    let text = |taken: &[char]| (!taken.is_empty()).then(|| Datum::Text(taken.iter().copied().collect()));
    let found = match letter {
        's' => text(take(&mut field, width, |character| !is_blank(character))),
        'c' => text(take(&mut field, width, |_| true)).filter(|_| limit == width),
        '[' => text(take(&mut field, width, set_of(&conversion.text))),
        'd' | 'i' | 'o' | 'x' | 'X' => whole(&mut field, letter),
        'e' | 'E' | 'f' | 'g' | 'G' => real(&mut field),
        _ => return halts(format!("`{}` is no conversion that the manual defines", conversion.text)),
    };
    *rest = &rest[limit - field.len()..];
    Ok(found)
}

/// The test that `%[...]` stands for.
fn set_of(written: &str) -> impl Fn(char) -> bool {
    let inside = written.split_once('[').and_then(|(_, inside)| inside.strip_suffix(']')).unwrap_or_default();
    let (is_excluded, mut ranges) = (inside.starts_with('^'), Vec::new());
    let listed: Vec<char> = inside.chars().skip(is_excluded.into()).collect();
    let mut rest = &listed[..];
    while let [low, '-', high, after @ ..] | [low @ high, after @ ..] = rest {
        ranges.push(*low..=*high);
        rest = after;
    }
    move |character| ranges.iter().any(|range| range.contains(&character)) != is_excluded
}

fn whole(field: &mut &[char], letter: char) -> Option<Datum> {
    let is_negative = take(field, 1, |sign| matches!(sign, '+' | '-')) == ['-'];
    let is_marked = matches!(field, ['0', 'x' | 'X', digit, ..] if digit.is_ascii_hexdigit()) && "ixX".contains(letter);
    let radix = match letter {
        _ if is_marked || matches!(letter, 'x' | 'X') => 16,
        _ if letter == 'o' || letter == 'i' && field.first() == Some(&'0') => 8,
        _ => 10,
    };
    *field = &field[if is_marked { 2 } else { 0 }..];
    let digits =
        take(field, usize::MAX, |digit| digit.is_digit(radix)).iter().filter_map(|digit| digit.to_digit(radix));
    let bits = digits.reduce(|number, digit| number.wrapping_mul(radix).wrapping_add(digit))? as i32;
    Some(Datum::Whole(if is_negative { bits.wrapping_neg() } else { bits }))
}

fn real(field: &mut &[char]) -> Option<Datum> {
    let all = *field;
    let digits = |field: &mut &[char]| take(field, usize::MAX, |digit| digit.is_ascii_digit()).len();
    take(field, 1, |sign| matches!(sign, '+' | '-'));
    digits(field);
    take(field, 1, |point| point == '.');
    digits(field);
    let mut after = *field;
    if !take(&mut after, 1, |mark| matches!(mark, 'e' | 'E')).is_empty() {
        take(&mut after, 1, |sign| matches!(sign, '+' | '-'));
        *field = if digits(&mut after) > 0 { after } else { *field };
    }
    all[..all.len() - field.len()].iter().collect::<String>().parse().ok().map(Datum::Real)
}

fn store(statement: &mut Statement<'_>, conversion: &Conversion, mut target: Place, found: Datum) -> Outcome {
    let Statement { memory, world, .. } = statement;
    if let Type::Pointer(_) = target.type_ {
        target = memory.load(&target, world)?.into_place()?;
    }
    let (is_long, is_character) = (matches!(conversion.size, Some('l' | 'L')), conversion.letter == Some('c'));
    match (found, &target.type_) {
        (Datum::Whole(number), Type::Number(Number::Long)) if is_long => {
            memory.store(&target, Datum::Whole(number), world)
        }
        (Datum::Whole(number), Type::Number(Number::Integer)) if !is_long => {
            if conversion.size.is_none() && conversion.letter != Some('n') && memory.processor == Processor::Motorola {
                world.note(&readings::PLAIN_D);
            }
            memory.store(&target, Datum::Whole((number as i16).into()), world)
        }
        (real @ Datum::Real(_), &Type::Number(number))
            if number == if is_long { Number::Double } else { Number::Float } =>
        {
            memory.store(&target, real, world)
        }
        (Datum::Text(text), Type::Number(Number::Byte | Number::Flag)) if is_character && text.chars().count() == 1 => {
            memory.store(&target, Datum::Whole(text.chars().next().map_or(0, |code| (code as i8).into())), world)
        }
        (Datum::Text(text), type_) if matches!(type_, Type::Text(_)) || is_bytes(type_) => {
            let target = Place { view: View::Plain, ..target.clone() };
            if text.chars().count() + usize::from(!is_character && is_bytes(type_)) > memory.room(&target, world)? {
                return halts(format!(
                    "`{}` has read \"{text}\", which would write past a `{type_}`: give it a width",
                    conversion.text
                ));
            }
            memory.put_characters(&target, text.chars().chain((!is_character).then_some('\0')), world)
        }
        (_, type_) => halts(format!(
            "`{}` into a `{type_}` would overwrite memory: write `%hd` for an integer, `%ld` for a long, `%f` for a \
             float and `%lf` for a double",
            conversion.text
        )),
    }
}
