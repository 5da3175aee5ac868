//! What a statement does to variables, loops and handlers.

use clextol_syntax::{
    TextRange,
    cl::SyntaxKind::{AndWord, Equal, NotEqual, OrWord},
};

use crate::{
    cl::{
        model::{
            Base, Branch, Call, EntityId, EntityKind, ExpressionId, ExpressionKind, Form, MOST_ITEMS, Mode, Operand,
            Program, Rank, StatementId, StatementKind, Subject, TargetId,
        },
        source::routine::{Formal, Origin, Routine},
    },
    flow::EdgeKind,
    table::Role,
};

/// More than any real condition has. It keeps a look into the list quick.
const MOST_GUARDS: usize = 100;

/// For each rank, the handler that is enabled.
pub(crate) type Enabled = [Option<TargetId>; 3];

#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    Stores(EntityId),
    /// A SET stores this value, which may be one branch of its own.
    Assigns(EntityId, ExpressionId),
    /// A library routine stores into it.
    Gives(EntityId, &'a Routine, &'a Formal),
    /// A library routine needs the value of this argument, and then stores into it.
    Reads(EntityId, &'a Formal, ExpressionId),
    /// A library routine takes this argument for a path.
    Opens(EntityId, &'a Formal, ExpressionId),
    /// A library routine may keep its address, as a list of moves does, and store into it at any time.
    Lends(EntityId),
    Compares {
        variable: EntityId,
        with: ExpressionId,
        is_equality: bool,
    },
    /// The first is stored with a value that is bad if the second is.
    Derives(EntityId, EntityId),
    /// The first is an argument of the subroutine that is called, and is bad there if the second is here.
    Hands(EntityId, EntityId),
    /// It is made bad on purpose.
    Spoils(EntityId),
    /// The block aborts if it is bad.
    Needs(EntityId, TextRange, Need),
    /// It is not bad when the node is left by this edge.
    Guards(EntityId, EdgeKind),
    /// A subroutine names a variable of its block.
    Shares(EntityId),
    Passes(TargetId, EntityId, ExpressionId),
    Calls(TargetId, TextRange),
    Loops(TargetId),
    Repeats(TargetId),
    Enables(Enabled),
    Initiates(Rank),
    Aborts,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Need {
    Comparison,
    Store,
}

pub(super) struct Recorder<'r, 'a> {
    program: &'r Program<'a>,
    first_entity: EntityId,
    events: &'r mut Vec<Event<'a>>,
    /// The variables that a predicate earlier in the condition has found not to be bad.
    guarded: Vec<EntityId>,
}

impl<'r, 'a> Recorder<'r, 'a> {
    pub(super) fn new(program: &'r Program<'a>, first_entity: EntityId, events: &'r mut Vec<Event<'a>>) -> Self {
        Self { program, first_entity, events, guarded: Vec::new() }
    }

    /// What the statement does itself, apart from those that it holds.
    pub(super) fn statement(&mut self, id: StatementId) {
        let statement = &self.program[id];
        match &statement.kind {
            StatementKind::Set { targets, value } => return self.set(targets, *value),
            &StatementKind::Call(Some(call)) => {
                self.call(&self.program[call]);
                for (formal, actual) in self.program.passed(call) {
                    self.each_risk(actual, |source, _| Event::Hands(formal, source));
                }
            }
            StatementKind::Foreign(named) => self.events.extend(named.iter().copied().map(Event::Stores)),
            StatementKind::Loop(heading) => self.events.extend(heading.label.map(Event::Loops)),
            &StatementKind::Repeat(Some((label, _))) => self.events.push(Event::Repeats(label)),
            StatementKind::Abort => self.events.push(Event::Aborts),
            // One that does not outrank its own handler fails whatever is enabled.
            &StatementKind::Initiate { module: None, rank: Some(rank) } => {
                let outranks = self.program[statement.body].rank.is_none_or(|own| rank > own);
                self.events.extend(outranks.then_some(Event::Initiates(rank)));
            }
            _ => {}
        }
        statement.each_expression(|id| self.expression(id));
    }

    pub(super) fn decision(&mut self, statement: StatementId, condition: ExpressionId) {
        // Most conditions are about the plant alone.
        let parts = &self.program.expressions[self.program[statement].first_expression.into()..=condition.into()];
        if !parts.iter().any(|part| matches!(part.kind, ExpressionKind::Entity { .. })) {
            return;
        }
        self.expression(condition);
        for (outcome, edge) in [(true, EdgeKind::Yes), (false, EdgeKind::No)] {
            self.assume(condition, outcome);
            self.events.extend(self.guarded.drain(..).map(|id| Event::Guards(id, edge)));
        }
    }

    fn set(&mut self, targets: &[ExpressionId], value: Option<ExpressionId>) {
        targets.iter().for_each(|&target| self.expression(target));
        let targets = &targets[..targets.len().min(MOST_ITEMS + 1)];
        match value.map(|id| (id, &self.program[id].kind)) {
            Some((_, ExpressionKind::Conditional(branches))) => self.branches(branches, targets),
            Some((value, _)) => self.assignment(targets, value),
            None => {}
        }
    }

    fn branches(&mut self, branches: &[Branch], targets: &[ExpressionId]) {
        let outside = self.guarded.len();
        for branch in branches {
            branch.condition.into_iter().for_each(|condition| self.expression(condition));
            let before = self.guarded.len();
            branch.condition.into_iter().for_each(|condition| self.assume(condition, true));
            branch.value.into_iter().for_each(|value| self.assignment(targets, value));
            self.guarded.truncate(before);
            branch.condition.into_iter().for_each(|condition| self.assume(condition, false));
        }
        self.guarded.truncate(outside);
    }

    fn assignment(&mut self, targets: &[ExpressionId], value: ExpressionId) {
        let program = self.program;
        self.expression(value);
        for form in targets.iter().map(|&target| program.value(target).form) {
            match form {
                Form::Parameter => self.each_risk(value, |source, range| Event::Needs(source, range, Need::Store)),
                Form::Variable(id) => {
                    self.events.push(Event::Assigns(id, value));
                    if program[id].type_.is_scalar() {
                        self.each_risk(value, |source, _| Event::Derives(id, source));
                    }
                }
                _ => {}
            }
        }
    }

    /// Adds an event for each variable that makes `value` bad if it is bad itself.
    fn each_risk(&mut self, value: ExpressionId, event: impl Fn(EntityId, TextRange) -> Event<'a>) {
        let program = self.program;
        if !program.is_sequence() {
            program.each_carried(value, &mut |id, name| {
                let is_at_risk = can_be_bad(program, id) && !self.guarded.contains(&id);
                self.events.extend(is_at_risk.then(|| event(id, name.range())));
            });
        }
    }

    /// Most expressions hold no others, and those take no call.
    #[inline(always)]
    fn expression(&mut self, id: ExpressionId) {
        let program = self.program;
        match program[id].kind {
            ExpressionKind::Literal(_) | ExpressionKind::State(_) => {}
            ExpressionKind::Entity { id, role, subscripts: [], .. } => self.variable(id, role),
            ExpressionKind::Parameter(it) if program[it].through.is_empty() && program[it].subscripts.is_empty() => {}
            _ => self.compound(id),
        }
    }

    fn compound(&mut self, id: ExpressionId) {
        let program = self.program;
        match &program[id].kind {
            &ExpressionKind::Call(call) => return self.call(&program[call]),
            ExpressionKind::Logical(operands) => return self.joined(id, operands),
            ExpressionKind::Conditional(branches) => return self.branches(branches, &[]),
            _ => program.each_operand(id, |operand| self.expression(operand)),
        }
        match program[id].kind {
            ExpressionKind::Entity { id, role, .. } => self.variable(id, role),
            ExpressionKind::Comparison(left, operator, right) => {
                self.comparison(left, right, matches!(operator.kind, Equal | NotEqual));
                self.tested(id);
            }
            ExpressionKind::RangeTest { tested, range, .. } => {
                let ends = range.into_iter().flat_map(|range| range.ends).flatten();
                tested.into_iter().for_each(|tested| ends.clone().for_each(|end| self.comparison(tested, end, false)));
                self.tested(id);
            }
            _ => {}
        }
    }

    fn variable(&mut self, id: EntityId, role: Role) {
        let kind = &self.program[id].kind;
        if matches!(kind, EntityKind::Variable(None)) && id < self.first_entity {
            self.events.push(Event::Shares(id));
        }
        if role != Role::Read && matches!(kind, EntityKind::Variable(_) | EntityKind::Argument(_)) {
            self.events.push(Event::Stores(id));
        }
    }

    fn comparison(&mut self, one: ExpressionId, other: ExpressionId, is_equality: bool) {
        for (side, with) in [(one, other), (other, one)] {
            let variable = self.program.value(side).variable();
            self.events.extend(variable.map(|variable| Event::Compares { variable, with, is_equality }));
        }
    }

    fn tested(&mut self, test: ExpressionId) {
        let need = |id, range| Event::Needs(id, range, Need::Comparison);
        self.program.each_operand(test, |side| self.each_risk(side, need));
    }

    /// A block goes on to the next operand only if this one leaves the outcome open.
    fn joined(&mut self, id: ExpressionId, operands: &[Operand<'a>]) {
        let open_outcome =
            [(AndWord, true), (OrWord, false)].into_iter().find(|it| self.program.joined_by(id, it.0).is_some());
        let outside = self.guarded.len();
        for operand in operands {
            self.expression(operand.id);
            open_outcome.into_iter().for_each(|(_, outcome)| self.assume(operand.id, outcome));
        }
        self.guarded.truncate(outside);
    }

    /// Notes the variables that cannot be bad when `condition` has this outcome.
    fn assume(&mut self, condition: ExpressionId, outcome: bool) {
        let program = self.program;
        match *program.inner_kind(condition) {
            _ if program.is_sequence() || self.guarded.len() > MOST_GUARDS => {}
            ExpressionKind::Prefix(_, inner) => self.assume(inner, !outcome),
            ExpressionKind::Call(call) if program[call].name.is(if outcome { "FINITE" } else { "BADVAL" }) => {
                program.each_within(condition, &mut |id| {
                    if let ExpressionKind::Entity { id, .. } = program[id].kind {
                        self.guarded.push(id);
                    }
                });
            }
            _ => {
                let operands = program.joined_by(condition, if outcome { AndWord } else { OrWord });
                operands.into_iter().flatten().for_each(|operand| self.assume(operand.id, outcome));
            }
        }
    }

    fn call(&mut self, call: &Call<'a>) {
        let program = self.program;
        call.arguments.iter().for_each(|&argument| self.expression(argument));
        let variables =
            call.pairs().filter_map(|(formal, actual)| Some((formal, actual, program.value(actual).variable()?)));
        match call.callee {
            Some((Subject::Target(called), _)) => {
                self.events.push(Event::Calls(called, call.name.range()));
                let passed = variables.filter(|_| !program.is_sequence());
                self.events.extend(passed.map(|(_, actual, id)| Event::Passes(called, id, actual)));
            }
            Some((Subject::Routine(routine), _)) => {
                variables.for_each(|(formal, actual, id)| self.library_argument(routine, formal, actual, id));
            }
            _ => {}
        }
    }

    fn library_argument(&mut self, routine: &'a Routine, formal: &'a Formal, actual: ExpressionId, id: EntityId) {
        let program = self.program;
        let is_read =
            formal.mode == Mode::InOut && !formal.is_optional && matches!(program[id].type_.base, Base::Number);
        if is_read && !program.is_sequence() {
            self.events.push(Event::Reads(id, formal, actual));
        }
        if formal.path.is_some() && program[id].type_.is_scalar() {
            self.events.push(Event::Opens(id, formal, actual));
        }
        if formal.mode != Mode::In {
            self.events.push(Event::Gives(id, routine, formal));
        } else if formal.written.is_unknown() && formal.demand.is_none() && routine.origin == Origin::Set {
            self.events.push(Event::Lends(id));
        }
        if routine.is("Set_Bad") && can_be_bad(program, id) && program.bare_name(actual).is_some() {
            self.events.push(Event::Spoils(id));
        }
    }
}

/// Whether it starts as a bad value, or may be given one. The LOCALs of a sequence keep what their storage holds.
fn can_be_bad(program: &Program<'_>, id: EntityId) -> bool {
    let is_unset = matches!(program[id].kind, EntityKind::Variable(_) | EntityKind::Argument(Mode::In | Mode::InOut));
    !program.is_sequence() && is_unset && matches!(program[id].type_.base, Base::Number)
}
