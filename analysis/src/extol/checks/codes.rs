//! The `key=value` pairs of `print ... with code` and `delete code`.

use clextol_syntax::extol::table::{Slot, Verb};

use crate::{base::diagnostic::Report, extol::model::Program, rules::*};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements_of(&[Verb::Print, Verb::DeleteCode]) {
        let Some(code) = program.string(statement, Slot::Code) else { continue };
        for setting in code.settings() {
            let fault = match setting.pair.map(|(key, value)| (key.to_ascii_lowercase(), value.parse().ok())) {
                None => Some("expected `key=value` pairs between commas"),
                Some((key, number)) if statement.verb == Verb::Print => fault_in_print(&key, number),
                Some((key, number)) => fault_in_delete(&key, number),
            };
            if let Some(fault) = fault {
                let part = if setting.text.is_empty() { code.raw } else { setting.text };
                report.add(&INVALID_CODE, program.span(code.range_of(part)), fault);
            }
        }
    }
}

fn fault_in_print(key: &str, number: Option<i64>) -> Option<&'static str> {
    let within = |least: i64, most: i64| number.is_some_and(|number| (least..=most).contains(&number));
    Some(match key {
        "n" if number == Some(0) => "message number 0 is the system's own",
        "n" | "b" if number.is_none() => "this key takes a whole number",
        "r" if !within(0, 4) => "the colour `r` runs from 0 to 4",
        "a" if !within(0, 2) => "the attribute `a` runs from 0 to 2",
        "s" if !within(i16::MIN.into(), i16::MAX.into()) => "the value `s` must fit an `integer`",
        "n" | "r" | "v" | "s" | "b" | "a" => return None,
        _ => "the keys of `print` are n, r, v, s, b and a",
    })
}

fn fault_in_delete(key: &str, number: Option<i64>) -> Option<&'static str> {
    Some(match key {
        "n" if number.is_none() => "this key takes a whole number",
        "a" if !matches!(number, Some(0 | 2)) => "the attribute `a` is 0 or 2",
        "n" | "o" | "u" | "a" => return None,
        _ => "the keys of `delete code` are n, o, u and a",
    })
}
