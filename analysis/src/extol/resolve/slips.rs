//! Units and operations that the tree lacks. They may be loaded all the same, so only a likely mistake is reported.

use clextol_syntax::{
    TextRange,
    extol::table::{Slot, Verb},
};

use super::Resolver;
use crate::{
    TextEdit,
    base::{
        file_names::name_of,
        slip::{self, Suspicion},
        spelling::alternatives,
    },
    extol::{
        model::{Statement, strings::Text},
        source::tree::{ByName, Unit},
    },
    rules::*,
};

impl<'a> Resolver<'a> {
    /// The name from which `written` is a slip of the finger.
    pub(super) fn slip_from<T>(&self, written: &str, suspicion: Suspicion, known: &ByName<T>) -> Option<String> {
        let names = || known.keys().map(|name| name.as_str());
        // The manual's examples are careless of letter case, so the controller may be.
        if !self.budget.allows(&self.report) || names().any(|name| name.eq_ignore_ascii_case(written)) {
            return None;
        }
        slip::meant(written, suspicion, names().filter(|name| !are_of_one_family(written, name))).map(str::to_owned)
    }

    pub(super) fn absent_unit(&mut self, name: &str, range: TextRange) {
        if let Some(near) = self.slip_from(name, Suspicion::Low, &self.context.tree.units) {
            self.fault(&UNKNOWN_TARGET, range, format!("this tree has no unit `{name}`")).suggest(Some(near));
        }
    }

    pub(super) fn absent_operation(&mut self, statement: &Statement<'a>, name: Text<'a>, unit: &Unit) {
        // Of a unit without operations we have only the variables.
        let is_known = unit.operations.keys().any(|known| known.eq_ignore_ascii_case(name.raw));
        if is_known || unit.operations.is_empty() || !self.budget.allows(&self.report) {
            return;
        }
        let message = format!("unit `{}` has no operation `{}`", name_of(&unit.folder), name.raw);
        let units = self.context.tree.units.iter().filter(|(_, other)| other.operations.contains_key(name.raw));
        let owners: Vec<_> = units.map(|(owner, _)| owner).collect();
        let names_unit = self.program.argument(statement, Slot::Unit).is_some();
        if owners.is_empty() {
            if let Some(near) = self.slip_from(name.raw, Suspicion::High, &unit.operations) {
                self.fault(&UNKNOWN_TARGET, name.range(), message).suggest(Some(near));
            }
        // To fetch the status is the way to ask whether a unit has an operation.
        } else if !(names_unit && statement.verb == Verb::FetchOperation) {
            let may_name_unit = !names_unit && statement.verb != Verb::DetachOperation;
            let written =
                self.program.argument(statement, Slot::Operation).and_then(|it| self.source.exact_span(it.range));
            let others = alternatives(owners.iter().map(|owner| format!("`{owner}`")));
            let advice = if may_name_unit {
                format!("is `on unit` missing, for {others}?")
            } else {
                format!("is {others} meant?")
            };
            let found = self.fault(&UNKNOWN_TARGET, name.range(), format!("{message}: {advice}"));
            if let ([owner], Some(span)) = (&owners[..], written.filter(|_| may_name_unit)) {
                let clause = format!("on unit \"{owner}\"");
                found.fix(
                    format!("Add `{clause}`"),
                    [TextEdit::insert(span.file, span.range.end(), format!(" {clause}"))],
                );
            }
        }
    }
}

/// Things of one kind are told apart by a number or a single letter: `R101` and `R201`, `TANK_A` and `TANK_B`, `MIXER`
/// and `MIXERB`.
fn are_of_one_family(one: &str, other: &str) -> bool {
    let digits = |name| str::bytes(name).filter(u8::is_ascii_digit);
    let (one_bytes, other_bytes) = (one.as_bytes(), other.as_bytes());
    let (short, long) = if one.len() < other.len() { (one_bytes, other_bytes) } else { (other_bytes, one_bytes) };
    let place = short.iter().zip(long).take_while(|(a, b)| a == b).count();
    let is_letter = |at: Option<usize>| at.and_then(|at| long.get(at)).is_some_and(u8::is_ascii_alphabetic);
    let stands_alone = !is_letter(place.checked_sub(1)) && !is_letter(Some(place + 1));
    let is_last = place + 1 == long.len() && (short.len() == long.len() || long[place].is_ascii_uppercase());
    !digits(one).eq(digits(other)) || stands_alone || is_last
}
