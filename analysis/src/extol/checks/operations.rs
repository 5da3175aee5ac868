//! What a step does to operations, and to the variables of other units.

use clextol_syntax::{
    TextRange,
    extol::table::{Slot, Verb},
};

use crate::{
    Level,
    base::{diagnostic::Report, file_names::name_of},
    extol::model::*,
    rules::*,
};

const LARGEST_TRANSFER: u64 = 1000;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values() {
        match statement.kind {
            StatementKind::Control(target) => control(program, statement, target, report),
            StatementKind::Transfer(_, remote) => transfer(program, statement, remote.map(|it| &program[it]), report),
            _ => {}
        }
    }
}

fn control(program: &Program<'_>, statement: &Statement<'_>, target: Target<'_>, report: &mut Report) {
    if let Some(label) = program.value(statement, Slot::Entry).filter(|_| target.enters_subroutine) {
        let message = "this enters an inline subroutine without a `gosub`, so its `retsub` fails";
        report.add(&UNBALANCED_GOSUB, program.span(label.range), message);
    }
    let Some(written) = program.value(statement, Slot::Operation) else { return };
    if target.fails_on_itself {
        let message = format!("`{}` fails on the operation that runs it", statement.verb.name());
        report.add(&OWN_OPERATION, program.span(written.range), message);
    } else if let Some(held) = target.operation.filter(|it| statement.verb == Verb::Hold && it.hold.is_empty()) {
        let message = format!("`{}` has no hold step, so it cannot be held", name_of(&held.folder));
        report.add(&UNKNOWN_TARGET, program.span(written.range), message);
    }
}

/// `get` and `put`, each in both forms.
fn transfer(program: &Program<'_>, statement: &Statement<'_>, remote: Option<&Expression<'_>>, report: &mut Report) {
    let Some(local) = program.value(statement, Slot::Target).or(program.value(statement, Slot::Variable)) else {
        return;
    };
    let sides = || [Some(local), remote].into_iter().flatten();
    let size = || program.structures.least_size(&local.ty);
    if let Some(side) = sides().find(|side| matches!(side.ty, Type::Array(_) | Type::Pointer(_))) {
        let message =
            format!("{} cannot go from unit to unit: only a number, a string or a structure", side.describe());
        let level = if side.range == local.range { Level::Error } else { Level::Warning };
        report.add(&TYPE_MISMATCH, program.span(side.range), message).at_most(level);
    } else if statement.verb == Verb::PutVariable
        && let Some(subscript) = sides().find_map(|side| varying_subscript(program, side))
    {
        let message = "`put variable` takes only constant subscripts: `put` takes any";
        report.add(&NOT_CONSTANT, program.span(subscript), message);
    } else if let Some(remote) = remote.filter(|remote| !remote.ty.converts(&local.ty)) {
        let (there, here) = (remote.describe(), local.describe());
        let message = format!("the other unit's variable is {there} and this is {here}, so the copy fails");
        report.add(&TYPE_MISMATCH, program.span(local.range), message).at_most(Level::Warning);
    } else if matches!(local.ty, Type::Structure(_)) && size() > LARGEST_TRANSFER {
        let message = format!("this takes at least {} bytes, and only about {LARGEST_TRANSFER} get through", size());
        report.add(&CAPACITY, program.span(local.range), message).at_most(Level::Warning);
    }
}

/// The first subscript on the way to `part` that is no constant. What lies before an `@` is not on that way.
fn varying_subscript<'p>(program: &'p Program<'_>, mut part: &'p Expression<'p>) -> Option<TextRange> {
    let mut first = None;
    loop {
        let whole = match part.kind {
            ExpressionKind::Subscripted(whole, row, column) => {
                let varying = [row]
                    .into_iter()
                    .chain(column)
                    .map(|it| program.as_written(&program[it]))
                    .find(|it| !it.is_constant());
                first = varying.map(|subscript| subscript.range).or(first);
                whole
            }
            ExpressionKind::Member(whole, _) if let ExpressionKind::Follow(pointer, _) = program[whole].kind => pointer,
            ExpressionKind::Member(whole, _) | ExpressionKind::Parenthesised(whole) => whole,
            _ => return first,
        };
        part = &program[whole];
    }
}
