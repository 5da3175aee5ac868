//! The values that reach a library routine through variables, and those that it leaves in them.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{self, Mode},
};
use rustc_hash::FxHashSet;

use super::{
    Checker,
    arguments::Actual,
    flow::{Event, Flow},
    origins::{Origin, Origins, Site},
    scope::EntityId,
    value::Constant,
};
use crate::{
    Span,
    cl::{
        routine::{self, Formal, Routine},
        types::Base,
    },
    rules,
};

impl<'a> Checker<'a> {
    /// Tells the flow what a library routine does with an argument, and checks a path that is written in the call.
    pub(super) fn library_argument(&mut self, routine: &'a Routine, formal: &'a Formal, (item, value): Actual<'a>) {
        if let Some(fault) = formal.path.zip(value.text()).and_then(|(form, text)| form.fault(&text)) {
            self.report(&rules::FAILING_CALL, item.range(), fault);
        }
        let Some(id) = value.variable() else { return };
        let is_read = formal.mode == Mode::InOut && !formal.is_optional && matches!(value.base(), Base::Number);
        if is_read && !self.dialect.is_sequence() {
            self.event(Event::Reads(id, formal, item.range()));
        }
        if formal.path.is_some() && self.names[id].type_.is_scalar() {
            self.event(Event::Opens(id, formal, item.range()));
        }
        let is_untyped = formal.written.is_unknown() && formal.demand.is_none();
        if formal.mode != Mode::In {
            self.event(Event::Gives(id, routine, formal));
        } else if is_untyped && routine.origin == routine::Origin::Set {
            self.event(Event::Lends(id));
        }
    }

    /// A SET stores `source`, which may be one branch of its value, into these.
    pub(super) fn note_assignment(&mut self, targets: &[Actual<'a>], (source, value): Actual<'a>) {
        for id in targets.iter().filter_map(|(_, target)| target.variable()) {
            self.event(Event::Assigns(id, value.constant, source.range()));
        }
    }

    /// `flows` has the main flow first. Unless they are `whole`, they serve only hover and completion.
    pub(super) fn call_values(&mut self, flows: &[Flow<'a>], is_whole: bool) {
        let has_codes = |(_, event)| match event {
            Event::Gives(id, _, formal) if !formal.codes.all.is_empty() => Some(id),
            _ => None,
        };
        let statuses: FxHashSet<_> = flows.iter().flat_map(Flow::events).filter_map(has_codes).collect();
        let (mut origins, mut reported) = (None, FxHashSet::default());
        let was_muted = self.is_muted;
        self.is_muted |= !is_whole || self.place.has_missed_target;
        for (index, flow) in flows.iter().enumerate() {
            for (node, event) in flow.events() {
                let id = match event {
                    Event::Reads(id, ..) | Event::Opens(id, ..) => id,
                    Event::Compares(id, ..) if statuses.contains(&id) => id,
                    _ => continue,
                };
                let found = origins.get_or_insert_with(|| Origins::new(flows)).of(self, id, (index, node));
                self.enter(flow.line(node));
                match event {
                    Event::Reads(_, formal, range) => self.unset_argument(id, formal, range, (index, node), &found),
                    Event::Opens(_, formal, range) => self.stored_paths(flows, formal, range, &found, &mut reported),
                    Event::Compares(_, test, range) => self.status_test(flows, test, range, &found),
                    _ => {}
                }
            }
        }
        self.is_muted = was_muted;
    }

    fn unset_argument(&mut self, id: EntityId, formal: &Formal, range: TextRange, call: Site, origins: &[Origin<'a>]) {
        // In a loop the call meets its own result, but not the first time round.
        let mut others = origins.iter().filter(|origin| !matches!(origin, Origin::Given(site, ..) if *site == call));
        if others.clone().next().is_some() && others.all(|origin| matches!(origin, Origin::Unset)) {
            let (name, declaration) = (self.names[id].name.text(), self.names[id].span);
            let message = format!("the call reads `{}`, and nothing has set `{name}` yet", formal.name);
            self.report(&rules::FAILING_CALL, range, message)
                .related(declaration, "a Number LOCAL starts as a bad value on every run");
        }
    }

    fn stored_paths(
        &mut self,
        flows: &[Flow<'a>],
        formal: &Formal,
        argument: TextRange,
        origins: &[Origin<'a>],
        reported: &mut FxHashSet<Span>,
    ) {
        let argument = self.span(argument);
        for &origin in origins {
            let Origin::Constant((flow, node), Constant::Text(token), range) = origin else { continue };
            let text = ast::string_value(token);
            // One of several values may only stand for "none yet", on a path that is never taken.
            let is_meant = origins.len() == 1 || text.contains('>');
            self.enter(flows[flow].line(node));
            if let Some(fault) = formal.path.filter(|_| is_meant).and_then(|form| form.fault(&text))
                && reported.insert(self.span(range))
            {
                self.report(&rules::FAILING_CALL, range, fault).related(argument, "passed here");
            }
        }
    }
}
