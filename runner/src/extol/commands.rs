//! The scenario's commands: what the operator does, and what the program's text does not say.

use clextol_analysis::{
    code::{
        Storage,
        extol::{Predefined, Processor, field_parts},
    },
    scenario::{Argument::*, Command, Verb},
};
use smol_str::{SmolStr, StrExt};

use super::{
    Controller,
    console::{self, Answer},
    datum::{Block, Datum},
    fault::{Outcome, fails},
    operations::{Entry, Wait, predefined},
    readings,
};
use crate::world::{Files, World};

impl Controller {
    /// Gives whether the command was one for this machine.
    pub(super) fn obey(&mut self, command: &Command, world: &mut World) -> Outcome<bool> {
        if let Some(Program(name)) = command.arguments.first() {
            let id = self.operations.all.iter().position(|it| it.is_loaded && world[it.actor].name == *name);
            return id.map_or(Ok(false), |id| self.operate(id, command, world));
        }
        let lines = || (1..).map_while(|at| command.text_at(at)).flat_map(|line| Files::bytes_of(line).chain([b'\n']));
        match (command.verb, &command.arguments[..]) {
            (Verb::Load, [Extol(code)]) => self.operations.load(code, &mut self.memory, world)?,
            (Verb::Answer, _) => return self.answer(command, world),
            (Verb::Acknowledge, _) => console::acknowledge(command.text_at(0).unwrap_or_default(), world)?,
            (Verb::Recipe, [Text(name), Storage(storage), Value(value)]) => {
                let Some((unit, _)) = storage.name.split_once('$') else {
                    return fails("a recipe sets only unit variables");
                };
                self.database.recipes.add(unit, name, world.cell(storage)?, value.clone());
            }
            (Verb::Instate, [Text(name), Point(unit)]) => {
                self.database.recipes.instate(unit, name, &mut self.memory, world)?
            }
            (Verb::Unit, [Word(name), _]) if self.memory.unit_named(name).is_some() => {
                return fails("this unit is in the tree");
            }
            (Verb::Unit, [Word(name), Word(state)]) => {
                _ = self.memory.outside_units.insert(name.clone(), state == "loaded")
            }
            (Verb::Console, [Point(unit), Text(name)]) => _ = self.console.displays.insert(unit.clone(), name.into()),
            (Verb::Batchlog, [Point(unit), Text(name)]) => self.console.logs.choose(unit, name),
            (Verb::Password, [Text(user), Text(password)]) => {
                _ = self.console.users.passwords.insert(user.into(), password.into())
            }
            (Verb::Right, [Text(user), Text(right), unit @ ..]) => {
                let unit = if let [Point(unit)] = unit { Some(unit.clone()) } else { None };
                self.console.users.rights.insert((user.into(), right.into(), unit));
            }
            (Verb::Prototype, [Point(element), number @ .., Word(prototype)]) => {
                let number = if let [Number(number)] = number { *number as i32 } else { 0 };
                self.database
                    .prototypes
                    .insert(Block { element: element.clone(), number }, prototype.to_ascii_uppercase_smolstr());
            }
            (Verb::Timer, &[Storage(ref field), Duration(period)]) => {
                self.database.timers.define(block_of(field)?, world.cell(field)?, period.into());
            }
            (Verb::Mirror, [Word(part), Storage(field), ..]) => {
                self.database.loops.mirror(
                    block_of(field)?,
                    part,
                    world.cell(field)?,
                    command.values().cloned().collect(),
                )?;
            }
            (Verb::Output, [Storage(field)]) => {
                _ = self.database.outputs.insert(block_of(field).and(Ok(world.cell(field)?))?)
            }
            (Verb::Directory, [Text(path)]) => {
                _ = self.disk.directories.insert(format!("{}/", path.trim_end_matches('/')))
            }
            (Verb::Hangs, [Text(name)]) => _ = self.disk.processes.insert(name.trim().to_owned(), None),
            (Verb::Process, [Text(name), ..]) => {
                self.disk.processes.insert(name.trim().to_owned(), Some(lines().collect()));
                self.retry_reads(world);
            }
            (Verb::Device, [Text(path), ..]) => {
                world.spend(lines().count() as u64 * 8)?;
                self.disk.devices.entry(path.clone()).or_default().extend(lines());
                self.retry_reads(world);
            }
            (Verb::AssumeProcessor, [Word(name)]) => {
                self.memory.processor = if name == "intel" { Processor::Intel } else { Processor::Motorola };
            }
            (Verb::AssumeUtc, &[Number(hours)]) => self.console.calendar.set_offset(hours, world.now),
            (Verb::AssumeDelay, &[Duration(delay)]) => self.pace.delay = delay.into(),
            (Verb::AssumeShuffle, [Word(state)]) => self.pace.shuffles = state == "on",
            (Verb::AssumeOverload, &[Number(count)]) => self.pace.overload = count as u64,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A command about one operation.
    fn operate(&mut self, id: usize, command: &Command, world: &mut World) -> Outcome<bool> {
        let (operations, memory) = (&mut self.operations, &mut self.memory);
        let (operation, words) = (&mut operations.all[id], command.words().cloned().collect::<Vec<SmolStr>>());
        let entry = Entry { step: words.first().cloned(), label: words.get(1).cloned() };
        match (command.verb, &words[..]) {
            (Verb::Steps, steps) | (Verb::Pair, [steps @ .., _])
                if let Some(step) = steps.iter().find(|&step| !operation.main.contains_key(step)) =>
            {
                return fails(format!("{step} is no main step"));
            }
            (Verb::Steps, _) if operation.is_running() => return fails("the operation is running"),
            (Verb::Steps, _) => operation.order = words,
            (Verb::Pair, [_, hold]) if !operation.hold.contains_key(hold) => {
                return fails(format!("{hold} is no hold step"));
            }
            (Verb::Pair, [main, hold]) => _ = operation.pairs.insert(main.clone(), hold.clone()),
            (Verb::Safety, _) => _ = operations.safety.insert(operation.unit, id),
            (Verb::Start | Verb::Run, _) => operations.run(id, &entry, memory, world)?,
            (Verb::Hold, _) => operations.hold(id, memory, world)?,
            (Verb::Suspend, _) => operations.set_suspended(id, true, world)?,
            (Verb::Resume, _) if operation.is_suspended => {
                operations.set_suspended(id, false, world)?;
                self.review();
            }
            (Verb::Resume | Verb::Restart, _) => operations.restart(id, &entry, memory, world)?,
            (Verb::Stop | Verb::Unload, _) => {
                operations.kill(id, memory, world)?;
                operations.all[id].is_loaded = command.verb == Verb::Stop;
            }
            (Verb::Wake, _) => {
                if let (true, [_, Text(element), Number(cause)]) = (operations.wake(id, world), &command.arguments[..])
                {
                    let run = operations.all[id].predefined;
                    world.note(&readings::EVENT);
                    predefined::set(run, Predefined::EventElement, Datum::Text(element.into()), memory, world)?;
                    predefined::set(run, Predefined::EventCause, Datum::Real(*cause), memory, world)?;
                }
            }
            _ => return Ok(false),
        }
        self.shuffle(world);
        Ok(true)
    }

    /// Gives whether a question is open.
    fn answer(&mut self, command: &Command, world: &mut World) -> Outcome<bool> {
        let open = self.operations.all.iter().enumerate().filter_map(|(id, operation)| match operation.wait()? {
            Wait::Question(question) => Some((question.number, id)),
            _ => None,
        });
        let Some((_, id)) = open.min() else { return Ok(false) };
        let mut texts = (0..command.arguments.len()).filter_map(|position| command.text_at(position));
        let answer = Answer { value: command.values().next(), user: texts.next(), password: texts.next() };
        self.console.answer(&mut self.operations.all[id], &answer, &mut self.memory, world)?;
        self.operations.settle(id, world);
        Ok(true)
    }

    fn retry_reads(&mut self, world: &mut World) {
        for id in 0..self.operations.all.len() {
            if let Some(task) = self.operations.all[id].task.as_mut().filter(|task| matches!(task.wait, Wait::Input)) {
                task.wait = Wait::None;
                self.operations.settle(id, world);
            }
        }
    }
}

fn block_of(field: &Storage) -> Outcome<Block> {
    let block = field_parts(&field.name).map(|(element, number, _)| Block { element: element.into(), number });
    block.map_or_else(|| fails(format!("{} is no field, such as TT1:0.MEAS", field.name)), Ok)
}
