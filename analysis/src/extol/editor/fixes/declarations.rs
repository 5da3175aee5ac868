//! A declaration for a name that has none, where its place tells its type.

use clextol_syntax::extol::table::{Slot, Want};

use super::fix;
use crate::{Fix, TextEdit, extol::model::*};

const USUAL_LENGTH: u32 = 80;

pub(super) fn for_name(program: &Program<'_>, name: &Mention<'_>) -> Option<Fix> {
    let (text, ty) = (program.text(name.range), wanted_type(program, name)?);
    let first = program.span(program.all_statements().first()?.range);
    let declaration = format!("declare temporary variable {text} of type {ty}\n");
    Some(fix(format!("Declare `{text}`"), TextEdit::insert(first.file, first.range.start(), declaration)))
}

fn wanted_type<'a>(program: &Program<'a>, name: &Mention<'a>) -> Option<Type> {
    let statement = program.statement_at(name.range.start())?;
    let argument = program.arguments_of(statement).iter().find(|argument| argument.range.contains_range(name.range))?;
    let is_name = |id: ExpressionId<'a>| program[id].range == name.range;
    let mut around = program.expressions_of(statement).iter().filter(|it| it.range != name.range);
    let around = around.find(|it| it.kind.operands().any(is_name)).map(|it| it.kind);
    let other_side = |slot| type_for(program, program.value(statement, slot)?);
    Some(match (around, argument.slot.want()) {
        (Some(ExpressionKind::Subscripted(owner, ..) | ExpressionKind::Block(owner, _)), _) if !is_name(owner) => {
            Type::INTEGER
        }
        (_, Want::Type | Want::IntegralConstant | Want::NumberConstant) => return None,
        (Some(ExpressionKind::Binary(..) | ExpressionKind::Prefix(..)), _) => Type::DOUBLE,
        _ if argument.range != name.range => return None,
        (_, Want::IntegerTarget | Want::Integer | Want::Integral) => Type::INTEGER,
        (_, Want::LongTarget) => Type::LONG,
        (_, Want::NumberTarget | Want::Number) => Type::DOUBLE,
        (_, Want::TextTarget | Want::Text) => Type::Text(Some(USUAL_LENGTH)),
        (_, Want::NumberOrTextTarget) => other_side(Slot::Value).unwrap_or(Type::DOUBLE),
        (_, Want::Place) => other_side(Slot::Value)?,
        (_, Want::Value) => other_side(Slot::Destination)?,
        _ => return None,
    })
}

/// A type for a variable that is to hold `value`, or be stored in it, where that is plain to see.
fn type_for<'a>(program: &Program<'a>, value: &Expression<'a>) -> Option<Type> {
    use ExpressionKind as Kind;
    let value = program.as_written(value);
    match value.kind {
        Kind::Literal if value.text().is_some() => Some(Type::Text(Some(USUAL_LENGTH.max(value.range.len().into())))),
        Kind::Literal => Some(value.ty.clone()),
        Kind::Name(name) if matches!(program[name].meaning, Meaning::Variable(_)) || value.origin == Origin::Unit => {
            Some(value.ty.clone()).filter(|ty| !ty.to_string().contains('?'))
        }
        Kind::Invalid(Some(_)) | Kind::Name(_) | Kind::Follow(..) | Kind::Subscripted(..) | Kind::Member(..) => None,
        _ => Some(Type::DOUBLE),
    }
}
