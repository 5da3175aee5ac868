//! What the operator does to a sequence, and the parameters by which its module shows and takes that.

use clextol_analysis::code::{Value, cl::Rank};
use smol_str::SmolStr;

use super::{Module, Sequence, State, turn::Turn};
use crate::{
    Status,
    cl::{
        fault::{Cause, Fault},
        readings,
        system::System,
        thread::{Program, Thread},
    },
    world::{CellId, PointId, Stop, World},
};

/// PROCMOD in each kind of handler.
const CONDITIONS: [&str; 3] = ["HOLD", "SHDN", "EMSD"];

pub(super) struct Panel {
    condition: CellId,
    /// How often that had been stored into when the module last did so itself.
    own_stores: u64,
    execution: CellId,
    error: CellId,
    mode: CellId,
    phase: CellId,
    step: CellId,
    pub(super) alarm: CellId,
}

impl Panel {
    pub(super) fn new(point: PointId, system: &mut System, world: &mut World) -> Result<Self, Stop> {
        let mut cell = |name| system.cell(point, name, world);
        let (condition, execution, error, mode) =
            (cell("PROCMOD")?, cell("SEQEXEC")?, cell("SEQERR")?, cell("SEQMODE")?);
        let (phase, step, alarm) = (cell("PHASE")?, cell("STEP")?, cell("PHASEAL")?);
        world.put(mode, world.peek(mode).unwrap_or(Value::state("AUTO")));
        world.put(alarm, Value::Logical(false));
        Ok(Self { condition, own_stores: 0, execution, error, mode, phase, step, alarm })
    }

    pub(super) fn is_semiautomatic(&self, world: &World) -> bool {
        world.peek(self.mode) != Some(Value::state("AUTO"))
    }
}

/// Our name for its cause, and its code if it has one.
pub(super) fn title(fault: &Fault) -> String {
    match fault.cause.in_sequence() {
        (name, Some(code)) => format!("{name} ({code})"),
        (name, None) => name.to_owned(),
    }
}

impl Module {
    /// Tells conditions and other programs where the sequence is.
    pub(super) fn publish(&mut self, program: &Program, thread: &Thread, world: &mut World) {
        let (unit, panel) = (program.unit(), &mut self.panel);
        let sections =
            || thread.positions().map(|(frame, at)| (frame.routine, &unit.sections[unit.instructions[at].section]));
        let parts = sections().flat_map(|(routine, section)| {
            let heading =
                section.phase.as_ref().map(|it| &it.0).or((routine > 0).then(|| &unit.routines[routine].name));
            heading.into_iter().chain(section.step.as_ref().map(|it| &it.0)).cloned()
        });
        world.set_parts(program.actor, parts);
        let name = |heading: Option<&(SmolStr, _)>| {
            Value::Text(heading.map(|it| it.0.to_ascii_uppercase().into()).unwrap_or_default())
        };
        // In a handler, these go on showing where the main program was.
        if self.rank.is_none() {
            let main = sections().next().map(|(_, section)| section);
            world.put(panel.phase, name(main.and_then(|section| section.phase.as_ref())));
            world.put(panel.step, name(main.and_then(|section| section.step.as_ref())));
        }
        let (status, execution, code) = match &self.state {
            State::Idle => (Status::Idle, "LOADED", None),
            State::Ended => (Status::Ended, "END", None),
            State::Paused => (Status::Running, "PAUSE", None),
            State::Stopped(fault, _) => {
                let (cause, code) = fault.cause.in_sequence();
                world.set_failed(
                    program.actor,
                    [Value::state(cause)].into_iter().chain(code.map(Value::Number)).collect(),
                );
                (
                    Status::Failed,
                    if code.is_some() && fault.cause != Cause::NotEnabled { "FAIL" } else { "ERROR" },
                    code,
                )
            }
            _ => (Status::Running, "RUN", None),
        };
        world.set_status(program.actor, status);
        world.put(panel.execution, Value::state(execution));
        world.put(panel.error, Value::Number(code.unwrap_or(0.0)));
        // A command that has been stored there waits for the next cycle.
        if world[panel.condition].stores == panel.own_stores {
            let condition =
                self.rank.map_or(if status == Status::Idle { "OFF" } else { "NORM" }, |rank| CONDITIONS[rank as usize]);
            world.put(panel.condition, Value::state(condition));
            panel.own_stores = world[panel.condition].stores;
        }
    }

    /// Drops all that the sequence was doing, and starts it or leaves it ended.
    fn reset(&mut self, starts: bool, program: &Program, thread: &mut Thread, world: &mut World) {
        (self.enabled, self.mask, self.rank, self.has_enabled, self.request, self.alarm) = Default::default();
        if starts {
            thread.begin(program, 0);
            world.note(&readings::CYCLE);
        } else {
            thread.unwind();
        }
        (self.state, self.rested_at, self.is_in_turn) = (if starts { State::Ready } else { State::Ended }, None, false);
        self.publish(program, thread, world);
    }
}

impl Turn<'_> {
    /// Does what a program or the scenario has stored into PROCMOD.
    pub(super) fn obey_panel(&mut self) {
        let (module, run) = (&mut *self.module, &mut self.run);
        let stores = run.world[module.panel.condition].stores;
        if std::mem::replace(&mut module.panel.own_stores, stores) == stores {
            return;
        }
        let is_at_rest = matches!(module.state, State::Idle | State::Ended);
        match run.world.peek(module.panel.condition).as_ref().and_then(Value::state_name) {
            Some("STRT") if is_at_rest => module.reset(true, run.program, run.thread, run.world),
            Some("STOP" | "OFF") if !is_at_rest => module.reset(false, run.program, run.thread, run.world),
            asked => {
                let rank = CONDITIONS.iter().position(|&condition| Some(condition) == asked);
                module.request = module.request.max(rank.map(|rank| Rank::ALL[rank]));
                self.publish();
            }
        }
    }
}

impl Sequence {
    pub(in crate::cl) fn start(&mut self, world: &mut World) {
        self.module.reset(true, &self.program, &mut self.thread, world);
    }

    pub(in crate::cl) fn stop(&mut self, world: &mut World) {
        self.module.reset(false, &self.program, &mut self.thread, world);
    }

    pub(in crate::cl) fn request(&mut self, rank: Rank) {
        self.module.request = self.module.request.max(Some(rank));
    }

    pub(in crate::cl) fn set_mode(&self, is_automatic: bool, world: &mut World) {
        world.store(self.module.panel.mode, Value::state(if is_automatic { "AUTO" } else { "SEMIAUTO" }));
    }

    /// The place in the queue of the message that it waits on.
    pub(in crate::cl) fn open_message(&self) -> Option<u64> {
        if let State::Confirming(ticket) = self.module.state { Some(ticket) } else { None }
    }

    /// Lets it go on after its message, or past its WAIT. Gives whether it was at one.
    pub(in crate::cl) fn release(&mut self, from_wait: bool) -> bool {
        let is_there = if from_wait {
            matches!(self.module.state, State::Sleeping(_) | State::Awaiting(_))
        } else {
            self.open_message().is_some()
        };
        if is_there {
            self.module.state = State::Concluding(None);
        }
        is_there
    }

    /// Gives whether it can be resumed.
    pub(in crate::cl) fn resume(&mut self, world: &mut World) -> bool {
        self.thread.at = match &self.module.state {
            State::Paused => self.thread.at + 1,
            &State::Stopped(ref fault, Some(next)) => {
                if fault.cause != Cause::Fail {
                    world.note(&readings::RESUMED);
                }
                next
            }
            _ => return false,
        };
        self.module.state = State::Ready;
        self.module.publish(&self.program, &self.thread, world);
        true
    }
}
