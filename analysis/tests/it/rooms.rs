//! Imports run one way between the rooms of the crate.

use std::{collections::BTreeMap, fs, path::Path};

/// Each room, and those that it may import.
const ROOMS: &[(&str, &[&str])] = &[
    ("base", &[]),
    ("plant", &["base"]),
    ("cl", &["base", "plant"]),
    ("extol", &["base", "plant"]),
    ("xref", &["base", "plant"]),
    ("ide", &["base", "plant", "xref"]),
    ("chart", &["base"]),
    ("format", &["base"]),
    ("code", &["base", "plant", "cl", "extol"]),
    ("scenario", &["base", "plant", "cl", "extol", "code"]),
    ("languages", &["base", "plant", "cl", "extol", "scenario"]),
];

/// The same inside a language.
const LANGUAGE_ROOMS: &[(&str, &[&str])] = &[
    ("source", &[]),
    ("model", &["source"]),
    ("resolve", &["source", "model"]),
    ("checks", &["source", "model"]),
    ("editor", &["source", "model", "resolve", "checks"]),
    ("code", &[]),
    ("lower", &["source", "model", "resolve", "code"]),
    ("cast", &["source", "code"]),
];

/// It serves only other crates, which know these items by two paths.
const SECOND_PATHS: &str = "pub use crate::xref::";

/// The top of the crate passes on some of their names, which any room may use.
const OTHER_CRATES: &[&str] = &["clextol_syntax", "salsa"];

#[test]
fn imports_run_one_way() {
    let mut modules = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut modules);
    let top = modules.remove(&vec!["lib".to_owned()]).unwrap();
    let exported: Vec<_> = top.split("pub use ").skip(1).flat_map(|rest| use_tree(rest).0).collect();
    let mut wrong = Vec::new();
    for (module, code) in &modules {
        let module: Vec<_> = module.iter().map(String::as_str).collect();
        let (rooms, name) = match module[..] {
            ["cl" | "extol", inner, ..] => (LANGUAGE_ROOMS, inner),
            _ => (ROOMS, module[0]),
        };
        assert!(rooms.iter().any(|(room, _)| *room == name), "{module:?} is in no room");
        for path in paths_in(&module, &code.replace(SECOND_PATHS, "")) {
            // A name at the top of the crate belongs to the room that it comes from.
            let path = exported.iter().find(|origin| origin.last() == path.first()).unwrap_or(&path);
            if !OTHER_CRATES.contains(&path[0]) && !may_import(&module, path) {
                wrong.push(format!("{} imports {}", module.join("::"), path.join("::")));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_form_of_import_is_read() {
    let code =
        "use crate::{File, base::{self, flow::*}};\nuse super::super::resolve::Scope as S;\ncrate::ide::hover(db)";
    let module = ["cl", "checks", "loops"];
    let paths = paths_in(&module, code);
    let written: Vec<_> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(written, ["File", "base::self", "base::flow::*", "cl::resolve::Scope", "ide::hover"]);
    assert!(may_import(&module, &paths[2]) && !may_import(&module, &paths[3]) && !may_import(&module, &paths[4]));
}

fn may_import(module: &[&str], path: &[&str]) -> bool {
    let allows = |rooms: &[(&str, &[&str])], from: &str, to: &str| {
        from == to || rooms.iter().any(|(room, allowed)| *room == from && allowed.contains(&to))
    };
    match (module, path) {
        ([ours @ ("cl" | "extol"), from, ..], [theirs, to, ..]) if ours == theirs => allows(LANGUAGE_ROOMS, from, to),
        ([from, ..], [to, ..]) => allows(ROOMS, from, to),
        _ => true,
    }
}

/// Adds each module below `folder`, with its code: no comment lines, and no tests.
fn read(folder: &Path, above: &[String], modules: &mut BTreeMap<Vec<String>, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let module = [above, &[path.file_stem().unwrap().to_string_lossy().into_owned()]].concat();
        if path.is_dir() {
            read(&path, &module, modules);
        } else if path.extension().is_some_and(|suffix| suffix == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|line| *line != "mod tests {");
            let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            modules.insert(module, code.join("\n"));
        }
    }
}

/// The paths in `code` that start with `crate` or `super`, each from the top of the crate.
fn paths_in<'a>(module: &[&'a str], code: &'a str) -> Vec<Vec<&'a str>> {
    let (mut paths, mut rest) = (Vec::new(), code);
    while let Some(start) = ["crate::", "super::"].iter().filter_map(|word| rest.find(word)).min() {
        let (written, after) = use_tree(&rest[start..]);
        paths.extend(written.into_iter().map(|path| match path.iter().take_while(|name| **name == "super").count() {
            0 => path[1..].to_vec(),
            levels => [&module[..module.len().saturating_sub(levels)], &path[levels..]].concat(),
        }));
        rest = after;
    }
    paths
}

/// The paths in the `a::{b, c::d}` that `text` starts with, and the text after it.
fn use_tree(text: &str) -> (Vec<Vec<&str>>, &str) {
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        loop {
            rest = rest.trim_start_matches(|mark: char| mark == ',' || mark.is_whitespace());
            if let Some(after) = rest.strip_prefix('}') {
                return (paths, after);
            }
            let (inner, after) = use_tree(rest);
            paths.extend(inner);
            rest = &after[after.find([',', '}']).unwrap()..];
        }
    }
    let is_of_name = |part: char| part.is_alphanumeric() || matches!(part, '_' | '*');
    let (name, rest) = text.split_at(text.len() - text.trim_start_matches(is_of_name).len());
    let (tails, rest) = rest.strip_prefix("::").map_or((vec![vec![]], rest), use_tree);
    (tails.into_iter().map(|tail| [vec![name], tail].concat()).collect(), rest)
}
