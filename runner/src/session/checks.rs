//! Conditions, with their names looked up so that they are quick to test.

use std::cmp::Ordering;

use clextol_analysis::{
    Span,
    code::{Kind, Value},
    scenario::{Argument, Command, Verb},
};
use smol_str::SmolStr;

use crate::{
    Failure, Status, Time,
    world::{ActorId, CellId, Files, Stop, World},
};

pub(super) struct Check {
    test: Test,
    /// It holds if the test fails.
    is_negated: bool,
    text: String,
}

enum Test {
    Compares { cell: CellId, kind: Kind, relation: Relation, value: Value },
    Message(usize),
    In(ActorId, SmolStr),
    Status(ActorId, Status, Option<Value>),
    FileHas(String, String),
    Sign(Verb, Option<ActorId>),
    Displayed(String),
}

enum Relation {
    /// Whether a value that is less, equal, greater, or none of these, passes.
    Order([bool; 4]),
    Near(f64),
}

/// When a condition should have held.
pub(super) enum Demand {
    Now,
    Within(Time),
    Always,
}

pub(super) fn await_texts(command: &Command, world: &mut World) {
    let conditions = command.with_nested().into_iter().filter(|it| it.verb == Verb::Message);
    conditions.filter_map(|it| it.text_at(0)).for_each(|text| _ = world.trace.await_text(text));
}

impl Check {
    pub(super) fn of(condition: &Command, world: &mut World) -> Result<Self, Stop> {
        use Argument::*;
        let test = match (condition.verb, &condition.arguments[..]) {
            (Verb::Not, [Nested(inner)]) => {
                let inner = Self::of(inner, world)?;
                return Ok(Self { is_negated: !inner.is_negated, text: condition.text.clone(), ..inner });
            }
            (_, [Storage(storage), Word(sign), Value(value)]) => {
                let relation =
                    Relation::Order([sign.contains('<'), sign.contains('='), sign.contains('>'), sign == "<>"]);
                Test::Compares {
                    cell: world.cell(storage)?,
                    kind: storage.kind.clone(),
                    relation,
                    value: value.clone(),
                }
            }
            (_, [Storage(storage), Value(value), Value(tolerance)]) => {
                let relation = Relation::Near(amount(tolerance).unwrap_or_default().abs());
                Test::Compares {
                    cell: world.cell(storage)?,
                    kind: storage.kind.clone(),
                    relation,
                    value: value.clone(),
                }
            }
            (Verb::Message, [Text(text)]) => Test::Message(world.trace.await_text(text)),
            (Verb::FileHas, [Text(path), Text(text)]) => Test::FileHas(path.clone(), text.clone()),
            (Verb::Held | Verb::Sleeping | Verb::Suspended, [Program(name)]) => {
                Test::Sign(condition.verb, Some(world.actor(name)))
            }
            (Verb::Dropped, _) => Test::Sign(condition.verb, None),
            (Verb::Displayed, [Text(text)]) => Test::Displayed(text.clone()),
            (Verb::In, [Program(name), Word(part)]) => Test::In(world.actor(name), part.clone()),
            (Verb::Running, [Program(name)]) => Test::Status(world.actor(name), Status::Running, None),
            (Verb::Ended, [Program(name)]) => Test::Status(world.actor(name), Status::Ended, None),
            (Verb::Failed, [Program(name), ..]) => {
                Test::Status(world.actor(name), Status::Failed, condition.values().next().cloned())
            }
            _ => return Err(Stop::halt(format!("`{}` is no condition", condition.text))),
        };
        Ok(Self { test, is_negated: false, text: condition.text.clone() })
    }

    /// What cannot be decided does not hold, and neither does its negation.
    pub(super) fn holds(&self, world: &World) -> bool {
        self.test.outcome(world) == Some(!self.is_negated)
    }

    /// Says that the run's result rests on its outcome.
    pub(super) fn rely_on(&self, world: &mut World) {
        if let Test::Compares { cell, .. } = self.test {
            world.note_if_assumed(cell);
        }
    }

    pub(super) fn failure(&self, world: &World, command: Option<Span>, demand: Demand) -> Failure {
        let when = match demand {
            Demand::Now => String::new(),
            Demand::Within(time) => format!(" within {}", Value::Time(time.to_value())),
            Demand::Always => " always".to_owned(),
        };
        let message = format!("expected {}{when}, but at {} {}", self.text, world.now, self.test.found(world));
        let Test::Compares { cell, .. } = self.test else {
            return Failure { command, message, origin: None, unset: None };
        };
        let origin = world.last_store_into(cell);
        Failure { command, message, origin, unset: world.peek(cell).is_none().then(|| world[cell].name.clone()) }
    }
}

impl Test {
    fn outcome(&self, world: &World) -> Option<bool> {
        Some(match self {
            Self::Compares { cell, relation, value, .. } => relation.holds(&world.peek(*cell)?, value)?,
            &Self::Message(awaited) => world.trace.has_sent(awaited),
            &Self::Sign(condition, actor) => world.has_sign(condition, actor),
            Self::Displayed(text) => world.display.iter().any(|alarm| alarm.text.contains(text)),
            Self::In(actor, part) => world[*actor].parts.contains(part),
            Self::Status(actor, status, cause) => {
                world[*actor].status == *status
                    && cause.as_ref().is_none_or(|cause| world[*actor].causes.contains(cause))
            }
            Self::FileHas(path, text) => {
                world.files.get(path).is_some_and(|bytes| Files::text_of(bytes).contains(text))
            }
        })
    }

    /// How things are, in words.
    fn found(&self, world: &World) -> String {
        match self {
            Self::Compares { cell, kind, .. } => match (&world[*cell].name, world.peek(*cell)) {
                (name, None) => format!("nothing has given {name} a value: write `set {name} = ...` first"),
                (name, Some(value)) if self.outcome(world).is_none() => {
                    format!("{name} is {value}, which is of another type")
                }
                (name, Some(value)) => format!("{name} is {}", kind.told(value)),
            },
            Self::Message(_) if self.outcome(world) == Some(true) => "such a message has been sent".to_owned(),
            Self::Message(_) => match world.trace.last_message() {
                Some(last) => format!("no such message has been sent; the last program to talk {last}"),
                None => "no such message has been sent".to_owned(),
            },
            &Self::Sign(condition, actor) => {
                let whose = actor.map_or("the watchdog", |actor| &world[actor].name);
                let not = if world.has_sign(condition, actor) { "" } else { "not " };
                format!("{whose} is {not}{}", format!("{condition:?}").to_lowercase())
            }
            Self::Displayed(_) => {
                let latest: Vec<_> = world.display.iter().rev().take(3).map(|alarm| alarm.text.as_str()).collect();
                if latest.is_empty() {
                    "the display is empty".to_owned()
                } else {
                    format!("the latest on the display are {latest:?}")
                }
            }
            &Self::In(actor, _) | &Self::Status(actor, ..) => {
                let actor = &world[actor];
                let place =
                    if actor.parts.is_empty() { String::new() } else { format!(" in {}", actor.parts.join(", ")) };
                match (actor.status, actor.causes.first()) {
                    (Status::Idle, _) => format!("{} has not been started", actor.name),
                    (Status::Running, _) => format!("{} is running{place}", actor.name),
                    (Status::Ended, _) => format!("{} has ended", actor.name),
                    (Status::Failed, Some(cause)) => format!("{} has failed with {cause}{place}", actor.name),
                    (Status::Failed, None) => format!("{} has failed{place}", actor.name),
                }
            }
            Self::FileHas(path, _) => match world.files.get(path) {
                Some(bytes) => {
                    format!("the file ends with {:?}", Files::text_of(&bytes[bytes.len().saturating_sub(200)..]))
                }
                None => "there is no such file".to_owned(),
            },
        }
    }
}

impl Relation {
    /// None if the two are of different types.
    fn holds(&self, found: &Value, wanted: &Value) -> Option<bool> {
        let order = match (found, wanted) {
            (Value::Text(found), Value::Text(wanted)) => Some(Value::seen(found).cmp(Value::seen(wanted))),
            (Value::Number(_), Value::Number(_)) | (Value::Time(_), Value::Time(_)) if !wanted.is_bad() => {
                let (found, wanted) = (amount(found)?, amount(wanted)?);
                if let Self::Near(tolerance) = self {
                    return Some((found - wanted).abs() <= *tolerance);
                }
                found.partial_cmp(&wanted)
            }
            // Of the numbers, only the bad value is called by a name.
            (Value::Number(number), Value::State(_) | Value::Logical(_) | Value::Point(_))
            | (Value::State(_) | Value::Logical(_) | Value::Point(_), Value::Number(number))
                if !number.is_nan() =>
            {
                return None;
            }
            _ => (word(found)? == word(wanted)?).then_some(Ordering::Equal),
        };
        let Self::Order(passes) = self else { return None };
        Some(passes[order.map_or(3, |order| (order as i8 + 1) as usize)])
    }
}

fn amount(value: &Value) -> Option<f64> {
    match *value {
        Value::Number(number) => Some(number),
        Value::Time(time) => Some(time as f64),
        _ => None,
    }
}

/// What has no order is compared by name. So the word `bad` is right for a number and for a state alike.
fn word(value: &Value) -> Option<&str> {
    match value {
        Value::Number(number) => Some(if number.is_nan() { "BAD" } else { "" }),
        Value::Point(tag) => Some(tag.as_deref().unwrap_or("NULL")),
        _ => value.state_name(),
    }
}
