//! What a routine names in the process database and in other units, which a scenario may then name too.

use clextol_syntax::extol::table::{Slot, Verb};
use smol_str::{SmolStr, StrExt};

use crate::{
    Span,
    base::file_names::name_of,
    extol::{
        code::Use,
        model::{ExpressionKind, FieldOwner, Meaning, Program, Statement},
    },
};

pub(super) fn of(program: &Program<'_>) -> Vec<(Use, Span)> {
    let mentioned = program.mentions.values().filter_map(|it| Some((of_meaning(&it.meaning)?, it.range)));
    let stated = program.statements.values().filter_map(|it| Some((of_statement(program, it)?, it.range)));
    let texts = program.expressions.values().filter(|it| matches!(it.kind, ExpressionKind::Literal));
    let texts = texts.filter_map(|it| it.text()).filter(|text| !text.raw.is_empty() && !text.raw.contains([' ', '%']));
    let texts = texts.map(|text| (Use::Text(text.raw.into()), text.range()));
    let units = program.statements.values().filter_map(|it| program.string(it, Slot::Unit));
    let units = units.map(|text| (Use::Unit(text.raw.into()), text.range()));
    mentioned.chain(stated).chain(units).chain(texts).map(|(used, range)| (used, program.span(range))).collect()
}

fn of_meaning(meaning: &Meaning<'_>) -> Option<Use> {
    Some(match *meaning {
        Meaning::Element(element) => Use::Element(element.into()),
        Meaning::State { element, .. } => Use::Driven(element.map(SmolStr::from)),
        Meaning::Field(ref owner, field) => Use::Field(block(owner), field.to_ascii_uppercase_smolstr()),
        Meaning::Unit(unit) => Use::Unit(name_of(&unit.folder).into()),
        Meaning::AbsentVariable { unit, name } => Use::Variable(unit.into(), name.into()),
        _ => return None,
    })
}

fn block(owner: &FieldOwner) -> Option<(SmolStr, i32)> {
    if let FieldOwner::Block(element, number) = owner { Some((element.clone(), *number as i32)) } else { None }
}

/// Some statements use a field without naming it.
fn of_statement<'a>(program: &Program<'a>, statement: &Statement<'a>) -> Option<Use> {
    match statement.verb {
        Verb::Trend => return Some(Use::Field(None, "PUNI".into())),
        Verb::Link => return program.string(statement, Slot::Link).is_none().then_some(Use::AnyField),
        _ => {}
    }
    let named = program.value(statement, Slot::Element).or(program.value(statement, Slot::Block))?;
    let owner = block(&program.field_owner(named)).or_else(|| Some((program.element_name(named)?.into(), 0)));
    match statement.verb {
        Verb::Drive => Some(Use::Driven(owner.map(|(element, _)| element))),
        Verb::Set | Verb::StartTimer | Verb::StopTimer | Verb::ResumeTimer => Some(Use::Field(owner, "MEAS".into())),
        _ => None,
    }
}
