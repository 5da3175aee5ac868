//! `let`, in its four forms.

use clextol_syntax::extol::{ast::Statement, table::Slot};

use super::{
    arguments::Arguments,
    checker::Checker,
    types::{Number, Type},
    value::{Origin, Value},
};
use crate::rules::*;

impl<'a> Checker<'a> {
    pub(super) fn assignment(&mut self, statement: Statement<'a>, arguments: Arguments<'_, 'a>) {
        let [(Slot::Destination, destination), (slot, source)] = arguments.0 else { return };
        if *slot == Slot::Value {
            return self.copy(statement, destination, source);
        }
        let target = match &destination.ty {
            Type::Pointer(target) => target,
            Type::Unknown => &Type::Unknown,
            _ => {
                let message = format!("only a pointer can point, and this is {}", destination.describe());
                self.add(&INVALID_POINTER, destination.range, message);
                return;
            }
        };
        let message = match (target, &source.ty, slot) {
            (Type::Unknown | Type::Prototype(_), _, Slot::Block) => return,
            (_, _, Slot::Block) => {
                format!("only a pointer to a prototype can point to a block, and this is a `{}`", destination.ty)
            }
            (Type::Prototype(_), ..) => "a pointer to a prototype is aimed with `point to block`".to_owned(),
            (_, Type::Array(_) | Type::Pointer(_), _) => format!("no pointer can point to {}", source.describe()),
            _ if !target.agrees(&source.ty) => format!("a `{}` cannot point to {}", destination.ty, source.describe()),
            _ => return self.aim(destination, source, source.origin == Origin::Step),
        };
        let is_about_pointer = *slot == Slot::Block;
        self.add(&INVALID_POINTER, if is_about_pointer { destination.range } else { source.range }, message);
    }

    /// A pointer must not outlive, or lie further away than, the local variable that it is given.
    fn aim(&mut self, pointer: &Value<'a>, target: &Value<'a>, is_step_variable: bool) {
        if pointer.origin == Origin::Foreign {
            self.add(&NOT_LOCAL, pointer.range, "a pointer of another unit cannot point to local data");
        } else if pointer.origin == Origin::Unit && is_step_variable {
            self.add(
                &DANGLING_POINTER,
                target.range,
                "this variable ends with the step, and the unit's pointer to it stays",
            );
        }
    }

    fn copy(&mut self, statement: Statement<'a>, destination: &Value<'a>, source: &Value<'a>) {
        let is_bytes = |value: &Value<'_>| {
            matches!(&value.ty, Type::Array(array) if array.columns().is_none_or(|columns| columns == 1))
                && value.ty.is_array_of(&[Number::Byte])
        };
        let pairs = [(destination, source), (source, destination)];
        if let Some((_, text)) = pairs.iter().find(|(bytes, text)| is_bytes(bytes) && matches!(text.ty, Type::Text(_)))
        {
            if text.origin == Origin::Foreign {
                self.add(
                    &REMOTE_COPY,
                    text.range,
                    "a string of another unit is not converted to or from bytes: copy it to a local string",
                );
            }
            return;
        }
        let is_text_field = destination.origin == Origin::Field && matches!(source.ty, Type::Text(_));
        if !is_text_field && !self.store(source, &destination.ty) {
            return;
        }
        if let Origin::Address { of_step_variable } = source.origin {
            self.aim(destination, source, of_step_variable);
        } else if destination.is_remote() && source.is_remote() {
            let message = "a copy with both sides outside this unit fails: go through a local variable";
            self.add(&REMOTE_COPY, statement.keyword_range(), message);
        }
    }

    /// Checks that `value` can go into a place of type `ty`, and gives whether it can.
    pub(super) fn store(&mut self, value: &Value<'a>, ty: &Type) -> bool {
        let converts = value.converts_to(ty);
        if converts {
            self.fit_constant(value, ty);
        } else {
            let advice = match (ty, &value.ty) {
                (Type::Pointer(_), Type::Pointer(_)) => "",
                (Type::Pointer(_), _) => ": aim a pointer with `point to`, or store through it with `@`",
                (Type::Text(_), Type::Number(_)) => ": convert it with `format`",
                (Type::Number(_), Type::Text(_)) => ": convert it with `unformat`",
                _ => "",
            };
            self.add(
                &TYPE_MISMATCH,
                value.range,
                format!("{} cannot be stored in {}{advice}", value.describe(), ty.describe()),
            );
        }
        converts
    }

    pub(super) fn fit_constant(&mut self, value: &Value<'a>, ty: &Type) {
        match (ty, value.number(), value.text()) {
            (Type::Number(number), Some(constant), _) if !number.range().contains(&constant.trunc()) => {
                let (least, most) = number.range().into_inner();
                let range =
                    if number.is_integral() { format!("{least} to {most}") } else { format!("up to {most:.1e}") };
                self.add(
                    &INVALID_VALUE,
                    value.range,
                    format!("{} holds {range}, so what is stored depends on the controller", ty.describe()),
                );
            }
            (&Type::Text(Some(room)), _, Some(text)) if text.length() > room as usize => {
                self.add(
                    &TRUNCATED_TEXT,
                    value.range,
                    format!("this has {} characters, and only {room} are stored", text.length()),
                );
            }
            _ => {}
        }
    }
}
