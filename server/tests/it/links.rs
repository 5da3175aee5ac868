//! Symbolic links to files and to folders.

use std::{fs, os::unix::fs::symlink};

use serde_json::json;

use crate::{
    client::Client,
    names::{MAIN, NONE, PART, WRITER, referring, renamed, writers},
    plant::Plant,
};

const STEP: &str = "let volume = 1\nlet volume = 2\nlet volume = 3\n";

/// Each link's path and target.
fn linked(files: &[(&str, &str)], links: &[(&str, &str)]) -> Plant {
    let plant = Plant::new(files);
    for (link, target) in links {
        fs::create_dir_all(plant.path(link).parent().unwrap()).unwrap();
        symlink(plant.path(target), plant.path(link)).unwrap();
    }
    plant
}

#[test]
fn a_rename_through_a_link_edits_the_file_once_and_all_its_includers() {
    let other = MAIN.replace("part", "decl");
    let files = [("am/M.CL", MAIN), ("common/DECL.CL", PART), ("common/N.CL", &other)];
    let plant = linked(&files, &[("am/PART.CL", "common/DECL.CL")]);
    assert_eq!(plant.findings("", &[]), NONE);
    let mut client = Client::new(&plant);
    client.open("am/M.CL");
    let edited = ["am/M.CL", "common/DECL.CL", "common/N.CL"].map(|path| client.uri(path));
    assert_eq!(renamed(&mut client, "am/M.CL").unwrap(), edited);

    client.open("am/PART.CL");
    let edited = ["am/M.CL", "am/PART.CL", "common/N.CL"].map(|path| client.uri(path));
    assert_eq!(renamed(&mut client, "am/M.CL").unwrap(), edited);
}

#[test]
fn linked_text_includes_what_is_beside_the_link() {
    let files = [
        ("am/M.CL", MAIN),
        ("am/INNER.CL", PART),
        ("common/PART.CL", "%INCLUDE_SOURCE inner\n"),
        ("common/INNER.CL", "LOCAL other\n"),
    ];
    assert_eq!(linked(&files, &[("am/PART.CL", "common/PART.CL")]).findings("", &[]), NONE);
}

#[test]
fn a_linked_folder_doubles_nothing() {
    let files = [
        ("real/W.CL", WRITER),
        ("real/extol/R1/unitvars", "float volume\n"),
        ("real/extol/R1/heat/main/warm", "let volume = 1\ngoto nowhere\n"),
    ];
    let plant = linked(&files, &[("link", "real")]);
    assert_eq!(writers(&plant), ["real/W.CL"]);
    let found = ["real/W.CL:4:6 error[undefined-label]", "real/extol/R1/heat/main/warm:2:6 error[undefined-label]"];
    assert_eq!(plant.findings("", &[]), found);
    assert_eq!(plant.findings("", &["link"]), found.map(|found| found.replace("real", "link")));
    assert_eq!(plant.findings("", &["link/extol/R1/heat/main/warm"]), [found[1].replace("real", "link")]);
}

#[test]
fn answers_are_in_the_editors_spelling() {
    let plant = linked(&[("real/M.CL", MAIN), ("real/PART.CL", PART)], &[("link", "real")]);
    for (folder, open) in [("link", "real/M.CL"), ("real", "link/M.CL")] {
        let root = tower_lsp::lsp_types::Url::from_file_path(plant.path(folder)).unwrap();
        let mut client = Client::with(&plant, json!({ "rootUri": root }));
        client.open(open);
        let expected = [open, open, &format!("{folder}/PART.CL")].map(|path| client.uri(path));
        assert_eq!(referring(&mut client, open), expected);
    }
}

#[test]
fn an_unsaved_edit_counts_under_every_name() {
    let plant = linked(&[("am/M.CL", MAIN), ("common/PART.CL", PART)], &[("am/PART.CL", "common/PART.CL")]);
    let mut client = Client::new(&plant);
    ["am/M.CL", "am/PART.CL", "common/PART.CL"].into_iter().for_each(|path| client.open(path));
    assert_eq!(referring(&mut client, "am/M.CL").len(), 3);
    client.edit("common/PART.CL", (0, 6), (0, 11), "other");
    while client.pushed("am/M.CL").is_empty() {}

    client.edit("am/PART.CL", (1, 0), (1, 0), "-- a note\n");
    let refusal = renamed(&mut client, "am/M.CL").unwrap_err();
    assert!(refusal.contains("with other changes; close one"), "{refusal}");
    client.notify("textDocument/didClose", client.document("common/PART.CL"));
    assert_eq!(renamed(&mut client, "am/M.CL").unwrap(), ["am/M.CL", "am/PART.CL"].map(|path| client.uri(path)));
}

#[test]
fn a_step_of_two_units_is_not_renamed_for_one() {
    let (first, second) = ("extol/R1/heat/main/warm", "extol/R2/heat/main/warm");
    let files = [("extol/R1/unitvars", "float volume\n"), ("extol/R2/unitvars", "float volume\n"), (first, STEP)];
    let plant = linked(&files, &[(second, first)]);
    let mut client = Client::new(&plant);
    client.open(first);
    let refusal = renamed(&mut client, first).unwrap_err();
    assert!(refusal.contains("are one file"), "{refusal}");
}

#[test]
fn a_program_that_includes_other_text_by_its_other_name_is_not_renamed() {
    let plant = linked(&[("a/M.CL", MAIN), ("a/PART.CL", PART), ("b/PART.CL", PART)], &[("b/M.CL", "a/M.CL")]);
    let mut client = Client::new(&plant);
    client.open("a/M.CL");
    let refusal = renamed(&mut client, "a/M.CL").unwrap_err();
    assert!(refusal.contains("includes another `part`"), "{refusal}");
}

#[test]
fn text_that_is_linked_from_outside_the_workspace_is_not_renamed() {
    let plant = linked(&[("M.CL", MAIN), ("../common/PART.CL", PART)], &[("PART.CL", "../common/PART.CL")]);
    let mut client = Client::new(&plant);
    client.open("M.CL");
    let refusal = renamed(&mut client, "M.CL").unwrap_err();
    assert!(refusal.contains("common, whose programs clextol has not read"), "{refusal}");

    fs::remove_file(plant.path("PART.CL")).unwrap();
    fs::hard_link(plant.path("../common/PART.CL"), plant.path("PART.CL")).unwrap();
    assert!(renamed(&mut client, "M.CL").unwrap_err().contains("another hard link"));
}
