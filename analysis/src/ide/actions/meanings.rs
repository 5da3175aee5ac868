//! Whether the names outside the statements that a fix edits mean what they did.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Database, Span, TextEdit,
    ide::trial::{Meaning, Moves, Reading, statement_around},
    table::Owner,
};

pub(super) struct Untouched<'a> {
    /// The statements that are edited, as they were.
    edited: Vec<Span>,
    moves: &'a Moves,
}

impl<'a> Untouched<'a> {
    pub(super) fn by(db: &Database, edits: &[TextEdit], moves: &'a Moves) -> Self {
        let adds_lines = |edit: &&TextEdit| edit.span.range.is_empty() && edit.text.contains('\n');
        let edited = edits.iter().filter(|edit| !adds_lines(edit)).map(|edit| statement_around(db, edit.span));
        Self { edited: edited.collect(), moves }
    }

    fn is_edited(&self, span: Span) -> bool {
        self.edited.iter().any(|edited| edited.file == span.file && edited.range.contains(span.range.start()))
    }

    pub(super) fn mean_the_same(&self, before: &Reading, after: &Reading) -> bool {
        let mut now = FxHashMap::<_, Vec<_>>::default();
        after.meanings.iter().for_each(|new| now.entry(new.span).or_default().push(new));
        // What a name with a fault means is only a guess.
        let guessed: FxHashSet<_> = before.faults.iter().map(|fault| fault.span).collect();
        let is_certain = |old: &&Meaning| old.owner == Owner::User || !guessed.contains(&old.span);
        before.meanings.iter().filter(|old| !self.is_edited(old.span)).filter(is_certain).all(|old| {
            now.get(&self.moves.moved(old.span)).is_some_and(|all| all.iter().any(|new| self.is_kept(old, new)))
        })
    }

    fn is_kept(&self, old: &Meaning, new: &Meaning) -> bool {
        let has_its_place = old.place.is_none() || old.place == new.place;
        old.name.eq_ignore_ascii_case(&new.name)
            && match old.definition {
                Some(definition) if self.is_edited(definition) => {
                    new.definition.is_some_and(|it| it.file == definition.file)
                }
                Some(definition) if old.owner == Owner::User => {
                    has_its_place && new.definition == Some(self.moves.moved(definition))
                }
                // We may know more of a name of the plant than we did, but it must not become one of the program.
                _ => has_its_place && (old.owner == Owner::User || new.owner != Owner::User || old.place.is_some()),
            }
    }
}
