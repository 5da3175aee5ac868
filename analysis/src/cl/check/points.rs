//! What is known of the plant's points, which no source file declares. The rest of the checker asks only here.

use clextol_syntax::cl::ast::Name;
use smol_str::{SmolStr, format_smolstr};

use super::{Checker, naming::is_box};
use crate::{
    Span,
    cl::{
        definitions::{List, Member},
        key,
        types::{Base, Type},
    },
    table::{Description, Role},
};

impl<'a> Checker<'a> {
    /// The parameters that `point` has or may have.
    pub(super) fn parameters_of(&self, point: Option<Name<'a>>) -> Option<&'a List> {
        self.library.point_list(if point.is_some_and(is_box) { "$BOX" } else { "$ANY_POINT" })
    }

    pub(super) fn known_parameter(&self, point: Option<Name<'a>>, parameter: &str) -> Option<(&'a List, &'a Member)> {
        let list = self.parameters_of(point)?;
        Some((list, list.member(&key(parameter))?))
    }

    pub(super) fn parameter_type(&self, point: Name<'a>, parameter: &str) -> Type<'a> {
        match self.known_parameter(Some(point), parameter).map(|(_, member)| self.type_of_member(member)) {
            Some(type_) if is_box(point) => type_,
            Some(Type { base: Base::Enumeration(states), .. }) => {
                Type { base: Base::Probably(states), ..Type::UNKNOWN }
            }
            _ => Type::UNKNOWN,
        }
    }

    /// The one name of a parameter or element in the whole plant. `point` is none for the bound point.
    pub(super) fn place(&self, point: Option<Name<'a>>, parameter: &str, index: Option<i64>) -> Option<SmolStr> {
        let (point, parameter) = (key(point.or(self.names.bound.point)?.text()), key(parameter));
        Some(match index {
            Some(index) => format_smolstr!("{point}.{parameter}({index})"),
            None => format_smolstr!("{point}.{parameter}"),
        })
    }

    /// A tag's hover, and its definition outside the program.
    pub(super) fn describe_point(&self, point: Name<'a>) -> (Description, Option<Span>) {
        let prose =
            if is_box(point) { "The controller as a whole, with the storage that its sequences share." } else { "" };
        (Description::new(format!("POINT {}", point.text()), prose), None)
    }

    /// A tag in an EXTERNAL or in the program's heading.
    pub(super) fn point_named(&mut self, _point: Name<'a>) {}

    /// One point of a state change.
    pub(super) fn state_changed(&mut self, _point: Name<'a>, _state: Name<'a>) {}

    /// The process module of an INITIATE.
    pub(super) fn module_initiated(&mut self, _point: Name<'a>) {}

    /// A use of `point.parameter`.
    pub(super) fn parameter_reached(&mut self, _point: Name<'a>, _parameter: Name<'a>, _role: Role) {}

    /// A name that we do not know, where a state of `wanted` can stand.
    pub(super) fn foreign_state(&mut self, _name: Name<'a>, _wanted: Base<'a>) {}
}
