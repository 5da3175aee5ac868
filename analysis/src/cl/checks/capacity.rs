//! What the compilers and controllers have room for.

use clextol_syntax::cl::is_name_character;
use rustc_hash::FxHashSet;

use super::Check;
use crate::{
    Level,
    base::caseless::Caseless,
    cl::{
        model::{Access, Base, Entity, ExpressionId, MOST_ITEMS, Owner, Program, StatementKind, Subject},
        source::{Location, Report},
    },
    rules,
};

pub(super) const RULES: &[Check] = &[statements_in_step, items, arguments, declarations, locals, parameters];

const MOST_STATEMENTS_IN_STEP: usize = 255;
const MOST_ARGUMENTS: usize = 32;
const ABOUT_MOST_DECLARATIONS: usize = 270;
const MOST_WORDS_OF_LOCALS: usize = 16 * 1024;
const MOST_PARAMETERS: usize = 1000;

fn statements_in_step(program: &Program<'_>, report: &mut Report<'_>) {
    let bodies =
        program.bodies.iter().filter(|body| program.is_sequence() && body.statements.len() > MOST_STATEMENTS_IN_STEP);
    for step in bodies.flat_map(|body| body.statements.split(|&id| program[id].is_inner_heading())) {
        if let Some(surplus) =
            step.iter().map(|&id| &program[id]).filter(|it| it.is_proper()).nth(MOST_STATEMENTS_IN_STEP)
        {
            let message =
                format!("a step holds {MOST_STATEMENTS_IN_STEP} statements at most: start another STEP before this");
            report.add(&rules::CAPACITY, program.source.title(surplus.at.line), message);
        }
    }
}

fn one_too_many(at: Location, most: usize, holder: &str, noun: &str, report: &mut Report<'_>) {
    report.add(&rules::CAPACITY, at, format!("{holder} takes {most} {noun} at most, and this is one more"));
}

fn items(program: &Program<'_>, report: &mut Report<'_>) {
    let surplus = |items: &[ExpressionId]| items.get(MOST_ITEMS).map(|&id| program[id].at);
    for statement in &program.statements {
        let (surplus, holder, noun) = match &statement.kind {
            StatementKind::Set { targets, .. } => (surplus(targets), "a SET", "targets"),
            StatementKind::Transfer(it) if it.from.is_none() || it.targets.len() == it.sources.len() => {
                (surplus(it.targets), "a READ or WRITE", "values")
            }
            StatementKind::StateChange { outputs, .. } => {
                (outputs.get(MOST_ITEMS).map(|output| statement.at.with(output.written)), "a state change", "points")
            }
            _ => continue,
        };
        surplus.into_iter().for_each(|at| one_too_many(at, MOST_ITEMS, holder, noun, report));
    }
}

fn arguments(program: &Program<'_>, report: &mut Report<'_>) {
    for call in program.calls.iter().filter(|_| program.is_sequence()) {
        let (most, holder) = match call.callee {
            Some((Subject::Target(id), _)) if program.source.lines[program[id].at.line].is_spoiled => continue,
            Some((Subject::Target(_), _)) => (MOST_ARGUMENTS, "a subroutine"),
            Some((_, routine)) if routine.is_variadic => (MOST_ITEMS, routine.name.as_str()),
            _ => continue,
        };
        if let Some(&surplus) = call.arguments.get(most) {
            one_too_many(program[surplus].at, most, holder, "arguments", report);
        }
    }
}

fn declarations(program: &Program<'_>, report: &mut Report<'_>) {
    let bodies = program.bodies.iter().filter(|_| program.is_sequence());
    for surplus in bodies.filter_map(|body| program[body.declared].get(ABOUT_MOST_DECLARATIONS)) {
        let message =
            format!("the compiler has room for about {ABOUT_MOST_DECLARATIONS} declarations, and this is one more");
        report.add(&rules::CAPACITY, surplus.at, message).at_most(Level::Warning);
    }
}

fn locals(program: &Program<'_>, report: &mut Report<'_>) {
    for body in program.bodies.iter().filter(|_| !program.is_sequence()) {
        let mut words = 0_usize;
        let surplus = program[body.declared].iter().filter(|entity| entity.is_local()).find(|local| {
            words = words.saturating_add(words_of(local));
            words > MOST_WORDS_OF_LOCALS
        });
        if let Some(local) = surplus {
            let message =
                format!("this takes the LOCALs to {words} words, and there is room for {MOST_WORDS_OF_LOCALS}");
            report.add(&rules::CAPACITY, local.at, message);
        }
    }
}

fn words_of(local: &Entity<'_>) -> usize {
    let each: usize = match local.type_.base {
        Base::Number | Base::Time => 2,
        Base::String => 40,
        _ => 1,
    };
    each.saturating_mul(local.type_.length().unwrap_or(1))
}

/// The manual does not say whether a repeated reference counts again, so it counts once.
fn parameters<'a>(program: &Program<'a>, report: &mut Report<'_>) {
    let with_point = |access: &Access<'a>| {
        if matches!(access.owner, Owner::Bound) {
            return access.name.text();
        }
        let before = &program.source.text_of(access.at.span.file)[..access.name.range().end().into()];
        let outside = before[..access.name.range().start().into()]
            .bytes()
            .rposition(|it| it.is_ascii() && it != b'.' && !is_name_character(it.into()));
        &before[outside.map_or(0, |position| position + 1)..]
    };
    for block in program.units.iter().filter(|unit| !program.is_sequence() && unit.is_legible) {
        let mut distinct = FxHashSet::default();
        for (left, access) in program[block.accesses].iter().enumerate().rev() {
            distinct.insert(Caseless::of(with_point(access)));
            if distinct.len() + left <= MOST_PARAMETERS {
                break;
            }
        }
        let count = distinct.len();
        if count > MOST_PARAMETERS {
            let message = format!("a block refers to {MOST_PARAMETERS} parameters at most, and this refers to {count}");
            report.add(&rules::CAPACITY, program.source.title(block.head.start), message);
        }
    }
}
