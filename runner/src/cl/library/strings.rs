//! Modify_String and Number_To_String.

use clextol_analysis::code::{Kind, Value};

use super::{Call, formats};
use crate::cl::{addresses::Address, fault::Result, readings};

const LONGEST_IN_BLOCK: usize = 78;

pub(super) fn modify(call: &mut Call<'_, '_>) -> Result<()> {
    let (mut target, mut source) = (characters(call, 1)?, characters(call, 4)?);
    let mut room = LONGEST_IN_BLOCK;
    if call.run.unit.is_sequence {
        room = declared_size(call, 1)?.unwrap_or(target.len());
        source.resize(declared_size(call, 4)?.unwrap_or(source.len()), ' ');
    }
    let mut count_from = |position, least: i64| -> Result<_> {
        Ok(call.whole(position)?.and_then(|number| usize::try_from(number.saturating_sub(least)).ok()))
    };
    let is_done = match (count_from(2, 1)?, count_from(3, 0)?, count_from(5, 1)?) {
        (Some(start), Some(count), Some(skipped)) if start < room && skipped < source.len() => {
            let copied = &source[skipped..][..count.min(source.len() - skipped).min(room - start)];
            if !copied.is_empty() {
                target.resize(target.len().max(start + copied.len()), ' ');
                target[start..][..copied.len()].copy_from_slice(copied);
                call.give(1, Value::Text(target.into_iter().collect()))?;
            }
            true
        }
        _ => false,
    };
    give_status(call, if is_done { "OK" } else { "FAILED" })
}

fn characters(call: &mut Call<'_, '_>, position: usize) -> Result<Vec<char>> {
    Ok(call.text(position)?.chars().collect())
}

fn declared_size(call: &mut Call<'_, '_>, position: usize) -> Result<Option<usize>> {
    let Some((id, _)) = call.place(position) else { return Ok(None) };
    let Address::Plant(location) = call.run.address(id)? else { return Ok(None) };
    let Kind::Text(size) = call.run.world[call.run.system.locations[location.0].cell].kind else { return Ok(None) };
    Ok(size)
}

pub(super) fn of_number(call: &mut Call<'_, '_>) -> Result<()> {
    let (number, format) = (call.number(2)?, call.text(3)?);
    call.run.world.note(&readings::FORMAT);
    match formats::number(number as f32, format.trim()) {
        Some(text) => call.give(1, Value::Text(text.into())).and_then(|()| give_status(call, "OK")),
        None if call.run.unit.is_sequence => {
            call.give(1, Value::Text("".into())).and_then(|()| give_status(call, "FAILED"))
        }
        None => give_status(call, if number.is_nan() { "BADVALU" } else { "BADFORM" }),
    }
}

/// A block gets the state, and a sequence 0 or 1.
fn give_status(call: &mut Call<'_, '_>, state: &str) -> Result<()> {
    call.give(0, if call.run.unit.is_sequence { Value::Number(f64::from(state != "OK")) } else { Value::state(state) })
}
