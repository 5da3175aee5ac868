//! Calls of particular library routines that compile, and then fail because of what they are given.

use super::Check;
use crate::{
    base::spelling,
    cl::{
        model::{Base, Call, ExpressionId, Form, Program, Shape},
        source::Report,
    },
    rules,
};

pub(super) const RULES: &[Check] = &[constant_functions, moves, strings, matrices];

const ROUNDABLE: std::ops::RangeInclusive<f64> = -32767.4..=32766.5;

fn fails(program: &Program<'_>, argument: ExpressionId, message: impl Into<String>, report: &mut Report<'_>) {
    report.add(&rules::FAILING_CALL, program[argument].at, message);
}

fn constant_functions(program: &Program<'_>, report: &mut Report<'_>) {
    for call in &program.calls {
        let fault = match call.actuals().first().and_then(|&first| program.value(first).number()) {
            Some(number) if number < 0.0 && call.is("Sqrt") => "the root of a negative number is a bad value",
            Some(number) if program.is_sequence() && !ROUNDABLE.contains(&number) && call.is("Round") => {
                "in a sequence Round gives a bad value outside -32767.4 to 32766.5"
            }
            _ => continue,
        };
        report.add(&rules::BAD_VALUE, call.at, fault);
    }
}

fn moves(program: &Program<'_>, report: &mut Report<'_>) {
    for call in program.calls.iter().filter(|call| call.is("Move_Parameter")) {
        let &[target, source, _] = call.actuals() else { continue };
        let [to, from] = [target, source].map(|id| program.value(id));
        let are_alike = match (to.base(), from.base()) {
            // Which parameters the points have, only the system knows.
            (Base::Point(_), Base::Point(_)) => true,
            // A self-defining enumeration mixes with others, and only a parameter can be one.
            (Base::Enumeration(_), Base::Enumeration(_)) if to.variable().and(from.variable()).is_none() => true,
            (to, from) => to.agrees(from),
        };
        let sizes = [to, from].map(|it| it.type_.length().filter(|_| !matches!(it.type_.shape, Shape::Unknown)));
        if !are_alike || matches!(sizes, [Some(to), Some(from)] if to != from) {
            let message = format!("the move fails: the target is {}, and the source is {}", to.type_, from.type_);
            fails(program, source, message, report);
        } else if let Some((id, fault)) =
            [target, source].into_iter().find_map(|id| Some((id, too_large(program, id)?)))
        {
            fails(program, id, fault, report);
        }
    }
}

fn too_large(program: &Program<'_>, array: ExpressionId) -> Option<String> {
    let value = Some(program.value(array)).filter(|value| value.type_.is_array())?;
    let most = match (value.base(), value.form) {
        (Base::String, Form::Parameter) => {
            return Some("a string array that is a parameter cannot be moved whole".into());
        }
        (Base::String, _) => 50,
        (Base::Time, _) => 666,
        (Base::Point(_), _) => 500,
        _ => 1000,
    };
    (value.type_.length()? > most).then(|| format!("a move takes {most} elements of this type at most"))
}

fn strings(program: &Program<'_>, report: &mut Report<'_>) {
    for call in &program.calls {
        match *call.actuals() {
            [_, target, to, _, source, from] if call.is("Modify_String") => {
                let capacity = |id| program.value(id).capacity.map(usize::from);
                let literal = program.value(source).text().filter(|_| !program.is_sequence());
                position(program, to, capacity(target), "the target", report);
                position(
                    program,
                    from,
                    literal.map(|text| text.chars().count()).or(capacity(source)),
                    "the source",
                    report,
                );
            }
            [.., format] if program.is_sequence() && call.is("Number_To_String") => {
                let value = program.value(format);
                if value.constant.is_none() && value.form != Form::Unknown {
                    let message = "in a sequence the format must be a string literal";
                    report.add(&rules::INVALID_ARGUMENT, program[format].at, message);
                }
            }
            _ => {}
        }
    }
}

fn position(program: &Program<'_>, id: ExpressionId, length: Option<usize>, what: &str, report: &mut Report<'_>) {
    let length = length.unwrap_or(program.dialect.longest_string());
    if program.value(id).number().is_some_and(|position| position.round() > length as f64) {
        let length = spelling::counted(length, "character");
        fails(program, id, format!("this position is past the end of {what}, which has {length}"), report);
    }
}

fn matrices(program: &Program<'_>, report: &mut Report<'_>) {
    for call in &program.calls {
        match *call.actuals() {
            [_, product, _, _, _, left, right] if call.is("AMCL02$Multiply_Matrices") => {
                let is_factor = program.is_same(product, left) || program.is_same(product, right);
                if is_factor {
                    fails(program, product, "the product cannot be stored into one of its factors", report);
                }
            }
            [_, result, _, _, source] if call.is("AMCL02$Transpose_Matrix") => {
                same_home(program, result, source, report)
            }
            [_, _, result, order, _, matrix, ..] if call.is("AMCL02$Matrix_Inversion") => {
                same_home(program, result, matrix, report);
                inversion(program, call, order, matrix, report);
            }
            _ => {}
        }
    }
}

/// A string names a matrix in a work area.
fn same_home(program: &Program<'_>, result: ExpressionId, source: ExpressionId, report: &mut Report<'_>) {
    if !program.value(result).base().agrees(program.value(source).base()) {
        fails(program, result, "the matrices must all be arrays, or all be in a work area", report);
    }
}

fn inversion(
    program: &Program<'_>,
    call: &Call<'_>,
    order: ExpressionId,
    matrix: ExpressionId,
    report: &mut Report<'_>,
) {
    let most = if program.bound_at(call.at.line).is_background { 25.0 } else { 15.0 };
    if program.value(matrix).type_.is_array() && program.value(order).number().is_some_and(|order| order > most) {
        fails(program, order, format!("this block can invert a LOCAL matrix of order {most} at most"), report);
    }
}
