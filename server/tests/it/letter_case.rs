//! On Windows, names that differ in letter case are one name.

use serde_json::json;

use crate::{
    client::Client,
    names::{MAIN, NONE, PART, WRITER, referring, renamed},
    plant::Plant,
};

#[test]
fn a_file_that_is_named_twice_is_checked_once() {
    let plant = Plant::new(&[("Am/DOSE.CL", WRITER)]);
    assert_eq!(plant.findings("", &["am/dose.cl", "AM/DOSE.CL"]), ["Am/DOSE.CL:4:6 error[undefined-label]"]);
    assert_eq!(plant.findings("AM", &["dose.cl"]), ["DOSE.CL:4:6 error[undefined-label]"]);
}

#[test]
fn settings_name_a_folder_in_any_case() {
    let settings = "[cl]\ninclude-paths = ['Common']";
    let plant = Plant::new(&[("clextol.toml", settings), ("am/M.CL", MAIN), ("common/PART.CL", PART)]);
    assert_eq!(plant.findings("", &[]), NONE);
}

#[test]
fn a_document_in_another_case_is_the_file_on_the_disk() {
    let plant = Plant::new(&[("am/DOSE.CL", MAIN), ("am/PART.CL", PART)]);
    let mut client = Client::new(&plant);
    let (drive, rest) = ("file:///".len(), client.uri("AM/dose.cl"));
    let with_small_drive = format!("file:///{}%3A{}", rest[drive..=drive].to_lowercase(), &rest[drive + 2..]);
    for spelling in [client.uri("am/dose.cl"), with_small_drive] {
        client.open_as(&spelling, "honeywell-cl", MAIN);
        let mut expected = vec![spelling.clone(), client.uri("am/PART.CL")];
        assert_eq!(referring(&mut client, &spelling), [&*spelling, &*spelling, &*expected[1]]);
        expected.sort();
        assert_eq!(renamed(&mut client, &spelling).unwrap(), expected);
        client.notify("textDocument/didClose", client.document(&spelling));
    }
}

#[test]
fn a_workspace_folder_in_another_case_doubles_nothing() {
    let plant = Plant::new(&[("am/DOSE.CL", MAIN), ("am/PART.CL", PART)]);
    let root = tower_lsp::lsp_types::Url::from_file_path(plant.path("AM")).unwrap();
    let mut client = Client::with(&plant, json!({ "rootUri": root }));
    client.open("am/DOSE.CL");
    let expected = ["am/DOSE.CL", "am/DOSE.CL", "AM/PART.CL"].map(|path| client.uri(path));
    assert_eq!(referring(&mut client, "am/DOSE.CL"), expected);
}

#[test]
fn settings_are_found_in_any_case() {
    let plant = Plant::new(&[("site/cLextol.Toml", "exclude = ['DOSE.CL']"), ("site/DOSE.CL", WRITER)]);
    assert_eq!([plant.findings("", &[]), plant.findings("site", &[])], [NONE, NONE]);
}
