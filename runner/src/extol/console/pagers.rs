//! The pager statements, which are checked and recorded. No pager system is simulated.

use clextol_analysis::code::extol::{Slot, Verb};

use crate::extol::{
    fault::{Outcome, fails},
    statement::Statement,
};

pub(in crate::extol) fn page(statement: &mut Statement<'_>) -> Outcome {
    let (verb, mut details) = (statement.phrase.verb, Vec::new());
    if let Some(number) = statement.optional(Slot::Number, Statement::real)? {
        let (what, least) =
            if verb == Verb::PagerEscalation { ("time", -1.0) } else { (&*statement.phrase.words[1], 0.0) };
        if number < least {
            return fails(format!("the {what} cannot be {number}"));
        }
        details.push(format!("{what} {number}"));
    }
    for slot in [Slot::Group, Slot::User] {
        let Some(name) = statement.optional(slot, Statement::name)? else { continue };
        let is_optional = slot == Slot::User && matches!(verb, Verb::PagerSend | Verb::PagerDeleteGroup);
        if !(name.contains(char::is_alphanumeric) || is_optional && name.is_empty()) {
            return fails(format!("\"{name}\" is no name of a {}", slot.name()));
        }
        details.push(format!("{} {name}", slot.name()));
    }
    if !matches!(verb, Verb::PagerEscalation | Verb::PagerAssign) {
        let type_ = statement.optional(Slot::MessageType, Statement::name)?.unwrap_or_else(|| "ALARM".into());
        if type_ == "ALLALL" && matches!(verb, Verb::PagerEnable | Verb::PagerDisable) {
            return fails("the messages of all units cannot be switched together");
        }
        details.push(format!("message {type_}"));
    }
    let text = format!(
        "{} {} on unit {}",
        verb.name().trim_end_matches(" group").trim_end_matches(" time"),
        details.join(" "),
        statement.unit()?
    );
    Ok(statement.world.send("tells the pager system", &text)?)
}
