//! What a run tells of itself, as plain data.

use clextol_analysis::{
    Span,
    code::{Kind, Value},
};
use smol_str::SmolStr;

use crate::Time;

#[derive(Clone, Debug)]
pub struct Failure {
    /// The command that failed, if it stands in a file.
    pub command: Option<Span>,
    /// What was expected and what was found, or why the run could not go on.
    pub message: String,
    /// The statement that could not go on, or that last stored what was found.
    pub origin: Option<(Span, String)>,
    /// The storage that was read before anything had given it a value.
    pub unset: Option<SmolStr>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// It has not been started.
    #[default]
    Idle,
    Running,
    Ended,
    Failed,
}

#[derive(Clone, Debug)]
pub struct ProgramState {
    /// `POINT/program` or `UNIT/operation`.
    pub name: SmolStr,
    pub status: Status,
    /// The phases, steps and handlers that it is in, the outermost first.
    pub parts: Vec<SmolStr>,
    /// In words that can follow its name: "waits until 0:10:00".
    pub doing: String,
    /// The innermost first.
    pub frames: Vec<Frame>,
    /// The command by which the operator would let it go on, if it waits for that.
    pub awaits: Option<&'static str>,
}

/// A value that a program's wait depends on.
#[derive(Clone, Debug)]
pub struct Awaited {
    /// Its name and value, and who last stored it.
    pub text: String,
    /// That store.
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Frame {
    /// Of the routine.
    pub name: SmolStr,
    /// The statement that it has come to.
    pub span: Span,
}

/// A variable, or a group of them.
#[derive(Clone, Debug, Default)]
pub struct Variable {
    pub name: SmolStr,
    /// None if it has only parts, or nothing has given it a value.
    pub value: Option<Value>,
    /// What it can hold, as far as its program says.
    pub kind: Kind,
    /// Its type, or where it lives.
    pub detail: String,
    pub has_parts: bool,
    /// Its name in the plant.
    pub storage: Option<SmolStr>,
}

#[derive(Clone, Debug)]
pub struct Event {
    pub time: Time,
    /// None for what the scenario or the plant did.
    pub program: Option<SmolStr>,
    pub span: Option<Span>,
    pub text: String,
    /// The storage that has changed.
    pub storage: Option<SmolStr>,
}

/// A reading of the manuals that could have changed the run.
#[derive(Clone, Debug)]
pub struct Note {
    /// What we take to happen, with the manual's section.
    pub text: &'static str,
    /// Where it first mattered.
    pub span: Option<Span>,
}
