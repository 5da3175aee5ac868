//! Storage, points, programs and their parts. A name that nothing knows is an error, so that no slip makes a test pass.

use clextol_syntax::{
    TextRange,
    scenario::{Phrase, Slot, Written},
};
use smol_str::SmolStr;

use super::{Fault, Resolver};
use crate::{
    base::{
        cast::{Actor, ActorKind},
        spelling,
        storage::{Kind, Storage, Value},
    },
    plant::{key, place::split_point},
    rules,
    scenario::{Argument, Command, Verb},
};

/// What the commands of a scenario do with a name.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    mentions: usize,
    is_given_value: bool,
}

impl Standing {
    const ACCEPTED: Self = Self { mentions: 2, is_given_value: true };

    /// One command gives it a value, and another agrees on its spelling.
    fn is_known(self) -> bool {
        self.is_given_value && self.mentions > 1
    }
}

impl Resolver<'_> {
    pub(super) fn count_strangers(&mut self, phrase: &Phrase<'_>) {
        let mut is_target = matches!(phrase.form.verb, Verb::Set | Verb::Follow | Verb::Mirror | Verb::Timer);
        for argument in &phrase.arguments {
            if let Written::Phrase(inner) = &argument.written {
                self.count_strangers(inner);
            } else if argument.slot == Slot::Name
                && let Some(Ok(named)) = self.stage.find(argument.text())
            {
                if let (Kind::Point, Verb::Set, [_, tag]) =
                    (&named.storage.kind, phrase.form.verb, &phrase.arguments[..])
                {
                    self.pointed_to.insert(key(tag.text()));
                }
                let standing = self.strangers.entry(named.storage.name).or_default();
                standing.mentions += 1;
                standing.is_given_value |= is_target;
            }
            is_target &= argument.slot != Slot::Name;
        }
    }

    pub(super) fn accept_names(&mut self, command: &Command) {
        for argument in &command.arguments {
            if let Argument::Storage(storage) = argument {
                self.strangers.insert(storage.name.clone(), Standing::ACCEPTED);
            } else if let Argument::Value(Value::Point(Some(tag))) = argument {
                self.pointed_to.insert(tag.clone());
            }
        }
    }

    pub(crate) fn storage(&self, written: &str, range: TextRange) -> Result<Storage, Fault> {
        let is_shared = |name: &SmolStr| {
            self.strangers.get(name).is_some_and(|it| it.is_known()) || self.pointed_to.contains(split_point(name).0)
        };
        match self.stage.find(written) {
            Some(Ok(named)) if named.is_known || is_shared(&named.storage.name) => {
                let kind = self.kinds.get(&named.storage.name).cloned();
                Ok(Storage { kind: kind.unwrap_or(named.storage.kind), ..named.storage })
            }
            Some(Err(reason)) => {
                Err(Fault::new(&rules::UNDEFINED_NAME, range, reason).doubt(self.stage.loads.is_incomplete))
            }
            _ => {
                let message = format!("no loaded program, export or other command knows `{written}`");
                Err(self.unknown(range, message, spelling::closest(written, self.stage.names())))
            }
        }
    }

    pub(super) fn point(&self, written: &str, range: TextRange) -> Result<SmolStr, Fault> {
        let points = || self.stage.points().into_iter().map(|(point, _)| point);
        let of_names = || self.strangers.keys().filter_map(|name| name.split(['.', ':']).next()).map(SmolStr::from);
        let found = points().find(|point| point == written).or_else(|| self.stage.unnamed_point(written));
        found.or_else(|| of_names().find(|point| point.eq_ignore_ascii_case(written))).ok_or_else(|| {
            let message = format!("no loaded program, export or other command knows the point `{written}`");
            self.unknown(range, message, spelling::closest(written, points()))
        })
    }

    pub(super) fn program(&self, verb: Verb, written: &str, range: TextRange) -> Result<SmolStr, Fault> {
        let found = self.stage.actors_called(written);
        match found[..] {
            [actor] if applies_to(verb).contains(&actor.kind) => Ok(actor.name.clone()),
            [actor] => {
                let wanted = spelling::alternatives(applies_to(verb).iter().map(|kind| kind.noun()));
                let message = format!("`{written}` is {}, and this needs {wanted}", actor.kind.noun());
                Err(Fault::new(&rules::INVALID_ARGUMENT, range, message))
            }
            [] => {
                let meant = spelling::closest(written, self.stage.actors.iter().flat_map(Actor::names).cloned());
                Err(self.unknown(range, format!("no program called `{written}` is loaded"), meant))
            }
            _ => {
                let choices = spelling::alternatives(found.iter().map(|actor| format!("`{}`", actor.name)));
                Err(Fault::new(
                    &rules::UNDEFINED_NAME,
                    range,
                    format!("several programs have this name: write {choices}"),
                ))
            }
        }
    }

    /// A part of the program that the phrase names.
    pub(super) fn part(&self, phrase: &Phrase<'_>, written: &str, range: TextRange) -> Result<SmolStr, Fault> {
        self.stage.part(phrase, written).map(|(name, _)| name).ok_or_else(|| {
            let meant = spelling::closest(written, self.stage.parts(phrase).map(|(name, _)| name.clone()));
            self.unknown(range, format!("this program has no phase, step or handler `{written}`"), meant)
        })
    }

    pub(super) fn routine(&self, written: &str, range: TextRange) -> Result<SmolStr, Fault> {
        let routines = || self.stage.routines().into_iter().map(|(name, _)| name);
        routines().find(|name| name.eq_ignore_ascii_case(written)).ok_or_else(|| {
            let message = format!("no loaded program calls a library routine `{written}`");
            self.unknown(range, message, spelling::closest(written, routines()))
        })
    }

    fn unknown(&self, range: TextRange, message: String, meant: Option<SmolStr>) -> Fault {
        Fault::new(&rules::UNDEFINED_NAME, range, message).suggest(meant).doubt(self.stage.loads.is_incomplete)
    }
}

/// The kinds of program that a command or a condition can be about.
pub(crate) fn applies_to(verb: Verb) -> &'static [ActorKind] {
    use ActorKind::*;
    match verb {
        Verb::Running | Verb::Ended | Verb::Failed | Verb::Stop => &[Block, Sequence, Operation],
        Verb::Start | Verb::In | Verb::Hold | Verb::Resume => &[Sequence, Operation],
        Verb::Shutdown | Verb::Emergency | Verb::Skip | Verb::Mode => &[Sequence],
        Verb::Relink => &[Block],
        _ => &[Operation],
    }
}
