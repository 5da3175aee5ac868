//! The fixes that need all the uses of a name, or the whole plant. Only the editor asks for them, one finding at a time.

use clextol_syntax::{TypedNode, cl::ast::Item};

use super::View;
use crate::{
    Database, Diagnostic, File, Fix, Span, TextEdit,
    base::{diagnostic::Report, program::findings},
    cl::{
        model::{Base, Type, Undeclared},
        resolve,
        source::{Source, index},
    },
    plant::Plant,
    rules,
};

pub(crate) fn further(db: &Database, found: &Diagnostic) -> Option<Vec<Fix>> {
    [&rules::UNDEFINED_NAME, &rules::INVALID_STORAGE].contains(&found.rule).then_some(())?;
    let has_it =
        |program: &File| findings(db, *program).iter().any(|it| it.span == found.span && it.rule == found.rule);
    let main = index::programs_of(db, found.span.file).into_iter().find(has_it)?;
    let (parse, report) = (main.passing_syntax(db)?, &mut Report::default());
    let source = Source::read(db, main, &parse, None, report)?;
    resolve::with_model(&source, Plant::of(db, main), report, |program, world, _| {
        let view = View::new(program, world);
        mapping(db, view, found.span).map(|fix| vec![fix]).or_else(|| declarations(db, view, found.span))
    })
}

/// For a LOCAL of a sequence that has no AT.
fn mapping(db: &Database, view: View<'_, '_>, name: Span) -> Option<Fix> {
    let entity = view.program.entities.iter().find(|entity| entity.at.span == name && entity.is_local())?;
    let Some(Item::Local(local)) = view.source.lines[entity.at.line].item else { return None };
    let is_unmapped = local.storage().is_none() && local.names().next()?.range() == name.range;
    let type_ = if local.type_definition().is_some() { entity.type_ } else { Type::scalar(Base::Number) };
    let free = is_unmapped.then(|| view.at(entity.at.line).free_storage(db, None, type_).next())??;
    let edit = TextEdit::insert(name.file, local.range().end(), format!(" AT {free}"));
    Some(Fix { title: format!("Map it on {free}"), edits: vec![edit] })
}

/// A declaration for each type that the uses of an undeclared name call for, the commonest first.
fn declarations(db: &Database, view: View<'_, '_>, name: Span) -> Option<Vec<Fix>> {
    let program = view.program;
    let (asked, body) = program.undeclared.iter().find_map(|it| Some((it, it.body.filter(|_| it.at.span == name)?)))?;
    let heading = if program.is_sequence() { program.unit_at(asked.at.line)?.head } else { program[body].part };
    let fix = |base| {
        let mut text = format!("LOCAL {}", view.source.text(name));
        if !matches!(base, Base::Number) {
            text += &format!(" : {base}");
        }
        if program.is_sequence() {
            text += &format!(" AT {}", view.at(asked.at.line).free_storage(db, None, Type::scalar(base)).next()?);
        }
        Some(view.source.local_declaration(heading.start, text))
    };
    Some(wanted_types(view, asked).into_iter().filter_map(fix).collect())
}

fn wanted_types<'a>(view: View<'_, 'a>, asked: &Undeclared<'a>) -> Vec<Base<'a>> {
    let unit_of = |it: &Undeclared<'_>| view.program.unit_of_line[it.at.line];
    let uses =
        view.program.undeclared.iter().filter(|it| it.name.is(asked.name.text()) && unit_of(it) == unit_of(asked));
    let mut votes = Vec::<(Base<'a>, usize)>::new();
    for base in uses.map(|it| it.wanted).filter(|base| !base.is_unknown() && !matches!(base, Base::Point(_))) {
        match votes.iter_mut().find(|(other, _)| other.to_string() == base.to_string()) {
            Some((_, count)) => *count += 1,
            None => votes.push((base, 1)),
        }
    }
    votes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if votes.is_empty() { vec![Base::Number] } else { votes.into_iter().map(|(base, _)| base).collect() }
}
