//! The two ways to begin: with a scenario, or with a program alone.

use std::time::Duration;

use clextol_analysis::{
    Database, File,
    scenario::{self, Argument, Command, Scenario, Verb},
};

use super::{
    Debugger,
    evaluation::Names,
    timeline::{Script, Timeline},
};

impl Debugger {
    /// The scenario must not be refused. Nothing runs before the first move.
    pub fn of_scenario(db: &Database, scenario: &Scenario) -> Self {
        Self::new(db, scenario.span.file, scenario.commands.clone(), scenario.name.clone(), false)
    }

    /// Loads a CL file, or the tree of an EXTOL file, and starts the sequences or operations that stand in that file.
    pub fn of_program(db: &Database, file: File, point: Option<&str>) -> Result<Self, String> {
        let on = point.map(|point| format!(" on {point}")).unwrap_or_default();
        let load = |path| scenario::typed_command(db, file, &[], &format!("load {path}{on}"));
        // An error elsewhere in a tree must not keep a sound part of it from running.
        let mut loads: Vec<_> = scenario::paths_to_load(db, file).into_iter().map(load).collect();
        let chosen = loads.iter().position(Result::is_ok).unwrap_or(loads.len() - 1);
        let mut commands = vec![loads.remove(chosen)?];
        let programs = scenario::vocabulary(db, file, &commands).programs;
        let is_meant = |program: &&scenario::Program| programs.len() == 1 || program.files.contains(&file);
        for program in programs.iter().filter(is_meant) {
            // A block needs no start, and is refused one.
            commands.extend(scenario::typed_command(db, file, &commands, &format!("start {}", program.name)));
        }
        commands.push(wait(Duration::MAX, String::new()));
        let mut debugger = Self::new(db, file, commands, format!("a run of {}", file.name(db)), true);
        if let Some(Err(reason)) = loads.first() {
            debugger.console.tell(format!("Only a part of the tree is loaded, since {reason}"), None);
        }
        Ok(debugger)
    }

    fn new(db: &Database, home: File, commands: Vec<Command>, title: String, is_made_up: bool) -> Self {
        let script = Script { db: db.clone(), commands, journal: Vec::new() };
        Self {
            timeline: Timeline::at(&script, 0),
            script,
            home,
            title,
            is_made_up,
            breakpoints: <_>::default(),
            names: Names::new(home),
            console: <_>::default(),
            motion: None,
            position: <_>::default(),
            stop: None,
            hits: <_>::default(),
            deferred: Vec::new(),
        }
    }

    pub fn db(&self) -> &Database {
        &self.script.db
    }

    /// The scenario's file, or the program's. The paths of `load` are counted from its folder.
    pub fn home(&self) -> File {
        self.home
    }
}

pub(super) fn wait(duration: Duration, text: String) -> Command {
    Command { verb: Verb::Wait, arguments: vec![Argument::Duration(duration)], text, span: None }
}
