//! One stride from a station to the next, and what is met on it. Both directions use this, so they stop alike.

use clextol_analysis::code::Value;
use smol_str::SmolStr;

use super::{
    Reason, Stop, Thread, Trigger, Viewpoint, Watched,
    breakpoints::Breakpoints,
    evaluation::{Evaluator, Names},
    timeline::{Place, Script, Timeline},
};
use crate::{Event, Failure, session::Arrival};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    pub(super) station: u64,
    pub(super) rank: Rank,
}

/// The order of the stops that one station can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// What no statement did directly, such as the plant or a WAIT that ends, is told at the next station.
    Written,
    Failed,
    Unmet,
    #[default]
    Arrived,
    /// What the statement will do is told before it.
    WillWrite,
    WillFail,
    WillHalt,
}

pub(super) struct Hit {
    pub(super) position: Position,
    pub(super) stop: Stop,
    /// Its description is written, and the run goes on.
    pub(super) is_log: bool,
}

pub(super) struct Stride<'s> {
    pub(super) script: &'s Script,
    pub(super) timeline: &'s mut Timeline,
    pub(super) breakpoints: &'s mut Breakpoints,
    pub(super) names: &'s mut Names,
}

impl Stride<'_> {
    /// Gives what it has met, in order.
    pub(super) fn take(mut self) -> Vec<Hit> {
        let from = self.timeline.place();
        let samples = self.samples(&from.thread);
        let arrival = self.timeline.advance(from.station + 1);
        let sightings = std::mem::take(&mut self.timeline.session.world.watch.sightings);
        let mut hits = Vec::new();
        self.writes(&from, &sightings, &mut hits);
        if !self.timeline.is_spent {
            self.writes_of_variables(&from, samples, &mut hits);
        }
        let faults = sightings.iter().filter(|event| event.storage.is_none() && self.breakpoints.filters.programs);
        hits.extend(faults.map(|fault| {
            let position = self.position_of(fault, &from, [Rank::WillFail, Rank::Failed]);
            Hit { position, stop: about(fault, Reason::ProgramFails), is_log: false }
        }));
        match arrival {
            Arrival::Halted(failure) => {
                // All that came after the last station is lost.
                hits.retain(|hit| hit.position.station == from.station);
                let (position, thread) =
                    (Position { station: from.station, rank: Rank::WillHalt }, self.timeline.doer());
                let span = failure.origin.as_ref().map(|&(span, _)| span).or(failure.command);
                hits.push(Hit { position, stop: Stop { span, ..failed(failure, thread) }, is_log: false });
            }
            Arrival::Failed(failure) => {
                let position = Position { station: self.timeline.station(), rank: Rank::Unmet };
                self.timeline.catch_up(self.script);
                hits.push(Hit { position, stop: failed(failure, None), is_log: false });
            }
            Arrival::Station | Arrival::End => {
                self.timeline.catch_up(self.script);
                self.arrivals(&mut hits);
            }
        }
        hits.sort_by_key(|hit| hit.position);
        hits
    }

    fn arrivals(&mut self, hits: &mut Vec<Hit>) {
        let Place { station, thread, span: Some(span) } = self.timeline.place() else { return };
        for index in self.breakpoints.by_statement.get(&span).cloned().unwrap_or_default() {
            let stop =
                Stop::new(Reason::Breakpoint, thread.clone(), format!("Breakpoint at {}", self.timeline.session.now()));
            hits.extend(self.hit(index, Position { station, rank: Rank::Arrived }, stop));
        }
    }

    fn writes(&mut self, from: &Place, sightings: &[Event], hits: &mut Vec<Hit>) {
        for index in (0..self.breakpoints.all.len()).filter(|_| !sightings.is_empty()) {
            let names = &self.breakpoints.all[index].names;
            // A long string is told after its parts.
            if let Some(write) = sightings.iter().rfind(|it| it.storage.as_ref().is_some_and(|it| names.contains(it))) {
                let position = self.position_of(write, from, [Rank::WillWrite, Rank::Written]);
                hits.extend(self.hit(index, position, about(write, Reason::Write)));
            }
        }
    }

    /// The values of the watched variables that only this program has, each with the position of its breakpoint.
    fn samples(&mut self, thread: &Thread) -> Vec<(usize, SmolStr, Value)> {
        let session = &mut self.timeline.session;
        let sample = |(index, armed): (usize, &super::breakpoints::Armed)| {
            let Trigger::Write(Watched::Variable { program, routine, path }) = &armed.breakpoint.trigger else {
                return None;
            };
            let frames = session.program(thread.as_ref().filter(|&name| name == program)?)?.frames;
            let (frame, (name, above)) = (frames.iter().position(|it| it.name == *routine)?, path.split_last()?);
            let value = session.variables(program, frame, above).into_iter().find(|it| it.name == *name)?.value?;
            Some((index, super::expression::written(path), value))
        };
        self.breakpoints.all.iter().enumerate().filter_map(sample).collect()
    }

    fn writes_of_variables(&mut self, from: &Place, before: Vec<(usize, SmolStr, Value)>, hits: &mut Vec<Hit>) {
        let after = if before.is_empty() { Vec::new() } else { self.samples(&from.thread) };
        for (index, name, value) in after {
            if before.iter().any(|(other, _, earlier)| *other == index && !earlier.is_same(&value)) {
                let (now, who) = (self.timeline.session.now(), from.thread.as_deref().unwrap_or_default());
                let stop =
                    Stop::new(Reason::Write, from.thread.clone(), format!("At {now} {who} sets {name} = {value}"));
                let position = Position { station: from.station, rank: Rank::WillWrite };
                hits.extend(self.hit(index, position, Stop { span: from.span, ..stop }));
            }
        }
    }

    fn position_of(&self, event: &Event, from: &Place, [before, after]: [Rank; 2]) -> Position {
        if from.span.is_some() && (from.span, &from.thread) == (event.span, &event.program) {
            Position { station: from.station, rank: before }
        } else {
            Position { station: self.timeline.station() + u64::from(self.timeline.is_spent), rank: after }
        }
    }

    /// What a breakpoint that is met does, if its condition and its hit count let it.
    fn hit(&mut self, index: usize, position: Position, mut stop: Stop) -> Option<Hit> {
        let (armed, station) = (&mut self.breakpoints.all[index], self.timeline.station());
        let at = Viewpoint { thread: stop.thread.clone(), frame: 0 };
        let mut evaluator =
            Evaluator { script: self.script, session: &mut self.timeline.session, names: self.names, at: &at };
        stop.breakpoint = Some(armed.breakpoint.id);
        match armed.breakpoint.condition.as_ref().map_or(Ok(true), |condition| evaluator.truth(condition)) {
            Ok(true) if armed.counts(station) => {}
            Ok(_) => return None,
            // To go on in silence would look as if the condition had never held.
            Err(reason) => {
                stop.description = format!("The breakpoint's condition cannot be tested: {reason}");
                return Some(Hit { position, stop, is_log: false });
            }
        }
        let log = armed.breakpoint.log.as_ref().map(|message| evaluator.filled(message));
        Some(Hit {
            position,
            is_log: log.is_some(),
            stop: Stop { description: log.unwrap_or(stop.description), ..stop },
        })
    }
}

fn about(event: &Event, reason: Reason) -> Stop {
    let description = format!("At {} {} {}", event.time, super::output::who(event), event.text);
    Stop { span: event.span, ..Stop::new(reason, event.program.clone(), description) }
}

fn failed(failure: Failure, thread: Thread) -> Stop {
    Stop { span: failure.command, ..Stop::new(Reason::ExpectationFails, thread, failure.message) }
}
