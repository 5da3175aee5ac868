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
