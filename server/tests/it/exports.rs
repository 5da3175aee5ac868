//! Exported points and listings on the disk, `clextol xref`, and the requests about the plant.

use expect_test::expect;
use serde_json::{Value, json};

use crate::{client::Client, plant::Plant};

const POINTS: &str = "&T PRMODNIM\n&N R1\nPTDESC =\"REACTOR\"\nNTWKNUM = 1  NODENUM = 5\n\
    &T FLAGNIM\n&N BUSY1\nNTWKNUM = 1  NODENUM = 5  SLOTNUM = 21\n\
    &T DICMPNIM\n&N XV1\nNTWKNUM = 1  NODENUM = 5\nSTATETXT(0) =\"SHUT\"  STATETXT(1) =\"FILL\"\n";
const FILL: &str = "SEQUENCE fill (HPM; POINT R1)\nEXTERNAL !BOX, XV1\nLOCAL busy : LOGICAL AT !BOX.FL(21)\n\
    PHASE charge (HOLD safe)\nSTEP start\n  WAIT NOT busy\n  OPEN XV1\nEND fill\n\
    HOLD HANDLER safe\n  SET !BOX.FL(21) = Off\nEND safe\n";
const WATCH: &str = "BLOCK watch (GENERIC; AT Backgrnd)\nEXTERNAL $NM01B05\nSET $NM01B05.FL(21) = On\nEND watch\n";

fn plant() -> Plant {
    Plant::new(&[
        ("db/NODE5.eb", POINTS),
        ("FILL.CL", FILL),
        ("am/WATCH.CL", WATCH),
        ("extol/T1/unitvars", "integer batches\n"),
        ("extol/T1/fill/main/charge", "let batches = batches + 1\n"),
        ("extol/T1/fill/hold/abort", "let batches = 0\n"),
    ])
}

#[test]
fn xref_gives_the_whole_table() {
    expect![[r#"
        $NM01N05.FL(21) (BUSY1)
          write  fill   safe          FILL.CL:10     SET !BOX.FL(21) = Off
          write  watch                am/WATCH.CL:3  SET $NM01B05.FL(21) = On
          read   fill   charge/start  FILL.CL:6      WAIT NOT busy

        XV1.OP
          write  fill  charge/start  FILL.CL:7  OPEN XV1

        T1$batches
          write  T1/fill/hold/abort   extol/T1/fill/hold/abort:1   let batches = 0
          write  T1/fill/main/charge  extol/T1/fill/main/charge:1  let batches = batches + 1
          read   T1/fill/main/charge  extol/T1/fill/main/charge:1  let batches = batches + 1
    "#]]
    .assert_eq(&plant().run(&["xref"]).stdout);
}

#[test]
fn xref_takes_every_name_of_a_piece_of_storage() {
    let plant = plant();
    let listed = |name| plant.run(&["xref", name]).stdout;
    let flag = listed("$NM01N05.FL(21)");
    assert_eq!(flag.lines().count(), 4, "{flag}");
    for name in ["$nm01b05.fl( 021 )", "!BOX.FL(21)", "BUSY1", "busy1.pv", "busy", "$NM01N05.FL", "$NM01N05"] {
        assert_eq!(listed(name), flag, "{name}");
    }
    assert_eq!(listed("T1$batches").lines().count(), 4);
    assert_eq!(listed("batches"), listed("T1$batches"));
    assert_eq!(listed("xv1"), listed("XV1.OP"));
    for name in ["$NM01N05.FL(2)", "XV", "XV1.PV", "é"] {
        let run = plant.run(&["xref", name]);
        assert_eq!((run.status, &*run.stdout), (0, ""));
        assert!(run.stderr.starts_with(&format!("Nothing here writes or reads `{name}`.")), "{}", run.stderr);
    }
}

#[test]
fn xref_writes_json_and_a_table_that_a_spreadsheet_takes_for_text() {
    let block = "BLOCK 2E1 (GENERIC; AT General)\nEXTERNAL P1\nSET P1.SP = 1\n& - P1.PV -- \"é\";=1+1\nEND 2E1\n";
    let plant = Plant::new(&[("=A.CL", block)]);
    let written = |format| plant.run(&["xref", "P1.PV", "--output-format", format]).stdout.replace("\r\n", "\n");
    expect![[r#"
        [
        {"name":"P1.PV","access":"read","program":"2E1","place":"","path":"=A.CL","line":4,"column":8,"text":"& - P1.PV -- \"é\";=1+1"}
        ]
    "#]].assert_eq(&written("json"));
    expect![[r#"
        name,access,program,place,path,line,column,text
        "P1.PV",read,"'2E1","","'=A.CL",4,8,"& - P1.PV -- ""é"";'=1+1"
    "#]]
    .assert_eq(written("csv").strip_prefix('\u{FEFF}').unwrap());
}

#[test]
fn each_root_has_its_own_points_and_those_that_its_settings_name() {
    let plant = Plant::new(&[
        ("db/NODE5.EB", &POINTS.replace('\n', "\0\r\n")),
        ("north/clextol.toml", "[cl]\npoints = [\"../db\"]\n"),
        ("north/FILL.CL", FILL),
        ("south/clextol.toml", ""),
        ("south/FILL.CL", FILL),
    ]);
    assert_eq!(plant.findings("", &[]), ["north/FILL.CL:7:3 warning[unknown-state]"]);
    assert_eq!(plant.findings("north", &[]), ["FILL.CL:7:3 warning[unknown-state]"]);

    plant.write("south/points.txt", POINTS);
    plant.write("south/clextol.toml", "[cl]\npoints = [\"points.txt\"]\n");
    let run = plant.run(&["check", "south"]);
    let refusal = "error: south/clextol.toml: line 2: `points.txt` is not read as points: its name must end in .EB\n";
    assert_eq!((run.status, &*run.stderr), (2, refusal));
}

#[test]
fn an_open_program_follows_its_exports_and_its_listing() {
    let plant = plant();
    let mut client = Client::new(&plant);
    let changed = |client: &mut Client<'_>, path: &str, text: &str| {
        plant.write(path, text);
        client
            .notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": client.uri(path), "type": 2 }] }));
        client.pushed("FILL.CL")
    };
    client.request("clextol/plant", json!({}));
    client.open("FILL.CL");
    expect!["6:2 unknown-state"].assert_eq(&client.pushed("FILL.CL").join("; "));
    assert_eq!(changed(&mut client, "db/NODE5.eb", &POINTS.replace("FILL", "OPEN")), [""; 0]);
    let listing = "     7   OPEN XV1\n              ^\n **ERROR   ** XV1 is inactive\n";
    expect!["6:7 compiler-error"].assert_eq(&changed(&mut client, "fill.le", listing).join("; "));
    client.edit("FILL.CL", (0, 0), (0, 0), "-- one\n-- two\n");
    expect!["8:7 compiler-error"].assert_eq(&client.pushed("FILL.CL").join("; "));
    client.edit("FILL.CL", (8, 2), (8, 6), "SHUT");
    assert_eq!(client.pushed("FILL.CL"), [""; 0]);
}

#[test]
fn the_server_lists_writers_and_the_plant() {
    fn shown(nodes: &Value, depth: usize) -> String {
        let line = |node: &Value| {
            let [kind, name, detail] = ["kind", "name", "detail"].map(|key| node[key].as_str().unwrap_or_default());
            let (line, inside) = (&node["location"]["range"]["start"]["line"], shown(&node["children"], depth + 1));
            format!("{}{kind} {name} ({detail}) {line}\n{inside}", "  ".repeat(depth))
        };
        nodes.as_array().unwrap().iter().map(line).collect()
    }
    let plant = plant();
    let mut client = Client::new(&plant);
    expect![[r#"
        network Network 01 () null
          node Node 05 () null
            program fill (R1 REACTOR) 0
              phase charge () 3
              handler safe () 8
        unit T1 () null
          operation fill () null
            step charge () 0
            step abort (hold) 0
        folder am () null
          program watch () 0
    "#]]
    .assert_eq(&shown(&client.request("clextol/plant", json!({})), 0));

    let location = json!({ "uri": client.uri("FILL.CL"), "range": crate::client::range((5, 11), (5, 15)) });
    let read = json!({ "access": "read", "program": "fill", "place": "charge/start", "text": "WAIT NOT busy", "location": location });
    let answer = client.request("clextol/xref", client.place("am/WATCH.CL", (2, 14)));
    assert_eq!((&answer["name"], &answer["accesses"][2]), (&json!("$NM01N05.FL(21) (BUSY1)"), &read));
    assert_eq!(client.request("clextol/xref", client.place("FILL.CL", (3, 1))), Value::Null);
}

#[test]
fn xref_refuses_what_cannot_be_a_name() {
    let plant = plant();
    let causes = [("'!BOX'", "cmd.exe"), ("", "lacks its point"), (".FL(21)", "lacks its point"), ("XV*", "wildcards")];
    for (name, cause) in causes.into_iter().chain([("R1.NN(5", "parentheses"), ("XV1.", "give one")]) {
        let run = plant.run(&["xref", name]);
        assert!(run.status == 2 && run.stderr.contains(cause), "{name}: {}", run.stderr);
    }
}

#[test]
fn xref_gives_the_nearest_to_an_unknown_name() {
    let plant = plant();
    assert_eq!(
        plant.run(&["xref", "VX1.OP"]).stderr,
        "Nothing here writes or reads `VX1.OP`. Did you mean `XV1.OP`?\n"
    );
    assert_eq!(plant.run(&["xref", "R1"]).stderr, "Nothing here writes or reads `R1`.\n");
}

#[test]
fn xref_says_what_it_could_not_read() {
    let plant = plant();
    plant
        .write("DRAIN.CL", "SEQUENCE drain (HPM; POINT R2)\n%INCLUDE_SOURCE GONE\nPHASE p\nSET busy = On\nEND drain\n");
    let run = plant.run(&["xref", "BUSY1"]);
    assert_eq!((run.status, run.stdout.lines().count()), (1, 4));
    expect![[r#"
        The answer may be incomplete:
          DRAIN.CL:2: there is no GONE.CL beside this file or in `include-paths`
    "#]]
    .assert_eq(&run.stderr);
    let in_extol = plant.run(&["xref", "T1$batches"]);
    assert_eq!((in_extol.status, &*in_extol.stderr), (0, ""));
}

#[test]
fn references_say_when_they_may_be_incomplete() {
    let writer = "BLOCK one (GENERIC; AT GENERAL)\nEXTERNAL TC1\nSET TC1.SP = 1\nEND one\n";
    let hiding = "BLOCK two (GENERIC; AT GENERAL)\n%INCLUDE_SOURCE LOST\nEND two\n";
    let plant = Plant::new(&[("ONE.CL", writer), ("TWO.CL", hiding)]);
    let mut client = Client::new(&plant);
    assert_eq!(crate::names::referring(&mut client, "ONE.CL").len(), 2);
    let told = client.next(|message| message["method"] == "window/showMessage");
    let told = told["params"]["message"].as_str().unwrap();
    assert!(told.starts_with("The references may be incomplete. TWO.CL:2: ") && told.contains("LOST"), "{told}");
}

#[test]
fn the_version_of_the_plant_changes_with_a_phase_and_not_with_a_body() {
    let plant = Plant::new(&[("A.CL", "SEQUENCE fill (HPM; POINT R1)\nPHASE one\nEND fill\n")]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    let before = client.request("clextol/plantVersion", json!({}));
    client.edit("A.CL", (1, 0), (1, 0), "-- a remark\n");
    client.edit("A.CL", (3, 0), (3, 0), "WAIT 1 SECS\n");
    assert_eq!(client.request("clextol/plantVersion", json!({})), before);
    client.edit("A.CL", (3, 0), (3, 0), "PHASE two\n");
    assert_ne!(client.request("clextol/plantVersion", json!({})), before);
}

#[test]
fn the_places_in_the_plant_follow_each_edit() {
    let plant = Plant::new(&[("A.CL", "SEQUENCE fill (HPM; POINT R1)\n PHASE one\nEND fill\n")]);
    let mut client = Client::new(&plant);
    client.open("A.CL");
    let mut phase_after = |start, end, text| {
        client.edit("A.CL", start, end, text);
        client.request("clextol/plant", json!({}))[0]["children"][0]["children"][0]["location"]["range"].take()
    };
    assert_eq!(phase_after((2, 0), (2, 0), "WAIT 1 SECS\n"), crate::client::range((1, 7), (1, 10)));
    assert_eq!(phase_after((2, 5), (2, 6), "20"), crate::client::range((1, 7), (1, 10)));
    // No byte moves, but a line does.
    assert_eq!(phase_after((1, 0), (1, 1), "\n"), crate::client::range((2, 6), (2, 9)));
}

#[test]
fn a_source_that_cannot_be_read_stops_a_shared_rename_and_is_named_as_a_gap() {
    let text = "ENUMERATION gears = slow/fast\nBLOCK one (GENERIC; AT GENERAL)\nEXTERNAL TC1\nLOCAL n\nSET TC1.SP, n = 1\nEND one\n";
    let plant = Plant::new(&[("ONE.CL", &format!("PACKAGE\n{text}END PACKAGE\n"))]);
    std::fs::File::create(plant.path("HUGE.CL")).unwrap().set_len(65 << 20).unwrap();
    let mut client = Client::new(&plant);
    let mut rename = |place| {
        let mut params = client.place("ONE.CL", place);
        params["newName"] = json!("other");
        let id = client.ask("textDocument/rename", params);
        client.response(id)["error"]["message"].as_str().map(|refusal| refusal.contains("HUGE.CL may use this name"))
    };
    assert_eq!([rename((1, 13)), rename((4, 6))], [Some(true), None]);
    let answer = client.request("clextol/xref", client.place("ONE.CL", (5, 9)));
    assert_eq!(answer["gaps"][0]["location"]["uri"], client.uri("HUGE.CL"));
}
