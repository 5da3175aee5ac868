//! Stores, with the conversions that `let` makes.

use clextol_analysis::code::extol::{Number, Pointee, Processor, Type};

use super::{Memory, bytes::leaves};
use crate::{
    extol::{
        datum::{Datum, Place, Pointer, View},
        fault::{Outcome, fails, halts},
        readings,
    },
    world::{Files, World},
};

/// Whether it is an array that can stand for a string.
pub(in crate::extol) fn is_bytes(type_: &Type) -> bool {
    matches!(type_, Type::Array(array) if matches!(array.element, Type::Number(Number::Byte | Number::Flag)))
}

impl Memory {
    pub(in crate::extol) fn store(&mut self, place: &Place, datum: Datum, world: &mut World) -> Outcome {
        match (&place.type_, datum) {
            (&Type::Number(number), datum @ (Datum::Whole(_) | Datum::Real(_))) => {
                let converted = self.converted(number, datum.real()?, world);
                match (place.view, converted) {
                    (View::Character(index), Datum::Whole(code)) => {
                        self.overlay(place, index, [(code as u8).into()], world)
                    }
                    (_, converted) => self.set_leaf(place, converted, world),
                }
            }
            (type_, text @ Datum::Text(_)) if matches!(type_, Type::Text(_)) || is_bytes(type_) => {
                let (text, room) = (text.into_text()?, self.room(place, world)?);
                if place.view == View::Pointed && text.chars().count() > room {
                    world.note(&readings::POINTED_ROOM);
                }
                self.put_characters(place, text.chars().take(room).chain(['\0']), world)
            }
            (Type::Pointer(pointee), Datum::Pointer(pointer)) => {
                let pointer = if place.is_foreign { Pointer::Stray } else { aimed(pointee, pointer)? };
                self.set_leaf(place, Datum::Pointer(pointer), world)
            }
            (Type::Unknown, _) => halts("the type of this variable is not known: add its definition to the tree"),
            (type_, datum) => fails(format!("{datum} cannot be stored in a `{type_}`")),
        }
    }

    pub(in crate::extol) fn converted(&self, number: Number, value: f64, world: &mut World) -> Datum {
        let Some((least, most)) = number.range() else {
            return Datum::Real(if number == Number::Float { (value as f32).into() } else { value });
        };
        let (whole, unused_bits) = (value as i64, 64 - 8 * number.size());
        let (kept, reading) = match self.processor {
            _ if value.is_nan() => (0, Some(&readings::NOT_A_NUMBER)),
            _ if (least.into()..=most.into()).contains(&whole) && value.fract() < 0.0 => {
                (whole, Some(&readings::NEGATIVE_FRACTION))
            }
            _ if (least.into()..=most.into()).contains(&whole) => {
                (whole, (number == Number::Flag && whole < 0).then_some(&readings::FLAG_RANGE))
            }
            Processor::Motorola => (whole.clamp(least.into(), most.into()), Some(&readings::SATURATED)),
            Processor::Intel => (whole << unused_bits >> unused_bits, Some(&readings::LOW_BITS)),
        };
        reading.into_iter().for_each(|reading| world.note(reading));
        Datum::Whole(kept as i32)
    }

    /// How many characters can be stored in a string or an array of bytes.
    pub(in crate::extol) fn room(&mut self, place: &Place, world: &mut World) -> Outcome<usize> {
        Ok(match place.type_ {
            Type::Text(_) if place.view == View::Pointed => self.load(place, world)?.into_text()?.chars().count(),
            Type::Text(length) => length as usize,
            _ if is_bytes(&place.type_) => place.items() as usize,
            ref type_ => return fails(format!("a `{type_}` holds no text")),
        })
    }

    /// Writes over the start of a string or an array of bytes, as far as the array goes.
    pub(in crate::extol) fn put_characters(
        &mut self,
        place: &Place,
        characters: impl Iterator<Item = char>,
        world: &mut World,
    ) -> Outcome {
        if let Type::Text(_) = place.type_ {
            return self.overlay(place, 0, characters, world);
        }
        for (position, character) in (0..place.items()).zip(characters) {
            let code = u8::try_from(character).unwrap_or(b'?') as i8;
            world.spend(1)?;
            self.set_leaf(&place.item(position), Datum::Whole(code.into()), world)?;
        }
        Ok(())
    }

    fn overlay(
        &mut self,
        place: &Place,
        start: usize,
        new: impl IntoIterator<Item = char>,
        world: &mut World,
    ) -> Outcome {
        let Datum::Text(old) = self.leaf(place, world)? else { return fails("this is no string") };
        let mut old = old.chars();
        let mut text: String = (0..start).map(|_| old.next().unwrap_or('\0')).collect();
        text.extend(new.into_iter().inspect(|_| _ = old.next()));
        text.extend(old);
        world.spend(text.len() as u64 / 16)?;
        self.set_leaf(place, Datum::Text(text.trim_end_matches('\0').into()), world)
    }

    /// An array of bytes, up to its first NUL.
    pub(in crate::extol) fn bytes_as_text(&mut self, place: &Place, world: &mut World) -> Outcome<Datum> {
        let bytes = self.encoded(place, self.processor, world)?;
        Datum::Text(Files::text_of(&bytes).into()).into_text().map(Datum::Text)
    }

    /// Copies any variable into another.
    pub(in crate::extol) fn copy(&mut self, target: &Place, source: &Place, world: &mut World) -> Outcome {
        match (&target.type_, &source.type_) {
            (Type::Text(_), Type::Array(_)) | (Type::Array(_), Type::Text(_))
                if target.is_foreign || source.is_foreign =>
            {
                fails("a string of another unit is not converted to or from bytes")
            }
            (Type::Text(_), array) if is_bytes(array) => {
                let text = self.bytes_as_text(source, world)?;
                self.store(target, text, world)
            }
            (to, from @ (Type::Array(_) | Type::Structure(_))) if !to.is_same(from) => {
                fails(format!("a `{from}` cannot be stored in a `{to}`"))
            }
            (_, whole @ (Type::Array(_) | Type::Structure(_))) => {
                world.spend(whole.leaves())?;
                for (leaf, (_, type_)) in (0..).zip(leaves(whole, self.processor)) {
                    let datum = match self.leaf(&source.part(leaf, type_), world)? {
                        Datum::Pointer(Pointer::Place(_) | Pointer::Block(_))
                            if target.is_foreign || source.is_foreign =>
                        {
                            Datum::Pointer(Pointer::Stray)
                        }
                        datum => datum,
                    };
                    self.set_leaf(&target.part(leaf, type_), datum, world)?;
                }
                Ok(())
            }
            _ => {
                let datum = self.load(source, world)?;
                self.store(target, datum, world)
            }
        }
    }
}

/// The address of an array is that of its first element.
fn aimed(pointee: &Pointee, pointer: Pointer) -> Outcome<Pointer> {
    match (pointer, pointee) {
        (Pointer::Place(place), _) if pointee.suits(place.type_.item()) => Ok(Pointer::Place(Box::new(place.item(0)))),
        (Pointer::Place(place), _) => {
            fails(format!("a `{}` cannot point to a `{}`", Type::Pointer(pointee.clone()), place.type_))
        }
        (Pointer::Block(block), Pointee::Number(_) | Pointee::Text | Pointee::Structure(_)) => {
            fails(format!("a `{}` cannot point to the block {block}", Type::Pointer(pointee.clone())))
        }
        (pointer, _) => Ok(pointer),
    }
}
