//! The operator's answers.

use clextol_analysis::code::{
    Value,
    extol::{Predefined, Type},
};

use super::{
    Console,
    questions::{Choice, Kind, Terms},
};
use crate::{
    extol::{
        datum::{Datum, Place},
        fault::{Outcome, fails},
        memory::Memory,
        operations::{Operation, Wait, predefined},
        readings,
    },
    world::World,
};

const ANONYMOUS: &str = "operator";
const USUAL_DISPLAY: &str = "CONSOLE";

pub(in crate::extol) struct Answer<'c> {
    /// None for a bare confirmation.
    pub(in crate::extol) value: Option<&'c Value>,
    pub(in crate::extol) user: Option<&'c str>,
    pub(in crate::extol) password: Option<&'c str>,
}

impl Console {
    /// An answer that is refused leaves the question open.
    pub(in crate::extol) fn answer(
        &self,
        operation: &mut Operation,
        answer: &Answer<'_>,
        memory: &mut Memory,
        world: &mut World,
    ) -> Outcome {
        let Some(task) = &mut operation.task else { return Ok(()) };
        let Wait::Question(question) = &task.wait else { return Ok(()) };
        let unit = memory.units[operation.unit].name.clone();
        let typed =
            answer.value.map(|value| if let Value::Text(text) = value { text.to_string() } else { value.to_string() });
        world.act_for(operation.actor, task.call().site());
        let (choice, typed) = match (&question.kind, typed) {
            (Kind::Entry(..), Some(typed)) => (None, typed),
            (Kind::Decision(choices, _), typed) if let Some(it) = chosen(choices, typed.as_deref()) => {
                (Some(it), it.text.clone())
            }
            _ => return fails(format!("the answer to \"{}\" is {}", question.text, question.offers())),
        };
        let terms = choice.map_or(&question.terms, |choice| &choice.terms);
        if let Some(lack) = self.lack(terms, answer, &unit, world) {
            world.note(&readings::REFUSED_ANSWER);
            world.record(format!("refuses the answer, which lacks {lack}"));
            return Ok(());
        }
        let entry = match &question.kind {
            Kind::Decision(..) => None,
            Kind::Entry(place, _) if let Some(datum) = entered(place, &typed, world) => Some((place, datum)),
            Kind::Entry(..) => {
                world.note(&readings::REFUSED_ENTRY);
                world.record(format!("refuses the answer \"{typed}\", which is no number"));
                return Ok(());
            }
        };
        entry.map_or(Ok(()), |(place, datum)| memory.store(place, datum, world))?;
        let (user, display) =
            (answer.user.unwrap_or(ANONYMOUS), self.displays.get(&unit).map_or(USUAL_DISPLAY, |it| it));
        predefined::set(operation.predefined, Predefined::User, Datum::Text(user.into()), memory, world)?;
        predefined::set(operation.predefined, Predefined::Display, Datum::Text(display.into()), memory, world)?;
        if terms.is_tracked && question.terms.is_tracked {
            let signature = if terms.is_signed { format!(", signed by {user}") } else { String::new() };
            let (name, asked) = (&operation.name, &question.text);
            self.log(
                &unit,
                &format!("{name}: \"{asked}\" answered \"{typed}\" by {user} at {display}{signature}"),
                world,
            )?;
        }
        let target = choice.map(|choice| choice.target);
        task.go_on();
        target.into_iter().for_each(|target| task.call_mut().at = target);
        Ok(())
    }

    /// What an answer needs and does not have, in words.
    fn lack(&self, terms: &Terms, answer: &Answer<'_>, unit: &str, world: &mut World) -> Option<String> {
        if terms.right.is_none() && !terms.is_signed {
            return None;
        } else if self.users.is_empty() {
            world.note(&readings::ANY_RIGHT);
            return None;
        }
        let user = answer.user.unwrap_or(ANONYMOUS);
        let is_signed = answer.password.is_some_and(|password| self.users.has_password(user, password));
        match &terms.right {
            Some(right) if !self.users.has_right(user, right, unit) => Some(format!("the right \"{right}\"")),
            _ => (terms.is_signed && !is_signed).then(|| "the user's password".to_owned()),
        }
    }
}

/// A bare confirmation takes the default choice.
fn chosen<'q>(choices: &'q [Choice], typed: Option<&str>) -> Option<&'q Choice> {
    choices.iter().find(|choice| typed.map_or(choice.is_default, |typed| choice.text.trim() == typed.trim()))
}

/// An entry beyond the range of a whole number saturates on either processor.
fn entered(place: &Place, typed: &str, world: &mut World) -> Option<Datum> {
    let Type::Number(type_) = place.type_ else {
        if matches!(place.type_, Type::Text(length) if typed.chars().count() > length as usize) {
            world.note(&readings::CUT_QUESTION);
        }
        return Some(Datum::Text(typed.into()));
    };
    let number = typed.trim().parse().ok().filter(|number: &f64| number.is_finite())?;
    let Some((least, most)) = type_.range() else { return Some(Datum::Real(number)) };
    if number.fract() != 0.0 {
        world.note(&readings::CUT_FRACTION);
    }
    Some(Datum::Whole((number as i32).clamp(least, most)))
}
