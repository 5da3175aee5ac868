//! Parameters that a point very probably lacks, or has with another type.

use clextol_syntax::cl::ast::Item;

use super::{Resolver, world::ParameterFault};
use crate::{
    Level, TextEdit,
    base::spelling,
    cl::{
        model::{Expected, Name, Sight, Type},
        source::definitions::{List, Member},
    },
    plant::point_types::PointType,
    rules,
};

impl<'a> Resolver<'_, 'a> {
    /// Gives whether the name of a parameter may be right.
    pub(super) fn expect_parameter(&mut self, sight: Sight<'a>, name: Name<'a>) -> bool {
        let fault = self.is_worth_advice().then(|| self.world.parameter_fault(sight, name.text())).flatten();
        let Some(fault) = fault.filter(|_| !self.is_doubtful(name)) else { return true };
        let title = sight.list.and_then(|list| PointType::named(&list.name)).map(|known| known.title);
        let owner = match (sight.exported, title, sight.list) {
            (Some(point), Some(title), _) => Some(format!("{}, {title},", point.tag)),
            (None, Some(title), _) => Some(title.to_owned()),
            (.., list) => list.map(|list| format!("a point of the type {}", list.name)),
        };
        let (message, meant) = match (fault, owner) {
            (ParameterFault::Foreign, Some(owner)) => {
                (format!("{owner} has no parameter `{}`", name.text()), self.world.counterpart_on(sight, name.text()))
            }
            (ParameterFault::Slip(meant), _) => (format!("no parameter `{}` is known", name.text()), Some(meant)),
            (ParameterFault::Foreign, None) => return true,
        };
        let found = self.report(&rules::UNKNOWN_PARAMETER, name.range(), message).suggest(meant);
        sight.exported.map(|point| found.related(point.span, "exported here"));
        false
    }

    pub(super) fn unknown_member(&mut self, name: Name<'a>, list: &'a List) {
        let meant = self.is_worth_advice().then(|| spelling::closest(name.text(), list.member_names())).flatten();
        // A slip in the list has been reported there.
        if self.may_be_declared(name) || meant.is_some_and(|listed| self.world.is_slip_from(listed, name.text())) {
            return;
        }
        let message = format!("{} has no parameter `{}`", list.name, name.text());
        let found = self.report(&rules::UNKNOWN_MEMBER, name.range(), message).suggest(meant);
        found.at_most(if list.is_partial { Level::Warning } else { Level::Error });
    }

    /// A PARAMETER of a block or a list, which names what the point has already.
    pub(super) fn parameter_declared(&mut self, sight: Sight<'a>, name: Name<'a>, declared: Type<'a>) {
        self.expect(name, Expected::DeclaredParameter(sight));
        let is_custom = self.world.custom_parameter(sight.exported, name.text()).is_some();
        if self.dialect.is_sequence() || !self.expect_parameter(sight, name) || is_custom {
            return;
        }
        let Some((_, member)) = self.world.standard_parameter(sight, name.text()) else { return };
        let standard = self.world.type_of_member(member).base;
        if !standard.agrees(declared.base) && !standard.states().is_some_and(|states| states.is_self_defining) {
            let message = format!("the standard parameter {} is {standard}, not {}", member.name, declared.base);
            let edit = self.retyping(name, member);
            let found = self.report(&rules::TYPE_MISMATCH, name.range(), message).at_most(Level::Warning);
            edit.map(|edit| found.fix(format!("Declare it as {standard}"), [edit]));
        }
    }

    /// Gives the only name of the declaration on this line the type of `member`.
    fn retyping(&self, name: Name<'a>, member: &'a Member) -> Option<TextEdit> {
        let (Some(Item::Parameter(parameter)), file) = (self.line().item, self.file) else { return None };
        let type_name = self.world.nameable_type(member).filter(|_| parameter.names().count() == 1)?;
        Some(match parameter.type_definition() {
            Some(written) => TextEdit::replace(file.span(written.name()?.range()), type_name),
            None => TextEdit::insert(file, name.range().end(), format!(" : {type_name}")),
        })
    }
}
