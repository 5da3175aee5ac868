//! A controller fetches the I/O parameters that a step reads before the step runs, and has room for only so many.

use std::collections::BTreeMap;

use clextol_syntax::{
    TypedNode,
    cl::ast::{Item, Name, Statement},
};
use rustc_hash::FxHashSet;

use super::reach::Setting;
use crate::{
    cl::{
        Key,
        check::{Checker, naming::hardware_address, targets::Position},
        key,
    },
    plant::point_types::Class,
    rules,
    table::{Role, SymbolKind},
};

const MOST_PREFETCHES: usize = 12;

/// The points and parameters that are read, by the lines of their steps' and their handlers' headings.
#[derive(Default)]
pub(in crate::cl::check) struct Prefetches {
    steps: BTreeMap<usize, (Position, FxHashSet<(Key, Key)>)>,
    events: BTreeMap<usize, FxHashSet<(Key, Key)>>,
}

impl<'a> Checker<'a> {
    /// A use of a parameter in the sequence's own node.
    pub(super) fn prefetch(&mut self, point: Name<'a>, parameter: Name<'a>, role: Role) {
        let class = match hardware_address(point.text()).map(|(kind, ..)| key(kind)).as_deref() {
            Some("DI") => Some(Class::DigitalInput),
            Some("DO") => Some(Class::DigitalOutput),
            Some(_) => Some(Class::Analog),
            None => self.exported(Some(point)).and_then(|point| point.class()),
        };
        let is_scanned = class == Some(Class::DigitalInput) && (parameter.is("PV") || parameter.is("PVFL"));
        if is_scanned || !class.is_some_and(Class::is_input_or_output) {
            return;
        }
        let can_be_passed = class == Some(Class::DigitalOutput) && (parameter.is("SO") || parameter.is("INITREQ"));
        let range = point.range().cover(parameter.range());
        let place = match self.setting_of(point) {
            Setting::Argument(_) if !can_be_passed => "be passed to a subroutine",
            Setting::Alarm => "stand in an ALARM time",
            _ if role.reads() => return self.count_prefetch(point, parameter),
            _ => return,
        };
        let message = format!("{} needs a prefetch, so it cannot {place}: SET a LOCAL to it first", self.quote(range));
        self.report(&rules::MISPLACED_PREFETCH, range, message);
    }

    fn count_prefetch(&mut self, point: Name<'a>, parameter: Name<'a>) {
        let position = self.place.position;
        let (fetched, holder) = match self.line.item {
            Some(Item::Handler(_)) => (self.prefetches.events.entry(self.index).or_default(), "a handler's event"),
            _ => (&mut self.prefetches.steps.entry(position.step).or_insert((position, <_>::default())).1, "a step"),
        };
        if fetched.insert((key(point.text()), key(parameter.text()))) && fetched.len() == MOST_PREFETCHES + 1 {
            let message = format!("{holder} can read {MOST_PREFETCHES} I/O parameters at most, and this is one more");
            self.report(&rules::TOO_MANY_PREFETCHES, point.range().cover(parameter.range()), message);
        }
    }

    /// At run time the events of the enabled handlers count too. Only those that a phase itself names are certain.
    pub(in crate::cl::check) fn prefetches_with_events(&mut self) {
        let Prefetches { steps, events } = std::mem::take(&mut self.prefetches);
        let mut nodes = self.source.lines.iter().flat_map(|line| line.node.node().descendants());
        let is_enable = |node| matches!(Statement::cast(node), Some(Statement::Enable(_)));
        if events.is_empty() || nodes.any(|element| element.into_node().is_some_and(is_enable)) {
            return;
        }
        for (position, fetched) in steps.values().filter(|(_, fetched)| fetched.len() <= MOST_PREFETCHES) {
            let Some(Item::Phase(phase)) = self.source.lines[position.routine].item else { continue };
            let names = phase.clauses().filter(|clause| clause.keyword().is_handler_kind()).filter_map(|it| it.name());
            let handlers = names.filter_map(|name| self.targets.find(SymbolKind::Handler, name.text(), *position));
            let counts = handlers.filter_map(|handler| Some(events.get(&self.targets[handler].line)?.len()));
            let (own, theirs) = (fetched.len(), counts.filter(|&count| count <= MOST_PREFETCHES).sum::<usize>());
            if own + theirs > MOST_PREFETCHES {
                let range = self.heading_range(position.step);
                let message = format!(
                    "this step reads {own} I/O parameters and its handlers' events {theirs}: more than \
                     {MOST_PREFETCHES} together fail the sequence"
                );
                self.report(&rules::TOO_MANY_PREFETCHES, range, message);
            }
        }
    }
}
