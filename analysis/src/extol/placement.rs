//! Which statements each kind of file may hold.

use std::rc::Rc;

use clextol_syntax::extol::{
    NUMBER_TYPES, Shape,
    ast::Statement,
    table::{Slot, Verb},
};

use super::{checker::Checker, layout::FileKind};
use crate::{TextEdit, rules::*};

/// Whether the statement does anything when the step runs.
pub(super) fn is_executable(verb: Verb) -> bool {
    let is_for_chart = (Verb::PapTitle..=Verb::PapFormfeed).contains(&verb);
    !(is_for_chart || verb.is_short_declaration() || matches!(verb, Verb::Declare | Verb::Version | Verb::Label))
}

impl<'a> Checker<'a> {
    pub(super) fn placement(&mut self) {
        let statements = Rc::clone(&self.statements);
        let has = |verb| statements.iter().any(|statement| statement.verb == verb);
        let kind = match self.context.kind {
            FileKind::Lone if statements.iter().all(|statement| statement.verb.is_short_declaration()) => return,
            FileKind::Lone if has(Verb::Begin) => FileKind::Subroutine,
            kind => kind,
        };
        let mut in_structure = false;
        for statement in statements.iter() {
            if let Some((rule, message)) = misplaced(statement.verb, kind, in_structure) {
                let other_form = in_other_form(*statement, kind).filter(|_| rule == &MISPLACED_DECLARATION);
                let whole = self.source.span(statement.range());
                let is_plain = self.source.expansions_in(statement.range()).is_empty();
                let found = self.add(rule, statement.keyword_range(), message);
                if let Some(text) = other_form.filter(|_| is_plain) {
                    found.fix(format!("Write `{text}`"), [TextEdit::replace(whole, text)]);
                }
            }
            in_structure = statement.verb == Verb::Struct || in_structure && statement.verb != Verb::End;
        }
        self.at_most_one(Verb::Version, 0..statements.len(), "file");
        if kind == FileKind::Subroutine {
            self.at_most_one(Verb::Begin, 0..statements.len(), "file");
            self.beginning(&statements);
        }
    }

    fn beginning(&mut self, statements: &[Statement<'a>]) {
        let first = statements.iter().find(|statement| is_executable(statement.verb));
        match (first, statements.iter().find(|statement| statement.verb == Verb::Begin)) {
            (Some(first), Some(begin)) if first.verb != Verb::Begin => {
                let begin = self.source.span(begin.keyword_range());
                self.add(
                    &MISPLACED_STATEMENT,
                    first.keyword_range(),
                    "only declarations can come before `begin subroutine`",
                )
                .related(begin, "the subroutine starts here");
            }
            (_, None) if self.source.parse.errors().is_empty() => {
                if let Some(first) = first.or(statements.last()) {
                    self.add(&MISSING_STATEMENT, first.keyword_range(), "a subroutine starts with `begin subroutine`");
                }
            }
            _ => {}
        }
    }
}

/// The declaration of a number, in the form that this kind of file takes.
fn in_other_form(statement: Statement<'_>, kind: FileKind) -> Option<String> {
    let name = statement.name(Slot::Name)?.text();
    if statement.verb == Verb::Declare {
        let ty = statement.argument(Slot::Type)?.written_type().filter(|ty| ty.shape == Shape::NumberType)?;
        return Some(format!("{} {name}", ty.node.tokens().next()?.text()));
    }
    let ty = Some(statement.verb.name()).filter(|ty| NUMBER_TYPES.contains(ty) && kind != FileKind::Structures)?;
    Some(format!("declare temporary variable {name} of type {ty}"))
}

pub(super) fn may_stand_in(verb: Verb, kind: FileKind) -> bool {
    let is_member = kind == FileKind::Structures;
    misplaced(verb, kind, is_member).is_none() && (verb != Verb::End || is_member)
}

fn misplaced(verb: Verb, kind: FileKind, in_structure: bool) -> Option<(&'static Rule, &'static str)> {
    use FileKind::*;
    let declaration = |message| Some((&MISPLACED_DECLARATION, message));
    let statement = |message| Some((&MISPLACED_STATEMENT, message));
    match (verb, kind) {
        (Verb::End, _) | (Verb::Struct, Structures) => None,
        (Verb::Struct, _) => declaration("a structure is defined in the `structures` file"),
        _ if verb.is_short_declaration() && (in_structure || kind == UnitVariables) => None,
        (_, Strings) => statement("a `strings` file holds only `#define` lines"),
        (_, Structures) if verb.is_short_declaration() => declaration("a member stands between `struct` and `end`"),
        _ if verb.is_short_declaration() => {
            declaration("here a variable is declared with `declare temporary variable`")
        }
        (Verb::Declare, UnitVariables | Structures) => {
            declaration("here a declaration is the type and then the name: `integer count`")
        }
        (_, UnitVariables | Structures) => statement("this file holds only declarations"),
        (Verb::Begin | Verb::Return, MainStep | HoldStep) => {
            statement("this belongs in a subroutine, a file in `subs`")
        }
        (Verb::Restart, MainStep) => statement("`restart` belongs in a hold step or a subroutine"),
        _ => None,
    }
}
