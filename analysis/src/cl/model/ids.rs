//! The ids of a model's parts. They borrow nothing, although the parts do.

use std::ops::Range;

/// Parts that were added one after another.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run<Id> {
    pub(crate) start: Id,
    pub(crate) end: Id,
}

impl<Id: From<usize>> From<Range<usize>> for Run<Id> {
    fn from(indexes: Range<usize>) -> Self {
        Self { start: indexes.start.into(), end: indexes.end.into() }
    }
}

impl<Id: Copy + From<usize> + Into<usize>> Run<Id> {
    pub(crate) fn indexes(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }

    pub(crate) fn ids(self) -> impl DoubleEndedIterator<Item = Id> + Clone {
        self.indexes().map(Id::from)
    }
}

/// Declares an id for each of these vectors of a model, and lets it index the model.
macro_rules! declare {
    ($model:ident: $($id:ident $field:ident $part:ident,)*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(u32);

        impl From<usize> for $id {
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$id> for usize {
            fn from(id: $id) -> Self {
                id.0 as usize
            }
        }

        impl<'a> std::ops::Index<$id> for $model<'a> {
            type Output = $part<'a>;

            fn index(&self, id: $id) -> &$part<'a> {
                &self.$field[id.0 as usize]
            }
        }

        impl<'a> std::ops::IndexMut<$id> for $model<'a> {
            fn index_mut(&mut self, id: $id) -> &mut $part<'a> {
                &mut self.$field[id.0 as usize]
            }
        }

        impl<'a> std::ops::Index<Run<$id>> for $model<'a> {
            type Output = [$part<'a>];

            fn index(&self, run: Run<$id>) -> &[$part<'a>] {
                &self.$field[run.indexes()]
            }
        }
    )*};
}
pub(super) use declare;
