//! LOOP and REPEAT, and the subscripts that a loop's counter makes.

use clextol_syntax::cl::SyntaxKind::{self, Minus, Plus, Slash, Star};
use rustc_hash::FxHashMap;

use super::{Check, subscripts};
use crate::{
    Level,
    cl::{
        model::{EntityId, ExpressionId, ExpressionKind, Program, Run, Statement, StatementKind, fold},
        source::Report,
    },
    rules,
    table::Role,
};

pub(super) const RULES: &[Check] = &[unlabelled_loops, repeats, counters_out_of_bounds];

/// Nested loops are each searched, so all of them together get this many expressions.
const MOST_SEARCHED: usize = 1_000_000;

fn unlabelled_loops(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|statement| !statement.is_embedded) {
        if matches!(statement.kind, StatementKind::Loop(_)) && program.source.label(statement.at.line).is_none() {
            report.add(&rules::INVALID_LOOP, statement.keyword(), "a LOOP needs a label for its REPEAT to name");
        }
    }
}

/// Each LOOP has one REPEAT.
fn repeats(program: &Program<'_>, report: &mut Report<'_>) {
    let mut repeated = FxHashMap::default();
    for statement in &program.statements {
        let StatementKind::Repeat(Some((label, name))) = statement.kind else { continue };
        let at = statement.at.with(name);
        if let Some(earlier) = repeated.insert(label, at.span) {
            let message = "this loop already has a REPEAT: go to that one with GOTO";
            report.add(&rules::DUPLICATE_REPEAT, at, message).related(earlier, "first repeated here");
        }
    }
    let units = program.units.iter().filter(|unit| unit.is_legible && !unit.has_unknown_paths);
    let labels = units.flat_map(|unit| unit.targets.ids());
    for label in labels.filter(|id| program[*id].loop_.is_some() && !repeated.contains_key(id)).map(|id| &program[id]) {
        let message = format!("no REPEAT names `{}`, so this loop runs once", label.name.text());
        let level = if program.is_sequence() { Level::Warning } else { Level::Info };
        report.add(&rules::MISSING_REPEAT, label.at, message).at_most(level);
    }
}

/// The values of something that moves in step with a counter, in the first round and the last. NaN is not known.
type Ends = [f32; 2];

fn counters_out_of_bounds(program: &Program<'_>, report: &mut Report<'_>) {
    let (mut open, mut searched) = (FxHashMap::default(), 0);
    for pair in program.statements.windows(2) {
        match pair[0].kind {
            StatementKind::Loop(it) if let Some(label) = it.label => _ = open.insert(label, (&pair[0], &pair[1], it)),
            StatementKind::Repeat(Some((label, _))) if let Some((heading, first, it)) = open.remove(&label) => {
                let Some(counter) = it.counter.and_then(|counter| program.value(counter).variable()) else { continue };
                let ends = it.range.map_or([None; 2], |range| program.ends_of(range));
                let ends = ends.map(|end| end.map_or(f64::NAN, f64::round) as f32);
                let body = Run { start: first.first_expression, end: pair[0].first_expression };
                searched += body.indexes().len();
                if searched <= MOST_SEARCHED && !body.ids().any(|id| steers(program, id, counter)) {
                    let elements = body.ids().filter(|&id| program.element(id).is_some());
                    elements.for_each(|id| sweep(program, id, (counter, ends), heading, report));
                }
            }
            _ => {}
        }
    }
}

/// Whether it compares or changes the counter, which then may not take every value of its range everywhere.
fn steers(program: &Program<'_>, id: ExpressionId, counter: EntityId) -> bool {
    let mut is_compared = false;
    match program[id].kind {
        ExpressionKind::Entity { id, role, .. } => return id == counter && role != Role::Read,
        ExpressionKind::Comparison(..) | ExpressionKind::RangeTest { .. } => program
            .each_operand(id, |side| program.each_carried(side, &mut |carried, _| is_compared |= carried == counter)),
        _ => {}
    }
    is_compared
}

fn sweep(
    program: &Program<'_>,
    element: ExpressionId,
    counter: (EntityId, Ends),
    heading: &Statement<'_>,
    report: &mut Report<'_>,
) {
    for subscript in program.element(element).into_iter().flat_map(subscripts::bounded) {
        let mut ends = ends_of(program, subscript.id, counter).into_iter().flatten();
        if let Some(fault) = ends.find_map(|end| subscript.fault(end.into())) {
            let message = format!("the loop takes this subscript too far: {fault}");
            let found = report.add(&rules::OUT_OF_BOUNDS, program[subscript.id].at, message);
            found.related(heading.at.span, "the counter's range").at_most(Level::Warning);
        }
    }
}

fn ends_of(program: &Program<'_>, id: ExpressionId, counter: (EntityId, Ends)) -> Option<Ends> {
    match *program.inner_kind(id) {
        ExpressionKind::Entity { id, .. } => (id == counter.0).then_some(counter.1),
        ExpressionKind::Prefix(sign, operand) if matches!(sign.kind, Plus | Minus) => {
            Some(ends_of(program, operand, counter)?.map(|end| apply(0.0, sign.kind, end.into())))
        }
        ExpressionKind::Arithmetic(operands) => {
            let (mut ends, mut constant) = (None::<Ends>, None);
            for operand in operands {
                let (right, number) = (ends_of(program, operand.id, counter), program.value(operand.id).number());
                ends = match (ends, operand.operator.map(|operator| operator.kind), right) {
                    (_, None, _) => right,
                    (Some(left), Some(operator @ (Plus | Minus)), Some(right)) => {
                        Some([0, 1].map(|end| apply(left[end].into(), operator, right[end].into())))
                    }
                    (Some(left), Some(operator @ (Plus | Minus | Star | Slash)), None) => {
                        number.map(|right| left.map(|end| apply(end.into(), operator, right)))
                    }
                    (None, Some(operator @ (Plus | Minus | Star)), Some(right)) => {
                        constant.map(|left| right.map(|end| apply(left, operator, end.into())))
                    }
                    _ => None,
                };
                constant = operand.so_far.and_then(|so_far| so_far.amount());
            }
            ends
        }
        _ => None,
    }
}

fn apply(left: f64, operator: SyntaxKind, right: f64) -> f32 {
    fold(left, operator, right).unwrap_or(f64::NAN) as f32
}
