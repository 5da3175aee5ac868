//! Tests of the real binary. They are one program, since each program is slow to link.

mod check;
mod client;
mod exports;
mod features;
mod fmt;
mod plant;
mod settings;
mod sync;
mod workspace;
