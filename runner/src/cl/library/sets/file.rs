//! FILE: text files in memory, and conversions between values and text (CL/AM appendix C).

mod conversions;
mod directories;
mod disk;
mod fields;
mod paths;
mod records;
mod saved_segments;
mod strings;
mod whole_files;

use clextol_analysis::code::Value;

use self::fields::Line;
pub(super) use self::{disk::Disk, saved_segments::simulate_built_in};
use super::{
    Call,
    replies::{Failure, Reply, Routine, Status},
};
use crate::cl::fault::Result;

/// A status that comes with one of the file manager's own (CL/AM 4.10).
#[derive(Clone, Copy)]
struct Refusal(u8, u8);

const BAD_PATH: Refusal = Refusal(1, 17);
const WRONG_FILE_TYPE: Refusal = Refusal(2, 16);
const PROTECTED: Refusal = Refusal(3, 21);
const EXISTS: Refusal = Refusal(4, 18);
const NO_FILE: Refusal = Refusal(5, 19);
const PAST_LAST_RECORD: Refusal = Refusal(11, 1);
const ONLY_FOR_READING: Refusal = Refusal(12, 21);
const LONGER_THAN_ALLOWED: Refusal = Refusal(12, 43);
const WRONG_RECORD_LENGTH: Refusal = Refusal(12, 44);
const TOO_MANY_DIRECTORIES: Refusal = Refusal(12, 72);
const BAD_NAME: Refusal = Refusal(26, 17);
const BAD_EXTENSION: Refusal = Refusal(27, 17);
const IS_OPEN: Refusal = Refusal(28, 34);
const RESERVED: Refusal = Refusal(29, 13);
const LONGER_THAN_BUFFER: Refusal = Refusal(35, 31);
const DIRECTORY_EXISTS: Refusal = Refusal(43, 55);
const NO_DIRECTORY: Refusal = Refusal(44, 56);
const NOT_EMPTY: Refusal = Refusal(45, 81);
const LONG_DIRECTORY_NAME: Refusal = Refusal(49, 52);
/// The file manager's status when it has nothing against a request.
const NO_OBJECTION: Value = Value::Number(51.0);

const BAD_FILE_NUMBER: Status = Status(13);
const PAST_BUFFER: Status = Status(14);
const WRONG_TYPE: Status = Status(15);
const BAD_FORMAT: Status = Status(16);
const NOT_CONVERTED: Status = Status(17);
const NO_ACCESS: Status = Status(18);
const TOO_MANY_OPEN: Status = Status(22);
const NO_MEMORY: Status = Status(23);
const PAST_STRING: Status = Status(24);
const BAD_FIELD_NUMBER: Status = Status(30);
const BAD_RECORD_NUMBER: Status = Status(31);
const CUT_SHORT: Status = Status(32);
const OUT_OF_RANGE: Status = Status(33);
const NOT_OWNER: Status = Status(34);
const BAD_ACCESS_CODE: Status = Status(37);
const BAD_LENGTH: Status = Status(38);
const BAD_WIDTH: Status = Status(39);
const BAD_POINTER: Status = Status(40);
const NO_WILDCARD: Status = Status(47);
const BAD_LIST_NUMBER: Status = Status(48);

const LONGEST_RECORD: usize = 15666;
const LONGEST_STRING: usize = 78;

pub(super) fn simulate(name: &str, call: &mut Call<'_, '_>) -> Option<Result<()>> {
    let (file_manager, data_access) = (Some(NO_OBJECTION), Some(Value::Number(0.0)));
    let (routine, plain): (Routine, _) = match name {
        "UPPER_CASE" => return Some(strings::upper_case(call)),
        "CREATE_CHARACTER" => (strings::character, None),
        "CONVERT_SDE_TO_INTERNAL" => (strings::state_of_name, None),
        "CONVERT_SDE_TO_ASCII" => (strings::name_of_state, None),
        "PUT_FIELD" => (|call| fields::put(call, Line::of_file), data_access),
        "PUT_FIELD_S" => (|call| fields::put(call, Line::of_string), data_access),
        "GET_FIELD" => (|call| fields::get(call, Line::of_file), data_access),
        "GET_FIELD_S" => (|call| fields::get(call, Line::of_string), data_access),
        "FIND_FIELD_POINTER" => (|call| fields::find(call, Line::of_file), None),
        "FIND_FIELD_POINTER_S" => (|call| fields::find(call, Line::of_string), None),
        "BLANK_FILL" => (|call| fields::fill(call, Line::of_file), None),
        "BLANK_FILL_S" => (|call| fields::fill(call, Line::of_string), None),
        "OPEN_FILE" => (records::open, file_manager),
        "CLOSE_FILE" => (records::close, file_manager),
        "READ_RECORD" => (records::read, file_manager),
        "WRITE_RECORD" => (records::write, file_manager),
        "COPY_RECORD" => (records::copy, None),
        "SET_NULL" => (records::clear, None),
        "STRIP_BLANKS" => (records::strip_blanks, None),
        "CREATE_FILE" => (whole_files::create, file_manager),
        "EXISTS" => (whole_files::exists, file_manager),
        "COPY_FILE" => (whole_files::copy, file_manager),
        "RENAME" => (whole_files::rename, file_manager),
        "SAFE_RENAME" => (whole_files::replace, file_manager),
        "PROTECT_FILE" => (whole_files::protect, file_manager),
        "DELETE_FILE" => (whole_files::delete, file_manager),
        "CREATE_DIRECTORY" => (directories::create, file_manager),
        "DELETE_DIRECTORY" => (directories::delete, file_manager),
        "READ_DIRECTORY" => (directories::list, file_manager),
        "READ_DIRECTORY_COMPLETE" => (directories::end_list, file_manager),
        "GET_FILE_ATTRIBUTES" => (directories::describe, None),
        _ => return None,
    };
    Some(call.report(routine, plain))
}

impl Refusal {
    fn unless(self, is_well: bool) -> Reply {
        if is_well { Ok(()) } else { Err(self.into()) }
    }
}

impl From<Refusal> for Failure {
    fn from(Refusal(status, own): Refusal) -> Self {
        Status(status).with(Value::Number(own.into()))
    }
}
