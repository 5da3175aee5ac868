//! Tests of the crate through its public interface. They are one program, since each program is slow to link.

mod asks;
mod capacity;
mod cases;
mod chart;
mod edits;
mod extol_limits;
mod fixture;
mod format;
mod incremental;
mod probe;
mod properties;
mod rooms;
mod rule_pages;
