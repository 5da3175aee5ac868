//! The controller's watchdog, and its supervision of operations.

use clextol_analysis::{
    code::extol::{Slot, Verb},
    scenario,
};

use super::{Operations, Wait};
use crate::{
    Time,
    extol::{
        datum::Datum,
        fault::{Outcome, fails},
        readings,
        statement::Statement,
    },
    world::{Stop, World},
};

pub(super) struct Supervision {
    timeout: Time,
    is_fatal: bool,
    /// When the next strobe must have come. Nothing is expected before the first.
    pub(super) due: Option<Time>,
}

pub(super) fn drop_output(reason: &str, world: &mut World) {
    if world.set_sign(scenario::Verb::Dropped, None, true) {
        world.record(format!("drops the watchdog: {reason}"));
    }
}

impl Operations {
    pub(in crate::extol) fn watchdog(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let operation = &mut self.all[statement.scope.operation];
        match (statement.phrase.verb, &mut operation.supervision) {
            (Verb::AttachWatchdog, supervision) => {
                let seconds = statement.real(Slot::Time)?.trunc();
                if seconds < 1.0 || seconds.is_nan() {
                    return fails(format!("the watchdog cannot have a timeout of {seconds} seconds"));
                }
                *supervision = Some(Supervision {
                    timeout: Time::of_seconds(seconds),
                    is_fatal: statement.says("fatal"),
                    due: None,
                });
            }
            (Verb::Strobe, Some(supervision)) => supervision.due = Some(statement.world.now + supervision.timeout),
            (Verb::SuspendWatchdog, Some(supervision)) => supervision.due = None,
            (Verb::DetachWatchdog, supervision) => *supervision = None,
            (Verb::DetachOperation, _) => {
                let name = Some(statement.text(Slot::Operation)?).filter(|name| !name.is_empty());
                let name = name.unwrap_or_else(|| operation.name.clone());
                let named = self.all.iter_mut().filter(|it| it.unit == statement.scope.unit && it.name == name);
                named.for_each(|operation| operation.supervision = None);
            }
            (Verb::DisableWatchdog, _) => drop_output("it has disabled it", statement.world),
            (Verb::EnableWatchdog, _) if statement.world.set_sign(scenario::Verb::Dropped, None, false) => {
                statement.world.record("enables the watchdog");
            }
            (Verb::FetchWatchdog, _) => {
                let pulses = !statement.world.has_sign(scenario::Verb::Dropped, None);
                statement.give(Slot::Status, Datum::Whole(pulses.into()))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Acts on the strobes that have not come in time.
    pub(in crate::extol) fn supervise(&mut self, world: &mut World) -> Result<(), Stop> {
        for operation in &mut self.all {
            let is_idle = operation.frozen.is_some() || matches!(operation.wait(), None | Some(Wait::Sleep));
            let Some(supervision) = &mut operation.supervision else { continue };
            if supervision.due.take_if(|due| *due <= world.now).is_some() {
                world.act_for_plant();
                world.progress.doer.actor = Some(operation.actor);
                world.note(if is_idle { &readings::STILL_SUPERVISED } else { &readings::WATCHDOG_TIME });
                let text = format!("{} has not strobed the watchdog in time", world[operation.actor].name);
                world.send("causes the system message", &text)?;
                supervision.is_fatal.then(|| drop_output("its strobe is late", world));
            }
        }
        Ok(())
    }
}
