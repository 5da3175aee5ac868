//! The beginning of a run, and its end.

use std::{mem::ManuallyDrop, path::PathBuf};

use anyhow::{Context, anyhow, bail};
use clextol_analysis::{
    Database, File, Language,
    scenario::{Scenario, scenarios},
};
use clextol_runner::debugger::{Debugger, Move};
use emmy_dap_types::events::{Event, ExitedEventBody};
use serde::Deserialize;
use serde_json::Value;

use super::{adapter::Adapter, sources};
use crate::cli::selection::Selection;

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Launch {
    scenario: Option<PathBuf>,
    /// Editors also send it as the title of the session, so a `line` goes before it.
    name: Option<String>,
    /// Any line of the scenario, from 1.
    line: Option<usize>,
    program: Option<PathBuf>,
    point: Option<String>,
    stop_on_entry: Option<bool>,
    no_debug: Option<bool>,
}

#[derive(Deserialize)]
pub(super) struct Restart {
    arguments: Option<Launch>,
}

impl Launch {
    /// Reads the files as they are on the disk now.
    fn debugger(&self) -> anyhow::Result<Debugger> {
        let path = self.scenario.as_ref().or(self.program.as_ref()).filter(|path| !path.as_os_str().is_empty());
        let path = path.context("`launch` needs the path of a `scenario` or a `program`")?;
        let selection = Selection::load(std::slice::from_ref(path))?;
        let db = ManuallyDrop::into_inner(selection.db);
        let file = sources::file_at(&db, path).ok_or_else(|| match selection.unread.first() {
            Some((path, reason)) => anyhow!("{}: {reason}", path.display()),
            None => anyhow!("`{}` is no scenario, and no file of CL or EXTOL", path.display()),
        })?;
        match file.language(&db) {
            Language::Scenario => Ok(Debugger::of_scenario(&db, &self.chosen(&db, file)?)),
            _ if self.scenario.is_some() => bail!("`{}` is no scenario: launch it as a `program`", path.display()),
            _ => Debugger::of_program(&db, file, self.point.as_deref().filter(|point| !point.is_empty()))
                .map_err(|reason| reason.replace("add `on POINT`", "name one as `point` in the launch configuration"))
                .map_err(|reason| anyhow!("{} cannot run: {reason}", file.name(&db))),
        }
    }

    fn chosen(&self, db: &Database, file: File) -> anyhow::Result<Scenario> {
        let all = scenarios(db, file);
        let found = match (self.line, self.name.as_ref().filter(|_| self.scenario.is_some())) {
            (Some(line), _) => all.iter().rfind(|it| sources::line_of(db, it.span) <= line).or(all.first()),
            // A file without a heading says so itself.
            (None, Some(name)) => all.iter().find(|it| it.name == *name || all.len() == 1 && it.name.is_empty()),
            (None, None) => all.first(),
        };
        let scenario = found.with_context(|| {
            let names: Vec<_> = all.iter().take(10).map(|scenario| format!("\"{}\"", scenario.name)).collect();
            let name = self.name.as_deref().unwrap_or_default();
            format!(
                "{} has no scenario \"{name}\": give a `line`, or a `name` out of {}",
                file.name(db),
                names.join(", ")
            )
        })?;
        match &scenario.refusal {
            Some((_, error)) => bail!("the scenario cannot run: {}: {}", sources::shown(db, error.span), error.message),
            None => Ok(scenario.clone()),
        }
    }
}

impl Adapter {
    pub(super) fn launch(&mut self, launch: Launch) -> anyhow::Result<()> {
        if self.launch.is_some() {
            bail!("something has been launched already: `restart` it, or start another adapter");
        }
        self.load(launch)?;
        // Only now can breakpoints be verified, so only now do we ask for them.
        self.client.tell(Event::Initialized);
        Ok(())
    }

    pub(super) fn restart(&mut self, restart: Restart) -> anyhow::Result<()> {
        let earlier = self.launch.clone().context("nothing has been launched")?;
        self.load(restart.arguments.filter(|it| it.scenario.is_some() || it.program.is_some()).unwrap_or(earlier))?;
        self.tell_continued();
        Ok(())
    }

    fn load(&mut self, launch: Launch) -> anyhow::Result<()> {
        self.debugger = Some(launch.debugger()?);
        self.launch = Some(launch);
        self.handles.forget();
        self.verify_anew();
        self.start();
        Ok(())
    }

    pub(super) fn finish_configuration(&mut self, _: Value) -> anyhow::Result<()> {
        if !std::mem::replace(&mut self.is_configured, true) {
            self.start();
        }
        Ok(())
    }

    /// Whichever of the launch and the configuration comes last starts the run.
    fn start(&mut self) {
        let stops = self.is_debugging() && self.launch.as_ref().is_some_and(|it| it.stop_on_entry == Some(true));
        if let Some(debugger) = self.debugger.as_mut().filter(|_| self.is_configured) {
            debugger.begin(if stops { Move::Enter } else { Move::Continue });
        }
    }

    pub(super) fn is_debugging(&self) -> bool {
        self.launch.as_ref().is_none_or(|launch| launch.no_debug != Some(true))
    }

    /// A run that is cut short has no exit status.
    pub(super) fn end(&mut self, status: Option<i64>) {
        if self.debugger.take().is_some() {
            status.into_iter().for_each(|exit_code| self.client.tell(Event::Exited(ExitedEventBody { exit_code })));
            self.client.tell(Event::Terminated(None));
        }
    }
}
