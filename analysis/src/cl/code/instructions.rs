//! Instructions. Consequents and clauses are laid out in line, so that a sequence can stop and go on inside one.

use smol_str::SmolStr;

use super::{Expression, LibraryCall, PlaceId, Rank};
use crate::{Span, base::storage::Value};

#[derive(Debug, PartialEq)]
pub struct Instruction {
    pub action: Action,
    pub span: Span,
    /// Its position among the unit's sections.
    pub section: usize,
    /// It exists only in a debug build.
    pub is_debug: bool,
    /// An error or timeout clause starts two instructions further on. The one between jumps past it.
    pub has_clause: bool,
}

/// Every number that is not explained is the position of an instruction.
#[derive(Debug, PartialEq)]
pub enum Action {
    /// The heading of a routine.
    Enter,
    /// No statement: it leads past an ELSE or a clause.
    Skip(usize),
    /// Where to go on if the condition does not hold.
    If(Expression, usize),
    Goto(usize),
    Loop(Option<Count>),
    /// With its LOOP.
    Repeat(usize),
    Set(Vec<PlaceId>, Expression),
    /// The OP and the PV of each point.
    StateChange(Value, Vec<[PlaceId; 2]>),
    /// The position of a subroutine among the routines.
    Call(usize, Vec<Expression>),
    Library(LibraryCall),
    Send {
        items: Vec<Expression>,
        /// In capitals.
        destination: Option<SmolStr>,
        needs_confirmation: bool,
    },
    /// EXIT or END.
    Return,
    Abort,

    Phase {
        alarm: Option<Expression>,
        /// None keeps those that are enabled.
        handlers: Option<Handlers>,
    },
    Step,
    Restart,
    Enable(Handlers),
    /// RESUME, and GOTO PHASE.
    Resume {
        phase: usize,
        is_goto: bool,
    },
    Wait {
        awaited: Expression,
        timeout: Option<Expression>,
    },
    /// READ or WRITE: each target with its source.
    Transfer {
        pairs: Vec<(PlaceId, Expression)>,
        is_read: bool,
    },
    Initiate {
        /// In capitals.
        module: Option<SmolStr>,
        rank: Option<Rank>,
    },
    Fail,
    Pause,
    /// Only the running system could say what this statement means.
    Unresolved,
}

/// For each [`Rank`], the position of its handler among the routines.
pub type Handlers = [Option<usize>; 3];

/// `FOR counter IN first..last`
#[derive(Debug, PartialEq)]
pub struct Count {
    pub counter: PlaceId,
    pub first: Expression,
    pub last: Expression,
}
