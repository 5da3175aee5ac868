//! Subscripts, against the bounds of their array.

use super::Check;
use crate::{
    cl::{
        model::{ExpressionId, Name, Program, Type},
        source::Report,
    },
    rules,
};

pub(super) const RULES: &[Check] = &[constant_subscripts];

fn constant_subscripts(program: &Program<'_>, report: &mut Report<'_>) {
    for element in (0..program.expressions.len()).filter_map(|id| program.element(id.into())) {
        for subscript in bounded(element) {
            if let Some(fault) = program.value(subscript.id).number().and_then(|number| subscript.fault(number)) {
                report.add(&rules::OUT_OF_BOUNDS, program[subscript.id].at, fault);
            }
        }
    }
}

/// A subscript of a dimension whose bounds are known.
pub(super) struct Bounded<'a> {
    pub(super) id: ExpressionId,
    array: Name<'a>,
    bounds: (i32, i32),
}

impl Bounded<'_> {
    /// What is wrong if it has this value.
    pub(super) fn fault(&self, number: f64) -> Option<String> {
        let (low, high) = self.bounds;
        (number.round() < low.into() || number.round() > high.into())
            .then(|| format!("{number} is outside `{}`, which goes from {low} to {high}", self.array.text()))
    }
}

/// Those of an [element](Program::element).
pub(super) fn bounded<'a>(element: (Name<'a>, Type<'a>, &[ExpressionId])) -> impl Iterator<Item = Bounded<'a>> {
    let (array, type_, subscripts) = element;
    let fits = subscripts.len() == type_.dimensions().count();
    let pairs = subscripts.iter().zip(type_.dimensions()).filter(move |_| fits);
    pairs.filter_map(move |(&id, dimension)| Some(Bounded { id, array, bounds: dimension.bounds()? }))
}
