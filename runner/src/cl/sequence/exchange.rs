//! What a sequence asks of others and then waits for: READ, WRITE, a command to a device, and INITIATE.

use clextol_analysis::code::{
    Value,
    cl::{Expression, Instruction, PlaceId, Rank},
};

use super::{
    State,
    turn::{Next, Turn},
};
use crate::{
    Time,
    cl::{
        access::Bad,
        addresses::Address,
        fault::{Cause, Fault, Result, caught},
        readings,
    },
    world::PointId,
};

pub(super) struct Transfer {
    pub(super) due: Time,
    /// The instruction that has begun it.
    statement: usize,
    moves: Vec<((Address, PlaceId), Source)>,
}

enum Source {
    /// A WRITE takes its values at the statement.
    Value(Value),
    Place(Address, PlaceId),
}

impl Turn<'_> {
    pub(super) fn begin_transfer(&mut self, pairs: &[(PlaceId, Expression)], is_read: bool) -> Result<Next> {
        let mut moves = Vec::new();
        for &(target, ref source) in pairs {
            let source = match *source {
                Expression::Fetch(place) if is_read => Source::Place(self.run.address(place)?, place),
                _ => Source::Value(self.run.evaluate(source)?),
            };
            moves.push(((self.run.address(target)?, target), source));
        }
        // One that a handler has left behind gets through first.
        self.module.transfer.iter_mut().for_each(|earlier| earlier.due = Time::ZERO);
        self.complete_transfer()?;
        let assumptions = &self.run.system.assumptions;
        let due = self.run.world.now + assumptions.latency.unwrap_or(assumptions.cycle);
        self.module.transfer = Some(Transfer { due, statement: self.run.thread.at, moves });
        Ok(self.suspend(State::Transferring))
    }

    /// The sound pairs move, even if others do not.
    pub(super) fn complete_transfer(&mut self) -> Result<()> {
        let Some(transfer) = self.module.transfer.take_if(|transfer| transfer.due <= self.run.world.now) else {
            return Ok(());
        };
        self.run.act_at(transfer.statement);
        let mut first = Ok(());
        for (target, source) in transfer.moves {
            first = first.and(caught(self.move_value(target, source))?);
        }
        if matches!(self.module.state, State::Transferring) {
            self.module.state = State::Concluding(first.err().map(|fault| Fault { cause: Cause::Transfer, ..fault }));
        }
        self.run.act_at_present();
        Ok(())
    }

    fn move_value(&mut self, (address, target): (Address, PlaceId), source: Source) -> Result<()> {
        let value = match source {
            Source::Value(value) => value,
            Source::Place(Address::Plant(location), _) if !self.run.is_reachable(location) => {
                return Err(Cause::Communication.because(format!("{} cannot be reached", self.run.name_of(location))));
            }
            Source::Place(address @ Address::Plant(_), place) => self.run.fetch_at(address, &self.run.unit[place])?,
            Source::Place(Address::Stack(position), _) => {
                self.run.thread.stack.get(position).cloned().unwrap_or(Value::BAD)
            }
        };
        let Address::Plant(location) = address else { return Ok(()) };
        let value = self.run.as_kept(location, &self.run.unit[target], value, Bad::Refused)?;
        self.run.deliver(location, value)
    }

    /// A state change with an error clause.
    pub(super) fn command(&mut self, state: &Value, devices: &[[PlaceId; 2]]) -> Result<Next> {
        let mut watched = Vec::new();
        for &[output, feedback] in devices.iter().rev() {
            let Address::Plant(feedback) = self.run.address(feedback)? else { continue };
            let point = &self.run.world[self.run.system.locations[feedback.0].point];
            let (time, is_digital_output) =
                (point.feedback_time, point.facts.as_ref().is_some_and(|it| it.is_digital_output));
            match caught(self.run.set(output, state.clone(), Bad::Refused))? {
                Err(fault) if is_digital_output => return Err(fault.into()),
                Err(fault) => {
                    if time.is_none() {
                        self.run.world.note(&readings::REFUSED_COMMAND);
                    }
                    return Ok(self.suspend(State::Concluding(Some(fault))));
                }
                Ok(()) if time.is_none() && !is_digital_output => self.run.world.note(&readings::NO_ALARM),
                Ok(()) => watched.extend(time.map(|time| (feedback, self.run.world.now + time))),
            }
        }
        Ok(self.suspend(State::Commanding(state.clone(), watched)))
    }

    pub(super) fn watch_devices(&mut self) -> Result<Next> {
        let State::Commanding(state, devices) = &self.module.state else { return Ok(Next::Cycle) };
        let mut next = Next::Statement;
        for &(location, until) in devices {
            let shown = self.run.world.fetch(self.run.system.locations[location.0].cell);
            let agrees = self.unless_too_early(shown.map(|shown| shown == *state).map_err(Into::into))?;
            if !agrees && until <= self.run.world.now {
                let text = format!("{} does not show {state} after its feedback time", self.run.name_of(location));
                return self.conclude(Some(Fault { cause: Cause::WrongState, text }));
            }
            next = if agrees { next } else { Next::Cycle };
        }
        Ok(if next == Next::Statement { self.go_on() } else { next })
    }

    pub(super) fn initiate(
        &mut self,
        instruction: &Instruction,
        module: Option<&str>,
        rank: Option<Rank>,
    ) -> Result<Next> {
        let Some(tag) = module else {
            let started = rank
                .ok_or_else(|| Cause::WrongState.because("it is running already"))
                .and_then(|rank| self.initiate_own(rank));
            let fault = caught(started)?.err();
            return Ok(if fault.is_some() { self.suspend(State::Concluding(fault)) } else { Next::Cycle });
        };
        let point = self.run.point(tag);
        let fault = caught(self.initiate_other(point, rank))?.err();
        let node = |point: PointId| self.run.world[point].facts.as_ref().and_then(|facts| facts.node.clone());
        let is_elsewhere = node(point).zip(node(self.run.program.point)).is_some_and(|(theirs, ours)| theirs != ours);
        if instruction.has_clause || is_elsewhere {
            Ok(self.suspend(State::Concluding(fault)))
        } else {
            self.conclude(fault)
        }
    }

    fn initiate_other(&mut self, point: PointId, rank: Option<Rank>) -> Result<()> {
        let (tag, world) = (self.run.world[point].name.clone(), &mut *self.run.world);
        let other =
            self.others.iter_mut().flat_map(|others| others.iter_mut()).find(|other| other.program.point == point);
        let other = match other {
            _ if world[point].is_disconnected => {
                return Err(Cause::Communication.because(format!("{tag} cannot be reached")));
            }
            Some(other) => other,
            None => return Err(Cause::WrongState.because(format!("no sequence is loaded in {tag}"))),
        };
        match rank {
            Some(rank) => {
                other.module.handler_for(rank).map(|_| other.module.request = other.module.request.max(Some(rank)))?
            }
            None if matches!(other.module.state, State::Idle | State::Ended) => other.start(world),
            None => return Err(Cause::WrongState.because(format!("the sequence in {tag} has not ended"))),
        }
        world.record(format!("initiates {tag}{}", rank.map(|rank| format!(" {}", rank.word())).unwrap_or_default()));
        world.change();
        Ok(())
    }
}
