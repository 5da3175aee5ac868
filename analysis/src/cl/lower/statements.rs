//! Lays the statements of a body out as instructions.

use super::{Lowering, types};
use crate::{
    base::storage::Value,
    cl::{
        code::{self, Action, Count, Handlers, Instruction, Owner, PlaceId, Rank, Section, Type},
        model::{self, Body, CallId, Enabling, Output, Statement, StatementId, StatementKind, Subject, TargetId},
        source::key,
    },
    table::SymbolKind,
};

/// An ELSE is looked for past this many %DEBUG lines.
const MOST_DEBUG_LINES: usize = 1000;

impl<'a> Lowering<'_, 'a> {
    pub(super) fn body(&mut self, routine: &mut code::Routine, body: &Body<'a>) {
        let program = self.program;
        if let StatementKind::Start(Some(event)) | StatementKind::Handler { event: Some(event), .. } =
            program[body.statements[0]].kind
        {
            self.sections.push(Section::default());
            routine.event = Some(self.expression(event));
            routine.event_reads = self.sections.pop().unwrap_or_default().reads;
        }
        self.sections.push(Section::default());
        routine.entry = self.instructions.len();
        // The consequents of the present chain of IF and ELSE, which lead past its end.
        let mut exits = Vec::new();
        for (index, &id) in body.statements.iter().enumerate() {
            let mut later = body.statements[index + 1..].iter().take(MOST_DEBUG_LINES).map(|&next| &program[next]);
            let is_debug = |statement: &Statement<'_>| program.source.lines[statement.at.line].is_debug;
            let is_else = |statement: &Statement<'_>| matches!(statement.kind, StatementKind::Else { .. });
            let goes_on = later.find(|it| is_else(it) || !is_debug(it)).is_some_and(is_else);
            exits.extend(self.statement(id, goes_on));
            if !goes_on {
                exits.drain(..).for_each(|exit| self.lead_here(exit));
            }
        }
    }

    /// If the statement is a branch that an ELSE follows, gives the instruction that must lead past that.
    fn statement(&mut self, id: StatementId, has_else: bool) -> Option<usize> {
        let statement = &self.program[id];
        self.starts.insert(id, self.instructions.len());
        match &statement.kind {
            StatementKind::Label => None,
            StatementKind::If { condition, then } => {
                let condition = self.expression(*condition);
                let test = self.add(statement, Action::If(condition, 0));
                self.statements(then);
                let exit = has_else.then(|| self.add(statement, Action::Skip(0)));
                self.lead_here(test);
                exit
            }
            StatementKind::Else { then, .. } => then.iter().filter_map(|&id| self.statement(id, has_else)).last(),
            _ => {
                self.open_section(statement);
                let action = self.action(statement).unwrap_or(Action::Unresolved);
                let position = self.add(statement, action);
                self.clause(statement, position);
                None
            }
        }
    }

    fn statements(&mut self, ids: &[StatementId]) {
        ids.iter().for_each(|&id| _ = self.statement(id, false));
    }

    fn clause(&mut self, statement: &Statement<'a>, position: usize) {
        let clause = match &statement.kind {
            StatementKind::Wait { timeout, .. } => timeout.as_ref().map(|timeout| &timeout.clause),
            _ => statement.on_error,
        };
        if let Some(clause) = clause {
            self.instructions[position].has_clause = true;
            let exit = self.add(statement, Action::Skip(0));
            self.statements(clause.then);
            self.lead_here(exit);
        }
    }

    fn add(&mut self, statement: &Statement<'a>, action: Action) -> usize {
        let (span, section) = (statement.at.span, self.sections.len() - 1);
        let is_debug = self.program.source.lines[statement.at.line].is_debug;
        self.instructions.push(Instruction { action, span, section, is_debug, has_clause: false });
        self.instructions.len() - 1
    }

    fn lead_here(&mut self, from: usize) {
        let here = self.instructions.len();
        if let Action::Skip(target) | Action::If(_, target) = &mut self.instructions[from].action {
            *target = here;
        }
    }

    fn open_section(&mut self, statement: &Statement<'a>) {
        let named = |id: Option<TargetId>| id.map(|id| (self.program[id].name.text().into(), self.program[id].at.span));
        let (phase, step) = match &statement.kind {
            StatementKind::Phase(phase) => (named(phase.target), None),
            &StatementKind::Step(step) => (self.sections.last().and_then(|last| last.phase.clone()), named(step)),
            StatementKind::Restart => (None, None),
            _ => return,
        };
        self.sections.push(Section { phase, step, reads: Vec::new() });
    }

    fn action(&mut self, statement: &Statement<'a>) -> Option<Action> {
        let (program, span) = (self.program, statement.at.span);
        Some(match &statement.kind {
            StatementKind::Phase(phase) => Action::Phase {
                alarm: phase.alarms.first().map(|&(_, time)| self.present(time, span)),
                handlers: if phase.keeps.is_some() { None } else { Some(self.handlers(phase.handlers)?) },
            },
            StatementKind::Start(_) | StatementKind::Handler { .. } => Action::Enter,
            StatementKind::Step(_) => Action::Step,
            StatementKind::Restart => Action::Restart,
            StatementKind::End | StatementKind::Exit => Action::Return,
            StatementKind::Abort => Action::Abort,
            StatementKind::Fail => Action::Fail,
            StatementKind::Pause => Action::Pause,
            StatementKind::Set { targets, value } => Action::Set(
                targets.iter().map(|&it| self.place(it)).collect::<Option<_>>()?,
                self.expression((*value)?),
            ),
            &StatementKind::Goto(SymbolKind::Phase, phase) => {
                self.jump(phase?, Action::Resume { phase: 0, is_goto: true })?
            }
            &StatementKind::Resume(phase) => self.jump(phase?, Action::Resume { phase: 0, is_goto: false })?,
            &StatementKind::Goto(_, target) => self.jump(target?, Action::Goto(0))?,
            &StatementKind::Repeat(label) => self.jump(label?.0, Action::Repeat(0))?,
            StatementKind::Loop(model::Loop { counter: None, .. }) => Action::Loop(None),
            &StatementKind::Loop(model::Loop { counter, range, .. }) => {
                let [first, last] = range?.ends.map(|end| self.present(end, span));
                Action::Loop(Some(Count { counter: self.place(counter?)?, first, last }))
            }
            &StatementKind::Call(call) => self.call(call?)?,
            StatementKind::Send(send) => Action::Send {
                items: self.expressions(send.items),
                destination: send.destination.map(|name| key(name.text())),
                needs_confirmation: send.confirmation.is_some(),
            },
            StatementKind::Transfer(transfer) => {
                let pairs =
                    transfer.pairs().map(|(target, source)| Some((self.place(target)?, self.expression(source))));
                let pairs = pairs.collect::<Option<Vec<_>>>().filter(|pairs| !pairs.is_empty())?;
                Action::Transfer { pairs, is_read: transfer.is_read }
            }
            StatementKind::Wait { awaited, timeout } => Action::Wait {
                awaited: self.expression((*awaited)?),
                timeout: timeout.as_ref().map(|timeout| self.present(timeout.limit, span)),
            },
            StatementKind::Enable(handlers) => Action::Enable(self.handlers(handlers)?),
            StatementKind::Initiate { module, rank: kind } => {
                let other = module.filter(|module| !program.bound_at(statement.at.line).is_named(module.name));
                Action::Initiate { module: other.map(|module| key(module.name.text())), rank: kind.map(rank) }
            }
            StatementKind::StateChange { state, outputs } => {
                let own = Output {
                    written: span.range,
                    owner: model::Owner::Bound,
                    through: None,
                    base: model::Base::Unknown,
                };
                let outputs = outputs.iter().chain(outputs.is_empty().then_some(&own));
                Action::StateChange(
                    Value::state(state.text()),
                    outputs.map(|it| self.device(statement, it)).collect::<Option<_>>()?,
                )
            }
            _ => return None,
        })
    }

    fn jump(&mut self, target: TargetId, action: Action) -> Option<Action> {
        self.jumps.push((self.instructions.len(), self.program[target].statement?));
        Some(action)
    }

    fn call(&mut self, id: CallId) -> Option<Action> {
        let call = &self.program[id];
        let (Subject::Target(called), routine) = call.callee? else {
            return self.library_call(id).map(Action::Library);
        };
        let arguments = Some(call.actuals()).filter(|actuals| actuals.len() == routine.formals.len())?;
        Some(Action::Call(self.routine_of(called)?, self.expressions(arguments)))
    }

    fn routine_of(&self, target: TargetId) -> Option<usize> {
        usize::from(self.program[self.program[target].statement?].body).checked_sub(self.first_body)
    }

    fn handlers(&self, enablings: &[Enabling<'a>]) -> Option<Handlers> {
        let mut handlers = Handlers::default();
        for enabling in enablings {
            handlers[enabling.rank as usize] = Some(self.routine_of(enabling.handler?.0)?);
        }
        Some(handlers)
    }

    /// The OP and the PV of one point of a state change.
    fn device(&mut self, statement: &Statement<'a>, output: &Output<'a>) -> Option<[PlaceId; 2]> {
        let owner = match output.through {
            Some(holder) => Owner::Held(self.place(holder)?),
            None => self.owner(output.owner)?,
        };
        let (span, kind) = (statement.at.with(output.written).span, types::kind(output.base));
        let command = self.parameter(owner.clone(), "OP", Type { kind, dimensions: Vec::new() }, span);
        Some([command, self.parameter(owner, "PV", Type::default(), span)])
    }
}

pub(super) fn rank(rank: model::Rank) -> Rank {
    Rank::ALL[rank as usize]
}
