//! A way to read the tree of any language, for its shape alone.

use clextol_syntax::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AnyKind(u16);

impl Kind for AnyKind {
    fn from_raw(raw: u16) -> Self {
        Self(raw)
    }

    fn to_raw(self) -> u16 {
        self.0
    }

    fn is_trivia(self) -> bool {
        false
    }
}
