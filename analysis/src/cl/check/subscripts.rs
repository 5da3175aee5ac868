//! Subscripts, against the dimensions of their array.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Expression, Segment},
};

use super::{
    Checker,
    value::{Form, Subscript, Value},
};
use crate::{
    base::spelling,
    cl::types::{Base, Dimension, Shape, Type},
    rules,
};

impl<'a> Checker<'a> {
    /// The element of `whole` that the segment's subscripts select, if it has any.
    pub(super) fn subscripted(&mut self, whole: Value<'a>, segment: Segment<'a>) -> Value<'a> {
        let Some(list) = segment.arguments else { return whole };
        let count = list.items().count();
        let fault = match whole.type_.shape {
            Shape::Scalar => Some("is not an array, and takes no subscript".to_owned()),
            Shape::Unknown => (count > 1 && self.dialect.is_sequence() && whole.form != Form::Unknown)
                .then(|| "takes one subscript at most".to_owned()),
            Shape::Array(..) => {
                let dimensions = whole.type_.dimensions().count();
                (count != dimensions).then(|| format!("takes {}", spelling::counted(dimensions, "subscript")))
            }
        };
        if let Some(fault) = &fault {
            self.report(&rules::INVALID_SUBSCRIPT, list.range(), format!("`{}` {fault}", segment.name.text()));
        }
        let unknown =
            if self.dialect.is_sequence() && fault.is_none() { Dimension::Numbers(None) } else { Dimension::Unknown };
        let mut dimensions = whole.type_.dimensions().filter(|_| fault.is_none());
        let mut element = Value { type_: Type::scalar(whole.base()), subscript: Subscript::Constant(None), ..whole };
        let was_folded = std::mem::replace(&mut self.evaluation.is_folded, true);
        let carried = self.evaluation.carried.len();
        for item in list.items() {
            let index = self.subscript(item, dimensions.next().unwrap_or(unknown), segment);
            if index.constant.is_none() {
                element.subscript = Subscript::Computed;
                element.words = element.words.saturating_add(index.words).saturating_add(1);
            } else if count == 1 {
                element.subscript = Subscript::Constant(index.number().map(|number| number.round() as i32));
            }
        }
        self.evaluation.carried.truncate(carried);
        self.evaluation.is_folded = was_folded;
        element
    }

    fn subscript(&mut self, item: Expression<'a>, dimension: Dimension<'a>, array: Segment<'a>) -> Value<'a> {
        let index = self.typed(item, dimension.index(), "this subscript");
        if matches!(dimension, Dimension::Unknown) && matches!(index.base(), Base::Time | Base::String) {
            self.report(&rules::INVALID_SUBSCRIPT, item.range(), format!("a subscript cannot be {}", index.base()));
        }
        let Some((low, high)) = dimension.bounds() else { return index };
        let is_outside = |number: &f64| number.round() < low.into() || number.round() > high.into();
        let outside = |number| format!("{number} is outside `{}`, which goes from {low} to {high}", array.name.text());
        if let Some(number) = index.number().filter(is_outside) {
            self.report(&rules::OUT_OF_BOUNDS, item.range(), outside(number));
        } else if let Some((sweep, number)) =
            index.sweep.and_then(|sweep| Some((sweep, sweep.ends.into_iter().map(f64::from).find(is_outside)?)))
        {
            self.sweep_outside(sweep, item.range(), outside(number));
        }
        index
    }
}
