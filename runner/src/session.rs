//! One run of one scenario, from nothing. It can pause before any statement, and go on from there.

mod checks;
mod commands;
mod inspection;
mod stations;
mod stimuli;

use clextol_analysis::{Database, Span, scenario::Command};

pub(crate) use self::stations::Arrival;
use self::{checks::Check, stimuli::Stimuli};
use crate::{
    Failure, Time, cl, extol,
    machine::Machine,
    world::{Halt, Station, Stop, World},
};

#[derive(Clone, Debug)]
pub struct Options {
    /// Every event is kept, and not only the latest.
    pub keeps_trace: bool,
    /// The run can be paused, and no turn is left out because it would change nothing.
    pub is_debugged: bool,
    /// How many statements may run, unless the scenario says otherwise.
    pub limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { keeps_trace: false, is_debugged: false, limit: 300_000_000 }
    }
}

#[derive(Clone, Debug)]
pub enum Progress {
    /// Every command has been carried out.
    Passed,
    Failed(Failure),
}

pub struct Session {
    pub(crate) world: World,
    machines: Vec<Box<dyn Machine>>,
    stimuli: Stimuli,
    commands: Vec<(Command, Option<crate::world::SiteId>)>,
    passage: Option<Passage>,
    /// Those of `always`, each with its command.
    invariants: Vec<(Check, Option<Span>)>,
    /// The world's deeds when they were last found to hold.
    verified: u64,
    /// When each command has begun.
    beginnings: Vec<Time>,
    /// A moment at which the debugger wants the clock to stop, though nothing may be due.
    alarm: Option<Time>,
}

/// Time passes for the command that has begun last.
struct Passage {
    start: Time,
    until: Time,
    /// It ends as soon as this holds.
    awaited: Option<Check>,
    /// The machine whose turn it is at the present moment. Before the first, the plant moves.
    machine: Option<usize>,
    /// All that was due at the present moment is done.
    is_settled: bool,
}

/// Why the commands do not go on.
enum Interruption {
    Stopped(Stop),
    Failed(Failure),
}

impl From<Stop> for Interruption {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Session {
    pub fn new(db: &Database, commands: &[Command], options: &Options) -> Self {
        let mut session = Self {
            world: World::new(db.clone(), options),
            machines: vec![Box::new(cl::Controllers::default()), Box::new(extol::Controller::default())],
            stimuli: Stimuli::default(),
            commands: Vec::new(),
            passage: None,
            invariants: Vec::new(),
            verified: 0,
            beginnings: Vec::new(),
            alarm: None,
        };
        commands.iter().for_each(|command| session.append(command.clone()));
        session
    }

    /// Adds a command after all others.
    pub fn append(&mut self, command: Command) {
        // Messages are not kept, so the texts that will be asked about must be known before any is sent.
        checks::await_texts(&command, &mut self.world);
        let site = command.span.map(|span| self.world.progress.register([span]));
        self.commands.push((command, site));
    }

    /// Goes on until the commands are over, or one fails.
    pub fn run(&mut self) -> Progress {
        match self.advance(u64::MAX) {
            Arrival::Failed(failure) | Arrival::Halted(failure) => Progress::Failed(failure),
            Arrival::Station | Arrival::End => Progress::Passed,
        }
    }

    fn failure_of(&self, halt: Halt) -> Failure {
        let origin = self.world.progress.span().zip(self.world.progress.doer.actor);
        let origin = origin.map(|(span, actor)| (span, format!("{} could not go on here", self.world[actor].name)));
        Failure { command: self.command_span(), message: halt.message, origin, unset: halt.unset }
    }

    fn run_commands(&mut self) -> Result<(), Interruption> {
        loop {
            self.pass_time()?;
            let Some((command, site)) = self.commands.get(self.beginnings.len()).cloned() else { return Ok(()) };
            self.world.reach_command(site)?;
            self.beginnings.push(self.world.now);
            self.begin(&command)?;
            self.verify()?;
        }
    }

    fn command_span(&self) -> Option<Span> {
        self.commands.get(self.beginnings.len().checked_sub(1)?)?.0.span
    }

    fn pass_time(&mut self) -> Result<(), Interruption> {
        while let Some(passage) = &self.passage {
            if !passage.is_settled {
                self.settle()?;
                self.passage.iter_mut().for_each(|passage| passage.is_settled = true);
                self.world.watch.pass(Station::Rest)?;
            }
            let Some(Passage { start, until, awaited, .. }) = &self.passage else { break };
            let is_over = self.world.now >= *until;
            match awaited {
                Some(awaited) if awaited.holds(&self.world) => self.passage = None,
                Some(awaited) if is_over => {
                    let failure =
                        awaited.failure(&self.world, self.command_span(), checks::Demand::Within(*until - *start));
                    self.passage = None;
                    return Err(Interruption::Failed(failure));
                }
                None if is_over => self.passage = None,
                _ => {
                    let alarm = self.alarm.filter(|&alarm| alarm > self.world.now);
                    self.world.now = self.next_due().into_iter().chain(alarm).fold(*until, Time::min);
                    self.unsettle();
                }
            }
        }
        Ok(())
    }

    fn next_due(&self) -> Option<Time> {
        let machines = self.machines.iter().filter_map(|machine| machine.next_due(&self.world));
        machines.chain(self.stimuli.next_due(self.world.now)).min().map(|due| due.max(self.world.now))
    }

    /// Does all that is due at the present moment: first the plant moves, then the programs run, then the plant reacts.
    fn settle(&mut self) -> Result<(), Interruption> {
        loop {
            let Some(passage) = &mut self.passage else { return Ok(()) };
            match passage.machine {
                None => {
                    passage.machine = Some(0);
                    self.world.act_for_plant();
                    self.world.spend(1)?;
                    self.react()?;
                    self.stimuli.move_plant(&mut self.world)?;
                }
                Some(index) if let Some(machine) = self.machines.get_mut(index) => {
                    passage.machine = Some(index + usize::from(!machine.turn(&mut self.world)?));
                }
                Some(_) => {
                    passage.machine = None;
                    self.world.act_for_plant();
                    if !self.react()? {
                        return self.verify();
                    }
                    self.verify()?;
                    self.world.watch.pass(Station::Reaction)?;
                }
            }
            self.verify()?;
        }
    }

    /// Lets each `follow` and `when` see what has changed. Gives whether one has more to do at this moment.
    fn react(&mut self) -> Result<bool, Stop> {
        let commands = self.stimuli.react(&mut self.world)?;
        commands.iter().try_for_each(|command| self.carry_out(command))?;
        Ok(!commands.is_empty() || self.stimuli.next_due(self.world.now) == Some(self.world.now))
    }

    fn verify(&mut self) -> Result<(), Interruption> {
        if std::mem::replace(&mut self.verified, self.world.deeds) == self.world.deeds {
            return Ok(());
        }
        match self.invariants.iter().position(|(check, _)| !check.holds(&self.world)) {
            // A debugger may go on, and should not meet it again at every step.
            Some(broken) => {
                let (check, span) = self.invariants.remove(broken);
                Err(Interruption::Failed(check.failure(&self.world, span, checks::Demand::Always)))
            }
            None => Ok(()),
        }
    }
}
