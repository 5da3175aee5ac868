//! The states of digital points and of the standard enumerations, of which we know most but never all.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Expression, Name, Statement},
};

use super::reach::Setting;
use crate::{
    Fix, Language, Level, TextEdit,
    base::{
        slip::{self, Suspicion},
        spelling,
    },
    cl::{
        check::Checker,
        definitions::{Definition, Enumeration, State},
        dialect::Dialect,
        key,
        types::{Base, Type},
        usage,
    },
    plant::{Point, point_types::Class},
    rules,
};

/// The state of an output that has not been commanded. No export lists it, and most enumerations have it.
const NONE: &str = "NONE";
/// A longer list of fixes is of no help.
const MOST_CHOICES: usize = 8;

/// The parameter that a state is stored into or compared with.
#[derive(Clone, Copy)]
pub(super) struct Counterpart<'a> {
    pub(super) point: Option<Name<'a>>,
    pub(super) parameter: &'a str,
    /// The parameter's name, if the state goes with nothing else.
    written: Option<Name<'a>>,
}

pub(super) enum StateFault<'a> {
    Slip(&'a str),
    /// It is a state of the enumeration with this name.
    OfAnother(&'a str),
    /// The export gives all the states, and it is like none of them.
    Missing,
}

impl<'a> Checker<'a> {
    /// The type of a parameter whose states each point names for itself. `standard` is what the dictionary says.
    pub(super) fn own_states(&self, point: Option<&Point>, parameter: &str, standard: Type<'a>) -> Option<Type<'a>> {
        let further = standard.base.states().filter(|states| states.is_self_defining);
        let named = point.filter(|point| !point.states.is_empty());
        let is_input = point.and_then(Point::class).is_some_and(Class::is_two_state_input);
        if further.is_none() && !(named.is_some() && (parameter == "PV" || parameter == "OP" && !is_input)) {
            return None;
        }
        let span = named.map(|point| point.span).or(further.map(|states| states.span))?;
        let states = named.into_iter().flat_map(|point| &point.states);
        // A composite's PV has states for moving and for bad inputs, which it can name as it likes.
        let is_whole = named.is_some_and(|point| point.has_all_states) && (parameter != "PV" || is_input);
        Some(Type::scalar(Base::Enumeration(self.state_lists.alloc(Enumeration {
            name: "".into(),
            span,
            states: states.map(|(name, range)| State { name: name.clone(), span: span.file.span(*range) }).collect(),
            is_partial: true,
            is_unordered: true,
            is_self_defining: !is_whole,
        }))))
    }

    /// The states that the PV of any digital point may have besides its own.
    pub(super) fn further_input_states(&self) -> Option<&'a Enumeration> {
        let Some(Definition::Enumeration(states)) = self.library.definition("$OWN_INPUT") else { return None };
        Some(states)
    }

    /// A name that is none of the known states of `wanted`, where one of its states can stand.
    pub(in crate::cl::check) fn foreign_state(&mut self, name: Name<'a>, wanted: Base<'a>) {
        let Some(states) = wanted.states().filter(|_| self.is_worth_advice()) else { return };
        let counterpart = self.counterpart(name);
        let fault = match self.state_fault(name.text(), wanted, counterpart.map(|it| it.parameter)) {
            Some(StateFault::Missing) if self.may_be_bound_parameter(name) => return,
            Some(fault) => fault,
            None => return,
        };
        let is_exported = self.is_exported(states);
        let owner = if is_exported { states.span.text(self.db) } else { states.name.trim_start_matches('$') };
        let (written, choices) = (name.text(), spelling::alternatives(states.state_names()));
        let (message, meant, other) = match fault {
            StateFault::OfAnother(other) => {
                let other = other.trim_start_matches('$');
                let message = format!("`{written}` is a state of {other}, not of {owner}, which takes {choices}");
                (message, None, counterpart.and_then(|it| self.parameter_with_state(it, name)))
            }
            StateFault::Slip(meant) if !is_exported => {
                (format!("`{written}` is not a state of {owner}"), Some(meant), None)
            }
            _ => {
                let meant = if let StateFault::Slip(meant) = fault { Some(meant) } else { None };
                (format!("`{written}` is not a state of {owner}, which takes {choices}"), meant, None)
            }
        };
        let (meant, choices) = (meant.map(|meant| self.as_written(meant)), self.state_fixes(name.range(), states));
        let found = self.report(&rules::UNKNOWN_STATE, name.range(), message).at_most(Level::Warning);
        other.map(|edit| found.fix(format!("Change the parameter to `{}`", edit.text), [edit]));
        found.fixes.extend(choices.into_iter().filter(|_| meant.is_none()));
        found.suggest(meant);
        is_exported.then(|| found.related(states.span, "exported here"));
    }

    /// A fix for each of a few states, which puts it in the place of the text at `range`.
    pub(in crate::cl::check) fn state_fixes(&self, range: TextRange, states: &Enumeration) -> Vec<Fix> {
        let few = states.states.iter().filter(|state| states.states.len() <= MOST_CHOICES && state.is_writable());
        few.map(|state| Fix::change(self.span(range), self.as_written(&state.name))).collect()
    }

    fn is_exported(&self, states: &Enumeration) -> bool {
        states.span.file.language(self.db) == Language::Export
    }

    pub(super) fn state_fault(&self, name: &str, wanted: Base<'a>, parameter: Option<&str>) -> Option<StateFault<'a>> {
        let states = wanted.states()?;
        // The export and the program may have been read in different code pages.
        let is_plain = name.is_ascii() && states.state_names().all(str::is_ascii);
        if !is_plain || name.eq_ignore_ascii_case(NONE) || states.state(name).is_some() {
            return None;
        }
        if self.is_exported(states) {
            return self.exported_state_fault(name, states, parameter);
        }
        // Of some enumerations only a state or two is known, and the others may be those of any other.
        let is_well_known = matches!(wanted, Base::Enumeration(_)) && states.states.len() >= 2;
        let slip = slip::meant(name, Suspicion::High, states.state_names());
        let fault = slip.map(StateFault::Slip).or_else(|| self.other_enumeration(name).filter(|_| is_well_known))?;
        (states.span.file.is_built_in(self.db) && !self.is_proven_state(name, parameter)).then_some(fault)
    }

    fn exported_state_fault(
        &self,
        name: &str,
        states: &'a Enumeration,
        parameter: Option<&str>,
    ) -> Option<StateFault<'a>> {
        let is_output = parameter.is_some_and(|parameter| parameter.eq_ignore_ascii_case("OP"));
        let further = self.further_input_states().filter(|_| !is_output);
        if further.is_some_and(|further| further.state(name).is_some()) {
            return None;
        }
        let known = states.state_names().chain(further.into_iter().flat_map(Enumeration::state_names));
        let is_numbered = states.is_self_defining && name.ends_with(|last: char| last.is_ascii_digit());
        let meant = slip::meant(name, Suspicion::High, known)
            .or_else(|| spelling::closest(name, states.state_names()).filter(|_| !is_numbered));
        let fault = meant.map(StateFault::Slip).or((!states.is_self_defining).then_some(StateFault::Missing))?;
        let tag = key(states.span.text(self.db));
        let mut accepted = parameter.into_iter().flat_map(|parameter| usage::accepted(self.db, self.main, parameter));
        let is_proven =
            states.is_self_defining && accepted.any(|it| it.point == tag && it.state.eq_ignore_ascii_case(name));
        (!is_proven).then_some(fault)
    }

    fn other_enumeration(&self, name: &str) -> Option<StateFault<'a>> {
        if ["ON", "OFF"].iter().any(|switch| switch.eq_ignore_ascii_case(name)) {
            return Some(StateFault::OfAnother("LOGICAL"));
        }
        let having = self.library.enumerations().filter(|other| !other.is_self_defining && other.state(name).is_some());
        let is_common = |other: &Enumeration| {
            self.dictionary.any_point(true).member(&other.name).is_some_and(|member| member.traits.is_common)
        };
        having.min_by_key(|other| !is_common(other)).map(|other| StateFault::OfAnother(&other.name))
    }

    /// Whether an export or a clean listing gives this parameter this state.
    fn is_proven_state(&self, name: &str, parameter: Option<&str>) -> bool {
        let Some(parameter) = parameter else { return self.is_proven(&key(name)) };
        let accepted = usage::accepted(self.db, self.main, parameter).map(|mention| mention.state.as_str());
        self.plant.exported_states(parameter).chain(accepted).any(|state| state.eq_ignore_ascii_case(name))
    }

    /// For `MODE = PROGRAM`, the edit that makes it `MODATTR = PROGRAM`.
    fn parameter_with_state(&self, counterpart: Counterpart<'a>, state: Name<'a>) -> Option<TextEdit> {
        let sight = self.sight(counterpart.point);
        let list = sight.list.unwrap_or(self.dictionary.any_point(sight.is_in_controller));
        let has_state =
            |base: Base<'_>| matches!(base, Base::Enumeration(states) if states.state(state.text()).is_some());
        let storable = list.members.iter().filter(|member| member.traits.is_common && !member.traits.is_view_only);
        let mut others = storable.filter(|member| has_state(self.type_of_member(member).base));
        let other = others.next().filter(|_| counterpart.point.is_some() || self.names.bound.is_open)?;
        Some(TextEdit::replace(self.span(counterpart.written?.range()), other.name.as_str()))
    }

    pub(super) fn counterpart(&self, state: Name<'a>) -> Option<Counterpart<'a>> {
        let holds = |side: &Expression<'_>| side.range().contains_range(state.range());
        let of_node = |node| match Statement::cast(node) {
            Some(Statement::Set(set)) => set.value().filter(holds).and(Counterpart::of(set.targets())),
            Some(Statement::Transfer(it)) => {
                Counterpart::of(it.targets().skip(it.sources().position(|it| holds(&it))?).take(1))
            }
            Some(Statement::StateChange(change)) if change.name()?.range() == state.range() => {
                let point = change.points().next().and_then(Expression::bare_name);
                Some(Counterpart { point, parameter: "OP", written: None })
            }
            _ => Counterpart::of(
                <[_; 2]>::from(ast::Relation::cast(node)?.sides()).into_iter().flatten().filter(|it| !holds(it)),
            ),
        };
        self.line.node.node().path_to(state.range().start()).filter_map(of_node).last()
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

impl<'a> Counterpart<'a> {
    fn of(mut references: impl Iterator<Item = Expression<'a>>) -> Option<Self> {
        let Expression::Reference(reference) = references.next()?.unwrapped() else { return None };
        let names: Vec<_> = reference.segments().map(|segment| segment.name).collect();
        let (&parameter, before) = names.split_last()?;
        let written = references.next().is_none().then_some(parameter);
        Some(Self { point: before.last().copied(), parameter: parameter.text(), written })
    }
}
