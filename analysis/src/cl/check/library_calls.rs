//! Calls of library routines that compile, and then fail because of what they are given.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Expression, Mode},
};

use super::{
    Checker,
    arguments::{Actual, is_same_text},
    flow::Event,
    value::{Constant, Form, Subscript, Value},
};
use crate::{
    TextEdit,
    base::spelling,
    cl::{
        routine::{Demand, Formal, Routine},
        types::{Base, Shape},
    },
    rules,
};

impl<'a> Checker<'a> {
    fn fails(&mut self, item: Expression<'a>, message: impl Into<String>) {
        self.report(&rules::FAILING_CALL, item.range(), message);
    }

    /// What the tag on one argument in the library asks.
    pub(super) fn demand(&mut self, formal: &Formal, demand: &Demand, (item, value): Actual<'a>) {
        let amount = value.constant.and_then(Constant::amount);
        let unit = if value.seconds().is_some() { " seconds" } else { "" };
        let needed = match *demand {
            Demand::Range(low, _) if amount.is_some_and(|amount| amount < low) => format!("at least {low}{unit}"),
            Demand::Range(_, high) if amount.is_some_and(|amount| amount > high) => format!("at most {high}{unit}"),
            Demand::OneOf(ref allowed) if amount.is_some_and(|amount| !allowed.contains(&amount)) => {
                spelling::alternatives(allowed.iter().map(f64::to_string))
            }
            Demand::Takes(ref forms)
                if !forms.split('|').any(|form| form.split_whitespace().all(|word| may_be(value, word))) =>
            {
                spelling::alternatives(forms.split('|').map(described))
            }
            Demand::UpperCase(length) => return self.upper_case(formal, length, (item, value)),
            Demand::Reference => return self.plain_reference(item, value),
            _ => return,
        };
        self.fails(item, format!("the call fails unless `{}` is {needed}", formal.name));
    }

    fn upper_case(&mut self, formal: &Formal, length: usize, (item, value): Actual<'a>) {
        if value.text().is_some_and(|text| text.chars().take(length).any(|letter| letter.is_ascii_lowercase())) {
            let edit = item
                .string()
                .map(|_| TextEdit::replace(self.span(item.range()), item.node().to_string().to_ascii_uppercase()));
            let found =
                self.report(&rules::FAILING_CALL, item.range(), format!("`{}` must be in capitals", formal.name));
            edit.map(|edit| found.fix("Write it in capitals", [edit]));
        }
    }

    fn plain_reference(&mut self, item: Expression<'a>, value: Value<'a>) {
        if value.subscript != Subscript::None || !matches!(value.form, Form::Point | Form::Parameter | Form::Unknown) {
            self.report(
                &rules::INVALID_ARGUMENT,
                item.range(),
                "this must name a point or a parameter, without a subscript",
            );
        }
    }

    /// What depends on several arguments of a library subroutine.
    pub(super) fn library_call(&mut self, routine: &'a Routine, actuals: &[Actual<'a>]) {
        self.note_status(routine, actuals);
        match *actuals {
            [target, source, _] if routine.is("Move_Parameter") => self.move_parameter(target, source),
            [_, (_, target), to, _, (_, source), from] if routine.is("Modify_String") => {
                self.position(to, target.capacity.map(usize::from), "the target");
                let literal = source.text().map(|text| text.chars().count()).filter(|_| !self.dialect.is_sequence());
                self.position(from, literal.or(source.capacity.map(usize::from)), "the source");
            }
            [.., (format, value)] if routine.is("Number_To_String") && self.dialect.is_sequence() => {
                let is_literal = value.constant.is_some() || value.form == Form::Unknown;
                if !is_literal {
                    self.report(
                        &rules::INVALID_ARGUMENT,
                        format.range(),
                        "in a sequence the format must be a string literal",
                    );
                }
            }
            [(item, value)] if routine.is("Set_Bad") => {
                let spoilt = value.variable().filter(|&id| self.can_be_bad(id) && item.bare_name().is_some());
                spoilt.into_iter().for_each(|id| self.event(Event::Spoils(id)));
            }
            [_, (product, _), _, _, _, (left, _), (right, _)] if routine.is("AMCL02$Multiply_Matrices") => {
                let is_factor = is_same_text(product, left) || is_same_text(product, right);
                if is_factor {
                    self.fails(product, "the product cannot be stored into one of its factors");
                }
            }
            [_, result, _, _, source] if routine.is("AMCL02$Transpose_Matrix") => self.same_home(result, source),
            [_, _, result, order, _, matrix, ..] if routine.is("AMCL02$Matrix_Inversion") => {
                self.same_home(result, matrix);
                let most = if self.place.is_background { 25.0 } else { 15.0 };
                if matrix.1.type_.is_array() && order.1.number().is_some_and(|order| order > most) {
                    self.fails(order.0, format!("this block can invert a LOCAL matrix of order {most} at most"));
                }
            }
            _ => {}
        }
    }

    fn note_status(&mut self, routine: &Routine, actuals: &[Actual<'a>]) {
        let is_status =
            |formal: &Formal| formal.mode == Mode::Out && formal.name.to_ascii_lowercase().ends_with("status");
        let status = routine.formals.iter().position(is_status).and_then(|position| actuals.get(position));
        if let Some((id, item)) = status.and_then(|(item, value)| Some((value.variable()?, item))) {
            let span = self.span(item.range());
            self.names[id].status_of.get_or_insert(span);
        }
    }

    fn position(&mut self, (item, value): Actual<'a>, length: Option<usize>, what: &str) {
        let length = length.unwrap_or(self.dialect.longest_string());
        if value.number().is_some_and(|position| position.round() > length as f64) {
            self.fails(
                item,
                format!(
                    "this position is past the end of {what}, which has {}",
                    spelling::counted(length, "character")
                ),
            );
        }
    }

    /// A string names a matrix in a work area.
    fn same_home(&mut self, (item, result): Actual<'a>, (_, source): Actual<'a>) {
        if !result.base().agrees(source.base()) {
            self.fails(item, "the matrices must all be arrays, or all be in a work area");
        }
    }

    fn move_parameter(&mut self, (target, to): Actual<'a>, (source, from): Actual<'a>) {
        let are_alike = match (to.base(), from.base()) {
            // Which parameters the points have, only the system knows.
            (Base::Point(_), Base::Point(_)) => true,
            // A self-defining enumeration mixes with others, and only a parameter can be one.
            (Base::Enumeration(_), Base::Enumeration(_)) if to.variable().is_none() || from.variable().is_none() => {
                true
            }
            (to, from) => to.agrees(from),
        };
        let sizes =
            [to, from].map(|value| value.type_.length().filter(|_| !matches!(value.type_.shape, Shape::Unknown)));
        if !are_alike || matches!(sizes, [Some(to), Some(from)] if to != from) {
            return self.fails(
                source,
                format!("the move fails: the target is {}, and the source is {}", to.type_, from.type_),
            );
        }
        let fault = |(item, value): Actual<'a>| {
            let most = match (value.base(), value.form) {
                (Base::String, Form::Parameter) => {
                    return Some((item, "a string array that is a parameter cannot be moved whole".to_owned()));
                }
                (Base::String, _) => 50,
                (Base::Time, _) => 666,
                (Base::Point(_), _) => 500,
                _ => 1000,
            };
            (value.type_.length()? > most).then(|| (item, format!("a move takes {most} elements of this type at most")))
        };
        let arrays = [(target, to), (source, from)].into_iter().filter(|(_, value)| value.type_.is_array());
        if let Some((item, message)) = arrays.into_iter().find_map(fault) {
            self.fails(item, message);
        }
    }
}

/// Whether `value` may be what one word of a `@takes` tag says.
fn may_be(value: Value<'_>, word: &str) -> bool {
    let base = value.base();
    match word {
        "local" => value.form != Form::Parameter,
        "parameter" => matches!(value.form, Form::Parameter | Form::Unknown),
        "scalar" => !value.type_.is_array(),
        "array" => !value.type_.is_scalar(),
        "vector" => !value.type_.is_scalar() && value.type_.dimensions().count() < 2,
        "enumeration" => base.is_unknown() || base.is_discrete(),
        "point" => base.agrees(Base::Point(None)),
        _ => match (Base::predefined(word), word.parse::<usize>()) {
            (Some(named), _) => base.agrees(named),
            (_, Ok(least)) => !value.type_.is_array() || value.type_.length().is_none_or(|length| length >= least),
            _ => true,
        },
    }
}

/// One alternative of a `@takes` tag, in words: `local number array` is "a LOCAL number array".
fn described(form: &str) -> String {
    let words = form.split_whitespace().filter(|&word| word != "scalar").map(|word| match word {
        "local" => "LOCAL".to_owned(),
        "vector" => "array of one dimension".to_owned(),
        _ if word.parse::<usize>().is_ok() => format!("of {word} elements or more"),
        _ => word.to_owned(),
    });
    let words = words.collect::<Vec<_>>().join(" ");
    match words.as_str() {
        "" => "a single value".to_owned(),
        _ if form.contains("scalar") => format!("a single {words}"),
        _ if words.starts_with(['a', 'e']) => format!("an {words}"),
        _ => format!("a {words}"),
    }
}
