//! Expressions and conditions.

use std::cmp::Ordering;

use clextol_analysis::{
    Span,
    code::{
        Value,
        cl::{Expression, Logic, Relation},
    },
};

use super::{
    access::are_alike,
    addresses::Address,
    fault::{Cause, Result, Trap},
    readings,
    thread::Run,
};
use crate::world::Stop;

/// Functions that call each other can nest expressions without end, and each takes some of our stack.
const MOST_OPEN_EXPRESSIONS: usize = 3000;

/// Whether AND and OR stop once their answer is known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    Condition,
    Value,
}

impl Run<'_> {
    #[inline]
    pub(super) fn evaluate(&mut self, expression: &Expression) -> Result<Value> {
        match *expression {
            _ if let Some(number) = self.plain_number(expression) => Ok(Value::Number(number)),
            Expression::Fetch(place) => self.fetch(place),
            _ => self.nested(expression, Manner::Value),
        }
    }

    pub(super) fn truth(&mut self, condition: &Expression) -> Result<bool> {
        self.logical(condition, Manner::Condition)
    }

    pub(super) fn number(&mut self, expression: &Expression) -> Result<f32> {
        match self.evaluate(expression)? {
            Value::Number(number) => Ok(number as f32),
            other => Err(self.mismatch(&other, "a number").into()),
        }
    }

    pub(super) fn length_of_time(&mut self, expression: &Expression) -> Result<i64> {
        match self.evaluate(expression)? {
            Value::Time(time) => Ok(time),
            other => Err(self.mismatch(&other, "a duration").into()),
        }
    }

    fn logical(&mut self, expression: &Expression, manner: Manner) -> Result<bool> {
        if let Expression::Comparison(sides, relation) = expression
            && let Some(left) = self.plain_number(&sides[0])
            && let Some(right) = self.plain_number(&sides[1])
        {
            return self.compare(&Value::Number(left), *relation, &Value::Number(right));
        }
        match self.nested(expression, manner)? {
            Value::Logical(is_on) => Ok(is_on),
            other => Err(self.mismatch(&other, "On or Off").into()),
        }
    }

    fn nested(&mut self, expression: &Expression, manner: Manner) -> Result<Value> {
        if self.thread.open_expressions == MOST_OPEN_EXPRESSIONS {
            return Err(self.too_deep());
        }
        self.thread.open_expressions += 1;
        let value = self.composed(expression, manner);
        self.thread.open_expressions -= 1;
        value
    }

    fn composed(&mut self, expression: &Expression, manner: Manner) -> Result<Value> {
        match expression {
            Expression::Constant(Value::Text(text)) if self.unit.is_sequence => {
                Ok(Value::Text(text.chars().take(64).collect()))
            }
            Expression::Constant(value) => Ok(value.clone()),
            &Expression::Fetch(place) => self.fetch(place),
            &Expression::FetchOr(place, ref state) => match self.address(place)? {
                Address::Plant(it) if self.world.peek(self.system.locations[it.0].cell).is_none() => Ok(state.clone()),
                _ => self.fetch(place),
            },
            Expression::Point(tag) => Ok(Value::Point(Some(tag.clone()))),
            Expression::Negated(inner) => match self.evaluate(inner)? {
                Value::Number(number) => Ok(Value::Number(-number)),
                Value::Time(time) => self.time(-time as f64),
                other => Err(self.mismatch(&other, "a number").into()),
            },
            Expression::Not(inner) => Ok(Value::Logical(!self.logical(inner, manner)?)),
            Expression::Arithmetic(first, rest) => {
                let mut result = self.evaluate(first)?;
                for (operator, operand) in rest {
                    let operand = self.evaluate(operand)?;
                    result = self.operate(result, *operator, operand)?;
                }
                Ok(result)
            }
            Expression::Logic(first, rest) => self.logic(first, rest, manner).map(Value::Logical),
            Expression::Comparison(sides, relation) => {
                let (left, right) = (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?);
                self.compare(&left, *relation, &right).map(Value::Logical)
            }
            Expression::InRange(parts) => self.is_in_range(parts).map(Value::Logical),
            Expression::Duration(parts) => self.duration(parts),
            Expression::Conditional(branches) => self.chosen(branches),
            &Expression::Function(function, ref arguments) => self.apply(function, arguments),
            Expression::Library(call) => self.library_function(call),
            &Expression::Unresolved(span) => Err(self.unresolved(span).into()),
        }
    }

    fn logic(&mut self, first: &Expression, rest: &[(Logic, Expression)], manner: Manner) -> Result<bool> {
        let mut result = self.logical(first, manner)?;
        for (operator, operand) in rest {
            result = match (operator, result) {
                (Logic::And, false) | (Logic::Or, true) if manner == Manner::Condition => {
                    self.pass_over(operand);
                    result
                }
                (Logic::And, _) => result & self.logical(operand, manner)?,
                (Logic::Or, _) => result | self.logical(operand, manner)?,
                (Logic::Xor, _) => result ^ self.logical(operand, manner)?,
            };
        }
        Ok(result)
    }

    /// A sequence may evaluate the operand after all, which matters if it would fault.
    fn pass_over(&mut self, operand: &Expression) {
        if self.unit.is_sequence {
            let (notes, deeds) = (self.world.notes.len(), self.world.deeds);
            let faults = matches!(self.truth(operand), Err(Trap::Fault(_)));
            self.world.notes.truncate(notes);
            self.world.deeds = deeds;
            if faults {
                self.world.note(&readings::SHORT_CUT);
            }
        }
    }

    pub(super) fn compare(&mut self, left: &Value, relation: Relation, right: &Value) -> Result<bool> {
        let order = match (left, right) {
            (Value::Number(left), Value::Number(right)) => match left.partial_cmp(right) {
                Some(order) => order,
                None if self.unit.is_sequence => return Ok(false),
                None => return Err(Cause::Arithmetic.because("a bad value is compared")),
            },
            (Value::Time(left), Value::Time(right)) => left.cmp(right),
            (Value::Text(left), Value::Text(right)) => self.order_of_strings(left, right),
            // A fetch that fails gives a bad value where we do not know the type.
            _ if left.is_bad() || right.is_bad() => {
                return Err(Cause::LostValue.because("a value that cannot be bad is missing"));
            }
            _ if !are_alike(left, right) => return Err(self.mismatch(left, &format!("something like {right}")).into()),
            _ if left == right => Ordering::Equal,
            _ => Ordering::Less,
        };
        Ok(relation.holds(order))
    }

    /// The shorter is padded with blanks.
    fn order_of_strings(&mut self, left: &str, right: &str) -> Ordering {
        let width = left.len().max(right.len());
        let order = format!("{left:width$}").cmp(&format!("{right:width$}"));
        if order.is_eq() && left != right && !self.unit.is_sequence {
            self.world.note(&readings::PADDED_STRINGS);
        }
        order
    }

    fn is_in_range(&mut self, [tested, low, high]: &[Expression; 3]) -> Result<bool> {
        let (tested, low, high) = (self.number(tested)?, self.number(low)?, self.number(high)?);
        match [tested, low, high].iter().any(|number| number.is_nan()) {
            true if self.unit.is_sequence => self.world.note(&readings::BAD_IN_RANGE),
            true => return Err(Cause::Arithmetic.because("a bad value is tested against a range")),
            false if low > high => self.world.note(&readings::REVERSED_RANGE),
            false => {}
        }
        Ok((low..=high).contains(&tested))
    }

    fn chosen(&mut self, branches: &[(Option<Expression>, Expression)]) -> Result<Value> {
        for (condition, value) in branches {
            if condition.as_ref().map_or(Ok(true), |condition| self.truth(condition))? {
                return self.evaluate(value);
            }
        }
        self.world.note(&readings::NO_BRANCH);
        Err(Cause::Fail.because("no condition holds, and there is no WHEN OTHERS"))
    }

    /// Only a scenario can give a parameter a value that its program has no use for.
    #[cold]
    pub(super) fn mismatch(&self, found: &Value, wanted: &str) -> Stop {
        Stop::halt(format!(
            "the program finds {found} where it needs {wanted}: set its parameters to values of their types"
        ))
    }

    #[cold]
    pub(super) fn unresolved(&self, span: Span) -> Stop {
        Stop::halt(format!("{} cannot be run, since nothing in the workspace says what it means", self.quote(span)))
    }

    pub(super) fn quote(&self, span: Span) -> String {
        format!("`{}`", span.text(&self.world.db).lines().next().unwrap_or_default())
    }
}
