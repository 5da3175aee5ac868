//! Literals and operators.

use clextol_syntax::{
    TextRange,
    extol::{Node, Shape, Token, ast},
};

use super::{Resolver, constants};
use crate::{
    extol::model::{strings::Text, *},
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    pub(super) fn read(&mut self, written: ast::Expression<'a>) -> ExpressionId<'a> {
        self.expression(written, Role::Read)
    }

    /// `role` is what happens to the place that the expression names, if it names one.
    pub(super) fn expression(&mut self, written: ast::Expression<'a>, role: Role) -> ExpressionId<'a> {
        let value = match written {
            ast::Expression::Literal(token) => Some(self.literal(token)),
            ast::Expression::Name(name) => Some(self.name(name, role)),
            ast::Expression::Path(path) => Some(self.path(path, role)),
            ast::Expression::Call(call) => self.function_call(call),
            ast::Expression::Chain(node) => self.chain(node),
            ast::Expression::Prefix(node) => self.prefix(node),
            ast::Expression::Parenthesised(node) => self.parenthesised(node, role),
        };
        value.unwrap_or_else(|| self.invalid(None, written.range()))
    }

    fn literal(&mut self, token: Token<'a>) -> ExpressionId<'a> {
        let (text, range) = (token.text(), token.range());
        let number = match token.kind().shape() {
            Some(Shape::String) => {
                let constant = Constant::Text(Text::new(text, range.start()));
                return self.computed(ExpressionKind::Literal, Type::Text(None), Some(constant), range);
            }
            Some(Shape::Character) => text.as_bytes().get(1).map(|&code| code.into()),
            _ => match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
                Some(digits) => u64::from_str_radix(digits, 16).ok().map(|number| number as f64),
                None => text.parse().ok(),
            },
        };
        let ty = if token.kind() == Shape::Float { Type::DOUBLE } else { Type::of_whole(number.unwrap_or(f64::MAX)) };
        self.computed(ExpressionKind::Literal, ty, Some(number.map_or(Constant::Opaque, Constant::Number)), range)
    }

    fn parenthesised(&mut self, node: Node<'a>, role: Role) -> Option<ExpressionId<'a>> {
        let inner = self.expression(ast::operands(node).next()?, role);
        let (kind, ty, range) = (ExpressionKind::Parenthesised(inner), self[inner].ty.clone(), node.range());
        let whole = Expression { kind, ty, range, ..self[inner] };
        Some(self.program.expressions.alloc(whole))
    }

    fn prefix(&mut self, node: Node<'a>) -> Option<ExpressionId<'a>> {
        let (operator, sign) = ast::operators(node).next()?;
        let operand = self.read(ast::operands(node).next()?);
        let operand = self.numeric_operand(operand, sign);
        let (number, result) = constants::prefix(operator, self.number_type(operand), self[operand].number());
        Some(self.outcome(ExpressionKind::Prefix(operator, operand), [operand; 2], number, result, node.range()))
    }

    fn chain(&mut self, node: Node<'a>) -> Option<ExpressionId<'a>> {
        let mut operands = ast::operands(node);
        let mut left = self.read(operands.next()?);
        let mut rest = ast::operators(node).zip(operands).peekable();
        if let Some(&((Shape::Power, sign), _)) = rest.peek() {
            let powers: Vec<_> = [left].into_iter().chain(rest.map(|(_, operand)| self.read(operand))).collect();
            return powers.into_iter().rev().reduce(|right, left| self.binary(left, Shape::Power, sign, right));
        }
        for ((operator, sign), right) in rest {
            let right = self.read(right);
            left = self.binary(left, operator, sign, right);
        }
        Some(left)
    }

    fn binary(
        &mut self,
        mut left: ExpressionId<'a>,
        operator: Shape,
        sign: Token<'a>,
        mut right: ExpressionId<'a>,
    ) -> ExpressionId<'a> {
        let (first, second) = (&self[left], &self[right]);
        let range = first.range.cover(second.range);
        if operator.is_comparison() && [first, second].iter().any(|side| matches!(side.ty, Type::Text(_))) {
            if !(first.is_text() && second.is_text()) {
                let message = format!("{} cannot be compared with {}", first.describe(), second.describe());
                self.fault(&TYPE_MISMATCH, range, message);
            }
        } else if first.is_number() {
            right = self.numeric_operand(right, sign);
        } else {
            // One finding is enough for an operator.
            (left, right) = (self.numeric_operand(left, sign), self.invalid(Some(right), self[right].range));
        }
        let number = constants::result_type(operator, [left, right].map(|side| self.number_type(side)));
        let result = self[left].number().zip(self[right].number());
        let result = result.and_then(|(a, b)| constants::fold(a, operator, b, number));
        self.outcome(ExpressionKind::Binary(left, operator, right), [left, right], number, result, range)
    }

    fn numeric_operand(&mut self, id: ExpressionId<'a>, sign: Token<'a>) -> ExpressionId<'a> {
        let advice = match self[id].ty {
            Type::Unknown | Type::Number(_) => return id,
            Type::Text(_) if sign.text() == "+" => ": join strings with `format`",
            Type::Pointer(_) => ": `@` gives what it points to",
            _ => "",
        };
        let message = format!("`{}` takes numbers, and this is {}{advice}", sign.text(), self[id].describe());
        self.reject(&INVALID_OPERAND, id, message)
    }

    fn number_type(&self, id: ExpressionId<'a>) -> Number {
        self[id].ty.number().unwrap_or(Number::Any)
    }

    /// What an operator gives. It is constant if its operands are, and may be if they may be.
    fn outcome(
        &mut self,
        kind: ExpressionKind<'a>,
        operands: [ExpressionId<'a>; 2],
        number: Number,
        result: Option<f64>,
        range: TextRange,
    ) -> ExpressionId<'a> {
        if operands.iter().all(|&operand| self[operand].origin == Origin::Unknown) {
            return self.unknown(kind, range);
        }
        let is_constant = operands.iter().all(|&operand| self[operand].is_constant());
        let constant = result.map(Constant::Number).or(is_constant.then_some(Constant::Opaque));
        self.computed(kind, Type::Number(number), constant, range)
    }
}
