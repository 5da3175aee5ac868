//! What has been found out about the parameters of one program.

use std::{cell::RefCell, ptr};

use rustc_hash::FxHashMap;

use crate::{
    base::caseless::Caseless,
    cl::{
        model::Sight,
        source::{definitions::List, key},
    },
    plant::Point,
};

/// The name of a parameter, and which point and list it was seen with.
type Question = (Caseless, *const Point, *const List, bool);

/// A program uses the same few parameters again and again, so what is found out about one is kept.
pub(super) struct Answers<T>(RefCell<FxHashMap<Question, T>>);

impl<T> Default for Answers<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Copy> Answers<T> {
    pub(super) fn to(&self, sight: Sight<'_>, name: &str, find: impl FnOnce(&str) -> T) -> T {
        let (point, list) =
            (sight.exported.map_or(ptr::null(), ptr::from_ref), sight.list.map_or(ptr::null(), ptr::from_ref));
        let question = (Caseless::of(name), point, list, sight.is_in_controller);
        let known = self.0.borrow().get(&question).copied();
        known.unwrap_or_else(|| *self.0.borrow_mut().entry(question).or_insert_with(|| find(&key(name))))
    }
}
