//! The uses that a rename may miss. No check would show the break afterwards, so they are grounds to refuse.

use rustc_hash::FxHashSet;

use crate::{
    Database, File, Language, Span,
    ide::{reading_order, trial::Reading},
    table::{Doubt, DoubtKind, SymbolKind},
};

/// A refusal names no more places than this.
const MOST_NAMED: usize = 8;

pub(super) struct Doubts<'a> {
    db: &'a Database,
    name: &'a str,
    renamed: &'a FxHashSet<Span>,
    /// What the name is, if other programs can reach it.
    shared_kind: Option<SymbolKind>,
    found: Vec<Doubt>,
}

impl<'a> Doubts<'a> {
    pub(super) fn new(
        db: &'a Database,
        old: Span,
        renamed: &'a FxHashSet<Span>,
        shared_kind: Option<SymbolKind>,
    ) -> Self {
        Self { db, name: old.text(db).trim_start_matches('\''), renamed, shared_kind, found: Vec::new() }
    }

    pub(super) fn gather(&mut self, program: File, reading: &Reading) {
        let is_the_name = |doubt: &Doubt| match program.language(self.db) {
            Language::Cl => doubt.name.eq_ignore_ascii_case(self.name),
            _ => doubt.name == self.name,
        };
        let is_missed = |doubt: &Doubt| is_the_name(doubt) && !self.renamed.contains(&doubt.span);
        let matters = |doubt: &&Doubt| match doubt.kind {
            DoubtKind::UnreadText => self.may_use(program, reading),
            DoubtKind::UnreadStatement | DoubtKind::UnseenDeclaration => is_missed(doubt),
            DoubtKind::AtRunTime(kind) => self.shared_kind == Some(kind) && is_missed(doubt),
        };
        let found: Vec<_> = reading.doubts.iter().filter(matters).cloned().collect();
        self.found.extend(found);
    }

    fn may_use(&self, program: File, reading: &Reading) -> bool {
        let is_renamed = |span: Span| self.renamed.contains(&span);
        let holds_word = || {
            let mut words =
                program.text(self.db).split(|part: char| !part.is_alphanumeric() && part != '_' && part != '$');
            words.any(|word| word.eq_ignore_ascii_case(self.name))
        };
        reading.meanings.iter().any(|it| is_renamed(it.span) || it.definition.is_some_and(is_renamed)) || holds_word()
    }

    pub(super) fn refusal(mut self) -> Option<String> {
        let (db, name, kind) = (self.db, self.name, self.found.first()?.kind);
        self.found.retain(|doubt| doubt.kind == kind);
        self.found.sort_by_key(|doubt| reading_order(db, doubt.span));
        self.found.dedup_by_key(|doubt| doubt.span);
        let mut places: Vec<_> = self.found.iter().take(MOST_NAMED).map(|doubt| place(db, doubt.span)).collect();
        places.dedup();
        places.extend((self.found.len() > MOST_NAMED).then(|| format!("and {} more", self.found.len() - MOST_NAMED)));
        let places = places.join(", ");
        Some(match kind {
            DoubtKind::UnreadText => {
                format!("text that cannot be read may use `{name}`; mend the fault first, at {places}")
            }
            DoubtKind::UnreadStatement => {
                format!("a statement with a syntax error holds `{name}`; mend it first, at {places}")
            }
            DoubtKind::UnseenDeclaration => {
                format!("a substitution brings `{name}` to where its declaration cannot be seen, at {places}")
            }
            DoubtKind::AtRunTime(_) => {
                format!(
                    "whose `{name}` is meant is decided only at run time, so a rename cannot follow it, at {places}"
                )
            }
        })
    }
}

/// The path from the root, since many steps have one name, and the line.
fn place(db: &Database, Span { file, range }: Span) -> String {
    let path = file.path(db);
    let path = path.strip_prefix(&crate::Root::of(db, file).folder).unwrap_or(path);
    let before = &file.text(db)[..range.start().into()];
    let line = before.matches(['\n', '\r']).count() - before.matches("\r\n").count() + 1;
    format!("{}:{line}", path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
}
