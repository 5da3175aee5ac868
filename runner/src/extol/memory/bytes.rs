//! Variables as the bytes that a controller would hold.

use clextol_analysis::code::extol::{Number, Processor, Type};

use super::Memory;
use crate::{
    extol::{
        datum::{Datum, Place, Pointer, View},
        fault::Outcome,
    },
    world::{Files, World},
};

/// Each leaf of a type, with the number of bytes before it.
pub(super) fn leaves(type_: &Type, processor: Processor) -> Vec<(usize, &Type)> {
    let mut all = Vec::new();
    add_leaves(type_, 0, processor, &mut all);
    all
}

fn add_leaves<'t>(type_: &'t Type, mut offset: u64, processor: Processor, all: &mut Vec<(usize, &'t Type)>) {
    match type_ {
        _ if type_.leaves() == 0 => {}
        Type::Array(array) => {
            let (size, _) = array.element.layout(processor);
            (0..array.length())
                .for_each(|position| add_leaves(&array.element, offset + position * size, processor, all));
        }
        Type::Structure(structure) => {
            for member in &structure.members {
                let (size, alignment) = member.type_.layout(processor);
                offset = offset.next_multiple_of(alignment);
                add_leaves(&member.type_, offset, processor, all);
                offset += size;
            }
        }
        _ => all.push((offset as usize, type_)),
    }
}

impl Memory {
    pub(in crate::extol) fn encoded(
        &mut self,
        place: &Place,
        processor: Processor,
        world: &mut World,
    ) -> Outcome<Vec<u8>> {
        if let View::Character(_) = place.view {
            return Ok(vec![self.load(place, world)?.real()? as i32 as u8]);
        }
        let mut bytes = vec![0; place.type_.layout(processor).0 as usize];
        world.spend(place.type_.leaves() + bytes.len() as u64 / 64)?;
        for (leaf, (offset, type_)) in (0..).zip(leaves(&place.type_, processor)) {
            let own = &mut bytes[offset..][..type_.layout(processor).0 as usize];
            let bits = match (self.leaf(&place.part(leaf, type_), world)?, type_) {
                (Datum::Text(text), _) => {
                    own.iter_mut().zip(Files::bytes_of(&text)).for_each(|(byte, code)| *byte = code);
                    continue;
                }
                (Datum::Whole(whole), _) => whole as u64,
                (Datum::Real(real), Type::Number(Number::Float)) => (real as f32).to_bits().into(),
                (Datum::Real(real), _) => real.to_bits(),
                (Datum::Pointer(Pointer::Null), _) => 0,
                (Datum::Pointer(_), _) => u64::MAX,
            };
            own.iter_mut().zip(bits.to_le_bytes()).for_each(|(byte, code)| *byte = code);
            if processor == Processor::Motorola {
                own.reverse();
            }
        }
        Ok(bytes)
    }

    /// Writes `new` over the start of a variable. What lies beyond it stays as it is.
    pub(in crate::extol) fn decode(
        &mut self,
        place: &Place,
        new: &[u8],
        processor: Processor,
        world: &mut World,
    ) -> Outcome {
        if let (View::Character(_), &[code]) = (place.view, new) {
            return self.store(place, Datum::Whole((code as i8).into()), world);
        }
        let mut bytes = self.encoded(place, processor, world)?;
        bytes.iter_mut().zip(new).for_each(|(byte, &code)| *byte = code);
        let reached = leaves(&place.type_, processor).into_iter().take_while(|&(offset, _)| offset < new.len());
        for (leaf, (offset, type_)) in (0..).zip(reached) {
            let own = &bytes[offset..][..type_.layout(processor).0 as usize];
            self.set_leaf(&place.part(leaf, type_), decoded(own, type_, processor), world)?;
        }
        Ok(())
    }
}

fn decoded(bytes: &[u8], type_: &Type, processor: Processor) -> Datum {
    let shifted_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
    let bits = match processor {
        Processor::Motorola => bytes.iter().fold(0, shifted_in),
        Processor::Intel => bytes.iter().rev().fold(0, shifted_in),
    };
    match type_ {
        Type::Number(Number::Flag | Number::Byte) => Datum::Whole((bits as i8).into()),
        Type::Number(Number::Integer) => Datum::Whole((bits as i16).into()),
        Type::Number(Number::Long) => Datum::Whole(bits as i32),
        Type::Number(Number::Float) => Datum::Real(f32::from_bits(bits as u32).into()),
        Type::Number(Number::Double) => Datum::Real(f64::from_bits(bits)),
        Type::Pointer(_) => Datum::Pointer(if bits == 0 { Pointer::Null } else { Pointer::Stray }),
        _ => Datum::Text(Files::text_of(bytes).trim_end_matches('\0').into()),
    }
}
