//! One SyCOS controller, on which EXTOL operations run side by side.

mod commands;
mod console;
mod database;
mod datum;
mod disk;
mod fault;
mod inspection;
mod memory;
mod operations;
mod printf;
mod readings;
mod scanf;
mod statement;
mod turns;

use clextol_analysis::{code::Value, scenario::Command};
use smol_str::SmolStr;

use self::{console::Console, database::Database, disk::Disk, memory::Memory, operations::Operations, turns::Pace};
use crate::{
    Time, Variable,
    machine::{Activity, Machine},
    world::{ActorId, Stop, World},
};

#[derive(Default)]
pub(crate) struct Controller {
    memory: Memory,
    operations: Operations,
    database: Database,
    console: Console,
    disk: Disk,
    pace: Pace,
}

impl Machine for Controller {
    fn command(&mut self, command: &Command, world: &mut World) -> Result<bool, Stop> {
        let doer = world.progress.doer;
        let outcome = self.obey(command, world);
        world.progress.doer = doer;
        self.tidy(world);
        outcome.map_err(|fault| fault.into_stop(&command.text))
    }

    fn turn(&mut self, world: &mut World) -> Result<bool, Stop> {
        if self.operations.all.is_empty() { Ok(false) } else { self.take_turn(world) }
    }

    fn next_due(&self, world: &World) -> Option<Time> {
        self.operations.next_due(world.now).into_iter().chain(self.database.next_due()).min()
    }

    fn activity(&self, actor: ActorId, world: &World) -> Option<Activity> {
        self.operations.of_actor(actor).map(|operation| operation.activity(world))
    }

    fn variables(
        &mut self,
        actor: ActorId,
        frame: usize,
        path: &[SmolStr],
        world: &mut World,
    ) -> Option<Vec<Variable>> {
        let operation = self.operations.of_actor(actor)?;
        Some(inspection::variables(operation, frame, path, &mut self.memory, world))
    }

    fn assign(
        &mut self,
        actor: ActorId,
        frame: usize,
        path: &[SmolStr],
        value: &Value,
        world: &mut World,
    ) -> Option<Result<(), String>> {
        let operation = self.operations.of_actor(actor)?;
        Some(inspection::assign(operation, frame, path, value, &mut self.memory, world))
    }
}
