//! Constant arguments that translate and then fail, or are cut short, when the statement runs.

use clextol_syntax::extol::table::{Slot, Verb};

use crate::{
    base::diagnostic::Report,
    extol::model::{strings::field_name, *},
    rules::*,
};

const LONGEST_WAIT_IN_SECONDS: f64 = (1 << 27) as f64;
const LONGEST_WAIT_IN_TICKS: f64 = (1_u64 << 32) as f64;
const LONGEST_FILE_NAME: usize = 14;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values() {
        for argument in program.arguments_of(statement) {
            let Some(value) = argument.value.map(|value| &program[value]) else { continue };
            let fault = match value.constant {
                Some(Constant::Number(number)) => number_fault(program, statement, argument.slot, number),
                Some(Constant::Text(text)) => {
                    text_length(program, statement.verb, argument.slot, value, report);
                    text_fault(statement.verb, argument.slot, &text.value())
                }
                _ => None,
            };
            if let Some(fault) = fault {
                report.add(&INVALID_VALUE, program.span(value.range), fault);
            }
        }
        if statement.verb == Verb::Read {
            room_to_read(program, statement, report);
        }
    }
}

fn text_length(program: &Program<'_>, verb: Verb, slot: Slot, value: &Expression<'_>, report: &mut Report) {
    let room = match (verb, slot) {
        (_, Slot::Message) => 79,
        (Verb::Choice | Verb::DefaultChoice | Verb::Info, Slot::Text) => 80,
        (_, Slot::Log) => 63,
        _ => return,
    };
    if let Some(length) = value.text().map(|text| text.length()).filter(|&length| length > room) {
        let message = format!("this has {length} characters, and `{}` takes {room}", verb.name());
        report.add(&TRUNCATED_TEXT, program.span(value.range), message);
    }
}

fn room_to_read(program: &Program<'_>, read: &Statement<'_>, report: &mut Report) {
    let Some((count, target)) = program.value(read, Slot::Count).zip(program.value(read, Slot::Target)) else { return };
    let room = match &target.ty {
        ty if program.says(read, "bytes") => ty.exact_size(),
        Type::Array(array) => array.length(),
        Type::Number(_) | Type::Structure(_) => Some(1),
        _ => None,
    };
    if let Some((wanted, room)) = count.number().zip(room).filter(|&(wanted, room)| wanted > room as f64) {
        let message = format!("the variable has room for {room}, so reading {wanted} fails");
        report.add(&INVALID_VALUE, program.span(count.range), message);
    }
}

fn number_fault(program: &Program<'_>, statement: &Statement<'_>, slot: Slot, number: f64) -> Option<&'static str> {
    let has = |word| program.says(statement, word);
    let longest_wait = || match (has("ticks"), has("minutes")) {
        (true, _) => LONGEST_WAIT_IN_TICKS,
        (_, true) => LONGEST_WAIT_IN_SECONDS / 60.0,
        _ => LONGEST_WAIT_IN_SECONDS,
    };
    Some(match (statement.verb, slot) {
        (_, Slot::Duration) if number > longest_wait() => "a wait lasts at most 2^27 seconds or 2^32 ticks",
        (_, Slot::State) if !(1.0..=8.0).contains(&number) => "a device's states run from 1 to 8",
        (Verb::AttachWatchdog, Slot::Time) if number <= 0.0 => "the watchdog's timeout must be above 0",
        (Verb::Opdec, Slot::Time) if number < 0.0 => "a negative timeout fails: 0 means none",
        (Verb::OpenProcess, Slot::Mode) if !(0.0..=2.0).contains(&number) => {
            "a process is opened in mode READ, WRITE or UPDATE"
        }
        (_, Slot::Mode) if !(0.0..=11.0).contains(&number) => "file modes run from 0 to 11",
        (_, Slot::Offset) if number > 0.0 && has("endrelative") => "this is past the end of the file",
        (_, Slot::Offset) if number < 0.0 && !has("relative") && !has("endrelative") => {
            "this is before the start of the file"
        }
        (Verb::PagerEscalation, Slot::Number) if number < -1.0 => "an escalation time is -1 or more",
        (Verb::PagerAssign, Slot::Number) if number < 0.0 => "a pager's number cannot be negative",
        _ => return None,
    })
}

fn text_fault(verb: Verb, slot: Slot, text: &str) -> Option<&'static str> {
    let is_pager_name = !text.is_empty() && text.chars().all(|character| character.is_ascii_alphanumeric());
    Some(match (verb, slot) {
        (Verb::Create | Verb::Open, Slot::Path) | (_, Slot::Command | Slot::Host) if text.is_empty() => {
            "this cannot be empty"
        }
        (_, Slot::Path | Slot::NewPath) if !text.is_empty() && !text.starts_with('/') => {
            "a file's name starts with `/`"
        }
        (_, Slot::Path | Slot::NewPath) if text.split('/').any(|part| part.len() > LONGEST_FILE_NAME) => {
            "each part of a file's name has at most 14 characters"
        }
        (_, Slot::Link) if !text.is_empty() && field_name(text).is_none() => {
            "a link's target reads like `TT1:0.MEAS`, or is empty"
        }
        (Verb::PagerEnable | Verb::PagerDisable, Slot::MessageType) if text == "ALLALL" => {
            "only `pager delete` takes ALLALL"
        }
        (_, Slot::Group) | (Verb::PagerEscalation | Verb::PagerAssign, Slot::User) if !is_pager_name => {
            "a pager group or user is named with letters and digits"
        }
        _ => return None,
    })
}
