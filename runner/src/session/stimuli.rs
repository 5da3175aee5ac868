//! What moves the plant while time passes: `ramp`, `follow` and `when`.

use std::collections::VecDeque;

use clextol_analysis::{
    code::{Kind, Storage, Value},
    scenario::Command,
};

use super::checks::Check;
use crate::{
    Time,
    world::{CellId, Stop, World},
};

/// A ramp moves this often, and at every other moment at which something happens.
const RAMP_PERIOD: Time = Time::SECOND;
/// How many changes may be on their way in one `follow`.
const MOST_UNDER_WAY: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Stimuli {
    ramps: Vec<Ramp>,
    followers: Vec<Follower>,
    triggers: Vec<Trigger>,
    /// The world's deeds when the followers and triggers last looked.
    seen: u64,
}

struct Ramp {
    cell: CellId,
    kind: Kind,
    from: (Time, f64),
    to: (Time, f64),
}

struct Follower {
    target: (CellId, Kind),
    source: (CellId, Kind),
    delay: Time,
    seen: Option<Value>,
    under_way: VecDeque<(Time, Value)>,
}

struct Trigger {
    condition: Check,
    command: Command,
    has_held: bool,
}

impl Stimuli {
    /// It ends a ramp of the same cell.
    pub(super) fn set(&mut self, cell: CellId, value: Value, world: &mut World) {
        self.ramps.retain(|ramp| ramp.cell != cell);
        world.store(cell, value);
    }

    pub(super) fn ramp(&mut self, target: &Storage, end: f64, time: Time, world: &mut World) -> Result<(), Stop> {
        let cell = world.cell(target)?;
        let start = match world.fetch(cell)? {
            Value::Number(start) if start.is_finite() => start,
            other => {
                return Err(Stop::halt(format!(
                    "{} is {other}, and a ramp starts from a number: set it first",
                    target.name
                )));
            }
        };
        self.ramps.retain(|ramp| ramp.cell != cell);
        self.ramps.push(Ramp {
            cell,
            kind: target.kind.clone(),
            from: (world.now, start),
            to: (world.now + time, end),
        });
        Ok(())
    }

    /// It takes the place of an earlier one between the same two.
    pub(super) fn follow(
        &mut self,
        target: &Storage,
        source: &Storage,
        delay: Time,
        world: &mut World,
    ) -> Result<(), Stop> {
        let (target, source) = ((world.cell(target)?, target.kind.clone()), (world.cell(source)?, source.kind.clone()));
        self.followers.retain(|other| (other.target.0, other.source.0) != (target.0, source.0));
        self.followers.push(Follower { seen: world.peek(source.0), target, source, delay, under_way: VecDeque::new() });
        Ok(())
    }

    pub(super) fn when(&mut self, condition: Check, command: &Command) {
        self.triggers.push(Trigger { condition, command: command.clone(), has_held: false });
    }

    pub(super) fn next_due(&self, now: Time) -> Option<Time> {
        let ramps = self.ramps.iter().map(|ramp| now.next(RAMP_PERIOD).min(ramp.to.0));
        ramps.chain(self.followers.iter().filter_map(|follower| Some(follower.under_way.front()?.0))).min()
    }

    pub(super) fn move_plant(&mut self, world: &mut World) -> Result<(), Stop> {
        world.spend(self.ramps.len() as u64)?;
        self.ramps.retain(|ramp| ramp.goes_on(world));
        for follower in &mut self.followers {
            while let Some((_, value)) = follower.under_way.pop_front_if(|(due, _)| *due <= world.now) {
                world.store(follower.target.0, value);
            }
        }
        Ok(())
    }

    /// Sends changes on their way, and gives the commands of the conditions that have come to hold.
    pub(super) fn react(&mut self, world: &mut World) -> Result<Vec<Command>, Stop> {
        if std::mem::replace(&mut self.seen, world.deeds) == world.deeds {
            return Ok(Vec::new());
        }
        world.spend((self.followers.len() + self.triggers.len()) as u64 / 4)?;
        self.followers.iter_mut().try_for_each(|follower| follower.look(world))?;
        let fired = self.triggers.iter_mut().filter_map(|trigger| {
            let holds = trigger.condition.holds(world);
            (!std::mem::replace(&mut trigger.has_held, holds) && holds).then(|| trigger.command.clone())
        });
        Ok(fired.collect())
    }
}

impl Ramp {
    /// Moves its cell to where it should be now. Only its last value is traced.
    fn goes_on(&self, world: &mut World) -> bool {
        let ((start, first), (end, last)) = (self.from, self.to);
        let share = (world.now - start).seconds() / (end - start).seconds();
        let number = Value::Number(if world.now < end { first + (last - first) * share } else { last });
        let value = self.kind.fitted(self.kind.kept(&number).unwrap_or(number));
        if world.now < end {
            _ = world.put(self.cell, value)
        } else {
            world.store(self.cell, value)
        }
        world.now < end
    }
}

impl Follower {
    fn look(&mut self, world: &mut World) -> Result<(), Stop> {
        let is_new = |value: &Value| !self.seen.as_ref().is_some_and(|seen| seen.is_same(value));
        let Some(value) = world.peek(self.source.0).filter(is_new) else { return Ok(()) };
        let (shown, (target, kind)) = (self.source.1.shown(value.clone()), &self.target);
        let Some(kept) = kind.kept(&shown).or_else(|| kind.kept(&value)) else {
            let (target, source) = (&world[*target].name, &world[self.source.0].name);
            return Err(Stop::halt(format!("{target} cannot follow {source} to {shown}, since it holds {kind}")));
        };
        if self.under_way.len() == MOST_UNDER_WAY {
            return Err(Stop::halt(format!(
                "a `follow` has more than clextol's limit of {MOST_UNDER_WAY} changes under way"
            )));
        }
        self.under_way.push_back((world.now + self.delay, kind.fitted(kept)));
        self.seen = Some(value);
        world[*target].is_followed = true;
        Ok(())
    }
}
