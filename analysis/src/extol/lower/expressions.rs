//! Expressions. A long sum is as deep as it is long, so the walk keeps a stack of its own.

use clextol_syntax::extol::is_name_character;
use smol_str::SmolStr;

use super::types::Types;
use crate::{
    base::file_names::name_of,
    extol::{
        code::{self, Constant, Function, Predefined, Term},
        model::{
            self, Expression, ExpressionId, ExpressionKind, Meaning, MentionId, Number, Origin, Program, position,
        },
    },
};

const FUNCTIONS: [(&str, Function); 20] = {
    use Function::*;
    [
        ("abs", Abs),
        ("acos", Acos),
        ("addr", Addr),
        ("asin", Asin),
        ("atan", Atan),
        ("cos", Cos),
        ("cosh", Cosh),
        ("exp", Exp),
        ("ln", Ln),
        ("log", Log),
        ("log2", Log2),
        ("rand", Rand),
        ("sin", Sin),
        ("sinh", Sinh),
        ("sqrt", Sqrt),
        ("state", State),
        ("strlen", Strlen),
        ("tan", Tan),
        ("tanh", Tanh),
        ("tas", Tas),
    ]
};

pub(super) fn lowered<'a>(program: &Program<'a>, types: &Types, whole: ExpressionId<'a>) -> code::Expression {
    let (mut terms, mut pending) = (Vec::new(), vec![whole]);
    while let Some(id) = pending.pop() {
        let expression = &program[id];
        if let ExpressionKind::Parenthesised(inner) = expression.kind {
            pending.push(inner);
            continue;
        }
        let unknown = || Term::Unknown(program.text(expression.range).into());
        let term = terms.push_mut(term(program, types, expression).unwrap_or_else(unknown));
        pending.extend(expression.kind.operands().take(term.operands()));
    }
    terms.reverse();
    terms
}

/// The variable that `get variable` or `put variable` names. It comes first, before its subscripts and members.
pub(super) fn remote<'a>(program: &Program<'a>, types: &Types, whole: ExpressionId<'a>) -> code::Expression {
    let (mut terms, text) = (lowered(program, types, whole), program.text(program[whole].range));
    let name = &text[..text.len() - text.trim_start_matches(is_name_character).len()];
    terms.iter_mut().take(1).for_each(|first| *first = Term::Remote(name.into()));
    terms
}

pub(super) fn constant(expression: &Expression<'_>) -> Option<Constant> {
    Some(match expression.constant? {
        // A whole constant has 32 bits, so `0xffffffff` is -1.
        model::Constant::Number(number) if expression.is_integral() => Constant::Whole(number as i64 as i32),
        model::Constant::Number(number) => Constant::Real(number),
        model::Constant::Text(text) => Constant::Text(SmolStr::new(text.value())),
        model::Constant::Opaque => return None,
    })
}

fn term<'a>(program: &Program<'a>, types: &Types, expression: &Expression<'a>) -> Option<Term> {
    let written = |name: MentionId<'a>| program.text(program[name].range);
    Some(match expression.kind {
        ExpressionKind::Literal => Term::Constant(constant(expression)?),
        ExpressionKind::Name(mention) => return name(program, expression, mention),
        ExpressionKind::SizeOf(operand) => {
            Term::SizeOf(Some(types.lowered(&program[operand].ty)).filter(|it| *it.item() != code::Type::Unknown)?)
        }
        ExpressionKind::Prefix(operator, _) => Term::Prefix(operator),
        ExpressionKind::Binary(_, operator, _) => {
            Term::Binary(operator, expression.ty.number() == Some(Number::Integer))
        }
        ExpressionKind::Call(function, _) => {
            Term::Function(FUNCTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(written(function)))?.1)
        }
        ExpressionKind::Follow(..) => Term::Follow,
        ExpressionKind::Subscripted(_, _, column) => Term::Subscript(column.is_some()),
        ExpressionKind::Member(_, Some(member)) => Term::Member(written(member).into()),
        // Only the run will tell the unit, and so the structure.
        ExpressionKind::Member(_, None) => {
            Term::Member(program.text(expression.range).rsplit(|it| !is_name_character(it)).next()?.into())
        }
        ExpressionKind::Block(_, Some(_)) => Term::Block,
        ExpressionKind::Field(_, Some(field)) => Term::Field(written(field).into()),
        _ => return None,
    })
}

fn name<'a>(program: &Program<'a>, expression: &Expression<'a>, mention: MentionId<'a>) -> Option<Term> {
    Some(match program[mention].meaning {
        Meaning::Variable(id) => Term::Local(position(id)),
        Meaning::UnitVariable(variable, _) if expression.origin == Origin::Unit => {
            Term::Own(position(program.unit_variables?.find(&variable.name)?))
        }
        Meaning::UnitVariable(variable, unit) => Term::Foreign(name_of(&unit.folder).into(), variable.name.clone()),
        Meaning::AbsentVariable { unit, name } => Term::Foreign(unit.into(), name.into()),
        Meaning::Element(element) => Term::Constant(Constant::Text(element.into())),
        Meaning::Predefined(it) => match Predefined::ALL.iter().find(|(name, _)| *name == it.name) {
            Some(&(_, variable)) => Term::Predefined(variable),
            None => Term::Constant(constant(expression).unwrap_or_else(|| Constant::assumed(it.name))),
        },
        _ => return None,
    })
}
