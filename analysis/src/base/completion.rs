//! What can be written at the cursor.

use clextol_syntax::{TextRange, TextSize};

use crate::{
    Db, File, TextEdit,
    table::{Description, SymbolKind},
};

pub fn completions(db: &dyn Db, file: File, offset: TextSize) -> Completions {
    let mut completions = file.frontend(db).complete(db.database(), file, offset);
    completions.items.sort_by_key(|item| item.rank);
    let mut seen = rustc_hash::FxHashSet::default();
    completions.items.retain(|item| seen.insert(item.label.clone()));
    completions
}

#[derive(Clone, Debug, Default)]
pub struct Completions {
    /// The word that is being typed. It is on one line and holds the cursor.
    pub replaced: TextRange,
    /// The likeliest first.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// A few words to show beside the label, such as a type.
    pub detail: String,
    pub description: Option<Description>,
    /// What to insert in place of the label, in LSP's snippet syntax.
    pub snippet: Option<String>,
    /// What else changes in the file when it is chosen, away from the word.
    pub edits: Vec<TextEdit>,
    /// Lower is likelier. Items of one rank keep their order.
    pub rank: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Symbol(SymbolKind),
    Keyword,
    Statement,
    File,
}

impl Completion {
    pub(crate) fn new(label: impl Into<String>, kind: CompletionKind, rank: u8) -> Self {
        Self {
            label: label.into(),
            kind,
            detail: String::new(),
            description: None,
            snippet: None,
            edits: Vec::new(),
            rank,
        }
    }

    pub(crate) fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    pub(crate) fn description(self, description: Description) -> Self {
        Self { description: Some(description), ..self }
    }

    pub(crate) fn snippet(self, snippet: impl Into<String>) -> Self {
        Self { snippet: Some(snippet.into()), ..self }
    }

    /// `text` with the characters that mean something in a snippet escaped.
    pub(crate) fn literal(text: &str) -> String {
        text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
    }
}
