//! Tries edits on a copy of the workspace. The checker then judges them, so no rule is stated twice.

mod moves;
mod reading;

use std::{ops::ControlFlow, path::Path, sync::PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::{
    moves::Moves,
    reading::{Fault, Meaning, Reading},
};
use crate::{
    Change, Database, File, Span, TextEdit,
    base::{
        program::{map_programs, programs_holding},
        workspace::files_in,
    },
    files,
};

/// So many programs are read at a time. In between, an edit by the user can cancel the trial.
const BATCH: usize = 64;

pub(super) struct Trial<'db> {
    db: &'db Database,
    /// It goes back to `db` in the end, so that the next trial need not read the library and the exports again.
    copy: Option<Database>,
    /// For each file of the copy, the one that it stands for.
    originals: FxHashMap<File, File>,
    edited: Vec<File>,
    /// What the checker makes of the programs as they are.
    before: FxHashMap<File, Reading>,
}

impl<'db> Trial<'db> {
    pub(super) fn new(db: &'db Database) -> Self {
        let mut copy = db.spare.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or_else(|| db.blank());
        catch_up(&mut copy, db);
        let own = files(db).iter().filter_map(|&file| Some((copy.file(file.path(db))?, file)));
        let built_in = copy.built_in_files().iter().copied().zip(db.built_in_files().iter().copied());
        let originals = own.chain(built_in).collect();
        Self { db, copy: Some(copy), originals, edited: Vec::new(), before: FxHashMap::default() }
    }

    fn copy(&self) -> &Database {
        self.copy.as_ref().expect("the copy is given back only in the end")
    }

    fn copy_of(&self, file: File) -> Option<File> {
        self.copy().file(file.path(self.db))
    }

    /// Makes `edits` in the copy, in the place of the last ones. Gives nothing if they overlap.
    pub(super) fn apply(&mut self, edits: &[TextEdit]) -> Option<Moves> {
        let (db, (moves, texts)) = (self.db, Moves::of(self.db, edits)?);
        let mut undone = std::mem::replace(&mut self.edited, texts.iter().map(|(file, _)| *file).collect());
        undone.retain(|file| !self.edited.contains(file));
        let undone = undone.into_iter().map(|file| with_text(db, file, file.text(db)));
        self.copy.as_mut()?.apply(undone.chain(texts.iter().map(|(file, text)| with_text(db, *file, text))));
        Some(moves)
    }

    /// The programs that the edits can concern: those that hold the edited text, and all of its language if what
    /// other files see of it has changed.
    pub(super) fn concerned(&self) -> Vec<File> {
        let (db, mut concerned) = (self.db, self.edited.clone());
        let shows_change = |file: &&File| {
            let frontend = file.frontend(db);
            self.copy_of(**file)
                .is_none_or(|copy| frontend.interface(db, **file) != frontend.interface(self.copy(), copy))
        };
        let languages: FxHashSet<_> = self.edited.iter().filter(shows_change).map(|file| file.language(db)).collect();
        concerned.extend(languages.into_iter().flat_map(|language| files_in(db, language)));
        programs_holding(db, &concerned)
    }

    /// Shows `judge` each program as it is and as it would be, until it has seen enough.
    pub(super) fn compare<T>(
        &mut self,
        programs: &[File],
        mut judge: impl FnMut(&Self, File, &Reading, &Reading) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        for batch in programs.chunks(BATCH) {
            salsa::Database::unwind_if_revision_cancelled(self.db);
            let (batch, copies): (Vec<_>, Vec<_>) =
                batch.iter().filter_map(|&program| Some((program, self.copy_of(program)?))).unzip();
            let unread: Vec<_> = batch.iter().copied().filter(|program| !self.before.contains_key(program)).collect();
            let read = map_programs(self.db, &unread, |db, program| (program, Reading::of(db, program, |file| file)));
            // Several fixes are tried on the same few programs, but a whole plant's readings are too large to keep.
            if self.before.len() > BATCH {
                self.before.retain(|program, _| batch.contains(program));
            }
            self.before.extend(read);
            let originals = &self.originals;
            let after = map_programs(self.copy(), &copies, |db, copy| Reading::of(db, copy, |file| originals[&file]));
            for (program, after) in batch.iter().zip(&after) {
                judge(self, *program, &self.before[program], after)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The statement around a place in the edited text.
    pub(super) fn statement_after(&self, span: Span) -> Span {
        let around = self.copy_of(span.file).map(|copy| statement_around(self.copy(), copy.span(span.range)));
        span.file.span(around.map_or(span.range, |around| around.range))
    }

    /// The text of `file` after the edits.
    pub(super) fn text_after(&self, file: File) -> &str {
        self.copy_of(file).map_or(file.text(self.db), |copy| copy.text(self.copy()))
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        *self.db.spare.lock().unwrap_or_else(PoisonError::into_inner) = self.copy.take();
    }
}

/// `span`, widened to the statement in which it starts.
pub(super) fn statement_around(db: &Database, Span { file, range }: Span) -> Span {
    let statement = file.syntax(db).and_then(|parse| file.frontend(db).statement_at(parse, range.start()));
    file.span(statement.map_or(range, |statement| statement.cover(range)))
}

/// Makes `copy` hold what `db` holds.
fn catch_up(copy: &mut Database, db: &Database) {
    copy.set_roots(db.roots().to_vec());
    copy.set_repeat_senses(db.repeat_senses().to_vec());
    copy.set_other_names(db.other_names().clone());
    let is_gone = |path: &&Path| db.file(path).is_none_or(|file| file.path(db) != *path);
    let gone = files(copy).iter().map(|file| file.path(copy)).filter(is_gone);
    let differs = |file: &&File| {
        let own = copy.file(file.path(db));
        own.is_none_or(|own| own.language(copy) != file.language(db) || own.text(copy) != file.text(db))
    };
    let changed = files(db).iter().filter(differs).map(|&file| with_text(db, file, file.text(db)));
    let changes: Vec<_> = gone.map(|path| Change::Remove { path: path.to_owned() }).chain(changed).collect();
    copy.apply(changes);
}

fn with_text(db: &Database, file: File, text: &str) -> Change {
    Change::Set { path: file.path(db).to_owned(), language: file.language(db), text: text.into() }
}
