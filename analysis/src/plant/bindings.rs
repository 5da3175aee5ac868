//! Which program runs on which point. This holds no offsets, so typing in a body changes nothing here.

use clextol_syntax::cl::{
    self as syntax, SyntaxKind,
    ast::{self, Item},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Plant, key};
use crate::{
    Db, File, Language, Root,
    base::workspace::{Workspace, files_in},
};

/// The name of each block or sequence in the text of `file`, with the tag in its heading.
#[salsa::tracked(returns(deref))]
pub(super) fn bindings(db: &dyn Db, file: File) -> Vec<(SmolStr, SmolStr)> {
    let headings = syntax::skim(file.text(db), |word| matches!(word, b"BLOCK" | b"SEQUENCE"));
    let binding = |line: ast::Line<'_>| {
        let (name, point) = match line.item()? {
            Item::Block(heading) => (heading.name()?, heading.clause(SyntaxKind::PointWord)?.name()?),
            Item::Sequence(heading) => (heading.name()?, heading.point()?),
            _ => return None,
        };
        Some((name.text().into(), key(point.text())))
    };
    ast::lines(&headings).filter_map(binding).collect()
}

#[salsa::tracked]
fn programs_by_tag(db: &dyn Db, _workspace: Workspace) -> FxHashMap<SmolStr, Vec<(SmolStr, File)>> {
    let mut programs = FxHashMap::<_, Vec<_>>::default();
    for file in files_in(db, Language::Cl) {
        for (name, tag) in bindings(db, file) {
            programs.entry(tag.clone()).or_default().push((name.clone(), file));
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
