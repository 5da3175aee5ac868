//! Values, numbers, durations and dates, each against its place.

use std::{sync::Arc, time::Duration};

use chrono::NaiveDateTime;
use clextol_syntax::{
    TextRange,
    scenario::{self as syntax, Written},
};

use super::Fault;
use crate::{
    base::{
        spelling,
        storage::{Kind, States, Storage, Value},
    },
    plant::key,
    rules,
    scenario::{Argument, Command, Verb},
};

const LONGEST_DAYS: f64 = 3650.0;
/// In seconds.
const SHORTEST_PERIOD: f64 = 0.01;

impl Command {
    /// What `states`, `integer` or `width` says that some storage holds.
    pub fn declared_kind(&self) -> Option<Kind> {
        let states = || {
            Arc::new(States { names: self.words().map(|it| key(it)).collect(), is_complete: true, is_ordered: true })
        };
        match (self.verb, &self.arguments[..]) {
            (Verb::States, [Argument::Storage(storage), ..]) => Some(match storage.kind {
                Kind::Driven(_) => Kind::Driven(states()),
                Kind::Logical | Kind::Flag(_) => Kind::Flag(states()),
                _ => Kind::State(states()),
            }),
            (Verb::Whole, _) => Some(Kind::Whole(i32::MIN, i32::MAX)),
            (Verb::Width, &[_, Argument::Number(width)]) => Some(Kind::Text(Some(width as usize))),
            _ => None,
        }
    }
}

/// The storage, if the command makes sense for it.
pub(super) fn suitable(verb: Verb, storage: Storage, written: &syntax::Argument<'_>) -> Result<Storage, Fault> {
    let (fits, wanted) = match verb {
        Verb::Ramp | Verb::AllowBad | Verb::Whole => (storage.kind.kept(&Value::Number(0.0)).is_some(), "a number"),
        Verb::Width => (storage.kind.kept(&Value::Text("".into())).is_some(), "a text"),
        Verb::States => {
            (matches!(storage.kind, Kind::Any | Kind::Logical) || storage.kind.states().is_some(), "a state")
        }
        _ => return Ok(storage),
    };
    let message = format!("`{}` holds {}, and this needs {wanted}", written.text(), storage.kind);
    if fits { Ok(storage) } else { Err(Fault::new(&rules::TYPE_MISMATCH, written.range, message)) }
}

/// A value for the storage among the arguments of `command`, if it has any.
pub(super) fn value(command: &Command, written: &syntax::Argument<'_>) -> Result<Value, Fault> {
    let value = match &written.written {
        &Written::Number(number) => Value::Number(number),
        &Written::Duration(seconds) => Value::Time((seconds * Value::SECOND as f64).round() as i64),
        Written::Word(word) if word.eq_ignore_ascii_case("bad") => Value::BAD,
        Written::Word(word) if command.verb != Verb::Answer => Value::state(word.trim_start_matches('\'')),
        _ => Value::Text(written.text().into()),
    };
    let storage = command.arguments.iter().find_map(|it| if let Argument::Storage(it) = it { Some(it) } else { None });
    let Some(Storage { kind, .. }) = storage.filter(|_| command.verb != Verb::Refuse) else { return Ok(value) };
    let is_compared = matches!(command.verb, Verb::Compare | Verb::Near);
    // A state that is no name, such as IN SVC, stands in quotes.
    let as_state =
        || if let Value::Text(text) = &value { kind.states().and(kind.kept(&Value::state(text))) } else { None };
    let Some(kept) = kind.kept(&value).or_else(as_state).filter(|kept| is_compared || kind.has_room_for(kept)) else {
        let meant = kind.states().and_then(|states| spelling::closest(written.text(), &states.names));
        return Err(
            Fault::new(&rules::TYPE_MISMATCH, written.range, format!("this must be {kind}")).suggest(meant.cloned())
        );
    };
    let is_amount = matches!(kept, Value::Number(_) | Value::Time(_)) && !kept.is_bad();
    let is_ordered = command.verb == Verb::Compare && command.words().any(|it| !matches!(it.as_str(), "=" | "<>"));
    let message = match command.values().next() {
        _ if command.verb == Verb::Near && !is_amount => "only a number or a duration can have a tolerance",
        Some(first) if command.verb == Verb::Near && std::mem::discriminant(first) != std::mem::discriminant(&kept) => {
            "a tolerance is of its value's kind"
        }
        _ if is_ordered && !is_amount && !matches!(kept, Value::Text(_)) => {
            "this has no order: only `=` and `<>` compare it"
        }
        _ => return Ok(kept),
    };
    Err(Fault::new(&rules::TYPE_MISMATCH, written.range, message))
}

pub(super) fn number(verb: Verb, number: f64, range: TextRange) -> Result<f64, Fault> {
    let (low, high) = match verb {
        Verb::Width => (1.0, 255.0),
        Verb::AssumeDepth => (1.0, 1000.0),
        Verb::AssumeSeed => (0.0, u32::MAX.into()),
        Verb::AssumeLimit | Verb::AssumeJumps | Verb::AssumeOverload => (1.0, 1e12),
        Verb::Prototype => (0.0, 9.0),
        Verb::AssumeUtc if number.abs() > 24.0 => (-24.0, 24.0),
        _ => return Ok(number),
    };
    let fault =
        || Fault::new(&rules::INVALID_ARGUMENT, range, format!("this must be a whole number from {low} to {high}"));
    Some(number).filter(|number| number.fract() == 0.0 && (low..=high).contains(number)).ok_or_else(fault)
}

pub(super) fn duration(verb: Verb, seconds: f64, range: TextRange) -> Result<Duration, Fault> {
    let message = match verb {
        _ if seconds < 0.0 => "time cannot run backwards".to_owned(),
        Verb::Load | Verb::AssumeCycle | Verb::Timer if seconds < SHORTEST_PERIOD => {
            format!("a period is at least {SHORTEST_PERIOD} s")
        }
        _ if seconds <= LONGEST_DAYS * 86400.0 => return Ok(Duration::from_secs_f64(seconds + 0.0)),
        _ => format!("this is longer than clextol's limit of {LONGEST_DAYS} days"),
    };
    Err(Fault::new(&rules::INVALID_ARGUMENT, range, message))
}

/// The seconds since 1970.
pub(super) fn date(written: &syntax::Argument<'_>) -> Result<f64, Fault> {
    // CL counts from 1979, and the count of EXTOL runs out in 2038.
    const RANGE: std::ops::Range<i64> = 283_996_800..2_145_916_800;
    let read =
        |ending| NaiveDateTime::parse_from_str(&format!("{}{ending}", written.text().trim()), "%Y-%m-%d %H:%M:%S").ok();
    let seconds = ["", ":00", " 00:00:00"].into_iter().find_map(read).map(|date| date.and_utc().timestamp());
    let message = "this must be a date from 1979 to 2037, written like \"2003-05-17 06:00:00\"";
    let fault = || Fault::new(&rules::INVALID_ARGUMENT, written.range, message);
    seconds.filter(|seconds| RANGE.contains(seconds)).map(|seconds| seconds as f64).ok_or_else(fault)
}
