//! The three ways in which a statement can go wrong.

use crate::world::Stop;

pub(super) type Outcome<T = ()> = Result<T, Fault>;

#[derive(Debug)]
pub(super) enum Fault {
    /// A run-time error, unless the statement has `and confirm in`.
    Fails(String),
    /// A run-time error that no confirmation catches.
    Fatal(String),
    Stop(Stop),
}

pub(super) fn fails<T>(reason: impl Into<String>) -> Outcome<T> {
    Err(Fault::Fails(reason.into()))
}

pub(super) fn halts<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Stop::halt(message).into())
}

/// A reason may quote a string of any length, and the trace keeps it.
pub(super) fn clipped(mut reason: String) -> String {
    const MOST_BYTES: usize = 400;
    reason.truncate(reason.floor_char_boundary(MOST_BYTES));
    reason.shrink_to_fit();
    reason
}

/// Succeeds unless the name of an element, a variable or a file is longer than any that a controller has.
pub(super) fn bounded(name: &str) -> Outcome {
    const MOST_BYTES: usize = 255;
    if name.len() <= MOST_BYTES {
        Ok(())
    } else {
        halts(format!("this name is longer than clextol's limit of {MOST_BYTES} bytes"))
    }
}

impl Fault {
    /// What a program could only fail at is, for the scenario's `command`, a fault of the scenario.
    pub(super) fn into_stop(self, command: &str) -> Stop {
        match self {
            Self::Fails(reason) | Self::Fatal(reason) => Stop::halt(format!("`{command}` cannot be done: {reason}")),
            Self::Stop(stop) => stop,
        }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}
