//! SEND.

use super::Check;
use crate::{
    cl::{
        model::{Base, Program, Send, StatementKind},
        source::{Location, Report},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[confirmations, length, items];

const SCREEN_WIDTH: usize = 60;
const LOG_WIDTH: usize = 71;

fn sends<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = (Location, &'p Send<'a>)> {
    program
        .statements
        .iter()
        .filter_map(|it| if let StatementKind::Send(send) = &it.kind { Some((it.at, &**send)) } else { None })
}

/// Only a sequence can wait for the operator, and only for a message on the screen.
fn confirmations(program: &Program<'_>, report: &mut Report<'_>) {
    for (at, send, word) in sends(program).filter_map(|(at, send)| Some((at, send, send.confirmation?))) {
        if !program.is_sequence() {
            report.wrong_dialect(at.with(word), "SEND (WAIT)");
        } else if let Some(name) = send.destination.filter(|name| name.is("LOG_ONLY") || name.is("ACP")) {
            let message = "only a message on the screen can be confirmed, so `(WAIT)` cannot go here";
            report.add(&rules::INVALID_SEND, at.with(name.range()), message);
        }
    }
}

fn length(program: &Program<'_>, report: &mut Report<'_>) {
    for (_, send) in sends(program) {
        let is_logged = program.is_sequence() && send.destination.is_some_and(|name| name.is("LOG_ONLY"));
        let (room, mut length) = (if is_logged { LOG_WIDTH } else { SCREEN_WIDTH }, 0);
        for (item, text) in send.items.iter().filter_map(|&item| Some((item, program.value(item).text()?))) {
            let more = text.chars().count();
            // A string that is too long by itself has been reported.
            let is_sound = more <= program.dialect.longest_string();
            if is_sound && length <= room && length + text.trim_end().chars().count() > room {
                let message = format!("a message has room for {room} characters, and its text passes that here");
                report.add(&rules::TRUNCATED_TEXT, program[item].at, message);
            }
            length += more;
        }
    }
}

fn items(program: &Program<'_>, report: &mut Report<'_>) {
    for (send, &item) in sends(program).flat_map(|(_, send)| std::iter::repeat(send).zip(send.items)) {
        let value = program.value(item);
        let (rule, message) = match (value.base(), program.is_sequence()) {
            (Base::Enumeration(states), false) if states.states.is_empty() || !states.may_be_logical() => {
                (&rules::INVALID_SEND, "a block cannot send an enumeration: send its Ord, or a string")
            }
            (_, true) if value.seconds().is_some_and(|seconds| seconds < 0.0) => {
                (&rules::DOUBTFUL_TIME, "a negative time is shown as a meaningless date")
            }
            (_, true) if send.items.len() == 1 && value.text().is_some_and(|text| text.trim().is_empty()) => {
                (&rules::INVALID_SEND, "a blank string cannot be the whole message")
            }
            _ => continue,
        };
        report.add(rule, program[item].at, message);
    }
}
