//! Names that stand where a state can, and are none that we know of that type.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Expression, Statement},
};

use super::{Resolver, world::StateFault};
use crate::{
    Diagnostic, Fix, Level, Span, TextEdit,
    base::spelling,
    cl::{
        model::{Base, Counterpart, Name},
        source::definitions::Enumeration,
    },
    rules,
};

/// A longer list of fixes is of no help.
const MOST_CHOICES: usize = 8;

impl<'a> Resolver<'_, 'a> {
    /// Of an enumeration whose states we know in full.
    pub(super) fn unknown_state(&mut self, name: Name<'a>, states: &Enumeration) -> &mut Diagnostic {
        let meant = spelling::closest(name.text(), states.state_names());
        let choices = match meant {
            None if !states.name.is_empty() => format!(", which has {}", spelling::alternatives(states.state_names())),
            _ => String::new(),
        };
        let message = format!("`{}` is not a state of {}{choices}", name.text(), states.title());
        self.report(&rules::UNKNOWN_STATE, name.range(), message).suggest(meant)
    }

    /// `level` says how sure it is that the name is no parameter of the bound point either.
    pub(super) fn misspelt_state(&mut self, name: Name<'a>, states: &'a Enumeration, level: Option<Level>) {
        let level = match level {
            // No parameter of the system has a type that the user wrote.
            Some(_) if !states.span.file.is_built_in(self.world.db) => Level::Error,
            Some(level) => level,
            None if spelling::closest(name.text(), states.state_names()).is_some() => Level::Warning,
            None => return,
        };
        self.unknown_state(name, states).at_most(level);
    }

    /// Of a type whose states we may know only in part.
    pub(super) fn foreign_state(&mut self, name: Name<'a>, wanted: Base<'a>) {
        let Some(states) = wanted.states().filter(|_| self.is_worth_advice()) else { return };
        let counterpart = self.counterpart(name);
        let fault = match self.world.state_fault(name.text(), wanted, counterpart.map(|it| it.parameter)) {
            Some(StateFault::Missing) if self.may_be_bound_parameter(name) => return,
            Some(fault) => fault,
            None => return,
        };
        let is_exported = self.world.is_exported(states);
        let owner = if is_exported { states.span.text(self.world.db) } else { states.name.trim_start_matches('$') };
        let (written, choices) = (name.text(), spelling::alternatives(states.state_names()));
        let meant = if let StateFault::Slip(meant) = fault { Some(self.dialect.as_written(meant)) } else { None };
        let (message, other) = match fault {
            StateFault::OfAnother(other) => {
                let other = other.trim_start_matches('$');
                let message = format!("`{written}` is a state of {other}, not of {owner}, which takes {choices}");
                (message, counterpart.and_then(|it| self.parameter_with_state(it, name)))
            }
            StateFault::Slip(_) if !is_exported => (format!("`{written}` is not a state of {owner}"), None),
            _ => (format!("`{written}` is not a state of {owner}, which takes {choices}"), None),
        };
        let choices = self.state_fixes(self.at(name.range()).span, states);
        let found = self.report(&rules::UNKNOWN_STATE, name.range(), message).at_most(Level::Warning);
        other.map(|edit| found.fix(format!("Change the parameter to `{}`", edit.text), [edit]));
        found.fixes.extend(choices.into_iter().filter(|_| meant.is_none()));
        found.suggest(meant);
        is_exported.then(|| found.related(states.span, "exported here"));
    }

    /// A fix for each of a few states, which puts it in the place of the text at `span`.
    pub(super) fn state_fixes(&self, span: Span, states: &Enumeration) -> Vec<Fix> {
        let few = states.states.iter().filter(|state| states.states.len() <= MOST_CHOICES && state.is_writable());
        few.map(|state| Fix::change(span, self.dialect.as_written(&state.name))).collect()
    }

    /// For `MODE = PROGRAM`, the edit that makes it `MODATTR = PROGRAM`.
    fn parameter_with_state(&self, counterpart: Counterpart<'a>, state: Name<'a>) -> Option<TextEdit> {
        let list = self.world.standard_list(counterpart.point.map_or(self.bound.sight, |it| self.world.tag(it).sight));
        let has_state =
            |base: Base<'_>| matches!(base, Base::Enumeration(states) if states.state(state.text()).is_some());
        let storable = list.members.iter().filter(|member| member.traits.is_common && !member.traits.is_view_only);
        let mut others = storable.filter(|member| has_state(self.world.type_of_member(member).base));
        let other = others.next().filter(|_| counterpart.point.is_some() || self.bound.is_open)?;
        Some(TextEdit::replace(self.at(counterpart.written?.range()).span, other.name.as_str()))
    }

    pub(super) fn counterpart(&self, state: Name<'a>) -> Option<Counterpart<'a>> {
        let holds = |side: &Expression<'_>| side.range().contains_range(state.range());
        let of_node = |node| match Statement::cast(node) {
            Some(Statement::Set(set)) => set.value().filter(holds).and(first_of(set.targets())),
            Some(Statement::Transfer(it)) => {
                first_of(it.targets().skip(it.sources().position(|it| holds(&it))?).take(1))
            }
            Some(Statement::StateChange(change)) if change.name()?.range() == state.range() => {
                let point = change.points().next().and_then(Expression::bare_name);
                Some(Counterpart { point, parameter: "OP", written: None })
            }
            _ => first_of(
                <[_; 2]>::from(ast::Relation::cast(node)?.sides()).into_iter().flatten().filter(|it| !holds(it)),
            ),
        };
        self.line().node.node().path_to(state.range().start()).filter_map(of_node).last()
    }

    fn may_be_bound_parameter(&self, name: Name<'a>) -> bool {
        let opens_statement = self.statement.is_some_and(|id| self.program[id].keyword == name.range());
        !self.dialect.is_sequence() && self.bound.is_open && !opens_statement
    }
}

fn first_of<'a>(mut references: impl Iterator<Item = Expression<'a>>) -> Option<Counterpart<'a>> {
    let Expression::Reference(reference) = references.next()?.unwrapped() else { return None };
    let names = reference.segments().map(|segment| segment.name);
    let (point, parameter) = names.fold((None, None), |(_, before), name| (before, Some(name)));
    Some(Counterpart {
        point,
        parameter: parameter?.text(),
        written: parameter.filter(|_| references.next().is_none()),
    })
}
