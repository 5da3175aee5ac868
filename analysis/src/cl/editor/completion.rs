//! Completion: puts a stand-in name at the cursor, and asks the grammar and the resolver what they would take there.

mod in_use;
mod keywords;
mod library;
mod lines;
mod offers;
mod tags;

use clextol_syntax::{
    Edit, Fault, TextRange, TextSize, TypedNode,
    cl::{
        self as syntax, SyntaxKind,
        ast::{self, DirectiveKind, Item},
        is_name_character,
    },
    text_range,
};

use super::View;
use crate::{
    Completion, CompletionKind, Completions, Database, Db, File, Language, Root,
    base::{diagnostic::Report, workspace::files_in},
    cl::{
        resolve,
        source::{
            Draft, Source,
            dialect::Dialect,
            index,
            phrases::{self, Home},
            splice,
        },
    },
    plant::Plant,
    table::SymbolKind,
};

pub(crate) fn at(db: &Database, file: File, offset: TextSize) -> Option<Completions> {
    let (original, old) = (file.text(db), file.syntax(db)?);
    let replaced = word_at(original, offset.into())?;
    let word = &original[replaced];
    // Digits start a number, or a tag such as 22TC104. After a dot or two it is no tag.
    let is_digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    if is_digits && original[..replaced.start().into()].ends_with('.') {
        return None;
    }
    let mut text = original.to_owned();
    text.replace_range(std::ops::Range::<usize>::from(replaced), Draft::STAND_IN);
    let parse = syntax::reparse(old, Edit { deleted: replaced, inserted: TextSize::of(Draft::STAND_IN) }, &text);
    let draft = Draft { file, text: &text, parse: &parse, cursor: replaced.start() };
    let line = ast::lines(&parse).find(|line| line.range().contains(draft.cursor))?;
    let token = line.node().leaves().find(|token| token.range().contains(draft.cursor))?;
    let mut items = match (token.kind(), line.item()) {
        (SyntaxKind::Text, Some(Item::Directive(directive)))
            if directive.kind() == Some(DirectiveKind::IncludeSource) =>
        {
            included_files(db, file, &text[TextRange::new(token.range().start(), draft.cursor)])
        }
        (SyntaxKind::Name, _) if word.starts_with('%') => directives(),
        (SyntaxKind::Name, _) => words(db, draft, line, token.range())?,
        _ => return None,
    };
    if is_digits {
        // The constants that start with a digit are the codes of a status, or the values that an argument allows.
        let is_wanted = |kind| matches!(kind, CompletionKind::Symbol(SymbolKind::Point | SymbolKind::Constant));
        items.retain(|item| is_wanted(item.kind) && item.label.starts_with(word));
    }
    // The sets that are not included have hundreds of routines, which would bury the program's own.
    let initial = word.bytes().next().filter(|_| offset > replaced.start());
    items.retain(|item| {
        let is_routine = matches!(item.kind, CompletionKind::Symbol(SymbolKind::Subroutine | SymbolKind::Function));
        let is_begun = || initial.is_some_and(|initial| item.label.as_bytes()[0].eq_ignore_ascii_case(&initial));
        !is_routine || item.edits.is_empty() || is_begun()
    });
    Some(Completions { replaced, items })
}

/// The keywords and names that can take the place of the stand-in, which is at `range` of `line`.
fn words(db: &Database, draft: Draft<'_>, line: ast::Line<'_>, range: TextRange) -> Option<Vec<Completion>> {
    let program = *index::programs_of(db, draft.file).first()?;
    let (parse, report) = (program.passing_syntax(db)?, &mut Report::default());
    let source = Source::read(db, program, &parse, Some(draft), report)?;
    let mut items = match line.item() {
        Some(Item::End(_)) => Vec::new(),
        _ => keywords::offers(line, draft.cursor, source.dialect),
    };
    let takes_no_name = !items.is_empty()
        && draft.cursor > line.code_range().start()
        && draft.parse.errors_in(range).iter().any(|error| error.fault == Fault::Unexpected);
    if !takes_no_name {
        resolve::with_model(&source, Plant::of(db, program), report, |program, world, _| {
            items.extend(offers::for_holes(db, View::new(program, world), draft))
        });
    }
    Some(items)
}

/// The name or directive that the cursor is in or touches. It may be empty.
fn word_at(text: &str, offset: usize) -> Option<TextRange> {
    let (before, after) = text.split_at_checked(offset)?;
    let before = before.trim_end_matches(is_name_character);
    let start = before.strip_suffix(['%', '!', '\'']).unwrap_or(before).len();
    Some(text_range(start, text.len() - after.trim_start_matches(is_name_character).len()))
}

fn directives() -> Vec<Completion> {
    [Dialect::Am, Dialect::Hpm]
        .into_iter()
        .flat_map(|dialect| phrases::offers(dialect, |home| home == Home::Directive, 0))
        .collect()
}

/// `path` is what stands before the cursor's word: nothing, or such as `NET>DIR>`.
fn included_files(db: &dyn Db, includer: File, path: &str) -> Vec<Completion> {
    let offer = |name: &str| Completion::new(name, CompletionKind::File, 0);
    let folder = |file: File| file.path(db).parent().and_then(|folder| folder.file_name()?.to_str());
    let root = Root::of(db, includer);
    let all = files_in(db, Language::Cl).filter(|&file| file != includer && root.holds(db, file));
    let is_fragment = |file: &File| !index::is_program(db, *file);
    match path.split('>').collect::<Vec<_>>()[..] {
        [_device, _] => all.filter(is_fragment).filter_map(folder).map(offer).collect(),
        [.., directory, _] => {
            let inside = all.filter(|&file| folder(file).is_some_and(|name| name.eq_ignore_ascii_case(directory)));
            inside.filter(is_fragment).map(|file| offer(file.stem(db))).collect()
        }
        _ => splice::neighbours(db, includer).filter(is_fragment).map(|file| offer(file.stem(db))).collect(),
    }
}
