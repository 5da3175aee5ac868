//! Faults that only a scenario can have.

super::declare! {
    INVALID_LOAD "invalid-load" Error "A `load` of a file that is not there, or that cannot run in that way";
}
