//! Expressions and places.

use clextol_syntax::cl::SyntaxKind;

use super::{Lowering, passing, types};
use crate::{
    Span,
    base::storage::Value,
    cl::{
        code::{Actual, Arithmetic, Expression, Home, LibraryCall, Logic, Owner, Place, PlaceId, Relation, Type},
        model::{
            self, AccessId, CallId, Constant, EntityId, EntityKind, ExpressionId, ExpressionKind, Operand, Subject,
            TIME_UNITS,
        },
        source::{
            key,
            routine::{Formal, Habitat},
        },
    },
};

/// Each constant may name the one before it many times, so only so many are spelt out within each other.
const MOST_OPEN_CONSTANTS: usize = 3;

impl<'a> Lowering<'_, 'a> {
    pub(super) fn expression(&mut self, id: ExpressionId) -> Expression {
        self.lowered(id).unwrap_or(Expression::Unresolved(self.program[id].at.span))
    }

    /// An expression that the text at `span` should have.
    pub(super) fn present(&mut self, id: Option<ExpressionId>, span: Span) -> Expression {
        id.map_or(Expression::Unresolved(span), |id| self.expression(id))
    }

    pub(super) fn expressions(&mut self, ids: &[ExpressionId]) -> Vec<Expression> {
        ids.iter().map(|&id| self.expression(id)).collect()
    }

    fn lowered(&mut self, id: ExpressionId) -> Option<Expression> {
        let (program, at) = (self.program, self.program[id].at);
        Some(match program[id].kind {
            ExpressionKind::Literal(constant) => Expression::Constant(value_of(constant)?),
            ExpressionKind::State(name) => {
                let (state, is_certain) = (Value::state(name.text()), !program.value(id).base().is_unknown());
                match program.bound_at(at.line).is_open && !program.is_sequence() && !is_certain {
                    true => {
                        Expression::FetchOr(self.parameter(Owner::Bound, name.text(), Type::default(), at.span), state)
                    }
                    false => Expression::Constant(state),
                }
            }
            ExpressionKind::Entity { id: entity, name, .. } if program[entity].is_point() => {
                Expression::Point(key(name.text()))
            }
            ExpressionKind::Entity { id: entity, .. } if let EntityKind::Constant(..) = program[entity].kind => {
                self.constant(entity)?
            }
            ExpressionKind::Entity { .. } | ExpressionKind::Parameter(_) => {
                let place = self.place(id)?;
                self.sections.last_mut()?.reads.push(place);
                Expression::Fetch(place)
            }
            ExpressionKind::Call(call) => match program[call].callee? {
                (Subject::Entity(function), _) => {
                    let number = self.functions.iter().position(|&other| other == function)?;
                    Expression::Function(number, self.expressions(program[call].actuals()))
                }
                _ => Expression::Library(Box::new(self.library_call(call)?)),
            },
            ExpressionKind::Parenthesised(inner) => self.expression(inner),
            ExpressionKind::Prefix(operator, inner) => match (operator.kind, self.expression(inner)) {
                (SyntaxKind::NotWord, inner) => Expression::Not(Box::new(inner)),
                (SyntaxKind::Minus, inner) => Expression::Negated(Box::new(inner)),
                (_, inner) => inner,
            },
            ExpressionKind::Arithmetic(operands) => self.chain(operands, arithmetic, Expression::Arithmetic)?,
            ExpressionKind::Logical(operands) => self.chain(operands, logic, Expression::Logic)?,
            ExpressionKind::Comparison(left, operator, right) => Expression::Comparison(
                Box::new([left, right].map(|side| self.expression(side))),
                relation(operator.kind)?,
            ),
            ExpressionKind::RangeTest { tested, is_negated, range } => {
                let [low, high] = range?.ends;
                let test = Expression::InRange(Box::new([tested, low, high].map(|part| self.present(part, at.span))));
                if is_negated { Expression::Not(Box::new(test)) } else { test }
            }
            ExpressionKind::Duration(parts) => {
                let seconds = |unit| TIME_UNITS.iter().find(|(word, _)| *word == unit).map(|&(_, seconds)| seconds);
                let parts = parts.iter().map(|&(amount, unit)| Some((self.expression(amount), seconds(unit.kind)?)));
                Expression::Duration(parts.collect::<Option<_>>()?)
            }
            ExpressionKind::Conditional(branches) => {
                let branch =
                    |it: &model::Branch| (it.condition.map(|id| self.expression(id)), self.present(it.value, at.span));
                Expression::Conditional(branches.iter().map(branch).collect())
            }
            ExpressionKind::Unknown(..) => return None,
        })
    }

    /// The resolver folds in double precision and leaves MOD alone, so a constant is worked out by the run.
    fn constant(&mut self, id: EntityId) -> Option<Expression> {
        let EntityKind::Constant(folded, written) = self.program[id].kind else { return None };
        let Some(written) = written.filter(|_| self.open_constants < MOST_OPEN_CONSTANTS) else {
            return value_of(folded).map(Expression::Constant);
        };
        self.open_constants += 1;
        let expression = self.expression(written);
        self.open_constants -= 1;
        Some(expression)
    }

    fn chain<T>(
        &mut self,
        operands: &[Operand<'a>],
        operator: fn(SyntaxKind) -> Option<T>,
        joined: fn(Box<Expression>, Vec<(T, Expression)>) -> Expression,
    ) -> Option<Expression> {
        let (first, rest) = operands.split_first()?;
        let first = Box::new(self.expression(first.id));
        let rest = rest.iter().map(|operand| Some((operator(operand.operator?.kind)?, self.expression(operand.id))));
        Some(joined(first, rest.collect::<Option<_>>()?))
    }

    pub(super) fn library_call(&mut self, id: CallId) -> Option<LibraryCall> {
        let call = &self.program[id];
        // Avg and its like take one array in the place of several numbers.
        let routine = call.library_routine().filter(|it| it.is_variadic || call.matched == it.formals.len())?;
        let actual = |(formal, &value): (&Formal, _)| Actual {
            name: formal.name.clone(),
            passing: passing(formal.mode),
            value: self.expression(value),
        };
        Some(LibraryCall {
            name: key(&routine.name),
            span: routine.span,
            arguments: (0..)
                .map_while(|position| routine.formal_at(position))
                .zip(call.arguments)
                .map(actual)
                .collect(),
            is_for_background: routine.habitat == Habitat::Background,
        })
    }

    pub(super) fn place(&mut self, id: ExpressionId) -> Option<PlaceId> {
        let (program, span) = (self.program, self.program[id].at.span);
        match *program.inner_kind(id) {
            ExpressionKind::Entity { id, subscripts, .. } => {
                let (home, type_) = (self.homes.get(&id)?.clone(), types::of_entity(program, &program[id]));
                let subscripts = self.expressions(subscripts);
                Some(self.add_place(Place { home, type_, subscripts, span }))
            }
            ExpressionKind::Parameter(access) => self.access(access, program[access].through, span),
            _ => None,
        }
    }

    /// A parameter of the point that the last of `through` holds, if there is one.
    fn access(&mut self, id: AccessId, through: &[ExpressionId], span: Span) -> Option<PlaceId> {
        let (program, access) = (self.program, &self.program[id]);
        let owner = match (through.split_last(), access.owner) {
            (Some((&last, before)), _) => {
                let ExpressionKind::Parameter(holder) = program[last].kind else { return None };
                Owner::Held(self.access(holder, before, program[last].at.span)?)
            }
            (None, owner) => self.owner(owner)?,
        };
        let place = self.parameter(owner, access.name.text(), types::of(access.type_), span);
        self.places[place.0].subscripts = self.expressions(access.subscripts);
        Some(place)
    }

    pub(super) fn owner(&self, owner: model::Owner<'a>) -> Option<Owner> {
        match owner {
            model::Owner::Bound => Some(Owner::Bound),
            model::Owner::Tag(tag) => Some(Owner::Tag(key(tag.name.text()))),
            _ => None,
        }
    }

    pub(super) fn parameter(&mut self, owner: Owner, name: &str, type_: Type, span: Span) -> PlaceId {
        let home = Home::Parameter { owner, name: key(name), first: None };
        self.add_place(Place { home, type_, subscripts: Vec::new(), span })
    }
}

pub(super) fn value_of(constant: Constant<'_>) -> Option<Value> {
    match constant {
        Constant::Number(number) => Some(Value::Number(number)),
        Constant::Time(seconds) => Some(Value::Time(i64::from(seconds.round() as i32) * Value::SECOND)),
        _ => constant.text().map(|text| Value::Text(text.into())),
    }
}

fn arithmetic(operator: SyntaxKind) -> Option<Arithmetic> {
    Some(match operator {
        SyntaxKind::Plus => Arithmetic::Add,
        SyntaxKind::Minus => Arithmetic::Subtract,
        SyntaxKind::Star => Arithmetic::Multiply,
        SyntaxKind::Slash => Arithmetic::Divide,
        SyntaxKind::ModWord => Arithmetic::Mod,
        SyntaxKind::Power => Arithmetic::Power,
        _ => return None,
    })
}

fn logic(operator: SyntaxKind) -> Option<Logic> {
    Some(match operator {
        SyntaxKind::AndWord => Logic::And,
        SyntaxKind::OrWord => Logic::Or,
        SyntaxKind::XorWord => Logic::Xor,
        _ => return None,
    })
}

fn relation(operator: SyntaxKind) -> Option<Relation> {
    Some(match operator {
        SyntaxKind::Equal => Relation::Equal,
        SyntaxKind::NotEqual => Relation::NotEqual,
        SyntaxKind::Less => Relation::Less,
        SyntaxKind::LessEqual => Relation::LessOrEqual,
        SyntaxKind::Greater => Relation::Greater,
        SyntaxKind::GreaterEqual => Relation::GreaterOrEqual,
        _ => return None,
    })
}
