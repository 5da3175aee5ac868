//! The statements by which an operation acts on others, and on units.

use clextol_analysis::code::extol::{Slot, Verb};
use smol_str::SmolStr;

use super::{Entry, Next, Operation, Operations, Wait};
use crate::extol::{
    datum::Datum,
    fault::{Outcome, fails, halts},
    readings,
    statement::Statement,
};

impl Operations {
    pub(in crate::extol) fn control(&mut self, statement: &mut Statement<'_>) -> Outcome<Next> {
        let (verb, own) = (statement.phrase.verb, statement.scope.operation);
        let entry = Entry {
            step: statement.optional(Slot::Step, Statement::text)?.filter(|step| !step.is_empty()),
            label: statement.optional(Slot::Entry, Statement::text)?.filter(|label| !label.is_empty()),
        };
        if verb == Verb::Restart {
            return self.restart(own, &entry, statement.memory, statement.world).map(|()| Next::Gone);
        }
        let targets = self.targets(statement)?;
        let Statement { memory, world, .. } = statement;
        let mut outcome = Ok(Next::On);
        for id in targets {
            let done = match verb {
                Verb::Kill if id == own => {
                    world.note(&readings::KILL_ITSELF);
                    return Ok(Next::ExitOperation);
                }
                Verb::KillAll if id == own => {
                    statement.phrase.operand(Slot::Unit).into_iter().for_each(|_| world.note(&readings::SPARED));
                    Ok(())
                }
                Verb::Kill | Verb::KillAll => self.kill(id, memory, world),
                Verb::Wakeup | Verb::WakeupAll => {
                    self.wake(id, world);
                    Ok(())
                }
                _ if id == own => {
                    (verb == Verb::Run).then(|| world.note(&readings::RUN_ITSELF));
                    fails(format!("an operation cannot `{}` itself", verb.first_word()))
                }
                Verb::Run => self.run(id, &entry, memory, world),
                Verb::Hold => self.hold(id, memory, world),
                _ => self.set_suspended(id, verb == Verb::Suspend, world),
            };
            outcome = outcome.and_then(|next| done.map(|()| next));
        }
        outcome
    }

    /// The operations that a statement is about.
    fn targets(&self, statement: &mut Statement<'_>) -> Outcome<Vec<usize>> {
        let name = statement.optional(Slot::Operation, Statement::text)?;
        let unit = loaded_unit(statement)?;
        let all = self.in_unit(&unit, statement)?;
        let Some(name) = name.filter(|name| !name.is_empty() || statement.phrase.verb != Verb::Wakeup) else {
            return Ok(all);
        };
        let found = all.into_iter().find(|&id| self.all[id].name == name);
        found.map_or_else(|| fails(format!("no operation \"{name}\" is loaded on the unit {unit}")), |id| Ok(vec![id]))
    }

    fn in_unit(&self, unit: &str, statement: &mut Statement<'_>) -> Outcome<Vec<usize>> {
        statement.world.spend(self.all.len() as u64 / 16)?;
        match statement.memory.outside_units.get(unit) {
            Some(true) => halts(format!("the operations of {unit} are not known: add `load` for that unit")),
            _ => Ok(self.of_unit(statement.memory.unit_named(unit))),
        }
    }

    pub(in crate::extol) fn attach(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (unit, own) = (loaded_unit(statement)?, statement.scope.operation);
        match (statement.phrase.verb, self.attachments.get(&unit)) {
            (Verb::Attach, Some(&(holder, _))) if holder != own => {
                return fails(format!("{} has attached the unit {unit}", statement.world[self.all[holder].actor].name));
            }
            (Verb::Attach, None) => {
                statement.world.record(format!("attaches the unit {unit}"));
                self.attachments.insert(unit, (own, false));
            }
            (Verb::Attach, Some(_)) => _ = self.attachments.insert(unit, (own, true)),
            (Verb::Detach, Some(&(holder, is_repeated))) if holder == own => {
                is_repeated.then(|| statement.world.note(&readings::ATTACHED_TWICE));
                statement.world.record(format!("detaches the unit {unit}"));
                self.attachments.remove(&unit);
            }
            _ => {}
        }
        Ok(())
    }

    pub(in crate::extol) fn fetch_status(&self, statement: &mut Statement<'_>) -> Outcome {
        let (name, unit) = (statement.optional(Slot::Operation, Statement::text)?, statement.unit()?);
        let reached = statement.memory.reach_unit(&unit, statement.world);
        let bits = match (&reached, name) {
            (Ok(true), None) => vec!["UNS_READY"],
            (Ok(true), Some(name)) => {
                let found =
                    self.in_unit(&unit, statement)?.into_iter().map(|id| &self.all[id]).find(|it| it.name == name);
                if found.is_some_and(|operation| operation.task.is_none() && operation.frozen.is_some()) {
                    statement.world.note(&readings::HELD_STATUS);
                }
                found.map(Operation::status_bits).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        let status =
            bits.into_iter().try_fold(0, |all, bit| statement.constant(bit).real().map(|bit| all | bit as i32))?;
        statement.give(Slot::Status, Datum::Whole(status))?;
        reached.map(|_| ())
    }
}

fn loaded_unit(statement: &mut Statement<'_>) -> Outcome<SmolStr> {
    let unit = statement.known_unit()?;
    match statement.memory.outside_units.get(&unit) {
        Some(false) => fails(format!("the unit {unit} is not loaded")),
        _ => Ok(unit),
    }
}

impl Operation {
    fn status_bits(&self) -> Vec<&'static str> {
        let bits = [
            ("OPS_READY", true),
            ("OPS_RUN", self.task.is_some()),
            ("OPS_ERROR", self.error.is_some()),
            ("OPS_HOLD", self.frozen.is_some()),
            ("OPS_SLEEP", matches!(self.wait(), Some(Wait::Sleep))),
            ("OPS_SUSPEND", self.is_suspended),
            ("OPS_SAFE", self.has_run_safety),
        ];
        bits.into_iter().filter(|&(_, is_set)| is_set).map(|(name, _)| name).collect()
    }
}
