//! Through a pointer, a string takes only as many characters as it holds already. So an empty one takes none.

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashMap;

use super::{Flow, routines::Routines};
use crate::{
    base::diagnostic::Report,
    extol::model::*,
    flow::{Edge, EdgeKind, Effect, Search},
    rules::*,
    table::Role,
};

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, report: &mut Report) {
    let program = flow.program;
    if !program.variables.all.values().any(|variable| matches!(variable.ty, Type::Text(_))) {
        return;
    }
    let (mut aims, mut search) = (None, None);
    for (node, statement) in flow.statements() {
        for pointer in stored_through(program, statement) {
            let aims = aims.get_or_insert_with(|| aims_of_pointers(program));
            let direct = address_of(program, pointer).map(|string| vec![string]);
            let aimed = || aims.get(program.variable_key(pointer)?)?.clone();
            let Some(strings) = direct.or_else(aimed) else { continue };
            let search = search.get_or_insert_with(|| Search::new(&flow.graph));
            let is_filled = |edge: &Edge, string| fills(flow, routines, edge, string);
            if search.reachable()[node.index()]
                && strings.iter().all(|&string| search.path(node, string, is_filled).is_none())
                && !search.has_given_up()
            {
                let message = format!(
                    "nothing is stored: `{}` is empty here, and through a pointer a string cannot grow",
                    program.variables.get(strings[0]).map_or(strings[0], |it| &it.name)
                );
                report.add(&EMPTY_STRING_TARGET, program.span(pointer.range), message);
            }
        }
    }
}

/// The pointers through which a statement, or the subroutine that it calls, stores a string.
fn stored_through<'p>(program: &'p Program<'p>, statement: &Statement<'p>) -> Vec<&'p Expression<'p>> {
    if let StatementKind::Call(Some(called)) = statement.kind {
        let arguments = program.values(statement, Slot::Arguments).enumerate();
        return arguments.filter(|(place, _)| called.filled.contains(place)).map(|(_, pointer)| pointer).collect();
    }
    let through = |place: &Expression<'p>| match (place.kind, &place.ty) {
        (ExpressionKind::Follow(pointer, Role::Write), Type::Text(_)) if !empties(program, statement) => {
            Some(&program[pointer])
        }
        _ => None,
    };
    program.expressions_of(statement).iter().filter_map(through).collect()
}

fn empties(program: &Program<'_>, statement: &Statement<'_>) -> bool {
    statement.verb == Verb::Let && program.string(statement, Slot::Value).is_some_and(|text| text.raw.is_empty())
}

/// The strings at which each pointer of the step is ever aimed: `None` unless all are whole variables of the step.
fn aims_of_pointers<'p>(program: &Program<'p>) -> FxHashMap<&'p str, Option<Vec<&'p str>>> {
    let mut aims = FxHashMap::<_, Option<Vec<_>>>::default();
    for statement in program.statements.values() {
        let is_pointer = |name: &&str| program.variables.get(name).is_some_and(|it| it.ty.target().is_some());
        for pointer in program.writes(statement).filter(is_pointer) {
            let strings = aims.entry(pointer).or_insert(Some(Vec::new()));
            match (strings.as_mut(), aimed_at(program, statement)) {
                (Some(strings), Some(string)) if strings.contains(&string) => {}
                (Some(strings), Some(string)) => strings.push(string),
                _ => *strings = None,
            }
        }
    }
    aims
}

fn aimed_at<'p>(program: &Program<'p>, statement: &Statement<'p>) -> Option<&'p str> {
    match program.value(statement, Slot::Variable) {
        _ if statement.verb != Verb::Let => None,
        Some(variable) => own_string(program, variable),
        None => address_of(program, program.value(statement, Slot::Value)?),
    }
}

fn address_of<'p>(program: &Program<'p>, pointer: &Expression<'p>) -> Option<&'p str> {
    match (pointer.kind, pointer.origin) {
        (ExpressionKind::Call(_, [Some(variable), _]), Origin::Address { .. }) => {
            own_string(program, &program[variable])
        }
        _ => None,
    }
}

fn own_string<'p>(program: &Program<'p>, variable: &Expression<'p>) -> Option<&'p str> {
    program.own_variable(variable).filter(|_| matches!(variable.ty, Type::Text(_)))?;
    program.variable_key(variable)
}

/// A step's variable starts empty. Whatever may put a character into it counts, and a pointer to one of them does.
fn fills<'p>(flow: &Flow<'p>, routines: &Routines<'p>, edge: &Edge, string: &'p str) -> Effect<&'p str> {
    let (program, Some(statement)) = (flow.program, flow.statement(edge.from)) else { return Effect::Ends };
    let routine = routines.called_by(edge.from).filter(|_| edge.kind != EdgeKind::Call);
    if !program.writes(statement).any(|written| written == string) {
        if routine.is_some_and(|it| it.written.contains(string)) { Effect::Causes } else { Effect::Keeps }
    } else if aimed_at(program, statement) == Some(string) {
        Effect::Keeps
    } else if empties(program, statement) {
        Effect::Ends
    } else {
        Effect::Causes
    }
}
