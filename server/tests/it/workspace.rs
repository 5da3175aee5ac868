//! Which files a program sees, from the command line and in an editor, and when.

use std::fs;

use serde_json::json;

use crate::{client::Client, plant::Plant};

const MAIN: &str = "BLOCK m (GENERIC; AT General)\n%INCLUDE_SOURCE decl\nSET n = 1\nSEND: n\nEND m\n";
const DECLARATION: &str = "LOCAL n\n";
const STEP: &str = "extol/R1/heat/main/warm";
const TREE: [(&str, &str); 3] = [
    ("extol/strings", "#define TOP 1.5\n"),
    ("extol/R1/unitvars", "float volume\n"),
    (STEP, "let volume = TOP\ngoto nowhere\n"),
];
const NONE: [&str; 0] = [];

fn tell_of(client: &mut Client<'_>, path: &str, kind: u8) {
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": client.uri(path), "type": kind }] }));
}

#[test]
fn one_file_is_checked_with_its_root_and_reported_alone() {
    let plant = Plant::new(&[
        ("lcn/clextol.toml", "[cl]\ninclude-paths = ['..\\common']"),
        ("lcn/am/MAIN.CL", MAIN),
        ("lcn/am/OTHER.CL", "BLOCK ("),
        ("common/DECL.CL", DECLARATION),
    ]);
    assert_eq!(plant.findings("lcn/am", &["MAIN.CL"]), NONE);
}

#[test]
fn without_a_root_a_file_still_sees_what_it_needs() {
    let plant = Plant::new(&TREE);
    plant.write("AM/MAIN.CL", MAIN.replace("decl", "NET>INC>DECL"));
    plant.write("inc/DECL.CL", DECLARATION);
    assert_eq!(plant.findings("AM", &[]), NONE);
    assert_eq!(plant.findings("inc", &["../AM/MAIN.CL"]), NONE);
    assert_eq!(plant.findings("extol/R1/heat/main", &[]), ["warm:2:6 error[undefined-label]"]);

    let mut client = Client::with(&plant, json!({ "rootUri": null }));
    client.open("AM/MAIN.CL");
    assert_eq!(client.pushed("AM/MAIN.CL"), NONE);
    client.open(STEP);
    assert_eq!(client.pushed(STEP), ["1:5 undefined-label"]);
}

#[test]
fn an_includer_follows_an_unsaved_include_until_that_is_closed() {
    let plant = Plant::new(&[("A #1/ü/MAIN.CL", MAIN), ("A #1/ü/DECL.CL", DECLARATION)]);
    let mut client = Client::new(&plant);
    client.open("A #1/ü/MAIN.CL");
    assert_eq!(client.pushed("A #1/ü/MAIN.CL"), NONE);
    client.open("A #1/ü/DECL.CL");
    client.edit("A #1/ü/DECL.CL", (0, 6), (0, 7), "k");
    assert_eq!(client.pushed("A #1/ü/MAIN.CL")[0], "2:4 undefined-name");
    client.notify("textDocument/didClose", client.document("A #1/ü/DECL.CL"));
    assert_eq!(client.pushed("A #1/ü/MAIN.CL"), NONE);
}

#[test]
fn files_and_folders_come_and_go_on_the_disk() {
    let plant = Plant::new(&[("MAIN.CL", &MAIN.replace("decl", "NET>INC>DECL"))]);
    let mut client = Client::new(&plant);
    client.open("MAIN.CL");
    let missing = client.pushed("MAIN.CL");
    assert_ne!(missing, NONE);

    plant.write("INC/DECL.CL", DECLARATION);
    tell_of(&mut client, "INC", 1);
    assert_eq!(client.pushed("MAIN.CL"), NONE);
    plant.write("INC/DECL.CL", "LOCAL k\n");
    tell_of(&mut client, "INC/DECL.CL", 2);
    assert_eq!(client.pushed("MAIN.CL")[0], "2:4 undefined-name");
    fs::remove_dir_all(plant.path("INC")).unwrap();
    tell_of(&mut client, "INC", 3);
    assert_eq!(client.pushed("MAIN.CL"), missing);
}

#[test]
fn without_a_watcher_a_save_looks_at_the_disk() {
    let plant = Plant::new(&[("MAIN.CL", MAIN)]);
    let mut client = Client::with(&plant, json!({ "capabilities": {} }));
    client.open("MAIN.CL");
    assert_ne!(client.pushed("MAIN.CL"), NONE);
    plant.write("DECL.CL", DECLARATION);
    client.notify("textDocument/didSave", client.document("MAIN.CL"));
    // The save may be answered once before the disk has been read.
    assert!((0..2).any(|_| client.pushed("MAIN.CL").is_empty()));
}

#[test]
fn folders_join_and_leave_the_workspace() {
    let block = |name| format!("BLOCK {name} (GENERIC; AT General)\nEXIT\nEND {name}\n");
    let plant = Plant::new(&[("a/A.CL", &block("first")), ("b/B.CL", &block("second"))]);
    let mut client = Client::with(&plant, json!({ "rootUri": null }));
    let [a, b] = ["a", "b"].map(|name| json!({ "name": name, "uri": client.uri(name) }));
    for (added, removed, expected) in [(vec![&a, &b], vec![], "first second"), (vec![], vec![&a], "second")] {
        client
            .notify("workspace/didChangeWorkspaceFolders", json!({ "event": { "added": added, "removed": removed } }));
        let found = client.request("workspace/symbol", json!({ "query": "" }));
        let names: Vec<_> = found.as_array().unwrap().iter().map(|symbol| symbol["name"].as_str().unwrap()).collect();
        assert_eq!(names.join(" "), expected);
    }
}

#[test]
fn references_stay_within_one_control_system() {
    let user = "BLOCK b (GENERIC; AT General)\nEXTERNAL TC1\nSEND: TC1.PV\nEND b\n";
    let files = ["lcn1/A.CL", "lcn1/B.CL", "lcn2/C.CL"].map(|path| (path, user));
    let plant = Plant::new(&[&files[..], &[("lcn1/clextol.toml", ""), ("lcn2/clextol.toml", "")]].concat());
    let mut client = Client::new(&plant);
    let mut params = client.place("lcn1/A.CL", (2, 11));
    params["context"] = json!({ "includeDeclaration": false });
    let found = client.request("textDocument/references", params);
    let uris: Vec<_> = found.as_array().unwrap().iter().map(|place| place["uri"].as_str().unwrap()).collect();
    assert_eq!(uris, ["lcn1/A.CL", "lcn1/B.CL"].map(|path| client.uri(path)));
}
