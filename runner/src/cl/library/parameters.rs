//! The built-in routines of blocks that are about parameters, and report a fault instead of aborting.

use std::sync::Arc;

use clextol_analysis::code::{
    Kind, States, Value,
    cl::{Expression, Home, Owner, Place},
};

use super::Call;
use crate::{
    cl::{
        access::{Bad, are_alike},
        addresses::Address,
        fault::{Cause, Result, caught},
        readings,
    },
    world::Stop,
};

const SLOT_NAME_LENGTH: usize = 8;

pub(super) fn allow_bad(call: &mut Call<'_, '_>) -> Result<()> {
    let value = call.value(1)?;
    call.give(0, value)
}

pub(super) fn find_slot(call: &mut Call<'_, '_>) -> Result<()> {
    let start = |name: &str| name.trim_end_matches(' ').chars().take(SLOT_NAME_LENGTH).collect::<String>();
    let (wanted, blocks) = (start(&call.text(0)?), &call.run.system.slots[&call.run.program.point]);
    let slot = blocks.iter().position(|name| start(&name.to_ascii_uppercase()) == wanted);
    call.give(1, Value::Number(slot.map_or(-1.0, |position| position as f64 + 1.0)))
}

/// Does `work`, and gives its fault, or NoError, to the argument at `position`.
fn with_status(call: &mut Call<'_, '_>, position: usize, work: fn(&mut Call<'_, '_>) -> Result<()>) -> Result<()> {
    let outcome = caught(work(call))?;
    call.give(position, Value::state(outcome.as_ref().map_or_else(|fault| fault.cause.status(), |()| "NoError")))
}

fn unsuitable<T>(what: &str) -> Result<T> {
    Err(Cause::Configuration.because(format!("the argument is not {what}")))
}

pub(super) fn store_null(call: &mut Call<'_, '_>) -> Result<()> {
    with_status(call, 1, |call| match call.place(0) {
        Some((id, place)) if place.is_parameter() && matches!(place.type_.kind, Kind::Point | Kind::Any) => {
            let address = call.run.address(id)?;
            call.run.store_at(address, place, Value::Point(None), Bad::Refused)
        }
        _ => unsuitable("a parameter that holds a point"),
    })
}

/// The states of the variable or parameter in an argument, in their order.
pub(super) fn ordered_states(call: &mut Call<'_, '_>, position: usize) -> Result<Arc<States>> {
    let Some((id, place)) = call.place(position) else { return unsuitable("an enumeration") };
    let (name, own) = match call.run.address(id)? {
        Address::Plant(location) => (
            call.run.name_of(location).to_owned(),
            call.run.world[call.run.system.locations[location.0].cell].kind.clone(),
        ),
        Address::Stack(_) => (String::new(), Kind::Any),
    };
    match (own, &place.type_.kind) {
        (Kind::State(states) | Kind::Flag(states), _) if states.is_ordered => Ok(states),
        (_, Kind::State(states)) if states.is_ordered => Ok(states.clone()),
        (_, Kind::State(_)) if name.is_empty() => Err(Stop::halt(format!(
            "the manual does not give the order of the states of {}",
            call.run.quote(place.span)
        ))
        .into()),
        (Kind::Any | Kind::State(_), Kind::Any | Kind::State(_)) if !name.is_empty() => {
            Err(Stop::halt(format!("the order of the states of {name} is not known: write `states {name} = ...`"))
                .into())
        }
        _ => unsuitable("an enumeration"),
    }
}

pub(super) fn ordinal(call: &mut Call<'_, '_>) -> Result<Value> {
    let (value, states) = (call.value(0)?, ordered_states(call, 0)?);
    let position =
        states.position(&value).ok_or_else(|| Cause::LostValue.because(format!("{value} has no ordinal")))?;
    Ok(Value::Number(position as f64))
}

pub(super) fn store_ordinal(call: &mut Call<'_, '_>) -> Result<()> {
    with_status(call, 2, |call| {
        let (states, Some((id, place))) = (ordered_states(call, 0)?, call.place(0)) else {
            return unsuitable("an enumeration");
        };
        let state = call.whole(1)?.and_then(|ordinal| states.at(ordinal.try_into().ok()?));
        let cause = if place.is_parameter() { Cause::Range } else { Cause::Configuration };
        let (state, address) = (state.ok_or_else(|| cause.because("there is no such state"))?, call.run.address(id)?);
        call.run.store_at(address, place, state, Bad::Refused)
    })
}

pub(super) fn move_parameter(call: &mut Call<'_, '_>) -> Result<()> {
    with_status(call, 2, |call| {
        let Some((id, target)) = call.place(0) else { return unsuitable("a variable or a parameter") };
        let (addresses, values, is_lost) = (call.run.addresses(id)?, call.values(1)?, !is_reachable(call, 1)?);
        let source = call.place(1).map(|(_, place)| place);
        let is_of_type = |value: &Value| target.type_.kind == Kind::Any || are_alike(value, &target.type_.kind.blank());
        if addresses.len() != values.len() || !values.iter().all(is_of_type) {
            return unsuitable("of the target's type and size");
        } else if let Some(fault) =
            [Some(target), source].into_iter().flatten().find_map(|it| refusal_of_whole(it, values.len()))
        {
            return Err(fault.because("the array cannot be moved whole"));
        }
        let has_bad = values.iter().any(Value::is_bad);
        for (address, value) in addresses.into_iter().zip(values) {
            // States of two enumerations match by position.
            let moved = match (source.map(|place| &place.type_.kind), &target.type_.kind) {
                (Some(Kind::State(from)), Kind::State(to)) if from.is_ordered && to.is_ordered => {
                    from.position(&value).and_then(|position| to.at(position))
                }
                _ => Some(value),
            };
            let Some(moved) = moved else { return unsuitable("within the target's states") };
            call.run.store_at(address, target, moved, Bad::Allowed)?;
        }
        match (is_lost, has_bad) {
            (true, _) => Err(Cause::Communication.because("the source cannot be reached")),
            (_, true) => {
                call.run.world.note(&readings::BAD_MOVE);
                Err(Cause::BadStore.because("a bad value was moved"))
            }
            _ => Ok(()),
        }
    })
}

fn refusal_of_whole(place: &Place, length: usize) -> Option<Cause> {
    let most = match &place.type_.kind {
        _ if !place.is_whole_array() => return None,
        Kind::Text(_) if place.is_parameter() => return Some(Cause::Configuration),
        Kind::Text(_) => 50,
        Kind::Time => 666,
        Kind::Point => 500,
        Kind::State(_) if place.is_parameter() => 285,
        _ => 1000,
    };
    (length > most).then_some(Cause::Subscript)
}

/// Whether the way to the point of an argument is whole, and the point answers.
fn is_reachable(call: &mut Call<'_, '_>, position: usize) -> Result<bool> {
    let owner = match (call.expression(position)?, call.place(position).map(|(_, place)| &place.home)) {
        (Expression::Point(tag), _) => Owner::Tag(tag.clone()),
        (_, Some(Home::Parameter { owner, .. })) => owner.clone(),
        _ => return Ok(true),
    };
    let notes = call.run.world.notes.len();
    let point = caught(call.run.owner(&owner))?;
    call.run.world.notes.truncate(notes);
    Ok(point.is_ok_and(|point| point == call.run.program.point || !call.run.world[point].is_disconnected))
}

/// Only what is prefetched can have one.
pub(super) fn has_communication_error(call: &mut Call<'_, '_>) -> Result<bool> {
    Ok(call.run.is_in_foreground() && !is_reachable(call, 0)?)
}

/// A parameter exists once it has a value, and a parameter that holds a point stands for that point.
pub(super) fn exists(call: &mut Call<'_, '_>) -> Result<bool> {
    let (true, Some((_, place))) = (is_reachable(call, 0)?, call.place(0)) else { return is_reachable(call, 0) };
    let Address::Plant(location) = call.run.element(place, 0)? else { return Ok(true) };
    let cell = call.run.system.locations[location.0].cell;
    Ok(call.run.world.fetch(cell)? != Value::Point(None))
}

/// The point that an argument holds, if it can be read and is of that type.
pub(super) fn point_in(call: &mut Call<'_, '_>, position: usize) -> Result<Option<Value>> {
    Ok(caught(call.value(position))?.ok().and_then(|value| Kind::Point.kept(&value)))
}
