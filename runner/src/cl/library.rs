//! The built-in routines, and those of the include sets.

mod arguments;
mod formats;
mod functions;
mod parameters;
mod sets;
mod strings;

use clextol_analysis::code::{
    Value,
    cl::{LibraryCall, Passing},
};

use self::arguments::Call;
pub(super) use self::sets::Sets;
use super::{
    fault::{Cause, Result},
    thread::Run,
};
use crate::{Time, world::Stop};

/// The start of 1979, from which Date_Time counts, in seconds since 1970.
pub(super) const EPOCH: i64 = 283_996_800;
const LONGEST_DELAY: i64 = 3600 * Value::SECOND;

impl Run<'_> {
    pub(super) fn library_function(&mut self, call: &LibraryCall) -> Result<Value> {
        functions::value(&mut Call::new(self, call))?.ok_or_else(|| not_simulated(call).into())
    }

    /// Gives the time for which a background block pauses, if it does.
    pub(super) fn library_subroutine(&mut self, written: &LibraryCall) -> Result<Option<Time>> {
        let is_for_background = written.is_for_background || written.name.starts_with("BKG_");
        if is_for_background && self.is_in_foreground() {
            return Err(Cause::Program.because(format!("{} can be called only in the background", written.name)));
        }
        let (scripted, call) = (self.system.results.get(&written.name).cloned(), &mut Call::new(self, written));
        match written.name.as_str() {
            _ if let Some(values) = scripted => give_scripted(call, values)?,
            "BKG_DELAY" => return delay(call).map(Some),
            "BKG_CHANGE_PRIORITY" => change_priority(call)?,
            "ALLOW_BAD" => parameters::allow_bad(call)?,
            "SET_BAD" => call.give(0, Value::BAD)?,
            "ENUM_VALUE_STORE" => parameters::store_ordinal(call)?,
            "GET_CL_SLOT" => parameters::find_slot(call)?,
            "MOVE_PARAMETER" => parameters::move_parameter(call)?,
            "SET_NULL_POINT_ID" => parameters::store_null(call)?,
            "MODIFY_STRING" => strings::modify(call)?,
            "NUMBER_TO_STRING" => strings::of_number(call)?,
            _ => sets::simulate(call).ok_or_else(|| not_simulated(written))??,
        }
        Ok(None)
    }
}

fn delay(call: &mut Call<'_, '_>) -> Result<Time> {
    match call.time(0)? {
        time @ ..=LONGEST_DELAY => Ok(Time::of_value(time)),
        time => Err(Cause::Range.because(format!("a delay of {} is longer than an hour", Value::Time(time)))),
    }
}

fn change_priority(call: &mut Call<'_, '_>) -> Result<()> {
    let chosen = call.value(0)?;
    let priority = ["LOW", "MEDIUM", "HIGH"].iter().position(|&name| chosen.state_name() == Some(name));
    call.run.thread.priority = priority.ok_or_else(|| Cause::Range.because(format!("{chosen} is no priority")))?;
    Ok(())
}

/// An array takes as many of the values as it has elements. Arguments that none is left for stay as they are.
fn give_scripted(call: &mut Call<'_, '_>, values: Vec<Value>) -> Result<()> {
    let mut values = values.into_iter();
    for position in
        (0..call.count()).filter(|&it| call.written.arguments[it].passing != Passing::In).collect::<Vec<_>>()
    {
        let length = call.length(position)?;
        call.give_all(position, values.by_ref().take(length).collect())?;
    }
    call.run.world.record(format!("calls {}, whose results the scenario gives", call.written.name));
    Ok(())
}

fn not_simulated(call: &LibraryCall) -> Stop {
    let outputs: Vec<_> =
        call.arguments.iter().filter(|it| it.passing != Passing::In).map(|it| it.name.as_str()).collect();
    let name = &call.name;
    Stop::halt(match outputs.is_empty() {
        true => format!(
            "{name} cannot be simulated: if it is a subroutine, write `result {name} = 0` to pass over its calls"
        ),
        false => {
            format!("{name} cannot be simulated: write `result {name} = ...` with values for {}", outputs.join(", "))
        }
    })
}
