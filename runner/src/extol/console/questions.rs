//! `opdec` and `openter`: asking, and what happens when nobody answers.

use clextol_analysis::code::extol::{Action, Instruction, Slot, Type, Verb};
use smol_str::SmolStr;

use super::Console;
use crate::{
    Time,
    extol::{
        datum::{Datum, Place},
        fault::{Outcome, fails},
        memory::Memory,
        operations::{Next, Operation, Wait},
        readings,
        statement::Statement,
    },
    world::World,
};

const QUESTION_LENGTH: usize = 79;
const LINE_LENGTH: usize = 80;

pub(in crate::extol) struct Question {
    pub(in crate::extol) text: String,
    /// How many were asked before it.
    pub(in crate::extol) number: u64,
    pub(in crate::extol) due: Option<Time>,
    pub(super) terms: Terms,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    /// Its choices, and the instruction at which it goes on when its time is over.
    Decision(Vec<Choice>, usize),
    /// Where the entry goes, and what does when its time is over.
    Entry(Place, Option<Datum>),
}

pub(super) struct Choice {
    pub(super) text: String,
    pub(super) is_default: bool,
    pub(super) terms: Terms,
    pub(super) target: usize,
}

/// What is asked of an answer.
#[derive(Clone)]
pub(super) struct Terms {
    pub(super) right: Option<SmolStr>,
    pub(super) is_signed: bool,
    pub(super) is_tracked: bool,
}

impl Console {
    pub(in crate::extol) fn ask(&mut self, statement: &mut Statement<'_>, instruction: &Instruction) -> Outcome<Next> {
        let (text, terms) = (line(statement, Slot::Message, QUESTION_LENGTH)?, terms(statement)?);
        let minutes = statement.optional(Slot::Time, Statement::whole)?.unwrap_or(0);
        let mut shown = text.clone();
        let kind = match &instruction.action {
            Action::Menu(_) if minutes < 0 => {
                return fails(format!("an `opdec` cannot have a timeout of {minutes} minutes"));
            }
            Action::Menu(lines) => {
                let (mut choices, mut on_timeout) = (Vec::new(), instruction.next);
                for (phrase, target) in lines {
                    let own = &mut Statement::new(
                        statement.memory,
                        statement.world,
                        statement.routine,
                        phrase,
                        statement.scope,
                    );
                    match phrase.verb {
                        Verb::Timeout => on_timeout = *target,
                        Verb::Info => shown = format!("{shown} | {}", line(own, Slot::Text, LINE_LENGTH)?),
                        verb => {
                            let (text, terms) = (line(own, Slot::Text, LINE_LENGTH)?, self::terms(own)?);
                            choices.push(Choice {
                                text,
                                is_default: verb == Verb::DefaultChoice,
                                terms,
                                target: *target,
                            });
                        }
                    }
                }
                statement.world.spend(lines.len() as u64)?;
                Kind::Decision(choices, on_timeout)
            }
            _ => Kind::Entry(statement.place(Slot::Answer)?, statement.optional(Slot::Value, Statement::datum)?),
        };
        if self.displays.get(statement.own_unit()).is_some_and(|display| display.is_empty()) {
            return fails(format!("the unit {} has no console", statement.own_unit()));
        }
        statement.world.send("asks", &shown)?;
        self.asked += 1;
        let due = (minutes > 0).then(|| statement.world.now + Time::of_seconds(f64::from(minutes) * 60.0));
        Ok(Next::Wait(Wait::Question(Box::new(Question { text, number: self.asked, due, terms, kind }))))
    }

    pub(in crate::extol) fn time_out(
        &self,
        operation: &mut Operation,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let Some(task) = &mut operation.task else { return Ok(()) };
        let Wait::Question(question) = std::mem::replace(&mut task.wait, Wait::None) else { return Ok(()) };
        world.act_for(operation.actor, task.call().site());
        world.record(format!("gets no answer to \"{}\" in time", question.text));
        if question.terms.is_tracked || matches!(question.kind, Kind::Decision(..)) {
            let entry = format!("{}: \"{}\" timed out", operation.name, question.text);
            self.log(&memory.units[operation.unit].name, &entry, world)?;
        }
        match question.kind {
            Kind::Decision(choices, target) => {
                choices.iter().filter(|choice| choice.is_default).for_each(|_| world.note(&readings::DEFAULT_CHOICE));
                task.call_mut().at = target;
            }
            Kind::Entry(place, Some(value)) => {
                memory.store(&place, value, world)?;
                task.call_mut().advance();
            }
            Kind::Entry(place, None) => {
                let blank =
                    if let Type::Text(_) = place.type_ { Datum::Text(SmolStr::default()) } else { Datum::Whole(0) };
                world.note(&readings::NO_VALUE);
                memory.store(&place, blank, world)?;
                return fails("nobody has answered in time, and the `openter` has no `with value`");
            }
        }
        Ok(())
    }
}

impl Question {
    /// What can be answered, in words that can follow the question.
    pub(in crate::extol) fn offers(&self) -> String {
        match &self.kind {
            Kind::Decision(choices, _) => {
                choices.iter().map(|it| format!("\"{}\"", it.text)).collect::<Vec<_>>().join(" or ")
            }
            Kind::Entry(Place { type_: Type::Text(_), .. }, _) => "a string".to_owned(),
            Kind::Entry(..) => "a number".to_owned(),
        }
    }
}

fn line(statement: &mut Statement<'_>, slot: Slot, most: usize) -> Outcome<String> {
    let text = statement.text(slot)?;
    if text.chars().count() > most {
        statement.world.note(&readings::CUT_QUESTION);
    }
    Ok(text.chars().take(most).collect())
}

fn terms(statement: &mut Statement<'_>) -> Outcome<Terms> {
    let right = statement.optional(Slot::Right, Statement::text)?.filter(|right| !right.is_empty());
    Ok(Terms { right, is_signed: statement.says("signed"), is_tracked: !statement.says("tracking") })
}
