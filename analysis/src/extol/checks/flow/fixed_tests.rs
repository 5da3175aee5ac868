//! A loop whose test reads only variables of the step, none of which can change while it runs.

use std::{cell::LazyCell, collections::BTreeSet};

use clextol_syntax::extol::{
    Shape,
    table::{Slot, Verb},
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flow, routines::Routines};
use crate::{
    base::{diagnostic::Report, spelling::alternatives},
    extol::model::*,
    flow::{Edge, EdgeKind},
    rules::*,
    table::Role,
};

pub(super) fn check<'p>(flow: &Flow<'p>, routines: &Routines<'p>, reachable: &[bool], report: &mut Report) {
    let program = flow.program;
    let pointed_to = LazyCell::new(|| pointed_to(program));
    let truths = LazyCell::new(|| named_truths(program));
    let spinning = report.diagnostics.iter().filter(|found| found.rule == &BUSY_LOOP);
    let spinning: FxHashSet<_> = spinning.map(|found| found.span).collect();
    for block in program.blocks.values().filter(|block| matches!(block.verb, Verb::While | Verb::Repeat)) {
        let (open, Some(close)) = (&program[block.open], block.close) else { continue };
        let test = if block.verb == Verb::While { open } else { &program[close] };
        let Some(condition) = program.value(test, Slot::Condition).filter(|_| reads_only_the_step(program, test))
        else {
            continue;
        };
        let (body, nodes) =
            (&program.all_statements()[open.position()..=position(close)], flow.node_at(open.id)..=flow.node_at(close));
        let changes = routines.changes_by(body);
        let is_changed = |name| changes.written.contains(name) || pointed_to.contains(name);
        if !reachable[nodes.end().index()]
            || program.reads(test).any(is_changed)
            || spinning.contains(&program.opening(open))
        {
            continue;
        }
        let leaves = |edge: &Edge| edge.kind != EdgeKind::Call && !nodes.contains(&edge.to);
        let is_way_out = |it: &&Statement<'p>| {
            let node = flow.node_at(it.id);
            it.id != test.id
                && is_executable(it.verb)
                && (routines.may_end(node) || flow.outgoing.at(node).iter().any(leaves))
        };
        let mut ways_out = body.iter().filter(is_way_out);
        // With another way out, a test for truth can be a switch that is meant to stay. A limit is there to be reached,
        // though after a `goto` the count may go on elsewhere.
        let is_fault = if is_limit(program, condition) {
            ways_out.all(|it| it.verb != Verb::Goto)
        } else {
            ways_out.next().is_none() && !tested_flag(program, condition).is_some_and(|name| truths.contains(name))
        };
        if is_fault {
            let names = variables_in(program, test);
            let message = format!("nothing in this loop changes {names}, so its test always gives the same answer");
            report.add(&FIXED_LOOP_TEST, program.span(condition.range), message);
        }
    }
}

/// No other operation can reach a step's variables, and nor can the plant.
fn reads_only_the_step(program: &Program<'_>, test: &Statement<'_>) -> bool {
    let is_closed = |it: &Expression<'_>| match it.kind {
        ExpressionKind::Name(name) => it.constant.is_some() || matches!(program[name].meaning, Meaning::Variable(_)),
        kind => !matches!(kind, ExpressionKind::Follow(..) | ExpressionKind::Block(..) | ExpressionKind::Invalid(_)),
    };
    program.expressions_of(test).iter().all(is_closed) && program.reads(test).next().is_some() && !program.varies(test)
}

/// The variables that can change without being named. A string that is passed may arrive as a pointer.
fn pointed_to<'p>(program: &Program<'p>) -> FxHashSet<&'p str> {
    let aimed_at =
        program.mentions.values().filter(|it| it.role == Role::ReadWrite).map(|it| key(program.text(it.range)));
    let passes_text = |call: &&Statement<'p>| program.values(call, Slot::Arguments).any(Expression::is_text);
    aimed_at.chain(program.statements_of(&[Verb::Call]).filter(passes_text).flat_map(|it| program.reads(it))).collect()
}

fn is_limit(program: &Program<'_>, condition: &Expression<'_>) -> bool {
    use Shape::*;
    matches!(
        program.without_parentheses(condition).kind,
        ExpressionKind::Binary(_, Less | LessEqual | Greater | GreaterEqual, _)
    )
}

/// The variable whose truth is all that a condition asks for.
fn tested_flag<'p>(program: &Program<'p>, condition: &Expression<'p>) -> Option<&'p str> {
    program.variable_key(match program.without_parentheses(condition).kind {
        ExpressionKind::Binary(left, Shape::Equal, right) if program[right].number() == Some(1.0) => &program[left],
        _ => condition,
    })
}

/// EXTOL has no constant `true`, so an endless loop may test a variable that is set once for the purpose.
fn named_truths<'p>(program: &Program<'p>) -> FxHashSet<&'p str> {
    let mut is_truth = FxHashMap::default();
    for statement in program.statements.values() {
        let is_true =
            program.value(statement, Slot::Value).is_some_and(|it| it.constant.is_some() && it.number() != Some(0.0));
        program
            .writes(statement)
            .for_each(|name| _ = is_truth.entry(name).and_modify(|it| *it = false).or_insert(is_true));
    }
    is_truth.into_iter().filter_map(|(name, is_truth)| is_truth.then_some(name)).collect()
}

fn variables_in(program: &Program<'_>, test: &Statement<'_>) -> String {
    let variables = program.mentions_of(test).iter().filter(|it| matches!(it.meaning, Meaning::Variable(_)));
    alternatives(variables.map(|it| format!("`{}`", program.text(it.range))).collect::<BTreeSet<_>>())
}
