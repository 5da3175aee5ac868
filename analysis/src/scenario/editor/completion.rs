//! Offers what the grammar expects at the cursor, from the programs that are loaded.

use std::path::Path;

use clextol_syntax::scenario::{COMMANDS, Expectation, Phrase, Piece, Slot};
use smol_str::SmolStr;

use crate::{
    Completion, CompletionKind, Language,
    base::{storage::Kind, workspace::files_in},
    programs_of,
    scenario::{resolve::applies_to, stage::Stage},
    table::{Description, SymbolKind},
};

pub(in crate::scenario) fn offers(stage: &Stage<'_>, expected: &[Expectation<'_>]) -> Vec<Completion> {
    let mut offers = Vec::new();
    for Expectation { piece, within } in expected {
        match *piece {
            Some(Piece::Slot(slot) | Piece::List(slot)) => offers.extend(for_slot(stage, slot, within)),
            Some(piece) => offers.extend(piece.words().map(|word| keyword(word, within))),
            None => {}
        }
    }
    offers
}

fn keyword(word: &str, within: &Phrase<'_>) -> Completion {
    let form = within.form;
    let opens_command = form.pattern.split(' ').next() == Some(word) && COMMANDS.contains(form);
    let kind = if opens_command { CompletionKind::Statement } else { CompletionKind::Keyword };
    Completion::new(word, kind, 1).detail(form.pattern).description(Description::new(form.pattern, form.summary))
}

fn for_slot(stage: &Stage<'_>, slot: Slot, within: &Phrase<'_>) -> Vec<Completion> {
    let named = |kind| move |name: SmolStr| Completion::new(name, CompletionKind::Symbol(kind), 0);
    match slot {
        Slot::Name => stage.names().into_iter().map(named(SymbolKind::Variable)).collect(),
        Slot::Point => stage.points().into_iter().map(|(name, _)| name).map(named(SymbolKind::Point)).collect(),
        Slot::Routine => {
            stage.routines().into_iter().map(|(name, _)| name).map(named(SymbolKind::Subroutine)).collect()
        }
        Slot::Part => stage.parts(within).map(|(name, _)| name.clone()).map(named(SymbolKind::Step)).collect(),
        Slot::Value => states(stage, within).into_iter().map(named(SymbolKind::State)).collect(),
        Slot::Program => {
            let fitting = stage.actors.iter().filter(|actor| applies_to(within.form.verb).contains(&actor.kind));
            let offer = |actor: &crate::base::cast::Actor| {
                let short = actor.short_name.clone().filter(|name| stage.actors_called(name).len() == 1);
                named(SymbolKind::Program)(short.unwrap_or_else(|| actor.name.clone())).detail(actor.kind.noun())
            };
            fitting.map(offer).collect()
        }
        Slot::Path => paths(stage).into_iter().map(|path| Completion::new(path, CompletionKind::File, 0)).collect(),
        _ => Vec::new(),
    }
}

/// The words that the name before the cursor can hold.
fn states(stage: &Stage<'_>, within: &Phrase<'_>) -> Vec<SmolStr> {
    let name = within.arguments.iter().find(|argument| argument.slot == Slot::Name);
    let Some(Ok(named)) = name.and_then(|name| stage.find(name.text())) else { return Vec::new() };
    let words: &[&str] = match named.storage.kind {
        Kind::Logical => &["On", "Off"],
        Kind::Driven(_) => &Kind::DRIVEN_STATES,
        Kind::Single => &["bad"],
        _ => &[],
    };
    let own = named.storage.kind.states().map(|states| states.names.clone());
    let states = own.filter(|names| !names.is_empty()).unwrap_or_else(|| stage.likely_states(&named.storage));
    let written =
        |state: SmolStr| if state.contains(' ') { format!("\"{state}\"").into() } else { state.to_lowercase().into() };
    states.into_iter().map(written).chain(words.iter().map(|&word| word.into())).collect()
}

/// Of the CL programs and the EXTOL trees, the nearest first.
fn paths(stage: &Stage<'_>) -> Vec<String> {
    let db = stage.db;
    let programs = files_in(db, Language::Cl).filter(|&file| programs_of(db, file) == [file]).map(|file| file.path(db));
    let trees = files_in(db, Language::Extol).filter_map(|file| file.frontend(db).top_of_tree(file.path(db)));
    let folder = stage.file.path(db).parent().unwrap_or(Path::new(""));
    let mut paths: Vec<_> = programs.chain(trees).map(|path| relative(path, folder)).collect();
    paths.sort_by_cached_key(|path| (path.matches('/').count(), path.clone()));
    paths
}

/// As `load` has it.
fn relative(path: &Path, folder: &Path) -> String {
    let shared = path.components().zip(folder.components()).take_while(|(ours, theirs)| ours == theirs).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    let parts: Vec<_> = up.chain(path.iter().skip(shared).map(|name| name.to_string_lossy())).collect();
    match parts.join("/") {
        path if path.is_empty() => ".".to_owned(),
        path if path.contains([' ', ',', '=', '(', '[']) => format!("\"{path}\""),
        path => path,
    }
}
