//! Finds the programs that `load` names.

use std::{
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use clextol_syntax::{
    TextRange,
    scenario::{Line, Phrase, Slot},
};
use smol_str::SmolStr;

use super::{Argument, Command, Verb, resolve::Fault};
use crate::{
    Db, Diagnostic, File, Language, Level,
    base::{
        program::{as_shown, findings},
        spelling,
        workspace::files_in,
    },
    cl, extol,
    plant::key,
    rules,
};

#[derive(Default)]
pub(super) struct Loads {
    pub(super) cl: Vec<cl::cast::Load>,
    pub(super) extol: Vec<Arc<extol::code::Code>>,
    /// For the range of each `load`, what it brings.
    outcomes: Vec<(TextRange, Result<Argument, Fault>)>,
    /// The first error of each program that has one, with the range of its `load`.
    pub(super) errors: Vec<(TextRange, Diagnostic)>,
    /// Some program could not be found or understood, so a name that seems unknown may be one of its own.
    pub(super) is_incomplete: bool,
}

impl Loads {
    pub(super) fn of_lines<'l>(db: &dyn Db, file: File, lines: impl Iterator<Item = &'l Line<'l>>) -> Self {
        let mut loads = Self::default();
        for line in lines {
            match &line.command {
                Ok(command) => loads.add(db, file, command),
                Err(failure) => {
                    loads.is_incomplete |= failure.expected.iter().all(|it| it.within.form.verb == Verb::Load)
                }
            }
        }
        loads
    }

    pub(super) fn of_commands(commands: &[Command]) -> Self {
        let mut loads = Self::default();
        for command in commands {
            match &command.arguments[..] {
                [Argument::Cl(code), Argument::Point(point), ..] => loads.cl.push((code.clone(), Some(point.clone()))),
                [Argument::Cl(code), ..] => loads.cl.push((code.clone(), None)),
                [Argument::Extol(code)] => loads.extol.push(code.clone()),
                _ => {}
            }
        }
        loads
    }

    /// Does nothing unless the command is a `load`.
    pub(super) fn add(&mut self, db: &dyn Db, from: File, command: &Phrase<'_>) {
        if command.form.verb == Verb::Load {
            let outcome = self.load(db, from, command);
            self.is_incomplete |= outcome.is_err() || !self.errors.is_empty();
            self.outcomes.push((command.range, outcome));
        }
    }

    pub(super) fn outcome(&self, command: &Phrase<'_>) -> Option<Result<Argument, Fault>> {
        self.outcomes.iter().find(|(range, _)| *range == command.range).map(|(_, outcome)| outcome.clone())
    }

    fn load(&mut self, db: &dyn Db, from: File, command: &Phrase<'_>) -> Result<Argument, Fault> {
        let written = &command.arguments[0];
        let path = located(from.path(db), written.text());
        match file_at(db, Language::Cl, &path) {
            Some(file) => self.load_cl(db, file, command),
            None if let Some((code, files)) = extol::code_at(db, &path) => self.load_extol(db, code, &files, command),
            None => Err(not_found(db, &path, written.text(), written.range)),
        }
    }

    fn load_cl(&mut self, db: &dyn Db, file: File, command: &Phrase<'_>) -> Result<Argument, Fault> {
        let fault = |range, message: &str| Err(Fault::new(&rules::INVALID_LOAD, range, message));
        let (path, chosen) = (command.arguments[0].range, command.arguments.iter().find(|it| it.slot == Slot::Point));
        let point: Option<SmolStr> = chosen.map(|point| key(point.text()));
        self.note_errors(db, file, command.range);
        let code = cl::code_of(db, file).clone().filter(|code| !code.units.is_empty() || !code.custom.is_empty());
        let Some(code) = code else { return fault(path, "this file holds no block, sequence or custom data") };
        let own_points = || code.units.iter().filter_map(|unit| unit.point.as_ref());
        if let Some(further) = command.arguments.get(1).filter(|_| code.units.iter().any(|unit| unit.is_sequence)) {
            return fault(further.range, "a sequence runs on the point in its heading, and has no period of its own");
        }
        if let Some((chosen, own)) = chosen.zip(own_points().find(|&own| Some(own) != point.as_ref())) {
            return fault(chosen.range, &format!("this file's block is written for {own}"));
        }
        if own_points().next().is_none() && code.points(point.as_ref()).is_empty() {
            return fault(path, "this file is GENERIC, and no export gives it a point: add `on POINT`");
        }
        let instances = code.instances(point.as_ref());
        let is_same = |(other, chosen): &cl::cast::Load| {
            other.file == file && other.instances(chosen.as_ref()).iter().any(|it| instances.contains(it))
        };
        if self.cl.iter().any(is_same) {
            return fault(path, "this file is loaded there already");
        }
        self.cl.push((code.clone(), point));
        Ok(Argument::Cl(code))
    }

    fn load_extol(
        &mut self,
        db: &dyn Db,
        code: extol::code::Code,
        files: &[File],
        command: &Phrase<'_>,
    ) -> Result<Argument, Fault> {
        if let Some(further) = command.arguments.get(1) {
            return Err(Fault::new(
                &rules::INVALID_LOAD,
                further.range,
                "an operation runs on its unit, and has no period",
            ));
        }
        files.iter().for_each(|&file| self.note_errors(db, file, command.range));
        Ok(Argument::Extol(self.extol.push_mut(Arc::new(code)).clone()))
    }

    /// An error that the user has silenced or lowered does not count.
    fn note_errors(&mut self, db: &dyn Db, program: File, load: TextRange) {
        let errors = findings(db, program).iter().filter(|found| found.level == Level::Error);
        let shown = errors.flat_map(|error| as_shown(db, error.span.file, vec![error.clone()]));
        self.errors.extend(shown.filter(|found| found.level == Level::Error).take(1).map(|error| (load, error)));
    }
}

/// The path that is `written` so in the scenario at `from`.
pub(super) fn located(from: &Path, written: &str) -> PathBuf {
    let mut path = PathBuf::new();
    for part in from.parent().unwrap_or(from).join(written.replace('\\', "/")).components() {
        match part {
            Component::ParentDir => _ = path.pop(),
            Component::CurDir => {}
            part => path.push(part),
        }
    }
    path
}

/// A scenario that was written on Windows may spell a path in another letter case.
fn file_at(db: &dyn Db, language: Language, path: &Path) -> Option<File> {
    let named = |is_it: &dyn Fn(&Path) -> bool| files_in(db, language).find(|file| file.paths(db).any(is_it));
    named(&|other| other == path).or_else(|| named(&|other| other.as_os_str().eq_ignore_ascii_case(path)))
}

fn not_found(db: &dyn Db, path: &Path, written: &str, range: TextRange) -> Fault {
    let name = written.rsplit(['/', '\\']).next().unwrap_or(written);
    let beside = files_in(db, Language::Cl).filter(|file| file.path(db).parent() == path.parent());
    let meant = spelling::closest(name, beside.map(|file| file.name(db)));
    let message = format!("there is no CL file or EXTOL tree at `{written}`, counted from this file's folder");
    let meant = meant.filter(|_| usize::from(range.len()) == written.len());
    Fault::new(&rules::INVALID_LOAD, range, message).suggest(meant.map(|meant| written.replacen(name, meant, 1)))
}
