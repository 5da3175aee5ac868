//! The run so far, as a scenario.

use std::time::Duration;

use clextol_analysis::{
    code::Value,
    scenario::{Command, Verb},
};

use super::{
    Debugger, launch,
    timeline::{Deed, Entry},
};
use crate::{Options, Progress, Session, Time};

/// A scenario acts only between two moments, so what was typed amid the turns of one goes to a side of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Before,
    After,
}

/// Lines, with the time that they let pass.
#[derive(Default)]
struct Story {
    /// A remark has no command.
    lines: Vec<(String, Option<Command>)>,
    /// In milliseconds.
    clock: u64,
    /// The last station at which something was typed, up to which the programs have had their turns.
    station: u64,
}

impl Debugger {
    /// A file with one scenario, which has been run and has passed. Its paths are counted from [`Debugger::home`].
    pub fn story(&self) -> String {
        // The present moment may be one that the run cannot get through.
        let ways = [Side::After, Side::Before].map(|end| [Side::Before, Side::After].map(|side| (side, end)));
        let mut stories = ways.as_flattened().iter().map(|&(side, end)| self.story_with(side, end));
        let story = stories.find(|story| self.failure_of(story).is_none()).unwrap_or_else(|| self.passing_part());
        let lines: String = story.lines.iter().map(|(text, _)| format!("  {text}\n")).collect();
        format!("scenario {}\n{lines}", Value::Text(self.title.as_str().into()))
    }

    fn story_with(&self, side: Side, end: Side) -> Story {
        let (session, mut story) = (&self.timeline.session, Story::default());
        let mut typed = self.script.journal[..self.timeline.done].iter().peekable();
        let beginnings = session.beginnings();
        // A program's own commands are there before it has begun, so that the story is never empty.
        let count = if self.is_made_up { self.script.commands.len() } else { beginnings.len() };
        for (index, command) in self.script.commands.iter().enumerate().take(count) {
            let start = beginnings.get(index).copied().unwrap_or_default();
            let finish = beginnings.get(index + 1).copied().or((!self.timeline.is_passing_time()).then(|| self.now()));
            let takes_time = matches!(command.verb, Verb::Wait | Verb::Expect);
            while let Some(entry) =
                typed.next_if(|entry| entry.begun <= index + usize::from(takes_time && finish != Some(start)))
            {
                story.add_typed(entry, side);
            }
            match finish {
                _ if command.verb == Verb::Wait && finish != Some(start) => {}
                _ if self.timeline.failures.contains(&command.span) && command.span.is_some() => {
                    story.lines.push((format!("-- This has failed: {}", command.text), None))
                }
                Some(finish) if takes_time => story.add(command, start, finish),
                None if takes_time => {}
                _ => story.add(command, start, start),
            }
        }
        typed.for_each(|entry| story.add_typed(entry, side));
        match end {
            Side::After if self.timeline.is_passing_time() => story.pass_turns(self.now(), self.timeline.station()),
            Side::After => story.wait_until(after(self.now())),
            Side::Before => story.wait_until(before(self.now())),
        }
        story
    }

    /// The position among its commands of the one that fails, and why.
    fn failure_of(&self, story: &Story) -> Option<(usize, String)> {
        let commands: Vec<_> = story.lines.iter().filter_map(|(_, command)| command.clone()).collect();
        let mut session = Session::new(&self.script.db, &commands, &Options::default());
        let Progress::Failed(failure) = session.run() else { return None };
        Some((session.beginnings().len().saturating_sub(1), failure.message))
    }

    /// The rest of it stands in comments.
    fn passing_part(&self) -> Story {
        let mut story = self.story_with(Side::After, Side::After);
        let Some((failed, reason)) = self.failure_of(&story) else { return story };
        let first = (0..story.lines.len()).filter(|&line| story.lines[line].1.is_some()).nth(failed).unwrap_or(0);
        story.lines[first..].iter_mut().for_each(|line| *line = (format!("-- {}", line.0), None));
        let reason = reason.replace(char::is_control, " ");
        story.lines.insert(first, (format!("-- From here on a scenario cannot repeat the run: {reason}"), None));
        story
    }
}

impl Story {
    fn add_typed(&mut self, entry: &Entry, side: Side) {
        match (&entry.deed, entry.deed.command()) {
            (&Deed::Expectation { ref command, since }, _) if command.arguments.len() > 1 => {
                self.add(command, since, entry.time);
                self.station = entry.station;
            }
            // Nothing has read it yet, so it may as well be given at once.
            (Deed::Command { is_first: true, .. } | Deed::Assignment { is_first: true, .. }, Some(command)) => {
                self.add(command, Time::ZERO, Time::ZERO)
            }
            (_, Some(command)) if entry.is_amid_turns && side == Side::Before && command.verb != Verb::Expect => {
                self.wait_until(before(entry.time));
                self.add(command, Time::ZERO, Time::ZERO)
            }
            (_, Some(command)) => {
                if entry.is_passing_time {
                    self.pass_turns(entry.time, entry.station);
                }
                self.add(command, entry.time, entry.time)
            }
            (deed, None) => {
                let remark =
                    deed.in_words().map(|words| format!("-- At {} {words}, which no command can do.", entry.time));
                self.lines.extend(remark.map(|remark| (remark, None)));
            }
        }
    }

    fn add(&mut self, command: &Command, start: Time, finish: Time) {
        self.wait_until(after(start));
        self.lines.push((command.text.clone(), Some(command.clone())));
        self.clock = self.clock.max(after(finish));
    }

    /// An operation runs at the very moment of a command, but only in a `wait`, though that may take no time.
    fn pass_turns(&mut self, time: Time, station: u64) {
        if std::mem::replace(&mut self.station, station) < station {
            self.wait(after(time).saturating_sub(self.clock));
        }
    }

    fn wait_until(&mut self, time: u64) {
        if time > self.clock {
            self.wait(time - self.clock);
        }
    }

    fn wait(&mut self, milliseconds: u64) {
        let text = format!("wait {}", Value::Time(milliseconds as i64 * (Value::SECOND / 1000)));
        self.lines.push((text.clone(), Some(launch::wait(Duration::from_millis(milliseconds), text))));
        self.clock += milliseconds;
    }
}

/// The first whole millisecond at which a moment is over.
fn after(time: Time) -> u64 {
    time.milliseconds_rounded_up()
}

fn before(time: Time) -> u64 {
    after(time).saturating_sub(1)
}
