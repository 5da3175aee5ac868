//! Characters, capitals and the names of states.

use std::sync::Arc;

use clextol_analysis::code::{States, Value};

use super::{OUT_OF_RANGE, fields};
use crate::cl::{
    fault::{Result, caught},
    library::{
        parameters::ordered_states,
        sets::{Call, kind_at, readings, replies::Reply},
    },
};

/// The arguments of the two conversions of states.
const NAME: usize = 1;
const PARAMETER: usize = 2;
const ORDINAL: usize = 3;

pub(super) fn upper_case(call: &mut Call<'_, '_>) -> Result<()> {
    let text = call.text(1)?.to_ascii_uppercase();
    call.give(0, Value::Text(text.into()))
}

pub(super) fn character(call: &mut Call<'_, '_>) -> Reply {
    let code = call.within(2, 0..=256, OUT_OF_RANGE)?;
    let code = u8::try_from(code).map_err(|_| call.as_read(&readings::LAST_CHARACTER, OUT_OF_RANGE))?;
    call.give_text(1, &char::from(code).to_string())
}

pub(super) fn state_of_name(call: &mut Call<'_, '_>) -> Reply {
    let (state, states) = (Value::state(call.text(NAME)?.trim()), states_in(call, PARAMETER)?);
    let ordinal = states.position(&state).ok_or_else(|| call.abort(PARAMETER, &format!("has no state {state}")))?;
    let (id, place) = call.place(ORDINAL).ok_or_else(|| call.abort(ORDINAL, "is no variable or parameter"))?;
    let address = call.run.address(id)?;
    let value = match kind_at(call.run, address, place).blank() {
        Value::Number(_) => Some(Value::Number(ordinal as f64)),
        _ => states_in(call, ORDINAL)?.at(ordinal),
    };
    let value = value.ok_or_else(|| call.abort(ORDINAL, "has too few states"))?;
    fields::store(call, ORDINAL, value)
}

pub(super) fn name_of_state(call: &mut Call<'_, '_>) -> Reply {
    let ordinal = match fields::fetch(call, ORDINAL)? {
        Value::Number(_) => call.whole(ORDINAL)?.and_then(|ordinal| usize::try_from(ordinal).ok()),
        state => states_in(call, ORDINAL)?.position(&state),
    };
    let states = states_in(call, PARAMETER)?;
    let name = ordinal.and_then(|it| states.names.get(it)).ok_or_else(|| call.abort(PARAMETER, "has no such state"))?;
    call.give_text(NAME, name)
}

fn states_in(call: &mut Call<'_, '_>, position: usize) -> Reply<Arc<States>> {
    caught(ordered_states(call, position))?.map_err(|_| call.abort(position, "is no enumeration"))
}
