//! A point of the AM, which runs its blocks once in each period.

use std::{cmp::Reverse, collections::VecDeque};

use clextol_analysis::code::{Value, cl::Home};

use super::{
    block::{Block, Outcome},
    fault::{Cause, Fault, caught},
    readings,
    system::System,
};
use crate::{
    Status, Time,
    machine::Activity,
    world::{ActorId, CellId, PointId, Stop, World},
};

const INSERTION_POINTS: [&str; 16] = [
    "PRE_GI", "PRE_PVPR", "PRE_PVAG", "PV_ALG", "PST_PVAG", "PST_PVFL", "PRE_PVA", "PST_PVPR", "PRE_CTPR", "PRE_SP",
    "PRE_CTAG", "CTL_ALG", "PST_CTAG", "PST_CTPR", "PST_GO", "GENERAL",
];
/// For each algorithm: the parameter that chooses it, the insertion point that is the algorithm if that is CL, and
/// those that a null algorithm leaves out.
const ALGORITHMS: [(&str, usize, std::ops::RangeInclusive<usize>); 2] =
    [("PVALGID", 3, 2..=6), ("CTLALGID", 11, 9..=12)];
const PV_ALGORITHM: usize = ALGORITHMS[0].1;
/// After this many delays of no time at one moment, the next lasts a second, so that a block can wait for the plant.
const MOST_YIELDS: u32 = 10_000;

pub(super) struct Host {
    pub(super) point: PointId,
    pub(super) period: Time,
    loaded: Time,
    /// In the order in which they run, each with the rank of its insertion point. The background comes last.
    pub(super) blocks: Vec<(usize, Block)>,
    execution_state: CellId,
    algorithms: [CellId; 2],
    /// The block that is next, while the foreground is under way.
    next: Option<usize>,
    /// The world's changes at its last processing, if that has done nothing. The next would do the same.
    rested_at: Option<u64>,
    background: Background,
}

#[derive(Default)]
struct Background {
    /// The first may be under way.
    queue: VecDeque<usize>,
    ticket: u64,
    /// When its delay began, and when it ends.
    delay: Option<(Time, Time)>,
    yields: u32,
    is_aborted: bool,
}

impl Host {
    pub(super) fn new(point: PointId, system: &mut System, world: &mut World) -> Result<Self, Stop> {
        let loaded = world.now;
        let mut cell = |name| system.cell(point, name, world);
        let (execution_state, algorithms) = (cell("PTEXECST")?, [cell(ALGORITHMS[0].0)?, cell(ALGORITHMS[1].0)?]);
        let (blocks, next, rested_at, background) = Default::default();
        Ok(Self {
            point,
            period: Time::SECOND,
            loaded,
            blocks,
            execution_state,
            algorithms,
            next,
            rested_at,
            background,
        })
    }

    /// Numbered blocks run in rising order, and then the others in the order of their slots.
    pub(super) fn attach(&mut self, block: Block, world: &mut World) {
        let order = |rank: usize, block: &Block| (rank, block.program.unit().insertion_order.unwrap_or(f64::INFINITY));
        let rank = INSERTION_POINTS.iter().position(|name| *name == block.program.unit().insertion_point);
        let own = order(rank.unwrap_or(INSERTION_POINTS.len()), &block);
        if self.blocks.iter().any(|(rank, other)| order(*rank, other) == own && share_parameter(other, &block)) {
            world.note(&readings::BLOCK_ORDER);
        }
        let position = self.blocks.partition_point(|(rank, other)| order(*rank, other) <= own);
        self.background.queue.iter_mut().filter(|queued| **queued >= position).for_each(|queued| *queued += 1);
        self.blocks.insert(position, (own.0, block));
    }

    /// The first processing after `moment` that could do something.
    pub(super) fn next_period(&self, moment: Time, world: &World) -> Option<Time> {
        let is_resting = self.rested_at == Some(world.changes) && !world.settings.is_debugged;
        (!is_resting).then(|| self.period_after(moment))
    }

    fn period_after(&self, moment: Time) -> Time {
        self.loaded + (moment - self.loaded).next(self.period)
    }

    /// Background blocks run last, so even those of a resting point may see a change of the present moment.
    pub(super) fn is_due(&self, world: &World) -> bool {
        let has_background = self.blocks.last().is_some_and(|(_, block)| block.program.is_in_background);
        let before = world.now.just_before();
        let next = if has_background { Some(self.period_after(before)) } else { self.next_period(before, world) };
        self.next.is_some() || next == Some(world.now)
    }

    pub(super) fn process(&mut self, system: &mut System, world: &mut World) -> Result<(), Stop> {
        if self.next.is_none() {
            self.rested_at = Some(world.changes);
            if world.peek(self.execution_state).is_some_and(|state| state.state_name() == Some("INACTIVE")) {
                return Ok(());
            }
            self.blocks.iter_mut().for_each(|(_, block)| block.program.run(&mut block.thread, system, world).link());
        }
        let deeds = world.deeds;
        let done = self.run_foreground(system, world);
        self.rested_at = self.rested_at.filter(|_| world.deeds == deeds);
        done?;
        if self.background.queue.is_empty() {
            self.background
                .queue
                .extend((0..self.blocks.len()).filter(|&index| self.blocks[index].1.program.is_in_background));
            self.background.ticket = system.ticket();
        }
        Ok(())
    }

    fn run_foreground(&mut self, system: &mut System, world: &mut World) -> Result<(), Stop> {
        let is_foreground = |(_, block): &(usize, Block)| !block.program.is_in_background;
        for index in self.next.unwrap_or(0)..self.blocks.partition_point(is_foreground) {
            self.next = Some(index);
            let rank = self.blocks[index].0;
            if !self.blocks[index].1.is_under_way() && self.is_left_out(rank, world) {
                continue;
            }
            let outcome = self.blocks[index].1.run(system, world)?;
            let following = self.blocks.get(index + 1);
            if matches!(outcome, Outcome::Aborted) && following.is_some() {
                world.note(&readings::AFTER_ABORT);
            }
            if rank == PV_ALGORITHM && following.is_none_or(|(next, _)| *next != rank) {
                self.take_calculated_value(system, world)?;
            }
        }
        self.next = None;
        // A block never learns how its stores to other nodes have fared.
        for (_, block) in self.blocks.iter_mut().filter(|(_, block)| !block.thread.held.is_empty()) {
            _ = caught(block.program.run(&mut block.thread, system, world).deliver_held())?;
        }
        Ok(())
    }

    /// An algorithm that nothing has given is taken to be CL.
    fn is_left_out(&self, rank: usize, world: &World) -> bool {
        let rules_out = |((_, own, skipped), &cell): (&(_, usize, std::ops::RangeInclusive<usize>), _)| {
            let chosen = skipped.contains(&rank).then(|| world.peek(cell)).flatten();
            chosen.as_ref().and_then(Value::state_name).is_some_and(|it| it == "NULL" || rank == *own && it != "CL")
        };
        ALGORITHMS.iter().zip(&self.algorithms).any(rules_out)
    }

    fn take_calculated_value(&self, system: &mut System, world: &mut World) -> Result<(), Stop> {
        let mut cell = |name| system.cell(self.point, name, world);
        let (calculated, value, quality, quality_to_be) =
            (cell("PVCALC")?, cell("PV")?, cell("PVSTS")?, cell("PVAUTOST")?);
        if let Some(calculated) = world.peek(calculated) {
            let good = world.peek(quality_to_be).unwrap_or(Value::state("NORMAL"));
            world.note(&readings::PROCESS_VALUE);
            world.store(quality, if calculated.is_bad() { Value::state("BAD") } else { good });
            world.store(value, calculated);
        }
        Ok(())
    }

    fn background_block(&self) -> Option<&Block> {
        self.background.queue.front().map(|&index| &self.blocks[index].1)
    }

    pub(super) fn background_due(&self) -> Option<Time> {
        self.background_block().map(|_| self.background.delay.map_or(Time::ZERO, |(_, until)| until))
    }

    /// The least goes first.
    pub(super) fn background_rank(&self) -> (Reverse<usize>, u64) {
        (Reverse(self.background_block().map_or(0, Block::priority)), self.background.ticket)
    }

    pub(super) fn holds_slot(&self) -> bool {
        self.background_block().is_some_and(Block::is_under_way)
    }

    pub(super) fn run_background(&mut self, system: &mut System, world: &mut World) -> Result<(), Stop> {
        let (background, deeds) = (&mut self.background, world.deeds);
        let Some(block) = background.queue.front().map(|&index| &mut self.blocks[index].1) else { return Ok(()) };
        if background.delay.take().is_some() {
            block.thread.at += usize::from(!background.is_aborted);
            self.rested_at = None;
        }
        let outcome = match std::mem::take(&mut background.is_aborted) {
            true => {
                block.program.run(&mut block.thread, system, world).act_at_present();
                Ok(block
                    .finish(Some(Fault { cause: Cause::Abort, text: "the operator has aborted it".to_owned() }), world))
            }
            false => block.run(system, world),
        };
        self.rested_at = self.rested_at.filter(|_| world.deeds == deeds);
        if let Outcome::Delayed(time) = outcome? {
            background.yields = if time == Time::ZERO { (background.yields + 1) % MOST_YIELDS } else { 1 };
            background.delay = Some((world.now, world.now + if background.yields == 0 { Time::SECOND } else { time }));
            if world[block.program.actor].status != Status::Failed {
                world.set_status(block.program.actor, Status::Running);
            }
        } else {
            background.queue.pop_front();
            system.sets.end_run(self.point, world);
        }
        background.ticket = system.ticket();
        Ok(())
    }

    /// Gives whether the block is in a delay. It notices the request every five seconds.
    pub(super) fn abort(&mut self, actor: ActorId, now: Time) -> bool {
        let delay =
            self.background.delay.filter(|_| self.background_block().is_some_and(|it| it.program.actor == actor));
        let Some((start, until)) = delay else { return false };
        self.background.delay = Some((start, until.min(start + (now - start).next(Time::of_seconds(5.0)))));
        self.background.is_aborted = true;
        true
    }

    /// A background block that was under way starts again from its top, and all are linked anew.
    pub(super) fn fail_over(&mut self) {
        (self.background.delay, self.background.is_aborted) = (None, false);
        for (_, block) in &mut self.blocks {
            block.thread.bindings = <_>::default();
            block.thread.is_after_failover = block.is_under_way();
            block.thread.unwind();
        }
    }

    pub(super) fn activity(&self, actor: ActorId) -> Option<Activity> {
        let (_, block) = self.blocks.iter().find(|(_, block)| block.program.actor == actor)?;
        let is_delayed = block.program.is_in_background && block.is_under_way();
        Some(block.activity(self.background.delay.filter(|_| is_delayed).map(|(_, until)| until)))
    }
}

fn share_parameter(one: &Block, other: &Block) -> bool {
    fn parameters(block: &Block) -> impl Iterator<Item = &Home> {
        block.program.unit().places.iter().filter(|place| place.is_parameter()).map(|place| &place.home)
    }
    parameters(one).any(|ours| parameters(other).any(|theirs| ours == theirs))
}
