//! What a place asks of the type of its expression.

use super::Resolver;
use crate::{
    Diagnostic, Fix,
    cl::model::{Base, Expression, ExpressionId, ExpressionKind, Form, Program, Value},
    rules::{self, Rule},
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn report_on(
        &mut self,
        rule: &'static Rule,
        id: ExpressionId,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.report.add(rule, self.program[id].at, message)
    }

    /// What is refused is unknown from then on.
    pub(super) fn refuse(&mut self, rule: &'static Rule, id: ExpressionId, message: impl Into<String>) {
        self.report_on(rule, id, message);
        self.program[id].value = Value::UNKNOWN;
    }

    /// Refuses a condition and a point.
    #[inline]
    pub(super) fn expect_plain(&mut self, id: ExpressionId) {
        let value = self.program.value(id);
        if matches!(value.form, Form::Condition | Form::Point) || matches!(value.base(), Base::Point(_)) {
            self.refuse_as_value(id);
        }
    }

    #[cold]
    fn refuse_as_value(&mut self, id: ExpressionId) {
        let (value, quoted) = (self.program.value(id), || self.program.quote(id));
        let (rule, message) = match value.form {
            Form::Condition => {
                let advice = "write `(WHEN ... : On; WHEN OTHERS : Off)` in a SET to make one";
                (&rules::CONDITION_AS_VALUE, format!("a condition is not a value: {advice}"))
            }
            Form::Point => {
                let advice = "name one of its parameters, such as `.PV`";
                (&rules::POINT_AS_VALUE, format!("{} is a point, not a value: {advice}", quoted()))
            }
            _ => {
                let advice = "only Move_Parameter copies one, and only Equal_Point_ID compares two";
                (&rules::POINT_AS_VALUE, format!("{} holds a point: {advice}", quoted()))
            }
        };
        let constant = value.constant;
        self.refuse(rule, id, message);
        self.program[id].value.constant = constant;
    }

    /// Refuses a whole array too.
    #[inline]
    pub(super) fn expect_single(&mut self, id: ExpressionId) {
        self.expect_plain(id);
        if self.program.value(id).type_.is_array() {
            self.report_whole_array(id);
            self.program[id].value = Value::UNKNOWN;
        }
    }

    #[cold]
    pub(super) fn report_whole_array(&mut self, id: ExpressionId) {
        let message = format!("{} is a whole array, and needs a subscript here", self.program.quote(id));
        self.report_on(&rules::INVALID_SUBSCRIPT, id, message);
    }

    /// Gives whether the value suits `base`, the type of `what`.
    #[inline]
    pub(super) fn expect_base(
        &mut self,
        id: ExpressionId,
        base: Base<'a>,
        what: impl FnOnce(&Program<'a>) -> String,
    ) -> bool {
        let suits = self.program.suits(id, base);
        if !suits {
            self.report_mismatch(id, base, &what(&self.program));
        }
        suits
    }

    #[cold]
    fn report_mismatch(&mut self, id: ExpressionId, base: Base<'a>, what: &str) {
        let program = &self.program;
        match (program.value(id).form, base, program.bare_name(program.unwrapped(id))) {
            (Form::State, Base::Enumeration(states), Some(name)) => _ = self.unknown_state(name, states),
            _ => {
                let found = program.value(id).base();
                let message = format!("{what} is {base}, and {} is {found}", program.quote(id));
                let fixes = self.literal_fixes(id, base);
                self.report_on(&rules::TYPE_MISMATCH, id, message).fixes = fixes;
            }
        }
    }

    /// What could stand in the place of a literal that is not of the type `wanted`.
    fn literal_fixes(&self, id: ExpressionId, wanted: Base<'a>) -> Vec<Fix> {
        let Expression { kind: ExpressionKind::Literal(literal), at, .. } = self.program[id] else { return Vec::new() };
        let (text, number) = (literal.text(), literal.amount());
        let text = text.as_deref().map(str::trim);
        let is_plain = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let meant = match (wanted, wanted.states()) {
            (_, Some(states)) if let Some(state) = text.and_then(|text| states.state(text)) => {
                Some(self.dialect.as_written(&state.name))
            }
            (_, Some(states)) => return self.state_fixes(at.span, states),
            (Base::Number, _) => {
                text.filter(is_plain).and_then(|text| text.parse::<f64>().ok()).map(|it| it.to_string())
            }
            (Base::Logical, _) => {
                let is_written = |&(state, amount): &(&str, f64)| {
                    number == Some(amount) || text.is_some_and(|it| it.eq_ignore_ascii_case(state))
                };
                [("Off", 0.0), ("On", 1.0)].into_iter().find(is_written).map(|(state, _)| state.to_owned())
            }
            _ => None,
        };
        meant.into_iter().map(|meant| Fix::change(at.span, meant)).collect()
    }
}
