//! Resolved programs in a form that can be run: plain data that borrows nothing and names no tree.

pub use crate::{
    base::storage::{Kind, Start, States, Storage, Value},
    cl::{PathForm, code as cl},
    extol::code as extol,
    plant::atlas::{Atlas, PointFacts, Subscript},
};
