//! The states of digital points.

use clextol_syntax::{
    TypedNode,
    cl::ast::{Name, Statement},
};

use super::reach::Setting;
use crate::{
    Language, Level,
    cl::{
        check::Checker,
        definitions::{Enumeration, State},
        dialect::Dialect,
        types::{Base, Type},
    },
    plant::{Point, point_types::Class},
    rules, spelling,
};

/// The state of an output that has not been commanded. No export lists it.
const NONE: &str = "NONE";

impl<'a> Checker<'a> {
    /// The type of a PV or OP that has states. A PV has further ones, so its states are only offered.
    pub(super) fn discrete_type(&self, point: &Point, parameter: &str) -> Option<Type<'a>> {
        let is_input = matches!(point.class(), Some(Class::DigitalInput | Class::BoxFlag | Class::ApplicationFlag));
        let is_output = parameter == "OP" && !is_input;
        if point.states.is_empty() || !(is_output || parameter == "PV") {
            return None;
        }
        let states =
            point.states.iter().map(|(name, range)| State { name: name.clone(), span: point.span.file.span(*range) });
        let states = &*self.state_lists.alloc(Enumeration {
            name: "".into(),
            span: point.span,
            states: states.collect(),
            is_partial: true,
            is_unordered: true,
        });
        Some(Type::scalar(if is_output && point.has_all_states {
            Base::Enumeration(states)
        } else {
            Base::Probably(states)
        }))
    }

    /// A name that is none of the known states of `wanted`, where one of its states can stand.
    pub(in crate::cl::check) fn foreign_state(&mut self, name: Name<'a>, wanted: Base<'a>) {
        let Base::Enumeration(states) = wanted else { return };
        // The export and the program may have been read in different code pages.
        let is_plain = name.text().is_ascii() && states.state_names().all(str::is_ascii);
        let is_exported = states.span.file.language(self.db) == Language::Export;
        if !is_exported || !is_plain || name.is(NONE) || states.state(name.text()).is_some() {
            return;
        }
        let meant = spelling::closest(name.text(), states.state_names());
        if meant.is_none() && self.may_be_bound_parameter(name) {
            return;
        }
        let (tag, choices) = (states.span.text(self.db), spelling::alternatives(states.state_names()));
        let message = format!("`{}` is not a state of {tag}, which takes {choices}", name.text());
        self.report(&rules::UNKNOWN_STATE, name.range(), message)
            .at_most(Level::Warning)
            .suggest(meant)
            .related(states.span, "exported here");
    }

    fn may_be_bound_parameter(&self, name: Name<'a>) -> bool {
        let opens = |node| matches!(Statement::cast(node), Some(Statement::StateChange(it)) if it.range().start() == name.range().start());
        !self.dialect.is_sequence()
            && self.names.bound.is_open
            && !self.line.node.node().path_to(name.range().start()).any(opens)
    }

    /// Unlike a PM, the later controllers count NONE among the states of a digital composite.
    pub(super) fn expect_none_in_argument(&mut self, point: Name<'a>, parameter: Name<'a>) {
        let is_composite = || self.exported(Some(point)).and_then(Point::class) == Some(Class::DigitalComposite);
        if self.dialect == Dialect::Pm || !(parameter.is("PV") || parameter.is("OP")) || !is_composite() {
            return;
        }
        let Setting::Argument(Some(formal)) = self.setting_of(point) else { return };
        if formal.written.states.as_ref().is_some_and(|states| states.state(NONE).is_none()) {
            let message = format!("a digital composite also has the state NONE, which `{}` must list", formal.name);
            self.report(&rules::TYPE_MISMATCH, point.range().cover(parameter.range()), message)
                .at_most(Level::Warning)
                .related(formal.span, "declared here");
        }
    }
}
