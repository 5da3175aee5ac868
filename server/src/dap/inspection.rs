//! Threads, frames and variables, and the numbers by which the editor knows them.

use anyhow::{Context, anyhow};
use clextol_runner::{
    Variable,
    debugger::{Debugger, Thread, Viewpoint},
};
use emmy_dap_types::{
    events::{Event, InvalidatedEventBody},
    requests::{
        ScopesArguments, SetExpressionArguments, SetVariableArguments, StackTraceArguments, VariablesArguments,
    },
    responses::{ScopesResponse, StackTraceResponse, ThreadsResponse, VariablesResponse},
    types::{self, InvalidatedAreas, Scope, StackFrame},
};
use serde_json::{Value, json};
use smol_str::SmolStr;

use super::adapter::Adapter;

/// A frame has the empty path.
type Handle = (Viewpoint, Vec<SmolStr>);

#[derive(Default)]
pub(super) struct Handles {
    /// Their numbers last for the whole session. The scenario has 1.
    programs: Vec<SmolStr>,
    /// Those of the present stop, whose numbers follow the forgotten ones.
    given: Vec<Handle>,
    forgotten: i64,
}

impl Handles {
    pub(super) fn thread_id(&mut self, thread: &Thread) -> i64 {
        let Some(name) = thread else { return 1 };
        2 + self.programs.iter().position(|other| other == name).unwrap_or_else(|| {
            self.programs.push(name.clone());
            self.programs.len() - 1
        }) as i64
    }

    pub(super) fn thread(&self, id: i64) -> anyhow::Result<Thread> {
        let program = usize::try_from(id.saturating_sub(2)).ok().and_then(|index| self.programs.get(index));
        (id == 1 || program.is_some()).then(|| program.cloned()).with_context(|| format!("there is no thread {id}"))
    }

    fn give(&mut self, at: &Viewpoint, path: Vec<SmolStr>) -> i64 {
        self.given.push((at.clone(), path));
        self.forgotten + self.given.len() as i64
    }

    pub(super) fn get(&self, id: i64) -> anyhow::Result<Handle> {
        let found = usize::try_from(id.saturating_sub(self.forgotten + 1)).ok().and_then(|index| self.given.get(index));
        found.cloned().with_context(|| format!("there is no frame or variable {id} where the run stands now"))
    }

    pub(super) fn forget(&mut self) {
        self.forgotten += std::mem::take(&mut self.given).len() as i64;
    }

    /// `path` is its own, if it has one.
    pub(super) fn shown(&mut self, at: &Viewpoint, path: Option<Vec<SmolStr>>, variable: Variable) -> types::Variable {
        let value = match &variable.value {
            Some(value) => value.to_string(),
            None if variable.storage.is_some() || variable.detail.is_empty() => "(no value)".to_owned(),
            None => variable.detail.clone(),
        };
        types::Variable {
            name: variable.name.into(),
            value,
            type_field: Some(variable.detail).filter(|detail| !detail.is_empty()),
            evaluate_name: path.as_deref().and_then(Debugger::expression_for).map(String::from),
            variables_reference: path.filter(|_| variable.has_parts).map_or(0, |path| self.give(at, path)),
            ..<_>::default()
        }
    }
}

impl Adapter {
    /// Without a frame, the innermost of the thread that has stopped.
    pub(super) fn viewpoint(&mut self, frame: Option<i64>) -> anyhow::Result<Viewpoint> {
        let thread = self.debugger()?.stop().and_then(|stop| stop.thread.clone());
        frame.map_or(Ok(Viewpoint { thread, frame: 0 }), |id| Ok(self.handles.get(id)?.0))
    }

    pub(super) fn threads(&mut self, _: Value) -> anyhow::Result<ThreadsResponse> {
        let threads = self.debugger.iter().flat_map(Debugger::threads);
        let threads = threads.map(|(thread, name)| types::Thread { id: self.handles.thread_id(&thread), name });
        Ok(ThreadsResponse { threads: threads.collect() })
    }

    pub(super) fn stack_trace(&mut self, arguments: StackTraceArguments) -> anyhow::Result<StackTraceResponse> {
        let thread = self.handles.thread(arguments.thread_id)?;
        let debugger = self.stopped()?;
        let (calls, db) = (debugger.calls(&thread), debugger.db().clone());
        let count = |number: Option<i64>| number.and_then(|it| usize::try_from(it).ok()).filter(|&it| it > 0);
        let (total_frames, mut stack_frames) = (Some(calls.len() as i64), Vec::new());
        let asked = calls.into_iter().enumerate().skip(count(arguments.start_frame).unwrap_or(0));
        for (frame, call) in asked.take(count(arguments.levels).unwrap_or(usize::MAX)) {
            let id = self.handles.give(&Viewpoint { thread: thread.clone(), frame }, Vec::new());
            let mut frame = StackFrame { id, name: call.name, ..StackFrame::default() };
            if let Some(span) = call.span {
                (frame.line, frame.column) = self.sources.counted(&db, span.file).line_and_column(span.range.start());
                frame.source = Some(self.sources.source(&db, span.file));
            }
            stack_frames.push(frame);
        }
        Ok(StackTraceResponse { stack_frames, total_frames })
    }

    pub(super) fn scopes(&mut self, arguments: ScopesArguments) -> anyhow::Result<ScopesResponse> {
        let at = self.viewpoint(Some(arguments.frame_id))?;
        let scopes = self.stopped()?.variables(&at, &[]).into_iter().map(|scope| Scope {
            name: scope.name.to_string(),
            variables_reference: self.handles.give(&at, vec![scope.name]),
            ..Scope::default()
        });
        Ok(ScopesResponse { scopes: scopes.collect() })
    }

    pub(super) fn variables(&mut self, arguments: VariablesArguments) -> anyhow::Result<VariablesResponse> {
        self.stopped()?;
        let (at, path) = self.handles.get(arguments.variables_reference)?;
        let variables = self.stopped()?.variables(&at, &path).into_iter();
        let variables = variables.map(|it| self.handles.shown(&at, Some(below(&path, &it.name)), it));
        Ok(VariablesResponse { variables: variables.collect() })
    }

    pub(super) fn set_variable(&mut self, arguments: SetVariableArguments) -> anyhow::Result<Value> {
        let (at, path) = self.handles.get(arguments.variables_reference)?;
        let changed = self.stopped()?.assign(&at, &below(&path, &arguments.name), &arguments.value);
        self.changed(&at, changed)
    }

    pub(super) fn set_expression(&mut self, arguments: SetExpressionArguments) -> anyhow::Result<Value> {
        let at = self.viewpoint(arguments.frame_id)?;
        let changed = self.stopped()?.assign_to(&at, &arguments.expression, &arguments.value);
        self.changed(&at, changed)
    }

    fn changed(&mut self, at: &Viewpoint, changed: Result<Variable, String>) -> anyhow::Result<Value> {
        let variable = self.handles.shown(at, None, changed.map_err(|reason| anyhow!(reason))?);
        self.invalidate(InvalidatedAreas::Variables);
        Ok(json!({ "value": variable.value }))
    }

    /// One store may show under several names.
    pub(super) fn invalidate(&mut self, area: InvalidatedAreas) {
        self.client.tell(Event::Invalidated(InvalidatedEventBody { areas: Some(vec![area]), ..<_>::default() }));
    }
}

pub(super) fn below(path: &[SmolStr], name: &str) -> Vec<SmolStr> {
    path.iter().cloned().chain([name.into()]).collect()
}
