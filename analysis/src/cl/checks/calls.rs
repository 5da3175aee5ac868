//! Where a routine may be called, and how arguments are passed.

use super::Check;
use crate::{
    Level,
    cl::{
        model::{Call, EntityKind, ExpressionId, ExpressionKind, Form, Mode, Program, Subject, Subscript},
        source::{
            Report,
            routine::{Habitat, Origin},
        },
    },
    rules,
};

pub(super) const RULES: &[Check] = &[habitats, addresses_in_sequence, aliases_in_block, parameter_arrays];

/// More than any real subroutine has. Each pair of them is compared.
const MOST_COMPARED: usize = 64;

fn habitats(program: &Program<'_>, report: &mut Report<'_>) {
    for (call, routine) in program.calls.iter().filter_map(|call| Some((call, call.routine()?))) {
        let (rule, level, fact) = match routine.habitat {
            Habitat::Anywhere => continue,
            Habitat::MultifunctionController => {
                (&rules::WRONG_DIALECT, Level::Warning, "belongs to CL/MC: here Now gives the time of day")
            }
            _ if program.bound_at(call.at.line).is_background => continue,
            Habitat::Background => (&rules::BACKGROUND_ONLY, Level::Error, "can be called only in a block AT Backgrnd"),
            Habitat::BackgroundAdvised => (&rules::BACKGROUND_ONLY, Level::Warning, "is meant for a block AT Backgrnd"),
        };
        report.add(rule, call.at.with(call.name.range()), format!("`{}` {fact}", routine.name)).at_most(level);
    }
}

/// A sequence passes addresses, which must be known when it is compiled.
fn addresses_in_sequence(program: &Program<'_>, report: &mut Report<'_>) {
    let is_own =
        |call: &&Call<'_>| program.is_sequence() && call.routine().is_some_and(|it| it.origin == Origin::Program);
    for &id in program.calls.iter().filter(is_own).flat_map(Call::actuals) {
        let value = program.value(id);
        let is_argument = value.variable().is_some_and(|id| matches!(program[id].kind, EntityKind::Argument(_)));
        let message = match value.subscript {
            _ if value.form == Form::Computed => {
                "a sequence cannot pass an expression to its subroutine: SET a LOCAL to it first"
            }
            Subscript::Computed => "an element that is passed to a subroutine needs a constant subscript",
            Subscript::Constant(_) if is_argument => "an array argument can be passed on only whole",
            _ => continue,
        };
        report.add(&rules::INVALID_ARGUMENT, program[id].at, message);
    }
}

/// A block copies arguments in, and on return copies them out, the last one first.
fn aliases_in_block(program: &Program<'_>, report: &mut Report<'_>) {
    let is_own = |call: &&Call<'_>| !program.is_sequence() && matches!(call.callee, Some((Subject::Target(_), _)));
    for call in program.calls.iter().filter(is_own) {
        let stored = call.pairs().filter(|(formal, _)| formal.mode != Mode::In).map(|(_, actual)| actual);
        let stored: Vec<_> = stored.take(MOST_COMPARED).collect();
        for (position, &id) in stored.iter().enumerate() {
            let fault = |&earlier: &ExpressionId| Some((earlier, alias_fault(program, earlier, id)?));
            if let Some((earlier, fault)) = stored[..position].iter().find_map(fault) {
                let message = format!("on return {} {fault}", program.quote(id));
                let found = report.add(&rules::ALIASED_ARGUMENT, program[id].at, message);
                found.related(program[earlier].at.span, "stored after it");
            }
        }
    }
}

fn alias_fault(program: &Program<'_>, earlier: ExpressionId, later: ExpressionId) -> Option<&'static str> {
    if program.is_same(earlier, later) {
        return Some("is stored twice, and the first argument's value wins");
    }
    let is_declared = matches!(program[earlier].kind, ExpressionKind::Entity { .. } | ExpressionKind::Parameter(_));
    let mut is_subscript = false;
    program.each_within(later, &mut |id| is_subscript |= program.is_same(id, earlier));
    (is_declared && is_subscript).then_some("is stored before its subscript gets its new value")
}

/// The one argument of Avg, Max, Min or Sum.
fn parameter_arrays(program: &Program<'_>, report: &mut Report<'_>) {
    for call in program.calls.iter().filter(|_| !program.is_sequence()) {
        let (Some(routine), &[only]) = (call.routine().filter(|it| it.is_variadic), call.arguments) else {
            continue;
        };
        if program.value(only).form == Form::Parameter && program.value(only).type_.is_array() {
            let advice = "copy this with Move_Parameter first";
            let message = format!("the compiler may take only a LOCAL array for `{}`: {advice}", routine.name);
            report.add(&rules::INVALID_ARGUMENT, program[only].at, message).at_most(Level::Warning);
        }
    }
}
