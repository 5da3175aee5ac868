//! What the user does to a run: typed commands, and changed variables.

use clextol_analysis::{
    code::Value,
    scenario::{self, Argument, Command, Verb, Vocabulary},
};
use smol_str::SmolStr;

use super::{
    Debugger, Motion, Reason, Stop, Viewpoint,
    forward::Goal,
    hits::Rank,
    timeline::{Deed, Entry},
};
use crate::Time;

/// What has become of a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// With a remark, which may be empty.
    Done(String),
    /// It lets time pass, so a move has begun.
    Moving,
}

impl Debugger {
    /// Takes a command of the scenario language.
    pub fn enter(&mut self, text: &str) -> Result<Reply, String> {
        let command = self.resolve(text)?;
        let (since, amid_turns) = (self.now(), self.timeline.session.is_amid_turns());
        match (command.verb, &command.arguments[..]) {
            (Verb::Scenario, _) => return Err("a scenario is under way already".to_owned()),
            (Verb::Expect, [Argument::Nested(condition), within @ ..])
                if within.is_empty() || self.timeline.session.holds(condition) =>
            {
                self.timeline.session.expect(condition, None)?;
                self.record(Deed::Expectation { command, since })?;
                return Ok(Reply::Done("It holds.".to_owned()));
            }
            (Verb::Wait | Verb::Expect, &[.., Argument::Duration(time)]) => {
                let until = since + Time::from(time);
                self.record(Deed::Alarm(until))?;
                if until == since && !amid_turns {
                    return Ok(Reply::Done(String::new()));
                }
                self.motion = Some(Motion::Forward(self.forward(Goal::Passage { command, since, until })));
                return Ok(Reply::Moving);
            }
            (verb, _) if amid_turns && acts_on_programs(verb) => {
                self.deferred.push(command);
                return Ok(Reply::Done(format!("This is done when the programs have had their turns at {since}.")));
            }
            _ => self.give(command)?,
        }
        Ok(Reply::Done(String::new()))
    }

    /// The programs and the storage that a command can name.
    pub fn vocabulary(&self) -> Vocabulary {
        scenario::vocabulary(&self.script.db, self.home, &self.commands_so_far().cloned().collect::<Vec<_>>())
    }

    fn resolve(&self, text: &str) -> Result<Command, String> {
        scenario::typed_command(&self.script.db, self.home, &self.commands_so_far().cloned().collect::<Vec<_>>(), text)
    }

    /// All of the scenario's own, and those that have been typed on the way here.
    pub(super) fn commands_so_far(&self) -> impl Iterator<Item = &Command> {
        let typed = self.script.journal[..self.timeline.done].iter().filter_map(|entry| entry.deed.command());
        self.script.commands.iter().chain(typed).chain(&self.deferred)
    }

    fn give(&mut self, command: Command) -> Result<(), String> {
        let is_first = match (command.verb, command.arguments.first()) {
            (Verb::Set, Some(Argument::Storage(storage))) => self.timeline.session.world.glance(storage).is_none(),
            // The run could not go on without it.
            _ => self.stop.as_ref().is_some_and(|stop| stop.reason == Reason::Question && stop.span.is_some()),
        };
        self.record(Deed::Command { is_first: is_first && !acts_on_programs(command.verb), command })
    }

    pub(super) fn give_deferred(&mut self) {
        if !self.deferred.is_empty() && !self.timeline.session.is_amid_turns() {
            for command in std::mem::take(&mut self.deferred) {
                let text = command.text.clone();
                if let Err(reason) = self.give(command) {
                    self.console.tell(format!("`{text}` could not be done: {reason}"), None);
                }
            }
        }
    }

    /// Gives a value to a variable of a program.
    pub(super) fn store(&mut self, at: &Viewpoint, path: &[SmolStr], value: Value) -> Result<(), String> {
        let variable = self.variable(at, path).ok_or("there is no such variable")?;
        let command = variable.storage.and_then(|name| self.resolve(&format!("set {name} = {value}")).ok());
        let is_first = variable.value.is_none();
        self.record(Deed::Assignment { at: at.clone(), path: path.to_vec(), value, command, is_first })
    }

    /// Does something, and keeps it for every replay. What the user had done further on is forgotten.
    fn record(&mut self, deed: Deed) -> Result<(), String> {
        let (station, session) = (self.timeline.station(), &mut self.timeline.session);
        if let Err(reason) = deed.apply(session) {
            // It may be half done, and no replay would do that half.
            self.replay(station);
            self.breakpoints.arm(&mut self.timeline);
            return Err(reason);
        }
        let (begun, time, is_amid_turns) = (session.beginnings().len(), session.now(), session.is_amid_turns());
        let is_passing_time = self.timeline.is_passing_time();
        self.script.journal.truncate(self.timeline.done);
        self.script.journal.push(Entry { station, begun, time, is_passing_time, is_amid_turns, deed });
        self.timeline.done += 1;
        self.names.forget();
        // What the next statement does may now be otherwise, and is worth telling again.
        self.position.rank = self.position.rank.min(Rank::Arrived);
        self.console.follow(&self.timeline.session);
        Ok(())
    }

    /// Says which entries of the journal, after the first `done`, the last stride has done again.
    pub(super) fn tell_done_again(&mut self, done: usize) {
        for entry in &self.script.journal[done..self.timeline.done] {
            if let Some(text) = entry.deed.in_words() {
                self.console.log(&self.timeline.session, format!("as before: {text}"), None);
            }
        }
    }

    /// The stop at the end of a typed `wait` or `expect`, if that is now.
    pub(super) fn end_of_passage(&mut self, command: &Command, since: Time, until: Time) -> Option<Stop> {
        let paused = Stop::new(Reason::Pause, None, format!("Paused at {}, after `{}`", self.now(), command.text));
        let is_over = self.now() >= until;
        let stop = match command.arguments.first() {
            Some(Argument::Nested(condition)) => match self.timeline.session.expect(condition, Some(until - since)) {
                Ok(()) => self.record(Deed::Expectation { command: command.clone(), since }).ok().map(|()| paused),
                Err(reason) => is_over.then(|| Stop::new(Reason::ExpectationFails, None, reason)),
            },
            _ => is_over.then_some(paused),
        };
        stop.map(|stop| Stop { thread: self.focus(), ..stop })
    }
}

impl Deed {
    pub(super) fn in_words(&self) -> Option<String> {
        match self {
            Self::Assignment { at, path, value, command: None, .. } => {
                let (name, program) = (super::expression::written(path), at.thread.as_deref().unwrap_or_default());
                Some(format!("{name} of {program} is changed to {value}"))
            }
            _ => self.command().map(|command| command.text.clone()),
        }
    }
}

/// In the middle of a turn, these could take a program from under its own feet.
fn acts_on_programs(verb: Verb) -> bool {
    use Verb::*;
    let of_operations = matches!(verb, Answer | Safety | Run | Restart | Suspend | Wake | Unload | Unit | Acknowledge);
    let of_sequences = matches!(verb, Confirm | Shutdown | Emergency | Skip | Mode);
    of_operations || of_sequences || matches!(verb, Load | Start | Hold | Resume | Stop | Failover | Relink)
}
