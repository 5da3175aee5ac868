//! What has changed since the last compile, on the command line and from the server.

use expect_test::expect;
use serde_json::{Value, json};

use crate::{
    client::{Client, range},
    plant::Plant,
};

const FILL: &str = "SEQUENCE fill (HPM; POINT R1)\nPHASE one\n  WAIT 1 SECS\n  WAIT 2 SECS\n  WAIT 3 SECS\n  WAIT 4 SECS\n\
    \x20 WAIT 5 SECS\n  WAIT 6 SECS\n  WAIT 7 SECS\n  WAIT 8 SECS\nEND fill\n";
const CLEAN: &str = "***** No errors detected";

fn listing(verdict: &str) -> String {
    let rows: String = (1..).zip(FILL.lines()).map(|(number, line)| format!("{number:6}        {line}\r\n")).collect();
    format!("\x0C CL V41.00   FILL   06/14/21 09:30   Page 1\r\n  Line   Loc  Text\r\n{rows} {verdict}\r\n")
}

fn plant() -> Plant {
    Plant::new(&[("FILL.CL", FILL), ("fill.ls", &listing(CLEAN))])
}

#[test]
fn changes_gives_a_unified_diff() {
    let plant = plant();
    plant.write("FILL.CL", format!("-- \x1B[2J\n{}", FILL.replace("8 SECS", "9 SECS")));
    plant.write("OTHER.CL", "");
    let run = plant.run(&["changes"]);
    assert_eq!((run.status, &*run.stderr), (1, "Not compared, for lack of a listing: 1 CL file.\n"));
    expect![[r#"
        FILL.CL: changed since the compile of 2021-06-14 09:30
        --- FILL.CL (as compiled)
        +++ FILL.CL
        @@ -1,3 +1,4 @@
        +-- \u{1b}[2J
         SEQUENCE fill (HPM; POINT R1)
         PHASE one
           WAIT 1 SECS
        @@ -7,5 +8,5 @@
           WAIT 5 SECS
           WAIT 6 SECS
           WAIT 7 SECS
        -  WAIT 8 SECS
        +  WAIT 9 SECS
         END fill
    "#]]
    .assert_eq(&run.stdout.replace('\t', " "));
    assert_eq!(plant.run(&["changes", "fill.ls"]).stdout, run.stdout);
    let unlisted = plant.run(&["changes", "OTHER.CL"]);
    assert!(unlisted.status == 2 && unlisted.stderr.contains("needs its listing"), "{}", unlisted.stderr);
}

#[test]
fn how_a_file_is_saved_is_no_change() {
    let plant = plant();
    let utf16 = format!("\u{FEFF}{FILL}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let with_blanks = format!("\u{FEFF}{}\x1A", FILL.replace('\n', " \r\n").replace("  WAIT", "\tWAIT"));
    for bytes in [utf16, with_blanks.into_bytes(), FILL.replace('\n', "\r").into_bytes(), FILL.trim().into()] {
        plant.write("FILL.CL", bytes);
        let run = plant.run(&["changes"]);
        assert_eq!((run.status, &*run.stdout), (0, "FILL.CL: unchanged since the compile of 2021-06-14 09:30\n"));
    }
}

#[test]
fn changes_writes_json_and_fails_with_the_compile() {
    let plant = plant();
    plant.write("fill.ls", listing("Number of errors detected: 1"));
    let run = plant.run(&["changes", "--output-format", "json"]);
    let entry = json!({
        "path": "FILL.CL", "listing": "fill.ls", "compiled": "2021-06-14 09:30",
        "changed": false, "failed": true, "diff": "", "doubts": [],
    });
    assert_eq!((run.status, serde_json::from_str::<Value>(&run.stdout).unwrap()), (1, json!([entry])));
}

#[test]
fn the_server_gives_the_compiled_text_and_leads_from_the_listing() {
    let plant = plant();
    let mut client = Client::new(&plant);
    client.open("FILL.CL");
    client.edit("FILL.CL", (2, 7), (2, 8), "10 SECS\n  WAIT 20");
    let answer = client.request("clextol/changes", json!({ "textDocument": { "uri": client.uri("FILL.CL") } }));
    let files = json!([{ "uri": client.uri("FILL.CL"), "compiled": FILL }]);
    let summary = "FILL.CL: changed since the compile of 2021-06-14 09:30";
    assert_eq!(answer, json!({ "summary": summary, "files": files, "doubts": [] }));

    client.open_as("fill.ls", "honeywell-listing", &listing(CLEAN));
    let found = client.request("textDocument/definition", client.place("fill.ls", (5, 16)));
    assert_eq!(found, json!([{ "uri": client.uri("FILL.CL"), "range": range((4, 2), (4, 6)) }]));
}

#[test]
fn the_version_of_the_plant_changes_with_a_mark_and_with_no_other_edit() {
    let plant = plant();
    let mut client = Client::new(&plant);
    client.open("FILL.CL");
    let mut after = |start, end, text| {
        client.edit("FILL.CL", start, end, text);
        let is_marked = client.request("clextol/plant", json!({}))[0]["children"][0]["changed"] == true;
        (is_marked, client.request("clextol/plantVersion", json!({})))
    };
    let unchanged = after((2, 0), (2, 0), "");
    assert_eq!(after((2, 13), (2, 13), " -- a remark"), unchanged);
    let changed = after((2, 7), (2, 8), "2");
    assert!(changed.0 && !unchanged.0 && changed.1 != unchanged.1);
    assert_eq!(after((2, 7), (2, 8), "3"), changed);
    assert_eq!(after((2, 7), (2, 8), "1"), unchanged);
}
