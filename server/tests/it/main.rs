//! Tests of the real binary. They are one program, since each program is slow to link.

mod chart;
mod check;
mod client;
mod exports;
mod features;
mod files;
mod fmt;
mod plant;
mod rewriting;
mod sample_plant;
mod settings;
mod shells;
mod sync;
mod workspace;
