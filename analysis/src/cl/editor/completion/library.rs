//! Completion of the library's routines, of the values that their arguments allow, and of their statuses.

use super::offers::{BUILT_IN, EXPECTED, Offers, UNLIKELY};
use crate::{
    Completion, CompletionKind,
    cl::{
        checks::flow::{self, origins::StatusTest},
        editor::descriptions::meanings_of_code,
        model::{ExpressionId, Program, Subject},
        source::{
            PartKind,
            codes::Code,
            key, library,
            routine::{Demand, Formal, Habitat, Routine},
        },
    },
    table::SymbolKind,
};

/// After the routines that are in force.
const NOT_INCLUDED: u8 = 4;
/// Of a range of codes with one meaning, this many are offered.
const MOST_OFFERED: usize = 10;

impl<'a> Offers<'_, 'a> {
    pub(super) fn offer_library_subroutines(&mut self) {
        for routine in self.world.routines(self.hole.sets.iter()).filter(|routine| !routine.is_function()) {
            self.offer_routine(routine, BUILT_IN);
        }
        self.offer_from_other_sets(|routine| !routine.is_function());
    }

    fn offer_routine(&mut self, routine: &'a Routine, rank: u8) {
        let is_barred = routine.habitat == Habitat::Background && !self.view.bound.is_background;
        self.offer(Subject::Routine(routine), if is_barred { UNLIKELY } else { rank });
    }

    /// Each offer brings the directive that includes its set.
    pub(super) fn offer_from_other_sets(&mut self, suits: fn(&Routine) -> bool) {
        let (db, main, draft) = (self.world.db, self.source.main, self.draft);
        let Some(block) = self.program.unit_at(self.hole.at.line).filter(|it| it.head.kind == PartKind::Block) else {
            return;
        };
        for set in library::sets(db, main) {
            let name = library::set_name(db, set);
            if self.hole.sets.iter().any(|(included, _)| *included == key(name))
                || library::set(db, main, name) != Some(set)
            {
                continue;
            }
            // An offer can edit only its own file. Before the cursor, the draft's offsets are those of that file.
            let edits = self.source.set_inclusion(block.head.start, name).edits;
            if !edits.iter().all(|edit| edit.span.file == draft.file && edit.span.range.end() < draft.cursor) {
                return;
            }
            let first = self.items.len();
            library::routines(db, set)
                .all
                .iter()
                .filter(|it| suits(it))
                .for_each(|it| self.offer_routine(it, NOT_INCLUDED));
            for offer in &mut self.items[first..] {
                offer.detail = format!("{} (adds %INCLUDE_SET {name})", offer.detail).trim_start().to_owned();
                offer.edits.clone_from(&edits);
            }
        }
    }

    pub(super) fn offer_allowed_values(&mut self, formal: &'a Formal) {
        let Some(Demand::OneOf(allowed)) = &formal.demand else { return };
        let unit = if formal.is_time() { " SECS" } else { "" };
        for &number in allowed {
            let meaning = formal.codes.get(number).map(|code| code.meaning.clone());
            let offer = constant(format!("{number}{unit}"));
            self.items.push(offer.detail(meaning.unwrap_or_else(|| self.view.comment_after(formal.span))));
        }
    }
}

fn constant(label: String) -> Completion {
    Completion::new(label, CompletionKind::Symbol(SymbolKind::Constant), EXPECTED)
}

/// If the stand-in is compared with the status of a call, the codes that this can give.
pub(super) fn status_codes(program: &Program<'_>) -> Vec<Completion> {
    let is_stand_in = |id: ExpressionId| program.holes.iter().any(|hole| hole.at == program[id].at);
    let mut offers = Vec::new();
    for test in flow::of(program).iter().flat_map(|flows| StatusTest::all(flows, is_stand_in)) {
        let (givers, mut offered) = (test.givers(), Vec::<(i32, &Code)>::new());
        for code in givers.iter().flat_map(|(_, formal)| formal.codes.likely()) {
            let count = if *code.numbers.end() == i32::MAX { 1 } else { MOST_OFFERED };
            offered.extend(code.numbers.clone().take(count).map(|number| (number, code)));
        }
        // A code that holds only under a proviso is less likely to be meant.
        offered.sort_by_key(|&(number, code)| (code.proviso.is_some(), number));
        offers.extend(offered.into_iter().map(|(number, code)| {
            constant(number.to_string()).detail(&code.meaning).description(meanings_of_code(number.into(), &givers))
        }));
    }
    offers
}
