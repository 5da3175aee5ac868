//! What aborts a block or stops a sequence.

use clextol_analysis::code::Value;

use crate::world::Stop;

pub(super) type Result<T> = std::result::Result<T, Trap>;

pub(super) enum Trap {
    /// Of the whole run.
    Stop(Stop),
    /// Of the program alone.
    Fault(Box<Fault>),
}

#[derive(Clone, PartialEq)]
pub(super) struct Fault {
    pub(super) cause: Cause,
    /// What has happened, in words.
    pub(super) text: String,
}

#[derive(Clone, PartialEq)]
pub(super) enum Cause {
    BadStore,
    /// A fetch or a store did not get through.
    Communication,
    /// The same, for a value that cannot be bad.
    LostValue,
    Abort,
    Jumps,
    Arithmetic,
    Subscript,
    Range,
    Program,
    Configuration,
    /// With the status or code that the scenario gives.
    Refused(Option<Value>),
    Fail,
    Prefetches,
    NotEnabled,
    Transfer,
    Nesting,
    WrongState,
}

impl From<Stop> for Trap {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl Cause {
    #[cold]
    pub(super) fn because(self, text: impl Into<String>) -> Trap {
        Trap::Fault(Box::new(Fault { cause: self, text: text.into() }))
    }

    /// As a block's CLERRSTS spells it.
    pub(super) fn status(&self) -> &str {
        match self {
            Self::BadStore => "BadValSt",
            Self::Communication | Self::Transfer => "CommErr",
            Self::LostValue => "ComAbort",
            Self::Abort => "Abort",
            Self::Jumps => "BranchV",
            Self::Arithmetic => "ArithErr",
            Self::Subscript => "ArrayLim",
            Self::Range => "Range",
            Self::Configuration => "CnfErr",
            Self::Refused(Some(Value::State(status))) => status,
            Self::Refused(_) => "Rights",
            Self::NotEnabled => "KeyLevel",
            Self::Program | Self::Fail | Self::Prefetches | Self::Nesting | Self::WrongState => "ProgErr",
        }
    }

    /// Whether a block notes it and goes on.
    pub(super) fn is_minor(&self) -> bool {
        ["LimViol", "Rights", "CommErr"].iter().any(|minor| minor.eq_ignore_ascii_case(self.status()))
    }

    /// Our name for what has stopped a sequence, and its code where the manual gives one.
    pub(super) fn in_sequence(&self) -> (&'static str, Option<f64>) {
        match *self {
            Self::Fail => ("fail", Some(112.0)),
            Self::Prefetches => ("prefetches", Some(109.0)),
            Self::NotEnabled => ("keylevel", Some(107.0)),
            Self::Transfer => ("transfer", Some(170.0)),
            Self::Refused(Some(Value::Number(code))) => ("rights", Some(code)),
            Self::Refused(_) => ("rights", Some(173.0)),
            Self::Communication | Self::LostValue => ("communication", None),
            Self::Subscript => ("subscript", None),
            Self::Nesting => ("nesting", None),
            Self::WrongState => ("state", None),
            _ => ("value", None),
        }
    }
}

/// Sets the program's own faults apart from what ends the run.
pub(super) fn caught<T>(result: Result<T>) -> std::result::Result<std::result::Result<T, Fault>, Stop> {
    match result {
        Ok(value) => Ok(Ok(value)),
        Err(Trap::Fault(fault)) => Ok(Err(*fault)),
        Err(Trap::Stop(stop)) => Err(stop),
    }
}

impl From<Fault> for Trap {
    fn from(fault: Fault) -> Self {
        Self::Fault(Box::new(fault))
    }
}
