//! Runs scenarios: one clock, one plant and one trace, and an interpreter for each language.
//!
//! It parses and resolves nothing, and touches no file, process or device. A run depends on its scenario alone, so it
//! can be repeated up to any statement.

mod cl;
mod clock;
pub mod debugger;
mod extol;
mod machine;
mod report;
mod session;
mod world;

pub use clock::Time;
pub use report::{Awaited, Event, Failure, Frame, Note, ProgramState, Status, Variable};
pub use session::{Options, Progress, Session};
