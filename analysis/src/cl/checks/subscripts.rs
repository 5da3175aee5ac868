//! Subscripts, against the bounds of their array.

use super::Check;
use crate::{
    cl::{
        model::{ExpressionId, Name, Program},
        source::Report,
    },
    rules,
};

pub(super) const RULES: &[Check] = &[constant_subscripts];

fn constant_subscripts(program: &Program<'_>, report: &mut Report<'_>) {
    for element in (0..program.expressions.len()).map(ExpressionId::from).filter(|&id| program.element(id).is_some()) {
        for subscript in bounded(program, element) {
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

/// Those of an expression, if it is an element.
pub(super) fn bounded<'a>(program: &Program<'a>, element: ExpressionId) -> Vec<Bounded<'a>> {
    let Some((array, type_, subscripts)) = program.element(element) else { return Vec::new() };
    let pairs = subscripts.iter().zip(type_.dimensions()).filter(|_| subscripts.len() == type_.dimensions().count());
    pairs.filter_map(|(&id, dimension)| Some(Bounded { id, array, bounds: dimension.bounds()? })).collect()
}
