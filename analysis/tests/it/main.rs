//! Tests of the crate through its public interface. They are one program, since each program is slow to link.

mod cases;
mod fixture;
mod format;
mod rule_pages;
