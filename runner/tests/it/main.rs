//! Tests of the runner. They are one program, since each program is slow to link.

mod debugger;
mod extol;
#[allow(dead_code, reason = "the tests of the analysis use the rest")]
#[path = "../../../analysis/tests/it/fixture.rs"]
mod fixture;
mod properties;
mod replays;
mod runs;
