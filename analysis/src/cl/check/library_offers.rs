//! Completion of the routines of sets that are not included yet, and of the values that an argument allows.

use clextol_syntax::cl::ast::{Item, Segment};

use super::{
    Checker,
    calls::items,
    offers::{EXPECTED, UNLIKELY},
    subject::Subject,
};
use crate::{
    Completion, CompletionKind,
    cl::{
        key, library,
        routine::{Demand, Habitat, Routine},
    },
    table::SymbolKind,
};

/// After the routines that are in force.
const NOT_INCLUDED: u8 = 4;

impl<'a> Checker<'a> {
    /// Each offer brings the directive that includes its set.
    pub(super) fn offer_from_other_sets(&mut self, suits: fn(&Routine) -> bool) {
        let is_in_block = matches!(self.source.lines[self.place.position.program].item, Some(Item::Block(_)));
        let Some(draft) = self.draft.filter(|_| is_in_block) else { return };
        for set in library::sets(self.db, self.main) {
            let name = library::set_name(self.db, set);
            if self.included_set(&key(name)).is_some() || library::set(self.db, self.main, name) != Some(set) {
                continue;
            }
            // An offer can edit only its own file. Before the cursor, the draft's offsets are those of that file.
            let edits = self.set_inclusion(name).edits;
            if !edits.iter().all(|edit| edit.span.file == draft.file && edit.span.range.end() < draft.cursor) {
                return;
            }
            let first = self.offers.len();
            for routine in library::routines(self.db, set).all.iter().filter(|routine| suits(routine)) {
                let is_barred = routine.habitat == Habitat::Background && !self.place.is_background;
                self.offer(Subject::Routine(routine), if is_barred { UNLIKELY } else { NOT_INCLUDED });
            }
            for offer in &mut self.offers[first..] {
                offer.detail = format!("{} (adds %INCLUDE_SET {name})", offer.detail).trim_start().to_owned();
                offer.edits.clone_from(&edits);
            }
        }
    }

    /// The call may still lack its later arguments.
    pub(super) fn offer_allowed_values(&mut self, routine: &'a Routine, call: Segment<'a>) {
        let is_at_cursor = |name| self.is_cursor(name);
        let position = self.draft.and_then(|_| items(call).position(|item| item.bare_name().is_some_and(is_at_cursor)));
        let Some(formal) = position.and_then(|position| routine.formals.get(position)) else { return };
        let Some(Demand::OneOf(allowed)) = &formal.demand else { return };
        let unit = if formal.is_time() { " SECS" } else { "" };
        for &number in allowed {
            let meaning = formal.codes.get(number).map(|code| code.meaning.clone());
            let offer =
                Completion::new(format!("{number}{unit}"), CompletionKind::Symbol(SymbolKind::Constant), EXPECTED);
            self.offers.push(offer.detail(meaning.unwrap_or_else(|| self.comment_after(formal.span))));
        }
    }
}
