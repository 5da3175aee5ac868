//! Turns a phrase into a command. This is the only code that looks up a scenario's names.

mod fault;
mod names;
mod values;

use clextol_syntax::scenario::{self as syntax, Phrase, Slot, Written};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

pub(super) use self::{fault::Fault, names::applies_to};
use super::{Argument, Command, Verb, stage::Stage};
use crate::{base::storage::Kind, rules};

pub(super) struct Resolver<'r> {
    stage: &'r Stage<'r>,
    text: &'r str,
    /// For each name that no program knows, what the commands do with it.
    strangers: FxHashMap<SmolStr, names::Standing>,
    /// The points that `set` stores into parameters, through which programs then reach them.
    pointed_to: FxHashSet<SmolStr>,
    /// What `states`, `integer` and `width` have said so far.
    kinds: FxHashMap<SmolStr, Kind>,
}

impl<'r> Resolver<'r> {
    pub(super) fn of_story<'p>(stage: &'r Stage<'r>, commands: impl Iterator<Item = &'p Phrase<'p>>) -> Self {
        let mut resolver = Self::new(stage, stage.file.text(stage.db));
        commands.for_each(|command| resolver.count_strangers(command));
        resolver
    }

    /// For a `text` that is typed after the `earlier` commands.
    pub(super) fn after(stage: &'r Stage<'r>, earlier: &[Command], text: &'r str) -> Self {
        let mut resolver = Self::new(stage, text);
        for command in earlier.iter().flat_map(Command::with_nested) {
            resolver.note_kind(command);
            resolver.accept_names(command);
        }
        resolver
    }

    fn new(stage: &'r Stage<'r>, text: &'r str) -> Self {
        Self {
            stage,
            text,
            strangers: FxHashMap::default(),
            pointed_to: FxHashSet::default(),
            kinds: FxHashMap::default(),
        }
    }

    pub(super) fn command(&mut self, phrase: &Phrase<'_>) -> Result<Command, Fault> {
        let text = self.text[phrase.range].to_owned();
        let mut command = Command { verb: phrase.form.verb, arguments: Vec::new(), text, span: None };
        for written in &phrase.arguments {
            let argument = self.argument(phrase, written, &command)?;
            command.arguments.push(argument);
        }
        self.note_kind(&command);
        Ok(command)
    }

    /// `so_far` has the arguments before this one.
    fn argument(
        &mut self,
        phrase: &Phrase<'_>,
        written: &syntax::Argument<'_>,
        so_far: &Command,
    ) -> Result<Argument, Fault> {
        let (verb, text, range) = (so_far.verb, written.text(), written.range);
        Ok(match (written.slot, &written.written) {
            (Slot::Path, _) => match self.stage.loads.outcome(phrase) {
                Some(outcome) => outcome?,
                None => Argument::Text(text.to_owned()),
            },
            (Slot::Point, _) if verb == Verb::Load => Argument::Point(crate::plant::key(text)),
            (Slot::Point, _) => Argument::Point(self.point(text, range)?),
            (Slot::Name, _) => Argument::Storage(values::suitable(verb, self.storage(text, range)?, written)?),
            (Slot::Program, _) => Argument::Program(self.program(verb, text, range)?),
            (Slot::Part, _) => Argument::Word(self.part(phrase, text, range)?),
            (Slot::Routine, _) => Argument::Word(self.routine(text, range)?),
            (Slot::Value, _) => Argument::Value(values::value(so_far, written)?),
            (Slot::Date, _) => Argument::Number(values::date(written)?),
            (Slot::Command, Written::Phrase(inner)) if !can_be_deferred(inner.form.verb) => {
                let message = "`when` can give only a command that changes the plant or acts as the operator";
                return Err(Fault::new(&rules::MISPLACED_STATEMENT, range, message));
            }
            (_, Written::Phrase(inner)) => Argument::Nested(Box::new(self.command(inner)?)),
            (_, &Written::Number(number)) => Argument::Number(values::number(verb, number, range)?),
            (_, &Written::Duration(seconds)) => Argument::Duration(values::duration(verb, seconds, range)?),
            (_, Written::Text(text)) => Argument::Text(text.clone()),
            (_, Written::Word(word)) => Argument::Word((*word).into()),
        })
    }

    fn note_kind(&mut self, command: &Command) {
        if let (Some(Argument::Storage(storage)), Some(kind)) = (command.arguments.first(), command.declared_kind()) {
            self.kinds.insert(storage.name.clone(), kind);
        }
    }
}

fn can_be_deferred(verb: Verb) -> bool {
    !matches!(verb, Verb::Scenario | Verb::Load | Verb::Wait | Verb::Expect | Verb::Always | Verb::When | Verb::Follow)
}
