//! The commands that belong to no language.

use clextol_analysis::scenario::{Argument::*, Command, Verb};

use super::{
    Interruption, Passage, Session,
    checks::{Check, Demand},
};
use crate::{
    Time,
    world::{Files, Stop},
};

impl Session {
    /// Begins one of the scenario's own commands.
    pub(super) fn begin(&mut self, command: &Command) -> Result<(), Interruption> {
        let start = self.world.now;
        let passage = |time: Time, awaited| {
            Some(Passage { start, until: start + time, awaited, machine: None, is_settled: false })
        };
        match (command.verb, &command.arguments[..]) {
            (Verb::Wait, &[Duration(time)]) => self.passage = passage(time.into(), None),
            (Verb::Expect, [Nested(condition), within @ ..]) => {
                let check = Check::of(condition, &mut self.world)?;
                match within {
                    _ if check.holds(&self.world) => check.rely_on(&mut self.world),
                    &[Duration(time)] => self.passage = passage(time.into(), Some(check)),
                    _ => return Err(Interruption::Failed(check.failure(&self.world, command.span, Demand::Now))),
                }
            }
            _ => self.carry_out(command)?,
        }
        Ok(())
    }

    /// Carries out a command that takes no time.
    pub(super) fn carry_out(&mut self, command: &Command) -> Result<(), Stop> {
        let world = &mut self.world;
        world.change();
        if !matches!(command.verb, Verb::Set | Verb::Always | Verb::Load) {
            world.record(&command.text);
        }
        match (command.verb, &command.arguments[..]) {
            (Verb::Always, [Nested(condition)]) => {
                let check = Check::of(condition, world)?;
                check.rely_on(world);
                self.invariants.push((check, command.span));
            }
            (Verb::Set, [Storage(target), Value(value)]) => self.stimuli.set(world.cell(target)?, value.clone(), world),
            (Verb::Ramp, &[Storage(ref target), Number(end), Duration(time)]) => {
                self.stimuli.ramp(target, end, time.into(), world)?
            }
            (Verb::Follow, &[Storage(ref target), Storage(ref source), Duration(delay)]) => {
                self.stimuli.follow(target, source, delay.into(), world)?
            }
            (Verb::When, [Nested(condition), Nested(then)]) => self.stimuli.when(Check::of(condition, world)?, then),
            (Verb::Stick | Verb::Release, [Storage(storage)]) => {
                let cell = world.cell(storage)?;
                world.set_stuck(cell, command.verb == Verb::Stick);
            }
            (Verb::Disconnect | Verb::Reconnect, [Point(name)]) => {
                let point = world.point(name);
                world[point].is_disconnected = command.verb == Verb::Disconnect;
            }
            (_, [Storage(storage), ..]) if let Some(kind) = command.declared_kind() => {
                let cell = world.cell(storage)?;
                world[cell].kind = kind;
            }
            (Verb::File, [Text(path), lines @ ..]) => {
                let lines = (1..=lines.len()).filter_map(|position| command.text_at(position));
                world.files.edit(path, |bytes| {
                    *bytes = lines.flat_map(|line| Files::bytes_of(line).chain([b'\n'])).collect()
                })?;
                self.machines.iter_mut().try_for_each(|machine| machine.command(command, world).map(drop))?;
            }
            (Verb::AssumeDate, _) if world.now > Time::ZERO => {
                return Err(Stop::halt("give the date before any time passes"));
            }
            (Verb::AssumeDate, &[Number(date)]) => world.settings.date = date as i64,
            (Verb::AssumeSeed, &[Number(seed)]) => world.random.seed(seed as u64),
            (Verb::AssumeLimit, &[Number(limit)]) => world.progress.limit = limit as u64,
            _ => return self.pass_on(command),
        }
        Ok(())
    }

    fn pass_on(&mut self, command: &Command) -> Result<(), Stop> {
        for machine in &mut self.machines {
            if machine.command(command, &mut self.world)? {
                return Ok(());
            }
        }
        Err(Stop::halt(match (command.verb, command.arguments.first()) {
            (_, Some(Program(name))) => format!("{name} is not loaded yet"),
            (Verb::Answer, _) => "no question is open".to_owned(),
            _ => format!("`{}` concerns no program that is loaded", command.text),
        }))
    }
}
