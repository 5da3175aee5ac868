//! Which program runs on which point. This holds no offsets, so typing in a body changes nothing here.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Plant, key};
use crate::{
    Db, File, Language, Root,
    base::{
        frontend::Binding,
        workspace::{Workspace, files_in},
    },
};

#[salsa::tracked]
fn programs_by_tag(db: &dyn Db, _workspace: Workspace) -> FxHashMap<SmolStr, Vec<(SmolStr, File)>> {
    let mut programs = FxHashMap::<_, Vec<_>>::default();
    for file in files_in(db, Language::Cl) {
        for Binding { program, tag, .. } in file.frontend(db).bindings(db, file) {
            programs.entry(tag.clone()).or_default().push((program.clone(), file));
        }
    }
    programs
}

impl<'db> Plant<'db> {
    /// The blocks and sequences whose headings name `tag`, each with its file.
    pub(super) fn programs_on(self, tag: &str) -> impl Iterator<Item = &'db (SmolStr, File)> + use<'db> {
        let programs = programs_by_tag(self.db, Workspace::get(self.db)).get(&key(tag)).into_iter().flatten();
        programs.filter(move |(_, file)| Root::of(self.db, self.from).holds(self.db, *file))
    }
}
