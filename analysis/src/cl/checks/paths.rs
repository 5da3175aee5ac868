//! Faults that lie on some path: a value still bad, a REPEAT without its LOOP, a handler not enabled.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::{
    FlowCheck,
    flow::{Effects, Event, Fact, Flows, Need, Site},
};
use crate::{
    cl::source::{Location, Report, Source},
    flow::{Edge, EdgeKind, Effect, Graph, NodeId, NodeKind, Search},
    rules,
};

pub(super) const RULES: &[FlowCheck] = &[facts_on_paths];

/// A program's questions, with those that pass from a subroutine to its callers, stop at this many.
const MOST_QUESTIONS: usize = 100_000;

/// A fact, and the way in which the path leaves the nearest later decision, if that is being heeded.
type Claim = (Fact, Heeded);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Heeded {
    Nothing,
    Next,
    Outcome(NodeId, bool),
}

/// Does `fact` hold just before `site`? If so, the statement at `origin` goes wrong.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    site: Site,
    fact: Fact,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    at: Location,
    fact: Fact,
    need: Option<Need>,
}

/// A path on which the fact of a question holds, and the fact at its start.
struct Answer {
    path: Vec<Edge>,
    cause: Fact,
}

fn facts_on_paths(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let mut pending: Vec<_> =
        flows.events_on_known_paths().filter_map(|(site, event)| question(flows, site, event)).collect();
    if pending.is_empty() {
        return;
    }
    let guarded = |(_, event)| if let Event::Guards(id, _) = event { Some(id) } else { None };
    let (tested, summaries) = (flows.events().filter_map(guarded).collect(), flows.summaries());
    let mut searches: Vec<_> = flows.all.iter().map(|flow| Search::new(&flow.graph)).collect();
    let (mut passed_on, mut next) = (FxHashSet::default(), 0);
    while let Some(&question) = pending.get(next).filter(|_| next < MOST_QUESTIONS) {
        next += 1;
        let (flow, search) = (&flows.all[question.site.0], &mut searches[question.site.0]);
        let effects = Effects { flow, summaries, tested: &tested };
        let Some(answer) = answer(flows.program.source, question, search, &effects) else { continue };
        let is_inherited = match answer.cause {
            Fact::Bad(id) => id < flow.first_entity,
            other => matches!(other, Fact::Disabled(_)),
        };
        let at_start = flow.graph.node(answer.path[0].from).kind == NodeKind::Start;
        match flow.owner.filter(|_| question.site.0 > 0 && at_start && is_inherited) {
            Some(subroutine) => {
                let at_calls =
                    summaries.callers(subroutine).iter().map(|&site| Question { site, fact: answer.cause, ..question });
                pending.extend(at_calls.filter(|&question| passed_on.insert(question)));
            }
            None => path_fault(flows, question, &answer, search, report),
        }
    }
}

fn question(flows: &Flows<'_, '_>, site: Site, event: Event<'_>) -> Option<Question> {
    let (fact, at, need) = match event {
        Event::Needs(id, range, need) => (Fact::Bad(id), flows.at(site).with(range), Some(need)),
        Event::Repeats(label) => (Fact::Unlooped(label), flows.at(site), None),
        Event::Initiates(rank) => (Fact::Disabled(rank), flows.at(site), None),
        _ => return None,
    };
    Some(Question { site, fact, origin: Origin { at, fact, need } })
}

fn answer(
    source: &Source<'_>,
    question: Question,
    search: &mut Search<'_, Claim>,
    effects: &Effects<'_, '_>,
) -> Option<Answer> {
    let cause = Cell::new(question.fact);
    let effect = |edge: &Edge, (fact, heeded): Claim| {
        let Some(before) = heed(source, &effects.flow.graph, edge, heeded) else { return Effect::Ends };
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
    let mut path = search.path(question.site.1, (question.fact, Heeded::Nothing), effect)?;
    // That search shares its work with all other questions, so only what it finds gets the closer look. A sequence
    // gets none: the plant moves on between two of its tests.
    if !source.dialect.is_sequence() {
        path = search.path(question.site.1, (question.fact, Heeded::Next), effect)?;
    }
    Some(Answer { path, cause: cause.get() })
}

/// Programs often set a value and later use it under one and the same condition. A path that takes that condition
/// both ways is none.
fn heed(source: &Source<'_>, graph: &Graph, edge: &Edge, heeded: Heeded) -> Option<Heeded> {
    let outcome = match edge.kind {
        EdgeKind::Yes | EdgeKind::No => edge.kind == EdgeKind::Yes,
        _ => return Some(heeded),
    };
    let text = |node| {
        let code = source.text(graph.node(node).span).bytes().filter(|byte| !byte.is_ascii_whitespace());
        code.map(|byte| byte.to_ascii_uppercase())
    };
    match heeded {
        Heeded::Next => Some(Heeded::Outcome(edge.from, outcome)),
        Heeded::Outcome(later, taken) if later != edge.from && taken != outcome && text(later).eq(text(edge.from)) => {
            None
        }
        _ => Some(heeded),
    }
}

fn path_fault(
    flows: &Flows<'_, '_>,
    question: Question,
    answer: &Answer,
    search: &Search<'_, Claim>,
    report: &mut Report<'_>,
) {
    let (program, origin) = (flows.program, question.origin);
    let start = flows.all[question.site.0].graph.node(answer.path[0].from);
    let (rule, message, start) = match (origin.fact, answer.cause) {
        (Fact::Bad(id), Fact::Bad(first)) => {
            let action = if origin.need == Some(Need::Store) { "storing it into a parameter" } else { "comparing it" };
            let name = program[id].name.text();
            let start = match start.kind {
                NodeKind::Start => (program[first].at.span, "a Number LOCAL starts as a bad value on every run"),
                _ => (start.span, "made bad here"),
            };
            (
                &rules::BAD_VALUE,
                format!("`{name}` can still be a bad value here, and {action} then aborts the block"),
                start,
            )
        }
        (Fact::Unlooped(label), _) => {
            let message = "this REPEAT can be reached without its LOOP, which stops the program".to_owned();
            (&rules::REPEAT_BEFORE_LOOP, message, (program[label].at.span, "the loop"))
        }
        (Fact::Disabled(rank), _) => {
            let message =
                format!("this can be reached with no {} handler enabled, and then fails the sequence", rank.word());
            (&rules::HANDLER_NOT_ENABLED, message, (start.span, "none is enabled from here on"))
        }
        _ => return,
    };
    let (asked, found) = (flows.at(question.site), report.add(rule, origin.at, message).related(start.0, start.1));
    search.show(&answer.path, found);
    if asked.line != origin.at.line {
        found.related(asked.span, "through this call");
    }
}
