//! `let` in its four forms, and the other statements that store a value.

use clextol_syntax::extol::table::{Slot, Verb};

use crate::{base::diagnostic::Report, extol::model::*, rules::*};

pub(crate) const TIME_TEXT_LENGTH: u32 = 22;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    for statement in program.statements.values() {
        match statement.verb {
            Verb::Let => assignment(program, statement, report),
            Verb::GetTime => system_time(program, statement, report),
            Verb::Openter => operator_entry(program, statement, report),
            _ => {}
        }
    }
}

fn assignment(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let &[
        Argument { slot: Slot::Destination, value: Some(destination), .. },
        Argument { slot, value: Some(source), .. },
    ] = program.arguments_of(statement)
    else {
        return;
    };
    let (destination, source) = (&program[destination], &program[source]);
    match slot {
        Slot::Value => copy(program, statement, destination, source, report),
        _ if !matches!(destination.ty, Type::Pointer(_) | Type::Unknown) => {
            let message = format!("only a pointer can point, and this is {}", destination.describe());
            report.add(&INVALID_POINTER, program.span(destination.range), message);
        }
        Slot::Block => pointing_to_block(program, destination, report),
        _ => pointing(program, destination, source, report),
    }
}

fn pointing_to_block(program: &Program<'_>, pointer: &Expression<'_>, report: &mut Report) {
    if pointer.ty.target().is_some_and(|target| !matches!(target, Type::Unknown | Type::Prototype(_))) {
        let message = format!("only a pointer to a prototype can point to a block, and this is a `{}`", pointer.ty);
        report.add(&INVALID_POINTER, program.span(pointer.range), message);
    }
}

fn pointing(program: &Program<'_>, pointer: &Expression<'_>, variable: &Expression<'_>, report: &mut Report) {
    let message = match (pointer.ty.target(), &variable.ty) {
        (Some(Type::Prototype(_)), _) => "a pointer to a prototype is aimed with `point to block`".to_owned(),
        (_, Type::Array(_) | Type::Pointer(_)) => format!("no pointer can point to {}", variable.describe()),
        (Some(target), ty) if !target.agrees(ty) => {
            format!("a `{}` cannot point to {}", pointer.ty, variable.describe())
        }
        _ => return reach_of_pointer(program, pointer, variable, report),
    };
    report.add(&INVALID_POINTER, program.span(variable.range), message);
}

/// A pointer must not outlive, or lie further away than, the local variable or the address that it is given.
fn reach_of_pointer(program: &Program<'_>, pointer: &Expression<'_>, target: &Expression<'_>, report: &mut Report) {
    match (pointer.origin, target.origin) {
        (Origin::Foreign, _) => {
            report.add(&NOT_LOCAL, program.span(pointer.range), "a pointer of another unit cannot point to local data");
        }
        (Origin::Unit, Origin::Step | Origin::Address { of_step_variable: true }) => {
            let message = "this variable ends with the step, and the unit's pointer to it stays";
            report.add(&DANGLING_POINTER, program.span(target.range), message);
        }
        _ => {}
    }
}

fn copy(
    program: &Program<'_>,
    statement: &Statement<'_>,
    destination: &Expression<'_>,
    source: &Expression<'_>,
    report: &mut Report,
) {
    let is_bytes =
        |ty: &Type| matches!(ty, Type::Array(array) if array.may_be_list()) && ty.is_array_of(&[Number::Byte]);
    let pairs = [(destination, source), (source, destination)];
    if let Some((_, text)) = pairs.iter().find(|(bytes, text)| is_bytes(&bytes.ty) && matches!(text.ty, Type::Text(_)))
    {
        if text.origin == Origin::Foreign {
            let message = "a string of another unit is not converted to or from bytes: copy it to a local string";
            report.add(&REMOTE_COPY, program.span(text.range), message);
        }
        return;
    }
    let is_text_field = destination.origin == Origin::Field && matches!(source.ty, Type::Text(_));
    if !is_text_field && !store(program, source, &destination.ty, report) {
        return;
    }
    if let Origin::Address { .. } = source.origin {
        reach_of_pointer(program, destination, source, report);
    } else if destination.is_remote() && source.is_remote() {
        let message = "a copy with both sides outside this unit fails: go through a local variable";
        report.add(&REMOTE_COPY, program.opening(statement), message);
    }
}

/// Checks that `value` can go into a place of type `ty`, and gives whether it can.
fn store(program: &Program<'_>, value: &Expression<'_>, ty: &Type, report: &mut Report) -> bool {
    if value.converts_to(ty) {
        constant_fits(program, value, ty, report);
        return true;
    }
    let advice = match (ty, &value.ty) {
        (Type::Pointer(_), Type::Pointer(_)) => "",
        (Type::Pointer(_), _) => ": aim a pointer with `point to`, or store through it with `@`",
        (Type::Text(_), Type::Number(_)) => ": convert it with `format`",
        (Type::Number(_), Type::Text(_)) => ": convert it with `unformat`",
        _ => "",
    };
    let message = format!("{} cannot be stored in {}{advice}", value.describe(), ty.describe());
    report.add(&TYPE_MISMATCH, program.span(value.range), message);
    false
}

pub(super) fn constant_fits(program: &Program<'_>, value: &Expression<'_>, ty: &Type, report: &mut Report) {
    match (ty, value.constant) {
        (Type::Number(number), Some(Constant::Number(constant))) if !number.range().contains(&constant.trunc()) => {
            let (least, most) = number.range().into_inner();
            let range = if number.is_integral() { format!("{least} to {most}") } else { format!("up to {most:.1e}") };
            let message = format!("{} holds {range}, so what is stored depends on the controller", ty.describe());
            report.add(&INVALID_VALUE, program.span(value.range), message);
        }
        (&Type::Text(Some(room)), Some(Constant::Text(text))) if text.length() > room as usize => {
            let message = format!("this has {} characters, and only {room} are stored", text.length());
            report.add(&TRUNCATED_TEXT, program.span(value.range), message);
        }
        _ => {}
    }
}

fn system_time(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let Some(target) = program.value(statement, Slot::Target) else { return };
    if let Type::Text(Some(length @ ..TIME_TEXT_LENGTH)) = target.ty {
        let message = format!("the date and time need {TIME_TEXT_LENGTH} characters, and this string holds {length}");
        report.add(&TRUNCATED_TEXT, program.span(target.range), message);
    } else if !target.is_text() && target.ty != Type::LONG {
        let message = format!("expected a `long` or a string, found {}", target.describe());
        report.add(&TYPE_MISMATCH, program.span(target.range), message);
    }
}

fn operator_entry(program: &Program<'_>, statement: &Statement<'_>, report: &mut Report) {
    let Some(answer) = program.value(statement, Slot::Answer) else { return };
    let may_run_out = |time: &Expression<'_>| time.number().is_none_or(|minutes| minutes > 0.0);
    if let Some(value) = program.value(statement, Slot::Value) {
        store(program, value, &answer.ty, report);
    } else if program.value(statement, Slot::Time).is_some_and(may_run_out) {
        let message = "this can fail when the time runs out: say what to store with `with value`";
        report.add(&MISSING_TIMEOUT_VALUE, program.opening(statement), message);
    }
}
