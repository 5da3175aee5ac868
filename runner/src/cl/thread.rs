//! One block or sequence on its point: what stays the same, what changes as it runs, and both at work.

use std::sync::Arc;

use clextol_analysis::code::{
    Value,
    cl::{Code, Home, Instruction, Routine, Unit},
};

use super::{
    addresses::Address,
    bindings::Bindings,
    fault::Cause,
    system::{LocationId, System},
};
use crate::world::{ActorId, PointId, SiteId, Stop, World};

/// How many values the LOCALs of a block and of the subroutines that it is in may hold together.
pub(super) const MOST_VALUES: usize = 1_000_000;

pub(super) struct Program {
    code: Arc<Code>,
    unit: usize,
    pub(super) actor: ActorId,
    pub(super) point: PointId,
    pub(super) first_site: SiteId,
    /// For each routine, what its variables start as.
    pub(super) blanks: Vec<Vec<Value>>,
    pub(super) is_in_background: bool,
    /// Of a block on its point, from 1.
    pub(super) slot: usize,
}

#[derive(Default)]
pub(super) struct Thread {
    /// The instruction that runs next, or that it waits at.
    pub(super) at: usize,
    /// The outermost first. There is none between two runs of a block.
    pub(super) frames: Vec<Frame>,
    /// The variables of a block, the constants given to a sequence's subroutines, and the arguments of functions.
    pub(super) stack: Vec<Value>,
    /// Where the arguments of the function that is being evaluated start.
    pub(super) function_base: usize,
    /// How many functions, and how many expressions, are being evaluated within each other.
    pub(super) open_functions: usize,
    pub(super) open_expressions: usize,
    /// The addresses of the places that never move.
    pub(super) fixed: Vec<Option<Address>>,
    pub(super) bindings: Bindings,
    /// The stores that go out later, each with its instruction.
    pub(super) held: Vec<(LocationId, Value, usize)>,
    /// The positions of the OUT arguments that nothing has been stored into.
    pub(super) unassigned: Vec<usize>,
    /// A fault that a block has gone on from.
    pub(super) minor: Option<Cause>,
    /// Of a background block: 0 is LOW and 2 is HIGH.
    pub(super) priority: usize,
    pub(super) is_after_failover: bool,
}

#[derive(Default)]
pub(super) struct Frame {
    pub(super) routine: usize,
    /// Where its values start on the stack.
    pub(super) base: usize,
    /// The CALL that it returns to.
    pub(super) call: usize,
    /// In a sequence, the elements of what was given for each argument.
    pub(super) passed: Vec<Vec<Address>>,
    /// Each LOOP that has been passed, with its upper bound.
    pub(super) loops: Vec<(usize, f32)>,
}

pub(super) struct Run<'r> {
    pub(super) unit: &'r Unit,
    pub(super) program: &'r Program,
    pub(super) thread: &'r mut Thread,
    pub(super) system: &'r mut System,
    pub(super) world: &'r mut World,
}

impl Program {
    pub(super) fn new(code: &Arc<Code>, unit: usize, point: PointId, world: &mut World) -> Result<Self, Stop> {
        let own = &code.units[unit];
        if own.routines.iter().fold(0, |sum, routine| routine.size.saturating_add(sum)) > MOST_VALUES {
            return Err(Stop::halt(format!(
                "the LOCALs of {} hold more than clextol's limit of {MOST_VALUES} values",
                own.name
            )));
        }
        let name = own.name_on(&world[point].name);
        Ok(Self {
            code: code.clone(),
            unit,
            actor: world.actor(&name),
            point,
            first_site: world.progress.register(own.instructions.iter().map(|instruction| instruction.span)),
            blanks: own.routines.iter().map(|routine| blanks(own, routine)).collect(),
            is_in_background: own.insertion_point == "BACKGRND",
            slot: 0,
        })
    }

    pub(super) fn unit(&self) -> &Unit {
        &self.code.units[self.unit]
    }

    pub(super) fn run<'r>(&'r self, thread: &'r mut Thread, system: &'r mut System, world: &'r mut World) -> Run<'r> {
        Run { unit: self.unit(), program: self, thread, system, world }
    }
}

fn blanks(unit: &Unit, routine: &Routine) -> Vec<Value> {
    let places = routine.variables.iter().map(|variable| &unit[variable.place]);
    let own = places.filter(|place| matches!(place.home, Home::Main(_) | Home::Routine(_)));
    own.flat_map(|place| std::iter::repeat_n(place.type_.kind.blank(), place.type_.length().unwrap_or(0))).collect()
}

impl Thread {
    pub(super) fn new(program: &Program) -> Self {
        Self { fixed: vec![None; program.unit().places.len()], ..Self::default() }
    }

    pub(super) fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a program that runs has a frame")
    }

    /// Leaves all routines.
    pub(super) fn unwind(&mut self) {
        self.frames.clear();
        self.stack.clear();
        self.unassigned.clear();
    }

    /// Drops whatever it was doing, and stands at the heading of a main program or a handler.
    pub(super) fn begin(&mut self, program: &Program, routine: usize) {
        self.unwind();
        self.stack.extend_from_slice(&program.blanks[routine]);
        self.frames.push(Frame { routine, ..Frame::default() });
        self.at = program.unit().routines[routine].entry;
    }

    /// The instruction that each frame has come to, the outermost first.
    pub(super) fn positions(&self) -> impl DoubleEndedIterator<Item = (&Frame, usize)> {
        let position = |index: usize| self.frames.get(index + 1).map_or(self.at, |callee| callee.call);
        self.frames.iter().enumerate().map(move |(index, frame)| (frame, position(index)))
    }
}

impl<'r> Run<'r> {
    pub(super) fn instruction(&self) -> &'r Instruction {
        &self.unit.instructions[self.thread.at]
    }

    /// What follows is done for the instruction at `position`.
    pub(super) fn act_at(&mut self, position: usize) {
        self.world.act_for(self.program.actor, self.program.first_site.plus(position));
    }

    pub(super) fn act_at_present(&mut self) {
        self.act_at(self.thread.at);
    }

    pub(super) fn is_in_foreground(&self) -> bool {
        !self.unit.is_sequence && !self.program.is_in_background
    }
}
