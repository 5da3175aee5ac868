//! Tests of the real binary. They are one program, since each program is slow to link.

mod capabilities;
mod changes;
mod chart;
mod check;
mod client;
mod debugging;
mod exports;
mod features;
mod files;
mod fmt;
#[cfg(windows)]
mod letter_case;
#[cfg(unix)]
mod links;
mod names;
mod plant;
mod rewriting;
mod sample_plant;
mod scenarios;
mod settings;
mod shells;
mod storage;
mod sync;
mod unwatched;
mod workspace;
