//! The ways into an expression, and literals, parentheses and conditional values.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression as Written},
    },
};

use super::Resolver;
use crate::{
    cl::model::{Base, Branch, Constant, Expression, ExpressionId, ExpressionKind, Expressions, Form, Name, Value},
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    #[inline(always)]
    pub(super) fn add(&mut self, kind: ExpressionKind<'a>, range: TextRange, value: Value<'a>) -> ExpressionId {
        let id = self.program.expressions.len().into();
        self.program.expressions.push(Expression { kind, at: self.at(range), value });
        id
    }

    pub(super) fn unknown(&mut self, name: Option<Name<'a>>, held: Expressions<'a>, range: TextRange) -> ExpressionId {
        self.add(ExpressionKind::Unknown(name, held), range, Value::UNKNOWN)
    }

    /// `wanted` is the type that the place calls for, which decides what a state's name means. With [`Role::Mention`]
    /// the expression is used in a way that we cannot tell.
    ///
    /// The function for each kind is kept out of line. Else every name and number would pay for the frame of the largest.
    pub(super) fn expression(&mut self, written: Written<'a>, wanted: Option<Base<'a>>, role: Role) -> ExpressionId {
        match written {
            Written::Reference(reference) => self.reference(reference, wanted, role),
            Written::Literal(literal) => self.literal(literal),
            Written::Parenthesised(inner) => self.parenthesised(inner, wanted),
            Written::Prefix(prefix) => self.prefix(prefix),
            Written::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Written::Duration(duration) => self.duration(duration),
            Written::Logical(logical) => self.logical(logical),
            Written::Relation(relation) => self.comparison(relation),
            Written::RangeTest(test) => self.range_test(test),
            Written::Conditional(conditional) => self.misplaced_conditional(conditional),
        }
    }

    /// One that lacks a part.
    #[cold]
    pub(super) fn unfinished(&mut self, range: TextRange) -> ExpressionId {
        self.unknown(None, &[], range)
    }

    #[cold]
    fn misplaced_conditional(&mut self, conditional: ast::Conditional<'a>) -> ExpressionId {
        let message = "a conditional value can only be the whole value of a SET or a DEFINE";
        self.report(&rules::INVALID_CONDITIONAL, ast::keyword_range(conditional), message);
        let kind = self.branches(conditional, Base::Unknown);
        self.add(kind, conditional.range(), Value::UNKNOWN)
    }

    pub(super) fn read(&mut self, written: Written<'a>, wanted: Option<Base<'a>>) -> ExpressionId {
        self.expression(written, wanted, Role::Read)
    }

    /// An expression whose place says nothing about it.
    pub(super) fn pass_over(&mut self, written: Written<'a>) -> ExpressionId {
        self.expression(written, Some(Base::Unknown), Role::Mention)
    }

    pub(super) fn constant(
        &mut self,
        written: Written<'a>,
        wanted: Option<Base<'a>>,
        what: &'static str,
    ) -> ExpressionId {
        self.constant_for = Some(what);
        let id = self.read(written, wanted);
        self.constant_for = None;
        id
    }

    /// One value.
    pub(super) fn single(&mut self, written: Written<'a>, wanted: Option<Base<'a>>) -> ExpressionId {
        let id = self.read(written, wanted);
        self.expect_single(id);
        id
    }

    /// One value of a known type.
    pub(super) fn typed(&mut self, written: Written<'a>, base: Base<'a>, what: &str) -> ExpressionId {
        let id = self.single(written, Some(base));
        if !self.expect_base(id, base, |_| what.to_owned()) {
            self.program[id].value = Value::UNKNOWN;
        }
        id
    }

    /// A value that may be conditional.
    pub(super) fn alternatives(&mut self, whole: Written<'a>, wanted: Base<'a>) -> ExpressionId {
        let Written::Conditional(conditional) = whole.unwrapped() else { return self.read(whole, Some(wanted)) };
        let kind = self.branches(conditional, wanted);
        self.add(kind, whole.range(), Value::scalar(wanted, Form::Computed))
    }

    fn branches(&mut self, conditional: ast::Conditional<'a>, wanted: Base<'a>) -> ExpressionKind<'a> {
        let world = self.world;
        let branch = |branch: ast::Branch<'a>| Branch {
            written: branch.range(),
            keyword: ast::keyword_range(branch),
            others: branch.others().map(|word| word.range()),
            condition: branch.condition().map(|condition| self.condition(condition)),
            value: branch.value().map(|value| self.read(value, Some(wanted))),
        };
        ExpressionKind::Conditional(world.list(conditional.branches().map(branch)))
    }

    #[inline(never)]
    fn parenthesised(&mut self, node: ast::Parenthesised<'a>, wanted: Option<Base<'a>>) -> ExpressionId {
        if let Some(comma) = node.node().token(SyntaxKind::Comma) {
            self.report(&rules::SYNTAX, comma.range(), "parentheses hold one value here, not a list");
            let items = self.world.list(node.items().map(|item| self.pass_over(item)));
            return self.unknown(None, items, node.range());
        }
        let Some(inner) = node.items().next() else { return self.unfinished(node.range()) };
        let inner = self.read(inner, wanted);
        let value = *self.program.value(inner);
        let form = if value.is_stored() { Form::Computed } else { value.form };
        self.add(ExpressionKind::Parenthesised(inner), node.range(), Value { form, ..value })
    }

    #[inline(never)]
    fn literal(&mut self, literal: ast::Literal<'a>) -> ExpressionId {
        let Some(token) = ast::keyword(literal) else { return self.unfinished(literal.range()) };
        let (base, constant) = match token.kind() {
            SyntaxKind::Number => (Base::Number, Constant::of(Base::Number, number(token.text()))),
            _ => (Base::String, Constant::Text(self.world.keep(token))),
        };
        self.add(ExpressionKind::Literal(constant), literal.range(), Value::of_constant(base, constant))
    }
}

/// Most numbers are whole, and those are much quicker to read.
fn number(text: &str) -> Option<f64> {
    text.parse::<u32>().map(f64::from).or_else(|_| text.parse()).ok()
}
