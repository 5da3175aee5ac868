//! Fields. Each routine has a twin, and the fourth argument of both gives the text: an open file's record, or a string.

use clextol_analysis::code::{Kind, Value};

use super::{
    BAD_FIELD_NUMBER, BAD_POINTER, BAD_WIDTH, LONGEST_RECORD, LONGEST_STRING, NO_ACCESS, PAST_BUFFER, PAST_STRING,
    WRONG_TYPE, conversions, disk, records,
};
use crate::{
    cl::{
        access::Bad,
        addresses::Address,
        fault::caught,
        library::sets::{
            Call, kind_at, readings,
            replies::{Failure, Reply, Status},
        },
    },
    world::Files,
};

const TEXT: usize = 3;
const DELIMITERS: &[u8] = b" ,():;\r";

pub(super) struct Line {
    text: Vec<u8>,
    room: usize,
    is_record: bool,
    strips_blanks: bool,
}

type Source = fn(&mut Call<'_, '_>) -> Reply<Line>;

impl Line {
    pub(super) fn of_file(call: &mut Call<'_, '_>) -> Reply<Self> {
        let file = records::file(call, TEXT)?;
        let line =
            Self { text: file.record.clone(), room: file.room, is_record: true, strips_blanks: file.strips_blanks };
        disk::spend(call.run, line.text.len()).map(|()| line)
    }

    pub(super) fn of_string(call: &mut Call<'_, '_>) -> Reply<Self> {
        let text: Vec<_> = Files::bytes_of(&call.text(TEXT)?).collect();
        let kind = call.place(TEXT).map(|(id, place)| call.run.address(id).map(|it| kind_at(call.run, it, place)));
        let room = if let Some(Kind::Text(Some(room))) = kind.transpose()? { room } else { LONGEST_STRING };
        Ok(Self { room: room.max(text.len()), text, is_record: false, strips_blanks: true })
    }

    fn past_end(&self) -> Status {
        if self.is_record { PAST_BUFFER } else { PAST_STRING }
    }

    /// How many characters come before the one that an argument points at.
    fn pointer(&self, call: &mut Call<'_, '_>, position: usize) -> Reply<usize> {
        // A record that is full leaves its pointer just past the buffer.
        let last = if self.is_record { LONGEST_RECORD + 1 } else { self.room };
        Ok(call.within(position, 1..=last, BAD_POINTER)? - 1)
    }

    /// Overwrites characters, and fills any gap before them with blanks.
    fn write(mut self, call: &mut Call<'_, '_>, start: usize, characters: &[u8]) -> Reply {
        let end = start + characters.len();
        self.past_end().unless(end <= self.room)?;
        self.text.resize(self.text.len().max(end), b' ');
        self.text[start..end].copy_from_slice(characters);
        match self.is_record {
            true => records::file(call, TEXT).map(|file| file.record = self.text),
            false => store(call, TEXT, Value::Text(Files::text_of(&self.text).into())),
        }
    }
}

pub(super) fn put(call: &mut Call<'_, '_>, source: Source) -> Reply {
    let line = source(call)?;
    let (start, value) = (line.pointer(call, 2)?, fetch(call, 4)?);
    let (format, suffix) = (call.text(5)?, call.text(6)?);
    let field = conversions::written(&value, format.trim(), call.run.world)? + &suffix;
    let field: Vec<_> = Files::bytes_of(&field).collect();
    line.write(call, start, &field)?;
    call.give_count(2, start + field.len() + 1)
}

pub(super) fn get(call: &mut Call<'_, '_>, source: Source) -> Reply {
    let line = source(call)?;
    let (pointer, kind) = (line.pointer(call, 2)?, kind_to_read(call, 4)?);
    let is_string = matches!(kind, Kind::Text(_));
    let width = if is_string { call.within(5, 1..=LONGEST_STRING, BAD_WIDTH)? } else { 0 };
    let is_skipped = |&position: &usize| line.text[position] == b' ' && (line.strips_blanks || !is_string);
    let start = (pointer..line.text.len()).find(|position| !is_skipped(position)).ok_or(line.past_end())?;
    let rest = &line.text[start..];
    let (value, passed) = if is_string {
        line.past_end().unless(start + width <= line.room)?;
        if rest.len() < width {
            call.run.world.note(&readings::SHORT_FIELD);
        }
        (Value::Text(Files::text_of(&rest[..width.min(rest.len())]).into()), width)
    } else {
        // A time has delimiters within it.
        let least = if kind == Kind::Time { conversions::length_of_time(rest) } else { 0 };
        let length = (least..rest.len()).find(|&it| DELIMITERS.contains(&rest[it])).unwrap_or(rest.len());
        (conversions::read(&Files::text_of(&rest[..length]), &kind, call.run.world)?, length + 1)
    };
    store(call, 4, value)?;
    call.give_count(2, start + passed + 1)
}

pub(super) fn find(call: &mut Call<'_, '_>, source: Source) -> Reply {
    let (line, number) = (source(call)?, call.within(2, 1..=LONGEST_RECORD, BAD_FIELD_NUMBER)?);
    let (delimiter, escape) = (Files::bytes_of(&call.text(4)?).next(), Files::bytes_of(&call.text(5)?).next());
    if !delimiter.is_some_and(|delimiter| line.text.contains(&delimiter)) {
        return Err(if line.is_record {
            PAST_BUFFER.into()
        } else {
            call.as_read(&readings::NO_DELIMITER, PAST_STRING)
        });
    }
    let mut is_escaped = false;
    let ends = line.text.iter().enumerate().filter(|&(_, &character)| {
        is_escaped ^= Some(character) == escape;
        !is_escaped && Some(character) == delimiter
    });
    let start = [0].into_iter().chain(ends.map(|(end, _)| end + 1)).nth(number - 1);
    let start = start.filter(|&start| start < line.text.len()).ok_or(line.past_end())?;
    // For an empty field the pointer is at the delimiter before it.
    let is_empty = start > 0 && Some(line.text[start]) == delimiter;
    call.give_count(1, start + usize::from(!is_empty))
}

pub(super) fn fill(call: &mut Call<'_, '_>, source: Source) -> Reply {
    let line = source(call)?;
    let (start, end) = (line.pointer(call, 1)?, call.whole(2)?.ok_or(BAD_POINTER)?);
    let Some(end) = usize::try_from(end).ok().filter(|&end| end > start + 1) else { return Ok(()) };
    line.past_end().unless(end <= line.room)?;
    line.write(call, start, &vec![b' '; end - start])?;
    call.run.world.note(&readings::AFTER_FILL);
    call.give_count(1, end + 1)
}

fn kind_to_read(call: &mut Call<'_, '_>, position: usize) -> Reply<Kind> {
    let (id, place) = call.place(position).filter(|(_, place)| !place.is_whole_array()).ok_or(WRONG_TYPE)?;
    let address = call.run.address(id)?;
    match (kind_at(call.run, address, place), address) {
        (Kind::Any, Address::Plant(it)) => Err(call.run.world.unset(call.run.system.locations[it.0].cell).into()),
        (kind, _) => Ok(kind),
    }
}

/// The value of an argument that may be of any type.
pub(super) fn fetch(call: &mut Call<'_, '_>, position: usize) -> Reply<Value> {
    match call.place(position) {
        Some((_, place)) if place.is_whole_array() => return Err(call.abort(position, "is a whole array")),
        Some((id, place)) if place.is_parameter() => match caught(call.run.address(id))? {
            Ok(Address::Plant(location)) if call.run.is_reachable(location) => {}
            _ => return Err(no_access(call)),
        },
        _ => {}
    }
    Ok(call.value(position)?)
}

pub(super) fn store(call: &mut Call<'_, '_>, position: usize, value: Value) -> Reply {
    let (id, place) = call.place(position).ok_or(WRONG_TYPE)?;
    let stored = call.run.address(id).and_then(|address| call.run.store_at(address, place, value, Bad::Refused));
    caught(stored)?.map_err(|_| no_access(call))
}

fn no_access(call: &mut Call<'_, '_>) -> Failure {
    call.as_read(&readings::DATA_ACCESS, NO_ACCESS.with(Value::Number(1.0)))
}
