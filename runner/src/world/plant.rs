//! The plant's storage: one cell for each name, made when it is first asked for.

use std::ops::{Index, IndexMut};

use clextol_analysis::{
    Span,
    code::{Kind, Start, Storage, Value},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Halt, Reading, Stop, World, progress::Doer};
use crate::Time;

const MOST_CELLS: usize = 1_000_000;
/// The characters of each part of a long string.
const PART_WIDTH: usize = 8;

static UNSET_STORAGE: Reading = Reading(
    "Storage of a controller was read before anything set it. We start it as bad, Off, zero or blank; in the plant it \
     keeps whatever was last there (CL/APM 2.6.2).",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CellId(u32);

#[derive(Default)]
pub(crate) struct Cell {
    pub(crate) name: SmolStr,
    pub(crate) kind: Kind,
    value: Option<Value>,
    /// Its value is only our reading of what it starts as.
    is_assumed: bool,
    /// If it is a long string, the short ones that hold its characters.
    pub(crate) parts: Vec<CellId>,
    pub(crate) is_stuck: bool,
    /// A `follow` has had a value on its way to it.
    pub(crate) is_followed: bool,
    /// How often it has been stored into, whether that changed it or not.
    pub(crate) stores: u64,
    /// One that changed nothing counts too, since storing the wrong value over itself is a common fault.
    last_store: Option<(Time, Doer)>,
}

#[derive(Default)]
pub(super) struct Plant {
    cells: Vec<Cell>,
    by_name: FxHashMap<SmolStr, CellId>,
}

impl World {
    pub(crate) fn cell(&mut self, storage: &Storage) -> Result<CellId, Stop> {
        if let Some(&id) = self.plant.by_name.get(&storage.name) {
            return Ok(id);
        }
        if self.plant.cells.len() >= MOST_CELLS {
            return Err(Stop::halt(format!("the run has passed clextol's limit of {MOST_CELLS} values in the plant")));
        }
        let start = Start::Assumed(Value::Text(SmolStr::default()));
        let part = Storage { kind: Kind::Text(Some(PART_WIDTH)), start, ..Storage::default() };
        let parts = storage.parts.iter().map(|name| self.cell(&Storage { name: name.clone(), ..part.clone() }));
        let parts = parts.collect::<Result<_, _>>()?;
        let (value, is_assumed) = match &storage.start {
            Start::Unset => (None, false),
            Start::Given(value) => (Some(value.clone()), false),
            Start::Assumed(value) => (Some(value.clone()), true),
        };
        let (id, name, kind) = (CellId(self.plant.cells.len() as u32), storage.name.clone(), storage.kind.clone());
        self.plant.by_name.insert(name.clone(), id);
        self.plant.cells.push(Cell { name, kind, value, is_assumed, parts, ..Cell::default() });
        Ok(id)
    }

    /// The cell with this name, if it has been made.
    pub(crate) fn find_cell(&self, name: &str) -> Option<CellId> {
        self.plant.by_name.get(name).copied()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = CellId> + use<> {
        (0..self.plant.cells.len() as u32).map(CellId)
    }

    /// What some storage holds. No cell is made for it, since the first to ask for one decides its kind.
    pub(crate) fn glance(&self, storage: &Storage) -> Option<Value> {
        match (self.find_cell(&storage.name), &storage.start) {
            (Some(cell), _) => self.peek(cell),
            _ if !storage.parts.is_empty() => Some(self.join(storage.parts.iter().map(|part| self.find_cell(part)))),
            (_, Start::Given(value) | Start::Assumed(value)) => Some(value.clone()),
            (_, Start::Unset) => None,
        }
    }

    /// Looks at a cell without any effect on the run.
    #[inline]
    pub(crate) fn peek(&self, id: CellId) -> Option<Value> {
        match self[id].value {
            // A clone would copy all bytes of the largest kind of value.
            Some(Value::Number(number)) => Some(Value::Number(number)),
            Some(ref value) => Some(value.clone()),
            None => self.joined(id),
        }
    }

    /// A number that rests on no reading of ours.
    #[inline]
    pub(crate) fn given_number(&self, id: CellId) -> Option<f64> {
        match self[id] {
            Cell { value: Some(Value::Number(number)), is_assumed: false, .. } => Some(number),
            _ => None,
        }
    }

    #[inline(never)]
    fn joined(&self, id: CellId) -> Option<Value> {
        let parts = Some(&self[id].parts).filter(|parts| !parts.is_empty())?;
        Some(self.join(parts.iter().copied().map(Some)))
    }

    fn join(&self, parts: impl Iterator<Item = Option<CellId>>) -> Value {
        let padded = |part: Option<CellId>| match part.and_then(|part| self[part].value.as_ref()) {
            Some(Value::Text(text)) => format!("{text:PART_WIDTH$}"),
            _ => " ".repeat(PART_WIDTH),
        };
        Value::Text(parts.map(padded).collect::<String>().trim_end_matches(' ').into())
    }

    /// Reads a cell for a program. The run halts if nothing has given it a value.
    #[inline]
    pub(crate) fn fetch(&mut self, id: CellId) -> Result<Value, Stop> {
        self.note_if_assumed(id);
        self.peek(id).ok_or_else(|| self.unset(id))
    }

    #[inline]
    pub(crate) fn note_if_assumed(&mut self, id: CellId) {
        if self[id].is_assumed || self[id].parts.iter().any(|&part| self[part].is_assumed) {
            self.note(&UNSET_STORAGE);
        }
    }

    /// Whether the run would halt only for a value that is on its way. A program that waits for one can wait on.
    pub(crate) fn is_too_early(&self, stop: &Stop) -> bool {
        let Stop::Halted(halt) = stop else { return false };
        let cell = halt.unset.as_ref().and_then(|name| self.plant.by_name.get(name));
        cell.is_some_and(|&cell| self[cell].is_followed && !self[cell].is_stuck)
    }

    pub(crate) fn unset(&self, id: CellId) -> Stop {
        let name = &self[id].name;
        let message = format!("nothing has given {name} a value: write `set {name} = ...` before it is read");
        Stop::Halted(Box::new(Halt { message, unset: Some(name.clone()) }))
    }

    /// Stores for whoever is running, and traces the change. A cell that is stuck keeps its value.
    #[inline]
    pub(crate) fn store(&mut self, id: CellId, value: Value) {
        if self.put(id, value) {
            self.trace_store(id);
        }
    }

    /// Like [`World::store`], but leaves no event. Gives whether the value has changed.
    pub(crate) fn put(&mut self, id: CellId, value: Value) -> bool {
        let (store, cell) = (Some((self.now, self.progress.doer)), &mut self.plant.cells[id.0 as usize]);
        if cell.is_stuck {
            return false;
        }
        let is_repeated = cell.last_store.is_some_and(|(_, last)| last.site == self.progress.doer.site);
        (cell.is_assumed, cell.stores, cell.last_store) = (false, cell.stores + 1, store);
        // Storing a point's name binds the references through it anew, even if it is the same.
        let mut is_changed = matches!(value, Value::Point(_));
        match value {
            Value::Text(text) if !cell.parts.is_empty() => is_changed = self.put_parts(id, &text),
            value if is_changed || !cell.value.as_ref().is_some_and(|old| old.is_same(&value)) => {
                (cell.value, is_changed) = (Some(value), true);
            }
            _ => {}
        }
        if is_changed {
            self.change();
        }
        // A block that stores the same in every run must not hide who has changed it.
        if is_changed || !is_repeated {
            self.sight_write(id);
        }
        is_changed
    }

    /// The statement or command, with who ran it and when. The plant's own stores stand nowhere.
    pub(crate) fn last_store_into(&self, id: CellId) -> Option<(Span, String)> {
        let (time, doer) = self[id].last_store?;
        let who = doer.actor.map_or("the scenario", |actor| &self[actor].name);
        Some((self.progress.span_of(doer.site?), format!("{who} last stored it here, at {time}")))
    }

    fn put_parts(&mut self, id: CellId, text: &str) -> bool {
        let (mut characters, mut is_changed) = (text.chars(), false);
        for part in self[id].parts.clone() {
            let piece: String = characters.by_ref().take(PART_WIDTH).collect();
            is_changed |= self.put(part, Value::Text(piece.trim_end_matches(' ').into()));
        }
        is_changed
    }

    /// Says what a cell holds, and what it starts as unless it has been given a value.
    pub(crate) fn define(&mut self, id: CellId, kind: Kind, initial: Option<Value>) {
        let cell = &mut self[id];
        let given = cell.value.take().filter(|_| !cell.is_assumed).and_then(|value| match value {
            // An export writes a text without quotes too.
            Value::State(word) if matches!(kind, Kind::Text(_)) => Some(Value::Text(word)),
            value => kind.kept(&value),
        });
        (cell.value, cell.kind, cell.is_assumed, cell.parts) = (given.or(initial), kind, false, Vec::new());
    }

    pub(crate) fn set_stuck(&mut self, id: CellId, is_stuck: bool) {
        self[id].parts.clone().into_iter().chain([id]).for_each(|cell| self[cell].is_stuck = is_stuck);
    }
}

impl Index<CellId> for World {
    type Output = Cell;

    fn index(&self, id: CellId) -> &Cell {
        &self.plant.cells[id.0 as usize]
    }
}

impl IndexMut<CellId> for World {
    fn index_mut(&mut self, id: CellId) -> &mut Cell {
        &mut self.plant.cells[id.0 as usize]
    }
}
