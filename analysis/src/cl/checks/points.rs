//! The rules that exports and the dictionary can decide.

pub(super) mod arrays;
pub(super) mod kinds;
pub(super) mod prefetches;
pub(super) mod reach;
pub(super) mod stores;

use crate::{
    cl::{
        model::{Access, Owner, Program, StatementKind, Subject, Tag},
        source::{Location, Report, routine::Formal},
    },
    plant::{Node, point_types::Class},
    rules,
};

/// The uses of `tag.parameter`.
fn of_tags<'p, 'a>(accesses: &'p [Access<'a>]) -> impl Iterator<Item = (Tag<'a>, &'p Access<'a>)> {
    accesses.iter().filter_map(|access| if let Owner::Tag(tag) = access.owner { Some((tag, access)) } else { None })
}

/// The node of the sequence that has `line`, and that of `tag`, if both are known and they differ.
fn nodes_apart(program: &Program<'_>, line: usize, tag: Tag<'_>) -> Option<(Node, Node)> {
    let own = program.bound_at(line).exported().filter(|_| program.is_sequence())?.node?;
    Some((own, tag.node().filter(|&other| other != own)?))
}

/// Gives the class of the point if it is one of those `allowed`. A point of an unknown type passes.
fn expect_class(tag: Tag<'_>, line: Location, allowed: &[Class], rule: &str, report: &mut Report<'_>) -> Option<Class> {
    let point = tag.sight.exported?;
    let point_type = point.point_type()?;
    if allowed.contains(&point_type.class) {
        return Some(point_type.class);
    }
    let message = format!("`{}` is {}, and {rule}", tag.name.text(), point_type.title);
    report.add(&rules::WRONG_POINT_TYPE, line.with(tag.name.range()), message).related(point.span, "exported here");
    None
}

/// What a reference is a part of, as far as nodes and prefetches care.
#[derive(Clone, Copy)]
enum Setting<'a> {
    /// A whole item of a READ or WRITE.
    Transfer {
        is_read: bool,
    },
    /// A whole argument of one of the program's subroutines.
    Argument(Option<&'a Formal>),
    Alarm,
    Other,
}

fn setting_of<'a>(program: &Program<'a>, access: &Access<'a>) -> Setting<'a> {
    let is_it = |&item: &_| program.unwrapped(item) == access.expression;
    match access.statement.map(|id| &program[id].kind) {
        Some(StatementKind::Transfer(it)) if it.targets.iter().chain(it.sources).any(is_it) => {
            Setting::Transfer { is_read: it.is_read }
        }
        Some(&StatementKind::Call(Some(call))) if let Some((Subject::Target(_), routine)) = program[call].callee => {
            let position = program[call].arguments.iter().position(is_it);
            position.map_or(Setting::Other, |position| Setting::Argument(routine.formals.get(position)))
        }
        Some(StatementKind::Phase(_)) => Setting::Alarm,
        _ => Setting::Other,
    }
}
