//! Files, devices and processes. All are in memory, and the scenario gives what is there at the start.

mod items;
mod names;
mod transfers;

use std::collections::{BTreeSet, VecDeque};

use clextol_analysis::code::extol::{Constant, IO_FUNCTIONS, Slot, Verb};
use rustc_hash::FxHashMap;

use self::items::Items;
use super::{
    datum::Datum,
    fault::{Outcome, fails, halts},
    operations::Next,
    readings,
    statement::Statement,
};
use crate::world::World;

const FIRST_NUMBER: i32 = 3;
const MOST_OPEN: i32 = 32;

#[derive(Default)]
pub(super) struct Disk {
    pub(super) directories: BTreeSet<String>,
    /// What each device has yet to send.
    pub(super) devices: FxHashMap<String, VecDeque<u8>>,
    /// What each command prints. `None` if it never answers.
    pub(super) processes: FxHashMap<String, Option<Vec<u8>>>,
    /// The items of the files that were written in binary mode.
    binaries: FxHashMap<String, Items>,
    open: Vec<Open>,
    /// How many files have been deleted or renamed while they were open.
    orphans: u64,
}

struct Open {
    operation: usize,
    number: i32,
    path: String,
    mode: Mode,
    source: Source,
    /// In items for a binary file, and else in bytes.
    position: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    File,
    Device,
    Process,
}

#[derive(Clone, Copy)]
struct Mode {
    layout: Layout,
    reads: bool,
    writes: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Raw,
    Cgs,
    Binary,
    Text,
}

impl Mode {
    fn of(number: i32) -> Outcome<Self> {
        let layouts = [Layout::Raw, Layout::Cgs, Layout::Binary, Layout::Text];
        let Some(&layout) = usize::try_from(number).ok().and_then(|number| layouts.get(number / 3)) else {
            return fails(format!("there is no mode {number}"));
        };
        Ok(Self { layout, reads: number % 3 != 1, writes: number % 3 != 0 })
    }
}

impl Disk {
    pub(super) fn run(&mut self, statement: &mut Statement<'_>) -> Outcome<Next> {
        statement.world.spend(self.open.len() as u64 / 16)?;
        match statement.phrase.verb {
            Verb::Read => return self.read(statement),
            Verb::Write => self.write(statement)?,
            Verb::Position => self.position(statement)?,
            Verb::Rename => self.rename(statement)?,
            Verb::Delete => self.delete(statement)?,
            Verb::IoControl => self.control(statement)?,
            Verb::Close => {
                let key = (statement.scope.operation, statement.whole(Slot::OpenFile)?);
                self.close(|open| (open.operation, open.number) == key, statement.world);
            }
            _ => self.open(statement)?,
        }
        Ok(Next::On)
    }

    fn open(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (mode, operation) =
            (Mode::of(statement.optional(Slot::Mode, Statement::whole)?.unwrap_or(0))?, statement.scope.operation);
        let is_free =
            |&number: &i32| !self.open.iter().any(|open| (open.operation, open.number) == (operation, number));
        let Some(number) = (FIRST_NUMBER..FIRST_NUMBER + MOST_OPEN).find(is_free) else {
            return fails(format!("the operation has {MOST_OPEN} files open already"));
        };
        let (path, source) = match statement.phrase.verb {
            Verb::OpenProcess => (self.start_process(statement, mode)?, Source::Process),
            verb => match statement.name(Slot::Path)?.to_string() {
                path if self.devices.contains_key(&path) => (path, Source::Device),
                path if verb == Verb::Create => (self.create(path, statement.world)?, Source::File),
                path => (self.find(path, mode, statement.world)?, Source::File),
            },
        };
        if mode.layout == Layout::Binary && source != Source::File {
            return halts("the bytes of binary mode are not known, so only a file can be opened in it");
        }
        statement.world.record(format!("opens \"{path}\" as file number {number}"));
        self.open.push(Open { operation, number, path, mode, source, position: 0 });
        statement.give(Slot::Opened, Datum::Whole(number))
    }

    fn start_process(&self, statement: &mut Statement<'_>, mode: Mode) -> Outcome<String> {
        let (command, host) = (statement.name(Slot::Command)?.trim().to_owned(), statement.text(Slot::Host)?);
        let user = statement.optional(Slot::User, Statement::text)?;
        if command.is_empty()
            || host.is_empty()
            || user.is_some_and(|user| user.is_empty())
            || mode.layout != Layout::Raw
        {
            return fails("a process needs a command, a host, a user and the mode READ, WRITE or UPDATE");
        }
        super::database::reach(&host, statement.world)?;
        if mode.reads && !self.processes.contains_key(&command) {
            return halts(format!(
                "no process is run: write `process \"{command}\" = \"...\"` with the lines that it prints"
            ));
        }
        Ok(command)
    }

    /// The place in `open` of the file that a slot numbers.
    fn numbered(&self, statement: &mut Statement<'_>, slot: Slot) -> Outcome<usize> {
        let key = (statement.scope.operation, statement.whole(slot)?);
        let found = self.open.iter().position(|open| (open.operation, open.number) == key);
        found.map_or_else(|| fails(format!("no file has the number {}", key.1)), Ok)
    }

    pub(super) fn close_all(&mut self, operation: usize, world: &mut World) {
        self.close(|open| open.operation == operation, world);
    }

    fn close(&mut self, is_meant: impl Fn(&Open) -> bool, world: &mut World) {
        let closed: Vec<_> = self.open.extract_if(.., |open| is_meant(open)).collect();
        closed.iter().for_each(|open| self.forget_if_orphan(&open.path, world));
    }

    fn position(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (index, offset) = (self.numbered(statement, Slot::File)?, statement.whole(Slot::Offset)?);
        let open = &mut self.open[index];
        let size = match (open.source, open.mode.layout) {
            (Source::File, Layout::Binary) => self.binaries.get(&open.path).map_or(0, Items::len),
            (Source::File, _) => statement.world.files.get(&open.path).map_or(0, <[u8]>::len),
            _ => return fails("a device or a process has no position"),
        };
        let base =
            if statement.says("relative") { open.position } else { usize::from(statement.says("endrelative")) * size };
        let Some(position) = base.checked_add_signed(offset as isize).filter(|&position| position <= size) else {
            return fails(format!(
                "the position {} is outside the file, which ends at {size}",
                base as i64 + i64::from(offset)
            ));
        };
        if position == size && position != open.position {
            statement.world.note(&readings::AT_THE_END);
        }
        open.position = position;
        statement.give(Slot::Position, Datum::Whole(position as i32))
    }

    fn control(&mut self, statement: &mut Statement<'_>) -> Outcome {
        let (open, function) =
            (&self.open[self.numbered(statement, Slot::OpenFile)?], statement.whole(Slot::Function)?);
        let argument = statement.optional(Slot::Argument, Statement::whole)?;
        let Some(input) = self.devices.get_mut(&open.path).filter(|_| open.source == Source::Device) else {
            return fails(format!("\"{}\" is no terminal; a scenario gives one by `device`", open.path));
        };
        let Some(name) = IO_FUNCTIONS.into_iter().find(|name| statement.is_constant(&Constant::Whole(function), name))
        else {
            return fails(format!("there is no function {function}"));
        };
        match (name, argument) {
            ("FIOFLUSH", _) => input.clear(),
            ("FIOBAUDRATE", None | Some(..=0)) | ("FIOSETOPTIONS", None | Some(..0)) => {
                return fails(format!("{name} lacks a valid argument"));
            }
            _ => {}
        }
        let argument = argument.map(|argument| format!(" {argument}")).unwrap_or_default();
        statement.world.record(format!("gives \"{}\" the function {name}{argument}", open.path));
        Ok(())
    }
}
