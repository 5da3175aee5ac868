//! Points and elements, as far as they decide how their storage is reached.

use std::ops::{Index, IndexMut};

use clextol_analysis::code::PointFacts;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::World;
use crate::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PointId(u32);

#[derive(Default)]
pub(crate) struct Point {
    pub(crate) name: SmolStr,
    pub(crate) is_disconnected: bool,
    /// It is in another node than the blocks are.
    pub(crate) is_remote: bool,
    pub(crate) is_input_or_output: bool,
    /// Of its command disagree alarm, if it has one.
    pub(crate) feedback_time: Option<Time>,
    /// What the exports say. None until a CL program has asked.
    pub(crate) facts: Option<PointFacts>,
}

#[derive(Default)]
pub(super) struct Points {
    all: Vec<Point>,
    by_name: FxHashMap<SmolStr, PointId>,
}

impl World {
    pub(crate) fn is_disconnected(&self, name: &str) -> bool {
        self.points.by_name.get(name).is_some_and(|&point| self[point].is_disconnected)
    }

    pub(crate) fn point(&mut self, name: &str) -> PointId {
        let Points { all, by_name } = &mut self.points;
        by_name.get(name).copied().unwrap_or_else(|| {
            let id = PointId(all.len() as u32);
            all.push(Point { name: name.into(), ..Point::default() });
            by_name.insert(name.into(), id);
            id
        })
    }
}

impl Index<PointId> for World {
    type Output = Point;

    fn index(&self, id: PointId) -> &Point {
        &self.points.all[id.0 as usize]
    }
}

impl IndexMut<PointId> for World {
    fn index_mut(&mut self, id: PointId) -> &mut Point {
        &mut self.points.all[id.0 as usize]
    }
}
