//! Comparisons, range tests, and the logical operators that join them.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind::{Equal, NotEqual, NotWord, XorWord},
        ast::{self, Expression},
    },
};
use smallvec::SmallVec;

use super::{Resolver, operators::operator};
use crate::{
    cl::model::{Base, ExpressionId, ExpressionKind, Form, Operand, Operator, Range, Value},
    rules,
};

const CERTAIN: u8 = 3;

impl<'a> Resolver<'_, 'a> {
    /// A condition or a Logical value.
    pub(super) fn condition(&mut self, written: Expression<'a>) -> ExpressionId {
        let id = self.read(written, Some(Base::Logical));
        self.expect_truth(id);
        id
    }

    pub(super) fn expect_truth(&mut self, id: ExpressionId) {
        if self.program.value(id).form == Form::Condition {
            return;
        }
        self.expect_single(id);
        let base = self.program.value(id).base();
        if !base.agrees(Base::Logical) {
            let quoted = self.program.quote(id);
            let message = format!("{quoted} is {base}, not a condition or a LOGICAL: compare it with something");
            self.report_on(&rules::TYPE_MISMATCH, id, message);
        }
    }

    #[inline(never)]
    pub(super) fn logical(&mut self, node: ast::Logical<'a>) -> ExpressionId {
        let is_exclusive = ast::keyword(node).is_some_and(|joint| joint.kind() == XorWord);
        let (mut operands, mut result) = (SmallVec::<[_; 4]>::new(), Value::scalar(Base::Logical, Form::Computed));
        for (token, operand) in node.operands() {
            let id = self.condition(operand);
            let value = self.program.value(id);
            result.constant = value.constant.filter(|_| token.is_none() || result.constant.is_some());
            if value.form == Form::Condition && !is_exclusive {
                result.form = Form::Condition;
            } else if value.form == Form::Condition && result.form != Form::Unknown {
                result.form = Form::Unknown;
                let message = "XOR joins LOGICAL values only: write this with AND, OR and NOT";
                self.report_on(&rules::CONDITION_AS_VALUE, id, message);
            }
            operands.push(Operand { operator: token.map(operator), id, so_far: result.constant });
        }
        self.add(ExpressionKind::Logical(self.world.slice(&operands)), node.range(), result)
    }

    #[inline(never)]
    pub(super) fn comparison(&mut self, node: ast::Relation<'a>) -> ExpressionId {
        let kind = match (node.sides(), ast::keyword(node).map(operator)) {
            // A state takes its type from the other side, which therefore goes first.
            ((Some(left), Some(right)), Some(operator)) if self.is_less_certain(left, right) => {
                let (right, left) = self.compare(right, operator, left);
                ExpressionKind::Comparison(left, operator, right)
            }
            ((Some(left), Some(right)), Some(operator)) => {
                let (left, right) = self.compare(left, operator, right);
                ExpressionKind::Comparison(left, operator, right)
            }
            ((left, right), _) => {
                let side = left.or(right).map(|side| self.read(side, Some(Base::Unknown)));
                ExpressionKind::Unknown(None, self.world.list(side))
            }
        };
        self.add(kind, node.range(), Value::scalar(Base::Logical, Form::Condition))
    }

    fn is_less_certain(&self, one: Expression<'a>, other: Expression<'a>) -> bool {
        let certainty = self.certainty(one);
        certainty < CERTAIN && certainty < self.certainty(other)
    }

    /// How well an operand's type is known without the other side of its comparison: a known state least.
    fn certainty(&self, operand: Expression<'a>) -> u8 {
        let Some(name) = operand.unwrapped().bare_name() else { return CERTAIN };
        let (text, library) = (name.text(), self.world.library);
        match self.find(text) {
            Some(_) => CERTAIN,
            None if self.is_stand_in(name) || name.is("ON") || name.is("OFF") || self.scopes.state(text).is_some() => 0,
            None if library.routine(text).is_some_and(|routine| routine.formals.is_empty()) => CERTAIN,
            None if library.has_state(text) => 1,
            None => 2,
        }
    }

    fn compare(
        &mut self,
        first: Expression<'a>,
        operator: Operator,
        second: Expression<'a>,
    ) -> (ExpressionId, ExpressionId) {
        let one = self.read(first, None);
        let form = self.program.value(one).form;
        self.expect_single(one);
        let base = self.program.value(one).base();
        let other = self.read(second, Some(base));
        self.note_paired(one, self.program.value(other).base());
        // Two arrays, points or conditions are one fault.
        if self.program.value(one).form != form {
            self.program[other].value = Value::UNKNOWN;
        }
        self.expect_single(other);
        if self.expect_base(other, base, |program| program.quote(one)) && !matches!(operator.kind, Equal | NotEqual) {
            let is_unordered =
                |base: &Base<'_>| base.is_discrete() || matches!(base, Base::String) && self.dialect.is_sequence();
            if let Some(base) = [base, self.program.value(other).base()].into_iter().find(is_unordered) {
                let message = format!("{base} has no order: only `=` and `<>` compare it");
                self.report(&rules::INVALID_OPERAND, operator.range, message);
            }
        }
        (one, other)
    }

    #[inline(never)]
    pub(super) fn range_test(&mut self, node: ast::RangeTest<'a>) -> ExpressionId {
        let findings = self.report.count();
        let tested = node.tested().map(|tested| self.typed(tested, Base::Number, "what IN tests"));
        // A range of the same wrong type is no second fault.
        let base = if self.report.count() > findings { Base::Unknown } else { Base::Number };
        let range = node.bounds().map(|range| self.range(range, base));
        let is_negated = node.node().token(NotWord).is_some();
        self.add(
            ExpressionKind::RangeTest { tested, is_negated, range },
            node.range(),
            Value::scalar(Base::Logical, Form::Condition),
        )
    }

    pub(super) fn range(&mut self, range: ast::Range<'a>, base: Base<'a>) -> Range {
        let ends = <[_; 2]>::from(range.ends()).map(|end| Some(self.typed(end?, base, "the end of a range")));
        Range { written: range.range(), ends }
    }
}
