//! Builds the graph of some bodies from their statements.

use std::mem;

use rustc_hash::FxHashMap;

use super::{Enabled, Event, Flow, events::Recorder};
use crate::{
    Span,
    cl::{
        checks::conditional_values::covers_every_case,
        model::{BodyId, ExpressionId, Loop, LoopKind, Program, Statement, StatementId, StatementKind, TargetId},
    },
    flow::{EdgeKind, Handling, LooseEnds, NodeId, NodeKind},
};

struct Builder<'p, 'a> {
    program: &'p Program<'a>,
    flow: Flow<'a>,
    /// What leads to the next node.
    loose: LooseEnds,
    /// The ends of the branches of an IF that an ELSE may still follow.
    taken: LooseEnds,
    /// Its conditions.
    chain: Vec<(NodeId, ExpressionId)>,
    /// What leads to the END.
    leaving: LooseEnds,
    /// The node of each heading and label.
    entries: FxHashMap<StatementId, NodeId>,
    /// Where each loop goes round to: after its LOOP, which runs once.
    loop_starts: FxHashMap<TargetId, NodeId>,
    jumps: Vec<(NodeId, TargetId)>,
    repeats: Vec<(NodeId, TargetId, EdgeKind)>,
    enablings: Vec<(NodeId, TargetId)>,
}

pub(super) fn build<'a>(program: &Program<'a>, bodies: &[BodyId]) -> Flow<'a> {
    let first = &program[bodies[0]];
    let mut flow = Flow { owner: first.target, first_entity: first.arguments.start, ..Flow::default() };
    flow.graph.name = first.target.map(|owner| program[owner].name.text().to_owned()).unwrap_or_default();
    // Most statements are a node or two, with about two events.
    let nodes = bodies.iter().map(|&body| 2 * program[body].statements.len()).sum();
    flow.graph.nodes.reserve(nodes);
    flow.graph.edges.reserve(nodes);
    flow.marks.reserve(nodes);
    flow.events.reserve(2 * nodes);
    flow.nodes_of_events.reserve(2 * nodes);
    let (loose, taken, chain, leaving, entries, loop_starts, jumps, repeats, enablings) = Default::default();
    let mut builder =
        Builder { program, flow, loose, taken, chain, leaving, entries, loop_starts, jumps, repeats, enablings };
    bodies.iter().for_each(|&body| builder.body(&program[body].statements));
    builder.finish()
}

impl<'a> Builder<'_, 'a> {
    fn body(&mut self, statements: &[StatementId]) {
        let program = self.program;
        for (position, &id) in statements.iter().enumerate() {
            let is_label = matches!(program[id].kind, StatementKind::Label);
            let proper = statements.get(position + usize::from(is_label));
            if !proper.is_some_and(|&it| matches!(program[it].kind, StatementKind::Else { .. })) {
                self.close_branches();
            }
            self.statement(id);
        }
    }

    fn statement(&mut self, id: StatementId) {
        let statement = &self.program[id];
        match &statement.kind {
            &StatementKind::Start(condition) => self.start(id, condition),
            &StatementKind::Handler { event, .. } => self.handler(id, event),
            StatementKind::Label => self.entry(id, NodeKind::Label),
            StatementKind::Step(_) => self.entry(id, NodeKind::Step),
            StatementKind::Restart => self.entry(id, NodeKind::Restart),
            StatementKind::Phase(phase) => {
                self.entry(id, NodeKind::Phase);
                if phase.keeps.is_none() {
                    self.replace_handlers(statement);
                }
            }
            StatementKind::End => {
                self.loose.append(&mut self.leaving);
                self.step(id, NodeKind::End);
                self.loose.clear();
            }
            StatementKind::If { condition, then } => return self.conditional(id, *condition, then),
            StatementKind::Else { then, .. } => then.iter().for_each(|&id| self.statement(id)),
            StatementKind::Wait { timeout, .. } => {
                let node = self.step(id, NodeKind::Wait);
                self.error_clause(statement, node);
                return timeout.iter().for_each(|timeout| self.clause(timeout.clause.then, (node, EdgeKind::Timeout)));
            }
            StatementKind::StrayLabel | StatementKind::Unread => return,
            _ => self.simple_statement(id),
        }
        self.flow.graph.ids().next_back().into_iter().for_each(|last| self.error_clause(statement, last));
    }

    /// One that holds no others.
    fn simple_statement(&mut self, id: StatementId) {
        let (program, statement) = (self.program, &self.program[id]);
        match &statement.kind {
            &StatementKind::Goto(_, target) | &StatementKind::Resume(target) => {
                let node = self.step(id, NodeKind::Jump);
                self.jumps.extend(target.map(|target| (node, target)));
                self.leave(statement);
            }
            &StatementKind::Loop(heading) => self.loop_heading(id, heading),
            &StatementKind::Repeat(label) => self.repeat(id, label.map(|(label, _)| label)),
            // The operator can let a failed sequence go on.
            StatementKind::Fail if program.is_sequence() => _ = self.step(id, NodeKind::End),
            // The program's own handler takes over for good.
            StatementKind::Exit
            | StatementKind::Abort
            | StatementKind::Fail
            | StatementKind::Initiate { module: None, .. } => {
                self.step(id, NodeKind::End);
                self.leave(statement);
            }
            StatementKind::Enable(_) => {
                self.step(id, NodeKind::Action);
                self.replace_handlers(statement);
            }
            StatementKind::Call(_) => _ = self.step(id, NodeKind::Call),
            StatementKind::Pause => _ = self.step(id, NodeKind::Wait),
            StatementKind::Send(send) if send.confirmation.is_some() => _ = self.step(id, NodeKind::Wait),
            _ => _ = self.step(id, NodeKind::Action),
        }
    }

    /// Adds a node that control passes through. Events go to it until another is added.
    fn node(&mut self, id: StatementId, kind: NodeKind, span: Span) -> NodeId {
        self.close_node();
        let node = self.flow.graph.add(kind, span, &mut self.loose);
        self.flow.marks.push((id, self.flow.events.len() as u32));
        self.loose.push((node, EdgeKind::Next));
        node
    }

    /// Gives the last node the events that have come since it was added.
    fn close_node(&mut self) {
        if let Some(last) = self.flow.graph.ids().next_back() {
            self.flow.nodes_of_events.resize(self.flow.events.len(), last);
        }
    }

    /// The same for a whole statement, with all that it does.
    fn step(&mut self, id: StatementId, kind: NodeKind) -> NodeId {
        let node = self.node(id, kind, self.program[id].at.span);
        self.recorder().statement(id);
        node
    }

    fn recorder(&mut self) -> Recorder<'_, 'a> {
        Recorder::new(self.program, self.flow.first_entity, &mut self.flow.events)
    }

    fn entry(&mut self, id: StatementId, kind: NodeKind) {
        let node = self.step(id, kind);
        self.entries.insert(id, node);
    }

    fn start(&mut self, id: StatementId, condition: Option<ExpressionId>) {
        self.node(id, NodeKind::Start, self.program[id].at.span);
        if let Some(decision) = condition.map(|condition| self.decision(id, condition)) {
            self.leaving.push((decision, EdgeKind::No));
        }
    }

    fn handler(&mut self, id: StatementId, event: Option<ExpressionId>) {
        let node = self.node(id, NodeKind::Handler, self.program[id].at.span);
        self.entries.insert(id, node);
        if let Some(event) = event {
            let node = self.node(id, NodeKind::Wait, self.program[event].at.span);
            self.flow.graph.nodes[node.index()].handling = Some(Handling::Event);
            self.recorder().statement(id);
        }
    }

    fn replace_handlers(&mut self, statement: &Statement<'a>) {
        let Some(node) = self.flow.graph.ids().next_back() else { return };
        let mut enabled = Enabled::default();
        statement.enablings().iter().for_each(|it| enabled[it.rank as usize] = it.handler.map(|(handler, _)| handler));
        self.flow.graph.nodes[node.index()].handling = Some(Handling::Replaces);
        self.flow.events.push(Event::Enables(enabled));
        self.enablings.extend(enabled.into_iter().flatten().map(|handler| (node, handler)));
    }

    /// Goes on where the condition holds.
    fn decision(&mut self, id: StatementId, condition: ExpressionId) -> NodeId {
        let node = self.node(id, NodeKind::Decision, self.program[condition].at.span);
        self.recorder().decision(id, condition);
        self.loose.clear();
        self.loose.push((node, EdgeKind::Yes));
        node
    }

    fn conditional(&mut self, id: StatementId, condition: ExpressionId, then: &[StatementId]) {
        let decision = self.decision(id, condition);
        self.chain.push((decision, condition));
        self.error_clause(&self.program[id], decision);
        let mut failures = self.loose.split_off(1);
        then.iter().for_each(|&id| self.statement(id));
        self.taken.append(&mut self.loose);
        self.taken.append(&mut failures);
        self.loose.push((decision, EdgeKind::No));
    }

    /// No ELSE follows, so the branches of an IF meet.
    fn close_branches(&mut self) {
        self.loose.append(&mut self.taken);
        if let [_, .., (last, _)] = self.chain[..]
            && covers_every_case(self.program, self.chain.iter().map(|&(_, condition)| condition))
        {
            self.flow.certain.insert(last);
        }
        self.chain.clear();
    }

    /// Control enters the statements by `entry`. The ways out of them join the others.
    fn clause(&mut self, statements: &[StatementId], entry: (NodeId, EdgeKind)) {
        let others = mem::replace(&mut self.loose, vec![entry]);
        statements.iter().for_each(|&id| self.statement(id));
        self.loose.splice(..0, others);
    }

    fn error_clause(&mut self, statement: &Statement<'a>, from: NodeId) {
        statement.on_error.iter().for_each(|clause| self.clause(clause.then, (from, EdgeKind::Error)));
    }

    fn loop_heading(&mut self, id: StatementId, heading: Loop) {
        self.step(id, if heading.counter.is_some() { NodeKind::Action } else { NodeKind::Junction });
        if let Some(label) = heading.label {
            let start = self.node(id, NodeKind::Junction, self.program[id].at.span);
            self.loop_starts.insert(label, start);
        }
    }

    fn repeat(&mut self, id: StatementId, label: Option<TargetId>) {
        let is_counting = label.is_none_or(|label| self.program[label].loop_ == Some(LoopKind::Counting));
        let node = self.step(id, if is_counting { NodeKind::Decision } else { NodeKind::Jump });
        let Some(label) = label else { return };
        self.repeats.push((node, label, if is_counting { EdgeKind::Yes } else { EdgeKind::Next }));
        if is_counting {
            self.loose.clear();
            self.loose.push((node, EdgeKind::No));
        } else {
            self.leave(&self.program[id]);
        }
    }

    /// Control does not go on to the next statement, unless this one is compiled only on request.
    fn leave(&mut self, statement: &Statement<'a>) {
        if !self.program.source.lines[statement.at.line].is_debug {
            self.loose.clear();
        }
    }

    fn finish(mut self) -> Flow<'a> {
        self.close_node();
        let entry = |target: TargetId| self.entries.get(&self.program[target].statement?);
        let jumps = self.jumps.iter().map(|&(from, target)| (from, entry(target), EdgeKind::Next));
        let repeats = self.repeats.iter().map(|&(from, label, kind)| (from, self.loop_starts.get(&label), kind));
        let interrupts = self.enablings.iter().map(|&(from, handler)| (from, entry(handler), EdgeKind::Interrupt));
        let known = jumps.chain(repeats).chain(interrupts).filter_map(|(from, to, kind)| Some((from, *to?, kind)));
        known.for_each(|(from, to, kind)| self.flow.graph.connect(from, to, kind));
        self.flow
    }
}
