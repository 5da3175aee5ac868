//! The commands of a scenario that concern CL.

use std::sync::Arc;

use clextol_analysis::{
    code::{
        Kind, Subscript, Value,
        cl::{Code, Custom, Rank},
    },
    scenario::{Argument, Command, Verb},
};
use smol_str::SmolStr;

use super::{
    Controllers, Task,
    block::Block,
    host::Host,
    sequence::Sequence,
    thread::{MOST_VALUES, Program},
};
use crate::{
    Status, Time,
    world::{ActorId, PointId, Stop, World},
};

/// What a block's CLERRSTS can say of a store that is refused.
const REFUSALS: [&str; 8] = ["LIMVIOL", "RIGHTS", "COMMERR", "BADVALST", "RANGE", "KEYLEVEL", "CNFERR", "PROGERR"];

impl Controllers {
    pub(super) fn carry_out(&mut self, command: &Command, world: &mut World) -> Result<bool, Stop> {
        use Argument::*;
        let assumptions = &mut self.system.assumptions;
        match (command.verb, &command.arguments[..]) {
            (Verb::Load, [Cl(code), further @ ..]) => {
                let point = further.iter().find_map(|it| if let Point(point) = it { Some(point) } else { None });
                let period =
                    further.iter().find_map(|it| if let &Duration(period) = it { Some(period.into()) } else { None });
                self.load(code, point, period, world)?;
            }
            (_, [Program(name), ..]) => return self.operate(command, world.actor(name), world),
            (Verb::Confirm, _) => {
                let waiting = self.sequences.iter_mut().filter(|sequence| sequence.open_message().is_some());
                let oldest = waiting.min_by_key(|sequence| sequence.open_message());
                oldest.ok_or_else(|| Stop::halt("no sequence waits for a message to be confirmed"))?.release(false);
            }
            (Verb::Refuse, [Storage(storage), ..]) => {
                _ = self.system.refusals.insert(world.cell(storage)?, refusal(command)?)
            }
            (Verb::Accept, [Storage(storage)]) => _ = self.system.refusals.remove(&world.cell(storage)?),
            (Verb::AllowBad, [Storage(storage)]) => _ = self.system.admitting_bad.insert(world.cell(storage)?),
            (Verb::Feedback | Verb::Remote | Verb::InputOutput, [Point(name), further @ ..]) => {
                let point = world.point(name);
                match further {
                    &[Duration(time)] => world[point].feedback_time = Some(time.into()),
                    _ if command.verb == Verb::Remote => world[point].is_remote = true,
                    _ => world[point].is_input_or_output = true,
                }
                self.sequences.iter_mut().for_each(|sequence| sequence.count_prefetches(&mut self.system, world));
            }
            (Verb::Failover, _) => self.hosts.iter_mut().for_each(|host| {
                host.fail_over();
                self.system.sets.end_run(host.point, world);
            }),
            (Verb::File, [Text(path), ..]) => self.system.sets.forget_file(path),
            (Verb::Result, [Word(routine), ..]) => {
                _ = self.system.results.insert(routine.clone(), command.values().cloned().collect())
            }
            (Verb::AssumeCycle, &[Duration(cycle)]) => assumptions.cycle = cycle.into(),
            (Verb::AssumeLatency, &[Duration(latency)]) => assumptions.latency = Some(latency.into()),
            (Verb::AssumeMod, [Word(choice)]) => assumptions.mod_is_remainder = Some(choice == "remainder"),
            (Verb::AssumeJumps, &[Number(jumps)]) => assumptions.jumps = jumps as u64,
            (Verb::AssumeDepth, &[Number(depth)]) => assumptions.depth = depth as usize,
            (Verb::AssumeDebug, [Word(choice)]) => assumptions.has_debug_lines = choice == "on",
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// What the operator does to one program. Gives whether that is one of ours.
    fn operate(&mut self, command: &Command, actor: ActorId, world: &mut World) -> Result<bool, Stop> {
        let is_running = world[actor].status == Status::Running;
        let Some(sequence) = self.sequences.iter_mut().find(|sequence| sequence.program.actor == actor) else {
            return self.operate_block(command.verb, actor, world);
        };
        let refusal = match command.verb {
            Verb::Start if is_running => Some("only a sequence that is not running can be started"),
            Verb::Resume => (!sequence.resume(world)).then_some("it cannot be resumed from there"),
            Verb::Skip => (!sequence.release(true)).then_some("only a WAIT can be skipped"),
            verb => {
                match verb {
                    Verb::Start => sequence.start(world),
                    Verb::Stop => sequence.stop(world),
                    Verb::Hold => sequence.request(Rank::Hold),
                    Verb::Shutdown => sequence.request(Rank::Shutdown),
                    Verb::Emergency => sequence.request(Rank::Emergency),
                    Verb::Mode => sequence.set_mode(command.words().any(|mode| mode == "automatic"), world),
                    _ => return Ok(false),
                }
                None
            }
        };
        let refused = |reason| Stop::halt(format!("{} {}, and {reason}", world[actor].name, sequence.activity().doing));
        refusal.map_or(Ok(true), |reason| Err(refused(reason)))
    }

    fn operate_block(&mut self, verb: Verb, actor: ActorId, world: &mut World) -> Result<bool, Stop> {
        let has_it = |host: &&mut Host| host.blocks.iter().any(|(_, block)| block.program.actor == actor);
        let Some(host) = self.hosts.iter_mut().find(has_it) else { return Ok(false) };
        if verb == Verb::Relink {
            let blocks = host.blocks.iter_mut().filter(|(_, block)| block.program.actor == actor);
            blocks.for_each(|(_, block)| block.thread.bindings = <_>::default());
        } else if !host.abort(actor, world.now) {
            return Err(Stop::halt(format!(
                "{} is not a background block in a delay, so there is nothing to stop",
                world[actor].name
            )));
        }
        Ok(true)
    }

    fn load(
        &mut self,
        code: &Arc<Code>,
        chosen: Option<&SmolStr>,
        period: Option<Time>,
        world: &mut World,
    ) -> Result<(), Stop> {
        self.system.home.get_or_insert(code.file);
        for point in code.points(chosen).iter().filter(|_| !code.custom.is_empty()) {
            let point = self.system.point(point, None, world);
            self.system.segments.push((point, code.clone()));
            code.custom.iter().try_for_each(|custom| self.build(point, custom, world))?;
        }
        for (unit, point) in code.instances(chosen) {
            let point = self.system.point(&point, None, world);
            let program = Program::new(code, unit, point, world)?;
            if program.unit().is_sequence {
                self.tasks.push(Task::Sequence(self.sequences.len()));
                self.sequences.push(Sequence::new(program, &mut self.system, world)?);
                continue;
            }
            if self.hosts.iter().all(|host| host.point != point) {
                self.tasks.push(Task::Host(self.hosts.len()));
                self.hosts.push(Host::new(point, &mut self.system, world)?);
            }
            let block = Block::new(program, &mut self.system, world)?;
            let host = self.hosts.iter_mut().find(|host| host.point == point).expect("it has just been added");
            host.period = period.unwrap_or(host.period);
            host.attach(block, world);
        }
        Ok(())
    }

    /// Gives a point a custom parameter.
    fn build(&mut self, point: PointId, custom: &Custom, world: &mut World) -> Result<(), Stop> {
        let (kind, length) = (&custom.type_.kind, custom.type_.length().unwrap_or(0));
        let blank = if let Kind::Text(_) = kind { Value::Text(" ".into()) } else { kind.blank() };
        for position in 0..length.min(MOST_VALUES) {
            let subscript =
                custom.type_.dimensions.first().map_or(Subscript::None, |dimension| dimension.subscript(position));
            let location = self.system.location(point, &custom.name, subscript, world)?;
            let given = custom
                .values
                .get(if custom.values.len() == 1 { 0 } else { position })
                .and_then(|value| kind.kept(value));
            // Of a type that only the system knows, we do not know the first state.
            let initial = given.map(|value| kind.fitted(value)).or_else(|| (*kind != Kind::Any).then(|| blank.clone()));
            world.define(self.system.locations[location.0].cell, kind.clone(), initial);
        }
        Ok(())
    }
}

fn refusal(command: &Command) -> Result<Option<Value>, Stop> {
    match command.values().next() {
        Some(value)
            if !matches!(value, Value::Number(_)) && !REFUSALS.contains(&value.state_name().unwrap_or_default()) =>
        {
            Err(Stop::halt(format!(
                "a store is refused with a sequence's code, or with one of {}",
                REFUSALS.join(", ")
            )))
        }
        status => Ok(status.cloned()),
    }
}
