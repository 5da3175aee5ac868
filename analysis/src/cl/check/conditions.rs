//! Comparisons, range tests, and the logical operators that join them.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind::{self, AndWord, Equal, NotEqual, NotWord, OrWord, XorWord},
        Token,
        ast::{self, Expression},
    },
};

use super::{
    Checker,
    flow::{Event, Need},
    scope::EntityId,
    statuses::Test,
    value::{Form, Value},
};
use crate::{cl::types::Base, rules};

impl<'a> Checker<'a> {
    pub(super) fn condition(&mut self, expression: Expression<'a>) {
        self.truth(expression);
    }

    /// A condition or a Logical value.
    fn truth(&mut self, expression: Expression<'a>) -> Value<'a> {
        let carried = self.evaluation.carried.len();
        let value = self.value(expression, Some(Base::Logical));
        self.evaluation.carried.truncate(carried);
        self.expect_truth(expression, value)
    }

    pub(super) fn expect_truth(&mut self, expression: Expression<'a>, value: Value<'a>) -> Value<'a> {
        if value.form == Form::Condition {
            return value;
        }
        let value = self.single_value(expression, value);
        if !value.base().agrees(Base::Logical) {
            let quoted = self.quote(expression.range());
            let message =
                format!("{quoted} is {}, not a condition or a LOGICAL: compare it with something", value.base());
            self.report(&rules::TYPE_MISMATCH, expression.range(), message);
        }
        value
    }

    pub(super) fn negation(&mut self, operand: Expression<'a>) -> Value<'a> {
        let value = self.truth(operand);
        let form = if value.form == Form::Condition { Form::Condition } else { Form::Computed };
        Value { constant: value.constant, ..Value::scalar(Base::Logical, form, value.words.saturating_add(1)) }
    }

    pub(super) fn logical(&mut self, node: ast::Logical<'a>) -> Value<'a> {
        let Some(joint) = ast::keyword(node).map(Token::kind) else { return Value::UNKNOWN };
        let other = |(operator, operand): (Option<Token<'a>>, _)| {
            operator
                .filter(|operator| operator.kind() != joint)
                .or_else(|| bare_exclusive(operand).filter(|_| joint != XorWord))
        };
        if let Some(other) = node.operands().find_map(other) {
            let message = "AND, OR and XOR have no order among them: parentheses must say which comes first";
            self.report(&rules::MISSING_PARENTHESES, other.range(), message);
        }
        let guarded = self.evaluation.guarded.len();
        let mut result = Value::scalar(Base::Logical, Form::Computed, 0);
        for (operator, operand) in node.operands() {
            let value = self.truth(operand);
            result.words = result.words.saturating_add(value.words).saturating_add(operator.is_some().into());
            result.constant = value.constant.filter(|_| operator.is_none() || result.constant.is_some());
            if value.form == Form::Condition && joint == XorWord && result.form != Form::Unknown {
                result.form = Form::Unknown;
                let message = "XOR joins LOGICAL values only: write this with AND, OR and NOT";
                self.report(&rules::CONDITION_AS_VALUE, operand.range(), message);
            } else if value.form == Form::Condition && joint != XorWord {
                result.form = Form::Condition;
                // A block goes on to the next operand only if this one leaves the outcome open.
                self.assume(operand, joint == AndWord);
            }
        }
        self.evaluation.guarded.truncate(guarded);
        result
    }

    pub(super) fn relation(&mut self, node: ast::Relation<'a>) -> Value<'a> {
        let carried = self.evaluation.carried.len();
        let words = match (node.sides(), ast::keyword(node)) {
            // A state takes its type from the other side, which therefore goes first.
            ((Some(left), Some(right)), Some(operator)) if self.is_less_certain(left, right) => {
                self.compare(right, operator, left)
            }
            ((Some(left), Some(right)), Some(operator)) => self.compare(left, operator, right),
            ((left, right), _) => left.or(right).map_or(0, |side| self.value(side, Some(Base::Unknown)).words),
        };
        self.tested(carried);
        Value::scalar(Base::Logical, Form::Condition, words)
    }

    /// Gives the size in words.
    fn compare(&mut self, first: Expression<'a>, operator: Token<'a>, second: Expression<'a>) -> u32 {
        let written = self.value(first, None);
        let one = self.single_value(first, written);
        let other = self.value(second, Some(one.base()));
        self.note_paired(first, other.base());
        // Two arrays, points or conditions are one fault.
        let is_refused = one.form != written.form;
        let other = if is_refused { Value::UNKNOWN } else { self.single_value(second, other) };
        let agrees =
            other.suits(second, one.base()) || self.expect_base(second, other, one.base(), &self.quote(first.range()));
        let is_equality = matches!(operator.kind(), Equal | NotEqual);
        self.note_comparison((first, one), (second, other), if is_equality { Test::Equality } else { Test::Bound });
        let is_ordered =
            |base: Base<'_>| !(base.is_discrete() || matches!(base, Base::String) && self.dialect.is_sequence());
        let unordered = [one.base(), other.base()].into_iter().find(|&base| !is_ordered(base));
        if let Some(base) = unordered.filter(|_| agrees && !is_equality) {
            self.report(
                &rules::INVALID_OPERAND,
                operator.range(),
                format!("{base} has no order: only `=` and `<>` compare it"),
            );
        }
        one.words.saturating_add(other.words).saturating_add(1)
    }

    pub(super) fn range_test(&mut self, node: ast::RangeTest<'a>) -> Value<'a> {
        let carried = self.evaluation.carried.len();
        let findings = self.report.diagnostics.len();
        let tested = node.tested().map_or(Value::UNKNOWN, |tested| self.typed(tested, Base::Number, "what IN tests"));
        let was_muted = self.is_muted;
        // A range of the same wrong type is no second fault.
        self.is_muted |= self.report.diagnostics.len() > findings;
        let [low, high] = self.range(node.bounds());
        self.is_muted = was_muted;
        let ends = node.bounds().map(|range| <[_; 2]>::from(range.ends())).unwrap_or_default();
        for (end, value) in ends.into_iter().zip([low, high]) {
            if let Some((written, end)) = node.tested().zip(end) {
                self.note_comparison((written, tested), (end, value), Test::Bound);
            }
        }
        self.tested(carried);
        let words = [tested, low, high].iter().fold(1_u32, |sum, value| sum.saturating_add(value.words));
        Value::scalar(Base::Logical, Form::Condition, words)
    }

    /// The ends of a range test or of a loop.
    pub(super) fn range(&mut self, range: Option<ast::Range<'a>>) -> [Value<'a>; 2] {
        let Some(range) = range else { return [Value::UNKNOWN; 2] };
        let ends = <[_; 2]>::from(range.ends());
        let [low, high] =
            ends.map(|end| end.map_or(Value::UNKNOWN, |end| self.typed(end, Base::Number, "the end of a range")));
        if low.number().zip(high.number()).is_some_and(|(low, high)| low > high) {
            self.report(&rules::REVERSED_RANGE, range.range(), "a range goes upwards: its lower end comes first");
            return [Value::UNKNOWN; 2];
        }
        [low, high]
    }

    /// The variables that have been carried since `start` are compared here.
    fn tested(&mut self, start: usize) {
        while self.evaluation.carried.len() > start {
            let Some((entity, range)) = self.evaluation.carried.pop() else { break };
            self.doubt_sweep(entity);
            if self.can_be_bad(entity) {
                self.event(Event::Needs(entity, range, Need::Comparison));
            }
        }
    }

    /// Goes on as if `condition` had this outcome.
    pub(super) fn assume(&mut self, condition: Expression<'a>, outcome: bool) {
        let mut guarded = std::mem::take(&mut self.evaluation.guarded);
        self.guards(condition, outcome, &mut guarded);
        self.evaluation.guarded = guarded;
    }

    /// Adds the variables that cannot be bad when `condition` has this outcome.
    pub(super) fn guards(&self, condition: Expression<'a>, outcome: bool, found: &mut Vec<EntityId>) {
        /// More than any real condition has. It keeps a look into the list quick.
        const MOST_GUARDS: usize = 100;
        match condition.unwrapped() {
            _ if self.dialect.is_sequence() || found.len() > MOST_GUARDS => {}
            Expression::Prefix(prefix) => {
                prefix.operand().into_iter().for_each(|inner| self.guards(inner, !outcome, found))
            }
            Expression::Logical(joined) if is_joined_by(joined, if outcome { AndWord } else { OrWord }) => {
                joined.operands().for_each(|(_, operand)| self.guards(operand, outcome, found));
            }
            Expression::Reference(call) => {
                let predicate =
                    call.segments().next().filter(|first| first.name.is(if outcome { "FINITE" } else { "BADVAL" }));
                if let Some(arguments) = predicate.and_then(|predicate| predicate.arguments) {
                    found.extend(
                        arguments.node().leaves().filter_map(|token| self.names.entity(ast::Name::cast(token)?)),
                    );
                }
            }
            _ => {}
        }
    }
}

pub(super) fn is_joined_by(node: ast::Logical<'_>, operator: SyntaxKind) -> bool {
    ast::keyword(node).is_some_and(|first| first.kind() == operator)
}

/// The XOR of an operand that has no parentheses around it.
fn bare_exclusive(operand: Expression<'_>) -> Option<Token<'_>> {
    match operand {
        Expression::Logical(inner) => ast::keyword(inner),
        Expression::Prefix(prefix) if prefix.node().token(NotWord).is_some() => bare_exclusive(prefix.operand()?),
        _ => None,
    }
}
