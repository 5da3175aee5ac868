//! Indirect references. Each is bound when its block is linked, and anew only when its first link is stored into.

use clextol_analysis::code::{
    Value,
    cl::{Expression, Home, Owner, PlaceId},
};
use rustc_hash::FxHashMap;

use super::{
    addresses::Address,
    fault::{Cause, Result},
    readings,
    thread::Run,
};
use crate::world::{CellId, PointId};

#[derive(Clone, Default)]
pub(super) struct Bindings {
    /// For each link, what it held when it was bound.
    links: FxHashMap<(Start, CellId), Value>,
    /// For each link on the block's own point, how often it had been stored into by then.
    starts: FxHashMap<CellId, u64>,
    is_linked: bool,
}

/// The link on the block's own point at which a path starts. One that starts at an EXTERNAL has none.
type Start = Option<CellId>;

impl Run<'_> {
    /// The point that the parameter `holder` names.
    pub(super) fn held_point(&mut self, holder: PlaceId) -> Result<PointId> {
        if self.program.is_in_background {
            self.drop_stale_links();
        }
        let (start, cell) = (self.start_of(holder)?, self.cell_of(holder)?);
        if !self.thread.bindings.links.contains_key(&(start, cell)) {
            let value = self.world.fetch(cell)?;
            self.thread.bindings.links.insert((start, cell), value);
            self.thread
                .bindings
                .starts
                .extend(start.filter(|&start| start == cell).map(|it| (it, self.world[it].stores)));
        }
        let fault = match self.thread.bindings.links[&(start, cell)].clone() {
            Value::Point(Some(tag)) | Value::State(tag) if tag != "NULL" => match self.point(&tag) {
                point if point == self.program.point => "leads back to the block's own point",
                point => return Ok(point),
            },
            _ => "holds no point",
        };
        self.world.note(&readings::INDIRECTION);
        Err(Cause::Configuration.because(format!("{} {fault}", self.world[cell].name)))
    }

    fn start_of(&mut self, link: PlaceId) -> Result<Start> {
        match self.unit[link].home {
            Home::Parameter { owner: Owner::Held(earlier), .. } => self.start_of(earlier),
            Home::Parameter { owner: Owner::Bound, .. } => self.cell_of(link).map(Some),
            _ => Ok(None),
        }
    }

    fn cell_of(&mut self, link: PlaceId) -> Result<CellId> {
        match self.address(link)? {
            Address::Plant(location) => Ok(self.system.locations[location.0].cell),
            Address::Stack(_) => Err(self.unresolved(self.unit[link].span).into()),
        }
    }

    /// Binds each reference that is new, or whose first link has been stored into.
    pub(super) fn link(&mut self) {
        self.drop_stale_links();
        if std::mem::replace(&mut self.thread.bindings.is_linked, true) {
            return;
        }
        let notes = self.world.notes.len();
        for place in &self.unit.places {
            if let Home::Parameter { owner: Owner::Held(holder), .. } = place.home
                && self.is_fixed(holder)
            {
                // A broken reference is a fault only once it is used.
                _ = self.held_point(holder);
            }
        }
        self.world.notes.truncate(notes);
    }

    /// Whether no variable chooses among the links of a path.
    fn is_fixed(&self, link: PlaceId) -> bool {
        let place = &self.unit[link];
        place.subscripts.iter().all(|subscript| matches!(subscript, Expression::Constant(_)))
            && !matches!(place.home, Home::Parameter { owner: Owner::Held(earlier), .. } if !self.is_fixed(earlier))
    }

    fn drop_stale_links(&mut self) {
        let Bindings { links, starts, is_linked } = &mut self.thread.bindings;
        if starts.iter().any(|(&cell, &stores)| self.world[cell].stores != stores) {
            starts.retain(|&cell, stores| self.world[cell].stores == *stores);
            links.retain(|(start, _), _| start.is_none_or(|start| starts.contains_key(&start)));
            *is_linked = false;
        }
    }
}
