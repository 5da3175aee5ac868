//! What the programs that a scenario loads let it name. Each language answers for its own.

use smol_str::SmolStr;

use super::storage::Storage;
use crate::Span;

pub(crate) trait Cast {
    fn actors(&self) -> Vec<Actor>;

    /// The storage that `written` means, if it has the shape of a name of this language. Gives the reason if it has,
    /// and still can mean nothing.
    fn find(&self, written: &str) -> Option<Result<Named, String>>;

    /// The names of the storage that the programs use, as a scenario would write them. An array has one, for its first
    /// element.
    fn names(&self) -> Vec<SmolStr>;

    /// The points or elements that the programs name, each by its one name and with its place in the text.
    fn points(&self) -> Vec<(SmolStr, Span)>;

    /// The one name of the point or element that is `written` so, if there may be one although no program spells it.
    fn unnamed_point(&self, written: &str) -> Option<SmolStr>;

    /// The states that the programs have for some storage whose states nothing declares.
    fn likely_states(&self, _storage: &Storage) -> Vec<SmolStr> {
        Vec::new()
    }

    /// The routines whose results a scenario can give.
    fn routines(&self) -> Vec<(SmolStr, Span)> {
        Vec::new()
    }
}

/// A program that runs by itself.
#[derive(Clone, Debug)]
pub(crate) struct Actor {
    /// The one name by which a run knows it: `POINT/program` in CL, and `UNIT/operation` in EXTOL.
    pub(crate) name: SmolStr,
    /// What it may be called instead, if no other is.
    pub(crate) short_name: Option<SmolStr>,
    pub(crate) kind: ActorKind,
    pub(crate) span: Span,
    /// Its phases, steps and handlers.
    pub(crate) parts: Vec<(SmolStr, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ActorKind {
    Block,
    Sequence,
    Operation,
}

#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) storage: Storage,
    /// Its declaration, or else a use.
    pub(crate) span: Option<Span>,
    /// A program or an export has it, or may reach it. Any other name needs two commands that agree on it.
    pub(crate) is_known: bool,
}

impl Actor {
    pub(crate) fn names(&self) -> impl Iterator<Item = &SmolStr> {
        [&self.name].into_iter().chain(&self.short_name)
    }
}

impl ActorKind {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Block => "a block",
            Self::Sequence => "a sequence",
            Self::Operation => "an operation",
        }
    }
}
