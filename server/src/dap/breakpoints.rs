//! The breakpoints that the editor has asked for. They outlive a run, and are verified against each.

use std::path::Path;

use anyhow::Context;
use clextol_analysis::{File, Span};
use clextol_runner::debugger::{Breakpoint, Debugger, Filters, Trigger, Viewpoint, Watched};
use emmy_dap_types::{
    events::{BreakpointEventBody, Event},
    requests::{
        DataBreakpointInfoArguments, SetBreakpointsArguments, SetDataBreakpointsArguments,
        SetFunctionBreakpointsArguments,
    },
    responses::SetBreakpointsResponse,
    types::{self, BreakpointEventReason, ExceptionFilterOptions, SourceBreakpoint},
};
use serde::Deserialize;
use serde_json::{Value, json};
use smol_str::SmolStr;

use super::{
    adapter::Adapter,
    inspection::below,
    sources::{self, Sources},
};

pub(super) const PROGRAM_FILTER: &str = "program";
pub(super) const EXPECTATION_FILTER: &str = "expectation";

#[derive(Default)]
pub(super) struct Wishes {
    all: Vec<Wish>,
    last_id: u64,
    filters: Filters,
    /// Those of the present run.
    statements: Vec<Span>,
}

struct Wish {
    id: u64,
    list: List,
    /// The name of a function breakpoint, or the id of a data breakpoint.
    name: String,
    asked: SourceBreakpoint,
    found: Result<Breakpoint, String>,
}

/// The editor sets each list as a whole.
#[derive(Clone, PartialEq)]
enum List {
    Lines(String),
    Names,
    Data,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ChosenFilters {
    #[serde(default)]
    filters: Vec<String>,
    filter_options: Option<Vec<ExceptionFilterOptions>>,
}

impl Adapter {
    pub(super) fn set_line_breakpoints(
        &mut self,
        arguments: SetBreakpointsArguments,
    ) -> anyhow::Result<SetBreakpointsResponse> {
        let path = arguments.source.path.context("a source needs its `path`")?;
        #[expect(deprecated, reason = "an old editor may send nothing else")]
        let of_lines = arguments.lines.into_iter().flatten().map(|line| SourceBreakpoint { line, ..<_>::default() });
        let asked = arguments.breakpoints.unwrap_or_else(|| of_lines.collect());
        Ok(self.replace(List::Lines(path), asked.into_iter().map(|it| (String::new(), it))))
    }

    /// Each names storage. They stand in for data breakpoints where an editor has none.
    pub(super) fn set_function_breakpoints(
        &mut self,
        arguments: SetFunctionBreakpointsArguments,
    ) -> anyhow::Result<SetBreakpointsResponse> {
        let asked = arguments.breakpoints.into_iter().map(|it| (it.name, terms(it.condition, it.hit_condition)));
        Ok(self.replace(List::Names, asked))
    }

    pub(super) fn set_data_breakpoints(
        &mut self,
        arguments: SetDataBreakpointsArguments,
    ) -> anyhow::Result<SetBreakpointsResponse> {
        let asked = arguments.breakpoints.into_iter().map(|it| (it.data_id, terms(it.condition, it.hit_condition)));
        Ok(self.replace(List::Data, asked))
    }

    pub(super) fn data_breakpoint_info(&mut self, arguments: DataBreakpointInfoArguments) -> anyhow::Result<Value> {
        let watched = match arguments.variables_reference.filter(|&reference| reference > 0) {
            Some(reference) => {
                let (at, path) = self.handles.get(reference)?;
                self.stopped()?.watched_at(&at, &below(&path, &arguments.name))
            }
            None => {
                let at = self.viewpoint(arguments.frame_id)?;
                self.debugger()?.watched(&at, &arguments.name)
            }
        };
        Ok(match watched {
            Ok(it) => {
                json!({ "dataId": data_id(&it), "description": it.to_string(), "accessTypes": ["write"], "canPersist": true })
            }
            Err(reason) => json!({ "dataId": null, "description": reason }),
        })
    }

    pub(super) fn set_exception_breakpoints(&mut self, chosen: ChosenFilters) -> anyhow::Result<()> {
        let with_options = chosen.filter_options.into_iter().flatten().map(|option| option.filter_id);
        let all: Vec<_> = chosen.filters.into_iter().chain(with_options).collect();
        let has = |filter: &str| all.iter().any(|it| it == filter);
        self.wishes.filters = Filters { programs: has(PROGRAM_FILTER), expectations: has(EXPECTATION_FILTER) };
        self.hand_over();
        Ok(())
    }

    fn replace(
        &mut self,
        list: List,
        asked: impl Iterator<Item = (String, SourceBreakpoint)>,
    ) -> SetBreakpointsResponse {
        self.wishes.all.retain(|wish| wish.list != list);
        let (file, mut breakpoints) = (self.file_of(&list), Vec::new());
        for (name, asked) in asked {
            self.wishes.last_id += 1;
            let mut wish = Wish { id: self.wishes.last_id, list: list.clone(), name, asked, found: Err(String::new()) };
            wish.found = self.resolve(&wish, file);
            breakpoints.push(self.described(&wish));
            self.wishes.all.push(wish);
        }
        self.hand_over();
        SetBreakpointsResponse { breakpoints }
    }

    /// Other programs have been loaded.
    pub(super) fn verify_anew(&mut self) {
        self.wishes.statements = self.debugger.as_ref().map(Debugger::statements).unwrap_or_default();
        let mut all = std::mem::take(&mut self.wishes.all);
        for wish in &mut all {
            let file = self.file_of(&wish.list);
            wish.found = self.resolve(wish, file);
            let breakpoint = self.described(wish);
            self.client
                .tell(Event::Breakpoint(BreakpointEventBody { reason: BreakpointEventReason::Changed, breakpoint }));
        }
        self.wishes.all = all;
        self.hand_over();
    }

    fn hand_over(&mut self) {
        let is_debugging = self.is_debugging();
        let Some(debugger) = &mut self.debugger else { return };
        let found = self.wishes.all.iter().filter(|_| is_debugging).filter_map(|wish| wish.found.clone().ok());
        debugger.set_breakpoints(found.collect());
        debugger.set_filters(if is_debugging { self.wishes.filters } else { Filters::NONE });
    }

    fn file_of(&mut self, list: &List) -> Option<File> {
        let (List::Lines(path), Some(debugger)) = (list, &self.debugger) else { return None };
        let file = sources::file_at(debugger.db(), Path::new(path))?;
        self.sources.note_spelling(file.path(debugger.db()), path);
        Some(file)
    }

    fn resolve(&mut self, Wish { id, list, name, asked, .. }: &Wish, file: Option<File>) -> Result<Breakpoint, String> {
        let debugger = self.debugger.as_mut().ok_or("nothing has been launched")?;
        let trigger = match list {
            List::Lines(_) => {
                let file = file.ok_or("this run does not load this file")?;
                Trigger::Statement(statement_at(&self.sources, debugger, &self.wishes.statements, file, asked)?)
            }
            List::Data if let Some(variable) = variable_with(name) => Trigger::Write(variable),
            List::Data => Trigger::Write(debugger.watched(&Viewpoint::default(), name)?),
            List::Names => {
                let at = Viewpoint { thread: debugger.stop().and_then(|stop| stop.thread.clone()), frame: 0 };
                Trigger::Write(debugger.watched(&at, name)?)
            }
        };
        let given = |text: &Option<String>| text.clone().filter(|text| !text.trim().is_empty());
        let hit_count = given(&asked.hit_condition).map(|text| text.parse()).transpose()?;
        Ok(Breakpoint {
            id: *id,
            trigger,
            condition: given(&asked.condition),
            hit_count,
            log: given(&asked.log_message),
        })
    }

    fn described(&self, wish: &Wish) -> types::Breakpoint {
        let (id, verified, message) = (Some(wish.id as i64), wish.found.is_ok(), wish.found.clone().err());
        let mut described = types::Breakpoint { id, verified, message, ..<_>::default() };
        if let (Ok(Breakpoint { trigger: Trigger::Statement(span), .. }), Some(debugger)) =
            (&wish.found, &self.debugger)
        {
            let (line, column) = self.sources.counted(debugger.db(), span.file).line_and_column(span.range.start());
            (described.line, described.column) = (Some(line), wish.asked.column.map(|_| column));
            described.source = Some(self.sources.source(debugger.db(), span.file));
        }
        described
    }
}

/// The first that begins on the line, or else the innermost that goes on there, or else the next.
fn statement_at(
    sources: &Sources,
    debugger: &Debugger,
    all: &[Span],
    file: File,
    asked: &SourceBreakpoint,
) -> Result<Span, String> {
    let (lines, wanted) = (sources.counted(debugger.db(), file), (asked.line, asked.column.unwrap_or(0)));
    let own = || all.iter().copied().filter(|span| span.file == file);
    let start = |span: &Span| lines.line_and_column(span.range.start());
    let next = own()
        .filter(|span| start(span) >= wanted)
        .min_by_key(|span| (span.range.start(), std::cmp::Reverse(span.range.end())));
    let around = own().filter(|span| (start(span)..lines.line_and_column(span.range.end())).contains(&wanted));
    let found =
        next.filter(|span| start(span).0 == asked.line).or(around.max_by_key(|span| span.range.start())).or(next);
    // The commands of a scenario that is not running lie between those that are.
    let is_meant = |span: &Span| {
        start(span).0 == asked.line || file.language(debugger.db()) != clextol_analysis::Language::Scenario
    };
    match found.filter(is_meant) {
        None if own().next().is_none() => Err("this run loads no statement of this file".to_owned()),
        found => found.ok_or_else(|| "nothing runs here".to_owned()),
    }
}

fn terms(condition: Option<String>, hit_condition: Option<String>) -> SourceBreakpoint {
    SourceBreakpoint { condition, hit_condition, ..<_>::default() }
}

/// It holds in later sessions too: the name of some storage, or for a variable a JSON array.
fn data_id(watched: &Watched) -> String {
    match watched {
        Watched::Storage(name) => name.to_string(),
        Watched::Variable { program, routine, path } => {
            [program, routine].into_iter().chain(path).map(SmolStr::as_str).collect::<Value>().to_string()
        }
    }
}

fn variable_with(data_id: &str) -> Option<Watched> {
    let mut names = serde_json::from_str::<Vec<String>>(data_id).ok()?.into_iter().map(SmolStr::from);
    Some(Watched::Variable { program: names.next()?, routine: names.next()?, path: names.collect() })
}
