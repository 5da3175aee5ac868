//! Runs one scenario, and puts what came of it in the terms of a report. The JSON format is this, field by field.

use std::time::{Duration, Instant};

use clextol_analysis::{Database, Span, scenario::Scenario};
use clextol_runner::{self as runner, Options, Progress, Session, Status, Time};
use serde::Serialize;

use crate::{
    cli::places::Places,
    threads::{Interruption, contained},
};

/// What is kept of a session.
#[derive(Default)]
pub(super) struct Run {
    failure: Option<runner::Failure>,
    end: Time,
    programs: Vec<(runner::ProgramState, Vec<runner::Awaited>)>,
    faults: Vec<runner::Event>,
    events: Vec<runner::Event>,
    /// How many earlier ones a full trace has had no room for.
    lost_events: u64,
    is_traced: bool,
    notes: Vec<runner::Note>,
    pub(super) coverage: Vec<(Span, u64)>,
    took: Duration,
}

#[derive(Serialize)]
pub(super) struct Verdict {
    pub(super) path: String,
    pub(super) name: String,
    pub(super) line: usize,
    result: &'static str,
    /// Why it has failed, or else which programs have.
    pub(super) message: String,
    failed_line: Option<usize>,
    pub(super) readings: Vec<&'static str>,
    /// The virtual time at its end, in seconds.
    seconds: f64,
    /// The command that failed.
    pub(super) command: Option<Line>,
    /// The statement that the failure leads to.
    pub(super) origin: Option<Remark>,
    /// After a failure, where each program stands, and the values that keep it waiting.
    pub(super) programs: Vec<Remark>,
    /// The first fault of each program that has had one.
    pub(super) faults: Vec<Event>,
    /// All of them with `--trace`, and else the last before a failure.
    pub(super) events: Vec<Event>,
    pub(super) lost_events: u64,
    #[serde(skip)]
    pub(super) is_traced: bool,
    #[serde(skip)]
    pub(super) end: Time,
    #[serde(skip)]
    pub(super) took: Duration,
}

#[derive(Serialize)]
pub(super) struct Line {
    pub(super) path: String,
    pub(super) line: usize,
    pub(super) text: String,
}

#[derive(Serialize)]
pub(super) struct Remark {
    pub(super) text: String,
    /// The innermost call first.
    pub(super) lines: Vec<Line>,
}

#[derive(Serialize)]
pub(super) struct Event {
    seconds: f64,
    pub(super) program: Option<String>,
    pub(super) text: String,
    pub(super) place: Option<Line>,
    #[serde(skip)]
    pub(super) time: Time,
}

impl Run {
    pub(super) fn of(db: &Database, scenario: &Scenario, options: &Options, wants_coverage: bool) -> Self {
        let failed = |command, message, origin| Self {
            failure: Some(runner::Failure { command: Some(command), message, origin, unset: None }),
            ..Self::default()
        };
        match &scenario.refusal {
            Some((line, error)) if error.span.file == line.file => failed(*line, error.message.clone(), None),
            Some((line, error)) => {
                let origin = (error.span, format!("error[{}] {}", error.rule.code, error.message));
                failed(*line, format!("a program with errors cannot run: {}", error.message), Some(origin))
            }
            None => match contained(|| {
                Self::of_session(Session::new(db, &scenario.commands, options), options, wants_coverage)
            }) {
                Ok(run) => run,
                Err(Interruption::Panicked(reason)) => failed(scenario.span, reason, None),
                Err(Interruption::Cancelled) => failed(scenario.span, "the run was cancelled".to_owned(), None),
            },
        }
    }

    fn of_session(mut session: Session, options: &Options, wants_coverage: bool) -> Self {
        let start = Instant::now();
        let failure = if let Progress::Failed(failure) = session.run() { Some(failure) } else { None };
        let events = match failure {
            _ if options.keeps_trace => session.events(0),
            Some(_) => session.latest_events(),
            None => Vec::new(),
        };
        let programs = if failure.is_some() { session.programs() } else { Vec::new() };
        let awaited: Vec<_> = programs.iter().map(|program| session.awaited(&program.name)).collect();
        Self {
            end: session.now(),
            programs: programs.into_iter().zip(awaited).collect(),
            faults: session.faults().to_vec(),
            lost_events: if options.keeps_trace { session.event_count() - events.len() as u64 } else { 0 },
            is_traced: options.keeps_trace,
            events,
            notes: session.notes().to_vec(),
            coverage: if wants_coverage { session.coverage().to_vec() } else { Vec::new() },
            took: start.elapsed(),
            failure,
        }
    }
}

impl Verdict {
    pub(super) fn new(scenario: &Scenario, run: Run, places: &mut Places<'_>) -> Self {
        let (heading, failure) = (Line::new(scenario.span, places), run.failure.as_ref());
        let command = failure.map(|failure| Line::new(failure.command.unwrap_or(scenario.span), places));
        let origin = failure.and_then(|failure| failure.origin.clone());
        let faults: Vec<_> = run.faults.into_iter().map(|fault| Event::new(fault, places)).collect();
        // A tree has many operations, and those that never ran explain nothing.
        let told = run.programs.iter().filter(|(program, _)| program.status != Status::Idle || run.programs.len() <= 3);
        let mut programs = Vec::new();
        for (program, awaited) in told {
            programs.push(Remark::of_program(program, places));
            programs.extend(awaited.iter().map(|awaited| Remark::of_awaited(awaited, places)));
        }
        Self {
            path: heading.path,
            name: scenario.name.clone(),
            line: heading.line,
            result: if failure.is_some() { "failed" } else { "passed" },
            message: failure.map_or_else(
                || faults.iter().map(Event::sentence).collect::<Vec<_>>().join("; "),
                |it| it.message.clone(),
            ),
            failed_line: command.as_ref().map(|command| command.line),
            readings: run.notes.iter().map(|note| note.text).collect(),
            seconds: run.end.seconds(),
            command,
            origin: origin.map(|(span, text)| Remark { text, lines: vec![Line::new(span, places)] }),
            programs,
            faults,
            events: run.events.into_iter().map(|event| Event::new(event, places)).collect(),
            lost_events: run.lost_events,
            is_traced: run.is_traced,
            end: run.end,
            took: run.took,
        }
    }

    pub(super) fn has_passed(&self) -> bool {
        self.command.is_none()
    }
}

impl Line {
    fn new(span: Span, places: &mut Places<'_>) -> Self {
        const LONGEST: usize = 160;
        let place = places.of(span);
        Self { path: place.path, line: place.line, text: places.line_at(span).trim().chars().take(LONGEST).collect() }
    }
}

impl Remark {
    fn of_program(program: &runner::ProgramState, places: &mut Places<'_>) -> Self {
        const MOST_CALLS: usize = 8;
        let place =
            if program.parts.is_empty() { String::new() } else { format!(", in {},", program.parts.join(" > ")) };
        let lines = program.frames.iter().take(MOST_CALLS).map(|frame| Line::new(frame.span, places)).collect();
        Self { text: format!("{}{place} {}", program.name, program.doing), lines }
    }

    fn of_awaited(awaited: &runner::Awaited, places: &mut Places<'_>) -> Self {
        let lines = awaited.span.iter().map(|&span| Line::new(span, places)).collect();
        Self { text: format!("There, {}", awaited.text), lines }
    }
}

impl Event {
    fn new(event: runner::Event, places: &mut Places<'_>) -> Self {
        let (program, place) = (event.program.map(String::from), event.span.map(|span| Line::new(span, places)));
        Self { seconds: event.time.seconds(), program, text: event.text, place, time: event.time }
    }

    pub(super) fn sentence(&self) -> String {
        format!("at {} {} {}", self.time, self.who(), self.text)
    }

    pub(super) fn who(&self) -> &str {
        self.program.as_deref().unwrap_or(if self.place.is_some() { "scenario" } else { "plant" })
    }
}
