//! What the console shows: the trace, and the debugger's own words.

use std::collections::VecDeque;

use clextol_analysis::{Span, counted};

use super::Debugger;
use crate::{Event, Session, Time};

/// Of the lines of one move, this many are shown as they come, and that many more when it ends.
const FIRST_LINES: usize = 300;
const LAST_LINES: usize = 30;

#[derive(Clone, Debug)]
pub struct Output {
    /// One line, without its end.
    pub text: String,
    pub span: Option<Span>,
    /// It tells what has happened in the run, and is no remark of the debugger's.
    pub is_trace: bool,
}

#[derive(Default)]
pub(super) struct Console {
    ready: Vec<Output>,
    /// How many events of the run have been dealt with.
    seen: u64,
    /// How many lines the present move has had, and the latest of those that came after the first.
    count: usize,
    latest: VecDeque<Output>,
}

pub(super) fn who(event: &Event) -> &str {
    event.program.as_deref().unwrap_or(if event.span.is_some() { "the scenario" } else { "the plant" })
}

impl Console {
    pub(super) fn tell(&mut self, text: String, span: Option<Span>) {
        self.ready.push(Output { text, span, is_trace: false });
    }

    /// Shows the events that are new.
    pub(super) fn follow(&mut self, session: &Session) {
        if session.event_count() > self.seen {
            for event in session.events(std::mem::replace(&mut self.seen, session.event_count())) {
                let text = match (&event.program, event.span) {
                    (Some(program), _) => format!("{program} {}", event.text),
                    (None, Some(_)) => format!("scenario {}", event.text),
                    // The plant's doing, or the user's.
                    (None, None) => event.text.trim_start_matches("sets ").to_owned(),
                };
                self.add(format!("{}  {text}", event.time), event.span);
            }
        }
    }

    pub(super) fn log(&mut self, session: &Session, text: String, span: Option<Span>) {
        self.follow(session);
        self.add(format!("{}  {text}", session.now()), span);
    }

    fn add(&mut self, text: String, span: Option<Span>) {
        let output = Output { text, span, is_trace: true };
        self.count += 1;
        if self.count <= FIRST_LINES {
            return self.ready.push(output);
        }
        if self.latest.len() == LAST_LINES {
            self.latest.pop_front();
        }
        self.latest.push_back(output);
    }

    /// Ends the lines of a move.
    pub(super) fn finish(&mut self, session: &Session) {
        self.follow(session);
        if let left_out @ 1.. = std::mem::take(&mut self.count).saturating_sub(FIRST_LINES + LAST_LINES) {
            self.tell(format!("... {} left out ...", counted(left_out, "line")), None);
        }
        self.ready.extend(self.latest.drain(..));
        self.seen = session.event_count();
    }

    pub(super) fn go_back(&mut self, session: &Session, from: Time) {
        let has_undone_events = std::mem::replace(&mut self.seen, session.event_count()) > self.seen;
        if has_undone_events || session.now() < from {
            self.tell(format!("Gone back to {}.", session.now()), None);
        }
    }
}

impl Debugger {
    /// What the console should show since this was last asked.
    pub fn take_output(&mut self) -> Vec<Output> {
        std::mem::take(&mut self.console.ready)
    }
}
