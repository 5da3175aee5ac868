//! `print` and `delete code`, and what the operator's acknowledgement does.

use clextol_analysis::code::{
    Value,
    extol::{Number, Phrase, Piece, Slot, Type, Variable},
};
use smol_str::SmolStr;

use super::Console;
use crate::{
    extol::{
        datum::visible,
        fault::{Outcome, fails},
        printf, readings,
        statement::Statement,
    },
    world::{Acknowledgement, Alarm, World},
};

const MOST_BYTES: usize = 131;
/// The display keeps this many, and then loses the oldest.
const MOST_ALARMS: usize = 500;

#[derive(PartialEq)]
enum Destination {
    Display,
    Log,
    Typer,
}

impl Console {
    pub(in crate::extol) fn print(
        &self,
        statement: &mut Statement<'_>,
        pieces: &[Piece],
        operation: &SmolStr,
    ) -> Outcome {
        let values = statement.items(Slot::Values)?;
        let Some(text) = printf::printed(statement, pieces, values, MOST_BYTES)? else {
            return fails(format!("the message is longer than {MOST_BYTES} bytes"));
        };
        let (text, destinations) = (visible(&text), destinations(statement.phrase));
        let alarm = alarm(statement, text, operation)?;
        let has_prefix = statement.says("prefix") && !statement.says("without");
        let prefix = if has_prefix { self.calendar.text(false, statement.world) + " " } else { String::new() };
        if destinations.contains(&Destination::Log) {
            self.log(&alarm.unit, text, statement.world)?;
        }
        let world = &mut *statement.world;
        if destinations.contains(&Destination::Display) {
            world.spend(world.display.len() as u64 / 16)?;
            if !world.display.iter().any(|shown| shown.is_like(&alarm)) {
                world.display.drain(..(world.display.len() + 1).saturating_sub(MOST_ALARMS));
                world.display.push_back(alarm);
            } else if destinations.iter().all(|it| *it == Destination::Display) {
                return Ok(world.send("prints in vain, since the display has it,", &(prefix + text))?);
            }
        }
        Ok(world.send("prints", &(prefix + text))?)
    }

    pub(in crate::extol) fn delete(&self, statement: &mut Statement<'_>, own: &SmolStr) -> Outcome {
        let (code, mut unit, mut operation) = (statement.name(Slot::Code)?, statement.own_unit().clone(), own.clone());
        let (mut number, mut is_hard) = (0, false);
        for (key, value) in settings(&code)? {
            match (key, value.parse::<i32>()) {
                ('n', Ok(given)) => number = given,
                ('a', Ok(given @ (0 | 2))) => is_hard = given == 0,
                ('o', _) => operation = value.into(),
                ('u', _) if value == "*" || statement.memory.reach_unit(value, statement.world).is_ok() => {
                    unit = value.into()
                }
                _ => return fails(format!("the code \"{code}\" cannot have `{key}={value}`")),
            }
        }
        if destinations(statement.phrase).contains(&Destination::Display) {
            let fits = |wanted: &str, found: &str| wanted == "*" || wanted == found;
            statement.world.spend(statement.world.display.len() as u64 / 16)?;
            statement.world.display.retain_mut(|it| {
                let is_meant =
                    (number == 0 || it.number == number) && fits(&unit, &it.unit) && fits(&operation, &it.operation);
                it.is_deleted |= is_meant;
                !(is_meant && (is_hard || it.is_acknowledged))
            });
        }
        statement.world.record(format!("deletes the messages of code \"{code}\""));
        Ok(())
    }
}

/// The operator acknowledges the oldest message that holds `text` and awaits it.
pub(in crate::extol) fn acknowledge(text: &str, world: &mut World) -> Outcome {
    let Some(position) = world.display.iter().position(|alarm| !alarm.is_acknowledged && alarm.text.contains(text))
    else {
        return fails("the display has no such message that is not acknowledged");
    };
    let alarm = &mut world.display[position];
    let acknowledgement = alarm.acknowledgement;
    if acknowledgement == Acknowledgement::Impossible {
        return fails("the `v=` of this message names no integer of its unit, so it cannot be acknowledged");
    }
    alarm.is_acknowledged = true;
    if alarm.is_deleted || alarm.goes_when_acknowledged {
        world.display.remove(position);
    }
    if let Acknowledgement::Stores(cell, number) = acknowledgement {
        world.store(cell, Value::Number(number.into()));
    }
    Ok(())
}

/// The system's configuration is not known, so their names tell what they are.
fn destinations(phrase: &Phrase) -> Vec<Destination> {
    let named = |name: &str| match name.to_ascii_uppercase() {
        name if name.contains("BHF") => Destination::Log,
        name if ["TYPER", "PRINTER", "FILE", "LOG"].iter().any(|part| name.contains(part)) => Destination::Typer,
        _ => Destination::Display,
    };
    phrase.names().map(named).collect()
}

fn settings(code: &str) -> Outcome<Vec<(char, &str)>> {
    let setting = |part| {
        let (key, value) = str::split_once(part, '=')?;
        let (key, value) = (key.trim().parse::<char>().ok()?, value.trim());
        (!value.is_empty() && !value.contains(['=', ' '])).then_some((key.to_ascii_lowercase(), value))
    };
    let all: Option<_> = code.split(',').filter(|_| !code.trim().is_empty()).map(setting).collect();
    all.map_or_else(|| fails(format!("the code \"{code}\" is no list of `key=value`")), Ok)
}

fn alarm(statement: &mut Statement<'_>, text: &str, operation: &SmolStr) -> Outcome<Alarm> {
    let code = statement.optional(Slot::Code, Statement::text)?.unwrap_or_default();
    let (unit, operation) = (statement.own_unit().clone(), operation.clone());
    let (mut alarm, mut variable, mut stored) =
        (Alarm { unit, operation, text: text.to_owned(), ..Alarm::default() }, None, -1);
    for (key, value) in settings(&code)? {
        match (key, value.parse::<i32>()) {
            ('n', Ok(number)) => alarm.number = number,
            ('r', Ok(0..=4)) | ('b', Ok(_)) | ('a', Ok(0)) => {}
            ('a', Ok(attribute @ (1 | 2))) => {
                statement.world.note(&readings::ATTRIBUTE);
                alarm.goes_when_acknowledged = attribute == 1;
            }
            ('s', _) if let Ok(number) = value.parse() => stored = number,
            ('v', _) => variable = Some(value),
            _ => return fails(format!("the code \"{code}\" cannot have `{key}={value}`")),
        }
    }
    let (unit, memory) = (statement.scope.unit, &mut *statement.memory);
    alarm.acknowledgement = match variable.map(|name| Variable::named(&memory.units[unit].variables, name)) {
        None => Acknowledgement::Plain,
        Some(Some(&Variable { type_: Type::Number(Number::Integer), first, .. })) => {
            Acknowledgement::Stores(memory.cell(unit, first, statement.world)?, stored)
        }
        Some(_) => Acknowledgement::Impossible,
    };
    Ok(alarm)
}
