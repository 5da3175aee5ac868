//! Faults that lie on some path: a value still bad, a REPEAT without its LOOP, a handler not enabled.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    FlowCheck,
    flow::{Effects, Event, Fact, Flows, Need, Reader, Site},
};
use crate::{
    cl::{
        model::{EntityId, StatementKind},
        source::{Location, Report},
    },
    flow::{Act, Acts, Demands, Edge, Effect, NodeKind, Search, Subjects, Witness, Witnesses},
    rules,
};

pub(super) const RULES: &[FlowCheck] = &[facts_on_paths];

/// A program's questions, with those that pass from a subroutine to its callers, stop at this many.
const MOST_QUESTIONS: usize = 100_000;

/// Can `fact` hold just before `site`, with the `demands` met? If so, the statement at `origin` goes wrong.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Question {
    site: Site,
    fact: Fact,
    demands: Demands,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    at: Location,
    fact: Fact,
    need: Option<Need>,
}

fn facts_on_paths(flows: &Flows<'_, '_>, report: &mut Report<'_>) {
    let events = flows.events_on_known_paths();
    let mut pending: Vec<_> = events.filter_map(|(site, event)| question(flows, site, event)).collect();
    if pending.is_empty() {
        return;
    }
    let (mut inquiry, mut passed_on, mut next) = (Inquiry::new(flows), FxHashSet::default(), 0);
    while let Some(question) = pending.get(next).filter(|_| next < MOST_QUESTIONS).cloned() {
        next += 1;
        let Some(witness) = inquiry.answer(&question) else { continue };
        match inquiry.at_callers(&question, &witness) {
            Some(further) => pending.extend(further.into_iter().filter(|question| passed_on.insert(question.clone()))),
            None => path_fault(flows, &question, &witness, &inquiry.searches[question.site.0], report),
        }
    }
}

struct Inquiry<'f, 'a> {
    flows: &'f Flows<'f, 'a>,
    tested: FxHashSet<EntityId>,
    searches: Vec<Search<'f, Fact>>,
    /// For each flow that has been asked about, the arguments to which no call can hand a bad value.
    sound_arguments: FxHashMap<usize, FxHashSet<Fact>>,
    /// Few programs have a path that needs the closer look.
    closer: Option<Closer>,
}

struct Closer {
    witnesses: Witnesses,
    /// For each flow.
    acts: Vec<Acts>,
    /// For each call of a subroutine, the copying of its arguments.
    entries: FxHashMap<Site, Vec<Act>>,
}

impl Closer {
    fn new(flows: &Flows<'_, '_>) -> Self {
        let mut reader = Reader::new(flows);
        let acts = (0..flows.all.len()).map(|index| reader.acts(flows, index)).collect();
        let entry = |(site, event)| match (event, &flows.statement(site).kind) {
            (Event::Calls(..), &StatementKind::Call(Some(call))) => Some((site, reader.entry(call))),
            _ => None,
        };
        let entries = flows.events().filter_map(entry).collect();
        Self { witnesses: Witnesses::new(reader.subjects), acts, entries }
    }
}

impl<'f, 'a> Inquiry<'f, 'a> {
    fn new(flows: &'f Flows<'f, 'a>) -> Self {
        let guarded = |(_, event)| if let Event::Guards(id, _) = event { Some(id) } else { None };
        let searches = flows.all.iter().map(|flow| Search::new(&flow.graph)).collect();
        let tested = flows.events().filter_map(guarded).collect();
        Self { flows, tested, searches, sound_arguments: FxHashMap::default(), closer: None }
    }

    /// Whether some path has the fact, possible or not. This search shares its work with all other questions.
    fn may_hold(&mut self, (index, node): Site, fact: Fact) -> bool {
        let flows = self.flows;
        if !self.sound_arguments.contains_key(&index) {
            let arguments = flows.program[flows.statement((index, node)).body].arguments.ids().map(Fact::Bad);
            let sound = arguments.filter(|&fact| index > 0 && !self.may_be_handed(index, fact)).collect();
            self.sound_arguments.insert(index, sound);
        }
        let effects = Effects { flow: &flows.all[index], summaries: flows.summaries(), tested: &self.tested };
        let sound = &self.sound_arguments[&index];
        let effect = |edge: &Edge, fact| match effects.flow.graph.node(edge.from).kind {
            NodeKind::Start if sound.contains(&fact) => Effect::Ends,
            _ => effects.on(edge, fact),
        };
        self.searches[index].path(node, fact, effect).is_some()
    }

    /// Calls from other subroutines are not followed here, so any of them may.
    fn may_be_handed(&mut self, index: usize, fact: Fact) -> bool {
        let flows = self.flows;
        flows.all[index].owner.is_none_or(|subroutine| {
            flows.summaries().callers(subroutine).iter().any(|&site| {
                site.0 > 0 || facts_at_call(flows, site, fact).into_iter().any(|fact| self.may_hold(site, fact))
            })
        })
    }

    fn answer(&mut self, question: &Question) -> Option<Witness<Fact>> {
        self.may_hold(question.site, question.fact).then_some(())?;
        let ((index, node), flows) = (question.site, self.flows);
        let effects = Effects { flow: &flows.all[index], summaries: flows.summaries(), tested: &self.tested };
        let effect = |edge: &Edge, fact| effects.on(edge, fact);
        let closer = self.closer.get_or_insert_with(|| Closer::new(flows));
        let accepts = |first: &Edge, demands: &Demands, subjects: &Subjects| {
            index > 0 || effects.flow.graph.node(first.from).kind != NodeKind::Start || demands.hold_at_start(subjects)
        };
        let asked = (node, question.fact, question.demands.clone());
        closer.witnesses.find((&self.searches[index], &closer.acts[index]), asked, effect, accepts)
    }

    /// If the fact comes into a subroutine from outside, the same question at each of its calls.
    fn at_callers(&self, question: &Question, witness: &Witness<Fact>) -> Option<Vec<Question>> {
        let (flows, closer, flow) = (self.flows, self.closer.as_ref()?, &self.flows.all[question.site.0]);
        let is_inherited = match witness.cause {
            Fact::Bad(id) => id < flow.first_entity || !flows.program[id].is_local(),
            other => matches!(other, Fact::Disabled(_)),
        };
        let at_start = flow.graph.node(witness.path[0].from).kind == NodeKind::Start;
        let subroutine = flow.owner.filter(|_| question.site.0 > 0 && at_start && is_inherited)?;
        let mut further = Vec::new();
        for &site in flows.summaries().callers(subroutine) {
            let entry = closer.entries.get(&site).map_or(&[][..], Vec::as_slice);
            for demands in witness.demands.before(entry, &closer.witnesses.subjects) {
                let asked = |fact| Question { site, fact, demands: demands.clone(), origin: question.origin };
                further.extend(facts_at_call(flows, site, witness.cause).into_iter().map(asked));
            }
        }
        Some(further)
    }
}

/// What must hold before a call for `fact` to hold at the start of its subroutine.
fn facts_at_call(flows: &Flows<'_, '_>, (index, node): Site, fact: Fact) -> Vec<Fact> {
    let handed = |event: &Event<'_>| match (*event, fact) {
        (Event::Hands(formal, source), Fact::Bad(id)) if formal == id => Some(Fact::Bad(source)),
        _ => None,
    };
    match fact {
        Fact::Bad(id) if !flows.program[id].is_local() => {
            flows.all[index].events_at(node).iter().filter_map(handed).collect()
        }
        _ => vec![fact],
    }
}

fn question(flows: &Flows<'_, '_>, site: Site, event: Event<'_>) -> Option<Question> {
    let (fact, at, need) = match event {
        Event::Needs(id, range, need) => (Fact::Bad(id), flows.at(site).with(range), Some(need)),
        Event::Repeats(label) => (Fact::Unlooped(label), flows.at(site), None),
        Event::Initiates(rank) => (Fact::Disabled(rank), flows.at(site), None),
        _ => return None,
    };
    Some(Question { site, fact, demands: Demands::default(), origin: Origin { at, fact, need } })
}

fn path_fault(
    flows: &Flows<'_, '_>,
    question: &Question,
    answer: &Witness<Fact>,
    search: &Search<'_, Fact>,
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
