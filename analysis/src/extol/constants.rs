//! Constant arguments that translate and then fail, or are cut short, when the statement runs.

use clextol_syntax::extol::{
    ast::Statement,
    is_name_character,
    table::{Slot, Verb},
};

use super::{
    arguments::Arguments,
    checker::Checker,
    symbols::Named,
    types::{Number, Type},
    value::{Text, Value},
};
use crate::{rules::*, table::Role};

const LONGEST_WAIT_IN_SECONDS: f64 = (1 << 27) as f64;
const LONGEST_WAIT_IN_TICKS: f64 = (1_u64 << 32) as f64;
const LONGEST_FILE_NAME: usize = 14;

impl<'a> Checker<'a> {
    pub(super) fn constant_arguments(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        for (slot, value) in arguments.0 {
            let fault = match (value.number(), value.text()) {
                (Some(number), _) => number_fault(statement, *slot, number),
                (_, Some(text)) => {
                    self.text_argument(statement.verb, *slot, value, text);
                    text_fault(statement.verb, *slot, &text.value())
                }
                _ => None,
            };
            if let Some(fault) = fault {
                self.add(&INVALID_VALUE, value.range, fault);
            }
        }
    }

    fn text_argument(&mut self, verb: Verb, slot: Slot, value: &Value<'a>, text: Text<'a>) {
        let room = match (verb, slot) {
            (_, Slot::Code) => return self.code_string(verb, text),
            (Verb::Link, Slot::Link) => {
                if let Some((element, block, name)) = field_name(text.raw) {
                    self.mention(text.range_of(element), Role::Read, Named::Element(element));
                    self.mention(text.range_of(name), Role::Read, Named::Field { element, block, name });
                }
                return;
            }
            (_, Slot::Message) => 79,
            (Verb::Choice | Verb::DefaultChoice | Verb::Info, Slot::Text) => 80,
            (_, Slot::Log) => 63,
            _ => return,
        };
        if text.length() > room {
            let message = format!("this has {} characters, and `{}` takes {room}", text.length(), verb.name());
            self.add(&TRUNCATED_TEXT, value.range, message);
        }
    }

    /// The `key=value` pairs of `print ... with code` and `delete code`.
    fn code_string(&mut self, verb: Verb, text: Text<'a>) {
        if text.raw.trim().is_empty() || text.raw.contains('\\') {
            return;
        }
        for pair in text.raw.split(',') {
            let (key, value) = pair.split_once('=').map_or(("", ""), |(key, value)| (key.trim(), value.trim()));
            let number = value.parse::<i64>().ok();
            let within = |least: i64, most: i64| number.is_some_and(|number| (least..=most).contains(&number));
            let fault = match (verb == Verb::Print, key.to_ascii_lowercase().as_str()) {
                _ if key.is_empty() || value.is_empty() || value.contains('=') => {
                    "expected `key=value` pairs between commas"
                }
                (true, "n") if number == Some(0) => "message number 0 is the system's own",
                (_, "n") | (true, "b") if number.is_none() => "this key takes a whole number",
                (true, "r") if !within(0, 4) => "the colour `r` runs from 0 to 4",
                (true, "a") if !within(0, 2) => "the attribute `a` runs from 0 to 2",
                (true, "s") if !within(i16::MIN.into(), i16::MAX.into()) => "the value `s` must fit an `integer`",
                (false, "a") if !matches!(number, Some(0 | 2)) => "the attribute `a` is 0 or 2",
                (true, "v") => {
                    self.acknowledgement(text, value);
                    continue;
                }
                (true, "n" | "r" | "s" | "b" | "a") | (false, "n" | "o" | "u" | "a") => continue,
                (true, _) => "the keys of `print` are n, r, v, s, b and a",
                (false, _) => "the keys of `delete code` are n, o, u and a",
            };
            let part = if pair.trim().is_empty() { text.raw } else { pair.trim() };
            self.add(&INVALID_CODE, text.range_of(part), fault);
        }
    }

    /// The variable that is set when the operator acknowledges a message.
    fn acknowledgement(&mut self, text: Text<'a>, name: &'a str) {
        let Some(variables) = self.unit_variables else { return };
        let variable = variables.get(name).filter(|_| name.chars().all(is_name_character));
        if let Some(variable) = variable {
            self.mention(text.range_of(name), Role::Write, Named::UnitVariable(variable, self.context.unit));
        }
        if !variable.is_some_and(|variable| variable.ty.agrees(&Type::Number(Number::Integer))) {
            let message =
                format!("`{name}` is no `integer` variable of this unit, so the message cannot be acknowledged");
            let near = self.meant(name, variables.names());
            self.add(&INVALID_CODE, text.range_of(name), message).suggest(near);
        }
    }
}

fn number_fault(statement: Statement<'_>, slot: Slot, number: f64) -> Option<&'static str> {
    let has = |word| statement.keyword(word).is_some();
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

/// The element, block and field of `TT1:0.MEAS`.
fn field_name(text: &str) -> Option<(&str, i64, &str)> {
    let (element, rest) = text.split_once(':')?;
    let (block, field) = rest.split_once('.')?;
    let (element, block, field) = (element.trim(), block.trim().parse().ok()?, field.trim());
    let is_sound =
        !element.is_empty() && (0..=9).contains(&block) && !field.is_empty() && field.chars().all(is_name_character);
    is_sound.then_some((element, block, field))
}
