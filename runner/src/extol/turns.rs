//! Whose turn it is, and what a statement is handed to.

use clextol_analysis::{
    code::extol::{Action, Instruction, Verb},
    scenario,
};

use super::{
    Controller,
    fault::{Fault, Outcome, clipped, halts},
    operations::{Next, Operations, Wait},
    printf, readings, scanf,
    statement::Statement,
};
use crate::{
    Time,
    world::{Stop, World},
};

pub(super) struct Pace {
    /// How long a statement takes that pauses and has no time of its own.
    pub(super) delay: Time,
    /// After each statement, any of the operations that are ready may go on.
    pub(super) shuffles: bool,
    /// How many statements of one operation at one moment overload the controller.
    pub(super) overload: u64,
    moment: Option<Time>,
}

impl Default for Pace {
    fn default() -> Self {
        Self { delay: Time::ZERO, shuffles: false, overload: 100_000, moment: None }
    }
}

impl Controller {
    /// A turn ends with each statement that conditions could see, so that `always` misses nothing.
    pub(super) fn take_turn(&mut self, world: &mut World) -> Result<bool, Stop> {
        if self.pace.moment.replace(world.now) != Some(world.now) {
            self.begin_moment(world).map_err(|fault| fault.into_stop("wait"))?;
        }
        self.database.follow_links(world)?;
        let (deeds, is_anyone_ready) = (world.deeds, !self.operations.ready.is_empty());
        while let Some(&id) = self.operations.ready.front().filter(|_| world.deeds == deeds) {
            self.memory.races.is_contended |= self.operations.ready.len() > 1 && !self.pace.shuffles;
            let outcome = self.execute(id, world);
            self.survive(id, outcome, world)?;
            self.tidy(world);
            self.shuffle(world);
        }
        Ok(is_anyone_ready)
    }

    fn begin_moment(&mut self, world: &mut World) -> Outcome {
        world.spend(self.operations.all.len() as u64 / 16)?;
        self.memory.races.begin_moment();
        world.act_for_plant();
        self.database.advance(&mut self.console, world)?;
        self.operations.supervise(world)?;
        let all = &self.operations.all;
        let mut due: Vec<_> = (0..all.len()).filter(|&id| all[id].due().is_some_and(|due| due <= world.now)).collect();
        due.sort_by_key(|&id| (&self.memory.units[all[id].unit].name, &all[id].name));
        due.into_iter().try_for_each(|id| self.end_wait(id, world))?;
        self.tidy(world);
        self.shuffle(world);
        Ok(())
    }

    fn end_wait(&mut self, id: usize, world: &mut World) -> Result<(), Stop> {
        // An earlier one's error may have started this one afresh.
        let operation = &mut self.operations.all[id];
        let Some(task) = operation.due().and(operation.task.as_mut()) else { return Ok(()) };
        let outcome = match task.wait {
            Wait::Question(_) => self.console.time_out(operation, &mut self.memory, world),
            _ => {
                task.go_on();
                Ok(())
            }
        };
        self.operations.settle(id, world);
        self.survive(id, outcome, world)
    }

    /// A run-time error ends the operation, and not the run.
    fn survive(&mut self, id: usize, outcome: Outcome, world: &mut World) -> Result<(), Stop> {
        match outcome {
            Ok(()) => Ok(()),
            Err(Fault::Stop(stop)) => Err(stop),
            Err(Fault::Fails(reason) | Fault::Fatal(reason)) => self
                .operations
                .fail(id, clipped(reason), &mut self.memory, world)
                .map_err(|fault| fault.into_stop("safety")),
        }
    }

    pub(super) fn tidy(&mut self, world: &mut World) {
        self.operations.ended.drain(..).for_each(|id| self.disk.close_all(id, world));
    }

    /// Lets the next turn look again at what is due now.
    pub(super) fn review(&mut self) {
        self.pace.moment = None;
    }

    pub(super) fn shuffle(&mut self, world: &mut World) {
        let ready = &mut self.operations.ready;
        if self.pace.shuffles && ready.len() > 1 {
            ready.swap(0, world.random.u32(..ready.len() as u32) as usize);
        }
    }

    fn execute(&mut self, id: usize, world: &mut World) -> Outcome {
        let operation = &mut self.operations.all[id];
        let Some(call) = operation.task.as_ref().map(|task| task.call()) else {
            self.operations.settle(id, world);
            return Ok(());
        };
        let (routine, at, scope) = (call.routine.code.clone(), call.at, operation.scope(id, call.run));
        let Some(instruction) = routine.instructions.get(at) else {
            world.progress.doer.actor = Some(operation.actor);
            world.progress.doer.site =
                routine.instructions.len().checked_sub(1).map(|last| call.routine.site.plus(last));
            return self.operations.proceed(id, Next::Return(None), &mut self.memory, world);
        };
        world.reach(operation.actor, call.site())?;
        operation.burst = (world.now, if operation.burst.0 == world.now { operation.burst.1 + 1 } else { 1 });
        if operation.burst.1 > self.pace.overload {
            world.set_sign(scenario::Verb::Dropped, None, true);
            return halts(format!(
                "{} has run {} statements while no time passed, which overloads the controller and drops its \
                 watchdog: put a `wait` into the loop, or write `assume overload = ...` if it does come to an end",
                world[operation.actor].name, self.pace.overload
            ));
        }
        if world.has_sign(scenario::Verb::Dropped, None) {
            world.note(&readings::RUNS_ON);
        }
        let continued =
            std::mem::replace(&mut operation.has_continued, matches!(instruction.action, Action::ToTest(_)));
        let Self { memory, operations, database, console, disk, .. } = self;
        let mut statement = Statement::new(memory, world, &routine, &instruction.phrase, scope);
        let next = match dispatch(instruction, &mut statement, operations, database, console, disk) {
            Ok(next @ (Next::Gone | Next::Wait(_))) => next,
            outcome => statement.confirm(outcome)?.unwrap_or(Next::On),
        };
        let pauses =
            (statement.pauses || pauses(instruction.phrase.verb)) && !matches!(next, Next::Gone | Next::Wait(_));
        match instruction.phrase.verb {
            Verb::EndRepeat if continued && matches!(next, Next::On) => world.note(&readings::CONTINUE),
            Verb::Resume => self.review(),
            _ => {}
        }
        self.operations.proceed(id, next, &mut self.memory, world)?;
        if pauses {
            if let Some(task) = self.operations.all[id].task.as_mut().filter(|_| self.pace.delay > Time::ZERO) {
                task.wait = Wait::Delay(world.now + self.pace.delay);
            }
            self.operations.settle(id, world);
        }
        Ok(())
    }
}

/// Whether the statement lets other operations run, although it has no time of its own.
fn pauses(verb: Verb) -> bool {
    use Verb::*;
    (Get..=PutVariable).contains(&verb)
        || (Instate..=Trend).contains(&verb)
        || (Create..=IoControl).contains(&verb)
        || matches!(verb, Batchlog | Authenticate | Authorize)
}

fn dispatch(
    instruction: &Instruction,
    statement: &mut Statement<'_>,
    operations: &mut Operations,
    database: &mut super::Database,
    console: &mut super::Console,
    disk: &mut super::Disk,
) -> Outcome<Next> {
    use Verb::*;
    let operation = &operations.all[statement.scope.operation];
    let done = match (instruction.phrase.verb, &instruction.action) {
        (Let, _) => statement.run_let(database),
        (Format, Action::Convert(pieces)) => printf::format(statement, pieces),
        (Unformat, Action::Convert(pieces)) => scanf::unformat(statement, pieces),
        (Print, Action::Convert(pieces)) => console.print(statement, pieces, &operation.name),
        (Get | GetVariable | Put | PutVariable, _) => statement.run_transfer(),
        (GetSize, _) => statement.run_get_size(),
        (GetTime, _) => console.calendar.tell(statement),
        (Instate | FetchRecipe, _) => database.recipes.run(statement),
        (Attach | Detach, _) => operations.attach(statement),
        (FetchOperation | FetchUnit, _) => operations.fetch_status(statement),
        (DeleteCode, _) => console.delete(statement, &operation.name),
        (Batchlog, _) => console.choose_log(statement),
        (Openter | Opdec, _) => return console.ask(statement, instruction),
        (Authenticate | Authorize, _) => console.users.check(statement),
        (verb, _) if (Run..=WakeupAll).contains(&verb) => return operations.control(statement),
        (verb, _) if (Drive..=Trend).contains(&verb) => database.run(statement, console),
        (verb, _) if (PagerSend..=PagerAssign).contains(&verb) => super::console::page(statement),
        (verb, _) if (Create..=IoControl).contains(&verb) => return disk.run(statement),
        (verb, _) if (AttachWatchdog..=FetchWatchdog).contains(&verb) => operations.watchdog(statement),
        (verb, _) if (OpenTerminal..=WriteTo).contains(&verb) => {
            statement.world.record(format!("comes to `{}`", verb.name()));
            let advice = verb.purpose().trim_end_matches('.').to_lowercase();
            halts(format!("`{}` {advice}", verb.name()))
        }
        _ => return operations.steer(instruction, statement),
    };
    done.map(|()| Next::On)
}
