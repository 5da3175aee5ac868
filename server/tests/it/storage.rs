//! Maps of storage, on the command line and from the server.

use expect_test::expect;
use serde_json::{Value, json};

use crate::{client::Client, plant::Plant};

const POINTS: &str = "&T PRMODNIM\n&N R1\nPTDESC =\"REACTOR\"\nNTWKNUM = 1  NODENUM = 5\n\
    &T FLAGNIM\n&N BUSY1\nNTWKNUM = 1  NODENUM = 5  SLOTNUM = 21\n";
const FILL: &str = "SEQUENCE fill (HPM; POINT R1)\nEXTERNAL !BOX\nLOCAL busy : LOGICAL AT !BOX.FL(21)\n\
    LOCAL n AT NN(2)\nPHASE charge\n  WAIT NOT busy\n  SET n = 1\nEND fill\n";

fn plant() -> Plant {
    Plant::new(&[("NODE5.EB", POINTS), ("FILL.CL", FILL)])
}

#[test]
fn storage_maps_each_box_and_module() {
    let run = plant().run(&["storage"]);
    assert_eq!(run.status, 0);
    expect![[r#"
        $NM01N05: the box of node 5 of network 1
          NN(1..)     perhaps free
          FL(1..20)   free
          FL(21)      BUSY1, busy (fill)
              read  fill  charge  FILL.CL:6  WAIT NOT busy
          FL(22..)    perhaps free
          TIME(1..)   perhaps free
          STR8(1..)   perhaps free
          timer(1..)  perhaps free

        R1: process module, REACTOR
          NN(1)        free
          NN(2)        n (fill)
              write  fill  charge  FILL.CL:7  SET n = 1
          NN(3..80)    free
          FL(1..127)   free
          TIME(1..4)   free
          STR8(1..16)  free
    "#]]
    .assert_eq(&run.stdout);
    expect![[r#"
        The answer may be incomplete:
          no export gives the size of `$NM01N05` (NNUMERIC, NFLAG, NTIME, NSTRING, NTIMER)
    "#]]
    .assert_eq(&run.stderr);
}

#[test]
fn storage_writes_json() {
    let maps: Value = serde_json::from_str(&plant().run(&["storage", "r1", "--output-format", "json"]).stdout).unwrap();
    let name =
        json!({ "name": "n", "program": "fill", "storage": "R1.NN(2)", "path": "FILL.CL", "line": 4, "column": 7 });
    let write = json!({
        "name": "R1.NN(2)", "access": "write", "program": "fill", "place": "charge",
        "path": "FILL.CL", "line": 7, "column": 7, "text": "SET n = 1",
    });
    let used = json!({ "bank": "NN", "first": 2, "last": 2, "usage": "used", "names": [name], "accesses": [write] });
    let free = json!({ "bank": "NN", "first": 3, "last": 80, "usage": "free", "names": [], "accesses": [] });
    assert_eq!((&maps[0]["owner"], &maps[0]["doubts"]), (&json!("R1"), &json!([])));
    assert_eq!(maps[0]["ranges"].as_array().unwrap()[1..3], [used, free]);
}

#[test]
fn storage_refuses_what_holds_none() {
    for (name, cause) in [("BUSY1", "it is in the box `$NM01N05`"), ("R2", "no process module or box"), ("", "quotes")]
    {
        let run = plant().run(&["storage", name]);
        assert!(run.status == 2 && run.stderr.contains(cause), "{name}: {}", run.stderr);
    }
}

#[test]
fn a_file_that_cannot_be_read_leaves_nothing_free() {
    let plant = plant();
    std::fs::File::create(plant.path("HUGE.CL")).unwrap().set_len(65 << 20).unwrap();
    let run = plant.run(&["storage", "R1"]);
    assert!(run.status == 1 && run.stdout.contains("perhaps free") && !run.stdout.contains("  free"), "{}", run.stdout);

    let mut client = Client::new(&plant);
    let maps = client.request("clextol/storage", json!({ "textDocument": { "uri": client.uri("FILL.CL") } }));
    assert_eq!(maps[0]["ranges"][0]["usage"], "perhaps free");
    assert!(maps[0]["doubts"][0]["reason"].as_str().unwrap().starts_with("HUGE.CL could not be read"));
}

#[test]
fn the_tree_names_the_maps_and_a_map_follows_an_edit_in_its_own_system() {
    let plant = Plant::new(&[("NODE5.EB", POINTS), ("FILL.CL", FILL), ("clextol.toml", "")]);
    let mut client = Client::new(&plant);
    let tree = client.request("clextol/plant", json!({}));
    let node = &tree[0]["children"][0];
    assert_eq!((&node["storage"], &node["children"][0]["storage"]), (&json!("$NM01N05"), &json!("R1")));

    plant.write("other/clextol.toml", "");
    plant.write("other/FILL.CL", FILL.replace("NN(2)", "NN(1)"));
    client.open("other/FILL.CL");
    client.open("FILL.CL");
    let params = json!({ "textDocument": { "uri": client.uri("FILL.CL") }, "name": "R1" });
    assert_eq!(client.request("clextol/storage", params.clone())[0]["ranges"][0]["usage"], "free");
    client.edit("FILL.CL", (6, 6), (6, 7), "NN(1)");
    let first = &client.request("clextol/storage", params)[0]["ranges"][0];
    assert_eq!((&first["label"], &first["accesses"][0]["text"]), (&json!("NN(1)"), &json!("SET NN(1) = 1")));
}
