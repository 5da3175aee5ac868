//! The users that the scenario gives, with their passwords and rights.

use clextol_analysis::code::extol::{Slot, Verb};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::extol::{
    datum::Datum,
    fault::{Outcome, halts},
    statement::Statement,
};

#[derive(Default)]
pub(in crate::extol) struct Users {
    pub(in crate::extol) passwords: FxHashMap<SmolStr, SmolStr>,
    /// A user, a right, and its unit unless it holds on all.
    pub(in crate::extol) rights: FxHashSet<(SmolStr, SmolStr, Option<SmolStr>)>,
}

impl Users {
    pub(super) fn is_empty(&self) -> bool {
        self.passwords.is_empty() && self.rights.is_empty()
    }

    pub(super) fn has_password(&self, user: &str, password: &str) -> bool {
        self.passwords.get(user).is_some_and(|own| own == password)
    }

    pub(super) fn has_right(&self, user: &str, right: &str, unit: &str) -> bool {
        [None, Some(unit.into())].into_iter().any(|unit| self.rights.contains(&(user.into(), right.into(), unit)))
    }

    /// The two `check` statements, which give 0 when they fail.
    pub(in crate::extol) fn check(&self, statement: &mut Statement<'_>) -> Outcome {
        let verdict = self.verdict(statement);
        statement.give(Slot::Granted, Datum::Whole(matches!(verdict, Ok(true)).into()))?;
        verdict.map(|_| ())
    }

    fn verdict(&self, statement: &mut Statement<'_>) -> Outcome<bool> {
        let user = statement.text(Slot::User)?;
        if self.is_empty() {
            halts(format!(
                "the scenario has no users: write `user \"{user}\" password \"...\"` or `user \"{user}\" may \"...\"`"
            ))
        } else if statement.phrase.verb == Verb::Authenticate {
            Ok(self.has_password(&user, &statement.text(Slot::Password)?))
        } else {
            Ok(self.has_right(&user, &statement.text(Slot::Right)?, &statement.known_unit()?))
        }
    }
}
