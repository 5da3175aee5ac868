//! What the statements of a unit say of its flags, counters and conditions.

use clextol_syntax::cl::SyntaxKind::{AndWord, Minus, NotWord, OrWord, Plus};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::{Event, Flow, Flows};
use crate::{
    cl::{
        checks::conditional_values::outcomes_of,
        model::{
            Base, CallId, EntityId, EntityKind, ExpressionId, ExpressionKind, Loop, Mode, Operand, Owner, Program,
            StatementKind, TargetId,
        },
        source::key,
    },
    flow::{
        Act, Acts, Amount, Condition, Domain, Edge, EdgeKind, NodeId, NodeKind, Outcomes, Subject, SubjectId, Subjects,
    },
};

/// No real expression that is worth following is longer, in bytes.
const LONGEST: u32 = 2000;

pub(crate) struct Reader<'f, 'a> {
    program: &'f Program<'a>,
    pub(crate) subjects: Subjects,
    /// The variables that some comparison reads. Only of those counters is every round followed.
    compared: FxHashSet<EntityId>,
    /// The numbers that stand for the states of enumerations which we do not know in full.
    states: FxHashMap<SmolStr, usize>,
}

impl<'f, 'a> Reader<'f, 'a> {
    pub(crate) fn new(flows: &Flows<'f, 'a>) -> Self {
        let compared = |(_, event)| if let Event::Compares { variable, .. } = event { Some(variable) } else { None };
        let compared = flows.events().filter_map(compared).collect();
        Self { program: flows.program, subjects: Subjects::default(), compared, states: FxHashMap::default() }
    }

    pub(crate) fn acts(&mut self, flows: &Flows<'f, 'a>, index: usize) -> Acts {
        let (flow, outgoing, mut acts) = (&flows.all[index], flows.all[index].graph.outgoing(), Acts::default());
        for node in flow.graph.ids() {
            let (kind, edges) = (&flows.statement((index, node)).kind, outgoing.at(node));
            let (done, condition) = match (kind, flow.graph.node(node).kind) {
                (&StatementKind::If { condition, .. } | &StatementKind::Start(Some(condition)), NodeKind::Decision) => {
                    (Vec::new(), self.condition(condition))
                }
                (&StatementKind::Repeat(Some((label, _))), NodeKind::Decision) => {
                    self.repeat(label, edges, &mut acts);
                    continue;
                }
                (&StatementKind::Loop(heading), NodeKind::Action) => (self.first_round(heading), Condition::Unknown),
                (StatementKind::Set { targets, value: Some(value) }, _) => {
                    (self.set(targets, *value), Condition::Unknown)
                }
                _ => (self.changes(flows, flow, node), Condition::Unknown),
            };
            for edge in edges {
                let outcome = matches!(edge.kind, EdgeKind::Yes | EdgeKind::No).then_some(edge.kind == EdgeKind::Yes);
                let assumed = outcome.map(|outcome| Act::Assumes(condition.clone().is(outcome)));
                acts.add(edge, done.iter().cloned().chain(assumed));
            }
        }
        acts
    }

    /// The copying of arguments with which a call starts.
    pub(crate) fn entry(&mut self, call: CallId) -> Vec<Act> {
        let program = self.program;
        let passed = program
            .passed(call)
            .filter(|&(formal, _)| !matches!(program[formal].kind, EntityKind::Argument(Mode::Out)));
        passed.map(|(formal, actual)| Act::Assigns(self.variable(formal), self.values(actual))).collect()
    }

    fn changes(&mut self, flows: &Flows<'f, 'a>, flow: &Flow<'a>, node: NodeId) -> Vec<Act> {
        let mut acts = Vec::new();
        for event in flow.events_at(node) {
            match *event {
                Event::Stores(id) => acts.push(Act::Changes(name_of(id))),
                Event::Calls(called, _) => {
                    acts.extend(flows.summaries().stored_by(called).map(|id| Act::Obscures(name_of(id))))
                }
                _ => {}
            }
        }
        acts
    }

    fn set(&mut self, targets: &[ExpressionId], value: ExpressionId) -> Vec<Act> {
        let values = self.values(value);
        targets.iter().filter_map(|&target| Some(Act::Assigns(self.subject(target)?, values.clone()))).collect()
    }

    fn first_round(&mut self, heading: Loop) -> Vec<Act> {
        let first = heading.range.and_then(|range| self.amount(range.ends[0]?));
        let counter = heading.counter.and_then(|counter| self.subject(counter));
        counter.map(|counter| Act::Assigns(counter, vec![(Condition::ALWAYS, first)])).into_iter().collect()
    }

    fn repeat(&mut self, label: TargetId, edges: &[Edge], acts: &mut Acts) {
        let Some(Loop { counter: Some(counter), range, .. }) = self.program.loop_of(label) else { return };
        let Some(id) = self.program.value(counter).variable() else { return };
        let last = range.and_then(|range| range.ends[1]).filter(|_| self.compared.contains(&id));
        let (counter, last) = (self.variable(id), last.and_then(|last| self.amount(last)));
        let goes_on = Condition::compares(Some(counter.into()), Outcomes::BELOW, last);
        let count = Act::Assigns(counter, vec![(Condition::ALWAYS, Some(Amount::from(counter).plus(1.0)))]);
        for edge in edges {
            let is_round = edge.kind == EdgeKind::Yes;
            acts.add(
                edge,
                [Act::Assumes(goes_on.clone().is(is_round))].into_iter().chain(is_round.then(|| count.clone())),
            );
        }
    }

    /// The values that an expression can have, each with its condition.
    fn values(&mut self, id: ExpressionId) -> Vec<(Condition, Option<Amount>)> {
        match self.program.inner_kind(id) {
            _ if self.program[id].at.span.range.len() > LONGEST.into() => vec![(Condition::ALWAYS, None)],
            &ExpressionKind::Conditional(branches) => {
                let (mut failed, mut values) = (Vec::new(), Vec::new());
                for branch in branches {
                    let condition = branch.condition.map_or(Condition::ALWAYS, |condition| self.condition(condition));
                    let value = branch.value.and_then(|value| self.amount(value));
                    values.push((Condition::All(failed.iter().cloned().chain([condition.clone()]).collect()), value));
                    failed.push(condition.is(false));
                }
                values
            }
            ExpressionKind::Logical(_) => self.condition(id).as_value(),
            ExpressionKind::Prefix(operator, _) if operator.kind == NotWord => self.condition(id).as_value(),
            _ => vec![(Condition::ALWAYS, self.amount(id))],
        }
    }

    fn condition(&mut self, id: ExpressionId) -> Condition {
        let program = self.program;
        match *program.inner_kind(id) {
            _ if program[id].at.span.range.len() > LONGEST.into() => Condition::Unknown,
            _ if let Some(all) = program.joined_by(id, AndWord) => Condition::All(self.conditions(all)),
            _ if let Some(any) = program.joined_by(id, OrWord) => Condition::Any(self.conditions(any)),
            ExpressionKind::Prefix(_, inner) => self.condition(inner).is(false),
            ExpressionKind::Comparison(left, operator, right) => {
                Condition::compares(self.amount(left), outcomes_of(operator.kind), self.amount(right))
            }
            ExpressionKind::RangeTest { tested: Some(tested), is_negated, range: Some(range) } => {
                let (tested, [low, high]) = (self.amount(tested), range.ends.map(|end| self.amount(end?)));
                let within = |end, outside: Outcomes| Condition::compares(tested, outside.others(), end);
                Condition::All(vec![within(low, Outcomes::BELOW), within(high, Outcomes::ABOVE)]).is(!is_negated)
            }
            _ => Condition::is_set(self.amount(id)),
        }
    }

    fn conditions(&mut self, operands: &[Operand<'a>]) -> Vec<Condition> {
        operands.iter().map(|operand| self.condition(operand.id)).collect()
    }

    fn amount(&mut self, id: ExpressionId) -> Option<Amount> {
        let (program, id) = (self.program, self.program.unwrapped(id));
        let constant = |id| program.value(id).constant?.amount();
        match &program[id].kind {
            _ if let Some(amount) = constant(id) => Some(Amount::constant(amount)),
            &ExpressionKind::State(name) => Some(Amount::constant(self.state(name.text(), program.value(id).base()))),
            ExpressionKind::Arithmetic(operands) if let [left, right] = operands[..] => {
                match (constant(left.id), right.operator.map(|operator| operator.kind), constant(right.id)) {
                    (_, Some(Plus), Some(more)) => Some(self.amount(left.id)?.plus(more)),
                    (_, Some(Minus), Some(less)) => Some(self.amount(left.id)?.plus(-less)),
                    (Some(more), Some(Plus), _) => Some(self.amount(right.id)?.plus(more)),
                    _ => self.subject(id).map(Amount::from),
                }
            }
            _ => self.subject(id).map(Amount::from),
        }
    }

    /// A state's place in its enumeration, or else some number of its own.
    fn state(&mut self, name: &str, base: Base<'_>) -> f64 {
        let place = match base {
            Base::Enumeration(states) if !states.is_partial => {
                states.state_names().position(|it| it.eq_ignore_ascii_case(name))
            }
            _ => ["OFF", "ON"].iter().position(|switch| switch.eq_ignore_ascii_case(name)),
        };
        let next = self.states.len() + 1000;
        place.unwrap_or_else(|| *self.states.entry(key(name)).or_insert(next)) as f64
    }

    fn variable(&mut self, id: EntityId) -> SubjectId {
        let (entity, is_sequence) = (&self.program[id], self.program.is_sequence());
        // Of a block's LOCALs, only the Numbers start as no value at all.
        let starts_at_zero =
            entity.is_local() && !is_sequence && matches!(domain(entity.type_.base), Domain::States(_));
        let domain = domain(entity.type_.base);
        self.subjects.named(name_of(id), || Subject {
            reads: vec![name_of(id)],
            domain,
            initial: starts_at_zero.then_some(0.0),
        })
    }

    /// What the plant holds moves on between two tests of a sequence, and is no subject there.
    fn subject(&mut self, id: ExpressionId) -> Option<SubjectId> {
        let program = self.program;
        if let Some(variable) = program.value(id).variable().filter(|_| program.bare_name(id).is_some()) {
            return Some(self.variable(variable));
        }
        let (mut reads, mut is_steady) = (Vec::new(), program[id].at.span.range.len() <= LONGEST.into());
        program.each_within(id, &mut |part| match program[part].kind {
            ExpressionKind::Entity { id, .. } => reads.push(name_of(id)),
            ExpressionKind::Parameter(_) | ExpressionKind::Call(_) if program.is_sequence() => is_steady = false,
            ExpressionKind::Parameter(access) => {
                let point = if let Owner::Tag(tag) = program[access].owner { tag.name.text() } else { "" };
                reads.push(key(&format!("{point}.{}", program[access].name.text())));
            }
            _ => {}
        });
        let text = is_steady.then(|| program.source.compact_text(program[id].at).replace(' ', ""))?;
        let domain = domain(program.value(id).base());
        Some(self.subjects.named(key(&text), || Subject { reads, domain, initial: None }))
    }
}

fn name_of(variable: EntityId) -> SmolStr {
    format_smolstr!("#{}", usize::from(variable))
}

fn domain(base: Base<'_>) -> Domain {
    match base {
        Base::Logical => Domain::States(2),
        Base::Enumeration(states) if !states.is_partial => Domain::States(states.states.len()),
        _ => Domain::Real,
    }
}
