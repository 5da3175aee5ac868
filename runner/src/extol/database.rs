//! The process database, as far as statements do more than read and write its fields. No control algorithm runs.

mod loops;
mod recipes;
mod timers;
mod trends;

use clextol_analysis::code::{
    Value,
    extol::{PROTOTYPES, Slot, Verb, driven_storage, field_parts, field_storage},
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use self::{loops::Loops, recipes::Recipes, timers::Timers, trends::Trends};
use super::{
    console::Console,
    datum::{Block, Datum},
    fault::{Outcome, bounded, fails, halts},
    readings,
    statement::{Item, Statement},
};
use crate::{
    Time,
    world::{CellId, Stop, World},
};

#[derive(Default)]
pub(super) struct Database {
    pub(super) prototypes: FxHashMap<Block, SmolStr>,
    /// The fields that drive what they are linked to.
    pub(super) outputs: FxHashSet<CellId>,
    pub(super) loops: Loops,
    pub(super) timers: Timers,
    pub(super) recipes: Recipes,
    trends: Trends,
    /// Each linked field, and its target.
    links: Vec<(CellId, CellId)>,
    /// The world's changes when the links were last followed.
    followed: u64,
}

/// Succeeds if an element or a unit can be reached.
pub(super) fn reach(name: &str, world: &mut World) -> Outcome {
    match name {
        "" => fails("the name of the element or unit is empty"),
        _ if world.is_disconnected(name) => fails(format!("{name} cannot be reached")),
        _ => bounded(name),
    }
}

impl Database {
    pub(super) fn run(&mut self, statement: &mut Statement<'_>, console: &Console) -> Outcome {
        match statement.phrase.verb {
            Verb::Drive => drive(statement),
            Verb::Set => self.loops.set(statement),
            Verb::FetchElement => self.fetch_status(statement),
            Verb::Link | Verb::Unlink => self.link(statement),
            Verb::Trend => self.trends.run(statement, console),
            _ => self.timers.run(statement),
        }
    }

    pub(super) fn is_mirror(&self, cell: CellId) -> bool {
        self.loops.is_mirror(cell)
    }

    pub(super) fn next_due(&self) -> Option<Time> {
        self.timers.next_due().into_iter().chain(self.trends.next_due()).min()
    }

    /// Does what is due at the present moment.
    pub(super) fn advance(&mut self, console: &mut Console, world: &mut World) -> Result<(), Stop> {
        self.timers.advance(world)?;
        self.follow_links(world)?;
        self.trends.advance(console, world)
    }

    fn fetch_status(&self, statement: &mut Statement<'_>) -> Outcome {
        let element = match statement.block(Slot::Element) {
            Ok(block) => block.element,
            Err(fault) => return statement.give(Slot::Status, Datum::Whole(-1)).and(Err(fault)),
        };
        let prototype = self.prototypes.get(&Block { element: element.clone(), number: 0 });
        let Some((_, number)) = PROTOTYPES.iter().find(|(name, _)| prototype.is_some_and(|it| it == name)) else {
            return halts(format!(
                "the number of the prototype of {element} is not known: write `prototype {element} = SENSOR` or the \
                 like, or `disconnect {element}` if there is no such element"
            ));
        };
        let status = statement.constant(number);
        statement.give(Slot::Status, status)
    }

    fn link(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (field, target) = (field(statement)?, statement.optional(Slot::Link, Statement::name)?.unwrap_or_default());
        let (world, mut linked) = (&mut *statement.world, None);
        if !target.is_empty() {
            let Some((element, block, name)) = field_parts(&target) else {
                return fails(format!("\"{target}\" is no field, such as \"TT1:0.MEAS\""));
            };
            reach(element, world)?;
            linked = Some((field, world.cell(&field_storage(element, block, name))?));
            (!self.outputs.contains(&field)).then(|| world.note(&readings::INPUT_LINK));
        }
        world.spend(self.links.len() as u64 / 16)?;
        self.links.retain(|&(other, _)| other != field);
        self.links.extend(linked);
        world.record(match linked {
            Some((_, target)) => format!("links {} to {}", world[field].name, world[target].name),
            None => format!("unlinks {}", world[field].name),
        });
        world.change();
        Ok(())
    }

    /// Passes each value along its link. A chain takes a round for each of its links, and a ring never settles.
    pub(super) fn follow_links(&mut self, world: &mut World) -> Result<(), Stop> {
        let doer = world.progress.doer;
        for _ in 0..self.links.len() {
            if std::mem::replace(&mut self.followed, world.changes) == world.changes {
                break;
            }
            world.act_for_plant();
            world.spend(self.links.len() as u64 / 4)?;
            for &(field, target) in &self.links {
                let (from, to) = if self.outputs.contains(&field) { (field, target) } else { (target, field) };
                world.peek(from).into_iter().for_each(|value| world.store(to, value));
            }
        }
        (self.followed, world.progress.doer) = (world.changes, doer);
        Ok(())
    }
}

fn field(statement: &mut Statement<'_>) -> Outcome<CellId> {
    if let Item::Field(cell) = statement.item(Slot::Field)? { Ok(cell) } else { fails("this is no database field") }
}

fn drive(statement: &mut Statement<'_>) -> Outcome {
    const MOST_STATES: usize = 8;
    let Block { element, .. } = statement.block(Slot::Element)?;
    let state =
        statement.optional(Slot::State, Statement::whole)?.unwrap_or(if statement.says("open") { 2 } else { 1 });
    let cell = statement.world.cell(&driven_storage(&element))?;
    let named =
        statement.world[cell].kind.states().filter(|states| states.is_complete).map(|states| states.names.len());
    if !(1..=named.unwrap_or(MOST_STATES).min(MOST_STATES) as i32).contains(&state) {
        return fails(format!("{element} has no state {state}"));
    }
    let changes = statement.world.changes;
    statement.memory.put(cell, Value::Number(state.into()), statement.world);
    if statement.world.changes == changes {
        statement.world.record(format!("drives {element} to state {state}, which changes nothing"));
    }
    Ok(())
}
