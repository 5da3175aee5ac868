//! All that the programs of one scenario let it name, whatever their languages.

use clextol_syntax::scenario::{Phrase, Slot};
use smol_str::SmolStr;

use super::loads::Loads;
use crate::{
    Db, File, Span,
    base::{
        cast::{Actor, Cast, Named},
        storage::Storage,
    },
    cl, extol,
};

pub(super) struct Stage<'a> {
    pub(super) db: &'a dyn Db,
    pub(super) file: File,
    pub(super) loads: &'a Loads,
    pub(super) actors: Vec<Actor>,
    casts: Vec<Box<dyn Cast + 'a>>,
}

impl<'a> Stage<'a> {
    pub(super) fn new(db: &'a dyn Db, file: File, loads: &'a Loads) -> Self {
        let casts: Vec<Box<dyn Cast>> = vec![
            Box::new(cl::cast::Programs::new(db, file, &loads.cl)),
            Box::new(extol::cast::Operations::new(&loads.extol)),
        ];
        Self { db, file, loads, actors: casts.iter().flat_map(|cast| cast.actors()).collect(), casts }
    }

    /// Where two languages could have the name, the one that knows it wins.
    pub(super) fn find(&self, written: &str) -> Option<Result<Named, String>> {
        let answers = self.casts.iter().filter_map(|cast| cast.find(written));
        answers.min_by_key(|answer| answer.as_ref().map_or(1, |named| if named.is_known { 0 } else { 2 }))
    }

    /// A name in the right letter case goes first.
    pub(super) fn actors_called(&self, written: &str) -> Vec<&Actor> {
        let called =
            |is_it: &dyn Fn(&SmolStr) -> bool| self.actors.iter().filter(|actor| actor.names().any(is_it)).collect();
        let exact: Vec<_> = called(&|name| name == written);
        if exact.is_empty() { called(&|name| name.eq_ignore_ascii_case(written)) } else { exact }
    }

    /// The phases, steps and handlers of the program that a phrase names.
    pub(super) fn parts(&self, phrase: &Phrase<'_>) -> impl Iterator<Item = &(SmolStr, Span)> + Clone + use<'_> {
        let program = phrase.arguments.iter().find(|argument| argument.slot == Slot::Program);
        program.map(|name| self.actors_called(name.text())).into_iter().flatten().flat_map(|actor| &actor.parts)
    }

    pub(super) fn part(&self, phrase: &Phrase<'_>, written: &str) -> Option<(SmolStr, Span)> {
        let mut parts = self.parts(phrase);
        parts
            .clone()
            .find(|it| it.0 == written)
            .or_else(|| parts.find(|it| it.0.eq_ignore_ascii_case(written)))
            .cloned()
    }

    pub(super) fn likely_states(&self, storage: &Storage) -> Vec<SmolStr> {
        self.casts.iter().flat_map(|cast| cast.likely_states(storage)).collect()
    }

    pub(super) fn names(&self) -> Vec<SmolStr> {
        self.casts.iter().flat_map(|cast| cast.names()).collect()
    }

    pub(super) fn points(&self) -> Vec<(SmolStr, Span)> {
        self.casts.iter().flat_map(|cast| cast.points()).collect()
    }

    pub(super) fn unnamed_point(&self, written: &str) -> Option<SmolStr> {
        self.casts.iter().find_map(|cast| cast.unnamed_point(written))
    }

    pub(super) fn routines(&self) -> Vec<(SmolStr, Span)> {
        self.casts.iter().flat_map(|cast| cast.routines()).collect()
    }
}
