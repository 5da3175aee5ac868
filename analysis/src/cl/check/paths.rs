//! Faults that lie on some path: a value still bad, a REPEAT without its LOOP, a handler not enabled, an event lost.

use std::cell::Cell;

use clextol_syntax::TextRange;
use rustc_hash::FxHashSet;

use super::{
    Checker,
    flow::{Event, Flow, Need},
    flow_rules::{Deed, Summaries},
    handlers::Rank,
    scope::EntityId,
    targets::TargetId,
};
use crate::{
    flow::{Edge, EdgeKind, Effect, NodeId, NodeKind, Search},
    rules,
};

/// A program's questions, with those that pass from a subroutine to its callers, stop at this many.
const MOST_QUESTIONS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Bad(EntityId),
    /// The LOOP with this label has not run.
    Unlooped(TargetId),
    Disabled(Rank),
    Enabled(TargetId),
}

/// A fact, and the way in which the path leaves the nearest later decision, if that is being heeded.
pub(super) type Claim = (Fact, Heeded);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Heeded {
    Nothing,
    Next,
    Outcome(NodeId, bool),
}

/// Does `fact` hold just before `node`? If so, the statement at `origin` goes wrong.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    flow: usize,
    node: NodeId,
    fact: Fact,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    line: usize,
    range: TextRange,
    fact: Fact,
    need: Option<Need>,
}

/// What the nodes of one flow do to facts.
pub(super) struct Effects<'f, 'a> {
    pub(super) flow: &'f Flow<'a>,
    pub(super) summaries: &'f Summaries,
    /// The variables that some predicate tests. What is made of one may be covered by its test.
    pub(super) tested: &'f FxHashSet<EntityId>,
}

impl Effects<'_, '_> {
    pub(super) fn on(&self, edge: &Edge, fact: Fact) -> Effect<Fact> {
        let (kind, events) = (self.flow.graph.node(edge.from).kind, self.flow.events_at(edge.from));
        match fact {
            _ if edge.kind == EdgeKind::No && self.flow.certain.contains(&edge.from) => Effect::Ends,
            Fact::Bad(_) | Fact::Disabled(_) | Fact::Unlooped(_) if kind == NodeKind::Start => Effect::Causes,
            Fact::Unlooped(_)
                if matches!(kind, NodeKind::Phase | NodeKind::Step | NodeKind::Handler | NodeKind::Restart) =>
            {
                Effect::Causes
            }
            Fact::Bad(id) => self.on_bad(events, edge.kind, id),
            _ => {
                events.iter().find_map(|&event| self.settles(event, fact)).map_or(Effect::Keeps, |holds| match holds {
                    true => Effect::Causes,
                    false => Effect::Ends,
                })
            }
        }
    }

    /// Whether the fact holds after the event, if the event decides that.
    fn settles(&self, event: Event<'_>, fact: Fact) -> Option<bool> {
        match (event, fact) {
            (Event::Loops(label), Fact::Unlooped(wanted)) if label == wanted => Some(false),
            (Event::Enables(handlers), Fact::Disabled(rank)) => Some(handlers[rank as usize].is_none()),
            (Event::Enables(handlers), Fact::Enabled(handler)) => Some(handlers.contains(&Some(handler))),
            (Event::Calls(called, _), Fact::Disabled(_) | Fact::Enabled(_))
                if self.summaries.does(called, Deed::Enables) =>
            {
                Some(false)
            }
            _ => None,
        }
    }

    fn on_bad(&self, events: &[Event<'_>], edge: EdgeKind, id: EntityId) -> Effect<Fact> {
        let (mut ends, mut sources) = (false, Vec::new());
        for &event in events {
            match event {
                Event::Spoils(spoilt) if spoilt == id => return Effect::Causes,
                Event::Derives(stored, source) if stored == id && (source == id || !self.tested.contains(&source)) => {
                    sources.push(Fact::Bad(source));
                }
                // Had it been bad where it was needed, the block would not have come this far.
                Event::Stores(other) | Event::Needs(other, ..) => ends |= other == id,
                Event::Guards(other, guarded) => ends |= other == id && guarded == edge,
                Event::Calls(called, _) => ends |= self.summaries.does(called, Deed::Stores(id)),
                _ => {}
            }
        }
        if ends { Effect::Follows(sources) } else { Effect::Keeps }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn path_rules(&mut self, flows: &[Flow<'a>], searches: &mut [Search<'_, Claim>], summaries: &Summaries) {
        let guarded = |(_, event)| if let Event::Guards(id, _) = event { Some(id) } else { None };
        let tested = flows.iter().flat_map(Flow::events).filter_map(guarded).collect();
        let mut pending: Vec<_> = flows.iter().enumerate().flat_map(|(index, flow)| questions(index, flow)).collect();
        let (mut passed_on, mut next) = (FxHashSet::default(), 0);
        while let Some(&question) = pending.get(next).filter(|_| next < MOST_QUESTIONS) {
            next += 1;
            let (flow, search) = (&flows[question.flow], &mut searches[question.flow]);
            let Some((path, cause)) = self.answer(question, search, &Effects { flow, summaries, tested: &tested })
            else {
                continue;
            };
            let is_inherited = match cause {
                Fact::Bad(id) => id.0 < flow.first_entity,
                other => matches!(other, Fact::Disabled(_)),
            };
            let at_start = flow.graph.node(path[0].from).kind == NodeKind::Start;
            match flow.owner.filter(|_| question.flow > 0 && at_start && is_inherited) {
                Some(subroutine) => {
                    let at_calls = summaries.callers(subroutine).iter().map(|&(flow, node)| Question {
                        flow,
                        node,
                        fact: cause,
                        ..question
                    });
                    pending.extend(at_calls.filter(|&question| passed_on.insert(question)));
                }
                None => self.path_fault(question, flow, search, &path, cause),
            }
        }
        self.lost_events(&mut searches[0], &Effects { flow: &flows[0], summaries, tested: &tested });
    }

    /// A path on which the fact holds, and the fact at its start.
    fn answer(
        &self,
        question: Question,
        search: &mut Search<'_, Claim>,
        effects: &Effects<'_, 'a>,
    ) -> Option<(Vec<Edge>, Fact)> {
        let cause = Cell::new(question.fact);
        let effect = |edge: &Edge, (fact, heeded): Claim| {
            let Some(before) = self.heed(effects.flow, edge, heeded) else { return Effect::Ends };
            match effects.on(edge, fact) {
                Effect::Keeps if before == heeded => Effect::Keeps,
                Effect::Keeps => Effect::Follows(vec![(fact, before)]),
                Effect::Follows(facts) => Effect::Follows(facts.into_iter().map(|fact| (fact, before)).collect()),
                Effect::Ends => Effect::Ends,
                Effect::Causes => {
                    cause.set(fact);
                    Effect::Causes
                }
            }
        };
        let mut path = search.path(question.node, (question.fact, Heeded::Nothing), effect)?;
        // That search shares its work with all other questions, so only what it finds gets the closer look. A sequence
        // gets none: the plant moves on between two of its tests.
        if !self.dialect.is_sequence() {
            path = search.path(question.node, (question.fact, Heeded::Next), effect)?;
        }
        Some((path, cause.get()))
    }

    /// Programs often set a value and later use it under one and the same condition. A path that takes that condition
    /// both ways is none.
    fn heed(&self, flow: &Flow<'a>, edge: &Edge, heeded: Heeded) -> Option<Heeded> {
        let outcome = match edge.kind {
            EdgeKind::Yes | EdgeKind::No => edge.kind == EdgeKind::Yes,
            _ => return Some(heeded),
        };
        let text = |node| {
            let span = flow.graph.node(node).span;
            self.text_of(span.file)[span.range]
                .bytes()
                .filter(|byte| !byte.is_ascii_whitespace())
                .map(|byte| byte.to_ascii_uppercase())
        };
        match heeded {
            Heeded::Next => Some(Heeded::Outcome(edge.from, outcome)),
            Heeded::Outcome(later, taken)
                if later != edge.from && taken != outcome && text(later).eq(text(edge.from)) =>
            {
                None
            }
            _ => Some(heeded),
        }
    }

    fn path_fault(
        &mut self,
        question: Question,
        flow: &Flow<'a>,
        search: &Search<'_, Claim>,
        path: &[Edge],
        cause: Fact,
    ) {
        let (origin, start) = (question.origin, *flow.graph.node(path[0].from));
        let (rule, message, start) = match (origin.fact, cause) {
            (Fact::Bad(id), Fact::Bad(first)) => {
                let action =
                    if origin.need == Some(Need::Store) { "storing it into a parameter" } else { "comparing it" };
                let message = format!(
                    "`{}` can still be a bad value here, and {action} then aborts the block",
                    self.names[id].name.text()
                );
                let start = match start.kind {
                    NodeKind::Start => (self.names[first].span, "a Number LOCAL starts as a bad value on every run"),
                    _ => (start.span, "made bad here"),
                };
                (&rules::BAD_VALUE, message, start)
            }
            (Fact::Unlooped(label), _) => {
                let message = "this REPEAT can be reached without its LOOP, which stops the program".to_owned();
                (&rules::REPEAT_BEFORE_LOOP, message, (self.targets[label].span, "the loop"))
            }
            (Fact::Disabled(rank), _) => {
                let message =
                    format!("this can be reached with no {} handler enabled, and then fails the sequence", rank.word());
                (&rules::HANDLER_NOT_ENABLED, message, (start.span, "none is enabled from here on"))
            }
            _ => return,
        };
        self.enter(origin.line);
        let found = self.report(rule, origin.range, message).related(start.0, start.1);
        search.show(path, found);
        if flow.line(question.node) != origin.line {
            found.related(flow.graph.node(question.node).span, "through this call");
        }
    }
}

fn questions(index: usize, flow: &Flow<'_>) -> impl Iterator<Item = Question> {
    flow.events().filter_map(move |(node, event)| {
        let whole = flow.graph.node(node).span.range;
        let (fact, range, need) = match event {
            Event::Needs(id, range, need) => (Fact::Bad(id), range, Some(need)),
            Event::Repeats(label) => (Fact::Unlooped(label), whole, None),
            Event::Initiates(rank) => (Fact::Disabled(rank), whole, None),
            _ => return None,
        };
        Some(Question { flow: index, node, fact, origin: Origin { line: flow.line(node), range, fact, need } })
    })
}
