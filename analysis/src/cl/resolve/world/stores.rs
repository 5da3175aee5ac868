//! The memory that a model borrows. It is freed at once, so no part of a model has anything to drop.

use std::cell::OnceCell;

use bumpalo::Bump;
use smallvec::SmallVec;
use typed_arena::Arena;

use super::World;
use crate::cl::source::{definitions::Enumeration, routine::Routine, usage::Mention};

/// Holds what a model borrows and no file defines by name.
#[derive(Default)]
pub(in crate::cl::resolve) struct Stores {
    /// For what owns nothing itself.
    plain: Bump,
    pub(in crate::cl::resolve) state_lists: Arena<Enumeration>,
    pub(in crate::cl::resolve) routines: Arena<Routine>,
    pub(super) own_mentions: OnceCell<Vec<Mention>>,
}

impl<'a> World<'a> {
    /// Keeps a part of the model for as long as the model lives.
    pub(in crate::cl::resolve) fn keep<T: Copy>(&self, part: T) -> &'a T {
        self.stores.plain.alloc(part)
    }

    /// The same for a list. Making its items may keep other lists, so they are gathered first.
    #[inline]
    pub(in crate::cl::resolve) fn list<T: Copy>(&self, items: impl IntoIterator<Item = T>) -> &'a [T] {
        let mut gathered = SmallVec::<[T; 8]>::new();
        items.into_iter().for_each(|item| gathered.push(item));
        self.slice(&gathered)
    }

    #[inline]
    pub(in crate::cl::resolve) fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.stores.plain.alloc_slice_fill_iter(items.iter().copied())
    }
}
