//! What all blocks and sequences share: the assumptions, and the way from a parameter to its cell.

use std::sync::Arc;

use clextol_analysis::{
    File,
    code::{Atlas, Kind, States, Subscript, Value, cl::Code},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::library::Sets;
use crate::{
    Time,
    world::{CellId, PointId, Stop, World},
};

#[derive(Default)]
pub(super) struct System {
    pub(super) assumptions: Assumptions,
    /// The first file that was loaded, whose exports count.
    pub(super) home: Option<File>,
    pub(super) locations: Vec<Location>,
    by_parameter: FxHashMap<(PointId, SmolStr, Subscript), LocationId>,
    /// The parameters that refuse stores, each with the status or code that the scenario gives.
    pub(super) refusals: FxHashMap<CellId, Option<Value>>,
    pub(super) admitting_bad: FxHashSet<CellId>,
    /// For each library routine that the scenario speaks for, the values of its OUT arguments.
    pub(super) results: FxHashMap<SmolStr, Vec<Value>>,
    /// The custom data segments of the points.
    pub(super) segments: Vec<(PointId, Arc<Code>)>,
    /// The names of each point's blocks, in the order of their slots.
    pub(super) slots: FxHashMap<PointId, Vec<SmolStr>>,
    pub(super) sets: Sets,
    tickets: u64,
}

pub(super) struct Assumptions {
    pub(super) cycle: Time,
    /// None is one cycle.
    pub(super) latency: Option<Time>,
    /// None is the manuals' formula, as a reading.
    pub(super) mod_is_remainder: Option<bool>,
    pub(super) jumps: u64,
    pub(super) depth: usize,
    pub(super) has_debug_lines: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LocationId(pub(super) usize);

/// A parameter, or one element of it. Several may lead to one cell.
pub(super) struct Location {
    pub(super) cell: CellId,
    pub(super) point: PointId,
    pub(super) role: Role,
    /// The point's own names for Off and On.
    pub(super) states: Option<Arc<States>>,
    /// Whether it has been read or written as a Logical, and as a LOCAL with two states.
    pub(super) has_been: [bool; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// An element of a controller's numerics, flags, times or strings.
    Storage {
        is_of_box: bool,
    },
    Clock(ClockPart),
    ProcessValue,
    /// PVSTS.
    Quality,
    /// PVAUTOST.
    QualityToBe,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ClockPart {
    Year,
    Month,
    Day,
    Weekday,
    Hour,
    Minute,
    Second,
}

impl Default for Assumptions {
    fn default() -> Self {
        Self {
            cycle: Time::SECOND,
            latency: None,
            mod_is_remainder: None,
            jumps: 10_000,
            depth: 200,
            has_debug_lines: false,
        }
    }
}

impl System {
    fn atlas<'w>(&self, world: &'w World) -> Atlas<'w> {
        Atlas::of(&world.db, self.home.expect("a program is loaded before it names a point"))
    }

    /// The point that is `written` so in a program that runs on `bound`.
    pub(super) fn point(&self, written: &str, bound: Option<PointId>, world: &mut World) -> PointId {
        let name = match written.starts_with(['!', '$']) {
            true => self.atlas(world).point(written, bound.map(|bound| world[bound].name.as_str())),
            false => written.into(),
        };
        let id = world.point(&name);
        if world[id].facts.is_none() {
            let (facts, point) = (self.atlas(world).facts(&name), &mut world[id]);
            point.is_remote |= facts.is_in_controller;
            point.is_input_or_output |= facts.is_input_or_output;
            point.feedback_time = point.feedback_time.or(facts.feedback_time.map(Time::of_seconds));
            point.facts = Some(facts);
        }
        id
    }

    pub(super) fn location(
        &mut self,
        point: PointId,
        name: &str,
        subscript: Subscript,
        world: &mut World,
    ) -> Result<LocationId, Stop> {
        let key = (point, SmolStr::from(name), subscript);
        if let Some(&id) = self.by_parameter.get(&key) {
            return Ok(id);
        }
        let storage = self.atlas(world).storage(&world[point].name, name, &key.2);
        let is_box = world[point].name == "!BOX" || world[point].name.starts_with("$NM");
        let role = match (name, &storage.kind) {
            (_, Kind::Single | Kind::Logical | Kind::Flag(_) | Kind::Time | Kind::Text(_)) => {
                Role::Storage { is_of_box: is_box }
            }
            _ if is_box && let Some(part) = ClockPart::named(name) => Role::Clock(part),
            ("PV", _) => Role::ProcessValue,
            ("PVSTS", _) => Role::Quality,
            ("PVAUTOST", _) => Role::QualityToBe,
            _ => Role::Plain,
        };
        let states = if let Kind::Flag(states) = &storage.kind { Some(states.clone()) } else { None };
        self.locations.push(Location { cell: world.cell(&storage)?, point, role, states, has_been: [false; 2] });
        Ok(*self.by_parameter.entry(key).or_insert(LocationId(self.locations.len() - 1)))
    }

    /// The cell of a parameter that is no array.
    pub(super) fn cell(&mut self, point: PointId, name: &str, world: &mut World) -> Result<CellId, Stop> {
        self.location(point, name, Subscript::None, world).map(|id| self.locations[id.0].cell)
    }

    /// A number that is greater than all before it, for a place in a queue.
    pub(super) fn ticket(&mut self) -> u64 {
        self.tickets += 1;
        self.tickets
    }
}

impl ClockPart {
    fn named(parameter: &str) -> Option<Self> {
        use ClockPart::*;
        let all = [
            ("YEAR", Year),
            ("MONTH", Month),
            ("DAY", Day),
            ("WEEKDAY", Weekday),
            ("HOUR", Hour),
            ("MINUTE", Minute),
            ("SECOND", Second),
        ];
        all.into_iter().find(|(name, _)| *name == parameter).map(|(_, part)| part)
    }
}
