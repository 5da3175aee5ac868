//! Inlay hints: the storage of a mapped LOCAL, and the descriptor of a point.

use rustc_hash::FxHashSet;

use crate::{
    cl::{
        model::{ExpressionKind, Owner, Program, StatementKind, Tag},
        source::Location,
    },
    table::{Hint, Table},
};

pub(super) fn add(program: &Program<'_>, table: &mut Table) {
    for expression in &program.expressions {
        let ExpressionKind::Entity { id, .. } = expression.kind else { continue };
        let element = program[id].element(expression.value.subscript.index());
        table.hints.extend(element.map(|element| Hint { after: expression.at.span, label: element.to_string() }));
    }
    let (mut tags, mut shown) = (tags(program), FxHashSet::default());
    tags.sort_by_key(|(after, _)| (after.line, after.span.range.end()));
    for (after, tag) in tags {
        let descriptor = tag.sight.exported.and_then(|point| point.descriptor.as_deref());
        // Once in a statement is enough.
        let descriptor = descriptor.filter(|&descriptor| shown.insert((after.line, descriptor)));
        table.hints.extend(descriptor.map(|label| Hint { after: after.span, label: label.to_owned() }));
    }
}

/// Each tag, with the text after which its descriptor belongs.
fn tags<'a>(program: &Program<'a>) -> Vec<(Location, Tag<'a>)> {
    let named = |line, tag: Tag<'a>| (program.source.location(line, tag.name.range()), tag);
    let of_owner = |owner| if let Owner::Tag(tag) = owner { Some(tag) } else { None };
    let mut tags: Vec<_> = program.units.iter().filter_map(|it| Some(named(it.head.start, it.bound.tag()?))).collect();
    tags.extend(program.entities.iter().filter_map(|entity| Some((entity.at, entity.tag()?))));
    tags.extend(program.accesses.iter().filter_map(|access| Some((access.at, of_owner(access.owner)?))));
    for statement in &program.statements {
        match &statement.kind {
            StatementKind::StateChange { outputs, .. } => {
                tags.extend(
                    outputs.iter().filter_map(|output| Some(named(statement.at.line, of_owner(output.owner)?))),
                );
            }
            StatementKind::Initiate { module, .. } => tags.extend(module.map(|tag| named(statement.at.line, tag))),
            _ => {}
        }
    }
    tags
}
