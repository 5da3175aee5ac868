//! Moves, and the events that tell of them.

use anyhow::{Context, anyhow};
use clextol_runner::debugger::{Debugger, Move, Outcome, Reason, Stop, Thread};
use emmy_dap_types::{
    events::{ContinuedEventBody, Event, OutputEventBody, StoppedEventBody},
    responses::ExceptionInfoResponse,
    types::{ExceptionBreakMode, OutputEventCategory, StoppedEventReason},
};
use serde::Deserialize;
use serde_json::Value;

use super::adapter::Adapter;

/// How many stations the run passes before requests are heard again.
const SLICE: usize = 2_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Whose {
    thread_id: Option<i64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LastWrite {
    name: String,
    frame_id: Option<i64>,
}

impl Adapter {
    pub(super) fn is_moving(&self) -> bool {
        self.debugger.as_ref().is_some_and(Debugger::is_moving)
    }

    pub(super) fn begin(&mut self, chosen: Move) -> anyhow::Result<()> {
        self.stopped()?.begin(chosen);
        self.tell_continued();
        Ok(())
    }

    pub(super) fn step(&mut self, whose: Whose, step: fn(Thread) -> Move) -> anyhow::Result<()> {
        let own = self.stopped()?.stop().and_then(|stop| stop.thread.clone());
        let thread = whose.thread_id.map_or(Ok(own), |id| self.handles.thread(id))?;
        self.begin(step(thread))
    }

    pub(super) fn last_write(&mut self, LastWrite { name, frame_id }: LastWrite) -> anyhow::Result<()> {
        let at = self.viewpoint(frame_id)?;
        let watched = self.stopped()?.watched(&at, &name).map_err(|reason| anyhow!(reason))?;
        self.begin(Move::LastWrite(watched))
    }

    /// Every move is one of all threads. An editor would keep the last stop's reason on those that it has not stepped.
    pub(super) fn tell_continued(&mut self) {
        let thread_id = self.handles.thread_id(&None);
        self.client.tell(Event::Continued(ContinuedEventBody { thread_id, all_threads_continued: Some(true) }));
    }

    pub(super) fn proceed(&mut self) {
        let outcome = self.guarded(|adapter| Ok(adapter.debugger()?.proceed(SLICE)));
        self.tell_output();
        match outcome {
            Ok(Some(Outcome::Stopped(stop))) if self.is_debugging() => self.tell_stop(stop),
            Ok(Some(Outcome::Stopped(stop))) => {
                if matches!(stop.reason, Reason::Question | Reason::Idle) {
                    self.client.complain("Without debugging nothing can be typed, so the run ends here.");
                }
                self.end(Some(matches!(stop.reason, Reason::Question | Reason::ExpectationFails).into()))
            }
            Ok(Some(Outcome::Ended { has_passed })) => self.end(Some((!has_passed).into())),
            Ok(None) | Err(_) => {}
        }
        self.client.flush();
    }

    pub(super) fn flush(&mut self) {
        self.tell_output();
        self.client.flush();
    }

    fn tell_output(&mut self) {
        let Some(debugger) = &mut self.debugger else { return };
        for output in debugger.take_output() {
            let (db, span) = (debugger.db(), output.span);
            let place = span.map(|span| self.sources.counted(db, span.file).line_and_column(span.range.start()));
            // An editor would obey a program's escape codes.
            let text = output.text.replace(|it: char| it.is_control() && it != '\t', "\u{FFFD}");
            self.client.tell(Event::Output(OutputEventBody {
                category: Some(if output.is_trace {
                    OutputEventCategory::Stdout
                } else {
                    OutputEventCategory::Console
                }),
                output: text + "\n",
                source: span.map(|span| self.sources.source(db, span.file)),
                line: place.map(|(line, _)| line),
                ..<_>::default()
            }));
        }
    }

    fn tell_stop(&mut self, stop: Stop) {
        let reason = match stop.reason {
            Reason::Entry => StoppedEventReason::Entry,
            Reason::Step => StoppedEventReason::Step,
            Reason::Pause | Reason::Question | Reason::Idle => StoppedEventReason::Pause,
            Reason::Breakpoint => StoppedEventReason::Breakpoint,
            Reason::Write => StoppedEventReason::String("data breakpoint".to_owned()),
            Reason::ProgramFails | Reason::ExpectationFails => StoppedEventReason::Exception,
        };
        self.handles.forget();
        let thread_id = Some(self.handles.thread_id(&stop.thread));
        self.client.tell(Event::Stopped(StoppedEventBody {
            text: matches!(reason, StoppedEventReason::Exception).then(|| stop.description.clone()),
            reason,
            description: Some(stop.description),
            thread_id,
            preserve_focus_hint: None,
            all_threads_stopped: Some(true),
            hit_breakpoint_ids: stop.breakpoint.map(|id| vec![id as i64]),
        }));
    }

    pub(super) fn exception_info(&mut self, _: Value) -> anyhow::Result<ExceptionInfoResponse> {
        let failure = self.stopped()?.stop().and_then(|stop| match stop.reason {
            Reason::ProgramFails => Some(("A program fails", stop)),
            Reason::ExpectationFails => Some(("The scenario fails", stop)),
            _ => None,
        });
        let (title, stop) = failure.context("nothing has failed here")?;
        Ok(ExceptionInfoResponse {
            exception_id: title.to_owned(),
            description: Some(stop.description.clone()),
            break_mode: ExceptionBreakMode::Always,
            details: None,
        })
    }
}
