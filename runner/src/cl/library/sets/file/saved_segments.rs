//! The built-in routines CDS_Read, CDS_Write and Delete_File, whose status is a state (CL/AM 4.3.7.5).

use clextol_analysis::code::{PathForm, Value};

use super::{
    BAD_PATH, EXISTS, IS_OPEN, LONGEST_RECORD, NO_FILE, NO_OBJECTION, PROTECTED,
    disk::{self, Entry},
    paths, whole_files,
};
use crate::{
    cl::{
        fault::Result,
        library::sets::{
            Call, readings,
            replies::{Failure, Reply, Status},
            segments::Segment,
        },
    },
    world::Files,
};

const PATH: usize = 2;

pub(in crate::cl::library::sets) fn simulate_built_in(call: &mut Call<'_, '_>) -> Option<Result<()>> {
    let reply = match call.written.name.as_str() {
        "CDS_READ" => read(call),
        "CDS_WRITE" => write(call),
        "DELETE_FILE" => delete(call),
        _ => return None,
    };
    let (state, detail) = match reply {
        Ok(state) => (state, None),
        Err(Failure::Status(status, detail)) => (state_for(status), detail),
        Err(Failure::Trap(trap)) => return Some(Err(trap)),
    };
    if matches!(state, "FMPVIOL" | "FMOTHER") {
        call.run.world.note(&readings::FILE_STATUS);
    }
    Some(call.give(0, Value::state(state)).and_then(|()| call.give(1, detail.unwrap_or(NO_OBJECTION))))
}

fn state_for(Status(status): Status) -> &'static str {
    let states = [(BAD_PATH, "BADPATH"), (EXISTS, "FMEXIST"), (NO_FILE, "FMNOFIL"), (PROTECTED, "FMPVIOL")];
    states.into_iter().find(|(refusal, _)| refusal.0 == status).map_or("FMOTHER", |(_, state)| state)
}

fn path_in_capitals(call: &mut Call<'_, '_>) -> Reply<String> {
    if call.text(PATH)?.contains(|character: char| character.is_ascii_lowercase()) {
        return Err(call.as_read(&readings::FILE_STATUS, BAD_PATH));
    }
    paths::path(call, PATH, PathForm::File)
}

fn segment(call: &mut Call<'_, '_>) -> Reply<Option<Segment>> {
    let (name, point) = (call.text(3)?, call.run.program.point);
    Ok(Segment::find(call.run, point, name.trim()))
}

fn read(call: &mut Call<'_, '_>) -> Reply<&'static str> {
    let path = path_in_capitals(call)?;
    let Some(segment) = segment(call)? else { return Ok("NOCDS") };
    let Some(snapshot) = disk::entry(call.run, &path)?.segment.clone() else { return Ok("BADFILE") };
    Ok(if segment.restore(&snapshot, call.run)? { "OK" } else { "MISMATCH" })
}

/// The file's text is only for the scenario to look at.
fn write(call: &mut Call<'_, '_>) -> Reply<&'static str> {
    let path = paths::new_path(call, PATH)?;
    let Some(segment) = segment(call)? else { return Ok("NOCDS") };
    if call.run.world.files.get(&path).is_some() {
        EXISTS.unless(call.is_on(4)?)?;
        whole_files::check_removable(call, &path, IS_OPEN)?;
    }
    let snapshot = segment.save(call.run)?;
    let text: String = snapshot.values.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
    let entry = Entry { segment: Some(snapshot.into()), ..Entry::new(call.run, LONGEST_RECORD) };
    call.run.world.record(format!("saves a custom data segment as {path}"));
    disk::put(call.run, &path, entry, Files::bytes_of(&text).collect()).map(|()| "OK")
}

fn delete(call: &mut Call<'_, '_>) -> Reply<&'static str> {
    BAD_PATH.unless(paths::is_on_network(&path_in_capitals(call)?))?;
    whole_files::delete(call).map(|()| "OK")
}
