//! Statements. Headings, labels and ENDs are among them, since control passes through those too.

use clextol_syntax::TextRange;

use super::{
    Base, BodyId, CallId, EntityId, ExpressionId, Expressions, Name, Owner, Position, Range, Rank, StatementId, Tag,
    TargetId,
};
use crate::{cl::source::Location, table::SymbolKind};

/// Targets of a SET, points of a state change, values of a READ or WRITE, and numbers for Avg and its like.
pub(crate) const MOST_ITEMS: usize = 16;

pub(crate) type Statements<'a> = &'a [StatementId];

pub(crate) struct Statement<'a> {
    pub(crate) kind: StatementKind<'a>,
    /// Of a heading or a label, its name.
    pub(crate) at: Location,
    pub(crate) keyword: TextRange,
    pub(crate) body: BodyId,
    pub(crate) position: Position,
    /// It stands in a consequent or a clause.
    pub(crate) is_embedded: bool,
    /// It may be meant as a declaration or a heading.
    pub(crate) is_doubtful: bool,
    pub(crate) on_error: Option<&'a Clause<'a>>,
    /// The expressions before this one belong to earlier statements.
    pub(crate) first_expression: ExpressionId,
}

/// A part is missing only where the line has a syntax error, and a target also where it was not found.
#[derive(Clone, Copy)]
pub(crate) enum StatementKind<'a> {
    /// The heading of a block, with its WHEN condition, or of a sequence or subroutine.
    Start(Option<ExpressionId>),
    Handler {
        event: Option<ExpressionId>,
        option: Option<Name<'a>>,
    },
    Phase(&'a Phase<'a>),
    Step(Option<TargetId>),
    Restart,
    Label,
    End,

    Set {
        targets: Expressions<'a>,
        value: Option<ExpressionId>,
    },
    /// If its consequent runs, the ELSEs on the lines after it do not.
    If {
        condition: ExpressionId,
        then: Statements<'a>,
    },
    /// An ELSE IF holds just the IF.
    Else {
        follows: Follows,
        then: Statements<'a>,
    },
    Goto(SymbolKind, Option<TargetId>),
    Loop(Loop),
    /// The label of its LOOP, and where that is named.
    Repeat(Option<(TargetId, TextRange)>),
    Call(Option<CallId>),
    Send(&'a Send<'a>),
    Exit,
    Abort,
    Fail,
    Pause,
    Transfer(&'a Transfer<'a>),
    /// For a time or a condition.
    Wait {
        awaited: Option<ExpressionId>,
        timeout: Option<&'a Timeout<'a>>,
    },
    Enable(&'a [Enabling<'a>]),
    /// Without a module, the program's own handler of that rank.
    Initiate {
        module: Option<Tag<'a>>,
        rank: Option<Rank>,
    },
    Resume(Option<TargetId>),
    /// Without outputs, of the bound point.
    StateChange {
        state: Name<'a>,
        outputs: &'a [Output<'a>],
    },

    /// A statement of sequences in a block, with the entities that it names.
    Foreign(&'a [EntityId]),
    /// A word that opens no statement.
    Misspelt,
    /// A label inside another statement.
    StrayLabel,
    Unread,
}

/// What stands before an ELSE.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Follows {
    #[default]
    Other,
    If,
    /// Only %DEBUG lines have come since the IF.
    IfAndDebug,
}

/// Statements that run if another fails or runs out of time.
#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    pub(crate) keywords: TextRange,
    pub(crate) then: Statements<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Timeout<'a> {
    pub(crate) limit: Option<ExpressionId>,
    pub(crate) clause: Clause<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Phase<'a> {
    pub(crate) target: Option<TargetId>,
    /// Each ALARM with its time.
    pub(crate) alarms: &'a [(TextRange, Option<ExpressionId>)],
    /// The word KEEPENB.
    pub(crate) keeps: Option<TextRange>,
    pub(crate) handlers: &'a [Enabling<'a>],
}

/// `HOLD name`
#[derive(Clone, Copy)]
pub(crate) struct Enabling<'a> {
    pub(crate) rank: Rank,
    pub(crate) keyword: TextRange,
    pub(crate) handler: Option<(TargetId, Name<'a>)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Loop {
    pub(crate) label: Option<TargetId>,
    pub(crate) counter: Option<ExpressionId>,
    pub(crate) range: Option<Range>,
}

#[derive(Clone, Copy)]
pub(crate) struct Send<'a> {
    /// The word WAIT.
    pub(crate) confirmation: Option<TextRange>,
    pub(crate) destination: Option<Name<'a>>,
    pub(crate) items: Expressions<'a>,
}

/// READ or WRITE.
#[derive(Clone, Copy)]
pub(crate) struct Transfer<'a> {
    pub(crate) is_read: bool,
    /// The word FROM.
    pub(crate) from: Option<TextRange>,
    pub(crate) targets: Expressions<'a>,
    pub(crate) sources: Expressions<'a>,
}

/// One point of a state change.
#[derive(Clone, Copy)]
pub(crate) struct Output<'a> {
    pub(crate) written: TextRange,
    pub(crate) owner: Owner<'a>,
    /// The parameter that holds the point.
    pub(crate) through: Option<ExpressionId>,
    /// Of its OP.
    pub(crate) base: Base<'a>,
}

impl Transfer<'_> {
    /// Each target with its source. There are none unless their numbers agree.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (ExpressionId, ExpressionId)> {
        let pairs = self.targets.iter().copied().zip(self.sources.iter().copied());
        pairs.filter(|_| self.targets.len() == self.sources.len())
    }
}

impl<'a> Statement<'a> {
    /// The handlers that a PHASE heading or an ENB names.
    pub(crate) fn enablings(&self) -> &[Enabling<'a>] {
        match &self.kind {
            StatementKind::Phase(phase) => phase.handlers,
            StatementKind::Enable(handlers) => handlers,
            _ => &[],
        }
    }

    pub(crate) fn keyword(&self) -> Location {
        self.at.with(self.keyword)
    }

    pub(crate) fn is_inner_heading(&self) -> bool {
        matches!(self.kind, StatementKind::Phase(_) | StatementKind::Step(_) | StatementKind::Restart)
    }

    /// Whether it is a statement to the language too, or a line that may be meant as one.
    pub(crate) fn is_proper(&self) -> bool {
        use StatementKind::{End, Handler, Label, Start, StrayLabel};
        !self.is_inner_heading() && !matches!(self.kind, Start(_) | Handler { .. } | Label | StrayLabel | End)
    }
}
