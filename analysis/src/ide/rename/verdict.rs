//! Whether a rename leaves every program as it was, but for the name.

use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::doubts::Doubts;
use crate::{
    Database, File, Span, TextEdit,
    ide::{
        reading_order,
        trial::{Moves, Reading, Trial},
    },
};

/// Refuses if `edits` bring a fault, change what a name means, or may miss a use. `users` are known to use the name.
pub(super) fn judge(db: &Database, edits: &[TextEdit], users: Vec<File>, mut doubts: Doubts<'_>) -> Result<(), String> {
    let Some(TextEdit { span, text: new_name }) = edits.first() else { return Ok(()) };
    let mut trial = Trial::new(db);
    let moves = trial.apply(edits).ok_or("the name is written where it cannot be changed")?;
    let (mut programs, mut seen) = ([trial.concerned(), users].concat(), FxHashSet::default());
    programs.retain(|&program| seen.insert(program));

    let is_other_word = !span.text(db).eq_ignore_ascii_case(new_name);
    let (mut fault, mut change) = (None, None);
    let clash = trial.compare(&programs, |_, program, before, after| {
        let has_changed = !means_the_same(db, before, after, &moves);
        // A clash brings faults too, but they would not name it.
        if has_changed && is_other_word && before.meanings.iter().any(|it| it.name.eq_ignore_ascii_case(new_name)) {
            return ControlFlow::Break(format!("`{new_name}` already means something else in {}", program.name(db)));
        }
        let brought = after.faults_beyond(before.faults.iter(), &moves).into_iter().min_by_key(|fault| fault.level);
        fault = fault.take().or(brought.map(|brought| {
            format!("`{new_name}` would bring a fault into {}: {}", brought.span.file.name(db), brought.message)
        }));
        change = change.or(has_changed.then_some(program));
        doubts.gather(program, before);
        ControlFlow::Continue(())
    });
    let change = change.map(|program| {
        format!(
            "`{new_name}` would change what a name in {} means: it is in use there, or is not a name",
            program.name(db)
        )
    });
    clash.break_value().or(fault).or_else(|| doubts.refusal()).or(change).map_or(Ok(()), Err)
}

/// Whether the same uses belong together, and to the same definitions.
fn means_the_same(db: &Database, before: &Reading, after: &Reading, moves: &Moves) -> bool {
    let families = |reading: &Reading, moved: &dyn Fn(Span) -> Span| {
        let place = |span| reading_order(db, moved(span));
        let mut by_symbol = FxHashMap::<_, (_, Vec<_>)>::default();
        for meaning in &reading.meanings {
            let family = by_symbol.entry(meaning.symbol).or_insert_with(|| (meaning.definition.map(place), Vec::new()));
            family.1.push(place(meaning.span));
        }
        let mut families: Vec<_> = by_symbol.into_values().collect();
        families.iter_mut().for_each(|(_, uses)| uses.sort());
        families.sort();
        families
    };
    families(before, &|span| moves.moved(span)) == families(after, &|span| span)
}
