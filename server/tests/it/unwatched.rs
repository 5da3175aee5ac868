//! Changes on the disk that the editor's watcher does not report.

use std::fs;

use crate::{
    client::Client,
    names::{MAIN, PART, renamed},
    plant::Plant,
};

/// Saves the program, and waits until its first fault is `expected`. The save is answered before the disk is read.
fn save_until(client: &mut Client<'_>, expected: Option<&str>) {
    client.unread.clear();
    client.notify("textDocument/didSave", client.document("M.CL"));
    while client.pushed("M.CL").first().map(String::as_str) != expected {}
}

#[test]
fn a_save_finds_files_that_have_changed_gone_or_come() {
    let plant = Plant::new(&[("M.CL", MAIN), ("PART.CL", PART)]);
    let mut client = Client::new(&plant);
    client.open("M.CL");
    save_until(&mut client, None);
    plant.write("PART.CL", "LOCAL other\n");
    save_until(&mut client, Some("2:4 undefined-name"));
    fs::remove_file(plant.path("PART.CL")).unwrap();
    plant.write("common/PART.CL", PART);
    save_until(&mut client, Some("1:16 missing-include"));
    plant.write("clextol.toml", "[cl]\ninclude-paths = ['common']");
    save_until(&mut client, None);
}

#[test]
fn opening_a_file_and_renaming_look_at_the_disk_too() {
    let plant = Plant::new(&[("M.CL", MAIN), ("OTHER.CL", "")]);
    let mut client = Client::new(&plant);
    client.open("M.CL");
    assert_eq!(client.pushed("M.CL")[0], "1:16 missing-include");
    plant.write("PART.CL", PART);
    client.open("OTHER.CL");
    while !client.pushed("M.CL").is_empty() {}
    plant.write("N.CL", MAIN);
    assert_eq!(renamed(&mut client, "M.CL").unwrap(), ["M.CL", "N.CL", "PART.CL"].map(|path| client.uri(path)));
}
