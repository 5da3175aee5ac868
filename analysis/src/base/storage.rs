//! What the plant holds while programs run: values, their kinds, and the named storage that has them.

use std::{fmt, sync::Arc};

use smol_str::{SmolStr, StrExt};

use super::spelling;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// NaN is the bad value.
    Number(f64),
    Logical(bool),
    /// In tenths of a millisecond.
    Time(i64),
    /// An EXTOL string keeps the characters after its NUL.
    Text(SmolStr),
    /// In capitals. On and Off are always [`Value::Logical`].
    State(SmolStr),
    /// A tag in capitals, or the null point.
    Point(Option<SmolStr>),
}

/// What some storage can hold.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Kind {
    /// A point's parameter that nothing declares. Its numbers have single precision.
    #[default]
    Any,
    Single,
    Double,
    /// The whole numbers between these two, both included.
    Whole(i32, i32),
    Logical,
    Time,
    /// With the number of characters that fit, if that is known.
    Text(Option<usize>),
    State(Arc<States>),
    /// Two states that are kept as Off and On.
    Flag(Arc<States>),
    Point,
    /// A field of an EXTOL element: a double or a text.
    Field,
    /// The state that an EXTOL element was driven to, from 1, with the states' names if they are known.
    Driven(Arc<States>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct States {
    /// In capitals.
    pub names: Vec<SmolStr>,
    /// There are no others.
    pub is_complete: bool,
    /// The names stand in the order of their ordinals.
    pub is_ordered: bool,
}

/// A piece of storage, by the one name that all who share it have for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Storage {
    pub name: SmolStr,
    pub kind: Kind,
    pub start: Start,
    /// If it is a long string of a controller, the strings of 8 characters that it is a view of.
    pub parts: Vec<SmolStr>,
}

/// What storage holds before anything is stored into it.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Start {
    /// Nothing, so reading it is a fault of the scenario.
    #[default]
    Unset,
    Given(Value),
    /// The manuals do not say, and this is our reading.
    Assumed(Value),
}

impl Value {
    pub const BAD: Self = Self::Number(f64::NAN);
    /// The units of a [`Value::Time`] in one second.
    pub const SECOND: i64 = 10_000;

    pub fn state(name: &str) -> Self {
        match name.to_ascii_uppercase_smolstr() {
            key if key == "ON" || key == "OFF" => Self::Logical(key == "ON"),
            key => Self::State(key),
        }
    }

    pub fn state_name(&self) -> Option<&str> {
        match self {
            Self::State(name) => Some(name),
            Self::Logical(is_on) => Some(if *is_on { "ON" } else { "OFF" }),
            _ => None,
        }
    }

    pub fn is_bad(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_nan())
    }

    /// Like `==`, but one bad value is the same as another.
    pub fn is_same(&self, other: &Self) -> bool {
        self == other || self.is_bad() && other.is_bad()
    }

    /// A text as it is seen: up to its NUL, and without trailing blanks.
    pub fn seen(text: &str) -> &str {
        text.split('\0').next().unwrap_or_default().trim_end_matches(' ')
    }
}

/// As a scenario writes it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(number) if number.is_nan() => f.write_str("bad"),
            Self::Number(number) if number != 0.0 && !(1e-6..1e15).contains(&number.abs()) => {
                if f64::from(number as f32) == number {
                    write!(f, "{:e}", number as f32)
                } else {
                    write!(f, "{number:e}")
                }
            }
            // A single has more digits than were meant once it is widened.
            Self::Number(number) if number.fract() != 0.0 && f64::from(number as f32) == number => {
                write!(f, "{}", number as f32)
            }
            Self::Number(number) => write!(f, "{}", number + 0.0),
            Self::Logical(is_on) => f.write_str(if is_on { "On" } else { "Off" }),
            Self::Time(time) => write_time(f, time),
            Self::Text(ref text) => write!(f, "\"{}\"", Self::seen(text).replace('"', "\"\"")),
            Self::State(ref name) | Self::Point(Some(ref name)) => f.write_str(name),
            Self::Point(None) => f.write_str("null"),
        }
    }
}

fn write_time(f: &mut fmt::Formatter<'_>, time: i64) -> fmt::Result {
    let (mut rest, mut parts) = (time, Vec::new());
    for (unit, length) in [("d", 86400), ("h", 3600), ("min", 60)].map(|(unit, it)| (unit, it * Value::SECOND)) {
        parts.extend((rest / length != 0).then(|| format!("{} {unit}", rest / length)));
        rest %= length;
    }
    parts.extend((rest != 0 || time == 0).then(|| format!("{} s", rest as f64 / Value::SECOND as f64)));
    f.write_str(&parts.join(" "))
}

impl States {
    pub fn position(&self, value: &Value) -> Option<usize> {
        let name = value.state_name()?;
        self.names.iter().position(|state| state == name)
    }

    pub fn at(&self, position: usize) -> Option<Value> {
        self.names.get(position).map(|name| Value::state(name))
    }
}

impl Kind {
    /// What the states 1 and 2 of a driven element are called where nothing names them.
    pub(crate) const DRIVEN_STATES: [&str; 2] = ["closed", "open"];

    /// `value` as storage of this kind would keep it, if it is of the right sort. Nothing is cut or rounded to a whole.
    pub fn kept(&self, value: &Value) -> Option<Value> {
        Some(match (self, value) {
            (Self::Any | Self::Single, &Value::Number(number)) => Value::Number((number as f32).into()),
            (Self::State(states), _) if value.is_bad() && states.names.iter().any(|it| it == "BAD") => {
                Value::state("BAD")
            }
            (Self::State(states), Value::State(_) | Value::Logical(_)) => {
                (!states.is_complete || states.position(value).is_some()).then(|| value.clone())?
            }
            (Self::Flag(states), _) if let Some(position) = states.position(value) => Value::Logical(position == 1),
            (Self::Driven(states), _) if let Some(position) = states.position(value) => {
                Value::Number(position as f64 + 1.0)
            }
            (Self::Driven(_) | Self::Field, Value::State(name)) => Value::Number(
                Self::DRIVEN_STATES.iter().position(|state| state.eq_ignore_ascii_case(name))? as f64 + 1.0,
            ),
            (Self::Point, Value::State(name)) => Value::Point(Some(name.clone()).filter(|name| name != "NULL")),
            (Self::Any, _)
            | (Self::Double | Self::Whole(..) | Self::Field | Self::Driven(_), Value::Number(_))
            | (Self::Logical | Self::Flag(_), Value::Logical(_))
            | (Self::Time, Value::Time(_))
            | (Self::Text(_) | Self::Field, Value::Text(_))
            | (Self::Point, Value::Point(_)) => value.clone(),
            _ => return None,
        })
    }

    /// Whether a value that it would keep also fits.
    pub fn has_room_for(&self, value: &Value) -> bool {
        match (self, value) {
            (&Self::Whole(low, high), Value::Number(it)) => {
                it.fract() == 0.0 && (low.into()..=high.into()).contains(it)
            }
            (Self::Driven(_), Value::Number(_)) => Self::Whole(1, 8).has_room_for(value),
            (&Self::Text(Some(width)), Value::Text(text)) => Value::seen(text).chars().count() <= width,
            _ => true,
        }
    }

    /// The value nearest to `value` that fits.
    pub fn fitted(&self, value: Value) -> Value {
        match (self, value) {
            (&Self::Whole(low, high), Value::Number(it)) => Value::Number((it.round() as i32).clamp(low, high).into()),
            (&Self::Text(Some(width)), Value::Text(it)) if it.len() > width => {
                Value::Text(it.chars().take(width).collect())
            }
            (_, value) => value,
        }
    }

    /// A value that it keeps, as the program that has this kind for it sees it.
    pub fn shown(&self, value: Value) -> Value {
        match (self, &value) {
            (Self::Flag(states), &Value::Logical(is_on)) => states.at(is_on.into()).unwrap_or(value),
            _ => value,
        }
    }

    /// The same for a report. A driven element's state is a number, which gets its name beside it.
    pub fn told(&self, value: Value) -> String {
        let name = match (self, &value) {
            (Self::Driven(states), &Value::Number(state @ 1.0..)) if states.names.is_empty() => {
                Self::DRIVEN_STATES.get(state as usize - 1).copied()
            }
            (Self::Driven(states), &Value::Number(state @ 1.0..)) => {
                states.names.get(state as usize - 1).map(SmolStr::as_str)
            }
            _ => None,
        };
        name.map_or_else(|| self.shown(value.clone()).to_string(), |name| format!("{value} ({name})"))
    }

    pub fn states(&self) -> Option<&States> {
        if let Self::State(states) | Self::Flag(states) | Self::Driven(states) = self { Some(states) } else { None }
    }

    /// What a CL variable of this kind starts as.
    pub fn blank(&self) -> Value {
        match self {
            Self::Logical | Self::Flag(_) => Value::Logical(false),
            Self::Time => Value::Time(0),
            Self::Text(_) => Value::Text(SmolStr::default()),
            Self::State(states) => states.at(0).unwrap_or(Value::state("NONE")),
            Self::Point => Value::Point(None),
            _ => Value::BAD,
        }
    }
}

/// What it holds, in words.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("any value"),
            Self::Single | Self::Double => f.write_str("a number"),
            Self::Whole(low, high) => write!(f, "a whole number from {low} to {high}"),
            Self::Logical => f.write_str("On or Off"),
            Self::Time => f.write_str("a duration"),
            Self::Text(None) => f.write_str("a text"),
            Self::Text(Some(width)) => write!(f, "a text of up to {}", spelling::counted(*width, "character")),
            Self::State(states) if !states.is_complete => f.write_str("a state"),
            Self::State(states) | Self::Flag(states) => f.write_str(&spelling::alternatives(&states.names)),
            Self::Point => f.write_str("a point"),
            Self::Field => f.write_str("a number or a text"),
            Self::Driven(_) => f.write_str("closed, open or a state from 1 to 8"),
        }
    }
}
