//! Without a scenario: where the run stops by itself, and what it then asks the user to type.

use clextol_analysis::{
    Span,
    scenario::{Argument, Verb},
};
use smol_str::SmolStr;

use super::{
    Debugger, Outcome, Reason, Stop,
    forward::{Forward, Goal},
};
use crate::{ProgramState, Status, Time, world::Station};

/// One move goes no further than this, since a program may never end and the way back grows with the way there.
const MOST_SECONDS: f64 = 86_400.0;
const MOST_STATIONS: u64 = 5_000_000;

/// What one move remembers, to know when it should stop by itself.
pub(super) struct Patience {
    station: u64,
    time: Time,
    /// The programs that are known to wait for the operator, each with its statement.
    waiting: Vec<(SmolStr, Option<Span>)>,
    /// Since when the blocks have done nothing new, and how many hits had been counted by then.
    repeats: Option<(Time, usize)>,
    /// The user has been told that nothing more can happen, and has done nothing since.
    is_told: bool,
}

/// A message that says what to write in a scenario, for a user who has none.
pub(super) fn for_console(message: &str) -> String {
    let is_command = |rest: &str| rest.starts_with(char::is_alphabetic);
    match message.trim_end_matches(" before it is read").split_once("write `") {
        Some((before, rest)) if is_command(rest) => format!("{before}in the debug console type `{rest}, and continue"),
        _ => message.to_owned(),
    }
}

impl Debugger {
    pub(super) fn patience(&self) -> Patience {
        let reason = self.stop.as_ref().map(|stop| stop.reason);
        let has_asked =
            matches!(reason, Some(Reason::Question | Reason::Idle)) && self.timeline.kind() == Station::Rest;
        Patience {
            station: self.timeline.station(),
            time: self.now(),
            waiting: if has_asked { self.waiting().iter().map(where_it_waits).collect() } else { Vec::new() },
            repeats: None,
            is_told: reason == Some(Reason::Idle),
        }
    }

    /// The stop that a made-up scenario makes here, or its end. `is_new` says that the move has not begun here.
    pub(super) fn question(&mut self, forward: &mut Forward, is_new: bool) -> Option<Result<Stop, Outcome>> {
        let (patience, is_bounded) = (&mut forward.patience, matches!(forward.goal, Goal::Passage { .. }));
        if !self.is_made_up || is_bounded {
            return None;
        }
        if self.timeline.station() - patience.station > MOST_STATIONS {
            return Some(Ok(self.breather()));
        }
        if self.timeline.kind() != Station::Rest {
            return None;
        }
        let waiting = self.waiting();
        let known = std::mem::replace(&mut patience.waiting, waiting.iter().map(where_it_waits).collect());
        if let Some(program) = waiting.iter().find(|program| !known.contains(&where_it_waits(program))) {
            return Some(Ok(self.ask_for(program)));
        }
        // What the user did here before going back will make something happen.
        if self.timeline.done < self.script.journal.len() {
            return None;
        }
        if self.is_idle(patience) {
            let is_over = patience.is_told && !is_new && self.has_ended();
            return Some(match waiting.first() {
                _ if is_over => {
                    Err(self.end(self.timeline.failures.is_empty() && self.timeline.session.faults().is_empty()))
                }
                Some(program) => Ok(self.ask_for(program)),
                None => Ok(self.standstill()),
            });
        }
        ((self.now() - patience.time).seconds() >= MOST_SECONDS).then(|| Ok(self.breather()))
    }

    /// Whether some program has run, and all that have are at their end, or have failed for good.
    fn has_ended(&self) -> bool {
        let programs = self.timeline.session.programs();
        let mut started = programs.iter().filter(|program| program.status != Status::Idle).peekable();
        let is_over = |program: &ProgramState| program.status != Status::Running && program.awaits.is_none();
        self.timeline.session.is_still() && started.peek().is_some() && started.all(is_over)
    }

    /// Blocks that only repeat themselves get two more periods, in which a breakpoint may be met.
    fn is_idle(&mut self, patience: &mut Patience) -> bool {
        let (now, count) = (self.now(), self.breakpoints.count());
        if !self.timeline.session.only_repeats() {
            patience.repeats = None;
            return false;
        }
        let since = patience.repeats.filter(|&(_, earlier)| earlier == count).map_or(now, |(since, _)| since);
        patience.repeats = Some((since, count));
        self.timeline.session.is_still() || (now - since).seconds() >= 2.0 * self.longest_period().seconds()
    }

    fn longest_period(&self) -> Time {
        let loads = self.commands_so_far().filter(|command| command.verb == Verb::Load);
        let period = |argument: &Argument| if let &Argument::Duration(it) = argument { Some(it.into()) } else { None };
        loads.flat_map(|load| &load.arguments).filter_map(period).fold(Time::SECOND, Time::max)
    }

    fn waiting(&self) -> Vec<ProgramState> {
        self.timeline.session.programs().into_iter().filter(|program| program.awaits.is_some()).collect()
    }

    fn ask_for(&self, ProgramState { name, doing, awaits, .. }: &ProgramState) -> Stop {
        let command = match awaits.unwrap_or_default() {
            "answer" => "answer ...".to_owned(),
            "resume" => format!("resume {name}"),
            other => other.to_owned(),
        };
        let words = format!("At {} {name} {doing}: type `{command}` in the debug console, and continue", self.now());
        Stop::new(Reason::Question, Some(name.clone()), words)
    }

    fn standstill(&mut self) -> Stop {
        const MOST_NAMED: usize = 4;
        let programs = self.timeline.session.programs();
        let (idle, started): (Vec<_>, Vec<_>) = programs.iter().partition(|program| program.status == Status::Idle);
        let state = |program: &&ProgramState| {
            let awaited = self.timeline.session.awaited(&program.name).into_iter().map(|it| format!("; {}", it.text));
            format!("{} {}{}", program.name, program.doing, awaited.collect::<String>())
        };
        let states: Vec<_> = started.iter().take(MOST_NAMED).map(state).collect();
        let starts: Vec<_> = idle.iter().take(MOST_NAMED).map(|program| format!("`start {}`", program.name)).collect();
        let (now, states) = (self.now(), states.join("; "));
        let words = match (started.is_empty(), idle.is_empty()) {
            (true, true) => "Nothing runs: type `load PATH` in the debug console, and continue".to_owned(),
            (true, false) => format!("Nothing runs: type {} in the debug console, and continue", starts.join(" or ")),
            _ if self.has_ended() => {
                format!("At {now} {states}: type `save PATH` to keep this run as a scenario, or continue to finish")
            }
            _ => format!(
                "Nothing more happens after {now} ({states}): change the plant in the debug console, with \
                 `set NAME = VALUE`, `ramp` or `follow`, and continue"
            ),
        };
        Stop::new(Reason::Idle, self.focus(), words)
    }

    fn breather(&self) -> Stop {
        let words = format!("Still running at {}, and it may never end: continue to go on", self.now());
        Stop::new(Reason::Idle, self.timeline.place().thread.or_else(|| self.focus()), words)
    }
}

fn where_it_waits(program: &ProgramState) -> (SmolStr, Option<Span>) {
    (program.name.clone(), program.frames.first().map(|frame| frame.span))
}
