//! Threads, their calls and their variables, where the run stands.

use clextol_analysis::{Span, code::Value};
use smol_str::SmolStr;

use super::{Debugger, Thread, Watched, evaluation::Evaluator, expression};
use crate::{ProgramState, Status, Variable, world::CellId};

/// The scopes that every frame has after its own.
const PLANT: &str = "Plant";
const CLOCK: &str = "Clock";
/// No more of the plant's storage is listed.
const MOST_CELLS: usize = 2000;

/// A frame of a thread, counted from the innermost.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Viewpoint {
    pub thread: Thread,
    pub frame: usize,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: String,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Evaluated {
    pub variable: Variable,
    /// Where it is among the variables of the frame, if it is one.
    pub path: Option<Vec<SmolStr>>,
}

impl Evaluated {
    pub(super) fn of(value: Value) -> Self {
        Self { variable: Variable { value: Some(value), ..Variable::default() }, path: None }
    }

    pub(super) fn single(self) -> Result<Value, String> {
        let Variable { name, value, has_parts, .. } = self.variable;
        value.ok_or_else(|| {
            if has_parts {
                format!("{name} is not a single value")
            } else {
                format!("nothing has given {name} a value")
            }
        })
    }
}

impl Debugger {
    /// The scenario and each program, with a name that says where it is. A tree has many operations, so those that
    /// have never run are left out.
    pub fn threads(&self) -> Vec<(Thread, String)> {
        let (programs, now) = (self.timeline.session.programs(), self.now());
        let is_shown = |it: &&ProgramState| it.status != Status::Idle || !it.frames.is_empty() || programs.len() <= 3;
        let named = programs.iter().filter(is_shown).map(|ProgramState { name, parts, status, .. }| {
            let place = match status {
                Status::Idle | Status::Running if parts.is_empty() => String::new(),
                Status::Idle | Status::Running => format!(" in {}", parts.join(" > ")),
                Status::Ended => ", ended".to_owned(),
                Status::Failed if parts.is_empty() => ", failed".to_owned(),
                Status::Failed => format!(", failed in {}", parts.join(" > ")),
            };
            (Some(name.clone()), format!("{name}{place}"))
        });
        [(None, format!("scenario at {now}"))].into_iter().chain(named).collect()
    }

    /// The innermost first. There is always one, so that a program which is not running still shows its variables.
    pub fn calls(&self, thread: &Thread) -> Vec<Call> {
        let mut calls = match thread.as_ref().and_then(|name| self.timeline.session.program(name)) {
            None => vec![Call { name: self.title.clone(), span: self.timeline.session.present_command() }],
            Some(program) if program.frames.is_empty() => {
                let heading = self.vocabulary().programs.into_iter().find(|it| it.name == program.name);
                vec![Call { name: format!("{} {}", program.name, program.doing), span: heading.map(|it| it.span) }]
            }
            Some(program) => {
                program.frames.iter().map(|it| Call { name: it.name.to_string(), span: Some(it.span) }).collect()
            }
        };
        let place = self.timeline.place();
        let of_stop = self.stop().filter(|stop| stop.thread == *thread).and_then(|stop| stop.span);
        calls[0].span = of_stop.or(place.span.filter(|_| place.thread == *thread)).or(calls[0].span);
        calls[0].name += &format!(" at {}", self.now());
        calls
    }

    /// The empty path gives the scopes, and a longer one the parts of the variable that it names.
    pub fn variables(&mut self, at: &Viewpoint, path: &[SmolStr]) -> Vec<Variable> {
        let session = &mut self.timeline.session;
        let mut own =
            || at.thread.as_ref().map(|program| session.variables(program, at.frame, path)).unwrap_or_default();
        let scope = |name: &str| Variable { name: name.into(), has_parts: true, ..Variable::default() };
        match path {
            [] => own().into_iter().chain([PLANT, CLOCK].map(scope)).collect(),
            [scope] if scope == PLANT => self.plant(),
            [scope] if scope == CLOCK => self.clock(),
            _ => own(),
        }
    }

    pub fn variable(&mut self, at: &Viewpoint, path: &[SmolStr]) -> Option<Variable> {
        let (name, above) = path.split_last()?;
        self.variables(at, above).into_iter().find(|variable| variable.name == *name)
    }

    /// The expression that names the variable at a path, if one does.
    pub fn expression_for(path: &[SmolStr]) -> Option<SmolStr> {
        (path.len() > 1 && path[0] != CLOCK).then(|| expression::written(path))
    }

    /// All storage that has been stored into.
    fn plant(&self) -> Vec<Variable> {
        let world = &self.timeline.session.world;
        let mut cells: Vec<_> = world.cells().filter(|&cell| world[cell].stores > 0).collect();
        cells.sort_by_key(|&cell| &world[cell].name);
        let variable = |cell: CellId| {
            let (name, kind) = (&world[cell].name, &world[cell].kind);
            let value = world.peek(cell).map(|value| kind.shown(value));
            Variable {
                name: name.clone(),
                value,
                kind: kind.clone(),
                detail: kind.to_string(),
                has_parts: false,
                storage: Some(name.clone()),
            }
        };
        let mut all: Vec<_> = cells.iter().copied().take(MOST_CELLS).map(variable).collect();
        all.extend((cells.len() > MOST_CELLS).then(|| remark("...", format!("and {} more", cells.len() - MOST_CELLS))));
        all
    }

    /// The time, and what each program is doing.
    fn clock(&self) -> Vec<Variable> {
        let started = self.timeline.session.programs().into_iter().filter(|program| program.status != Status::Idle);
        [remark("time", self.now().to_string())]
            .into_iter()
            .chain(started.map(|it| remark(&it.name, it.doing)))
            .collect()
    }

    pub fn evaluate(&mut self, at: &Viewpoint, text: &str) -> Result<Evaluated, String> {
        self.evaluator(at).evaluate(text)
    }

    /// Gives the value of an expression to the variable at a path, and says how that is now.
    pub fn assign(&mut self, at: &Viewpoint, path: &[SmolStr], text: &str) -> Result<Variable, String> {
        let value = self.evaluator(at).given(text)?;
        match path {
            [scope, name] if scope == PLANT => _ = self.enter(&format!("set {name} = {value}"))?,
            [scope, ..] if scope == CLOCK => return Err("this cannot be changed: `wait` lets time pass".to_owned()),
            _ => self.store(at, path, value)?,
        }
        self.variable(at, path).ok_or_else(|| "there is no such variable".to_owned())
    }

    /// The same for whatever `target` names.
    pub fn assign_to(&mut self, at: &Viewpoint, target: &str, text: &str) -> Result<Variable, String> {
        match self.evaluate(at, target)? {
            Evaluated { path: Some(path), .. } => self.assign(at, &path, text),
            Evaluated { variable: Variable { name, storage: Some(_), .. }, .. } => {
                let value = self.evaluator(at).given(text)?;
                self.enter(&format!("set {name} = {value}"))?;
                Ok(self.evaluate(at, target)?.variable)
            }
            _ => Err(format!("`{target}` is no variable")),
        }
    }

    /// What a breakpoint on the variable at a path would watch.
    pub fn watched_at(&mut self, at: &Viewpoint, path: &[SmolStr]) -> Result<Watched, String> {
        let variable = self.variable(at, path).filter(|_| path[0] != CLOCK).ok_or("this is no variable")?;
        let program = at.thread.as_ref().and_then(|name| self.timeline.session.program(name));
        match (variable.storage, &program) {
            (Some(name), _) => Ok(Watched::Storage(name)),
            (None, Some(program))
                if let Some(frame) = program.frames.get(at.frame).filter(|_| variable.value.is_some()) =>
            {
                Ok(Watched::Variable {
                    program: program.name.clone(),
                    routine: frame.name.clone(),
                    path: path.to_vec(),
                })
            }
            _ => Err(format!("{} is not a single value: choose one of its parts", variable.name)),
        }
    }

    /// The same for whatever `text` names.
    pub fn watched(&mut self, at: &Viewpoint, text: &str) -> Result<Watched, String> {
        match self.evaluate(at, text)? {
            Evaluated { path: Some(path), .. } => self.watched_at(at, &path),
            Evaluated { variable, .. } => {
                variable.storage.map(Watched::Storage).ok_or_else(|| format!("`{text}` is no variable"))
            }
        }
    }

    fn evaluator<'e>(&'e mut self, at: &'e Viewpoint) -> Evaluator<'e> {
        Evaluator { script: &self.script, session: &mut self.timeline.session, names: &mut self.names, at }
    }
}

fn remark(name: &str, detail: String) -> Variable {
    Variable { name: name.into(), detail, ..Variable::default() }
}
