//! What a report or a debugger sees of an operation.

use clextol_analysis::code::{
    Value,
    extol::{self, Predefined, Type},
};
use smol_str::{SmolStr, format_smolstr};

use super::{
    datum::{Datum, Place, Pointer, Region, View},
    fault::Fault,
    memory::Memory,
    operations::{Operation, Task, Wait, predefined},
};
use crate::{Status, Variable, machine::Activity, world::World};

const SCOPES: [&str; 3] = ["Step", "Unit", "Predefined"];
/// Of a longer array, only this many elements are listed.
const MOST_ELEMENTS: u64 = 1000;

impl Operation {
    pub(super) fn activity(&self, world: &World) -> Activity {
        if let Some((reason, frames)) = &self.error {
            return Activity { doing: format!("has died of an error: {reason}"), frames: frames.clone(), awaits: None };
        }
        let (doing, awaits) = match self.wait() {
            _ if self.is_suspended => ("is suspended".to_owned(), Some("resume")),
            None if self.frozen.is_some() => ("is on hold, and its hold step has ended".to_owned(), Some("resume")),
            None if world[self.actor].status == Status::Idle => ("has not been started".to_owned(), None),
            None => ("has ended".to_owned(), None),
            Some(Wait::None) => ("runs".to_owned(), None),
            Some(Wait::Until(due) | Wait::Delay(due)) => (format!("waits until {due}"), None),
            Some(Wait::Sleep) => ("sleeps".to_owned(), None),
            Some(Wait::Input) => ("is stuck until its device or process answers".to_owned(), None),
            Some(Wait::Question(it)) => {
                (format!("waits for the answer to \"{}\": {}", it.text, it.offers()), Some("answer"))
            }
        };
        let doing =
            if self.frozen.is_some() && self.task.is_some() { format!("is on hold, and {doing}") } else { doing };
        let frames = self.task.iter().chain(&self.frozen).flat_map(Task::frames);
        Activity { doing, frames: frames.map(|(frame, _)| frame).collect(), awaits }
    }

    fn scope_named(&self, name: &str, frame: usize, memory: &Memory) -> Vec<(SmolStr, Place)> {
        let all =
            |region, all: &[extol::Variable]| all.iter().map(|it| (it.name.clone(), Place::of(region, it))).collect();
        let call = self.task.iter().chain(&self.frozen).flat_map(Task::frames).nth(frame).map(|(_, call)| call);
        match (SCOPES.iter().position(|scope| *scope == name), call) {
            (Some(0), Some(call)) => all(Region::Run(call.run), &call.routine.code.variables),
            (Some(1), _) => all(Region::Unit(self.unit), &memory.units[self.unit].variables),
            (Some(2), Some(call)) => {
                let place = |variable| predefined::place(variable, &call.routine.code, self.scope(0, call.run));
                Predefined::ALL.iter().map(|&(name, variable)| (name.into(), place(variable))).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The parts of what `path` names.
    fn parts_at(
        &self,
        frame: usize,
        path: &[SmolStr],
        memory: &mut Memory,
        world: &mut World,
    ) -> Option<Vec<(SmolStr, Place)>> {
        let (scope, names) = path.split_first()?;
        names.iter().try_fold(self.scope_named(scope, frame, memory), |all, name| {
            all.into_iter().find(|(other, _)| other == name).map(|(_, place)| parts(&place, memory, world))
        })
    }
}

/// Looking at variables must leave no trace in the run.
fn unseen<T>(world: &mut World, look: impl FnOnce(&mut World) -> T) -> T {
    let (doer, work) = (std::mem::take(&mut world.progress.doer), world.progress.work);
    let seen = look(world);
    (world.progress.doer, world.progress.work) = (doer, work);
    seen
}

pub(super) fn variables(
    operation: &Operation,
    frame: usize,
    path: &[SmolStr],
    memory: &mut Memory,
    world: &mut World,
) -> Vec<Variable> {
    if path.is_empty() {
        return SCOPES.map(|name| Variable { name: name.into(), has_parts: true, ..Variable::default() }).into();
    }
    unseen(world, |world| {
        let parts = operation.parts_at(frame, path, memory, world).unwrap_or_default();
        parts.into_iter().map(|(name, place)| shown(name, &place, memory, world)).collect()
    })
}

pub(super) fn assign(
    operation: &Operation,
    frame: usize,
    path: &[SmolStr],
    value: &Value,
    memory: &mut Memory,
    world: &mut World,
) -> Result<(), String> {
    unseen(world, |world| {
        let found = path.split_last().and_then(|(name, above)| {
            operation.parts_at(frame, above, memory, world)?.into_iter().find(|(other, _)| other == name)
        });
        let (_, place) = found.ok_or("there is no such variable")?;
        let datum = Datum::of_value(value).ok_or("EXTOL knows only numbers and strings")?;
        memory.store(&place, datum, world).map_err(|fault| match fault {
            Fault::Fails(reason) | Fault::Fatal(reason) => reason,
            Fault::Stop(_) => "this variable cannot be reached".to_owned(),
        })
    })
}

fn parts(place: &Place, memory: &mut Memory, world: &mut World) -> Vec<(SmolStr, Place)> {
    match &place.type_ {
        Type::Array(array) => {
            (0..array.length().min(MOST_ELEMENTS)).map(|at| (array.subscripts(at).into(), place.item(at))).collect()
        }
        Type::Structure(it) => it.members.iter().map(|it| (it.name.clone(), place.part(it.first, &it.type_))).collect(),
        _ => match memory.load(place, world) {
            Ok(Datum::Pointer(Pointer::Place(target))) => vec![("@".into(), *target)],
            _ => Vec::new(),
        },
    }
}

fn shown(name: SmolStr, place: &Place, memory: &mut Memory, world: &mut World) -> Variable {
    let datum = memory.load(place, world).ok();
    let remark = match &datum {
        Some(Datum::Pointer(Pointer::Null)) => ", not aimed".into(),
        Some(Datum::Pointer(Pointer::Stray)) => ", leads nowhere".into(),
        Some(Datum::Pointer(Pointer::Block(block))) => format_smolstr!(", aimed at {block}"),
        _ => SmolStr::default(),
    };
    let has_parts = matches!(place.type_, Type::Array(_) | Type::Structure(_))
        || matches!(datum, Some(Datum::Pointer(Pointer::Place(_))));
    let value = datum.and_then(Datum::into_value);
    let storage = match place.region {
        Region::Unit(unit) if value.is_some() && place.view == View::Plain => memory.cell(unit, place.leaf, world).ok(),
        _ => None,
    };
    Variable {
        name,
        value,
        detail: format!("{}{remark}", place.type_),
        has_parts,
        storage: storage.map(|it| world[it].name.clone()),
        ..Variable::default()
    }
}
