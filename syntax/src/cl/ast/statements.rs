//! Executable statements.

use super::{Arguments, Clause, Expression, Label, Name, Range, Reference, keyword, names};
use crate::{
    TypedNode,
    cl::{SyntaxKind, Token},
    tree::{typed_choice, typed_nodes},
};

typed_nodes! { SyntaxKind:
    Set, If, Else, Consequent, Goto, Loop, Repeat, Call, Send,
    /// EXIT, ABORT, FAIL or PAUSE.
    Simple,
    /// READ or WRITE.
    Transfer,
    Wait, Enable, Initiate, Resume, StateChange, ErrorClause, Timeout,
    /// Targets, sources or items, with commas between them.
    List,
}

typed_choice! {
    SyntaxKind: Statement {
        Set(Set),
        If(If),
        Else(Else),
        Goto(Goto),
        Loop(Loop),
        Repeat(Repeat),
        Call(Call),
        Send(Send),
        Simple(Simple),
        Transfer(Transfer),
        Wait(Wait),
        Enable(Enable),
        Initiate(Initiate),
        Resume(Resume),
        StateChange(StateChange),
    }
}

impl<'a> Statement<'a> {
    #[inline]
    pub fn error_clause(self) -> Option<ErrorClause<'a>> {
        match self {
            Self::If(_) | Self::Wait(_) => self.node().child(),
            _ => ErrorClause::cast(self.node().closing_node()?),
        }
    }

    /// The kind of the statement's first word; `Name` for a state change.
    pub fn keyword(self) -> SyntaxKind {
        keyword(self).map_or(SyntaxKind::SetWord, Token::kind)
    }
}

#[inline]
fn items<'a>(list: Option<List<'a>>) -> impl Iterator<Item = Expression<'a>> + Clone {
    list.into_iter().flat_map(|list| list.0.all())
}

impl<'a> Set<'a> {
    #[inline]
    pub fn targets(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        items(self.0.child())
    }

    #[inline]
    pub fn value(self) -> Option<Expression<'a>> {
        self.0.child()
    }
}

impl<'a> If<'a> {
    #[inline]
    pub fn condition(self) -> Option<Expression<'a>> {
        self.0.child()
    }

    #[inline]
    pub fn consequent(self) -> Option<Consequent<'a>> {
        self.0.child()
    }
}

impl<'a> Else<'a> {
    /// The rest of an ELSE IF.
    pub fn conditional(self) -> Option<If<'a>> {
        self.0.child()
    }

    #[inline]
    pub fn consequent(self) -> Option<Consequent<'a>> {
        self.0.child()
    }
}

impl<'a> Consequent<'a> {
    pub fn statements(self) -> impl Iterator<Item = Statement<'a>> {
        self.0.all()
    }

    pub fn labels(self) -> impl Iterator<Item = Label<'a>> {
        self.0.all()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GotoKind {
    Label,
    Step,
    Phase,
}

impl Goto<'_> {
    pub fn kind(self) -> GotoKind {
        match self.0.tokens().nth(1).map(Token::kind) {
            Some(SyntaxKind::StepWord) => GotoKind::Step,
            Some(SyntaxKind::PhaseWord) => GotoKind::Phase,
            _ => GotoKind::Label,
        }
    }
}

impl<'a> Loop<'a> {
    pub fn counter(self) -> Option<Reference<'a>> {
        self.0.child()
    }

    pub fn bounds(self) -> Option<Range<'a>> {
        self.0.child()
    }
}

impl<'a> Call<'a> {
    pub fn arguments(self) -> Option<Arguments<'a>> {
        self.0.child()
    }
}

impl<'a> Send<'a> {
    /// The WAIT of `SEND (WAIT)`.
    pub fn confirmation(self) -> Option<Token<'a>> {
        self.0.token(SyntaxKind::WaitWord)
    }

    pub fn destination(self) -> Option<Name<'a>> {
        names(self.0).next()
    }

    #[inline]
    pub fn items(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        items(self.0.child())
    }
}

impl<'a> Transfer<'a> {
    #[inline]
    pub fn targets(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        items(self.0.child())
    }

    pub fn sources(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        items(self.0.all().nth(1))
    }
}

impl<'a> Wait<'a> {
    /// A time or a condition.
    pub fn awaited(self) -> Option<Expression<'a>> {
        self.0.child()
    }

    pub fn timeout(self) -> Option<Timeout<'a>> {
        self.0.child()
    }
}

impl<'a> Timeout<'a> {
    pub fn limit(self) -> Option<Expression<'a>> {
        self.0.child()
    }
}

impl<'a> Enable<'a> {
    pub fn handlers(self) -> impl Iterator<Item = Clause<'a>> + Clone {
        self.0.all()
    }
}

impl<'a> Initiate<'a> {
    /// HOLD, SHUTDOWN or EMERGENCY.
    pub fn handler_kind(self) -> Option<Token<'a>> {
        self.0.tokens().find(|token| token.kind().is_handler_kind())
    }
}

impl<'a> StateChange<'a> {
    pub fn points(self) -> impl Iterator<Item = Expression<'a>> + Clone {
        items(self.0.child())
    }
}
