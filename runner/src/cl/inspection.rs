//! Frames and variables, for reports and the debugger. Looking at them changes nothing in the run.

use clextol_analysis::code::{
    Kind, Subscript, Value,
    cl::{Action, Dimension, Expression, Home, Owner, Place},
};
use smol_str::{SmolStr, format_smolstr};

use super::{
    Controllers,
    addresses::Address,
    thread::{Program, Run, Thread},
};
use crate::{
    Awaited, Frame, Variable,
    world::{ActorId, World},
};

/// No more elements of one array are shown.
const MOST_ELEMENTS: usize = 2000;
const SCOPES: [&str; 2] = ["Locals", "Points"];

impl Program {
    /// The innermost first.
    pub(super) fn frames(&self, thread: &Thread) -> Vec<Frame> {
        thread.positions().rev().map(|(_, position)| self.frame_at(position)).collect()
    }

    pub(super) fn frame_at(&self, position: usize) -> Frame {
        let unit = self.unit();
        let routine = unit.routines.iter().rfind(|routine| routine.entry <= position).unwrap_or(&unit.routines[0]);
        Frame { name: routine.name.clone(), span: unit.instructions[position].span }
    }
}

impl Controllers {
    /// Lets `look` see a program as it stands in one of its frames, counted from the innermost.
    pub(super) fn inspect<T>(
        &mut self,
        actor: ActorId,
        frame: usize,
        world: &mut World,
        look: impl FnOnce(&mut Run<'_>) -> T,
    ) -> Option<T> {
        let blocks =
            self.hosts.iter_mut().flat_map(|host| &mut host.blocks).map(|(_, it)| (&it.program, &mut it.thread));
        let sequences = self.sequences.iter_mut().map(|it| (&it.program, &mut it.thread));
        let (program, thread) = blocks.chain(sequences).find(|(program, _)| program.actor == actor)?;
        let inner = thread.frames.split_off(thread.frames.len().saturating_sub(frame).max(1).min(thread.frames.len()));
        let (notes, bindings) = (world.notes.len(), thread.bindings.clone());
        let seen = look(&mut program.run(thread, &mut self.system, world));
        world.notes.truncate(notes);
        thread.bindings = bindings;
        thread.frames.extend(inner);
        Some(seen)
    }
}

impl<'r> Run<'r> {
    pub(super) fn variables(&mut self, path: &[SmolStr]) -> Vec<Variable> {
        match path {
            [] => SCOPES.map(|name| Variable { name: name.into(), has_parts: true, ..Variable::default() }).into(),
            [scope] => {
                self.in_scope(scope).into_iter().map(|(name, place, at)| self.variable(name, place, at)).collect()
            }
            [scope, name] => {
                self.elements(scope, name).into_iter().map(|(name, place, at)| self.variable(name, place, at)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What the condition of the present WAIT reads.
    pub(super) fn awaited(&mut self) -> Vec<Awaited> {
        let Action::Wait { awaited, .. } = &self.instruction().action else { return Vec::new() };
        let (unit, locals, mut told) = (self.unit, self.locals(), Vec::<Awaited>::new());
        for place in awaited.fetches().into_iter().map(|place| &unit[place]) {
            let Ok(address @ Address::Plant(location)) = self.work_out(place) else { continue };
            let cell = self.system.locations[location.0].cell;
            let local = locals.iter().find(|(_, other)| *other == place).map(|(name, _)| name.clone());
            let Variable { name, value, .. } =
                self.variable(local.unwrap_or_else(|| self.world[cell].name.clone()), place, Some(address));
            let (span, store) = self.world.last_store_into(cell).map(|(span, who)| (span, format!("; {who}"))).unzip();
            let value = value.map_or("has no value".to_owned(), |value| format!("is {value}"));
            let text = format!("{name} {value}{}", store.unwrap_or_default());
            if told.iter().all(|other| other.text != text) {
                told.push(Awaited { text, span });
            }
        }
        told
    }

    pub(super) fn assign(&mut self, path: &[SmolStr], value: &Value) -> Result<(), String> {
        let (all, name) = match path {
            [scope, name] => (self.in_scope(scope), name),
            [scope, array, name] => (self.elements(scope, array), name),
            _ => return Err("this is no variable".to_owned()),
        };
        let found =
            all.into_iter().find(|(other, ..)| other == name).and_then(|(_, place, address)| Some((place, address?)));
        let (place, address) = found.ok_or_else(|| format!("{name} is not a single value"))?;
        let kind = match (address, &place.type_.kind) {
            (Address::Plant(location), Kind::Any | Kind::Text(None)) => {
                self.world[self.system.locations[location.0].cell].kind.clone()
            }
            (_, kind) => kind.clone(),
        };
        let value =
            kind.kept(value).filter(|kept| kind.has_room_for(kept)).ok_or_else(|| format!("{name} holds {kind}"))?;
        match address {
            Address::Stack(position) => self.thread.stack[position] = value,
            Address::Plant(location) => self.world.store(self.system.locations[location.0].cell, value),
        }
        Ok(())
    }

    /// Each with its address, unless it is an array.
    fn in_scope(&mut self, scope: &str) -> Vec<(SmolStr, &'r Place, Option<Address>)> {
        let mut found: Vec<(SmolStr, _, _)> = Vec::new();
        for (name, place) in if scope == SCOPES[0] { self.locals() } else { self.parameters() } {
            if found.iter().all(|(other, ..)| *other != name) {
                let is_single =
                    !place.is_whole_array() && place.subscripts.iter().all(|it| matches!(it, Expression::Constant(_)));
                found.push((name, place, is_single.then(|| self.work_out(place).ok()).flatten()));
            }
        }
        found.retain(|(_, place, address)| address.is_some() || place.type_.length().is_some_and(|length| length > 1));
        found
    }

    /// Those of the routine, and then those of the main program. A block has none between two runs.
    fn locals(&mut self) -> Vec<(SmolStr, &'r Place)> {
        let (unit, routine) = (self.unit, self.thread.frames.last().map(|frame| frame.routine));
        let variables = routine.into_iter().chain([0]).flat_map(|routine| &unit.routines[routine].variables);
        let named = variables.map(|variable| (variable.name.clone(), &unit[variable.place]));
        named.filter(|(_, place)| routine.is_some() || place.is_parameter()).collect()
    }

    /// Those that the program names.
    fn parameters(&self) -> Vec<(SmolStr, &'r Place)> {
        let named = self.unit.places.iter().filter_map(|place| Some((self.path_of(place)?, place)));
        let mut all: Vec<_> = named.collect();
        all.sort_by(|(first, _), (second, _)| first.cmp(second));
        all
    }

    /// As a scenario would write it, if no variable chooses its point.
    fn path_of(&self, place: &Place) -> Option<SmolStr> {
        let Home::Parameter { owner, name, first: None } = &place.home else { return None };
        let is_constant = |place: &Place| place.subscripts.iter().all(|it| matches!(it, Expression::Constant(_)));
        let owner = match owner {
            Owner::Bound => self.world[self.program.point].name.clone(),
            Owner::Tag(tag) => tag.clone(),
            &Owner::Held(holder) => self.path_of(Some(&self.unit[holder]).filter(|holder| is_constant(holder))?)?,
        };
        Some(match &place.subscripts[..] {
            [Expression::Constant(subscript)] => format_smolstr!("{owner}.{name}({subscript})"),
            _ => format_smolstr!("{owner}.{name}"),
        })
    }

    fn elements(&mut self, scope: &str, array: &str) -> Vec<(SmolStr, &'r Place, Option<Address>)> {
        let found = self.in_scope(scope).into_iter().find(|(name, _, address)| name == array && address.is_none());
        let Some((_, place, _)) = found else { return Vec::new() };
        let positions = 0..place.type_.length().unwrap_or(0).min(MOST_ELEMENTS);
        positions.map(|it| (subscripts(&place.type_.dimensions, it), place, self.element(place, it).ok())).collect()
    }

    fn variable(&self, name: SmolStr, place: &Place, address: Option<Address>) -> Variable {
        let kind = &place.type_.kind;
        match address {
            None => Variable {
                name,
                detail: format!("an array of {}", place.type_.length().unwrap_or(0)),
                has_parts: true,
                ..<_>::default()
            },
            Some(Address::Stack(position)) => Variable {
                name,
                value: self.thread.stack.get(position).cloned(),
                detail: kind.to_string(),
                kind: kind.clone(),
                ..<_>::default()
            },
            Some(Address::Plant(location)) => {
                let location = &self.system.locations[location.0];
                let kind = location.states.clone().map_or(kind.clone(), Kind::Flag);
                let (value, storage) =
                    (self.world.peek(location.cell).map(|it| kind.shown(it)), self.world[location.cell].name.clone());
                Variable { name, value, kind, detail: storage.to_string(), has_parts: false, storage: Some(storage) }
            }
        }
    }
}

/// `(2)` or `(2, 3)`, for the element that has this many before it.
fn subscripts(dimensions: &[Dimension], position: usize) -> SmolStr {
    let bare = |subscript: Subscript| subscript.to_string().trim_matches(['(', ')']).to_owned();
    match dimensions {
        [rows, columns] => {
            let width = columns.length().unwrap_or(1);
            format_smolstr!(
                "({}, {})",
                bare(rows.subscript(position / width)),
                bare(columns.subscript(position % width))
            )
        }
        _ => dimensions.first().map(|only| only.subscript(position).to_string().into()).unwrap_or_default(),
    }
}
