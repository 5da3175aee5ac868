//! A file with two names is one file. Here are the hard links, which every system has.

use std::fs;

use serde_json::{Value, json};

use crate::{client::Client, plant::Plant};

pub(crate) const MAIN: &str =
    "BLOCK m (GENERIC; AT General)\n%INCLUDE_SOURCE part\nSET count = 1\nSEND: count\nEND m\n";
pub(crate) const PART: &str = "LOCAL count\n";
pub(crate) const WRITER: &str = "BLOCK w (GENERIC; AT General)\nEXTERNAL TC1\nSET TC1.SP = 1\nGOTO nowhere\nEND w\n";
pub(crate) const NONE: [&str; 0] = [];

/// The URIs that renaming what is at line 2, column 5 of `path` would edit, or the reason for the refusal.
pub(crate) fn renamed(client: &mut Client<'_>, path: &str) -> Result<Vec<String>, String> {
    let mut params = client.place(path, (2, 5));
    params["newName"] = json!("total");
    let id = client.ask("textDocument/rename", params);
    let response = client.response(id);
    let changes = response["result"]["changes"].as_object().ok_or_else(|| response["error"]["message"].to_string())?;
    let mut uris: Vec<_> = changes.keys().cloned().collect();
    uris.sort();
    Ok(uris)
}

/// The URIs of the references to what is at line 2, column 5 of `path`.
pub(crate) fn referring(client: &mut Client<'_>, path: &str) -> Vec<String> {
    let mut params = client.place(path, (2, 5));
    params["context"] = json!({ "includeDeclaration": true });
    let found = client.request("textDocument/references", params);
    found.as_array().unwrap().iter().map(|place| place["uri"].as_str().unwrap().to_owned()).collect()
}

pub(crate) fn writers(plant: &Plant) -> Vec<String> {
    let rows: Vec<Value> =
        serde_json::from_str(&plant.run(&["xref", "TC1.SP", "--output-format", "json"]).stdout).unwrap();
    rows.iter().map(|row| row["path"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_hard_link_is_one_file_and_a_copy_is_another() {
    let plant = Plant::new(&[("a/W.CL", WRITER), ("b/COPY.CL", WRITER)]);
    fs::hard_link(plant.path("a/W.CL"), plant.path("b/W.CL")).unwrap();
    assert_eq!(writers(&plant), ["a/W.CL", "b/COPY.CL"]);
    assert_eq!(plant.findings("", &[]).len(), 2);
    assert_eq!(plant.findings("", &["b/W.CL"]), ["b/W.CL:4:6 error[undefined-label]"]);
}

#[test]
fn a_rename_reaches_the_includers_of_each_hard_link() {
    let plant = Plant::new(&[("a/M.CL", MAIN), ("a/PART.CL", PART), ("b/M.CL", MAIN)]);
    fs::hard_link(plant.path("a/PART.CL"), plant.path("b/PART.CL")).unwrap();
    let mut client = Client::new(&plant);
    client.open("b/M.CL");
    assert_eq!(renamed(&mut client, "b/M.CL").unwrap(), ["a/M.CL", "a/PART.CL", "b/M.CL"].map(|it| client.uri(it)));
    assert_eq!(plant.findings("", &[]), NONE);
}

#[test]
fn formatting_keeps_hard_links_together() {
    let plant = Plant::new(&[("A.CL", "block a (generic; at general)\nexit\nend a\n")]);
    fs::hard_link(plant.path("A.CL"), plant.path("B.CL")).unwrap();
    assert_eq!(plant.run(&["fmt"]).stdout, "A.CL\n");
    assert_eq!(plant.run(&["fmt", "--check"]).stderr, "Would format 0 files; 1 unchanged.\n");
}
