//! The I/O parameters that a controller fetches before each turn of a sequence.

use clextol_analysis::code::cl::{Action, Home, Owner, PlaceId};

use super::{
    State,
    turn::{Next, Turn},
};
use crate::{
    cl::{
        fault::{Cause, Result},
        readings,
        system::System,
        thread::Program,
    },
    world::World,
};

const MOST_PREFETCHES: usize = 12;

/// How many each section needs, and the event of each routine. Every use counts.
pub(super) struct Prefetches {
    sections: Vec<usize>,
    events: Vec<usize>,
}

impl Prefetches {
    pub(super) fn of(program: &Program, system: &mut System, world: &mut World) -> Self {
        let unit = program.unit();
        let mut is_prefetched = |&place: &PlaceId| {
            let Home::Parameter { owner: Owner::Tag(tag), name, .. } = &unit[place].home else { return false };
            let point = system.point(tag, Some(program.point), world);
            let is_digital_input = world[point].facts.as_ref().is_some_and(|facts| facts.is_digital_input);
            world[point].is_input_or_output && !(is_digital_input && matches!(name.as_str(), "PV" | "PVFL"))
        };
        let mut count = |reads: &[PlaceId]| reads.iter().filter(|place| is_prefetched(place)).count();
        let sections = unit.sections.iter().map(|section| count(&section.reads)).collect();
        Self { sections, events: unit.routines.iter().map(|routine| count(&routine.event_reads)).collect() }
    }
}

impl Turn<'_> {
    /// Those of the step that the sequence is in, or is about to enter without a preemption.
    fn prefetches_of_step(&self) -> usize {
        let instructions = &self.run.unit.instructions[self.run.thread.at..];
        let (is_entering, heading) = match instructions {
            [first, second, ..] if first.action == Action::Enter => (true, second),
            _ => (self.module.merges, &instructions[0]),
        };
        let current = if is_entering && heading.action == Action::Step { heading } else { &instructions[0] };
        self.module.prefetches.sections[current.section]
    }

    /// Entering or leaving a routine is a preemption point if the step that follows needs a prefetch.
    pub(super) fn after_change_of_routine(&self) -> Next {
        if self.prefetches_of_step() == 0 { Next::Statement } else { Next::Cycle }
    }

    pub(super) fn expect_room_for_prefetches(&mut self) -> Result<()> {
        let events = self.module.enabled.iter().flatten().map(|&handler| self.module.prefetches.events[handler]);
        let count = self.prefetches_of_step() + events.sum::<usize>();
        if count <= MOST_PREFETCHES || matches!(self.module.state, State::Idle | State::Stopped(..) | State::Ended) {
            return Ok(());
        }
        self.run.world.note(&readings::PREFETCHES);
        Err(Cause::Prefetches.because(format!("the step and the enabled handlers' events read {count} I/O parameters")))
    }
}
