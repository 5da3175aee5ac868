//! Makes each rename and each fix that is offered in the fixtures, and checks the whole workspace afresh.
//!
//! The sample plant is always tried, and the other workspaces by a seeded lot. `EDITS_SEED` draws another lot, and
//! `EDITS_SEED=all` takes them all.

use std::{
    collections::{BTreeMap, HashSet},
    hash::BuildHasher,
    path::Path,
};

use clextol_analysis::{
    Database, Level, Root, Span, TextEdit, diagnostics, files,
    ide::{self, Action, Cursor},
    plant::cross_references,
};
use rustc_hash::FxBuildHasher;

use crate::{
    asks::scenes,
    fixture::{Fixture, ROOT, cases, fixture_files, fixtures},
};

type Texts = Vec<(String, String)>;

/// One workspace in so many is drawn.
const LOT: u64 = 10;
const NEW_NAME: &str = "zq7";
/// The faults that keep the checker from looking, so that a cure may uncover others.
const HIDING: [&str; 20] = [
    "syntax",
    "illegal-character",
    "unclosed-string",
    "unclosed-comment",
    "malformed-number",
    "malformed-character",
    "unknown-directive",
    "indented-directive",
    "broken-continuation",
    "stray-continuation",
    "past-last-column",
    "broken-phrase",
    "keyword-case",
    "indented-label",
    "missing-end",
    "missing-include",
    "unknown-include-set",
    "undefined-name",
    "undeclared-point",
    "missing-include-set",
];

#[test]
fn no_edit_harms_the_sample_plant() {
    let (plant, mut harms) = (sample_plant(), Vec::new());
    assert!(try_renames(&plant, &mut harms) > 50 && try_fixes(&plant, &mut harms) > 0);
    assert!(harms.is_empty(), "{}", harms.join("\n"));
}

#[test]
fn no_rename_harms_a_fixture() {
    try_on_fixtures(try_renames);
}

#[test]
fn no_fix_harms_a_fixture() {
    try_on_fixtures(try_fixes);
}

fn try_on_fixtures(edit: fn(&Texts, &mut Vec<String>) -> usize) {
    let read =
        |folder, suffix| fixture_files(folder, suffix).into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let asked = read("asks", "asks").flat_map(|text| scenes(&text).into_iter().map(|it| it.files).collect::<Vec<_>>());
    let checked = ["cases", "charts", "format"].into_iter().flat_map(|folder| read(folder, "cases"));
    let all = asked.chain(checked.flat_map(|text| cases(&text)).map(|case| case.files));
    let seed = std::env::var("EDITS_SEED").unwrap_or_default();
    let drawn = all.filter(|texts| seed == "all" || FxBuildHasher.hash_one((&seed, texts)).is_multiple_of(LOT));
    let mut harms = Vec::new();
    let tried: usize = drawn.map(|texts| edit(&texts, &mut harms)).sum();
    println!("{tried} edits were made");
    assert!(tried > 100 && harms.is_empty(), "of {tried} edits:\n{}", harms.join("\n"));
}

fn sample_plant() -> Texts {
    let (top, mut texts) = (fixtures().join("plant"), Texts::new());
    let mut pending = vec![top.clone()];
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let name = path.strip_prefix(&top).unwrap().to_str().unwrap().to_owned();
                texts.push((name, String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned()));
            }
        }
    }
    texts
}

/// With the include path of the sample plant as well.
fn load(texts: &Texts) -> Fixture {
    let mut fixture = Fixture::new(texts);
    if texts.iter().any(|(path, _)| path.starts_with("common")) {
        let include_paths = ["library", "common"].map(|folder| Path::new(ROOT).join(folder)).into();
        fixture.db.set_roots(vec![Root { include_paths, ..fixture.db.roots()[0].clone() }]);
    }
    fixture
}

fn edited(db: &Database, texts: &Texts, edits: &[TextEdit]) -> Texts {
    let (mut texts, mut edits) = (texts.clone(), edits.to_vec());
    edits.sort_by_key(|edit| edit.span.range.start());
    for TextEdit { span, text } in edits.iter().rev() {
        let (_, whole) = texts.iter_mut().find(|(path, _)| Path::new(ROOT).join(path) == span.file.path(db)).unwrap();
        whole.replace_range(std::ops::Range::<usize>::from(span.range), text);
    }
    texts
}

/// How many errors and warnings of each rule each file has. A listing speaks of the text as it was compiled.
fn faults(db: &Database) -> BTreeMap<(String, &'static str), usize> {
    let mut counts = BTreeMap::new();
    for found in files(db).iter().flat_map(|&file| diagnostics(db, file)) {
        if found.level <= Level::Warning && !found.rule.code.starts_with("compiler-") {
            *counts.entry((found.span.file.path(db).display().to_string(), found.rule.code)).or_default() += 1;
        }
    }
    counts
}

fn new_faults(before: &Database, after: &Database) -> Vec<(String, &'static str)> {
    let known = faults(before);
    faults(after)
        .into_iter()
        .filter(|(kind, count)| known.get(kind).is_none_or(|known| count > known))
        .map(|it| it.0)
        .collect()
}

/// The rows of `xref`, with one word for both names.
fn rows(db: &Database, old_name: &str) -> Vec<String> {
    let old_name = old_name.trim_start_matches('\'').to_lowercase();
    let row = |access: &clextol_analysis::plant::Access| {
        let Span { file, range } = access.span;
        let line = file.text(db)[..range.start().into()].matches('\n').count();
        let (path, direction) = (file.path(db).display(), access.direction);
        let row = format!("{} {direction:?} {} {} {path}:{line}", access.storage, access.program, access.place);
        row.to_lowercase().replace(NEW_NAME, &old_name)
    };
    let mut rows: Vec<_> = cross_references(db, None).iter().flat_map(|found| &found.accesses).map(row).collect();
    rows.sort();
    rows
}

fn line_of(db: &Database, Span { file, range }: Span) -> String {
    let (before, after) = file.text(db).split_at(range.start().into());
    format!("{}: {}{}", file.name(db), before.rsplit('\n').next().unwrap(), after.split('\n').next().unwrap())
}

fn try_renames(texts: &Texts, harms: &mut Vec<String>) -> usize {
    let fixture = load(texts);
    let (db, mut done, mut tried) = (&fixture.db, HashSet::new(), 0);
    let names = |&file| ide::semantic_tokens(db, file).into_iter().map(move |token| Span { file, range: token.range });
    for name in files(db).iter().flat_map(names) {
        let renamed = (!done.contains(&name)).then(|| ide::rename(db, Cursor::at_start_of(name), NEW_NAME));
        let Some(Ok(edits)) = renamed else { continue };
        done.extend(edits.iter().map(|edit| edit.span));
        tried += 1;
        let (after, old_name) = (load(&edited(db, texts, &edits)), name.text(db));
        let (new, old_rows, new_rows) = (new_faults(db, &after.db), rows(db, old_name), rows(&after.db, old_name));
        if !new.is_empty() || old_rows != new_rows {
            let lost = old_rows.iter().find(|row| !new_rows.contains(row));
            harms.push(format!("renaming `{old_name}` in {} brings {new:?}, and changes {lost:?}", line_of(db, name)));
        }
    }
    tried
}

fn try_fixes(texts: &Texts, harms: &mut Vec<String>) -> usize {
    let fixture = load(texts);
    let (db, mut done) = (&fixture.db, Vec::new());
    let found = files(db).iter().flat_map(|&file| diagnostics(db, file));
    for Action { fix, diagnostic, .. } in found.flat_map(|found| ide::actions(db, found.span)) {
        if done.contains(&fix) {
            continue;
        }
        let changed = edited(db, texts, &fix.edits);
        let new = new_faults(db, &load(&changed).db);
        let is_guess = diagnostic.rule.code == "undefined-name" && fix.title.starts_with("Change");
        let may_uncover = HIDING.contains(&diagnostic.rule.code) && !is_guess && !fix.title.starts_with("Ignore");
        let comments = |texts: &Texts| {
            texts.iter().map(|(_, it)| it.matches("--").count() + it.matches("/*").count()).sum::<usize>()
        };
        let declares_twice = fix.title.starts_with("Add") && new.iter().any(|(_, code)| *code == "duplicate-name");
        if !new.is_empty() && !may_uncover || declares_twice || comments(&changed) < comments(texts) {
            harms.push(format!(
                "\"{}\" in {} brings {new:?}, or loses a comment",
                fix.title,
                line_of(db, diagnostic.span)
            ));
        } else if !new.is_empty() {
            println!("\"{}\" in {} uncovers {new:?}", fix.title, line_of(db, diagnostic.span));
        }
        done.push(fix);
    }
    done.len()
}
