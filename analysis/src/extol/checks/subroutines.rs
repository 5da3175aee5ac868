//! Subroutines: their parameters, their results, and calls of them.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashSet;

use super::{assignments::constant_fits, declarations::short_name};
use crate::{
    Level,
    base::{diagnostic::Report, spelling::counted},
    extol::{model::*, source::layout::FileKind},
    rules::*,
};

const MOST_ARGUMENTS: usize = 10;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    let mut parameters = FxHashSet::default();
    for statement in program.statements.values() {
        match statement.verb {
            Verb::Begin => {
                repeated_parameters(program, statement, &mut parameters, report);
                passable(program, statement, Slot::Parameters, report);
            }
            Verb::Call => call(program, statement, report),
            Verb::Return => returned_value(program, statement, report),
            _ => {}
        }
    }
}

fn repeated_parameters(
    program: &Program<'_>,
    begin: &Statement<'_>,
    earlier: &mut FxHashSet<VariableId>,
    report: &mut Report,
) {
    for parameter in program.values(begin, Slot::Parameters) {
        if program.own_variable(parameter).is_some_and(|variable| !earlier.insert(variable)) {
            let message = format!("`{}` already receives an earlier argument", program.text(parameter.range));
            report.add(&DUPLICATE_NAME, program.span(parameter.range), message).at_most(Level::Warning);
        }
    }
}

/// Checks what both parameters and arguments must be, and gives whether they are.
fn passable(program: &Program<'_>, statement: &Statement<'_>, slot: Slot, report: &mut Report) -> bool {
    let mut all_are = true;
    for (position, argument) in program.arguments_in(statement, slot).enumerate() {
        let Some(value) = argument.value.map(|value| &program[value]) else { continue };
        if position == MOST_ARGUMENTS {
            let message = format!("a subroutine takes at most {MOST_ARGUMENTS} arguments");
            report.add(&CAPACITY, program.span(value.range), message);
            all_are = false;
        }
        let (advice, level) = match value.ty {
            Type::Structure(_) => (": pass a pointer to it", Level::Error),
            Type::Array(_) => ("", Level::Error),
            // The manual does not say whether a block stands for a pointer to it.
            Type::Prototype(_) => (": pass a pointer to it", Level::Warning),
            _ => continue,
        };
        let message =
            format!("only numbers, strings and pointers are passed, and this is {}{advice}", value.describe());
        report.add(&INVALID_ARGUMENT, program.span(value.range), message).at_most(level);
        all_are = false;
    }
    all_are
}

fn returned_value(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    if let Some(value) = program.value(statement, Slot::Value).filter(|value| !value.is_number()) {
        // One table of the manual allows a pointer, and its text does not.
        let level = if value.ty.target().is_some() { Level::Warning } else { Level::Error };
        let message = format!("a subroutine returns a number, and this is {}", value.describe());
        report.add(&TYPE_MISMATCH, program.span(value.range), message).at_most(level);
    }
}

fn call(program: &Program<'_>, call: &Statement<'_>, report: &mut Report) {
    let is_passable = passable(program, call, Slot::Arguments, report);
    let Some(name) = program.name(call, Slot::Subroutine) else { return };
    short_name(program, name, "a subroutine's name", report);
    let StatementKind::Call(Some(called)) = call.kind else { return };
    if called.effects.restarts && program.context().kind == FileKind::MainStep {
        let message = format!("`{}` can `restart`, which fails when a main step has called it", name.text);
        report.add(&MISPLACED_STATEMENT, program.span(name.range), message).at_most(Level::Warning);
    }
    if let Some(result) = program.value(call, Slot::Result).filter(|_| !called.may_return_value) {
        let message = format!("`{}` never returns a value, so this always gets 0", name.text);
        report.add(&NO_VALUE_RETURNED, program.span(result.range), message);
    }
    let Some(parameters) = called.parameters.filter(|_| is_passable) else { return };
    let count = program.values(call, Slot::Arguments).count();
    if count == parameters.len() {
        let pairs = program.values(call, Slot::Arguments).zip(parameters);
        pairs.for_each(|(value, parameter)| argument(program, value, parameter, report));
    } else {
        let wanted = counted(parameters.len(), "argument");
        let message = format!("`{}` takes {wanted}, so a call with {count} fails", name.text);
        report.add(&ARGUMENT_COUNT, program.span(name.range), message).at_most(Level::Warning);
    }
}

fn argument(program: &Program<'_>, value: &Expression<'_>, (parameter, ty): &Parameter, report: &mut Report) {
    let is_text = |ty: &Type| matches!(ty.target().unwrap_or(ty), Type::Text(_));
    if value.converts_to(ty) || is_text(ty) && is_text(&value.ty) || matches!(ty, Type::Structure(_) | Type::Array(_)) {
        constant_fits(program, value, ty, report);
    } else {
        let message = format!("`{parameter}` is {}, so a call with {} fails", ty.describe(), value.describe());
        report.add(&TYPE_MISMATCH, program.span(value.range), message).at_most(Level::Warning);
    }
}
