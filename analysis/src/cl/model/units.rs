//! Blocks and sequences, their bodies, and the places that control can be sent to.

use clextol_syntax::cl::SyntaxKind;

use super::{AccessId, BodyId, Bound, EntityId, Name, Run, StatementId, TargetId};
use crate::{
    cl::source::{Location, Part, routine::Routine},
    table::SymbolKind,
};

/// A block or a sequence, with its handlers and subroutines.
pub(crate) struct Unit<'a> {
    pub(crate) head: &'a Part<'a>,
    pub(crate) bound: Bound<'a>,
    pub(crate) insertion: Option<Insertion<'a>>,
    /// The subroutines come last.
    pub(crate) bodies: Run<BodyId>,
    pub(crate) entities: Run<EntityId>,
    pub(crate) targets: Run<TargetId>,
    pub(crate) statements: Run<StatementId>,
    pub(crate) accesses: Run<AccessId>,
    /// Every line could be read, and every declaration seen.
    pub(crate) is_legible: bool,
    /// Some jump leads we know not where, or some statement is not what was meant, so paths prove nothing.
    pub(crate) has_unknown_paths: bool,
}

/// The AT clause of a block.
#[derive(Clone, Copy)]
pub(crate) struct Insertion<'a> {
    pub(crate) at: Location,
    /// None if it is no insertion point that we know.
    pub(crate) point: Option<Name<'a>>,
    /// With its value, if it is a number.
    pub(crate) order: Option<(Location, Option<f64>)>,
}

/// The code of a block, sequence, handler or subroutine.
pub(crate) struct Body<'a> {
    pub(crate) part: &'a Part<'a>,
    pub(crate) target: Option<TargetId>,
    /// Of a handler.
    pub(crate) rank: Option<Rank>,
    pub(crate) arguments: Run<EntityId>,
    pub(crate) declared: Run<EntityId>,
    /// The line at which the declarations are over.
    pub(crate) begins: Option<usize>,
    /// Those that no other holds, from the heading to the END.
    pub(crate) statements: Vec<StatementId>,
}

/// A program, phase, step, handler, subroutine or label.
pub(crate) struct Target<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) at: Location,
    pub(crate) kind: SymbolKind,
    pub(crate) position: Position,
    /// The heading or label.
    pub(crate) statement: Option<StatementId>,
    /// Of a subroutine.
    pub(crate) routine: Option<&'a Routine>,
    /// Of a handler.
    pub(crate) rank: Option<Rank>,
    /// Of a label that stands on a LOOP.
    pub(crate) loop_: Option<LoopKind>,
    /// An earlier one has its name.
    pub(crate) is_duplicate: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoopKind {
    Counting,
    Endless,
}

/// Where in a body a statement stands. Each number is the line of a heading.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    /// The phase, handler or subroutine, in which steps differ in name.
    pub(crate) routine: usize,
    /// The same, or its RESTART: no GOTO STEP leaves it.
    pub(crate) section: usize,
    /// The same, or its step: no GOTO to a label leaves it.
    pub(crate) step: usize,
    pub(crate) is_in_phase: bool,
    pub(crate) is_restart: bool,
}

/// The kinds of handler. A later one can take control from an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Rank {
    Hold,
    Shutdown,
    Emergency,
}

impl Body<'_> {
    pub(crate) fn has_begun_at(&self, line: usize) -> bool {
        self.begins.is_some_and(|first| first < line)
    }
}

impl Target<'_> {
    pub(crate) fn is_in_reach(&self, from: Position) -> bool {
        match self.kind {
            SymbolKind::Step => self.position.section == from.section,
            SymbolKind::Label => self.position.step == from.step,
            _ => true,
        }
    }

    pub(crate) fn noun(kind: SymbolKind) -> &'static str {
        match kind {
            SymbolKind::Program => "program",
            SymbolKind::Phase => "phase",
            SymbolKind::Step => "step",
            SymbolKind::Handler => "handler",
            SymbolKind::Subroutine => "subroutine",
            _ => "label",
        }
    }
}

impl Position {
    pub(crate) fn at_start_of(part: &Part<'_>) -> Self {
        Self { routine: part.start, section: part.start, step: part.start, ..Self::default() }
    }

    pub(crate) fn is_in_step(self) -> bool {
        self.step != self.section
    }
}

impl Rank {
    pub(crate) fn of(word: SyntaxKind) -> Option<Self> {
        match word {
            SyntaxKind::HoldWord => Some(Self::Hold),
            SyntaxKind::ShutdownWord => Some(Self::Shutdown),
            SyntaxKind::EmergencyWord => Some(Self::Emergency),
            _ => None,
        }
    }

    pub(crate) fn word(self) -> &'static str {
        ["HOLD", "SHUTDOWN", "EMERGENCY"][self as usize]
    }
}
