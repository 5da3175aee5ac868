//! Expressions: the way into them, literals, and what their users ask of the result.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Expression},
    },
};

use super::{
    Checker,
    scope::EntityId,
    value::{Constant, Form, Value},
};
use crate::{
    Diagnostic,
    base::spelling,
    cl::{definitions::Enumeration, types::Base},
    rules,
    table::Role,
};

/// The state of the walk through one statement's expressions.
#[derive(Default)]
pub(super) struct Evaluation {
    /// The function whose value this is.
    pub(super) function: Option<EntityId>,
    /// What the expression is, if it must be constant.
    pub(super) constant_for: Option<&'static str>,
    /// The compiler may fold this into an address or a time, so it takes no room among the constants.
    pub(super) is_folded: bool,
    /// The Number variables whose values flow into the result so far.
    pub(super) carried: Vec<(EntityId, TextRange)>,
    /// The variables that a predicate earlier in the condition has found not to be bad.
    pub(super) guarded: Vec<EntityId>,
    depth: usize,
}

impl<'a> Checker<'a> {
    /// `wanted` is the type that the place calls for, which decides what a state's name means.
    pub(super) fn value(&mut self, expression: Expression<'a>, wanted: Option<Base<'a>>) -> Value<'a> {
        self.accessed(expression, wanted, Role::Read)
    }

    /// An expression that is read, stored into, or with [`Role::Mention`] used in a way that we cannot tell.
    pub(super) fn accessed(&mut self, expression: Expression<'a>, wanted: Option<Base<'a>>, role: Role) -> Value<'a> {
        self.evaluation.depth += 1;
        let value = match expression {
            Expression::Literal(literal) => self.literal(literal),
            Expression::Reference(reference) => self.reference(reference, wanted, role),
            Expression::Parenthesised(inner) => self.parenthesised(inner, wanted),
            Expression::Prefix(prefix) => self.prefix(prefix),
            Expression::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Expression::Duration(duration) => self.duration(duration),
            Expression::Logical(logical) => self.logical(logical),
            Expression::Relation(relation) => self.relation(relation),
            Expression::RangeTest(test) => self.range_test(test),
            Expression::Conditional(_) => {
                let message = "a conditional value can only be the whole value of a SET or a DEFINE";
                self.report(&rules::INVALID_CONDITIONAL, ast::keyword_range(expression), message);
                self.each_branch(expression, Some(Base::Unknown), &mut |_, _, _| {});
                Value::UNKNOWN
            }
        };
        self.evaluation.depth -= 1;
        if self.dialect.is_sequence() && self.evaluation.constant_for.is_none() {
            self.expression_capacity(expression, value, self.evaluation.depth == 0);
        }
        value
    }

    /// Checks an expression whose place says nothing about it.
    pub(super) fn pass_over(&mut self, expression: Expression<'a>) {
        self.accessed(expression, Some(Base::Unknown), Role::Mention);
    }

    pub(super) fn constant(
        &mut self,
        expression: Expression<'a>,
        wanted: Option<Base<'a>>,
        what: &'static str,
    ) -> Value<'a> {
        self.evaluation.constant_for = Some(what);
        let value = self.value(expression, wanted);
        self.evaluation.constant_for = None;
        value
    }

    /// One value of a known type.
    pub(super) fn typed(&mut self, expression: Expression<'a>, base: Base<'a>, what: &str) -> Value<'a> {
        let value = self.value(expression, Some(base));
        let value = self.single_value(expression, value);
        if self.expect_base(expression, value, base, what) { value } else { Value::UNKNOWN }
    }

    fn literal(&mut self, literal: ast::Literal<'a>) -> Value<'a> {
        let Some(token) = ast::keyword(literal) else { return Value::UNKNOWN };
        if token.kind() == SyntaxKind::Number {
            return Value::of_constant(Base::Number, Constant::of(Base::Number, token.text().parse().ok()));
        }
        let longest = self.dialect.longest_string();
        if token.text().len() > longest && ast::string_value(token).chars().count() > longest {
            let message = format!("a string holds {longest} characters, and the compiler cuts or refuses a longer one");
            self.report(&rules::TRUNCATED_TEXT, token.range(), message);
        }
        Value::of_constant(Base::String, Constant::Text(token))
    }

    fn parenthesised(&mut self, node: ast::Parenthesised<'a>, wanted: Option<Base<'a>>) -> Value<'a> {
        if let Some(comma) = node.node().token(SyntaxKind::Comma) {
            self.report(&rules::SYNTAX, comma.range(), "parentheses hold one value here, not a list");
            node.items().for_each(|item| self.pass_over(item));
            return Value::UNKNOWN;
        }
        let value = node.items().next().map_or(Value::UNKNOWN, |inner| self.value(inner, wanted));
        match value.form {
            Form::Variable(_) | Form::Parameter => Value { form: Form::Computed, ..value },
            _ => value,
        }
    }

    /// Refuses a condition and a point. What is refused is unknown from then on.
    pub(super) fn plain_value(&mut self, expression: Expression<'a>, value: Value<'a>) -> Value<'a> {
        let range = expression.range();
        match (value.form, value.base()) {
            (Form::Condition, _) => {
                let message =
                    "a condition is not a value: write `(WHEN ... : On; WHEN OTHERS : Off)` in a SET to make one";
                self.report(&rules::CONDITION_AS_VALUE, range, message);
            }
            (Form::Point, _) => {
                let message =
                    format!("{} is a point, not a value: name one of its parameters, such as `.PV`", self.quote(range));
                self.report(&rules::POINT_AS_VALUE, range, message);
            }
            (_, Base::Point(_)) => {
                let advice = "only Move_Parameter copies one, and only Equal_Point_ID compares two";
                self.report(&rules::POINT_AS_VALUE, range, format!("{} holds a point: {advice}", self.quote(range)));
            }
            _ => return value,
        }
        Value { constant: value.constant, ..Value::UNKNOWN }
    }

    /// Refuses a whole array too.
    pub(super) fn single_value(&mut self, expression: Expression<'a>, value: Value<'a>) -> Value<'a> {
        let value = self.plain_value(expression, value);
        if value.type_.is_array() {
            let message = format!("{} is a whole array, and needs a subscript here", self.quote(expression.range()));
            self.report(&rules::INVALID_SUBSCRIPT, expression.range(), message);
            return Value::UNKNOWN;
        }
        value
    }

    /// Gives whether the value suits `base`, the type of `what`.
    pub(super) fn expect_base(
        &mut self,
        expression: Expression<'a>,
        value: Value<'a>,
        base: Base<'a>,
        what: &str,
    ) -> bool {
        if value.suits(expression, base) {
            return true;
        }
        if let (Form::State, Base::Enumeration(states), Some(name)) =
            (value.form, base, expression.unwrapped().bare_name())
        {
            self.unknown_state(name, states);
        } else {
            let message = format!("{what} is {base}, and {} is {}", self.quote(expression.range()), value.base());
            let fixes = self.literal_fixes(expression, base);
            self.report(&rules::TYPE_MISMATCH, expression.range(), message).fixes = fixes;
        }
        false
    }

    pub(super) fn unknown_state(&mut self, name: ast::Name<'a>, states: &Enumeration) -> &mut Diagnostic {
        let meant = spelling::closest(name.text(), states.state_names());
        let choices = match meant {
            None if !states.name.is_empty() => format!(", which has {}", spelling::alternatives(states.state_names())),
            _ => String::new(),
        };
        let message = format!("`{}` is not a state of {}{choices}", name.text(), states.title());
        self.report(&rules::UNKNOWN_STATE, name.range(), message).suggest(meant)
    }

    /// Warns if a constant string is cut where it goes. One that fits nowhere has been reported where it is written.
    pub(super) fn fit_text(&mut self, expression: Expression<'a>, value: Value<'a>, capacity: u8) {
        let Some(text) = value.text().filter(|text| text.chars().count() <= self.dialect.longest_string()) else {
            return;
        };
        let length = text.trim_end().chars().count();
        if length > capacity.into() {
            let message = format!("this text has {length} characters, and only {capacity} are kept");
            self.report(&rules::TRUNCATED_TEXT, expression.range(), message);
        }
    }
}
