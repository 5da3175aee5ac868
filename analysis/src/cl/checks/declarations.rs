//! What a declaration may say, beyond its type.

use clextol_syntax::cl::SyntaxKind;
use rustc_hash::FxHashSet;

use super::Check;
use crate::{
    Level,
    cl::{
        model::{Entity, EntityKind, ExpressionKind, Owner, Program, Subject},
        source::{Report, key, naming::NameKind},
    },
    rules,
    table::Role,
};

pub(super) const RULES: &[Check] = &[
    form_of_names,
    one_to_a_line,
    operators_in_constants,
    external_own_point,
    declared_after_function,
    named_like_parameter,
];

fn form_of_names(program: &Program<'_>, report: &mut Report<'_>) {
    let declared = program.new_names.iter().map(|it| (it.name, it.line, it.kind));
    // A list has been checked where it is written.
    let dotted = program.accesses.iter().filter(|access| matches!(access.owner, Owner::Tag(_) | Owner::Unknown));
    let names = declared.chain(dotted.map(|it| (it.name, it.at.line, NameKind::AfterDot)));
    for (name, line, kind) in names.filter(|&(name, ..)| !program.source.is_plain(name)) {
        let at = program.source.location(line, name.range());
        program.source.name_faults(name, kind).for_each(|fault| fault.report(at, report));
    }
}

fn one_to_a_line(program: &Program<'_>, report: &mut Report<'_>) {
    for second in program.entities.chunk_by(|a, b| a.at.line == b.at.line).filter_map(|line| line.get(1)) {
        let (rule, message) = match second.kind {
            EntityKind::Variable(_) if program.is_sequence() => {
                (&rules::INVALID_STORAGE, "in a sequence each LOCAL has a line, and storage, of its own")
            }
            EntityKind::Constant(..) => (&rules::INVALID_CONSTANT, "each constant needs a LOCAL line of its own"),
            _ => continue,
        };
        report.add(rule, second.at, message);
    }
}

fn operators_in_constants(program: &Program<'_>, report: &mut Report<'_>) {
    for entity in &program.entities {
        let EntityKind::Constant(_, Some(value)) = entity.kind else { continue };
        let mut barred = Vec::new();
        program.each_within(value, &mut |id| match &program[id].kind {
            ExpressionKind::Arithmetic(operands) => {
                let operators = operands.iter().filter_map(|operand| operand.operator);
                let divisions = operators.filter(|it| matches!(it.kind, SyntaxKind::Slash | SyntaxKind::ModWord));
                barred.extend(divisions.map(|operator| operator.range));
            }
            &ExpressionKind::Call(call) if program[call].library_routine().is_some() && !program[call].is("Abs") => {
                barred.push(program[call].name.range());
            }
            _ => {}
        });
        let first = barred.into_iter().min_by_key(|range| range.start());
        if let Some(at) = first.filter(|_| program.value(value).constant.is_some()).map(|range| entity.at.with(range)) {
            let word = program.source.text(at.span);
            let message = format!("a constant cannot use `{word}`: only `+`, `-`, `*`, `**` and Abs");
            report.add(&rules::INVALID_CONSTANT, at, message);
        }
    }
}

fn external_own_point(program: &Program<'_>, report: &mut Report<'_>) {
    for entity in program.entities.iter().filter(|it| it.is_point() && program.bound_at(it.at.line).is_named(it.name)) {
        let name = entity.name.text();
        let removal = report.is_worth_advice(entity.at.line).then(|| program.source.removal(entity.at)).flatten();
        let message = format!("`{name}` is this program's own point, whose parameters need no EXTERNAL");
        let found = report.add(&rules::BOUND_POINT_NAMED, entity.at, message);
        removal.map(|edit| found.fix(format!("Remove `{name}`"), [edit]));
    }
}

fn declared_after_function(program: &Program<'_>, report: &mut Report<'_>) {
    let has_value = |it: &&Entity<'_>| matches!(it.kind, EntityKind::Function(function) if function.value.is_some());
    let functions: FxHashSet<_> = program.entities.iter().filter(has_value).map(|function| function.at.line).collect();
    for mention in program.mentions.iter().filter(|it| functions.contains(&it.at.line)) {
        let Subject::Entity(id) = mention.subject else { continue };
        if program[id].at.line > mention.at.line && mention.role != Role::Call {
            let name = program.source.text(mention.at.span).trim_start_matches('\'');
            let message = format!("`{name}` must be declared before the function that uses it");
            report.add(&rules::USED_BEFORE_DECLARED, mention.at, message).related(program[id].at.span, "declared here");
        }
    }
}

/// The sequence compiler can take `point.name` for a LOCAL of that name.
fn named_like_parameter(program: &Program<'_>, report: &mut Report<'_>) {
    for unit in program.units.iter().filter(|unit| program.is_sequence() && unit.is_legible) {
        let dotted = program[unit.accesses].iter().filter(|access| matches!(access.owner, Owner::Tag(_)));
        let used: FxHashSet<_> = dotted.map(|access| key(access.name.text())).collect();
        let mapped = program[unit.entities].iter().filter(|entity| entity.storage().is_some());
        for local in mapped.filter(|local| used.contains(&key(local.name.text()))) {
            let risk = "the compiler may mix up their types";
            let message = format!("`{}` is also a parameter that this program uses, and {risk}", local.name.text());
            report.add(&rules::AMBIGUOUS_NAME, local.at, message).at_most(Level::Warning);
        }
    }
}
