//! Which statements each kind of file may hold.

use clextol_syntax::extol::{
    NUMBER_TYPES,
    table::{Slot, Verb},
};

use super::blocks::at_most_one;
use crate::{
    TextEdit,
    base::diagnostic::Report,
    extol::{model::*, source::layout::FileKind},
    rules::*,
};

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let kind = match program.context().kind {
        FileKind::Lone if program.statements.values().all(|statement| statement.verb.is_short_declaration()) => return,
        FileKind::Lone if program.statements_of(&[Verb::Begin]).next().is_some() => FileKind::Subroutine,
        kind => kind,
    };
    foreign_statements(program, kind, report);
    at_most_one(program, program.statements_of(&[Verb::Version]), "file", report);
    if kind == FileKind::Subroutine {
        at_most_one(program, program.statements_of(&[Verb::Begin]), "file", report);
        beginning(program, report);
    }
}

fn foreign_statements(program: &Program<'_>, kind: FileKind, report: &mut Report) {
    let mut in_structure = false;
    for statement in program.statements.values() {
        if let Some((rule, message)) = misplaced(statement.verb, kind, in_structure) {
            let found = report.add(rule, program.opening(statement), message);
            let may_rewrite =
                rule == &MISPLACED_DECLARATION && program.source.expansions_in(statement.range).is_empty();
            if let Some(text) = in_other_form(program, statement, kind).filter(|_| may_rewrite) {
                found.fix(format!("Write `{text}`"), [TextEdit::replace(program.span(statement.range), text)]);
            }
        }
        in_structure = statement.verb == Verb::Struct || in_structure && statement.verb != Verb::End;
    }
}

fn beginning(program: &Program<'_>, report: &mut Report) {
    let first = program.statements.values().find(|statement| is_executable(statement.verb));
    match (first, program.statements_of(&[Verb::Begin]).next()) {
        (Some(first), Some(begin)) if first.verb != Verb::Begin => {
            report
                .add(
                    &MISPLACED_STATEMENT,
                    program.opening(first),
                    "only declarations can come before `begin subroutine`",
                )
                .related(program.opening(begin), "the subroutine starts here");
        }
        (_, None) if program.source.parse.errors().is_empty() => {
            if let Some(first) = first.or(program.all_statements().last()) {
                report.add(&MISSING_STATEMENT, program.opening(first), "a subroutine starts with `begin subroutine`");
            }
        }
        _ => {}
    }
}

/// The declaration of a number, in the form that this kind of file takes.
fn in_other_form(program: &Program<'_>, statement: &Statement<'_>, kind: FileKind) -> Option<String> {
    let name = program.name(statement, Slot::Name)?.text;
    if statement.verb == Verb::Declare {
        let ty = program.text(program.argument(statement, Slot::Type)?.range);
        return Number::named(ty).map(|_| format!("{ty} {name}"));
    }
    let ty = Some(statement.verb.name()).filter(|ty| NUMBER_TYPES.contains(ty) && kind != FileKind::Structures)?;
    Some(format!("declare temporary variable {name} of type {ty}"))
}

pub(crate) fn may_stand_in(verb: Verb, kind: FileKind) -> bool {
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
