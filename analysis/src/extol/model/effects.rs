//! What running one statement does to variables and to time.
//!
//! Storage goes by the key of its name, whoever owns it. So two things can pass for one, but never one for two.

use clextol_syntax::extol::table::{Slot, Verb};

use super::{
    Expression, ExpressionKind, Meaning, Mention, Origin, Program, Statement, StatementKind, Type, key,
    predefined::Predefined,
};
use crate::{base::file_names::name_of, table::Role};

/// Whether a statement lets other operations run: it waits for time, for a person or for another machine.
pub(crate) fn always_pauses(verb: Verb) -> bool {
    use Verb::*;
    matches!(
        verb,
        Wait | Sleep | Opdec | Openter | Attach | Detach | Drive | Instate | Authenticate | Authorize | KillAll
    ) || matches!(verb, Get | GetVariable | Put | PutVariable | Create | Open | OpenProcess | Read | Write)
}

/// Whether a statement can change how the watchdog supervises the operation.
pub(crate) fn is_for_watchdog(verb: Verb) -> bool {
    (Verb::AttachWatchdog..=Verb::DisableWatchdog).contains(&verb)
}

impl<'a> Program<'a> {
    /// A subroutine that is not in the tree may.
    pub(crate) fn minds_watchdog(&self, statement: &Statement<'a>) -> bool {
        match statement.kind {
            StatementKind::Call(called) => called.is_none_or(|called| called.effects.minds_watchdog),
            _ => is_for_watchdog(statement.verb),
        }
    }

    /// Whether a statement that usually goes on may end the step: a `kill` of the own operation, or a subroutine.
    pub(crate) fn may_end_step(&self, statement: &Statement<'a>) -> bool {
        let own = self.context().operation.map(|own| name_of(&own.folder));
        match statement.kind {
            StatementKind::Call(called) => called.is_some_and(|it| it.effects.exits || it.effects.restarts),
            _ if statement.verb == Verb::Kill => {
                self.string(statement, Slot::Operation).is_none_or(|name| own.is_none_or(|own| own == name.raw))
            }
            _ => statement.verb == Verb::Restart,
        }
    }

    /// Whether the statement may pause. A subroutine that is not in the tree may.
    pub(crate) fn pauses(&self, statement: &Statement<'a>) -> bool {
        match statement.kind {
            StatementKind::Call(called) => called.is_none_or(|called| called.effects.pauses),
            _ => always_pauses(statement.verb),
        }
    }

    /// The keys of the variables and database fields that the statement reads by name.
    pub(crate) fn reads(&self, statement: &Statement<'a>) -> impl Iterator<Item = &'a str> {
        self.storage(statement).filter(|name| name.role.reads()).map(|name| key(self.text(name.range)))
    }

    pub(crate) fn writes(&self, statement: &Statement<'a>) -> impl Iterator<Item = &'a str> {
        self.storage(statement).filter(|name| name.role.writes()).map(|name| key(self.text(name.range)))
    }

    fn storage(&self, statement: &Statement<'a>) -> impl Iterator<Item = &Mention<'a>> {
        self.expressions_of(statement).iter().filter_map(|expression| match expression.kind {
            ExpressionKind::Name(name) if expression.constant.is_none() => Some(&self[name]),
            ExpressionKind::Field(_, Some(name)) => Some(&self[name]),
            _ => None,
        })
    }

    /// Whether the statement reads through a pointer.
    pub(crate) fn reads_anything(&self, statement: &Statement<'a>) -> bool {
        self.follows(statement).any(|(_, role)| !role.writes())
    }

    /// Whether the statement may write through a pointer or a subroutine.
    pub(crate) fn writes_anything(&self, statement: &Statement<'a>) -> bool {
        let passes_pointer = || {
            self.values(statement, Slot::Arguments).any(|value| matches!(value.ty, Type::Pointer(_) | Type::Unknown))
        };
        let by_call = match statement.kind {
            StatementKind::Call(called) => called.is_none_or(|called| called.effects.reaches_out) || passes_pointer(),
            _ => false,
        };
        by_call || self.follows(statement).any(|(_, role)| role.writes())
    }

    fn follows(&self, statement: &Statement<'a>) -> impl Iterator<Item = (&Expression<'a>, Role)> {
        self.expressions_of(statement).iter().filter_map(|expression| match expression.kind {
            ExpressionKind::Follow(pointer, role) => Some((&self[pointer], role)),
            _ => None,
        })
    }

    /// The pointers that the statement follows and that are whole variables of the step, with their keys.
    pub(crate) fn followed_variables(
        &self,
        statement: &Statement<'a>,
    ) -> impl Iterator<Item = (&'a str, &Expression<'a>)> {
        let of_step = self.follows(statement).filter(|(pointer, _)| pointer.origin == Origin::Step);
        of_step.filter_map(|(pointer, _)| Some((self.variable_key(pointer)?, pointer)))
    }

    /// Whether a value in the statement can differ each time, though no variable does.
    pub(crate) fn varies(&self, statement: &Statement<'a>) -> bool {
        let varies =
            |it: &Mention<'a>| matches!(it.meaning, Meaning::Predefined(Predefined { name: "rand" | "tas", .. }));
        self.mentions_of(statement).iter().any(varies)
    }

    /// For a constant condition, whether it has the truth that its statement asks for.
    pub(crate) fn constant_outcome(&self, statement: &Statement<'a>) -> Option<bool> {
        let number = self.value(statement, Slot::Condition)?.number()?;
        Some((number != 0.0) == self.says(statement, "true"))
    }
}
