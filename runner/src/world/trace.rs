//! What has happened. Unless all of it is wanted, only the latest is kept, so a long run takes no more memory.

use std::collections::VecDeque;

use clextol_analysis::code::Value;
use smol_str::SmolStr;

use super::{ActorId, CellId, Stop, World, progress::Doer};
use crate::{Event, Options, Time};

/// Of stores, and of all other events. A busy block must not push the messages out of a report.
const LATEST: usize = 6;
/// Of each of the two, in a full trace.
const MOST_EVENTS: usize = 500_000;
const MOST_MESSAGES: u64 = 2_000_000;

pub(crate) struct Trace {
    stores: VecDeque<(Mark, CellId, Value)>,
    /// Each with whether it is a message.
    others: VecDeque<(Mark, String, bool)>,
    room: usize,
    count: u64,
    messages: u64,
    /// The texts that conditions ask about, each with whether a message has held it.
    awaited: Vec<(String, bool)>,
}

#[derive(Clone, Copy)]
struct Mark {
    number: u64,
    time: Time,
    doer: Doer,
}

impl Trace {
    pub(super) fn new(options: &Options) -> Self {
        let room = if options.keeps_trace { MOST_EVENTS } else { LATEST };
        Self { stores: VecDeque::new(), others: VecDeque::new(), room, count: 0, messages: 0, awaited: Vec::new() }
    }

    /// How many events there have been, kept or not.
    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    /// Gives the number by which to ask whether a message has held `text`.
    pub(crate) fn await_text(&mut self, text: &str) -> usize {
        self.awaited.iter().position(|(other, _)| other == text).unwrap_or_else(|| {
            let is_sent = self.others.iter().any(|(_, told, is_message)| *is_message && told.contains(text));
            self.awaited.push((text.to_owned(), is_sent));
            self.awaited.len() - 1
        })
    }

    pub(crate) fn has_sent(&self, awaited: usize) -> bool {
        self.awaited[awaited].1
    }

    pub(crate) fn last_message(&self) -> Option<&str> {
        self.others.iter().rfind(|(_, _, is_message)| *is_message).map(|(_, text, _)| text.as_str())
    }
}

impl World {
    /// Traces what the running program has done, in words that can follow its name.
    pub(crate) fn record(&mut self, text: impl Into<String>) {
        self.add_other(text.into(), false);
    }

    /// Traces a message or a question for the operator. `verb` says which, and where it goes: "sends", "asks".
    pub(crate) fn send(&mut self, verb: &str, text: &str) -> Result<(), Stop> {
        /// As long as this many statements take.
        const WORK: u64 = 20;
        self.trace.awaited.iter_mut().for_each(|(awaited, is_sent)| *is_sent = *is_sent || text.contains(&**awaited));
        self.add_other(format!("{verb} \"{text}\""), true);
        self.trace.messages += 1;
        match self.trace.messages {
            ..=MOST_MESSAGES => self.spend(WORK),
            _ => {
                Err(Stop::halt(format!("the programs have sent more than clextol's limit of {MOST_MESSAGES} messages")))
            }
        }
    }

    fn add_other(&mut self, text: String, is_message: bool) {
        let mark = self.mark();
        self.deeds += 1;
        keep(&mut self.trace.others, self.trace.room, (mark, text, is_message));
    }

    pub(super) fn trace_store(&mut self, cell: CellId) {
        if let Some(value) = self.peek(cell) {
            let mark = self.mark();
            keep(&mut self.trace.stores, self.trace.room, (mark, cell, value));
        }
    }

    /// Tells the debugger of a store, if it watches the cell.
    #[inline]
    pub(super) fn sight_write(&mut self, cell: CellId) {
        if !self.watch.names.is_empty()
            && self.watch.names.contains(&self[cell].name)
            && let Some(value) = self.peek(cell)
        {
            let mark = Mark { number: 0, time: self.now, doer: self.progress.doer };
            self.watch.sightings.push(self.event(self.told_store(mark, cell, value)));
        }
    }

    fn told_store(&self, mark: Mark, cell: CellId, value: Value) -> (Mark, String, Option<SmolStr>) {
        let (name, value) = (&self[cell].name, self[cell].kind.told(value));
        (mark, format!("sets {name} = {value}"), Some(name.clone()))
    }

    fn mark(&mut self) -> Mark {
        self.trace.count += 1;
        Mark { number: self.trace.count, time: self.now, doer: self.progress.doer }
    }

    /// Of the events that are kept and come after the first `skipped`, the `most` latest stores and as many others.
    pub(crate) fn events(&self, skipped: u64, most: Option<usize>) -> Vec<Event> {
        let stores =
            self.trace.stores.iter().rev().map(|(mark, cell, value)| self.told_store(*mark, *cell, value.clone()));
        let others = self.trace.others.iter().rev().map(|(mark, text, _)| (*mark, text.clone(), None));
        let (is_new, most) = (|(mark, ..): &(Mark, _, _)| mark.number > skipped, most.unwrap_or(usize::MAX));
        let mut all: Vec<_> =
            stores.take_while(is_new).take(most).chain(others.take_while(is_new).take(most)).collect();
        all.sort_by_key(|(mark, ..)| mark.number);
        all.into_iter().map(|event| self.event(event)).collect()
    }

    /// Other than a store.
    pub(super) fn last_event_of(&self, actor: ActorId) -> Option<Event> {
        let (mark, text, _) = self.trace.others.back()?;
        Some(self.event((Mark { doer: Doer { actor: Some(actor), ..mark.doer }, ..*mark }, text.clone(), None)))
    }

    fn event(&self, (Mark { time, doer, .. }, text, storage): (Mark, String, Option<SmolStr>)) -> Event {
        let (program, span) =
            (doer.actor.map(|it| self[it].name.clone()), doer.site.map(|it| self.progress.span_of(it)));
        Event { time, program, span, text, storage }
    }

    pub(crate) fn latest_events(&self) -> Vec<Event> {
        self.events(0, Some(LATEST))
    }
}

fn keep<T>(events: &mut VecDeque<T>, room: usize, event: T) {
    if events.len() == room {
        events.pop_front();
    }
    events.push_back(event);
}
